/* The second stage of ASTC: decodes and unquantizes the weights and the endpoints' values. */
#include "formats/astc/batch.h"
#include "formats/astc/plans.h"

/* A byte for each value: its low bits, and above them its share of its group's digits. */
TSR_ALWAYS_INLINE vu8 cut_values(vu8 stream, const struct tsr_astc_sequence_plan *plan, size_t quad)
{
    vu16 even =
        (vu16)vu8_shuffle(stream, vu8_load(plan->bytes[0][quad])) * vu16_load(plan->lift[0][quad]);
    vu16 odd =
        (vu16)vu8_shuffle(stream, vu8_load(plan->bytes[1][quad])) * vu16_load(plan->lift[1][quad]);

    return (vu8)(even >> 8 | (odd & 0xff00));
}

/* For each group of values, where tsr_astc_digits has their trits or quints. */
TSR_ALWAYS_INLINE vi32 find_digits(vu8 cut, const struct tsr_astc_sequence_plan *plan)
{
    vu8 shares = (vu8)((vu32)cut >> plan->bits) & vu8_load_repeated(plan->digit_mask);
    vi16 halves = vu8_madd(vu8_shuffle(shares, vu8_load_repeated(plan->members)),
                           (vi8)vu8_load_repeated(plan->member_factors));
    vi32 fifth = (vi32)vu8_shuffle(shares, vu8_load_repeated(plan->fifth_member));

    return vi16_madd(halves, vi16_splat(1)) + (fifth << 7);
}

/* On some CPUs a gather takes much longer than these loads. */
TSR_ALWAYS_INLINE vu32 load_digits(const vi32 *offsets, const struct tsr_astc_sequence_plan *plan)
{
    const uint32_t *table = tsr_astc_digits + plan->first_digits;

#define DIGITS(quad, unused)                                                                       \
    table[(*offsets)[4 * (quad)]], table[(*offsets)[4 * (quad) + 1]],                              \
        table[(*offsets)[4 * (quad) + 2]], table[(*offsets)[4 * (quad) + 3]]
    return (vu32){ TSR_EACH_QUAD(DIGITS, 0) };
#undef DIGITS
}

TSR_ALWAYS_INLINE vu8 spread_digits(vu32 digits, const struct tsr_astc_sequence_plan *plan)
{
    return (vu8_shuffle((vu8)digits, vu8_load_repeated(plan->digit_bytes[0])) |
            vu8_shuffle((vu8)(digits >> 4), vu8_load_repeated(plan->digit_bytes[1]))) &
           15;
}

TSR_ALWAYS_INLINE vu8 unquantize(vu8 digits, vu8 low_bits,
                                 const struct tsr_astc_unquantization_plan *plan)
{
    vu8 selectors[3] = { digits, low_bits & 15, (vu8)((vu16)low_bits >> 4) & 15 };
    vu8 wholes = { 0 }, quarters = { 0 };

    TSR_UNROLL
    for (int term = 0; term < 3; term++) {
        wholes += vu8_shuffle(vu8_load_repeated(plan->wholes[term]), selectors[term]);
        quarters += vu8_shuffle(vu8_load_repeated(plan->quarters[term]), selectors[term]);
    }
    return (wholes + ((vu8)((vu16)quarters >> 2) & 15)) ^
           vu8_shuffle(vu8_load_repeated(plan->flip), selectors[1]);
}

/* One vector of a sequence's values, on its way. */
struct piece {
    vu8 cut;
    vi32 offsets;
    const struct tsr_astc_sequence_plan *plan;
    const struct tsr_astc_unquantization_plan *unquantization;
    uint8_t *to;
};

/* Quints fill a quad least, with 12 values. */
enum {
    MOST_QUADS = TSR_ASTC_MAX_WEIGHTS / 12 + 1,
    MOST_PIECES = TSR_LANES * ((MOST_QUADS + TSR_VECTOR_QUADS - 1) / TSR_VECTOR_QUADS),
};

TSR_ALWAYS_INLINE struct piece *cut_sequence(struct piece *piece, uint8_t *values,
                                             const void *stream, unsigned range, size_t count,
                                             bool are_weights)
{
    const struct tsr_astc_sequence_plan *plan = &tsr_astc_sequence_plans[range];
    size_t per_quad = plan->per_quad, quad = 0;

    do {
        vu8 cut = cut_values(vu8_load_repeated(stream), plan, quad);

        piece->offsets = find_digits(cut, plan);
        piece->cut = cut & (uint8_t)((1 << plan->bits) - 1);
        piece->plan = plan;
        piece->unquantization =
            are_weights ? &tsr_astc_weight_plans[range] : &tsr_astc_color_plans[range];
        piece->to = values + quad * per_quad;
        piece++;
        quad += TSR_VECTOR_QUADS;
    } while (quad * per_quad < count);
    return piece;
}

/* Two short loops keep the CPU busier than one with a long chain of operations. */
TSR_ALWAYS_INLINE void read_sequences(struct astc_batch *batch, size_t count, bool are_weights)
{
    struct piece pieces[MOST_PIECES], *end = pieces;

    for (size_t block = 0; block < count; block++) {
        uint32_t sequence = batch->sequences[astc_lane_of(block)] >> (are_weights ? 0 : 16);
        const void *streams = are_weights ? batch->weight_streams : batch->value_streams;

        end = cut_sequence(end, are_weights ? batch->weights[block] : batch->values[block],
                           (const uint8_t *)streams + 16 * block, sequence & 0xff,
                           sequence >> 8 & 0xff, are_weights);
    }
    for (const struct piece *piece = pieces; piece < end; piece++) {
        vu32 digits = load_digits(&piece->offsets, piece->plan);
        vu8 wide =
            unquantize(spread_digits(digits, piece->plan), piece->cut, piece->unquantization);

        /* Weights stretch from 0..63 to 0..64. */
        if (are_weights)
            wide -= (vu8)((vi8)wide > 32);
        vu8_store_quads(piece->to, piece->plan->per_quad, wide);
    }
}

void tsr_astc_read_sequences(struct astc_batch *batch, size_t count)
{
    read_sequences(batch, count, false);
    read_sequences(batch, count, true);
}
