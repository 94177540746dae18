/* Encodes BC7. Each effort has a list of modes to try, and a block keeps the best. */
#include "formats/encode/bptc.h"

/*
 * Which blocks a mode is tried on. The modes without alpha can only be for opaque ones, and a flat
 * block deserves mode 5, which has no P-bit to tie its channels together.
 */
enum blocks { OPAQUE = 1, TRANSLUCENT = 2, ALL = OPAQUE | TRANSLUCENT, FLAT = 4 };

struct attempt {
    uint8_t blocks, mode;
    uint8_t variants; /* how many of the best partitions, or of the rotations and selections */
};

static const struct strategy {
    struct search search;
    int partitions;  /* to choose among; the first 16 are straight edges */
    float tolerance; /* the error up to which a block is not split into subsets */
    struct attempt attempts[8];
} strategies[TSR_EFFORT_COUNT] = {
    { { 1, 1 }, 0, 0, { { ALL, 6, 1 }, { TRANSLUCENT | FLAT, 5, 1 } } },
    { { 1, 1 },
      16,
      768,
      { { ALL, 6, 1 }, { OPAQUE, 1, 1 }, { TRANSLUCENT | FLAT, 5, 1 }, { TRANSLUCENT, 7, 1 } } },
    { { 3, 2 },
      64,
      0,
      { { ALL, 6, 1 },
        { OPAQUE, 1, 4 },
        { OPAQUE, 3, 4 },
        { ALL, 5, 4 },
        { ALL, 4, 8 },
        { TRANSLUCENT, 7, 4 },
        { OPAQUE, 0, 2 },
        { OPAQUE, 2, 2 } } },
};

struct encoder {
    struct bptc_block best;
    vi32 kind; /* enum blocks */
    vi32 ranked[MOST_RANKED];
    const struct texels *texels;
    const struct strategy *strategy;
    const struct tsr_bc7_mode *ranked_for;
};

/* Of colour and of alpha; the second is 0 if they share their indices. */
static void find_index_bits(int bits[2], const struct tsr_bc7_mode *mode, int selection)
{
    bits[selection] = mode->index_bits;
    bits[!selection] = mode->second_index_bits;
}

static void fit_own_alpha(struct bptc_block *block, const struct line_problem *colors,
                          unsigned bits, int index_bits)
{
    struct line_problem problem = *colors;
    struct line line;

    problem.channels[0] = colors->channels[3];
    problem.channel_count = 1;
    problem.steps = (1 << index_bits) - 1;
    problem.grids[0] = byte_grid(bits, false);
    tsr_fit_line(&line, &problem);
    block->codes[0][3] = line.codes[0][0];
    block->codes[1][3] = line.codes[1][0];
    memcpy(block->indices[1], line.indices, sizeof line.indices);
    block->error += line.error;
}

static void try_variant(struct encoder *encoder, int number, int variant, vmask lanes)
{
    const struct tsr_bc7_mode *mode = &tsr_bc7_modes[number];
    int rotation = mode->rotation_bits ? variant % 4 : 0,
        selection = mode->selection_bits ? variant / 4 : 0;
    int index_bits[2];

    find_index_bits(index_bits, mode, selection);

    enum p_bits p_bits = mode->shared_p_bits     ? SHARED_P_BIT
                         : mode->endpoint_p_bits ? OWN_P_BITS
                                                 : NO_P_BITS;
    struct grid grid = byte_grid(mode->color_bits, p_bits != NO_P_BITS);
    struct line_problem problem = {
        .needs_p_set = (encoder->kind & (mode->alpha_bits ? OPAQUE : 0)) != 0,
        .channel_count = mode->alpha_bits && !index_bits[1] ? 4 : 3,
        .steps = (1 << index_bits[0]) - 1,
        .in_64ths = true,
        .p_bits = p_bits,
        .grids = { grid, grid, grid, grid },
        .search = encoder->strategy->search,
    };
    struct bptc_block block;

    for (int c = 0, swapped = (rotation + 3) % 4; c < 4; c++)
        problem.channels[c] = encoder->texels->channels[c == 3 ? swapped : c == swapped ? 3 : c];
    tsr_fit_subsets(&block, &problem, number, mode->subsets,
                    mode->subsets > 1 ? encoder->ranked[variant] : vi32_splat(0));
    block.rotation = vi32_splat(rotation);
    block.selection = vi32_splat(selection);
    if (index_bits[1])
        fit_own_alpha(&block, &problem, mode->alpha_bits, index_bits[1]);
    copy_lanes(&encoder->best, &block, sizeof block, lanes & (block.error < encoder->best.error));
}

