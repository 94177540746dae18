#include "formats/encode/line.h"

#define TINY 1e-6f

/* The members, relative to their mean. Other texels are 0. */
struct cloud {
    vf32 points[16][4];
    vmask is_member[16];
    vf32 mean[4], count, energy;
};

/* A texel's position on the line, in steps, is its product with `slopes` plus `offset`. */
struct projection {
    vf32 slopes[4], offset;
};

/* Over the members, where w is the share of the second endpoint: w, w * w, and w * texel. */
struct sums {
    vf32 w, ww, wx[4];
};

/* The values are relative to the cloud's mean. */
struct endpoints {
    vf32 codes[2][4], values[2][4], p[2], error;
};

TSR_ALWAYS_INLINE vf32 at_least(vf32 v, float low)
{
    return vf32_max(v, vf32_splat(low));
}

TSR_ALWAYS_INLINE vf32 dot(const vf32 a[4], const vf32 b[4], int channels)
{
    vf32 sum = a[0] * b[0];

    TSR_UNROLL
    for (int c = 1; c < channels; c++)
        sum += a[c] * b[c];
    return sum;
}

TSR_ALWAYS_INLINE void centre_cloud(struct cloud *cloud, const struct line_problem *problem,
                                    int channels)
{
    vf32 totals[4] = { 0 };
    vi32 count = { 0 };

    for (int i = 0; i < 16; i++) {
        cloud->is_member[i] = has_texel(problem->members, i);
        count -= cloud->is_member[i];
        TSR_UNROLL
        for (int c = 0; c < channels; c++)
            totals[c] += masked(problem->channels[c][i], cloud->is_member[i]);
    }
    cloud->count = at_least(vf32_from_i32(count), 1);
    TSR_UNROLL
    for (int c = 0; c < channels; c++)
        cloud->mean[c] = totals[c] / cloud->count;
    for (int i = 0; i < 16; i++) {
        TSR_UNROLL
        for (int c = 0; c < channels; c++)
            cloud->points[i][c] =
                masked(problem->channels[c][i] - cloud->mean[c], cloud->is_member[i]);
    }
}

TSR_ALWAYS_INLINE void measure_scatter(vf32 scatter[4][4], const struct cloud *cloud, int channels)
{
    TSR_UNROLL
    for (int n = 0; n < channels * channels; n++)
        scatter[n / channels][n % channels] = vf32_splat(0);
    for (int i = 0; i < 16; i++) {
        TSR_UNROLL
        for (int n = 0; n < channels * channels; n++)
            if (n / channels <= n % channels)
                scatter[n / channels][n % channels] +=
                    cloud->points[i][n / channels] * cloud->points[i][n % channels];
    }
    TSR_UNROLL
    for (int n = 0; n < channels * channels; n++)
        if (n / channels > n % channels)
            scatter[n / channels][n % channels] = scatter[n % channels][n / channels];
}

/* Power iteration, from the row of the channel that varies most. Also sets the cloud's energy. */
TSR_ALWAYS_INLINE void find_axis(vf32 axis[4], struct cloud *cloud, int channels)
{
    vf32 scatter[4][4], largest = vf32_splat(-1), energy = { 0 };

    measure_scatter(scatter, cloud, channels);
    TSR_UNROLL
    for (int row = 0; row < channels; row++) {
        vmask is_larger = scatter[row][row] > largest;

        energy += scatter[row][row];
        largest = vf32_max(scatter[row][row], largest);
        TSR_UNROLL
        for (int c = 0; c < channels; c++)
            axis[c] = row ? vf32_select(is_larger, scatter[row][c], axis[c]) : scatter[0][c];
    }

    vf32 shrink = 1 / at_least(energy, TINY);

    cloud->energy = energy;
    for (int round = 0; channels > 1 && round < 2; round++) {
        vf32 previous[4];

        TSR_UNROLL
        for (int c = 0; c < channels; c++)
            previous[c] = axis[c] * shrink;
        TSR_UNROLL
        for (int c = 0; c < channels; c++)
            axis[c] = dot(scatter[c], previous, channels);
    }
}

/* Also stores the indices, unless that is NULL. */
TSR_ALWAYS_INLINE struct sums choose_points(vu32 indices[2], const struct cloud *cloud,
                                            const struct projection *projection,
                                            const struct line_problem *problem, int channels)
{
    float steps = (float)problem->steps, whole = problem->in_64ths ? 64 : steps;
    struct sums sums = { 0 };

    for (int i = 0; i < 16; i++) {
        vf32 position = dot(cloud->points[i], projection->slopes, channels) + projection->offset;
        vf32 index = masked(vf32_round(vf32_clamp(position, 0, steps)), cloud->is_member[i]);
        vf32 w = problem->in_64ths ? vf32_round(index * (64 / steps)) : index;

        if (indices)
            indices[i / 8] = indices[i / 8] >> 4 | (vu32)vi32_round(index) << 28;
        sums.w += w;
        sums.ww += w * w;
        TSR_UNROLL
        for (int c = 0; c < channels; c++)
            sums.wx[c] += w * cloud->points[i][c];
    }
    sums.w *= 1 / whole;
    sums.ww *= 1 / (whole * whole);
    TSR_UNROLL
    for (int c = 0; c < channels; c++)
        sums.wx[c] *= 1 / whole;
    return sums;
}

