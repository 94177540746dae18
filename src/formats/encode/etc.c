/* Encodes ETC1 and ETC2: the modes with a base colour for each half, and the choice among all. */
#include "formats/encode/etc.h"

#include "formats/etc/tables.h"

/* By the flip bit. */
static const uint16_t halves[2][2] = { { 0x3333, 0xcccc }, { 0x00ff, 0xff00 } };

TSR_ALWAYS_INLINE vf32 apply_paints(vu32 *indices, const struct etc_problem *problem,
                                    const struct paints *paints, unsigned set)
{
    vf32 total = { 0 }, penalty = masked(vf32_splat(NO_FIT), problem->has_holes);

    for (; set; set &= set - 1) {
        int i = __builtin_ctz(set);
        vmask is_hole = has_texel(problem->holes, i);
        vf32 nearest = vf32_splat(NO_FIT);
        vu32 bits = { 0 };

        TSR_UNROLL
        for (int k = 0; k < 4; k++) {
            vf32 distance = square(problem->texels->channels[0][i] - paints->colors[k][0]) +
                            square(problem->texels->channels[1][i] - paints->colors[k][1]) +
                            square(problem->texels->channels[2][i] - paints->colors[k][2]);

            bits =
                vu32_select(improves(&nearest, k == ETC_HOLE_INDEX ? distance + penalty : distance),
                            vu32_splat(k / 2 << 16 | k % 2), bits);
        }
        total += masked(nearest, ~is_hole);
        if (indices)
            *indices |= vu32_select(is_hole, vu32_splat(1 << 16), bits) << (i % 4 * 4 + i / 4);
    }
    return total;
}

vf32 tsr_etc_apply_paints(vu32 *indices, const struct etc_problem *problem,
                          const struct paints *paints, unsigned set)
{
    return indices ? apply_paints(indices, problem, paints, set)
                   : apply_paints(NULL, problem, paints, set);
}

/* One half of a block, and the codes that its base may have. */
struct half_problem {
    vf32 mean[3], lowest[3], highest[3];
    vmask is_differential;
    const struct etc_problem *block;
    unsigned set;
};

struct half {
    vf32 codes[3], modifiers[2], error;
    vu32 table, indices;
};

static vf32 base_code(const struct half_problem *problem, int c, vf32 value)
{
    vf32 code =
        vf32_select(problem->is_differential, nearest_code(value, 5), nearest_code(value, 4));

    return vf32_min(vf32_max(code, problem->lowest[c]), problem->highest[c]);
}

static void use_table(struct half *half, const struct half_problem *problem, vu32 table)
{
    half->table = table;
    for (int i = 0; i < 2; i++)
        half->modifiers[i] = vf32_from_i32(
            (vi32)vu8_shuffle(vu8_load_repeated(tsr_etc_modifiers[i]), (vu8)(table | 0x80808000)));
    half->modifiers[0] = masked(half->modifiers[0], ~problem->block->has_holes);
}

static vf32 paint_half(vu32 *indices, const struct half *half, const struct half_problem *problem)
{
    struct paints paints;
    vf32 base[3];

    for (int c = 0; c < 3; c++)
        base[c] = vf32_select(problem->is_differential, widen_code(half->codes[c], 5),
                              widen_code(half->codes[c], 4));
    for (int k = 0; k < 4; k++)
        set_paint(&paints, k, base, k < 2 ? half->modifiers[k] : -half->modifiers[k % 2]);
    return tsr_etc_apply_paints(indices, problem->block, &paints, problem->set);
}

/* Tries the mean, less `shift` in every channel, with a table. */
static void try_half(struct half *best, const struct half_problem *problem, vf32 shift, vu32 table)
{
    struct half half = { 0 };

    for (int c = 0; c < 3; c++)
        half.codes[c] = base_code(problem, c, problem->mean[c] - shift);
    use_table(&half, problem, table);
    half.error = paint_half(NULL, &half, problem);
    copy_lanes(best, &half, sizeof half, half.error < best->error);
}

/* The base is best off the texels' mean by the mean of the modifiers that they take. */
static vf32 mean_modifier(const struct half *half, const struct half_problem *problem)
{
    vu32 indices = { 0 };
    vf32 sum = { 0 };

    paint_half(&indices, half, problem);
    for (unsigned set = problem->set; set; set &= set - 1) {
        int i = __builtin_ctz(set), bit = i % 4 * 4 + i / 4;
        vf32 modifier =
            vf32_select(has_texel(indices, bit), half->modifiers[1], half->modifiers[0]);

        sum += vf32_select(has_texel(indices, 16 + bit), -modifier, modifier);
    }
    return sum * 0.125f;
}

static struct half fit_half(const struct half_problem *problem)
{
    enum tsr_effort effort = problem->block->effort;
    struct half best = { .error = vf32_splat(NO_FIT) };

    for (int table = 0; table < 8; table++) {
        struct half own = { .error = vf32_splat(NO_FIT) };

        try_half(&own, problem, vf32_splat(0), vu32_splat(table));
        for (int round = 0; effort == TSR_EFFORT_BEST && round < 2; round++)
            try_half(&own, problem, mean_modifier(&own, problem), own.table);
        copy_lanes(&best, &own, sizeof own, own.error < best.error);
    }
    if (effort != TSR_EFFORT_FAST)
        try_half(&best, problem, mean_modifier(&best, problem), best.table);
    /* No modifier is 0, so a flat half needs a base beside its colour. */
    for (int sign = -1; sign <= 1; sign += 2)
        try_half(&best, problem, best.modifiers[0] * (float)sign, best.table);
    paint_half(&best.indices, &best, problem);
    return best;
}

