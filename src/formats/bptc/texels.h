/* What the BC6H and BC7 kernels share: from a block in each quad to its texels' weights. */
#pragma once

#include "formats/bptc/plans.h"
#include "formats/kernels.h"

/* Each quad's own operand: a member of the struct that `rows` points to for that quad. */
#define OPERAND(rows, type, member) vu8_join_quads(rows, offsetof(type, member))

/* Two bytes for each texel, of the block's top two rows and of its bottom two. */
struct texel_pairs {
    vu8 halves[2];
};

/* Gives the anchors their missing bit, after which every index has the same width. */
TSR_ALWAYS_INLINE vu8 even_indices(vu8 blocks, const void *const plans[],
                                   const void *const partitions[])
{
    vu8 bytes = vu8_shuffle(blocks, OPERAND(plans, struct tsr_bptc_index_plan, bytes));
    vu64 indices =
        vu64_shift_right((vu64)bytes, (vu64)OPERAND(plans, struct tsr_bptc_index_plan, shift));
    vu64 gaps = (vu64)((vu16)OPERAND(partitions, struct tsr_bptc_partition_plan, anchor_ends) *
                           (vu16)OPERAND(plans, struct tsr_bptc_index_plan, bits) -
                       1);

    TSR_UNROLL
    for (int anchor = 0; anchor < 3; anchor++)
        indices += indices & vu64_shift_left(vu64_splat(UINT64_MAX), gaps >> 16 * anchor & 0xffff);
    return (vu8)indices;
}

/* The weights of each texel's two endpoints, from the colour's indices (set 0) or alpha's. */
TSR_ALWAYS_INLINE struct texel_pairs endpoint_weights(vu8 indices, const void *const plans[],
                                                      int set)
{
    vu16 pairs = (vu16)vu8_shuffle(
        indices, OPERAND(plans, struct tsr_bptc_index_plan, sets[set].pair_bytes));
    vu16 even = pairs * (vu16)OPERAND(plans, struct tsr_bptc_index_plan, sets[set].lift_even);
    vu16 odd = pairs * (vu16)OPERAND(plans, struct tsr_bptc_index_plan, sets[set].lift_odd);
    vu8 second = vu8_shuffle(OPERAND(plans, struct tsr_bptc_index_plan, sets[set].weights),
                             (vu8)(even >> 12 | odd >> 12 << 8));

    return (struct texel_pairs){ { vu8_zip_low(64 - second, second),
                                   vu8_zip_high(64 - second, second) } };
}

/* The numbers of each texel's two endpoints, plus `offset`. */
TSR_ALWAYS_INLINE struct texel_pairs endpoint_numbers(const void *const partitions[],
                                                      uint8_t offset)
{
    vu8 first = OPERAND(partitions, struct tsr_bptc_partition_plan, first_endpoint) + offset;

    return (
        struct texel_pairs){ { vu8_zip_low(first, first + 1), vu8_zip_high(first, first + 1) } };
}

/* (sum + 32) / 64 */
TSR_ALWAYS_INLINE vi16 unweigh(vi16 sums)
{
    return vi16_mulhrs(sums, vi16_splat(512));
}