TSR_ALWAYS_INLINE vf32 with_sign_of(vf32 magnitude, vf32 sign)
{
    return (vf32)((vu32)magnitude | ((vu32)sign & 0x80000000));
}

/* What varies from one kind of grid to another. */
enum grid_kind { PLAIN_GRID, P_BIT_GRID, FLOAT_GRID };

/* Not yet rounded. A code of BC6H stands for the middle of its interval. */
TSR_ALWAYS_INLINE vf32 code_of(vf32 value, vf32 p, const struct grid *grid, enum grid_kind kind)
{
    vf32 code = value * grid->inverse;

    if (kind == FLOAT_GRID && grid->scale > 1)
        code = with_sign_of(at_least(vf32_abs(code) - 0.5f, 0), code);
    return vf32_clamp(kind == P_BIT_GRID ? (code - p) * 0.5f : code, grid->lowest, grid->highest);
}

TSR_ALWAYS_INLINE vf32 value_of(vf32 code, vf32 p, const struct grid *grid, enum grid_kind kind)
{
    if (kind != FLOAT_GRID)
        return vf32_floor((kind == P_BIT_GRID ? code + code + p : code) * grid->scale);

    vf32 magnitude = vf32_abs(code), middle = vf32_floor((magnitude + 0.5f) * grid->scale);

    return with_sign_of(vf32_select(magnitude == grid->highest, vf32_splat(grid->limit),
                                    masked(middle, magnitude > 0)),
                        code);
}

TSR_ALWAYS_INLINE void choose_p_bits(vf32 p[2], vf32 ideal[2][4],
                                     const struct line_problem *problem, int channels)
{
    vf32 gains[2] = { 0 };

    TSR_UNROLL
    for (int n = 0; n < 2 * channels; n++) {
        const struct grid *grid = &problem->grids[n / 2];
        vf32 half = vf32_clamp(ideal[n % 2][n / 2] * grid->inverse * 0.5f, 0, grid->highest + 0.5f);

        /* The distance to an even code, less that to an odd one, both squared. */
        gains[n % 2] += vf32_abs(half - vf32_round(half)) - 0.25f;
    }
    TSR_UNROLL
    for (int e = 0; e < 2; e++) {
        vf32 gain = problem->p_bits == SHARED_P_BIT ? gains[0] + gains[1] : gains[e];

        p[e] = masked(vf32_splat(1), (gain > 0) | problem->needs_p_set);
    }
}

/* Rounds the first endpoint both ways, and lets the second make up for it. Returns the error. */
TSR_ALWAYS_INLINE vf32 quantize_channel(struct endpoints *ends, int c, vf32 ideal,
                                        const struct sums *sums, const struct cloud *cloud,
                                        const struct grid *grid, enum grid_kind kind)
{
    vf32 near = code_of(ideal, ends->p[0], grid, kind), per_ww = 1 / at_least(sums->ww, TINY);
    vf32 firsts[2] = { vf32_floor(near), vf32_ceil(near) }, seconds[2], a[2], b[2], errors[2];

    TSR_UNROLL
    for (int i = 0; i < 2; i++) {
        a[i] = value_of(firsts[i], ends->p[0], grid, kind) - cloud->mean[c];

        vf32 pull = sums->wx[c] - a[i] * sums->w;

        seconds[i] =
            vf32_round(code_of(a[i] + pull * per_ww + cloud->mean[c], ends->p[1], grid, kind));
        b[i] = value_of(seconds[i], ends->p[1], grid, kind) - cloud->mean[c];
        errors[i] =
            cloud->count * square(a[i]) + (b[i] - a[i]) * ((b[i] - a[i]) * sums->ww - pull - pull);
    }

    vmask up = errors[1] < errors[0];

    ends->codes[0][c] = vf32_select(up, firsts[1], firsts[0]);
    ends->codes[1][c] = vf32_select(up, seconds[1], seconds[0]);
    ends->values[0][c] = vf32_select(up, a[1], a[0]);
    ends->values[1][c] = vf32_select(up, b[1], b[0]);
    return vf32_min(errors[1], errors[0]);
}

