/*
 * The vector vocabulary, for sources that are built once for each ISA.
 *
 * The types of types.h take C's operators, lane by lane, with a scalar on either side; v[i] is a
 * lane; a comparison gives a mask; a cast keeps the bits. primitives.h lists what each instruction
 * set supplies, and this file builds the rest on that. Every ISA gives the same bits, apart from
 * the payload of a NaN that arithmetic makes.
 */
#pragma once

#if defined(TSR_ISA_AVX512)
#include "util/simd/avx512.h"
#elif defined(TSR_ISA_AVX2)
#include "util/simd/avx2.h"
#elif defined(__SSE2__) && !defined(TSR_PORTABLE_VECTORS)
#include "util/simd/portable.h"
#include "util/simd/x86_basic.h"
#elif defined(__aarch64__) && !defined(TSR_PORTABLE_VECTORS)
#include "util/simd/neon.h"
#else
#include "util/simd/portable_basic.h"
#endif

/*
 * For every type: _load and _store, which need no alignment; _load_partial and _store_partial of
 * the first `count` elements, the others reading as 0; _splat; and _select by a mask of its width.
 */
#define TSR_VECTOR_BASICS(type, element, mask_type)                                                \
    TSR_ALWAYS_INLINE type type##_load(const void *memory)                                         \
    {                                                                                              \
        type v;                                                                                    \
                                                                                                   \
        memcpy(&v, memory, sizeof v);                                                              \
        return v;                                                                                  \
    }                                                                                              \
    TSR_ALWAYS_INLINE void type##_store(void *memory, type v)                                      \
    {                                                                                              \
        memcpy(memory, &v, sizeof v);                                                              \
    }                                                                                              \
    TSR_ALWAYS_INLINE type type##_load_partial(const void *memory, size_t count)                   \
    {                                                                                              \
        type v = { 0 };                                                                            \
                                                                                                   \
        memcpy(&v, memory, count * sizeof(element));                                               \
        return v;                                                                                  \
    }                                                                                              \
    TSR_ALWAYS_INLINE void type##_store_partial(void *memory, type v, size_t count)                \
    {                                                                                              \
        memcpy(memory, &v, count * sizeof(element));                                               \
    }                                                                                              \
    TSR_ALWAYS_INLINE type type##_splat(element value)                                             \
    {                                                                                              \
        __typeof__((mask_type){ 0 }[0]) bits;                                                      \
                                                                                                   \
        memcpy(&bits, &value, sizeof bits);                                                        \
        return (type)((mask_type){ 0 } | bits);                                                    \
    }                                                                                              \
    TSR_ALWAYS_INLINE type type##_select(mask_type mask, type yes, type no)                        \
    {                                                                                              \
        return (type)vu8_blend((vu8)mask, (vu8)yes, (vu8)no);                                      \
    }

TSR_VECTOR_BASICS(vf32, float, vi32)
TSR_VECTOR_BASICS(vf64, double, vi64)
TSR_VECTOR_BASICS(vu64, uint64_t, vi64)
TSR_VECTOR_BASICS(vi32, int32_t, vi32)
TSR_VECTOR_BASICS(vu32, uint32_t, vi32)
TSR_VECTOR_BASICS(vi16, int16_t, vi16)
TSR_VECTOR_BASICS(vu16, uint16_t, vi16)
TSR_VECTOR_BASICS(vi8, int8_t, vi8)
TSR_VECTOR_BASICS(vu8, uint8_t, vi8)

#define TSR_QUAD_LIST(quad, ...) __VA_ARGS__
#define TSR_QUAD_LANES(quad, a, b, c, d)                                                           \
    4 * (quad) + (a), 4 * (quad) + (b), 4 * (quad) + (c), 4 * (quad) + (d)

/* A vector with these elements in every quad. */
#define TSR_REPEAT(type, ...) ((type){ TSR_EACH_QUAD(TSR_QUAD_LIST, __VA_ARGS__) })
/* By quads: the 32-bit lanes a, b, c and d, which are constants from 0 to 3. */
#define TSR_QUAD_SHUFFLE(v, a, b, c, d)                                                            \
    __builtin_shufflevector(v, v, TSR_EACH_QUAD(TSR_QUAD_LANES, a, b, c, d))
