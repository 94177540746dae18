/* Works out the face, the layer and the level of detail, as GL 4.6 does in 8.13 and 8.14. */
#include "drivers/soft/sampler/cube.h"
#include "drivers/soft/sampler/stages.h"

/* A coordinate's neighbourhood. Each lane stands for one invocation, or for one quad. */
struct gradients {
    vf32 at[3], ddx[3], ddy[3];
};

struct footprint {
    vf32 lod, count, line[2];
};

struct level_choice {
    vi32 level;
    vmask is_linear;
};

/* Coordinates */

static vi32 array_layer(const struct tsr_soft_sampler *sampler, const float *coord)
{
    return vi32_trunc(vf32_clamp(vf32_load(coord) + 0.5f, 0.0f, sampler->layer_count - 1));
}

static void locate_in_cube(const struct tsr_soft_sampler *sampler,
                           const struct tsr_sample_request *request, struct tsr_probes *probes)
{
    for (size_t lane = 0; lane < request->width; lane += TSR_LANES) {
        vf32 direction[3], turned[3];

        TSR_UNROLL
        for (int i = 0; i < 3; i++)
            direction[i] = vf32_load(request->coord[i]->f + lane);

        struct tsr_cube_face face = tsr_cube_face_of(direction);
        vi32 layer = tsr_cube_face_number(face) + sampler->first_layer;

        tsr_cube_to_face(face, direction, turned);
        TSR_UNROLL
        for (int i = 0; i < 2; i++)
            vf32_store(probes->own_coord[i].f + lane, turned[i] / turned[2] * 0.5f + 0.5f);
        if (sampler->is_array)
            layer += 6 * array_layer(sampler, request->coord[3]->f + lane);
        vi32_store(probes->own_layer.i + lane, layer);
    }
    probes->coord[0] = probes->own_coord[0].f;
    probes->coord[1] = probes->own_coord[1].f;
}

static void locate_coordinates(const struct tsr_soft_sampler *sampler,
                               const struct tsr_sample_request *request, struct tsr_probes *probes)
{
    for (int i = 0; i < 3; i++)
        probes->coord[i] = request->coord[i]->f;
    probes->layer = sampler->is_cube || sampler->is_array ? probes->own_layer.i : NULL;
    if (sampler->is_cube) {
        locate_in_cube(sampler, request, probes);
        return;
    }
    for (size_t lane = 0; sampler->is_array && lane < request->width; lane += TSR_LANES)
        vi32_store(probes->own_layer.i + lane,
                   sampler->first_layer +
                       array_layer(sampler, request->coord[sampler->dimensions]->f + lane));
}

/* Footprints */

/* By the quotient rule, from the gradients of a direction to those within its face. */
TSR_ALWAYS_INLINE void project_gradients(struct gradients *g)
{
    struct tsr_cube_face face = tsr_cube_face_of(g->at);
    vf32 at[3], ddx[3], ddy[3];

    tsr_cube_to_face(face, g->at, at);
    tsr_cube_to_face(face, g->ddx, ddx);
    tsr_cube_to_face(face, g->ddy, ddy);

    vf32 inverse = 1.0f / at[2];

    TSR_UNROLL
    for (int i = 0; i < 2; i++) {
        g->ddx[i] = (ddx[i] - at[i] * inverse * ddx[2]) * inverse * 0.5f;
        g->ddy[i] = (ddy[i] - at[i] * inverse * ddy[2]) * inverse * 0.5f;
    }
}

/*
 * The logarithm of a length, from its square: exact at powers of two, and elsewhere within 1e-4.
 * It is finite for any bits, so that no bias can make a NaN of it.
 */
TSR_ALWAYS_INLINE vf32 log2_of_root(vf32 square)
{
    vu32 bits = (vu32)vf32_abs(square);
    vf32 m = (vf32)((bits & 0x7fffff) | 0x3f800000) - 1.0f;
    vf32 bend = (0.4380733f - 0.2366956f * m) + 0.0803089f * (m * m);

    return 0.5f * (vf32_from_i32((vi32)(bits >> 23) - 127) + m + (m - m * m) * bend);
}