/* Least squares. If all texels chose one point, the ideal endpoints are both the mean. */
TSR_ALWAYS_INLINE void solve(struct endpoints *ends, const struct sums *sums,
                             const struct cloud *cloud, const struct line_problem *problem,
                             int channels, enum grid_kind kind)
{
    vf32 mean_w = sums->w / cloud->count, variance = sums->ww - sums->w * mean_w, ideal[2][4];
    vf32 per_variance = masked(1 / at_least(variance, TINY), variance > 1e-3f);

    TSR_UNROLL
    for (int c = 0; c < channels; c++) {
        vf32 span = sums->wx[c] * per_variance;

        ideal[0][c] = cloud->mean[c] - span * mean_w;
        ideal[1][c] = ideal[0][c] + span;
    }
    if (kind == P_BIT_GRID)
        choose_p_bits(ends->p, ideal, problem, channels);
    ends->error = cloud->energy;
    TSR_UNROLL
    for (int c = 0; c < channels; c++)
        ends->error +=
            quantize_channel(ends, c, ideal[0][c], sums, cloud, &problem->grids[c], kind);
}

TSR_ALWAYS_INLINE struct projection project_between(const struct endpoints *ends, int steps,
                                                    int channels)
{
    struct projection projection;
    vf32 span[4];

    TSR_UNROLL
    for (int c = 0; c < channels; c++)
        span[c] = ends->values[1][c] - ends->values[0][c];

    vf32 scale = (float)steps / at_least(dot(span, span, channels), TINY);

    TSR_UNROLL
    for (int c = 0; c < channels; c++)
        projection.slopes[c] = span[c] * scale;
    projection.offset = -dot(ends->values[0], projection.slopes, channels);
    return projection;
}

/* Spreads the cloud's extent over the line. A cloud with none sits on an inner point. */
TSR_ALWAYS_INLINE struct projection first_guess(const vf32 axis[4], const vf32 extent[2], int start,
                                                int steps, int channels)
{
    /* Where the lowest texel and the highest land, in steps beyond the two endpoints. */
    static const float overhangs[MOST_STARTS][2] = {
        { 0.1f, 0.1f },   { -0.4f, 0.3f }, { 0.3f, -0.4f }, { 0.45f, 0.45f },
        { -0.3f, -0.3f }, { -0.9f, 0.1f }, { 0.1f, -0.9f }, { 0.9f, 0 },
        { 0, 0.9f },      { 0.5f, -0.1f }, { -0.1f, 0.5f }, { -0.8f, -0.8f },
    };
    struct projection projection;
    vf32 length = extent[1] - extent[0];
    vmask has_extent = length > 1e-3f;
    vf32 scale =
        masked(((float)steps + overhangs[start][0] + overhangs[start][1]) / at_least(length, TINY),
               has_extent);

    TSR_UNROLL
    for (int c = 0; c < channels; c++)
        projection.slopes[c] = axis[c] * scale;
    projection.offset = vf32_select(has_extent, -extent[0] * scale - overhangs[start][0],
                                    vf32_splat((float)steps / 3));
    return projection;
}

TSR_ALWAYS_INLINE void fit(struct line *line, const struct line_problem *problem, int channels,
                           enum grid_kind kind)
{
    struct cloud cloud;
    struct endpoints best, ends;
    vf32 axis[4], extent[2] = { 0 };

    clear_vectors(&ends, sizeof ends);
    clear_vectors(&best, sizeof best);
    best.error = vf32_splat(NO_FIT);
    centre_cloud(&cloud, problem, channels);
    find_axis(axis, &cloud, channels);
    for (int i = 0; i < 16; i++) {
        vf32 position = dot(cloud.points[i], axis, channels);

        extent[0] = vf32_min(extent[0], position);
        extent[1] = vf32_max(extent[1], position);
    }
    for (int start = 0; start < problem->search.starts; start++) {
        for (int round = 0; round < problem->search.rounds; round++) {
            struct projection projection =
                round ? project_between(&ends, problem->steps, channels)
                      : first_guess(axis, extent, start, problem->steps, channels);
            struct sums sums = choose_points(NULL, &cloud, &projection, problem, channels);

            solve(&ends, &sums, &cloud, problem, channels, kind);

            copy_lanes(&best, &ends, sizeof best, ends.error < best.error);
        }
    }

    struct projection final = project_between(&best, problem->steps, channels);

    line->indices[0] = line->indices[1] = vu32_splat(0);
    choose_points(line->indices, &cloud, &final, problem, channels);
    TSR_UNROLL
    for (int n = 0; n < 8; n++)
        line->codes[n / 4][n % 4] = vi32_round(best.codes[n / 4][n % 4]);
    line->p[0] = vi32_round(best.p[0]);
    line->p[1] = vi32_round(best.p[1]);
    line->error = best.error;
}

void tsr_fit_line(struct line *line, const struct line_problem *problem)
{
    if (problem->channel_count == 1)
        fit(line, problem, 1, PLAIN_GRID);
    else if (problem->channel_count == 4)
        fit(line, problem, 4, P_BIT_GRID);
    else if (problem->p_bits != NO_P_BITS)
        fit(line, problem, 3, P_BIT_GRID);
    else if (problem->grids[0].limit != 0)
        fit(line, problem, 3, FLOAT_GRID);
    else
        fit(line, problem, 3, PLAIN_GRID);
}
