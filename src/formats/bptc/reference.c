/* BC6H and BC7, as ARB_texture_compression_bptc defines them. */
#include "formats/reference.h"

#include <stdlib.h>
#include <string.h>

#include "formats/bits.h"
#include "formats/bptc/tables.h"
#include "util/half.h"

static const struct tsr_bptc_partition *read_partition(struct tsr_bit_reader *reader,
                                                       unsigned subsets, unsigned bits)
{
    return &tsr_bptc_partitions[tsr_bptc_partition_row(subsets, tsr_read_bits(reader, bits))];
}

static void read_weights(uint8_t weights[16], struct tsr_bit_reader *reader,
                         const struct tsr_bptc_partition *partition, unsigned bits)
{
    for (unsigned i = 0; i < 16; i++) {
        bool is_anchor = partition->anchor[partition->subset[i]] == i;

        weights[i] = tsr_bptc_weights[bits][tsr_read_bits(reader, bits - is_anchor)];
    }
}

static int interpolate(int first, int second, int weight)
{
    return ((64 - weight) * first + weight * second + 32) >> 6;
}

static void read_bc7_endpoints(int endpoints[6][4], struct tsr_bit_reader *reader,
                               const struct tsr_bc7_mode *mode)
{
    unsigned count = 2 * mode->subsets, p_bits = mode->endpoint_p_bits | mode->shared_p_bits, p = 0;
    unsigned bits[4] = { mode->color_bits, mode->color_bits, mode->color_bits, mode->alpha_bits };

    for (unsigned c = 0; c < 4; c++)
        for (unsigned e = 0; e < count; e++)
            endpoints[e][c] = (int)tsr_read_bits(reader, bits[c]);
    for (unsigned e = 0; e < count; e++) {
        if (!mode->shared_p_bits || e % 2 == 0)
            p = tsr_read_bits(reader, p_bits);
        for (unsigned c = 0; c < 4; c++)
            endpoints[e][c] =
                bits[c] ? (int)tsr_repeat_bits(endpoints[e][c] << p_bits | p, bits[c] + p_bits, 8)
                        : 255;
    }
}

void tsr_reference_bc7(union tsr_block_texels *texels, const uint8_t *block)
{
    if (block[0] == 0) {
        memset(texels->rgba8, 0, sizeof texels->rgba8);
        return;
    }

    unsigned number = __builtin_ctz(block[0]);
    const struct tsr_bc7_mode *mode = &tsr_bc7_modes[number];
    struct tsr_bit_reader reader = { block, number + 1 };
    const struct tsr_bptc_partition *partition =
        read_partition(&reader, mode->subsets, mode->partition_bits);
    unsigned rotation = tsr_read_bits(&reader, mode->rotation_bits);
    unsigned selection = tsr_read_bits(&reader, mode->selection_bits);
    int endpoints[6][4] = { 0 };
    uint8_t weights[2][16];

    read_bc7_endpoints(endpoints, &reader, mode);
    read_weights(weights[0], &reader, partition, mode->index_bits);
    memcpy(weights[1], weights[0], sizeof weights[1]);
    if (mode->second_index_bits)
        read_weights(weights[1], &reader, partition, mode->second_index_bits);
    for (unsigned c = 0; c < 4; c++) {
        unsigned alpha_goes_to = (rotation + 3) % 4;
        unsigned target = c == 3 ? alpha_goes_to : c == alpha_goes_to ? 3 : c;

        for (unsigned i = 0; i < 16; i++) {
            unsigned first = 2 * partition->subset[i];

            texels->rgba8[i][target] = interpolate(endpoints[first][c], endpoints[first + 1][c],
                                                   weights[(c == 3) ^ selection][i]);
        }
    }
}

static int unquantize_unsigned(int value, unsigned bits)
{
    if (bits >= 15 || value == 0)
        return value;
    return value == (1 << bits) - 1 ? 0xffff : ((value << 15) + 0x4000) >> (bits - 1);
}

static int unquantize_signed(int value, unsigned bits)
{
    if (bits >= 16 || value == 0)
        return value;

    int magnitude =
        abs(value) >= (1 << (bits - 1)) - 1 ? 0x7fff : ((abs(value) << 15) + 0x4000) >> (bits - 1);

    return value < 0 ? -magnitude : magnitude;
}

static void read_bc6h_endpoints(int endpoints[4][3], struct tsr_bit_reader *reader,
                                const struct tsr_bc6h_mode *mode, bool is_signed)
{
    uint32_t fields[4][3] = { 0 };
    unsigned bits = mode->endpoint_bits;

    for (unsigned i = 0; i < mode->bit_count; i++)
        fields[mode->bits[i].endpoint][mode->bits[i].channel] |= tsr_read_bits(reader, 1)
                                                                 << mode->bits[i].bit;
    for (unsigned e = 0; e < 4; e++) {
        for (unsigned c = 0; c < 3; c++) {
            uint32_t value = fields[e][c];

            if (e > 0 && mode->has_deltas)
                value = (fields[0][c] + tsr_sign_extend(value, mode->delta_bits[c])) &
                        ((1u << bits) - 1);
            endpoints[e][c] = is_signed ? unquantize_signed(tsr_sign_extend(value, bits), bits)
                                        : unquantize_unsigned((int)value, bits);
        }
    }
}

static uint16_t scale_to_half(int value, bool is_signed)
{
    if (!is_signed)
        return value * 31 / 64;
    return (value < 0 ? 0x8000 : 0) | abs(value) * 31 / 32;
}

static void decode_bc6h(union tsr_block_texels *texels, const uint8_t *block, bool is_signed)
{
    const struct tsr_bc6h_mode *mode = &tsr_bc6h_modes[block[0] & (block[0] & 2 ? 31 : 1)];
    struct tsr_bit_reader reader = { block, mode->first_bit };
    int endpoints[4][3];
    uint8_t weights[16];

    for (unsigned i = 0; i < 16 * 4; i++)
        texels->channels16[i] = i % 4 == 3 ? TSR_HALF_ONE : 0;
    if (mode->subsets == 0)
        return;
    read_bc6h_endpoints(endpoints, &reader, mode, is_signed);

    const struct tsr_bptc_partition *partition =
        read_partition(&reader, mode->subsets, mode->subsets == 2 ? 5 : 0);

    read_weights(weights, &reader, partition, mode->subsets == 2 ? 3 : 4);
    for (unsigned i = 0; i < 16; i++) {
        unsigned first = 2 * partition->subset[i];

        for (unsigned c = 0; c < 3; c++)
            texels->channels16[4 * i + c] = scale_to_half(
                interpolate(endpoints[first][c], endpoints[first + 1][c], weights[i]), is_signed);
    }
}

void tsr_reference_bc6h_ufloat(union tsr_block_texels *texels, const uint8_t *block)
{
    decode_bc6h(texels, block, false);
}

void tsr_reference_bc6h_sfloat(union tsr_block_texels *texels, const uint8_t *block)
{
    decode_bc6h(texels, block, true);
}
