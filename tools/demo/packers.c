#include "demo/packers.h"

#include <stdbool.h>
#include <stdlib.h>

struct bit_writer {
    uint8_t *bytes;
    unsigned at;
};

static void put_bits(struct bit_writer *writer, uint32_t value, unsigned count)
{
    for (unsigned i = 0; i < count; i++, writer->at++)
        writer->bytes[writer->at / 8] |= (value >> i & 1) << writer->at % 8;
}

static int quantise(float value, int most)
{
    return (int)(clamp(value, 0, 1) * most + 0.5f);
}

static float channel(struct vec colour, int index)
{
    return (const float[]){ colour.x, colour.y, colour.z }[index];
}

static float distance_squared(struct vec a, struct vec b)
{
    return dot(subtract(a, b), subtract(a, b));
}

static struct vec farthest_from(struct vec origin, const struct vec *texels)
{
    struct vec best = texels[0];

    for (int i = 1; i < BLOCK_TEXELS; i++) {
        if (distance_squared(texels[i], origin) > distance_squared(best, origin))
            best = texels[i];
    }
    return best;
}

/* Two texels far apart. The first texel lies nearer to ends[0], as BPTC's short index needs. */
static void find_ends(const struct vec *texels, struct vec ends[2])
{
    ends[1] = farthest_from(texels[0], texels);
    ends[0] = farthest_from(ends[1], texels);
}

/* The nearest of the steps 0..last from one end to the other. */
static int step_between(const struct vec ends[2], struct vec texel, int last)
{
    struct vec axis = subtract(ends[1], ends[0]);

    return quantise(dot(subtract(texel, ends[0]), axis) / (dot(axis, axis) + 1e-12f), last);
}

static void pack_bc1(const struct vec *texels, uint8_t *block)
{
    static const unsigned index_of_step[] = { 0, 2, 3, 1 };
    struct bit_writer writer = { block, 0 };
    struct vec ends[2];
    unsigned codes[2];

    find_ends(texels, ends);
    for (int i = 0; i < 2; i++)
        codes[i] =
            quantise(ends[i].x, 31) << 11 | quantise(ends[i].y, 63) << 5 | quantise(ends[i].z, 31);

    /* The larger code comes first, or the block would have three colours and black. */
    bool swap = codes[0] < codes[1];

    put_bits(&writer, codes[swap], 16);
    put_bits(&writer, codes[!swap], 16);
    for (int i = 0; i < BLOCK_TEXELS && codes[0] != codes[1]; i++)
        put_bits(&writer, index_of_step[step_between(ends, texels[i], 3)] ^ swap, 2);
}

static void pack_rgtc_channel(const struct vec *texels, int index, uint8_t *block)
{
    static const unsigned index_of_step[] = { 0, 2, 3, 4, 5, 6, 7, 1 };
    struct bit_writer writer = { block, 0 };
    float low = 1, high = 0;

    for (int i = 0; i < BLOCK_TEXELS; i++) {
        low = fminf(low, channel(texels[i], index));
        high = fmaxf(high, channel(texels[i], index));
    }
    put_bits(&writer, quantise(high, 255), 8);
    put_bits(&writer, quantise(low, 255), 8);
    for (int i = 0; i < BLOCK_TEXELS && block[0] != block[1]; i++)
        put_bits(&writer,
                 index_of_step[quantise((high - channel(texels[i], index)) / (high - low), 7)], 3);
}

static void pack_bc4(const struct vec *texels, uint8_t *block)
{
    pack_rgtc_channel(texels, 0, block);
}

static void pack_bc5(const struct vec *texels, uint8_t *block)
{
    pack_rgtc_channel(texels, 0, block);
    pack_rgtc_channel(texels, 1, block + 8);
}

static void put_bptc_indices(struct bit_writer *writer, const struct vec ends[2],
                             const struct vec *texels)
{
    int first = step_between(ends, texels[0], 15);

    put_bits(writer, first < 7 ? first : 7, 3);
    for (int i = 1; i < BLOCK_TEXELS; i++)
        put_bits(writer, step_between(ends, texels[i], 15), 4);
}

/* Mode 6: one line through RGBA. Alpha and both parity bits are all ones. */
static void pack_bc7(const struct vec *texels, uint8_t *block)
{
    struct bit_writer writer = { block, 0 };
    struct vec ends[2];

    find_ends(texels, ends);
    put_bits(&writer, 1 << 6, 7);
    for (int i = 0; i < 6; i++)
        put_bits(&writer, quantise(channel(ends[i % 2], i / 2), 255) >> 1, 7);
    put_bits(&writer, 0xffff, 16);
    put_bptc_indices(&writer, ends, texels);
}

/* BC6H interpolates the bits of half floats. This is that scale, in 12-bit steps. */
static float to_bc6h_scale(float value)
{
    int exponent;
    float mantissa = frexpf(clamp(value, 0x1p-14f, 60000), &exponent);

    return (exponent + 13 + 2 * mantissa) * 1024 * 4 / 31;
}

