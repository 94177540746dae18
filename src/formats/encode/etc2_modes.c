/*
 * Encodes the planar, T and H modes of ETC2. A block announces each by a differential colour that
 * overflows: in blue, red and green respectively, with none overflowing before it.
 */
#include "formats/encode/etc.h"

#include "formats/etc/tables.h"

/* Sets the free bits 7, 6, 5 and 2 of a channel's byte so that base plus delta leaves 0..31. */
static vu32 overflow(vu32 high, int channel)
{
    int shift = 24 - 8 * channel;
    vmask upwards = (vi32)((high >> (shift + 3) & 3) + (high >> shift & 3)) >= 4;

    return high | vu32_select(upwards, vu32_splat(0xe0), vu32_splat(0x04)) << shift;
}

/* Sets its free top bit to the delta's sign, which keeps the sum within range. */
static vu32 stay_in_range(vu32 high, int channel)
{
    return high | (high << 5 & 0x80u << (24 - 8 * channel));
}

/* Least squares for one channel: the codes at the origin, to the right and below. Returns the
 * error. */
static vf32 fit_plane(vu32 codes[3], const vf32 values[16], unsigned bits)
{
    vf32 sum = { 0 }, by_x = { 0 }, by_y = { 0 }, error = { 0 }, corners[3];

    for (int i = 0; i < 16; i++) {
        int x = i % 4, y = i / 4;

        sum += values[i];
        by_x += values[i] * ((float)x - 1.5f);
        by_y += values[i] * ((float)y - 1.5f);
    }
    corners[0] = sum * (1.0f / 16) - (by_x + by_y) * (1.5f / 20);
    corners[1] = corners[0] + by_x * (4.0f / 20);
    corners[2] = corners[0] + by_y * (4.0f / 20);
    for (int k = 0; k < 3; k++) {
        vf32 code = nearest_code(corners[k], bits);

        codes[k] = (vu32)vi32_round(code);
        corners[k] = widen_code(code, bits);
    }
    for (int i = 0; i < 16; i++) {
        int x = i % 4, y = i / 4;
        vf32 quarters =
            (corners[1] - corners[0]) * (float)x + (corners[2] - corners[0]) * (float)y + 2;

        error += square(vf32_clamp(corners[0] + vf32_floor(quarters * 0.25f), 0, 255) - values[i]);
    }
    return error;
}

struct short_block tsr_etc_fit_planar(const struct texels *texels)
{
    vu32 r[3], g[3], b[3];
    vf32 error = fit_plane(r, texels->channels[0], 6) + fit_plane(g, texels->channels[1], 7) +
                 fit_plane(b, texels->channels[2], 6);
    vu32 high = r[0] << 25 | g[0] >> 6 << 24 | (g[0] & 63) << 17 | b[0] >> 5 << 16 |
                (b[0] >> 3 & 3) << 11 | (b[0] & 7) << 7 | r[1] >> 1 << 2 | ETC_DIFFERENTIAL_BIT |
                (r[1] & 1);

    return (struct short_block){
        { overflow(stay_in_range(stay_in_range(high, 0), 1), 2),
          g[1] << 25 | b[1] << 19 | r[2] << 13 | g[2] << 6 | b[2] },
        error,
    };
}

/* A colour of four bits a channel. */
struct color {
    vu32 packed;
    vf32 values[3];
};

/* The paints of a candidate, whose indices are worked out only if it wins. */
struct candidate {
    struct paints paints;
    vu32 high;
    vf32 error;
};

static void try_candidate(struct candidate *best, struct candidate *candidate,
                          const struct etc_problem *problem)
{
    candidate->error = tsr_etc_apply_paints(NULL, problem, &candidate->paints, ALL_TEXELS);
    copy_lanes(best, candidate, sizeof *best, candidate->error < best->error);
}

static void try_t(struct candidate *best, const struct etc_problem *problem,
                  const struct color *single, const struct color *spread, unsigned index)
{
    vf32 distance = vf32_splat(tsr_etc_distances[index]);
    struct candidate candidate = {
        .high =
            overflow(single->packed >> 10 << 27 | (single->packed & 0x3ff) << 16 |
                         spread->packed << 4 | index >> 1 << 2 | ETC_DIFFERENTIAL_BIT | (index & 1),
                     0),
    };

    set_paint(&candidate.paints, 0, single->values, vf32_splat(0));
    for (int k = 1; k < 4; k++)
        set_paint(&candidate.paints, k, spread->values, distance * (float)(2 - k));
    try_candidate(best, &candidate, problem);
}

/* The order of the colours is the distance's lowest bit, so equal ones have only the odd ones. */
static void try_h(struct candidate *best, const struct etc_problem *problem,
                  const struct color colors[2], unsigned index)
{
    vmask swap = (colors[0].packed >= colors[1].packed) ^ -(int)(index & 1);
    struct color first = colors[0], second = colors[1];

    copy_lanes(&first, &colors[1], sizeof first, swap);
    copy_lanes(&second, &colors[0], sizeof second, swap);

    vf32 distance =
        vf32_select(first.packed >= second.packed, vf32_splat(tsr_etc_distances[index | 1]),
                    vf32_splat(tsr_etc_distances[index & 6]));
    vu32 high = first.packed >> 5 << 24 | (first.packed >> 3 & 3) << 19 | (first.packed & 7) << 15 |
                second.packed << 3 | (index & 4) | ETC_DIFFERENTIAL_BIT | (index >> 1 & 1);
    struct candidate candidate = { .high = overflow(stay_in_range(high, 0), 1) };

    for (int k = 0; k < 4; k++)
        set_paint(&candidate.paints, k, k < 2 ? first.values : second.values,
                  k % 2 ? -distance : distance);
    try_candidate(best, &candidate, problem);
}

/*
 * Both modes have two colours and spread them along grey. A line with one step finds two clusters.
 */
struct short_block tsr_etc_fit_t_or_h(const struct etc_problem *problem)
{
    const struct texels *texels = problem->texels;
    struct line_problem clusters = {
        .members = vu32_splat(ALL_TEXELS),
        .channels = { texels->channels[0], texels->channels[1], texels->channels[2] },
        .channel_count = 3,
        .steps = 1,
        .grids = { byte_grid(4, false), byte_grid(4, false), byte_grid(4, false) },
        .search = { 1, 2 },
    };
    struct candidate best = { .error = vf32_splat(NO_FIT) };
    struct color colors[2];
    struct line line;
    vu32 indices = { 0 };

    tsr_fit_line(&line, &clusters);
    for (int e = 0; e < 2; e++) {
        colors[e].packed = (vu32)(line.codes[e][0] << 8 | line.codes[e][1] << 4 | line.codes[e][2]);
        for (int c = 0; c < 3; c++)
            colors[e].values[c] = vf32_from_i32(line.codes[e][c] * 17);
    }
    for (unsigned index = 0; index < 8; index += problem->effort == TSR_EFFORT_BEST ? 1 : 2) {
        try_t(&best, problem, &colors[0], &colors[1], index);
        try_t(&best, problem, &colors[1], &colors[0], index);
        try_h(&best, problem, colors, index);
    }
    tsr_etc_apply_paints(&indices, problem, &best.paints, ALL_TEXELS);
    return (struct short_block){ { best.high, indices }, best.error };
}
