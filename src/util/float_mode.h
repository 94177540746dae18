/*
 * Our results must not depend on the caller's floating-point mode, and our NaNs must not trap in
 * it. The standard mode rounds to nearest, keeps subnormals and masks every exception.
 */
#pragma once

#ifdef __x86_64__

typedef unsigned tsr_float_mode;

enum { TSR_MXCSR_STANDARD = 0x1f80, TSR_MXCSR_FLAGS = 0x3f };

/* Writing the register is slow, and nearly every caller has the standard mode already. */
static inline tsr_float_mode tsr_float_mode_enter(void)
{
    tsr_float_mode saved = __builtin_ia32_stmxcsr();

    if ((saved & ~TSR_MXCSR_FLAGS) != TSR_MXCSR_STANDARD)
        __builtin_ia32_ldmxcsr(TSR_MXCSR_STANDARD);
    return saved;
}

static inline void tsr_float_mode_leave(tsr_float_mode saved)
{
    if ((saved & ~TSR_MXCSR_FLAGS) != TSR_MXCSR_STANDARD)
        __builtin_ia32_ldmxcsr(saved);
}

#elif defined(__aarch64__)

/* The control register, FPCR, which is zero in the standard mode. */
typedef unsigned long tsr_float_mode;

static inline tsr_float_mode tsr_float_mode_enter(void)
{
    tsr_float_mode saved;

    __asm__ volatile("mrs %0, fpcr" : "=r"(saved));
    if (saved)
        __asm__ volatile("msr fpcr, xzr" : : : "memory");
    return saved;
}

static inline void tsr_float_mode_leave(tsr_float_mode saved)
{
    if (saved)
        __asm__ volatile("msr fpcr, %0" : : "r"(saved) : "memory");
}

#else

#include <fenv.h>

typedef fenv_t tsr_float_mode;

static inline tsr_float_mode tsr_float_mode_enter(void)
{
    tsr_float_mode saved;

    fegetenv(&saved);
    fesetenv(FE_DFL_ENV);
    return saved;
}

static inline void tsr_float_mode_leave(tsr_float_mode saved)
{
    fesetenv(&saved);
}

#endif
