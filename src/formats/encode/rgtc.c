/* Encodes BC4 and BC5. */
#include "formats/encode/line.h"

static const struct search searches[TSR_EFFORT_COUNT] = { { 1, 1 }, { 3, 2 }, { MOST_STARTS, 3 } };

/* With five steps, the texels outside the members take the lowest value or the highest. */
static struct short_block fit_values(const struct line_problem *problem)
{
    const struct grid *grid = &problem->grids[0];
    struct line line;
    vu32 halves[2] = { 0 };

    tsr_fit_line(&line, problem);

    /* The order of the endpoints selects the mode. Equal ones have every texel at position 0. */
    vi32 first = line.codes[0][0], second = line.codes[1][0];
    vmask swap = problem->steps == 7 ? first < second : first > second;

    for (int i = 0; i < 16; i++) {
        vi32 position = line_index(&line, i),
             along = vi32_select(swap, problem->steps - position, position);
        vi32 index = vi32_select(along == problem->steps, vi32_splat(1), along - (along > 0));

        if (problem->steps == 5) {
            vf32 below = problem->channels[0][i] - grid->lowest,
                 above = grid->highest - problem->channels[0][i];
            vmask is_member = has_texel(problem->members, i);

            index = vi32_select(is_member, index, 6 - (above < below));
            line.error += masked(square(vf32_min(below, above)), ~is_member);
        }
        halves[i / 8] |= (vu32)index << i % 8 * 3;
    }

    vu32 ends = (vu32)((vi32_select(swap, second, first) & 0xff) |
                       (vi32_select(swap, first, second) & 0xff) << 8);

    return (struct short_block){ { ends | halves[0] << 16, halves[0] >> 16 | halves[1] << 8 },
                                 line.error };
}

void tsr_encode_bc4_channel(vu32 words[2], const vf32 values[16], bool is_signed,
                            enum tsr_effort effort)
{
    enum { NEAR_THE_END = 6 };
    struct grid grid = { is_signed ? -127 : 0, is_signed ? 127 : 255, .scale = 1, .inverse = 1 };
    struct line_problem problem = {
        .members = vu32_splat(ALL_TEXELS),
        .channels = { values },
        .channel_count = 1,
        .steps = 7,
        .grids = { grid },
        .search = searches[effort],
    };
    struct short_block best = fit_values(&problem);

    problem.steps = 5;
    problem.members = texels_below(values, grid.highest - NEAR_THE_END) &
                      ~texels_below(values, grid.lowest + NEAR_THE_END);

    /* Five steps seldom win without texels at the ends, or where seven leave next to no error. */
    vmask tries_five =
        (best.error > 1) & ((problem.members != ALL_TEXELS) | -(effort == TSR_EFFORT_BEST));

    if (vmask_any(tries_five)) {
        struct short_block five = fit_values(&problem);

        copy_lanes(&best, &five, sizeof best, tries_five & (five.error < best.error));
    }
    words[0] = best.words[0];
    words[1] = best.words[1];
}

void tsr_encode_rgtc(vu32 words[4], struct texels *texels, enum tsr_format format,
                     enum tsr_effort effort)
{
    const struct tsr_format_info *info = tsr_format_info(format);

    for (int c = 0; c < info->channels; c++) {
        for (int i = 0; i < 16; i++)
            texels->channels[c][i] = vf32_max(texels->channels[c][i], vf32_splat(-127));
        tsr_encode_bc4_channel(words + 2 * c, texels->channels[c], info->type == TSR_CHANNEL_SNORM,
                               effort);
    }
}
