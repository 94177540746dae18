/*
 * ETC2 and EAC, as the Khronos Data Format Specification defines them. ETC1 is a part of ETC2.
 * A block is one big-endian number, whose indices run down the columns.
 */
#include "formats/reference.h"

#include <stdlib.h>
#include <string.h>

#include "formats/bits.h"
#include "formats/etc/tables.h"
#include "util/macros.h"

static uint64_t load_block(const uint8_t *block)
{
    uint64_t bits = 0;

    for (int i = 0; i < 8; i++)
        bits = bits << 8 | block[i];
    return bits;
}

static int field(uint64_t bits, int high, int low)
{
    return (int)(bits >> low & ((1u << (high - low + 1)) - 1));
}

static uint8_t clamp_byte(int value)
{
    return TSR_CLAMP(value, 0, 255);
}

/* The four colours of each half of a block. */
struct paints {
    uint8_t colors[2][4][3];
    bool flipped;
};

static void paint(uint8_t color[3], const int base[3], unsigned bits, int offset)
{
    for (int c = 0; c < 3; c++)
        color[c] = clamp_byte((int)tsr_repeat_bits(base[c], bits, 8) + offset);
}

static int second_base(uint64_t bits, int c)
{
    return field(bits, 63 - 8 * c, 59 - 8 * c) +
           tsr_sign_extend(field(bits, 58 - 8 * c, 56 - 8 * c), 3);
}

static bool overflows(uint64_t bits, int c)
{
    return second_base(bits, c) < 0 || second_base(bits, c) > 31;
}

static struct paints paint_halves(uint64_t bits, bool differential, bool opaque)
{
    struct paints paints = { .flipped = field(bits, 32, 32) };
    int bases[2][3];

    for (int c = 0; c < 3; c++) {
        bases[0][c] = field(bits, 63 - 8 * c, (differential ? 59 : 60) - 8 * c);
        bases[1][c] = differential ? second_base(bits, c) : field(bits, 59 - 8 * c, 56 - 8 * c);
    }
    for (int half = 0; half < 2; half++) {
        int table = field(bits, 39 - 3 * half, 37 - 3 * half);

        for (int index = 0; index < 4; index++) {
            int modifier = opaque || index % 2 ? tsr_etc_modifiers[index % 2][table] : 0;

            paint(paints.colors[half][index], bases[half], differential ? 5 : 4,
                  index < 2 ? modifier : -modifier);
        }
    }
    return paints;
}

static struct paints paint_t(uint64_t bits)
{
    int first[3] = { field(bits, 60, 59) << 2 | field(bits, 57, 56), field(bits, 55, 52),
                     field(bits, 51, 48) };
    int second[3] = { field(bits, 47, 44), field(bits, 43, 40), field(bits, 39, 36) };
    int distance = tsr_etc_distances[field(bits, 35, 34) << 1 | field(bits, 32, 32)];
    struct paints paints = { 0 };

    for (int half = 0; half < 2; half++) {
        paint(paints.colors[half][0], first, 4, 0);
        paint(paints.colors[half][1], second, 4, distance);
        paint(paints.colors[half][2], second, 4, 0);
        paint(paints.colors[half][3], second, 4, -distance);
    }
    return paints;
}

static struct paints paint_h(uint64_t bits)
{
    int first[3] = { field(bits, 62, 59), field(bits, 58, 56) << 1 | field(bits, 52, 52),
                     field(bits, 51, 51) << 3 | field(bits, 49, 47) };
    int second[3] = { field(bits, 46, 43), field(bits, 42, 39), field(bits, 38, 35) };
    bool ordered = (first[0] << 8 | first[1] << 4 | first[2]) >= field(bits, 46, 35);
    int distance = tsr_etc_distances[field(bits, 34, 34) << 2 | field(bits, 32, 32) << 1 | ordered];
    struct paints paints = { 0 };

    for (int half = 0; half < 2; half++)
        for (int index = 0; index < 4; index++)
            paint(paints.colors[half][index], index < 2 ? first : second, 4,
                  index % 2 ? -distance : distance);
    return paints;
}

static void apply_paints(union tsr_block_texels *texels, uint64_t bits, struct paints paints,
                         bool opaque)
{
    for (int i = 0; i < 16; i++) {
        int x = i / 4, y = i % 4, index = field(bits, 16 + i, 16 + i) << 1 | field(bits, i, i);
        uint8_t *texel = texels->rgba8[4 * y + x];

        memcpy(texel, paints.colors[(paints.flipped ? y : x) / 2][index], 3);
        texel[3] = 255;
        if (!opaque && index == 2)
            memset(texel, 0, 4);
    }
}

