#include "util/simd/isa.h"

#include <stdatomic.h>
#include <stdbool.h>

#include "util/settings.h"
#include "util/simd/isa_settings.h"

#ifdef __x86_64__

#include <cpuid.h>

static bool has_all(unsigned features, unsigned wanted)
{
    return (features & wanted) == wanted;
}

/* The register files that the operating system saves for a thread. */
static unsigned saved_registers(void)
{
    unsigned low, high;

    __asm__("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
    return low;
}

enum tsr_isa tsr_isa_supported(void)
{
    enum { SAVES_YMM = 0x06, SAVES_ZMM = 0xe6 };
    unsigned basic, structured, extended, unused;

    if (!__get_cpuid(1, &unused, &unused, &basic, &unused) ||
        !__get_cpuid_count(7, 0, &unused, &structured, &unused, &unused) ||
        !__get_cpuid(0x80000001, &unused, &unused, &extended, &unused))
        return TSR_BASELINE;
    if (!has_all(basic, bit_OSXSAVE | bit_AVX | bit_FMA | bit_F16C | bit_POPCNT) ||
        !has_all(structured, bit_AVX2 | bit_BMI | bit_BMI2) || !has_all(extended, bit_LZCNT) ||
        !has_all(saved_registers(), SAVES_YMM))
        return TSR_BASELINE;
    if (TSR_AVX512_IS_EMULATED)
        return TSR_AVX512;
    if (!has_all(structured, bit_AVX512F | bit_AVX512BW | bit_AVX512DQ | bit_AVX512VL) ||
        !has_all(saved_registers(), SAVES_ZMM))
        return TSR_AVX2;
    return TSR_AVX512;
}

#else

enum tsr_isa tsr_isa_supported(void)
{
    return TSR_BASELINE;
}

#endif

const char *tsr_isa_name(enum tsr_isa isa)
{
    static const char *const names[] = { "baseline", "avx2", "avx512" };

    return names[isa];
}

static enum tsr_isa choose_level(void)
{
    enum tsr_isa supported = tsr_isa_supported();

    for (enum tsr_isa isa = TSR_BASELINE; isa < supported; isa++)
        if (tsr_setting_has("TESSERA_CPU", tsr_isa_name(isa)))
            return isa;
    return supported;
}

enum tsr_isa tsr_isa_in_use(void)
{
    /* Threads that race here all store the same answer. */
    static atomic_int chosen = TSR_ISA_COUNT;
    int isa = atomic_load_explicit(&chosen, memory_order_relaxed);

    if (isa == TSR_ISA_COUNT) {
        isa = choose_level();
        atomic_store_explicit(&chosen, isa, memory_order_relaxed);
    }
    return isa;
}