static struct half_problem describe_half(const struct etc_problem *block, unsigned set)
{
    struct half_problem problem = { .block = block, .set = set };
    vf32 count = { 0 };

    for (; set; set &= set - 1) {
        int i = __builtin_ctz(set);
        vmask is_solid = ~has_texel(block->holes, i);

        count += masked(vf32_splat(1), is_solid);
        for (int c = 0; c < 3; c++)
            problem.mean[c] += masked(block->texels->channels[c][i], is_solid);
    }
    for (int c = 0; c < 3; c++) {
        problem.mean[c] /= vf32_max(count, vf32_splat(1));
        problem.highest[c] = vf32_splat(31);
    }
    return problem;
}

/* Keeps the bases of the differential mode from `below` under `other` to `above` over it. */
static void tie_to(struct half_problem *problem, int c, vf32 other, float below, float above)
{
    problem->lowest[c] = masked(other - below, problem->is_differential);
    problem->highest[c] = vf32_select(problem->is_differential, other + above, vf32_splat(31));
}

static struct short_block fit_halves(const struct half_problem described[2], int flip,
                                     vmask is_differential)
{
    struct half_problem problems[2] = { described[0], described[1] };
    struct half fits[2];

    problems[0].is_differential = problems[1].is_differential = is_differential;
    /* Bases that are too far apart meet in the middle. */
    for (int c = 0; c < 3; c++) {
        vf32 first = nearest_code(problems[0].mean[c], 5),
             second = nearest_code(problems[1].mean[c], 5);

        tie_to(&problems[0], c, vf32_round((first + second) * 0.5f), 2, 2);
    }
    fits[0] = fit_half(&problems[0]);
    for (int c = 0; c < 3; c++)
        tie_to(&problems[1], c, fits[0].codes[c], 4, 3);
    fits[1] = fit_half(&problems[1]);

    vu32 high = fits[0].table << 5 | fits[1].table << 2 |
                ((vu32)is_differential & ETC_DIFFERENTIAL_BIT) | flip;

    for (int c = 0; c < 3; c++) {
        vi32 first = vi32_round(fits[0].codes[c]), second = vi32_round(fits[1].codes[c]);

        high |= (vu32)vi32_select(is_differential, first << 3 | ((second - first) & 7),
                                  first << 4 | second)
                << (24 - 8 * c);
    }
    return (struct short_block){ { high, fits[0].indices | fits[1].indices },
                                 fits[0].error + fits[1].error };
}

static void try_flip(struct short_block *best, const struct etc_problem *problem, int flip,
                     bool only_differential)
{
    struct half_problem described[2] = { describe_half(problem, halves[flip][0]),
                                         describe_half(problem, halves[flip][1]) };
    vmask are_close = vi32_splat(-1);

    for (int c = 0; c < 3; c++) {
        for (int i = 0; i < 2; i++)
            described[i].mean[c] =
                vf32_select((problem->holes & halves[flip][i]) == halves[flip][i],
                            described[!i].mean[c], described[i].mean[c]);
        are_close &= vf32_abs(described[1].mean[c] - described[0].mean[c]) < 32;
    }
    are_close |= -only_differential;
    keep_better(best, fit_halves(described, flip, are_close));
    if (problem->effort != TSR_EFFORT_FAST && !only_differential)
        keep_better(best, fit_halves(described, flip, ~are_close));
}

static void keep_better_solid(struct short_block *best, struct short_block candidate,
                              const struct etc_problem *problem)
{
    candidate.error += masked(vf32_splat(NO_FIT), problem->has_holes);
    keep_better(best, candidate);
}

void tsr_encode_etc2(vu32 words[4], struct texels *texels, enum tsr_format format,
                     enum tsr_effort effort)
{
    enum tsr_codec codec = tsr_format_info(format)->codec;
    bool punches_through = codec == TSR_CODEC_ETC2_RGBA1;
    vu32 holes = punches_through ? texels_below(texels->channels[3], 128) : vu32_splat(0);
    struct etc_problem problem = { holes, holes != 0, texels, effort };
    struct short_block best = { .error = vf32_splat(NO_FIT) };

    if (codec == TSR_CODEC_ETC2_RGBA) {
        tsr_encode_eac_alpha(words, texels->channels[3], effort);
        words += 2;
    }
    for (int flip = 0; flip < 2; flip++)
        try_flip(&best, &problem, flip, punches_through);
    if (format != TSR_FORMAT_ETC1)
        keep_better_solid(&best, tsr_etc_fit_planar(texels), &problem);
    if (format != TSR_FORMAT_ETC1 && effort != TSR_EFFORT_FAST)
        keep_better_solid(&best, tsr_etc_fit_t_or_h(&problem), &problem);

    /* With punch-through, the differential bit says that a block is opaque. */
    words[0] = vu32_swap_bytes(best.words[0] & ~((vu32)problem.has_holes & ETC_DIFFERENTIAL_BIT));
    words[1] = vu32_swap_bytes(best.words[1]);
}
