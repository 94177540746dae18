/* The steps of running a bin, as the kernels of one ISA call each other. */
#pragma once

#include "drivers/soft/tile/tile.h"
#include "util/simd/vector.h"

/* Fills the planes of these attachments, a bit for each, unless they are filled already. */
void TSR_FOR_ISA(tsr_tile_load)(struct tsr_tile *tile, unsigned attachments);
/* Writes back what has changed. */
void TSR_FOR_ISA(tsr_tile_store)(struct tsr_tile *tile);
/* The area counts from the tile's corner, here and below. */
void TSR_FOR_ISA(tsr_tile_clear)(struct tsr_tile *tile, const struct tsr_clear_command *clear,
                                 struct tsr_bounds area);

/* Loads what the primitive needs, and queues or shades its quads that pass the early tests. */
void TSR_FOR_ISA(tsr_tile_cover)(struct tsr_tile *tile, const struct tsr_primitive *primitive,
                                 struct tsr_bounds area);

/* What happens to the depth buffer while coverage is found. */
enum tsr_depth_use { TSR_IGNORES_DEPTH, TSR_READS_DEPTH, TSR_WRITES_DEPTH };

/* Two ways of queueing those quads: by testing the edges at every sample, and from a stamp. */
void TSR_FOR_ISA(tsr_tile_cover_small)(struct tsr_tile *tile, const struct tsr_primitive *primitive,
                                       struct tsr_bounds area, enum tsr_depth_use depth);
void TSR_FOR_ISA(tsr_tile_cover_stamp)(struct tsr_tile *tile, const struct tsr_primitive *primitive,
                                       struct tsr_bounds area, enum tsr_depth_use depth);

/* These two take away coverage: by stipples and outlines, and by the stencil and depth tests. */
void TSR_FOR_ISA(tsr_tile_trim)(const struct tsr_tile *tile, const struct tsr_quads *quads,
                                struct tsr_quad_run run);
/* `depths` are the shader's, for each lane of the quads, or NULL. */
void TSR_FOR_ISA(tsr_tile_test)(const struct tsr_tile *tile, const struct tsr_quads *quads,
                                struct tsr_quad_run run, const float *depths);

/* Shades and writes the queued quads. */
void TSR_FOR_ISA(tsr_tile_shade)(struct tsr_tile *tile);
/* The same for blocks, a bit for each, that a primitive covers whole in a target of one sample. */
void TSR_FOR_ISA(tsr_tile_shade_blocks)(struct tsr_tile *tile,
                                        const struct tsr_primitive *primitive, uint32_t blocks);

void TSR_FOR_ISA(tsr_tile_interpolate)(const struct tsr_tile *tile, const struct tsr_quads *batch,
                                       union tsr_register *registers);
/* The system values from TSR_SYSTEM_IS_HELPER to TSR_SYSTEM_SAMPLE_PATTERN_Y. */
void TSR_FOR_ISA(tsr_tile_write_sample_values)(const struct tsr_tile *tile,
                                               const struct tsr_quads *batch,
                                               union tsr_register *registers);

/* What tsr_tile_interpolate_at(), the shader's interpolator, gets as its user. */
struct tsr_shaded_batch {
    const struct tsr_tile *tile;
    const struct tsr_quads *quads;
};

void TSR_FOR_ISA(tsr_tile_interpolate_at)(void *user, unsigned location,
                                          const union tsr_register *dx,
                                          const union tsr_register *dy, union tsr_register *result);
/* What the shapes multiply alpha by, for each lane. */
void TSR_FOR_ISA(tsr_tile_opacity)(const struct tsr_tile *tile, const struct tsr_quads *batch,
                                   float *opacity);

/* Red, green, blue and alpha for each lane of a batch. */
struct tsr_colors {
    const float *first[4], *second[4];
};

void TSR_FOR_ISA(tsr_tile_write_bytes)(const struct tsr_tile *tile, const struct tsr_quads *batch,
                                       const struct tsr_color_write *write,
                                       const struct tsr_colors *colors);
void TSR_FOR_ISA(tsr_tile_write_any)(const struct tsr_tile *tile, const struct tsr_quads *batch,
                                     const struct tsr_color_write *write,
                                     const struct tsr_colors *colors);
void TSR_FOR_ISA(tsr_blend_advanced)(vf32 result[4], enum tsr_blend_op op, const vf32 source[4],
                                     const vf32 target[4]);
