/*
 * Vector decoders of BC6H. Most of each endpoint lies in the same place in all 14 modes, so the
 * lanes read that, and then fetch the stray bits from where each lane's mode keeps them.
 */
#include "formats/bptc/texels.h"
#include "util/half.h"

/* The column of tsr_bc6h_plan for each block. */
TSR_ALWAYS_INLINE vu32 mode_slots(vu32 word)
{
    vu32 long_mode = vu32_min((word >> 2 & 7) | (word & 1) << 3, vu32_splat(12));

    return vu32_select((word & 2) == 0, 13 + (word & 1), long_mode);
}

/* The stray bits from `first` on, as a number. */
TSR_ALWAYS_INLINE vu32 stray_bits(const vu32 words[4], vu32 slots, int first, int count)
{
    vu32 value = { 0 };

    TSR_UNROLL
    for (int i = 0; i < count; i++) {
        vu32 position = look_up_byte(tsr_bc6h_plan.stray_bits[first + i], slots);
        vu32 bit = vu32_shift_right(words[0], position) |
                   vu32_shift_right(words[1], position ^ 32) |
                   vu32_shift_right(words[2], position ^ 64);

        value |= (bit & 1) << i;
    }
    return value;
}

/* Of the low six bits. */
TSR_ALWAYS_INLINE vu32 reverse_bits(vu32 v)
{
    static const uint8_t reversed[16] = { 0, 4, 2, 6, 1, 5, 3, 7 };

    return look_up_byte(reversed, v & 7) << 3 | look_up_byte(reversed, v >> 3 & 7);
}

/* Widens the low `bits` of a value to 16. A signed result is 0x8000 too high. */
TSR_ALWAYS_INLINE vu32 unquantize(vu32 value, vu32 bits, bool is_signed)
{
    vu32 step = vu32_shift_right(vu32_splat(0x10000), bits);
    vu32 lifted = vu32_shift_left(value, 16 - bits) & 0xffff;
    vi32 sign = (vi32)(lifted << 16) >> 31;
    vi32 magnitude = is_signed ? vi32_abs((vi32)(lifted << 16) >> 16) : (vi32)lifted;
    int32_t limit = is_signed ? 0x8000 : 0x10000;
    vmask is_highest = (magnitude + (vi32)step >= limit) & (step != 1);
    vi32 wide = vi32_select(is_highest, vi32_splat(limit - 1), magnitude + (vi32)(step >> 1)) &
                (magnitude != 0);

    return (vu32)(is_signed ? (wide ^ sign) - sign + 0x8000 : wide);
}

/* The low and the high bytes of the four endpoints, for one channel. */
struct channel {
    vu8 low, high;
};

/* The bits above each field's width are not its own. */
TSR_ALWAYS_INLINE struct channel resolve_channel(const vu32 fields[4], vu32 slots, int c,
                                                 bool is_signed)
{
    vu32 bits = look_up_byte(tsr_bc6h_plan.endpoint_bits, slots);
    vu32 delta_bits = look_up_byte(tsr_bc6h_plan.delta_bits[c], slots);
    /* Past its tenth bit, the first endpoint goes on backwards from the end of the second. */
    vu32 backwards = reverse_bits(vu32_shift_right(fields[1], delta_bits));
    vu32 base = (fields[0] & 0x3ff) | vu32_shift_right(backwards, 16 - bits) << 10;
    vu32 origin = base & -look_up_byte(tsr_bc6h_plan.has_deltas, slots);
    vu32 ends[4] = { unquantize(base, bits, is_signed) };

    TSR_UNROLL
    for (int e = 1; e < 4; e++) {
        vi32 delta =
            vi32_shift_right((vi32)vu32_shift_left(fields[e], 32 - delta_bits), 32 - delta_bits);

        ends[e] = unquantize(origin + (vu32)delta, bits, is_signed);
    }

    vu16 even = (vu16)(ends[0] | ends[2] << 16), odd = (vu16)(ends[1] | ends[3] << 16);

    return (struct channel){ (vu8)((even & 0xff) | odd << 8), (vu8)(even >> 8 | (odd & 0xff00)) };
}

