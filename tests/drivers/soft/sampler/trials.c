#include "drivers/soft/sampler/trials.h"

#include <math.h>
#include <string.h>

#include "util/half.h"

struct batch batch;

static void choose_border(struct rng *rng, struct tsr_texture_binding *binding)
{
    union tsr_color stored;
    bool integers = reads_integers(binding);

    for (int c = 0; c < 4; c++)
        stored.u[c] = integers ? rng_below(rng, 4) : tsr_float_to_bits(rng_float(rng, 0.0f, 1.0f));
    for (int c = 0; c < 4; c++) {
        unsigned source = tsr_format_info(binding->format)->swizzle[c];
        uint32_t one = integers ? 1 : tsr_float_to_bits(1.0f);

        binding->sampling.border.u[c] =
            source <= TSR_SOURCE_W ? stored.u[source] : (source == TSR_SOURCE_ONE) * one;
    }
}

void choose_sampling(struct rng *rng, struct tsr_texture_binding *binding)
{
    unsigned filters = reads_integers(binding) ? 1 : 3;
    bool is_rectangle = binding->kind == TSR_TEXTURE_RECTANGLE;
    struct tsr_sampling *sampling = &binding->sampling;

    sampling->minify = rng_below(rng, filters) > 0;
    sampling->magnify = rng_below(rng, filters) > 0;
    sampling->mip = rng_below(rng, reads_integers(binding) ? 2 : 3);
    sampling->min_lod = rng_below(rng, 4) ? -1000.0f : 0.7f;
    sampling->max_lod = rng_below(rng, 4) ? 1000.0f : 2.2f;
    sampling->lod_bias = rng_below(rng, 2) ? 0.0f : rng_float(rng, -1.0f, 1.0f);
    sampling->max_anisotropy = rng_below(rng, 6) ? 1.0f : 4.0f;
    sampling->compares = tsr_format_info(binding->format)->depth_bits && !binding->reads_stencil &&
                         rng_below(rng, 2);
    sampling->compare = rng_below(rng, 8);
    sampling->seamless = rng_below(rng, 2);
    for (int axis = 0; axis < 3; axis++) {
        sampling->wrap[axis] = is_rectangle ? TSR_WRAP_EDGE + rng_below(rng, 3) : rng_below(rng, 6);
        sampling->wrap[axis] = rng_below(rng, 2) ? sampling->wrap[0] : sampling->wrap[axis];
    }
    for (int c = 0; c < 4; c++)
        binding->swizzle[c] = rng_below(rng, 4) ? (unsigned)c : rng_below(rng, 6);
    choose_border(rng, binding);
}

int random_offset(struct rng *rng)
{
    int offset =
        (int)rng_below(rng, TSR_MAX_TEXEL_OFFSET - TSR_MIN_TEXEL_OFFSET + 1) + TSR_MIN_TEXEL_OFFSET;

    return rng_below(rng, 2) ? offset : offset / 4;
}

void choose_request(struct rng *rng, enum tsr_texture_kind kind, enum tsr_ir_texture_op op)
{
    bool has_offset = !is_cube(kind) && rng_below(rng, 4) == 0;

    batch.op = op;
    batch.width = rng_below(rng, 2) ? TSR_BATCH_LANES : 16 * (1 + rng_below(rng, 8));
    rng_fill(rng, &batch.active, sizeof batch.active);
    batch.active =
        (rng_below(rng, 2) ? batch.active | 1 : ~(tsr_lanes)0) & tsr_lanes_first(batch.width);
    for (int axis = 0; axis < 3; axis++)
        batch.offset[axis] = has_offset && axis < dimensions_of(kind) ? random_offset(rng) : 0;
}

