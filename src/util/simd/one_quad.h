/* For one quad: the primitives that both SSE2 and NEON lack, in plain C. */
#pragma once

#include "util/simd/primitives.h"

/* Defines a function whose lane `i` is `expression`. */
#define PORTABLE(type, name, parameters, expression)                                               \
    TSR_ALWAYS_INLINE type name parameters                                                         \
    {                                                                                              \
        type result = { 0 };                                                                       \
                                                                                                   \
        for (int i = 0; i < (int)(sizeof result / sizeof result[0]); i++)                          \
            result[i] = (expression);                                                              \
        return result;                                                                             \
    }

TSR_ALWAYS_INLINE uint32_t portable_load(const void *base, ptrdiff_t offset, size_t size)
{
    uint32_t value = 0;

    memcpy(&value, (const char *)base + offset, size);
    return value;
}

/* clang-format off */
PORTABLE(vu32, vu32_gather, (const void *base, vi32 offsets), portable_load(base, offsets[i], 4))
PORTABLE(vu32, vu32_gather_masked, (const void *base, vi32 offsets, vmask mask),
         mask[i] ? portable_load(base, offsets[i], 4) : 0)
/* clang-format on */

TSR_ALWAYS_INLINE vi16 vu8_madd(vu8 a, vi8 b)
{
    vi16 even = (vi16)((vu16)a & 0xff) * ((vi16)((vu16)b << 8) >> 8);

    return vi16_add_saturate(even, (vi16)((vu16)a >> 8) * ((vi16)b >> 8));
}

TSR_ALWAYS_INLINE vu8 vu8_load_repeated(const void *quad)
{
    vu8 v;

    memcpy(&v, quad, sizeof v);
    return v;
}

TSR_ALWAYS_INLINE vu8 vu8_join_quads(const void *const rows[TSR_VECTOR_QUADS], size_t offset)
{
    return vu8_load_repeated((const char *)rows[0] + offset);
}

TSR_ALWAYS_INLINE void vu8_store_quads(void *memory, ptrdiff_t stride, vu8 v)
{
    (void)stride;
    memcpy(memory, &v, sizeof v);
}