/* By quads: the lanes a and b of `low`, then c and d of `high`. */
#define TSR_QUAD_SHUFFLE2(low, high, a, b, c, d)                                                   \
    __builtin_shufflevector(low, high,                                                             \
                            TSR_EACH_QUAD(TSR_QUAD_LANES, a, b, TSR_LANES + (c), TSR_LANES + (d)))

/* Put before a short loop over vectors, so that its arrays live in registers. */
#define TSR_UNROLL _Pragma("GCC unroll 16")

/* 0, 1, 2 and so on. */
TSR_ALWAYS_INLINE vi32 vi32_iota(void)
{
    return (vi32){ TSR_EACH_QUAD(TSR_QUAD_LANES, 0, 1, 2, 3) };
}

TSR_ALWAYS_INLINE bool vmask_any(vmask mask)
{
    return vmask_bits(mask) != 0;
}

TSR_ALWAYS_INLINE bool vmask_all(vmask mask)
{
    return vmask_bits(mask) == (1u << TSR_LANES) - 1;
}

TSR_ALWAYS_INLINE vmask vmask_from_bits(unsigned bits)
{
    vu32 lane_bits = vu32_splat(1) << (vu32)vi32_iota();

    return (lane_bits & bits) == lane_bits;
}

/* The first `count` lanes. */
TSR_ALWAYS_INLINE vmask vmask_first(int count)
{
    return vi32_iota() < count;
}

TSR_ALWAYS_INLINE vf32 vf32_abs(vf32 v)
{
    return (vf32)((vu32)v & 0x7fffffff);
}

/* A NaN becomes `low`. */
TSR_ALWAYS_INLINE vf32 vf32_clamp(vf32 v, float low, float high)
{
    return vf32_min(vf32_max(v, vf32_splat(low)), vf32_splat(high));
}

TSR_ALWAYS_INLINE vi32 vi32_clamp(vi32 v, int32_t low, int32_t high)
{
    return vi32_min(vi32_max(v, vi32_splat(low)), vi32_splat(high));
}

TSR_ALWAYS_INLINE vi16 vi16_clamp(vi16 v, int16_t low, int16_t high)
{
    return vi16_min(vi16_max(v, vi16_splat(low)), vi16_splat(high));
}

TSR_ALWAYS_INLINE vf32 vf32_from_i32(vi32 v)
{
    return __builtin_convertvector(v, vf32);
}

/* Both halves convert exactly, so the sum is rounded once. */
TSR_ALWAYS_INLINE vf32 vf32_from_u32(vu32 v)
{
    return vf32_from_i32((vi32)(v >> 16)) * 65536.0f + vf32_from_i32((vi32)(v & 0xffff));
}

/* Towards zero and held to the type's range. A NaN gives 0. */
TSR_ALWAYS_INLINE vi32 vi32_trunc_saturate(vf32 v)
{
    vmask is_number = vf32_abs(v) >= 0.0f;

    return (vi32_trunc(v) ^ (v >= 0x1p31f)) & is_number;
}

TSR_ALWAYS_INLINE vu32 vu32_trunc_saturate(vf32 v)
{
    vf32 positive = vf32_max(v, vf32_splat(0.0f));
    vi32 low = vi32_trunc(positive), high = vi32_trunc(positive - 0x1p31f);

    return (vu32)(low | (high & low >> 31) | (v >= 0x1p32f));
}

TSR_ALWAYS_INLINE vf32 vf32_gather(const void *base, vi32 offsets)
{
    return (vf32)vu32_gather(base, offsets);
}

TSR_ALWAYS_INLINE vu32 vu32_swap_bytes(vu32 v)
{
    return (vu32)vu8_shuffle((vu8)v,
                             TSR_REPEAT(vu8, 3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12));
}

/* Quad i comes from memory + i * stride bytes. */
TSR_ALWAYS_INLINE vu8 vu8_load_quads(const void *memory, ptrdiff_t stride)
{
#define TSR_QUAD_ADDRESS(quad, base, step) ((const char *)(base) + (quad) * (step))
    const void *rows[] = { TSR_EACH_QUAD(TSR_QUAD_ADDRESS, memory, stride) };

    return vu8_join_quads(rows, 0);
}