static void decode_planar(union tsr_block_texels *texels, uint64_t bits)
{
    int origin[3] = { field(bits, 62, 57), field(bits, 56, 56) << 6 | field(bits, 54, 49),
                      field(bits, 48, 48) << 5 | field(bits, 44, 43) << 3 | field(bits, 41, 39) };
    int horizontal[3] = { field(bits, 38, 34) << 1 | field(bits, 32, 32), field(bits, 31, 25),
                          field(bits, 24, 19) };
    int vertical[3] = { field(bits, 18, 13), field(bits, 12, 6), field(bits, 5, 0) };

    memset(texels->rgba8, 255, sizeof texels->rgba8);
    for (int c = 0; c < 3; c++) {
        unsigned width = c == 1 ? 7 : 6;
        int o = (int)tsr_repeat_bits(origin[c], width, 8);
        int h = (int)tsr_repeat_bits(horizontal[c], width, 8);
        int v = (int)tsr_repeat_bits(vertical[c], width, 8);

        for (int i = 0; i < 16; i++)
            texels->rgba8[i][c] = clamp_byte((i % 4 * (h - o) + i / 4 * (v - o) + 4 * o + 2) >> 2);
    }
}

static void decode_colors(union tsr_block_texels *texels, const uint8_t *block, bool punch_through)
{
    uint64_t bits = load_block(block);
    bool flag = field(bits, 33, 33), opaque = flag || !punch_through;

    if (!flag && !punch_through)
        apply_paints(texels, bits, paint_halves(bits, false, opaque), opaque);
    else if (overflows(bits, 0))
        apply_paints(texels, bits, paint_t(bits), opaque);
    else if (overflows(bits, 1))
        apply_paints(texels, bits, paint_h(bits), opaque);
    else if (overflows(bits, 2))
        decode_planar(texels, bits);
    else
        apply_paints(texels, bits, paint_halves(bits, true, opaque), opaque);
}

/* Of texel `i`, counted row by row. */
static int eac_modifier(uint64_t bits, int i)
{
    int top = 47 - 3 * (i % 4 * 4 + i / 4);

    return tsr_eac_modifier(field(bits, 51, 48), field(bits, top, top - 2));
}

static void decode_eac11(uint16_t *values, size_t stride, const uint8_t *block, bool is_signed)
{
    uint64_t bits = load_block(block);
    int multiplier = TSR_MAX(8 * field(bits, 55, 52), 1);
    int base = is_signed ? 8 * TSR_MAX(tsr_sign_extend(block[0], 8), -127) : 8 * block[0] + 4;

    for (int i = 0; i < 16; i++) {
        int value = base + multiplier * eac_modifier(bits, i);
        int magnitude = (int)tsr_repeat_bits(TSR_MIN(abs(value), 1023), 10, 15);

        if (is_signed)
            values[i * stride] = (uint16_t)(value < 0 ? -magnitude : magnitude);
        else
            values[i * stride] = tsr_repeat_bits(TSR_CLAMP(value, 0, 2047), 11, 16);
    }
}

void tsr_reference_etc2_rgb(union tsr_block_texels *texels, const uint8_t *block)
{
    decode_colors(texels, block, false);
}

void tsr_reference_etc2_rgba1(union tsr_block_texels *texels, const uint8_t *block)
{
    decode_colors(texels, block, true);
}

void tsr_reference_etc2_rgba(union tsr_block_texels *texels, const uint8_t *block)
{
    uint64_t bits = load_block(block);

    decode_colors(texels, block + 8, false);
    for (int i = 0; i < 16; i++)
        texels->rgba8[i][3] = clamp_byte(block[0] + field(bits, 55, 52) * eac_modifier(bits, i));
}

void tsr_reference_eac_r_unorm(union tsr_block_texels *texels, const uint8_t *block)
{
    decode_eac11(texels->channels16, 1, block, false);
}

void tsr_reference_eac_r_snorm(union tsr_block_texels *texels, const uint8_t *block)
{
    decode_eac11(texels->channels16, 1, block, true);
}

void tsr_reference_eac_rg_unorm(union tsr_block_texels *texels, const uint8_t *block)
{
    decode_eac11(texels->channels16, 2, block, false);
    decode_eac11(texels->channels16 + 1, 2, block + 8, false);
}

void tsr_reference_eac_rg_snorm(union tsr_block_texels *texels, const uint8_t *block)
{
    decode_eac11(texels->channels16, 2, block, true);
    decode_eac11(texels->channels16 + 1, 2, block + 8, true);
}