/* Probes that would lie less than a texel apart, or nearly so, are not worth their time. */
TSR_ALWAYS_INLINE vf32 probe_count(vf32 longer_squared, vf32 shorter_squared, float most)
{
    vf32 ratio = vf32_sqrt(longer_squared / vf32_max(shorter_squared, vf32_splat(1.0f)));

    return vf32_clamp(vf32_ceil(ratio - 0x1p-4f), 1.0f, (float)(int)most);
}

TSR_ALWAYS_INLINE struct footprint footprint_of(const struct tsr_soft_sampler *sampler,
                                                struct gradients *g, int axes)
{
    struct footprint footprint = { .count = vf32_splat(1.0f) };
    vf32 along_x = { 0 }, along_y = { 0 }; /* squared lengths, in texels */

    TSR_UNROLL
    for (int i = 0; i < axes; i++) {
        float size = sampler->is_rectangle ? 1.0f : (float)sampler->levels[0].size[i];

        if (i < sampler->dimensions) {
            along_x += (g->ddx[i] * size) * (g->ddx[i] * size);
            along_y += (g->ddy[i] * size) * (g->ddy[i] * size);
        }
    }

    vf32 longer = vf32_max(along_x, along_y);

    if (sampler->sampling.max_anisotropy > 1.0f) {
        footprint.count =
            probe_count(longer, vf32_min(along_x, along_y), sampler->sampling.max_anisotropy);
        longer /= footprint.count * footprint.count;
        TSR_UNROLL
        for (int i = 0; i < 2; i++)
            footprint.line[i] = vf32_select(along_x > along_y, g->ddx[i], g->ddy[i]);
    }
    footprint.lod = log2_of_root(longer);
    return footprint;
}

/* Levels */

TSR_ALWAYS_INLINE vf32 add_biases(const struct tsr_sampling *sampling, vf32 base_lod,
                                  vf32 shader_bias)
{
    return base_lod +
           vf32_clamp(shader_bias + sampling->lod_bias, -TSR_MAX_LOD_BIAS, TSR_MAX_LOD_BIAS);
}

TSR_ALWAYS_INLINE struct level_choice choose_level(const struct tsr_soft_sampler *sampler,
                                                   vf32 base_lod, vf32 shader_bias)
{
    const struct tsr_sampling *sampling = &sampler->sampling;
    vf32 lod = vf32_clamp(add_biases(sampling, base_lod, shader_bias), sampling->min_lod,
                          sampling->max_lod);
    vf32 level = sampling->mip == TSR_MIP_NEAREST ? vf32_ceil(lod - 0.5f) : lod;
    float last = sampling->mip == TSR_MIP_NONE ? 0.0f : (float)(sampler->level_count - 1);

    return (struct level_choice){
        vi32_trunc(vf32_clamp(level, 0.0f, last) * TSR_WEIGHT_ONE),
        vi32_select(lod > 0.0f, vi32_splat(-(sampling->minify == TSR_FILTER_LINEAR)),
                    vi32_splat(-(sampling->magnify == TSR_FILTER_LINEAR))),
    };
}

TSR_ALWAYS_INLINE void store_choice(struct tsr_probes *probes, size_t lane,
                                    struct level_choice choice)
{
    vi32_store(probes->level.i + lane, choice.level);
    vi32_store(probes->is_linear.i + lane, choice.is_linear);
}

/* Lane 4q + i of each result is about quad q of vector i, among four vectors. */
TSR_ALWAYS_INLINE void load_quads(const float *coord, vf32 *at, vf32 *ddx, vf32 *ddy)
{
    vf32 v[4];

    TSR_UNROLL
    for (int i = 0; i < 4; i++)
        v[i] = vf32_load(coord + i * TSR_LANES);
    vf32_transpose(v);
    *at = v[0];
    *ddx = v[1] - v[0];
    *ddy = v[2] - v[0];
}

