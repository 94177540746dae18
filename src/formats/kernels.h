/*
 * What the vector decoders of 4x4 blocks share. Each decodes a batch of TSR_LANES blocks at once.
 *
 * A block's header is cheapest to work on in a lane, and its texels in a quad: there a "plane"
 * holds one byte of each of the 16 texels, row by row, and a palette look-up is one shuffle.
 * A batch has four groups of TSR_VECTOR_QUADS neighbouring blocks. Quad q of a group's plane
 * belongs to the block whose header is in lane `group` of quad q.
 */
#pragma once

#include "formats/reference.h"
#include "util/simd/vector.h"

typedef void tsr_decode_batch_fn(uint8_t *dst, ptrdiff_t pitch, const uint8_t *blocks);

#define TSR_DECLARE_KERNEL(codec, name, ...) tsr_decode_batch_fn TSR_FOR_ISA(tsr_batch_##name);
TSR_FIXED_CODECS(TSR_DECLARE_KERNEL)

/* Defines a codec's kernel as an inline function, with a constant for its last argument. */
#define TSR_DEFINE_VARIANT(name, decode, variant)                                                  \
    void TSR_FOR_ISA(tsr_batch_##name)(uint8_t * dst, ptrdiff_t pitch, const uint8_t *blocks)      \
    {                                                                                              \
        decode(dst, pitch, blocks, variant);                                                       \
    }

tsr_decode_astc_fn TSR_FOR_ISA(tsr_decode_astc);
tsr_astc_is_ldr_fn TSR_FOR_ISA(tsr_astc_is_ldr);

/* The 32-bit words of blocks of 16 bytes, a block to a lane. */
TSR_ALWAYS_INLINE void load_long_blocks(vu32 words[4], const uint8_t *blocks)
{
    TSR_UNROLL
    for (int group = 0; group < 4; group++)
        words[group] = vu32_load(blocks + group * TSR_VECTOR_BYTES);
    vu32_transpose(words);
}

/* The same for blocks of 8 bytes. */
TSR_ALWAYS_INLINE void load_short_blocks(vu32 words[2], const uint8_t *blocks)
{
    vu32 low = vu32_load(blocks), high = vu32_load(blocks + TSR_VECTOR_BYTES);

#define WORD_LANES(quad, word)                                                                     \
    2 * (quad) + (word), 2 * ((quad) + TSR_VECTOR_QUADS) + (word),                                 \
        2 * ((quad) + 2 * TSR_VECTOR_QUADS) + (word), 2 * ((quad) + 3 * TSR_VECTOR_QUADS) + (word)
    words[0] = __builtin_shufflevector(low, high, TSR_EACH_QUAD(WORD_LANES, 0));
    words[1] = __builtin_shufflevector(low, high, TSR_EACH_QUAD(WORD_LANES, 1));
#undef WORD_LANES
}

/* A plane that is filled with one byte of the group's lanes. */
TSR_ALWAYS_INLINE vu8 spread_byte(vu32 lanes, int group, int byte)
{
    return vu8_shuffle((vu8)lanes, vu8_splat(4 * group + byte));
}

/* For each lane, the entry of a table of 16 bytes. */
TSR_ALWAYS_INLINE vu32 look_up_byte(const uint8_t table[16], vu32 indices)
{
    return (vu32)vu8_shuffle(vu8_load_repeated(table), (vu8)(indices | 0x80808000));
}

/* Interleaves four planes into the rows of a group's blocks. */
TSR_ALWAYS_INLINE void store_four_planes(uint8_t *dst, ptrdiff_t pitch, int group,
                                         const vu8 planes[4])
{
    vu16 top01 = (vu16)vu8_zip_low(planes[0], planes[1]);
    vu16 top23 = (vu16)vu8_zip_low(planes[2], planes[3]);
    vu16 bottom01 = (vu16)vu8_zip_high(planes[0], planes[1]);
    vu16 bottom23 = (vu16)vu8_zip_high(planes[2], planes[3]);

    dst += group * TSR_VECTOR_BYTES;
    vu16_store(dst, vu16_zip_low(top01, top23));
    vu16_store(dst + pitch, vu16_zip_high(top01, top23));
    vu16_store(dst + 2 * pitch, vu16_zip_low(bottom01, bottom23));
    vu16_store(dst + 3 * pitch, vu16_zip_high(bottom01, bottom23));
}

/* Interleaves two planes into rows. Each quad of `right` is the neighbour of that of `left`. */
TSR_ALWAYS_INLINE void store_two_planes(uint8_t *dst, ptrdiff_t pitch, const vu8 left[2],
                                        const vu8 right[2])
{
    vu64 top_left = (vu64)vu8_zip_low(left[0], left[1]);
    vu64 top_right = (vu64)vu8_zip_low(right[0], right[1]);
    vu64 bottom_left = (vu64)vu8_zip_high(left[0], left[1]);
    vu64 bottom_right = (vu64)vu8_zip_high(right[0], right[1]);

    vu64_store(dst, vu64_zip_low(top_left, top_right));
    vu64_store(dst + pitch, vu64_zip_high(top_left, top_right));
    vu64_store(dst + 2 * pitch, vu64_zip_low(bottom_left, bottom_right));
    vu64_store(dst + 3 * pitch, vu64_zip_high(bottom_left, bottom_right));
}
