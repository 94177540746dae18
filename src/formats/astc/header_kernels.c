/* The first stage of ASTC: everything in a block but its two integer sequences. */
#include "formats/astc/batch.h"

TSR_ALWAYS_INLINE vu32 bits_of(vu32 word, int first, int count)
{
    return word >> first & ((1u << count) - 1);
}

TSR_ALWAYS_INLINE vu32 low_mask(vu32 count)
{
    return ~vu32_shift_left(vu32_splat(~0u), count);
}

/* The 32 bits from each block's own position. */
TSR_ALWAYS_INLINE vu32 window_at(const vu32 words[4], vu32 position)
{
    vu32 window = { 0 };

    TSR_UNROLL
    for (unsigned i = 0; i < 4; i++)
        window |= vu32_shift_right(words[i], position - 32 * i) |
                  vu32_shift_left(words[i], 32 * i - position);
    return window;
}

TSR_ALWAYS_INLINE vmask is_legal_void_extent(const vu32 words[4])
{
    vi32 s_low = (vi32)bits_of(words[0], 12, 13), t_low = (vi32)bits_of(words[1], 6, 13);
    vi32 s_high = (vi32)(words[0] >> 25 | bits_of(words[1], 0, 6) << 7),
         t_high = (vi32)(words[1] >> 19);

    return ((words[0] & 0xdff) == 0xdfc) &
           (((s_low < s_high) & (t_low < t_high)) | ((s_low & s_high & t_low & t_high) == 0x1fff));
}

/* A byte for each of four partitions, from the selector's class and the bits that follow it. */
TSR_ALWAYS_INLINE vu32 mixed_modes(vu32 selector, vu32 bits, vu32 partitions)
{
    vu32 classes = (bits & 15) * 0x00204081 & 0x01010101;
    vu32 pairs = vu32_shift_right(bits, partitions) & 0xff;
    vu32 nibbles = (pairs | pairs << 12) & 0x000f000f;

    return (classes + (selector - 1) * 0x01010101) << 2 | ((nibbles | nibbles << 6) & 0x03030303);
}

/* Takes the bits that the modes need from below `top`. Returns the number of pairs of values. */
TSR_ALWAYS_INLINE vu32 read_endpoint_modes(struct astc_batch *batch, const vu32 words[4],
                                           vu32 partitions, vu32 *top)
{
    static const uint8_t hdr_modes[16] = {
        [2] = 1, [3] = 1, [7] = 1, [11] = 1, [14] = 1, [15] = 1
    };
    vmask several = partitions != 1;
    vu32 selector = bits_of(words[0], 23, 2) & (vu32)several;
    vu32 bits = vu32_select(several, words[0] >> 25, words[0] >> 13) & 15;
    vu32 present = low_mask(partitions * 8);

    *top -= (partitions * 3 - 4) & (vu32)(selector != 0);
    batch->modes = present & vu32_select(selector == 0, bits * 0x01010101,
                                         mixed_modes(selector, bits | window_at(words, *top) << 4,
                                                     partitions));
    batch->is_hdr = (vu32)vu8_shuffle(vu8_load_repeated(hdr_modes), (vu8)batch->modes) != 0;

    vu32 running_pairs = (((batch->modes >> 2 & 0x03030303) + 0x01010101) & present) * 0x01010101;

    batch->offsets = running_pairs << 9;
    return running_pairs >> 24;
}

TSR_ALWAYS_INLINE vu32 scramble(vu32 p)
{
    p *= 0xeede0891;
    p ^= p >> 5;
    p += p << 16;
    p ^= p >> 7;
    p ^= p >> 3;
    p ^= p << 6;
    return p ^ p >> 17;
}

/* The squares of the low nibble of each byte, each lane's divided by 2^shift, and times 4. */
TSR_ALWAYS_INLINE vu32 slopes_from(vu32 nibbles, vu32 shift)
{
    const vu8 squares =
        TSR_REPEAT(vu8, 0, 1, 4, 9, 16, 25, 36, 49, 64, 81, 100, 121, 144, 169, 196, 225);
    vu32 squared = (vu32)vu8_shuffle(squares, (vu8)(nibbles & 0x0f0f0f0f));
    vu32 kept = (vu32_shift_left(vu32_splat(0xff), shift) & 0xff) * 0x01010101;

    return vu32_shift_right(squared & kept, shift - 2);
}

/* A partition that the block lacks gets a flat sawtooth at the bottom, which loses every tie. */
TSR_ALWAYS_INLINE void read_partitioning(struct astc_batch *batch, vu32 word, vu32 partitions)
{
    vu32 seed = bits_of(word, 13, 10), random = scramble(seed + (partitions - 1) * 1024);
    vu32 by_count = 5 - (vu32)(partitions == 3), by_seed = 5 - bits_of(seed, 1, 1);
    vu32 present = low_mask(partitions * 8);
    vmask odd = (seed & 1) != 0;
    vu32 x = slopes_from(random, vu32_select(odd, by_seed, by_count)) & present;
    vu32 y = slopes_from(random >> 4, vu32_select(odd, by_count, by_seed)) & present;
    vu32 phases = bits_of(random, 14, 6) << 2 | bits_of(random, 10, 6) << 10 |
                  bits_of(random, 6, 6) << 18 | bits_of(random, 2, 6) << 26;

    batch->slopes[0] = (x & 0x00ff00ff) | (y & 0x00ff00ff) << 8;
    batch->slopes[1] = (x & 0xff00ff00) >> 8 | (y & 0xff00ff00);
    batch->phases = (phases & present) | 0x00010203;
}

