/*
 * What the encoders share. They work on TSR_LANES blocks at once, a block to a lane, and no lane
 * ever affects another: work is skipped only when no lane would use its result.
 */
#pragma once

#include "formats/encode/encode.h"
#include "util/simd/vector.h"

/* By channel, then by texel in row order: the stored integers, or the bits of half floats. */
struct texels {
    vf32 channels[4][16];
};

enum { ALL_TEXELS = 0xffff };

/* Higher than any real error. */
#define NO_FIT 1e30f

/* Leaves a block's 32-bit words in each lane. It may overwrite the texels. */
typedef void tsr_encoder_fn(vu32 words[4], struct texels *texels, enum tsr_format format,
                            enum tsr_effort effort);

#define tsr_encode_s3tc TSR_FOR_ISA(tsr_encode_s3tc)
#define tsr_encode_rgtc TSR_FOR_ISA(tsr_encode_rgtc)
#define tsr_encode_bc6h TSR_FOR_ISA(tsr_encode_bc6h)
#define tsr_encode_bc7 TSR_FOR_ISA(tsr_encode_bc7)
#define tsr_encode_etc2 TSR_FOR_ISA(tsr_encode_etc2)
#define tsr_encode_eac11 TSR_FOR_ISA(tsr_encode_eac11)
tsr_encoder_fn tsr_encode_s3tc, tsr_encode_rgtc, tsr_encode_bc6h, tsr_encode_bc7, tsr_encode_etc2,
    tsr_encode_eac11;

/* The alpha halves of BC3 and of ETC2. */
#define tsr_encode_bc4_channel TSR_FOR_ISA(tsr_encode_bc4_channel)
#define tsr_encode_eac_alpha TSR_FOR_ISA(tsr_encode_eac_alpha)
void tsr_encode_bc4_channel(vu32 words[2], const vf32 values[16], bool is_signed,
                            enum tsr_effort effort);
void tsr_encode_eac_alpha(vu32 words[2], const vf32 values[16], enum tsr_effort effort);

/* A set of texels has a bit for each. */
TSR_ALWAYS_INLINE vmask has_texel(vu32 set, int texel)
{
    return (vi32)(set << (31 - texel)) >> 31;
}

TSR_ALWAYS_INLINE vu32 texels_below(const vf32 values[16], float limit)
{
    vu32 set = { 0 };

    for (int i = 15; i >= 0; i--)
        set = set + set - (vu32)(values[i] < limit);
    return set;
}

TSR_ALWAYS_INLINE vf32 masked(vf32 v, vmask mask)
{
    return (vf32)((vmask)v & mask);
}

TSR_ALWAYS_INLINE vf32 square(vf32 v)
{
    return v * v;
}

/* Lowers `best` to `error`, and returns the lanes where that changed it. */
TSR_ALWAYS_INLINE vmask improves(vf32 *best, vf32 error)
{
    vmask better = error < *best;

    *best = vf32_min(error, *best);
    return better;
}

/* In the lanes of the mask, copies a struct or an array that holds nothing but vectors. */
TSR_ALWAYS_INLINE void copy_lanes(void *dst, const void *src, size_t size, vmask mask)
{
    for (size_t i = 0; i < size; i += TSR_VECTOR_BYTES)
        vu32_store((char *)dst + i,
                   vu32_select(mask, vu32_load((const char *)src + i), vu32_load((char *)dst + i)));
}

/* The compiler would clear a large object with a string instruction, which is slow to start. */
TSR_ALWAYS_INLINE void clear_vectors(void *vectors, size_t size)
{

#pragma GCC unroll 128
    for (size_t i = 0; i < size; i += TSR_VECTOR_BYTES)
        vu32_store((char *)vectors + i, vu32_splat(0));
}

/* The best block of 8 bytes so far. */
struct short_block {
    vu32 words[2];
    vf32 error;
};

TSR_ALWAYS_INLINE void keep_better(struct short_block *best, struct short_block candidate)
{
    copy_lanes(best, &candidate, sizeof candidate, candidate.error < best->error);
}