void choose_coordinates(struct rng *rng, const struct tsr_texture_binding *binding)
{
    float scale = binding->kind == TSR_TEXTURE_RECTANGLE ? (float)level_size(binding, 0, 0) : 1.0f;
    float reach = rng_below(rng, 2) ? 2.5f : 1.0f;
    bool takes_lod = batch.op == TSR_TEXTURE_SAMPLE_BIAS || batch.op == TSR_TEXTURE_SAMPLE_LOD;
    /* As on a screen, the quads of half the batches are close together and of one size. */
    bool is_coherent = rng_below(rng, 2);
    float common_step = scale * exp2f(rng_float(rng, -8.0f, -4.0f));

    for (unsigned lane = 0; lane < TSR_BATCH_LANES; lane++) {
        float step = is_coherent ? common_step : scale * exp2f(rng_float(rng, -8.0f, -1.0f));
        float lowest = is_cube(binding->kind) ? -reach : 1 - reach;

        for (int i = 0; i < 4; i++) {
            float *coord = batch.coord[i].f;

            if (lane % 4)
                coord[lane] = coord[lane & ~3u] + rng_float(rng, -step, step);
            else if (lane && is_coherent)
                coord[lane] = coord[0] + 4 * rng_float(rng, -step, step);
            else
                coord[lane] = scale * rng_float(rng, lowest, reach);
        }
        for (int i = 0; i < 3; i++) {
            batch.ddx[i].f[lane] = rng_float(rng, -step, step);
            batch.ddy[i].f[lane] = rng_float(rng, -step, step);
        }
        batch.reference.f[lane] = rng_float(rng, -0.2f, 1.2f);
        batch.lod.f[lane] = takes_lod ? rng_float(rng, -2.0f, 5.0f) : 0.0f;
    }
}

void find_lookup(const struct tsr_texture_binding *binding, unsigned lane, struct lookup *lookup)
{
    bool by_quads = batch.op <= TSR_TEXTURE_SAMPLE_BIAS || batch.op == TSR_TEXTURE_QUERY_LOD;
    unsigned from = is_cube(binding->kind) ? lane : lane & ~3u;

    *lookup = (struct lookup){
        .reference = batch.reference.f[lane],
        .bias = batch.op == TSR_TEXTURE_SAMPLE_BIAS ? batch.lod.f[lane] : 0.0f,
        .has_lod = batch.op == TSR_TEXTURE_SAMPLE_LOD,
        .lod = batch.lod.f[lane],
    };
    for (int i = 0; i < 4; i++)
        lookup->coord[i] = batch.coord[i].f[lane];
    for (int i = 0; i < 3; i++) {
        const float *coord = batch.coord[i].f;

        lookup->ddx[i] = by_quads ? coord[from | 1] - coord[from & ~1u] : batch.ddx[i].f[lane];
        lookup->ddy[i] = by_quads ? coord[from | 2] - coord[from & ~2u] : batch.ddy[i].f[lane];
        lookup->offset[i] = batch.offset[i];
    }
}

void check_lane(const struct tsr_texture_binding *binding, unsigned lane, const double want[4],
                double tolerance)
{
    for (int c = 0; c < 4; c++) {
        bool integers = reads_integers(binding);
        double got = integers ? (double)batch.results[c].u[lane] : batch.results[c].f[lane];

        if (got != want[c] && !(fabs(got - want[c]) <= (integers ? 0 : tolerance)) &&
            !(isnan(got) && isnan(want[c])))
            fail_msg("%s, kind %d, operation %d, lane %u, channel %d: %g, not %g",
                     tsr_format_info(binding->format)->name, binding->kind, batch.op, lane, c, got,
                     want[c]);
    }
}

void sample_for_every_isa(const struct tsr_texture_binding *binding)
{
    static union tsr_register first[4];

    for (int isa = 0; isa <= (int)tsr_isa_supported(); isa++) {
        memset(batch.results, isa ? 0xff : 0x11, sizeof batch.results);
        sample_batch(binding, isa, &batch);
        if (isa == 0)
            memcpy(first, batch.results, sizeof first);
        for (unsigned i = 0; i < 4 * TSR_BATCH_LANES; i++) {
            unsigned c = i % 4, lane = i / 4;

            if (batch.active >> lane & 1 && !isnan(first[c].f[lane]))
                assert_int_equal(first[c].u[lane], batch.results[c].u[lane]);
        }
    }
}

bool can_have(enum tsr_texture_kind kind, enum tsr_format format)
{
    return kind != TSR_TEXTURE_BUFFER &&
           !(tsr_format_is_compressed(format) &&
             (dimensions_of(kind) == 1 || kind >= TSR_TEXTURE_2D_MULTISAMPLE));
}
