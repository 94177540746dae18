/* ASTC's 2D blocks, as the Khronos Data Format Specification defines them. */
#include "formats/reference.h"

#include "formats/astc/color.h"
#include "formats/astc/tables.h"
#include "formats/bits.h"

struct block {
    unsigned grid_width, grid_height, planes, second_plane_channel;
    unsigned partitions, seed, modes[4];
    struct tsr_astc_endpoints endpoints[4];
    uint8_t weights[TSR_ASTC_MAX_WEIGHTS];
};

/* Bits past the end of the sequence count as zeros. */
static uint32_t read_within(struct tsr_bit_reader *reader, unsigned count, unsigned end)
{
    unsigned left = end - reader->position;

    return tsr_read_bits(reader, count < left ? count : left);
}

static void read_sequence(uint8_t *values, unsigned count, struct tsr_astc_range range,
                          struct tsr_bit_reader reader, unsigned length)
{
    static const uint8_t digit_bits[6][5] = { [3] = { 2, 2, 1, 2, 1 }, [5] = { 3, 2, 2 } };
    unsigned group_size = range.base == 5 ? 3 : 5, end = reader.position + length;

    for (unsigned first = 0; first < count; first += group_size) {
        unsigned low_parts[5], packed = 0, shift = 0;

        for (unsigned i = 0; i < group_size; i++) {
            low_parts[i] = read_within(&reader, range.bits, end);
            packed |= read_within(&reader, digit_bits[range.base][i], end) << shift;
            shift += digit_bits[range.base][i];
        }

        uint32_t digits = tsr_astc_digits[(range.base == 5 ? TSR_ASTC_FIRST_QUINTS : 0) + packed];

        for (unsigned i = 0; i < group_size && first + i < count; i++)
            values[first + i] = (digits >> (i < 4 ? 8 * i : 4) & 15) << range.bits | low_parts[i];
    }
}

static void read_weights(struct block *block, const uint8_t *bytes, struct tsr_astc_block_mode mode)
{
    unsigned range = mode.coding & 15;
    uint8_t reversed[16] = { 0 };

    for (unsigned bit = 0; bit < 128; bit++)
        reversed[bit / 8] |= tsr_bits_at(bytes, 127 - bit, 1) << bit % 8;
    read_sequence(block->weights, mode.weight_count, tsr_astc_ranges[range],
                  (struct tsr_bit_reader){ reversed, 0 }, mode.weight_bits);
    for (unsigned i = 0; i < mode.weight_count; i++) {
        unsigned weight = tsr_astc_weight_values[range][block->weights[i]];

        block->weights[i] = weight + (weight > 32);
    }
}

/* `top` is the bit below which the weights end. Returns it, less the bits taken from there. */
static unsigned read_endpoint_modes(struct block *block, struct tsr_bit_reader *reader,
                                    unsigned top)
{
    unsigned count = block->partitions;

    block->seed = count > 1 ? tsr_read_bits(reader, 10) : 0;

    unsigned selector = count > 1 ? tsr_read_bits(reader, 2) : 0, bits = tsr_read_bits(reader, 4);
    unsigned extra = selector ? 3 * count - 4 : 0;

    bits |= tsr_bits_at(reader->bytes, top - extra, extra) << 4;
    for (unsigned i = 0; i < count; i++)
        block->modes[i] =
            selector ? 4 * (selector - 1 + (bits >> i & 1)) + (bits >> (count + 2 * i) & 3) : bits;
    return top - extra;
}

static bool read_endpoints(struct block *block, struct tsr_bit_reader reader, unsigned top,
                           bool srgb)
{
    uint8_t values[2 * TSR_ASTC_MAX_PAIRS];
    unsigned pairs = 0;

    for (unsigned i = 0; i < block->partitions; i++)
        pairs += tsr_astc_mode_pairs(block->modes[i]);
    if (pairs > TSR_ASTC_MAX_PAIRS || top < reader.position)
        return false;

    struct tsr_astc_color_coding coding = tsr_astc_color_codings[pairs - 1][top - reader.position];

    if (coding.bits == 0)
        return false;
    read_sequence(values, 2 * pairs, tsr_astc_ranges[coding.range], reader, coding.bits);
    for (unsigned i = 0; i < 2 * pairs; i++)
        values[i] = tsr_astc_color_values[coding.range][values[i]];
    for (unsigned i = 0, first = 0; i < block->partitions; i++) {
        block->endpoints[i] = tsr_astc_endpoints(block->modes[i], values + first, srgb);
        first += 2 * tsr_astc_mode_pairs(block->modes[i]);
    }
    return true;
}