TSR_ALWAYS_INLINE void read_endpoints(struct channel channels[3], const uint8_t *blocks,
                                      bool is_signed)
{
    vu32 w[4];

    load_long_blocks(w, blocks);

    vu32 slots = mode_slots(w[0]);
    vu32 fields[3][4] = {
        { w[0] >> 5, w[1] >> 3, w[2] >> 1, w[2] >> 7 },
        { w[0] >> 15, w[1] >> 13, (w[1] >> 9 & 15) | stray_bits(w, slots, 0, 2) << 4,
          (w[1] >> 19 & 15) | stray_bits(w, slots, 2, 2) << 4 },
        { w[0] >> 25 | w[1] << 7, w[1] >> 23 | w[2] << 9,
          w[1] >> 29 | (w[2] & 1) << 3 | stray_bits(w, slots, 4, 2) << 4,
          stray_bits(w, slots, 6, 6) },
    };

    for (int c = 0; c < 3; c++)
        channels[c] = resolve_channel(fields[c], slots, c, is_signed);
}

/* The high bytes weigh 256 / 64 each, so only the low ones need rounding. */
TSR_ALWAYS_INLINE vu16 interpolate(struct channel channel, vu8 numbers, vu8 weights, bool is_signed)
{
    vu16 high = (vu16)vu8_madd(vu8_shuffle(channel.high, numbers), (vi8)weights);
    vu16 value =
        (high << 2) + (vu16)unweigh(vu8_madd(vu8_shuffle(channel.low, numbers), (vi8)weights));

    if (!is_signed)
        return vu16_mulhi(value, vu16_splat(0x10000 * 31 / 64));
    value ^= 0x8000;
    return vu16_mulhi((vu16)vi16_abs((vi16)value), vu16_splat(0x10000 * 31 / 32)) |
           (value & 0x8000);
}

/* Four texels of each quad's block. */
TSR_ALWAYS_INLINE void store_row(uint8_t *dst, vu16 red_green, vu16 blue_alpha)
{
    vu32_store_quad_pairs(dst, vu32_zip_low((vu32)red_green, (vu32)blue_alpha),
                          vu32_zip_high((vu32)red_green, (vu32)blue_alpha));
}

TSR_ALWAYS_INLINE void decode_group(uint8_t *dst, ptrdiff_t pitch, const uint8_t *blocks,
                                    const struct channel channels[3], int group, bool is_signed)
{
    const void *plans[TSR_VECTOR_QUADS], *partitions[TSR_VECTOR_QUADS];

    TSR_UNROLL
    for (int q = 0; q < TSR_VECTOR_QUADS; q++) {
        const uint8_t *block = blocks + 16 * q;
        unsigned has_two = (block[0] & 3) != 3, number = (block[9] | block[10] << 8) >> 5 & 31;

        plans[q] = &tsr_bc6h_plan.indices[has_two];
        partitions[q] = &tsr_bptc_partition_plans[tsr_bptc_partition_row(2, number) & -has_two];
    }

    struct texel_pairs weights =
        endpoint_weights(even_indices(vu8_load(blocks), plans, partitions), plans, 0);
    struct texel_pairs numbers = endpoint_numbers(partitions, 4 * group);

    TSR_UNROLL
    for (int half = 0; half < 2; half++) {
        vu16 rgb[3], one = vu16_splat(TSR_HALF_ONE);

        TSR_UNROLL
        for (int c = 0; c < 3; c++)
            rgb[c] =
                interpolate(channels[c], numbers.halves[half], weights.halves[half], is_signed);
        store_row(dst + 2 * half * pitch, vu16_zip_low(rgb[0], rgb[1]), vu16_zip_low(rgb[2], one));
        store_row(dst + (2 * half + 1) * pitch, vu16_zip_high(rgb[0], rgb[1]),
                  vu16_zip_high(rgb[2], one));
    }
}

TSR_ALWAYS_INLINE void decode(uint8_t *dst, ptrdiff_t pitch, const uint8_t *blocks, bool is_signed)
{
    struct channel channels[3];

    read_endpoints(channels, blocks, is_signed);
    for (int group = 0; group < 4; group++)
        decode_group(dst + group * 2 * TSR_VECTOR_BYTES, pitch, blocks + group * TSR_VECTOR_BYTES,
                     channels, group, is_signed);
}

TSR_DEFINE_VARIANT(bc6h_ufloat, decode, false)
TSR_DEFINE_VARIANT(bc6h_sfloat, decode, true)