/* The square of the longer axis of each quad's footprint in a plane, in that same order. */
TSR_ALWAYS_INLINE vf32 longer_of_quads(const float *s, const float *t, float width, float height)
{
    vf32 at, ds[2], dt[2];

    load_quads(s, &at, &ds[0], &ds[1]);
    load_quads(t, &at, &dt[0], &dt[1]);
    TSR_UNROLL
    for (int i = 0; i < 2; i++)
        ds[i] = (ds[i] * width) * (ds[i] * width) + (dt[i] * height) * (dt[i] * height);
    return vf32_max(ds[0], ds[1]);
}

/* The way back: each quad's number goes to its four lanes. */
TSR_ALWAYS_INLINE void spread_quads(float *to, vf32 v)
{
    vf32_store(to, TSR_QUAD_SHUFFLE(v, 0, 0, 0, 0));
    vf32_store(to + TSR_LANES, TSR_QUAD_SHUFFLE(v, 1, 1, 1, 1));
    vf32_store(to + 2 * TSR_LANES, TSR_QUAD_SHUFFLE(v, 2, 2, 2, 2));
    vf32_store(to + 3 * TSR_LANES, TSR_QUAD_SHUFFLE(v, 3, 3, 3, 3));
}

/* A quad has one footprint, so four vectors of lanes need the arithmetic of one. */
TSR_ALWAYS_INLINE void choose_by_quads(const struct tsr_soft_sampler *restrict sampler,
                                       const struct tsr_sample_request *restrict request,
                                       struct tsr_probes *probes, int axes)
{
    for (size_t lane = 0; lane < request->width; lane += 4 * TSR_LANES) {
        struct gradients g;

        TSR_UNROLL
        for (int i = 0; i < axes; i++)
            load_quads(request->coord[i]->f + lane, &g.at[i], &g.ddx[i], &g.ddy[i]);

        struct footprint footprint = footprint_of(sampler, &g, axes);

        if (request->op == TSR_TEXTURE_SAMPLE) {
            struct level_choice choice = choose_level(sampler, footprint.lod, vf32_splat(0.0f));

            spread_quads(probes->level.f + lane, (vf32)choice.level);
            if (sampler->sampling.minify != sampler->sampling.magnify)
                spread_quads(probes->is_linear.f + lane, (vf32)choice.is_linear);
        } else {
            spread_quads(probes->level.f + lane, footprint.lod);
        }
        if (sampler->sampling.max_anisotropy > 1.0f) {
            spread_quads(probes->count.f + lane, footprint.count);
            spread_quads(probes->line[0].f + lane, footprint.line[0]);
            spread_quads(probes->line[1].f + lane, footprint.line[1]);
        }
    }
}

/* For explicit gradients, and for cubes, where the lanes of a quad may lie on different faces. */
TSR_ALWAYS_INLINE struct footprint footprint_of_lanes(const struct tsr_soft_sampler *sampler,
                                                      const struct tsr_sample_request *request,
                                                      size_t lane)
{
    bool is_given = request->op == TSR_TEXTURE_SAMPLE_GRAD;
    struct gradients g;

    TSR_UNROLL
    for (int i = 0; i < 3; i++) {
        g.at[i] = vf32_load(request->coord[i]->f + lane);
        g.ddx[i] = is_given ? vf32_load(request->ddx[i]->f + lane) : tsr_quad_ddx(g.at[i]);
        g.ddy[i] = is_given ? vf32_load(request->ddy[i]->f + lane) : tsr_quad_ddy(g.at[i]);
    }
    if (sampler->is_cube)
        project_gradients(&g);
    return footprint_of(sampler, &g, 3);
}

