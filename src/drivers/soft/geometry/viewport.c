/* The viewports of a draw, and the choice of one for each primitive. */
#include <math.h>

#include "drivers/soft/geometry/emit.h"

unsigned tsr_viewport_count(const struct tsr_draw_state *state)
{
    unsigned chain = tsr_chain_of(state);
    const struct tsr_shader *last = chain ? state->stages[tsr_last_stage(chain)].shader : NULL;

    return last && tsr_shader_usage(last)->outputs[TSR_VARYING_VIEWPORT] ? TSR_MAX_VIEWPORTS : 1;
}

static int32_t to_subpixels(float coordinate)
{
    return (int32_t)lrintf(TSR_CLAMP(coordinate, 0, TSR_MAX_IMAGE_SIZE) * TSR_SUBPIXELS);
}

static struct tsr_point corner_of(const struct tsr_viewport *viewport, float side)
{
    return (struct tsr_point){
        to_subpixels(viewport->offset[0] + side * fabsf(viewport->scale[0])),
        to_subpixels(viewport->offset[1] + side * fabsf(viewport->scale[1])),
    };
}

/* Returns whether no side runs between the samples of a pixel. */
static bool derive_viewport(struct tsr_front_viewport *own, const struct tsr_front *front,
                            const struct tsr_viewport *viewport)
{
    const struct tsr_draw_state *state = front->state;
    struct tsr_point low = corner_of(viewport, -1), high = corner_of(viewport, 1);

    own->depth_min = viewport->depth_min;
    own->depth_max = viewport->depth_max;
    own->bounds = (struct tsr_bounds){ 0, 0, state->targets.width, state->targets.height };
    if (viewport->has_scissor)
        own->bounds = tsr_bounds_intersect(own->bounds, tsr_bounds_of_rect(viewport->scissor));
    if (state->rasterization.window_space) {
        own->window = (struct tsr_window_transform){ .scale = { 1, 1, 1 } };
        own->polygon_bounds = own->bounds;
        return true;
    }
    memcpy(own->window.scale, viewport->scale, sizeof own->window.scale);
    memcpy(own->window.offset, viewport->offset, sizeof own->window.offset);
    own->polygon_bounds =
        tsr_bounds_intersect(own->bounds, tsr_pixels_between(low, high, front->multisamples));
    if (state->rasterization.viewport_scissors)
        own->bounds = own->polygon_bounds;
    return !front->multisamples || (low.x | low.y | high.x | high.y) % TSR_SUBPIXELS == 0;
}

bool tsr_front_derive_viewports(struct tsr_front *front)
{
    bool is_exact = true;

    front->reaches_targets = false;
    for (unsigned i = 0; i < front->viewport_count; i++) {
        is_exact &= derive_viewport(&front->viewports[i], front, &front->state->viewports[i]);
        front->reaches_targets |= !tsr_bounds_are_empty(front->viewports[i].bounds);
    }
    return is_exact;
}

/* The same arithmetic as the kernel's, so that equal viewports give equal pictures. */
static void place_in_window(struct tsr_vertex *vertex, const struct tsr_window_transform *transform)
{
    float window[3];
    bool in_guard = vertex->clip[3] > 0;

    for (int i = 0; i < 3; i++)
        window[i] =
            vertex->clip[i] * vertex->inverse_w * transform->scale[i] + transform->offset[i];
    for (int i = 0; i < 2; i++)
        in_guard &= window[i] >= TSR_GUARD_LOW && window[i] <= TSR_GUARD_HIGH;
    vertex->outside = (vertex->outside & ~TSR_GUARD_PLANES) | (in_guard ? 0 : TSR_GUARD_PLANES);
    vertex->z = window[2];
    for (int i = 0; i < 2; i++) {
        float near_guard = TSR_CLAMP(window[i], 2 * TSR_GUARD_LOW, 2 * TSR_GUARD_HIGH);

        *(i ? &vertex->y : &vertex->x) = (int32_t)lrintf(near_guard * TSR_SUBPIXELS);
    }
}

void tsr_select_viewport(struct tsr_assembler *assembler, const struct tsr_vertex *const corners[],
                         unsigned count, const struct tsr_vertex *provoking)
{
    const struct tsr_front *front = assembler->front;
    uint32_t index;

    memcpy(&index, &provoking->words[front->linkage.viewport_word], sizeof index);
    /* Where a primitive for a viewport that does not exist goes is undefined. */
    assembler->viewport = &front->viewports[index < TSR_MAX_VIEWPORTS ? index : 0];
    /* The vertices are this thread's own, and earlier primitives have copied what they need. */
    for (unsigned i = 0; i < count && !front->volume.window_space; i++)
        place_in_window((struct tsr_vertex *)corners[i], &assembler->viewport->window);
}
