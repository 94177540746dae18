/* The stencil and depth tests, for any state and any number of samples. */
#include "drivers/soft/tile/quads.h"

enum { STENCIL_MAX = 0xff };

/* Only the low byte of the result counts. */
TSR_ALWAYS_INLINE vi32 apply_stencil_op(enum tsr_stencil_op op, vi32 value, int reference)
{
    switch (op) {
    case TSR_STENCIL_ZERO:
        return vi32_splat(0);
    case TSR_STENCIL_REPLACE:
        return vi32_splat(reference);
    case TSR_STENCIL_INCREMENT:
        return vi32_min(value + 1, vi32_splat(STENCIL_MAX));
    case TSR_STENCIL_DECREMENT:
        return vi32_max(value - 1, vi32_splat(0));
    case TSR_STENCIL_INVERT:
        return ~value;
    case TSR_STENCIL_INCREMENT_WRAP:
        return value + 1;
    case TSR_STENCIL_DECREMENT_WRAP:
        return value - 1;
    default:
        return value;
    }
}

/* Returns the lanes that pass. */
TSR_ALWAYS_INLINE vmask test_stencil(const struct tsr_stencil_face *face, uint32_t *plane,
                                     const uint32_t *places, vmask covered, vmask passes_depth)
{
    vu32 words = tsr_quads_gather(plane, places);
    vi32 value = (vi32)words & STENCIL_MAX;
    vmask passes = tsr_compare_lanes(face->compare, vi32_splat(face->reference & face->read_mask),
                                     value & face->read_mask);
    vi32 if_passed = vi32_select(passes_depth, apply_stencil_op(face->pass, value, face->reference),
                                 apply_stencil_op(face->depth_fail, value, face->reference));
    vi32 next =
        vi32_select(passes, if_passed, apply_stencil_op(face->fail, value, face->reference));

    tsr_quads_scatter(plane, places,
                      tsr_merge_bits((vu32)covered & face->write_mask, (vu32)next, words));
    return passes;
}

TSR_ALWAYS_INLINE vmask test_sample(const struct tsr_tile *tile, bool is_back_face, int sample,
                                    const uint32_t *places, vmask covered, vf32 fragment_depth)
{
    const struct tsr_fragment_ops *ops = tile->state->ops;
    uint32_t *depth_plane = tsr_tile_plane(tile, TSR_DEPTH_ATTACHMENT, sample, 0);
    vi32 depth = tsr_encode_depth(&ops->depth, fragment_depth);
    vmask passed = covered;

    if (ops->depth.enabled)
        passed &= tsr_depth_passes(&ops->depth, depth, tsr_quads_gather(depth_plane, places));
    if (ops->tests_stencil) {
        uint32_t *plane = tsr_tile_plane(tile, ops->stencil_attachment, sample, ops->stencil_word);

        passed &= test_stencil(&ops->stencil[is_back_face], plane, places, covered, passed);
    }
    if (ops->depth.writes) {
        vu32 words = tsr_quads_gather(depth_plane, places); /* stencil may have changed them */

        tsr_quads_scatter(depth_plane, places, tsr_with_depth(&ops->depth, passed, depth, words));
    }
    return passed;
}

void TSR_FOR_ISA(tsr_tile_test)(const struct tsr_tile *tile, const struct tsr_quads *quads,
                                struct tsr_quad_run run, const float *depths)
{
    const struct tsr_fragment_ops *ops = tile->state->ops;
    const struct tsr_primitive *primitive = run.primitive;
    int first_sample = quads->first_sample, end_sample = tsr_end_sample(tile, quads);

    for (size_t at = run.first; at < run.end; at += TSR_VECTOR_QUADS) {
        const uint32_t *places = quads->places + at;
        struct tsr_positions centres = tsr_positions_at(tile, primitive, places);
        vu32 coverage = tsr_run_coverage(quads, run, at), lost = { 0 };

        for (int sample = first_sample; sample < end_sample; sample++) {
            struct tsr_positions position =
                tsr_move_to_sample(centres, ops->sample_offsets[sample]);
            vf32 depth =
                depths ? vf32_load(depths + 4 * at) : tsr_plane_at(primitive->depth, position);
            vmask covered = tsr_covers_sample(coverage, sample);
            vmask passed =
                test_sample(tile, primitive->is_back_face, sample, places, covered, depth);

            lost |= (vu32)(covered & ~passed) & tsr_pixel_bits() << 4 * sample;
        }
        tsr_uncover(quads->coverage + at, lost);
    }
}
