/*
 * Vector levels: which one this CPU runs, and how code finds its kernels for it.
 *
 *     header:         TSR_DECLARE_LEVELS(struct blend_ops, tsr_blend_ops);
 *     kernel source:  const struct blend_ops TSR_AT_LEVEL(tsr_blend_ops) = { ... };
 *     caller:         TSR_PICK_LEVEL(tsr_blend_ops, tsr_level_in_use())->blend(...);
 *
 * A kernel source is built once for each level, so every global name in it needs TSR_AT_LEVEL,
 * which util/simd/vector.h defines.
 */
#pragma once

/* A CPU that runs a level runs those before it. */
enum tsr_level {
    TSR_BASELINE,
#ifdef __x86_64__
    TSR_AVX2,
    TSR_AVX512,
#endif
    TSR_LEVEL_COUNT
};

/* The most 32-bit lanes in a vector of any level. */
enum { TSR_MAX_LANES = 16 };

/* The best level that both the CPU and the operating system support. */
enum tsr_level tsr_level_supported(void);

/* That level, capped by TESSERA_CPU as it is on the first call. */
enum tsr_level tsr_level_in_use(void);

/* As TESSERA_CPU spells it. */
const char *tsr_level_name(enum tsr_level level);

/* TSR_PICK_LEVEL may evaluate `level` twice. */
#ifdef __x86_64__
#define TSR_DECLARE_LEVELS(type, name) extern const type name##_baseline, name##_avx2, name##_avx512
#define TSR_PICK_LEVEL(name, level)                                                                \
    ((level) == TSR_AVX512 ? &name##_avx512 : (level) == TSR_AVX2 ? &name##_avx2 : &name##_baseline)
#else
#define TSR_DECLARE_LEVELS(type, name) extern const type name##_baseline
#define TSR_PICK_LEVEL(name, level) ((void)(level), &name##_baseline)
#endif