static void try_mode(struct encoder *encoder, struct attempt attempt)
{
    const struct tsr_bc7_mode *mode = &tsr_bc7_modes[attempt.mode],
                              *ranked_for = encoder->ranked_for;
    float tolerance = 0.5f + (mode->subsets > 1 ? encoder->strategy->tolerance : 0);
    vmask lanes = ((encoder->kind & attempt.blocks) != 0) & (encoder->best.error > tolerance);

    if (!vmask_any(lanes))
        return;
    /* Modes with the same partitions ask for equally many of them. */
    if (mode->subsets > 1 && !(ranked_for && ranked_for->subsets == mode->subsets &&
                               ranked_for->partition_bits == mode->partition_bits)) {
        tsr_rank_partitions(encoder->ranked, attempt.variants, encoder->texels, mode->subsets,
                            TSR_MIN(1 << mode->partition_bits, encoder->strategy->partitions));
        encoder->ranked_for = mode;
    }
    for (int variant = 0; variant < attempt.variants; variant++)
        try_variant(encoder, attempt.mode, variant, lanes);
}

static void write_block(vu32 words[4], const struct bptc_block *block, int lane)
{
    int number = block->mode[lane], selection = block->selection[lane], index_bits[2];
    const struct tsr_bc7_mode *mode = &tsr_bc7_modes[number];
    struct bit_writer writer = { 1u << number, number + 1 };
    struct bptc_lane fields;

    find_index_bits(index_bits, mode, selection);
    tsr_extract_lane(&fields, block, lane, mode->subsets, index_bits);
    write_bits(&writer, block->partition[lane] | block->rotation[lane] | selection << 2,
               mode->partition_bits + mode->rotation_bits + mode->selection_bits);
    for (int c = 0; c < (mode->alpha_bits ? 4 : 3); c++) {
        unsigned bits = c < 3 ? mode->color_bits : mode->alpha_bits;
        uint64_t codes = 0;

        for (int e = 0; e < 2 * mode->subsets; e++)
            codes |= (uint64_t)fields.codes[e][c] << e * bits;
        write_bits(&writer, codes, 2 * mode->subsets * bits);
    }
    for (int e = 0; e < 2 * mode->subsets; e += 1 + mode->shared_p_bits)
        write_bits(&writer, fields.p[e], mode->endpoint_p_bits | mode->shared_p_bits);
    write_bits(&writer, fields.indices[selection], 16 * mode->index_bits - mode->subsets);
    if (mode->second_index_bits)
        write_bits(&writer, fields.indices[!selection], 16 * mode->second_index_bits - 1);
    store_lane(words, lane, &writer);
}

static vi32 classify(const struct texels *texels)
{
    vmask is_opaque = texels_below(texels->channels[3], 255) == 0, is_flat = vi32_splat(-1);

    for (int c = 0; c < 3 && vmask_any(is_flat); c++)
        for (int i = 1; i < 16; i++)
            is_flat &= texels->channels[c][i] == texels->channels[c][0];
    return vi32_select(is_opaque, vi32_splat(OPAQUE), vi32_splat(TRANSLUCENT)) | (is_flat & FLAT);
}

void tsr_encode_bc7(vu32 words[4], struct texels *texels, enum tsr_format format,
                    enum tsr_effort effort)
{
    const struct strategy *strategy = &strategies[effort];
    struct encoder encoder;

    (void)format;
    clear_vectors(&encoder.best, sizeof encoder.best);
    encoder.best.error = vf32_splat(NO_FIT);
    encoder.kind = classify(texels);
    encoder.texels = texels;
    encoder.strategy = strategy;
    encoder.ranked_for = NULL;
    for (size_t i = 0; i < TSR_COUNT(strategy->attempts) && strategy->attempts[i].blocks; i++)
        try_mode(&encoder, strategy->attempts[i]);
    for (int lane = 0; lane < TSR_LANES; lane++)
        write_block(words, &encoder.best, lane);
}