static void choose_by_lanes(const struct tsr_soft_sampler *sampler,
                            const struct tsr_sample_request *request, struct tsr_probes *probes)
{
    for (size_t lane = 0; lane < request->width; lane += TSR_LANES) {
        struct footprint footprint = footprint_of_lanes(sampler, request, lane);

        store_choice(probes, lane,
                     choose_level(sampler, footprint.lod, vf32_load(request->lod->f + lane)));
        vf32_store(probes->count.f + lane, footprint.count);
        vf32_store(probes->line[0].f + lane, footprint.line[0]);
        vf32_store(probes->line[1].f + lane, footprint.line[1]);
    }
}

static void choose_levels(const struct tsr_soft_sampler *sampler,
                          const struct tsr_sample_request *request, struct tsr_probes *probes)
{
    bool is_explicit = request->op == TSR_TEXTURE_SAMPLE_LOD;

    if (request->op == TSR_TEXTURE_SAMPLE_GRAD || (sampler->is_cube && !is_explicit)) {
        choose_by_lanes(sampler, request, probes);
        return;
    }
    if (!is_explicit && sampler->dimensions == 3)
        choose_by_quads(sampler, request, probes, 3);
    else if (!is_explicit)
        choose_by_quads(sampler, request, probes, 2);
    for (size_t lane = 0; request->op != TSR_TEXTURE_SAMPLE && lane < request->width;
         lane += TSR_LANES) {
        vf32 given = vf32_load(request->lod->f + lane);

        store_choice(probes, lane,
                     is_explicit ? choose_level(sampler, given, vf32_splat(0.0f))
                                 : choose_level(sampler, vf32_load(probes->level.f + lane), given));
    }
}

void tsr_query_lod(const struct tsr_soft_sampler *sampler, const struct tsr_sample_request *request)
{
    for (size_t lane = 0; lane < request->width; lane += TSR_LANES) {
        vf32 lod = footprint_of_lanes(sampler, request, lane).lod, no_bias = { 0 };

        /* Outside a cube, a lookup takes the footprint of its quad's first lane. */
        if (!sampler->is_cube)
            lod = TSR_QUAD_SHUFFLE(lod, 0, 0, 0, 0);
        if (request->results[0])
            vf32_store(request->results[0]->f + lane,
                       vf32_from_i32(choose_level(sampler, lod, no_bias).level) / TSR_WEIGHT_ONE);
        if (request->results[1])
            vf32_store(request->results[1]->f + lane, add_biases(&sampler->sampling, lod, no_bias));
    }
}

/* The smaller of each half over all lanes. */
TSR_ALWAYS_INLINE uint32_t reduce_halves(vu32 v)
{
    v = (vu32)vu16_min((vu16)v, (vu16)TSR_QUAD_SHUFFLE(v, 2, 3, 0, 1));
    v = (vu32)vu16_min((vu16)v, (vu16)TSR_QUAD_SHUFFLE(v, 1, 0, 3, 2));
    TSR_UNROLL
    for (int step = 4; step < TSR_LANES; step *= 2)
        v = (vu32)vu16_min((vu16)v, (vu16)vu32_permute(v, (vu32)vi32_iota() ^ step));
    return v[0];
}

TSR_ALWAYS_INLINE void set_level_bounds(struct tsr_probes *probes, vu32 lowest, vi32 highest)
{
    vu32 above = (vu32)(highest + (TSR_WEIGHT_ONE - 1)) >> TSR_WEIGHT_BITS;
    uint32_t both = reduce_halves(lowest >> TSR_WEIGHT_BITS | ~above << 16);

    probes->lowest_level = (int)(both & 0xffff);
    probes->highest_level = (int)(~both >> 16);
}

/*
 * The usual request: a whole batch, two axes, and one filter. The steps have loops of their own,
 * because one long chain of operations would leave most of the CPU idle.
 */