/* Clears all but the first `length` bits, and turns the lanes into quads. */
TSR_ALWAYS_INLINE void finish_streams(vu32 streams[4], vu32 length)
{
    TSR_UNROLL
    for (int i = 0; i < 4; i++)
        streams[i] &= low_mask((vu32)vi32_max((vi32)length - 32 * i, vi32_splat(0)));
    vu32_transpose(streams);
}

TSR_ALWAYS_INLINE vu32 reverse_bits(vu32 word)
{
    const vu8 nibbles = TSR_REPEAT(vu8, 0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15);
    vu32 swapped = vu32_swap_bytes(word);

    return (vu32)vu8_shuffle(nibbles, (vu8)(swapped & 0x0f0f0f0f)) << 4 |
           (vu32)vu8_shuffle(nibbles, (vu8)(swapped >> 4 & 0x0f0f0f0f));
}

TSR_ALWAYS_INLINE void cut_streams(struct astc_batch *batch, const vu32 words[4], vu32 weight_bits,
                                   vu32 first_value_bit, vu32 value_bits)
{
    TSR_UNROLL
    for (int i = 0; i < 4; i++) {
        vu32 next = i < 3 ? words[i + 1] : vu32_splat(0);

        batch->weight_streams[i] = reverse_bits(words[3 - i]);
        batch->value_streams[i] = vu32_shift_right(words[i], first_value_bit) |
                                  vu32_shift_left(next, 32 - first_value_bit);
    }
    finish_streams(batch->weight_streams, weight_bits);
    finish_streams(batch->value_streams, value_bits);
}

TSR_ALWAYS_INLINE vu32 block_modes_of(vu32 word)
{
    return vu32_gather(tsr_astc_block_modes, (vi32)bits_of(word, 0, 11) * 4);
}

void tsr_astc_read_headers(struct astc_batch *batch, const uint8_t *blocks,
                           const struct tsr_format_info *format)
{
    enum { SMALLEST_GRID = 0x04010101 };
    vu32 words[4];

    load_long_blocks(words, blocks);

    vu32 mode = block_modes_of(words[0]);
    vu32 width = bits_of(mode, 0, 4), height = bits_of(mode, 4, 4), planes = bits_of(mode, 12, 4);
    vu32 partitions = bits_of(words[0], 11, 2) + 1, top = 128 - (mode >> 24);
    vu32 pairs = read_endpoint_modes(batch, words, partitions, &top);
    vmask is_dual = planes == 2;

    top -= (vu32)is_dual & 2;

    vu32 second_channel = vu32_select(is_dual, window_at(words, top) & 3, vu32_splat(4));
    vu32 first_value_bit = 17 + ((vu32)(partitions != 1) & 12);
    vi32 room = vi32_max((vi32)(top - first_value_bit), vi32_splat(0));
    vi32 row = vi32_min((vi32)pairs, vi32_splat(TSR_ASTC_MAX_PAIRS)) - 1;
    vu32 coding = vu32_gather(tsr_astc_color_codings, (row * 128 + room) * 4);

    batch->is_legal = (mode != 0) & (coding != 0) & ((vi32)pairs <= TSR_ASTC_MAX_PAIRS) &
                      ((vi32)width <= format->block.width) &
                      ((vi32)height <= format->block.height) & ~(is_dual & (partitions == 4));
    batch->is_void_extent = is_legal_void_extent(words);
    batch->is_hdr =
        (batch->is_hdr & batch->is_legal) | (batch->is_void_extent & ((words[0] & 0x200) != 0));
    batch->grid = vu32_select(batch->is_legal,
                              (width - 1) | (height - 1) << 8 | planes << 16 | second_channel << 24,
                              vu32_splat(SMALLEST_GRID));
    batch->sequences =
        (bits_of(mode, 8, 4) | bits_of(mode, 16, 8) << 8 | (coding & 0xff) << 16 | pairs << 25) &
        (vu32)batch->is_legal;
    read_partitioning(batch, words[0], partitions);
    cut_streams(batch, words, mode >> 24, first_value_bit, coding >> 8);
}

/* Also true of illegal blocks that would be HDR if they were legal. */
TSR_ALWAYS_INLINE bool may_be_hdr(const uint8_t *blocks)
{
    struct astc_batch batch;
    vu32 words[4];

    load_long_blocks(words, blocks);

    vu32 top = 128 - (block_modes_of(words[0]) >> 24);

    read_endpoint_modes(&batch, words, bits_of(words[0], 11, 2) + 1, &top);
    return vmask_any(
        vi32_select((words[0] & 0x1ff) == 0x1fc, (words[0] & 0x200) != 0, batch.is_hdr));
}

static bool batch_is_hdr(const uint8_t *blocks, const struct tsr_format_info *format)
{
    struct astc_batch batch;

    tsr_astc_read_headers(&batch, blocks, format);
    return vmask_any(batch.is_hdr);
}

bool TSR_FOR_ISA(tsr_astc_is_ldr)(const uint8_t *blocks, size_t count,
                                  const struct tsr_format_info *format)
{
    uint8_t padded[TSR_LANES * 16] = { 0 };

    for (; count >= TSR_LANES; count -= TSR_LANES, blocks += sizeof padded) {
        if (may_be_hdr(blocks) && batch_is_hdr(blocks, format))
            return false;
    }
    memcpy(padded, blocks, count * 16);
    return count == 0 || !batch_is_hdr(padded, format);
}
