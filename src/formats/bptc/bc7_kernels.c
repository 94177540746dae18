/* The vector decoder of BC7. Each quad follows the plan of its block's mode, with no branch. */
#include "formats/bptc/texels.h"

/* From four texels' channels, one after another, to the texels; by rotation. */
static const uint8_t interleavings[4][16] = {
    { 0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15 },
    { 12, 4, 8, 0, 13, 5, 9, 1, 14, 6, 10, 2, 15, 7, 11, 3 },
    { 0, 12, 8, 4, 1, 13, 9, 5, 2, 14, 10, 6, 3, 15, 11, 7 },
    { 0, 4, 12, 8, 1, 5, 13, 9, 2, 6, 14, 10, 3, 7, 15, 11 },
};

/* The tables of each quad's block. */
struct group {
    const void *plans[TSR_VECTOR_QUADS], *index_plans[TSR_VECTOR_QUADS];
    const void *partitions[TSR_VECTOR_QUADS], *interleavings[TSR_VECTOR_QUADS];
};

TSR_ALWAYS_INLINE struct group find_tables(const uint8_t *blocks)
{
    struct group group;

    TSR_UNROLL
    for (int q = 0; q < TSR_VECTOR_QUADS; q++) {
        const uint8_t *block = blocks + 16 * q;
        const struct tsr_bc7_route *route = &tsr_bc7_routes[block[0]];
        unsigned field = (block[0] | block[1] << 8) >> route->field_shift;

        group.plans[q] = &tsr_bc7_plans[route->plan];
        group.index_plans[q] = &tsr_bc7_plans[route->plan].indices;
        group.partitions[q] =
            &tsr_bptc_partition_plans[route->first_partition + (field & route->partition_mask)];
        group.interleavings[q] = interleavings[field & route->rotation_mask];
    }
    return group;
}

#define PLAN(member) ((vu16)OPERAND(group->plans, struct tsr_bc7_plan, member))

/* For each channel, each endpoint's value in a 16-bit lane. */
TSR_ALWAYS_INLINE void read_endpoints(vu8 endpoints[4], vu8 blocks, const struct group *group)
{
    vu16 p_bytes = (vu16)vu8_shuffle(blocks, (vu8)PLAN(p_bytes));
    vu16 p_bits = (vu16)((p_bytes & PLAN(p_mask)) != 0) & PLAN(p_value);

    TSR_UNROLL
    for (int c = 0; c < 4; c++) {
        vu16 lifted =
            (vu16)vu8_shuffle(blocks, (vu8)PLAN(channels[c].bytes)) * PLAN(channels[c].lift);
        vu16 value = (lifted & (c < 3 ? PLAN(color.mask) : PLAN(alpha.mask))) | p_bits;

        value |= vu16_mulhi(value, c < 3 ? PLAN(color.repeat) : PLAN(alpha.repeat));
        endpoints[c] = (vu8)((c < 3 ? value : value | PLAN(opaque)) >> 8);
    }
}

TSR_ALWAYS_INLINE void decode_group(uint8_t *dst, ptrdiff_t pitch, const uint8_t *first_block)
{
    struct group group = find_tables(first_block);
    vu8 blocks = vu8_load(first_block), endpoints[4];
    vu8 indices = even_indices(blocks, group.index_plans, group.partitions);
    vu8 interleaving = vu8_join_quads(group.interleavings, 0);
    struct texel_pairs color = endpoint_weights(indices, group.index_plans, 0);
    struct texel_pairs alpha = endpoint_weights(indices, group.index_plans, 1);
    struct texel_pairs numbers = endpoint_numbers(group.partitions, 0);

    read_endpoints(endpoints, blocks, &group);
    TSR_UNROLL
    for (int half = 0; half < 2; half++) {
        vu8 bytes = numbers.halves[half] + numbers.halves[half];
        vi16 channels[4];

        TSR_UNROLL
        for (int c = 0; c < 4; c++)
            channels[c] = unweigh(vu8_madd(vu8_shuffle(endpoints[c], bytes),
                                           (vi8)(c < 3 ? color : alpha).halves[half]));

        vf32 rg = (vf32)vu8_pack(channels[0], channels[1]),
             ba = (vf32)vu8_pack(channels[2], channels[3]);

        vu8_store(dst + 2 * half * pitch,
                  vu8_shuffle((vu8)TSR_QUAD_SHUFFLE2(rg, ba, 0, 2, 0, 2), interleaving));
        vu8_store(dst + (2 * half + 1) * pitch,
                  vu8_shuffle((vu8)TSR_QUAD_SHUFFLE2(rg, ba, 1, 3, 1, 3), interleaving));
    }
}

void TSR_FOR_ISA(tsr_batch_bc7)(uint8_t *dst, ptrdiff_t pitch, const uint8_t *blocks)
{
    for (int group = 0; group < 4; group++)
        decode_group(dst + group * TSR_VECTOR_BYTES, pitch, blocks + group * TSR_VECTOR_BYTES);
}