static void choose_for_whole_batch(const struct tsr_soft_sampler *restrict sampler,
                                   const struct tsr_sample_request *restrict request,
                                   struct tsr_probes *restrict probes)
{
    enum { GROUPS = TSR_BATCH_VECTORS / 4 };
    const float *s = request->coord[0]->f, *t = request->coord[1]->f;
    float width = (float)sampler->levels[0].size[0], height = (float)sampler->levels[0].size[1];
    vf32 squares[GROUPS];
    vi32 levels[GROUPS];

    TSR_UNROLL
    for (size_t i = 0; i < GROUPS; i++)
        squares[i] = longer_of_quads(s + 4 * i * TSR_LANES, t + 4 * i * TSR_LANES, width, height);
    TSR_UNROLL
    for (size_t i = 0; i < GROUPS; i++)
        levels[i] = choose_level(sampler, log2_of_root(squares[i]), vf32_splat(0.0f)).level;

    vi32 lowest = levels[0], highest = levels[0];

    TSR_UNROLL
    for (size_t i = 0; i < GROUPS; i++) {
        spread_quads(probes->level.f + 4 * i * TSR_LANES, (vf32)levels[i]);
        lowest = vi32_min(lowest, levels[i]);
        highest = vi32_max(highest, levels[i]);
    }
    set_level_bounds(probes, (vu32)lowest, highest);
}

/* Takes inactive lanes out, and finds the levels that the others need. */
static void bound_levels(struct tsr_probes *probes)
{
    bool all_active = probes->active == tsr_lanes_first(probes->width);
    vu32 lowest = vu32_splat(INT32_MAX); /* unsigned, so that inactive levels are not the lowest */
    vi32 highest = { 0 };

    for (size_t lane = 0, width = probes->width; lane < width; lane += TSR_LANES) {
        vi32 level = vi32_load(probes->level.i + lane);

        if (!all_active) {
            level = vi32_select(tsr_lanes_mask(probes->active, lane), level,
                                vi32_splat(TSR_INACTIVE_LEVEL));
            vi32_store(probes->level.i + lane, level);
        }
        lowest = vu32_min(lowest, (vu32)level);
        highest = vi32_max(highest, level);
    }
    set_level_bounds(probes, lowest, highest);
}

static void compare_filters(struct tsr_probes *probes)
{
    tsr_lanes linear = 0;

    for (size_t lane = probes->width; lane > 0; lane -= TSR_LANES)
        linear =
            linear << TSR_LANES | vmask_bits(vi32_load(probes->is_linear.i + lane - TSR_LANES));
    linear &= probes->active;
    probes->mixes_filters = linear && linear != probes->active;
    probes->common_linear = -(linear != 0);
}

void tsr_locate_probes(const struct tsr_soft_sampler *sampler,
                       const struct tsr_sample_request *request, struct tsr_probes *probes)
{
    probes->width = request->width;
    probes->active = request->active;
    probes->offset = request->offset;
    probes->brick_reader = request->brick_reader;
    probes->reference = request->reference->f;
    locate_coordinates(sampler, request, probes);
    probes->mixes_filters = false;
    if (request->op == TSR_TEXTURE_GATHER) {
        probes->common_linear = -1;
        return;
    }
    probes->common_linear = -(sampler->sampling.magnify == TSR_FILTER_LINEAR);
    if (sampler->has_plain_lod && request->op == TSR_TEXTURE_SAMPLE &&
        request->active == tsr_lanes_first(TSR_BATCH_LANES)) {
        choose_for_whole_batch(sampler, request, probes);
        return;
    }
    if (sampler->needs_lod)
        choose_levels(sampler, request, probes);
    else
        tsr_register_fill(&probes->level, 0, probes->width);
    if (sampler->sampling.minify != sampler->sampling.magnify)
        compare_filters(probes);
    probes->lowest_level = probes->highest_level = 0;
    if (sampler->needs_lod || probes->active != tsr_lanes_first(probes->width))
        bound_levels(probes);
}
