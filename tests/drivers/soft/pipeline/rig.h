/* A pipe with shaders that pass a position and two colours through, for tests of the pipeline. */
#pragma once

#include "compiler/ir/builder.h"
#include "drivers/soft/pipe.h"
#include "support/test.h"

/* The shader also gives the red of the second colour as the size of a point. */
struct rig_vertex {
    float position[4], color[4], second_color[4];
};

struct rig {
    struct tsr_pipe *pipe;
    struct tsr_draw_state state;
};

/* Positions are in window space, the colours are flat, and no test or blend is on. */
void rig_open(struct rig *rig, enum tsr_isa isa, enum tsr_format color, int width, int height,
              int samples);
void rig_close(struct rig *rig);
void rig_add_depth_stencil(struct rig *rig, enum tsr_format format);
/* Positions are in clip space, and the colours are interpolated. */
void rig_use_perspective(struct rig *rig);
void rig_add_colors_up(struct rig *rig);
/* Finishes the builder. The colours arrive in the first two generic varyings. */
void rig_set_fragment_shader(struct rig *rig, struct tsr_ir_builder *builder);

void rig_draw(struct rig *rig, enum tsr_topology topology, const struct rig_vertex *vertices,
              size_t count);
void rig_draw_with(struct rig *rig, const struct rig_vertex *vertices, const struct tsr_draw *draw);
/* Waits for the work on the image first. */
void *rig_texel(struct rig *rig, const struct tsr_target *target, int x, int y, int sample);
void rig_zero(struct rig *rig, const struct tsr_target *target);

/* Runs the tests once for each ISA, which they get from rig_isa(). */
int rig_run_for_isas(const struct CMUnitTest *tests, size_t count);
enum tsr_isa rig_isa(void);
