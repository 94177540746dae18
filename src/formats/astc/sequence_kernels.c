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

TSR_ALWAYS_INLINE vu8 decode_digits(vu8 cut, const struct tsr_astc_sequence_plan *plan)
{
    vu8 shares = (vu8)((vu32)cut >> plan->bits) & vu8_load_repeated(plan->digit_mask);
    vi16 halves = vu8_madd(vu8_shuffle(shares, vu8_load_repeated(plan->members)),
                           (vi8)vu8_load_repeated(plan->member_factors));
    vi32 fifth = (vi32)vu8_shuffle(shares, vu8_load_repeated(plan->fifth_member));
    vi32 offsets = vi16_madd(halves, vi16_splat(4)) + (fifth << 9);
    vu32 digits = vu32_gather(tsr_astc_digits + plan->first_digits, offsets);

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

TSR_ALWAYS_INLINE void read_sequence(uint8_t *values, const void *stream, unsigned range,
                                     size_t count, bool are_weights)
{
    const struct tsr_astc_sequence_plan *plan = &tsr_astc_sequence_plans[range];
    size_t per_quad = plan->per_quad, quad = 0;

    do {
        vu8 cut = cut_values(vu8_load_repeated(stream), plan, quad);
        vu8 wide =
            unquantize(decode_digits(cut, plan), cut & (uint8_t)((1 << plan->bits) - 1),
                       are_weights ? &tsr_astc_weight_plans[range] : &tsr_astc_color_plans[range]);

        /* Weights stretch from 0..63 to 0..64. */
        if (are_weights)
            wide -= (vu8)((vi8)wide > 32);
        vu8_store_quads(values + quad * per_quad, per_quad, wide);
        quad += TSR_VECTOR_QUADS;
    } while (quad * per_quad < count);
}

void tsr_astc_read_sequences(struct astc_batch *batch, size_t count)
{
    for (size_t block = 0; block < count; block++) {
        uint32_t sequences = batch->sequences[astc_lane_of(block)];

        read_sequence(batch->values[block], (const uint8_t *)batch->value_streams + 16 * block,
                      sequences >> 16 & 0xff, sequences >> 24, false);
        read_sequence(batch->weights[block], (const uint8_t *)batch->weight_streams + 16 * block,
                      sequences & 0xff, sequences >> 8 & 0xff, true);
    }
}
