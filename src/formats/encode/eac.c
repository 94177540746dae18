/* Encodes EAC: ETC2's alpha, and the 11-bit formats. It scales each table to the block's range. */
#include "formats/encode/batch.h"

#include "formats/etc/tables.h"

/* A value is origin + unit * (base + multiplier * modifier), held between lowest and highest. */
struct scale {
    float origin, unit, lowest, highest;
    float lowest_base, highest_base, lowest_multiplier; /* a multiplier of 0 stands for 1 / 8 */
};

static const struct scale alpha_scale = { 0, 1, 0, 255, 0, 255, 1 };
static const struct scale unsigned_scale = { 4, 8, 0, 2047, 0, 255, 0 };
static const struct scale signed_scale = { 0, 8, -1023, 1023, -127, 127, 0 };

/* Table 13 has the modifier 0, which flat blocks need. */
static const struct strategy {
    uint16_t tables;
    int reach; /* how far from their first guesses the multiplier and the base are tried */
} strategies[TSR_EFFORT_COUNT] = {
    { 1 << 0 | 1 << 7 | 1 << 13 | 1 << 15, 0 },
    { 0xffff, 0 },
    { 0xffff, 1 },
};

struct choice {
    vf32 base, multiplier, error;
    vi32 table;
    vf32 palette[8];
};

static void try_choice(struct choice *best, const vf32 values[16], const struct scale *scale,
                       int table, vf32 base, vf32 multiplier)
{
    struct choice choice = { .base = base, .multiplier = multiplier, .table = vi32_splat(table) };
    vf32 step = vf32_max(multiplier * scale->unit, vf32_splat(1)),
         centre = base * scale->unit + scale->origin;

    TSR_UNROLL
    for (int k = 0; k < 8; k++)
        choice.palette[k] = vf32_clamp(centre + step * (float)tsr_eac_modifier(table, k),
                                       scale->lowest, scale->highest);
    for (int i = 0; i < 16; i++) {
        vf32 nearest = square(values[i] - choice.palette[0]);

        TSR_UNROLL
        for (int k = 1; k < 8; k++)
            nearest = vf32_min(nearest, square(values[i] - choice.palette[k]));
        choice.error += nearest;
    }
    copy_lanes(best, &choice, sizeof choice, choice.error < best->error);
}

static void try_table(struct choice *best, const vf32 values[16], const struct scale *scale,
                      int table, const vf32 range[2], int reach)
{
    float span = (float)(2 * tsr_eac_modifiers[3][table] + 1) * scale->unit;
    vf32 guess = vf32_round((range[1] - range[0]) * (1 / span));

    for (int m = -reach; m <= reach; m++) {
        vf32 multiplier = vf32_clamp(guess + (float)m, scale->lowest_multiplier, 15);
        /* The modifiers are symmetric about -1 / 2. */
        vf32 centre =
            (range[0] + range[1] + vf32_max(multiplier * scale->unit, vf32_splat(1))) * 0.5f;
        vf32 base = vf32_round((centre - scale->origin) * (1 / scale->unit));

        for (int b = -reach; b <= reach; b++)
            try_choice(best, values, scale, table,
                       vf32_clamp(base + (float)b, scale->lowest_base, scale->highest_base),
                       multiplier);
    }
}

static void encode_channel(vu32 words[2], const vf32 values[16], const struct scale *scale,
                           enum tsr_effort effort)
{
    struct choice best = { .error = vf32_splat(NO_FIT) };
    vf32 range[2] = { values[0], values[0] };
    vu32 halves[2] = { 0 };

    for (int i = 1; i < 16; i++) {
        range[0] = vf32_min(range[0], values[i]);
        range[1] = vf32_max(range[1], values[i]);
    }
    for (int table = 0; table < 16 && vmask_any(best.error > 0); table++)
        if (strategies[effort].tables >> table & 1)
            try_table(&best, values, scale, table, range, strategies[effort].reach);

    /* The block is big-endian, and its indices run down the columns. */
    for (int n = 0; n < 16; n++) {
        vf32 nearest = vf32_splat(NO_FIT);
        vu32 index = { 0 };

        TSR_UNROLL
        for (int k = 0; k < 8; k++)
            index =
                vu32_select(improves(&nearest, square(values[n % 4 * 4 + n / 4] - best.palette[k])),
                            vu32_splat(k), index);
        halves[n / 8] = halves[n / 8] << 3 | index;
    }
    words[0] = vu32_swap_bytes((vu32)vi32_round(best.base) << 24 |
                               (vu32)vi32_round(best.multiplier) << 20 | (vu32)best.table << 16 |
                               halves[0] >> 8);
    words[1] = vu32_swap_bytes(halves[0] << 24 | halves[1]);
}

void tsr_encode_eac_alpha(vu32 words[2], const vf32 values[16], enum tsr_effort effort)
{
    encode_channel(words, values, &alpha_scale, effort);
}

void tsr_encode_eac11(vu32 words[4], struct texels *texels, enum tsr_format format,
                      enum tsr_effort effort)
{
    const struct tsr_format_info *info = tsr_format_info(format);
    bool is_signed = info->type == TSR_CHANNEL_SNORM;

    for (int c = 0; c < info->channels; c++) {
        for (int i = 0; i < 16; i++)
            texels->channels[c][i] *= is_signed ? 1023.0f / 32767 : 2047.0f / 65535;
        encode_channel(words + 2 * c, texels->channels[c],
                       is_signed ? &signed_scale : &unsigned_scale, effort);
    }
}
