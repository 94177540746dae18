/* Vector decoders of the 11-bit EAC formats. */
#include "formats/etc/eac.h"

TSR_ALWAYS_INLINE void decode_r(uint8_t *dst, ptrdiff_t pitch, const uint8_t *blocks,
                                bool is_signed)
{
    TSR_UNROLL
    for (int half = 0; half < 2; half++) {
        vu8 pairs = vu8_load(blocks + half * TSR_VECTOR_BYTES), left[2], right[2];

        eac11_planes(left, pairs, 0, is_signed);
        eac11_planes(right, pairs, 8, is_signed);
        store_two_planes(dst + half * TSR_VECTOR_BYTES, pitch, left, right);
    }
}

TSR_ALWAYS_INLINE void decode_rg(uint8_t *dst, ptrdiff_t pitch, const uint8_t *blocks,
                                 bool is_signed)
{
    for (int group = 0; group < 4; group++) {
        vu8 both = vu8_load(blocks + group * TSR_VECTOR_BYTES), planes[4];

        eac11_planes(planes, both, 0, is_signed);
        eac11_planes(planes + 2, both, 8, is_signed);
        store_four_planes(dst, pitch, group, planes);
    }
}

TSR_DEFINE_VARIANT(eac_r_unorm, decode_r, false)
TSR_DEFINE_VARIANT(eac_r_snorm, decode_r, true)
TSR_DEFINE_VARIANT(eac_rg_unorm, decode_rg, false)
TSR_DEFINE_VARIANT(eac_rg_snorm, decode_rg, true)