/* Returns whether the block is legal. */
static bool read_block(struct block *block, const uint8_t *bytes,
                       const struct tsr_format_info *format)
{
    struct tsr_bit_reader reader = { bytes, 0 };
    struct tsr_astc_block_mode mode = tsr_astc_block_modes[tsr_read_bits(&reader, 11)];

    *block = (struct block){
        .grid_width = mode.grid & 15,
        .grid_height = mode.grid >> 4,
        .planes = mode.coding >> 4,
        .partitions = tsr_read_bits(&reader, 2) + 1,
    };
    if (mode.weight_count == 0 || block->grid_width > format->block.width ||
        block->grid_height > format->block.height || (block->planes == 2 && block->partitions == 4))
        return false;

    unsigned top = read_endpoint_modes(block, &reader, 128 - mode.weight_bits);

    if (block->planes == 2) {
        top -= 2;
        block->second_plane_channel = tsr_bits_at(bytes, top, 2);
    }
    read_weights(block, bytes, mode);
    return read_endpoints(block, reader, top, format->srgb);
}

static uint32_t scramble(uint32_t p)
{
    p ^= p >> 15;
    p *= 0xeede0891; /* (1 - 2^17)(1 + 2^7)(1 + 2^4) */
    p ^= p >> 5;
    p += p << 16;
    p ^= p >> 7;
    p ^= p >> 3;
    p ^= p << 6;
    return p ^ p >> 17;
}

/* Each partition has a sawtooth over the block, and takes the texels where its own is highest. */
static unsigned partition_at(const struct block *block, unsigned x, unsigned y)
{
    uint32_t random = scramble(block->seed + (block->partitions - 1) * 1024);
    unsigned shifts[2] = { block->partitions == 3 ? 6 : 5, block->seed & 2 ? 4 : 5 };
    unsigned best = 0, highest = 0, odd = block->seed & 1;

    for (unsigned i = 0; i < block->partitions; i++) {
        unsigned along_x = random >> 8 * i & 15, along_y = random >> (8 * i + 4) & 15;
        unsigned height = ((along_x * along_x >> shifts[odd]) * x +
                           (along_y * along_y >> shifts[!odd]) * y + (random >> (14 - 4 * i))) &
                          63;

        if (height > highest) {
            highest = height;
            best = i;
        }
    }
    return best;
}

/* In sixteenths of the grid's step. */
static unsigned grid_position(unsigned texel, unsigned texels, unsigned grid_size)
{
    return ((1024 + texels / 2) / (texels - 1) * texel * (grid_size - 1) + 32) >> 6;
}

static unsigned weight_at(const struct block *block, unsigned s, unsigned t, unsigned plane)
{
    unsigned fs = s & 15, ft = t & 15, both = (fs * ft + 8) >> 4, sum = 8;
    unsigned shares[4] = { 16 - fs - ft + both, fs - both, ft - both, both };

    for (unsigned corner = 0; corner < 4; corner++) {
        unsigned index = (t / 16 + corner / 2) * block->grid_width + s / 16 + corner % 2;

        if (shares[corner])
            sum += shares[corner] * block->weights[index * block->planes + plane];
    }
    return sum >> 4;
}

static void write_texels(uint8_t *dst, ptrdiff_t pitch, const struct block *block,
                         const struct tsr_format_info *format, enum tsr_format output)
{
    unsigned width = format->block.width, height = format->block.height;
    unsigned spread = width * height < 31 ? 2 : 1;

    for (unsigned y = 0; y < height; y++) {
        for (unsigned x = 0; x < width; x++) {
            unsigned s = grid_position(x, width, block->grid_width);
            unsigned t = grid_position(y, height, block->grid_height);
            uint8_t weights[4];

            for (unsigned c = 0; c < 4; c++)
                weights[c] =
                    weight_at(block, s, t, block->planes == 2 && c == block->second_plane_channel);
            tsr_astc_write_texel(
                dst + (ptrdiff_t)y * pitch + x * tsr_format_info(output)->block.bytes, output,
                &block->endpoints[partition_at(block, x * spread, y * spread)], weights);
        }
    }
}

static bool is_legal_void_extent(const uint8_t *bytes)
{
    unsigned s_low = tsr_bits_at(bytes, 12, 13), s_high = tsr_bits_at(bytes, 25, 13);
    unsigned t_low = tsr_bits_at(bytes, 38, 13), t_high = tsr_bits_at(bytes, 51, 13);

    return (tsr_bits_at(bytes, 0, 12) | 0x200) == 0xffc &&
           ((s_low < s_high && t_low < t_high) || (s_low & s_high & t_low & t_high) == 0x1fff);
}

bool tsr_reference_astc(uint8_t *dst, ptrdiff_t pitch, const uint8_t *blocks, size_t count,
                        const struct tsr_format_info *format, enum tsr_format output)
{
    bool any_hdr = false;

    for (; count; count--, blocks += 16) {
        struct block block;

        if (is_legal_void_extent(blocks)) {
            tsr_astc_fill(dst, pitch, blocks, format, output);
            any_hdr |= tsr_bits_at(blocks, 9, 1);
        } else if (read_block(&block, blocks, format)) {
            write_texels(dst, pitch, &block, format, output);
            for (unsigned i = 0; i < block.partitions; i++)
                any_hdr |= tsr_astc_mode_is_hdr(block.modes[i]);
        } else {
            tsr_astc_fill(dst, pitch, NULL, format, output);
        }
        dst += format->block.width * tsr_format_info(output)->block.bytes;
    }
    return !any_hdr;
}
