/* The front of the pipeline, which turns a chunk of a draw into primitives that are set up. */
#pragma once

#include "drivers/soft/geometry/chunks.h"
#include "drivers/soft/geometry/kernels.h"
#include "drivers/soft/geometry/topology.h"

/* What depends on the viewport that a primitive goes to. */
struct tsr_front_viewport {
    struct tsr_window_transform window;
    float depth_min, depth_max;
    /* Filled polygons are clipped to the viewport by their bounds. Wide things may overhang it. */
    struct tsr_bounds bounds, polygon_bounds;
    const struct tsr_fragment_state *fragment_state; /* valid if the front has one */
};

/* What every thread reads during a draw. */
struct tsr_front {
    const struct tsr_geometry_kernels *kernels;
    const struct tsr_draw_state *state;
    const struct tsr_draw *draw;
    struct tsr_topology_info topology;                          /* of the draw */
    const struct tsr_bound_shader *shaders[TSR_STAGE_FRAGMENT]; /* of the chain's stages */
    const struct tsr_fragment_state *fragment_state;            /* NULL if nothing is rasterized */
    struct tsr_watchdog *watchdog;                              /* NULL if no shader loops */

    unsigned chain; /* see tsr_chain_of() */
    /* How many primitives a chunk may hand to the geometry stage, which can make many of each. */
    uint32_t geometry_quota;
    uint64_t attributes;   /* that the vertex shader reads, a bit for each */
    uint32_t upper_halves; /* the same, from TSR_ATTRIBUTE_UPPER_HALF0 */
    struct tsr_clip_volume volume;
    unsigned viewport_count;
    bool reaches_targets; /* through any viewport */
    bool multisamples;
    bool shows_output_bits; /* the program can tell one NaN among the outputs from another */
    bool fills_plainly;     /* polygons that are not culled are rasterized, filled and sharp */
    bool needs_order;       /* a primitive depends on those before it */
    struct tsr_front_viewport viewports[TSR_MAX_VIEWPORTS];
    struct tsr_linkage linkage;
};

/* Derives the chain, the quota, the attributes and the number of viewports. */
void tsr_front_derive_chain(struct tsr_front *front);
/* Derives the volume, the viewports and the flags. */
void tsr_front_derive_rules(struct tsr_front *front);
/* Its part in viewport.c. Returns whether bounds in whole pixels cut filled polygons exactly. */
bool tsr_front_derive_viewports(struct tsr_front *front);

/* What the runs of every stage start from. */
static inline struct tsr_stage_io tsr_front_io(const struct tsr_front *front)
{
    return (struct tsr_stage_io){ .watchdog = front->watchdog,
                                  .shows_output_bits = front->shows_output_bits };
}

/* Whether nothing becomes of a triangle but that it is filled plainly. */
static inline bool tsr_only_fills(const struct tsr_front *front)
{
    return front->fills_plainly && front->fragment_state && !front->state->stream_output &&
           front->viewport_count == 1 && !front->state->keeps_totals;
}

struct tsr_scratch {
    char *bytes;
    size_t size;
};

/* Aligned, with undefined contents. */
bool tsr_scratch_reserve(struct tsr_scratch *scratch, size_t size);

enum { TSR_REUSE_ENTRIES = 2048 };

/* One thread's means to run chunks. */
struct tsr_assembler {
    const struct tsr_front *front;
    const struct tsr_front_viewport *viewport; /* of the current primitive */
    struct tsr_chunk *chunk;
    struct tsr_pages *pages;
    struct tsr_machine *machine;
    struct tsr_evaluator *evaluator; /* made for the first patch */
    /* `shaded` holds vertices or, for a further stage, a table with a column for each slot. */
    struct tsr_scratch shaded, emitted, clipped;
    size_t shaded_stride;
    float stipple_counter;
    uint64_t totals[TSR_TOTAL_COUNT]; /* this thread's share */

    /* The chunk's distinct vertices, and which of them each element of each piece is. */
    unsigned vertex_count;
    uint32_t vertex_ids[TSR_CHUNK_ELEMENTS + TSR_MAX_LANES];
    uint32_t instance_ids[TSR_CHUNK_ELEMENTS + TSR_MAX_LANES];
    uint16_t slots[TSR_CHUNK_ELEMENTS], reuse[TSR_REUSE_ENTRIES];
    struct tsr_piece_slots {
        uint32_t first_element;
        uint16_t first, of_element_0;
    } piece_slots[TSR_CHUNK_PIECES];
};

static inline void tsr_add_to_total(struct tsr_assembler *assembler, enum tsr_total which,
                                    uint64_t amount)
{
    if (assembler->front->state->keeps_totals)
        assembler->totals[which] += amount;
}

/* NULL when out of memory. */
struct tsr_assembler *tsr_assembler_create(void);
void tsr_assembler_destroy(struct tsr_assembler *assembler);

/* Makes it the assembler's chunk, with no results. */
void tsr_start_chunk(struct tsr_assembler *assembler, const struct tsr_front *front,
                     struct tsr_chunk *chunk);
/* The primitives go into the pages, and their list into the chunk. */
void tsr_run_chunk(struct tsr_assembler *assembler, const struct tsr_front *front,
                   struct tsr_chunk *chunk, struct tsr_pages *pages);

/* False when out of memory. */
bool tsr_shade_vertices(struct tsr_assembler *assembler);

/* Copies the lanes' outputs into a table, from the column that `words` points at in row 0. */
void tsr_hand_over(const struct tsr_handover *handover, const union tsr_register *registers,
                   unsigned count, uint32_t *words, uint32_t pitch);

/* Primitives for the geometry stage, one to a lane, from the draw or from the tessellator. */
struct tsr_input_primitives {
    uint32_t *words; /* as in struct tsr_vertex_table */
    uint32_t pitch;
    unsigned count;
    union tsr_register ids, columns[TSR_MAX_INPUT_VERTICES];
};

/* Sends what the shader emits on its way, or notes in the chunk that memory ran out. */
void tsr_run_geometry_stage(struct tsr_assembler *assembler,
                            const struct tsr_input_primitives *primitives);

static inline size_t tsr_vertex_slot(const struct tsr_assembler *assembler, unsigned piece,
                                     uint32_t element)
{
    const struct tsr_piece_slots *slots = &assembler->piece_slots[piece];

    return element == 0 ? slots->of_element_0
                        : assembler->slots[slots->first + element - slots->first_element];
}

static inline const void *tsr_shaded_vertex(const struct tsr_assembler *assembler, unsigned piece,
                                            uint32_t element)
{
    return assembler->shaded.bytes +
           tsr_vertex_slot(assembler, piece, element) * assembler->shaded_stride;
}

static inline uint32_t tsr_primitive_id(const struct tsr_draw *draw, const struct tsr_piece *piece,
                                        uint32_t index)
{
    return piece->first_id + (draw->topology == TSR_POLYGON ? 0 : index);
}
