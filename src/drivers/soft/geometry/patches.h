/*
 * Tessellation takes two passes, since only the control stage tells how much work a patch is. The
 * first turns a chunk of the draw into a set of patches. The second runs on spans of those.
 */
#pragma once

#include "drivers/soft/geometry/front.h"
#include "drivers/soft/geometry/tessellator.h"

enum { TSR_SPAN_PRIMITIVES = 2048 };

/* The patches of one chunk, as the evaluation stage reads them. */
struct tsr_patch_set {
    struct tsr_chunk chunk;
    struct tsr_scratch table; /* with TSR_CHUNK_ELEMENTS columns */
    unsigned count;
    uint16_t columns[TSR_CHUNK_ELEMENTS]; /* of the vertices of each patch in turn */
    uint32_t ids[TSR_CHUNK_ELEMENTS];
    struct tsr_division divisions[TSR_CHUNK_ELEMENTS];
};

/* How many vertices the patches have that reach the evaluation stage. */
static inline unsigned tsr_output_patch_size(const struct tsr_draw_state *state)
{
    const struct tsr_shader *control = state->stages[TSR_STAGE_TESS_CONTROL].shader;

    return control ? tsr_shader_layout(control)->patch_vertices : state->patches.vertices;
}

static inline const struct tsr_tess_mode *tsr_tess_mode_of(const struct tsr_draw_state *state)
{
    return &tsr_shader_layout(state->stages[TSR_STAGE_TESS_EVALUATION].shader)->tessellation;
}

static inline void tsr_fill_lanes(uint32_t *lanes, uint32_t value, unsigned count)
{
    typedef uint32_t four_lanes __attribute__((vector_size(16), aligned(4), may_alias));
    unsigned lane = 0;

    for (; lane + 4 <= count; lane += 4)
        *(four_lanes *)(lanes + lane) = (four_lanes){ value, value, value, value };
    for (; lane < count; lane++)
        lanes[lane] = value;
}

/* Runs the vertex and the control stage, or notes in the set's chunk that memory ran out. */
void tsr_make_patches(struct tsr_assembler *assembler, const struct tsr_front *front,
                      struct tsr_patch_set *set);

/* Goes through sets of patches in order. */
struct tsr_span_cutter {
    const struct tsr_patch_set *set, *end;
    unsigned patch, primitive; /* where the next span starts */
};

/* Cuts off at most `quota` primitives, and returns whether there were any left. */
bool tsr_next_span(struct tsr_span_cutter *cutter, uint32_t quota, struct tsr_span *span);

/* Takes the chunk's span through the rest of the chain. False when out of memory. */
bool tsr_evaluate_span(struct tsr_assembler *assembler);
void tsr_evaluator_destroy(struct tsr_evaluator *evaluator);