/* The one-line modes: 12 bits and a difference where that fits, else two ends of 10 bits. */
static void pack_bc6h(const struct vec *colours, uint8_t *block)
{
    struct bit_writer writer = { block, 0 };
    struct vec texels[BLOCK_TEXELS], ends[2];
    int base[3], delta[3];
    bool fine = true;

    for (int i = 0; i < BLOCK_TEXELS; i++)
        texels[i] = vec(to_bc6h_scale(colours[i].x), to_bc6h_scale(colours[i].y),
                        to_bc6h_scale(colours[i].z));
    find_ends(texels, ends);
    for (int c = 0; c < 3; c++) {
        base[c] = (int)channel(ends[0], c);
        delta[c] = (int)channel(ends[1], c) - base[c];
        fine &= abs(delta[c]) < 128;
    }
    put_bits(&writer, fine ? 0x0b : 0x03, 5);
    for (int c = 0; c < 3; c++)
        put_bits(&writer, fine ? base[c] : base[c] >> 2, 10);
    for (int c = 0; c < 3; c++) {
        int top_bits_reversed = base[c] >> 11 | (base[c] >> 9 & 2);

        put_bits(&writer,
                 fine ? (delta[c] & 255) | top_bits_reversed << 8 : (base[c] + delta[c]) >> 2, 10);
    }
    put_bptc_indices(&writer, ends, texels);
}

/* Picks the table for eight texels around `base`, and sets their bits in `*indices`. ETC counts
 * texels down the columns, so `first` is 0 for the left half of a block and 8 for the right. */
static unsigned fit_etc_half(const struct vec *texels, int first, struct vec base,
                             uint32_t *indices)
{
    static const int steps[8][2] = { { 2, 8 },   { 5, 17 },  { 9, 29 },   { 13, 42 },
                                     { 18, 60 }, { 24, 80 }, { 33, 106 }, { 47, 183 } };
    float least_error = INFINITY;
    uint32_t best_bits = 0;
    unsigned best_table = 0;

    for (unsigned table = 0; table < 8; table++) {
        float error = 0;
        uint32_t bits = 0;

        for (int i = first; i < first + 8; i++) {
            float offset = dot(subtract(texels[i % 4 * 4 + i / 4], base), vec(85, 85, 85));
            bool large = 2 * fabsf(offset) > steps[table][0] + steps[table][1];
            float miss = fabsf(offset) - steps[table][large];

            error += miss * miss;
            bits |= (uint32_t)large << i | (uint32_t)(offset < 0) << (16 + i);
        }
        if (error < least_error) {
            least_error = error;
            best_bits = bits;
            best_table = table;
        }
    }
    *indices |= best_bits;
    return best_table;
}

/* Two halves side by side: differential where their colours are close, else individual. */
static void pack_etc2(const struct vec *texels, uint8_t *block)
{
    struct vec mean[2] = { 0 };
    uint32_t indices = 0;
    bool close = true;

    for (int i = 0; i < BLOCK_TEXELS; i++)
        mean[i / 2 % 2] = add(mean[i / 2 % 2], scale(texels[i], 1 / 8.0f));
    for (int c = 0; c < 3; c++)
        close &= abs(quantise(channel(mean[0], c), 31) - quantise(channel(mean[1], c), 31)) < 4;

    int most = close ? 31 : 15;

    for (int c = 0; c < 3; c++) {
        int left = quantise(channel(mean[0], c), most), right = quantise(channel(mean[1], c), most);

        block[c] = close ? left << 3 | ((right - left) & 7) : left << 4 | right;
    }
    block[3] = close << 1;
    for (int half = 0; half < 2; half++) {
        struct vec base = vec(quantise(mean[half].x, most), quantise(mean[half].y, most),
                              quantise(mean[half].z, most));

        block[3] |= fit_etc_half(texels, 8 * half, scale(base, 1.0f / most), &indices)
                    << (5 - 3 * half);
    }
    for (int i = 0; i < 4; i++)
        block[4 + i] = indices >> (24 - 8 * i);
}

const struct packer bc1_packer = { GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 8, pack_bc1 };
const struct packer bc4_packer = { GL_COMPRESSED_RED_RGTC1, 8, pack_bc4 };
const struct packer bc5_packer = { GL_COMPRESSED_RG_RGTC2, 16, pack_bc5 };
const struct packer bc6h_packer = { GL_COMPRESSED_RGB_BPTC_UNSIGNED_FLOAT, 16, pack_bc6h };
const struct packer bc7_packer = { GL_COMPRESSED_RGBA_BPTC_UNORM, 16, pack_bc7 };
const struct packer etc2_packer = { GL_COMPRESSED_RGB8_ETC2, 8, pack_etc2 };
