/*
 * ISAs: which one this CPU runs, and how code finds its kernels for it.
 *
 *     header:         TSR_DECLARE_ISAS(struct blend_ops, tsr_blend_ops);
 *     kernel source:  const struct blend_ops TSR_FOR_ISA(tsr_blend_ops) = { ... };
 *     caller:         TSR_PICK_ISA(tsr_blend_ops, tsr_isa_in_use())->blend(...);
 *
 * A kernel source is built once for each ISA, so every global name in it needs TSR_FOR_ISA,
 * which util/simd/vector.h defines.
 */
#pragma once

/* A CPU that runs an ISA runs those before it. */
enum tsr_isa {
    TSR_BASELINE,
#ifdef __x86_64__
    TSR_AVX2,
    TSR_AVX512,
#endif
    TSR_ISA_COUNT
};

/* The most 32-bit lanes in a vector of any ISA. */
enum { TSR_MAX_LANES = 16 };

/* The best ISA that both the CPU and the operating system support. */
enum tsr_isa tsr_isa_supported(void);

/* That ISA, capped by TESSERA_CPU as it is on the first call. */
enum tsr_isa tsr_isa_in_use(void);

/* As TESSERA_CPU spells it. */
const char *tsr_isa_name(enum tsr_isa isa);

/* TSR_PICK_ISA may evaluate `isa` twice. */
#ifdef __x86_64__
#define TSR_DECLARE_ISAS(type, name) extern const type name##_baseline, name##_avx2, name##_avx512
#define TSR_PICK_ISA(name, isa)                                                                    \
    ((isa) == TSR_AVX512 ? &name##_avx512 : (isa) == TSR_AVX2 ? &name##_avx2 : &name##_baseline)
#else
#define TSR_DECLARE_ISAS(type, name) extern const type name##_baseline
#define TSR_PICK_ISA(name, isa) ((void)(isa), &name##_baseline)
#endif
