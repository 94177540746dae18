/*
 * Encodes BC6H. It interpolates the bits of half floats, so that is where errors are measured:
 * they are close to relative errors.
 */
#include "formats/encode/bptc.h"

#include "util/half.h"

/* Modes 3 and 30 store whole endpoints, so they fit any block. */
static const struct strategy {
    struct search search;
    int partitions, mode_count;
    uint8_t modes[14];
} strategies[TSR_EFFORT_COUNT] = {
    { { 1, 1 }, 0, 3, { 3, 11, 15 } },
    { { 1, 1 }, 1, 8, { 3, 7, 11, 15, 0, 14, 1, 30 } },
    { { 3, 2 }, 2, 14, { 3, 7, 11, 15, 0, 1, 2, 6, 10, 14, 18, 22, 26, 30 } },
};

/* Undoes the decoder's last step. A NaN becomes 0, and what is out of range the nearest value. */
static vf32 from_half(vf32 half, bool is_signed)
{
    vmask is_negative = half >= 0x8000;
    vf32 magnitude = half - masked(vf32_splat(0x8000), is_negative);
    vf32 middle = vf32_min(magnitude, vf32_splat(TSR_HALF_INFINITY - 1)) + 0.5f;
    vf32 wide = masked(middle, (magnitude > 0) & (magnitude <= TSR_HALF_INFINITY)) *
                (is_signed ? 32.0f / 31 : 64.0f / 31);

    return vf32_select(is_negative, is_signed ? -wide : vf32_splat(0), wide);
}

static struct grid float_grid(unsigned bits, bool is_signed)
{
    float highest = (float)((1 << (bits - is_signed)) - 1), scale = (float)(1 << (16 - bits));

    return (struct grid){ is_signed ? -highest : 0, highest, scale, 1 / scale,
                          is_signed ? 0x7fff : 0xffff };
}

/* The base is whichever endpoint of the first subset its anchor puts first. */
static vmask deltas_fit(const struct bptc_block *block, const struct tsr_bc6h_mode *mode)
{
    vmask swapped = (block->indices[0][0] & (mode->subsets == 2 ? 4 : 8)) != 0,
          fits = vi32_splat(-1);

    for (int c = 0; mode->has_deltas && c < 3; c++) {
        vi32 base = vi32_select(swapped, block->codes[1][c], block->codes[0][c]);
        int32_t reach = 1 << (mode->delta_bits[c] - 1);

        for (int e = 0; e < 2 * mode->subsets; e++)
            fits &= (block->codes[e][c] - base >= -reach) & (block->codes[e][c] - base < reach);
    }
    return fits;
}

static void try_mode(struct bptc_block *best, struct line_problem *problem, int number,
                     vi32 partition, bool is_signed)
{
    const struct tsr_bc6h_mode *mode = &tsr_bc6h_modes[number];
    struct bptc_block block;

    problem->steps = mode->subsets == 2 ? 7 : 15;
    for (int c = 0; c < 3; c++)
        problem->grids[c] = float_grid(mode->endpoint_bits, is_signed);
    tsr_fit_subsets(&block, problem, number, mode->subsets, partition);
    copy_lanes(best, &block, sizeof block, deltas_fit(&block, mode) & (block.error < best->error));
}

static void write_block(vu32 words[4], const struct bptc_block *block, int lane)
{
    const struct tsr_bc6h_mode *mode = &tsr_bc6h_modes[block->mode[lane]];
    const int index_bits[2] = { mode->subsets == 2 ? 3 : 4, 0 };
    struct bit_writer writer = { (unsigned)block->mode[lane], mode->first_bit };
    struct bptc_lane fields;

    tsr_extract_lane(&fields, block, lane, mode->subsets, index_bits);
    for (int e = 1; mode->has_deltas && e < 2 * mode->subsets; e++)
        for (int c = 0; c < 3; c++)
            fields.codes[e][c] -= fields.codes[0][c];
    for (int i = 0; i < mode->bit_count; i++)
        write_bits(
            &writer,
            fields.codes[mode->bits[i].endpoint][mode->bits[i].channel] >> mode->bits[i].bit & 1,
            1);
    write_bits(&writer, block->partition[lane], mode->subsets == 2 ? 5 : 0);
    write_bits(&writer, fields.indices[0], 16 * index_bits[0] - mode->subsets);
    store_lane(words, lane, &writer);
}

void tsr_encode_bc6h(vu32 words[4], struct texels *texels, enum tsr_format format,
                     enum tsr_effort effort)
{
    const struct strategy *strategy = &strategies[effort];
    bool is_signed = format == TSR_FORMAT_BC6H_SFLOAT;
    struct line_problem problem = {
        .channels = { texels->channels[0], texels->channels[1], texels->channels[2] },
        .channel_count = 3,
        .in_64ths = true,
        .search = strategy->search,
    };
    struct bptc_block best = { .error = vf32_splat(NO_FIT) };
    vi32 ranked[MOST_RANKED];

    for (int c = 0; c < 3; c++)
        for (int i = 0; i < 16; i++)
            texels->channels[c][i] = from_half(texels->channels[c][i], is_signed);
    if (strategy->partitions)
        tsr_rank_partitions(ranked, strategy->partitions, texels, 2, 32);
    for (int i = 0; i < strategy->mode_count; i++) {
        int number = strategy->modes[i];

        if (tsr_bc6h_modes[number].subsets == 1)
            try_mode(&best, &problem, number, vi32_splat(0), is_signed);
        else
            for (int rank = 0; rank < strategy->partitions; rank++)
                try_mode(&best, &problem, number, ranked[rank], is_signed);
    }
    for (int lane = 0; lane < TSR_LANES; lane++)
        write_block(words, &best, lane);
}
