/* Vector decoders of BC4 and BC5. */
#include "formats/rgtc/plane.h"

TSR_ALWAYS_INLINE void decode_bc4(uint8_t *dst, ptrdiff_t pitch, const uint8_t *blocks,
                                  bool is_signed)
{
    vu32 rows[4];

    /* Four neighbours meet in each quad, where a transposition makes rows of them. */
    TSR_UNROLL
    for (int i = 0; i < 4; i++)
        rows[i] = (vu32)bc4_plane(vu8_load_quads(blocks + i / 2 * 16, 32), i % 2 * 8, is_signed);
    vu32_transpose(rows);
    TSR_UNROLL
    for (int y = 0; y < 4; y++)
        vu32_store(dst + y * pitch, rows[y]);
}

TSR_ALWAYS_INLINE void decode_bc5(uint8_t *dst, ptrdiff_t pitch, const uint8_t *blocks,
                                  bool is_signed)
{
    for (int half = 0; half < 2; half++) {
        const uint8_t *first = blocks + half * 2 * TSR_VECTOR_BYTES;
        vu8 even = vu8_load_quads(first, 32), odd = vu8_load_quads(first + 16, 32);
        vu8 left[2] = { bc4_plane(even, 0, is_signed), bc4_plane(even, 8, is_signed) };
        vu8 right[2] = { bc4_plane(odd, 0, is_signed), bc4_plane(odd, 8, is_signed) };

        store_two_planes(dst + half * TSR_VECTOR_BYTES, pitch, left, right);
    }
}

TSR_DEFINE_VARIANT(bc4_unorm, decode_bc4, false)
TSR_DEFINE_VARIANT(bc4_snorm, decode_bc4, true)
TSR_DEFINE_VARIANT(bc5_unorm, decode_bc5, false)
TSR_DEFINE_VARIANT(bc5_snorm, decode_bc5, true)