/* Stores a quad of `a`, a quad of `b`, and so on. */
TSR_ALWAYS_INLINE void vu32_store_quad_pairs(void *memory, vu32 a, vu32 b)
{
#define TSR_PAIRED_QUAD(quad, first)                                                               \
    TSR_QUAD_LANES(((quad) + (first)) / 2 + ((quad) + (first)) % 2 * TSR_VECTOR_QUADS, 0, 1, 2, 3)
    vu32_store(memory, __builtin_shufflevector(a, b, TSR_EACH_QUAD(TSR_PAIRED_QUAD, 0)));
    vu32_store((char *)memory + TSR_VECTOR_BYTES,
               __builtin_shufflevector(a, b, TSR_EACH_QUAD(TSR_PAIRED_QUAD, TSR_VECTOR_QUADS)));
}

/* Store the low bits of each lane as TSR_LANES narrow numbers. */
TSR_ALWAYS_INLINE void vu32_store_u16(void *memory, vu32 v)
{
    typedef uint16_t narrow __attribute__((vector_size(TSR_LANES * 2)));
    narrow halves = __builtin_convertvector(v, narrow);

    memcpy(memory, &halves, sizeof halves);
}

TSR_ALWAYS_INLINE void vu32_store_u8(void *memory, vu32 v)
{
    vi16 halves = vi16_pack((vi32)(v & 0xff), (vi32)(v & 0xff));
    vu32 bytes = vu32_permute((vu32)vu8_pack(halves, halves), (vu32)vi32_iota() * 4);

    memcpy(memory, &bytes, TSR_LANES);
}

/* By quads: exchanges the rows and columns of four vectors. */
TSR_ALWAYS_INLINE void vu32_transpose(vu32 v[4])
{
    vu64 low01 = (vu64)vu32_zip_low(v[0], v[1]), high01 = (vu64)vu32_zip_high(v[0], v[1]);
    vu64 low23 = (vu64)vu32_zip_low(v[2], v[3]), high23 = (vu64)vu32_zip_high(v[2], v[3]);

    v[0] = (vu32)vu64_zip_low(low01, low23);
    v[1] = (vu32)vu64_zip_high(low01, low23);
    v[2] = (vu32)vu64_zip_low(high01, high23);
    v[3] = (vu32)vu64_zip_high(high01, high23);
}

TSR_ALWAYS_INLINE void vf32_transpose(vf32 v[4])
{
    vu32 bits[4] = { (vu32)v[0], (vu32)v[1], (vu32)v[2], (vu32)v[3] };

    vu32_transpose(bits);
    TSR_UNROLL
    for (int i = 0; i < 4; i++)
        v[i] = (vf32)bits[i];
}

/* Between TSR_LANES records of four 32-bit fields in memory, and a vector for each field. */
TSR_ALWAYS_INLINE void vu32_load_records(vu32 fields[4], const void *memory)
{
    TSR_UNROLL
    for (int i = 0; i < 4; i++)
        fields[i] = (vu32)vu8_load_quads((const char *)memory + 16 * i, 64);
    vu32_transpose(fields);
}

TSR_ALWAYS_INLINE void vu32_store_records(void *memory, const vu32 fields[4])
{
    vu32 records[4] = { fields[0], fields[1], fields[2], fields[3] };

    vu32_transpose(records);
    TSR_UNROLL
    for (int i = 0; i < 4; i++)
        vu8_store_quads((char *)memory + 16 * i, 64, (vu8)records[i]);
}

/* The lowest and the highest of all lanes. */
#define TSR_VECTOR_REDUCTION(name)                                                                 \
    TSR_ALWAYS_INLINE int32_t vi32_reduce_##name(vi32 v)                                           \
    {                                                                                              \
        TSR_UNROLL                                                                                 \
        for (unsigned step = TSR_LANES / 2; step; step /= 2)                                       \
            v = vi32_##name(v, (vi32)vu32_permute((vu32)v, (vu32)vi32_iota() ^ step));             \
        return v[0];                                                                               \
    }

TSR_VECTOR_REDUCTION(min)
TSR_VECTOR_REDUCTION(max)
