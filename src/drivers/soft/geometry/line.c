/* Sets up lines: aliased ones by the diamond-exit rule, and the others as rectangles. */
#include <math.h>
#include <stdlib.h>

#include "drivers/soft/geometry/emit.h"

struct line {
    struct tsr_assembler *assembler;
    const struct tsr_vertex *vertices[3];
    const struct tsr_face_values *face;
    float depth_offset;
    struct tsr_gradient progress; /* from 0 at the start to 1 at the end */
    struct tsr_shape shape;
};

static void emit_line(const struct line *line, struct tsr_bounds bounds,
                      const struct tsr_edge edges[3])
{
    bounds = tsr_bounds_intersect(bounds, line->assembler->viewport->bounds);
    if (tsr_bounds_are_empty(bounds))
        return;

    struct tsr_primitive *primitive =
        tsr_emit_primitive(line->assembler, bounds, line->vertices, line->face);
    float rise = line->vertices[1]->z - line->vertices[0]->z;

    if (!primitive)
        return;
    memcpy(primitive->edges, edges, sizeof primitive->edges);
    primitive->weights[0] = line->progress;
    primitive->weights[1] = (struct tsr_gradient){ 0, 0 };
    primitive->depth = (struct tsr_plane){ line->vertices[0]->z + line->depth_offset,
                                           rise * line->progress.dx, rise * line->progress.dy };
    if (line->shape.line_stippled || line->shape.outline != TSR_OUTLINE_SHARP ||
        tsr_edge_is_set(&line->shape.fourth_edge)) {
        struct tsr_shape *shape = tsr_add_shape(line->assembler, primitive);

        if (shape)
            *shape = line->shape;
    }
}

static void advance_stipple(struct line *line, float distance)
{
    float *counter = &line->assembler->stipple_counter;

    if (line->shape.line_stippled)
        *counter = fmodf(*counter + distance, 16.0f * (float)line->shape.line_repeat);
}

/*
 * The first pixel along the major axis whose diamond the line has not yet left at this point.
 * GL breaks ties by moving the point a little to the left, and far less than that downwards.
 * The one exception, which it allows: a line that ends between two pixels of its row has left the
 * first of them, so that a line from x = 20 to x = 30 lights pixels 20 to 29, as programs expect.
 */
static int first_unleft_pixel(const int32_t point[2], int major, int direction)
{
    int32_t pixel[2], offset[2];

    for (int i = 0; i < 2; i++) {
        pixel[i] = (point[i] - 1) >> TSR_SUBPIXEL_BITS;
        offset[i] = point[i] - (pixel[i] * TSR_SUBPIXELS + TSR_HALF_PIXEL);
    }

    bool moves_in = offset[0] > 0 && (major == 1 || offset[1] != 0);
    bool in_diamond = abs(offset[0]) + abs(offset[1]) - moves_in < TSR_HALF_PIXEL;
    bool past_centre = (offset[major] > 0) == (direction > 0);

    return pixel[major] + (past_centre && !in_diamond ? direction : 0);
}

/* The two sides of the band that is `width` pixels thick along the minor axis. */
static void band_edges(struct tsr_edge edges[3], const int32_t start[2], const int32_t delta[2],
                       int major, int width)
{
    int sign = delta[major] > 0 ? 1 : -1;
    int32_t across[2] = { 0 };

    across[!major] = sign * delta[major];
    across[major] = -sign * delta[!major];

    int64_t at_start = (int64_t)across[0] * start[0] + (int64_t)across[1] * start[1];
    int64_t reach = (int64_t)across[!major] * width * TSR_HALF_PIXEL;
    bool ties_go_up = across[0] < 0;

    edges[0] = (struct tsr_edge){ across[0], across[1], reach - at_start - ties_go_up };
    edges[1] = (struct tsr_edge){ -across[0], -across[1], reach + at_start - !ties_go_up };
    edges[2] = (struct tsr_edge){ 0 };
}

static void set_up_aliased(struct line *line, float requested_width)
{
    const struct tsr_vertex *from = line->vertices[0], *to = line->vertices[1];
    int32_t start[2] = { from->x, from->y }, end[2] = { to->x, to->y };
    int32_t delta[2] = { end[0] - start[0], end[1] - start[1] }, low[2] = { 0 }, high[2] = { 0 };
    int major = abs(delta[1]) > abs(delta[0]), minor = !major,
        direction = delta[major] > 0 ? 1 : -1;
    int width = (int)lroundf(TSR_MAX(requested_width, 1));
    float gradient[2] = { 0 }, counter[2] = { 0 };
    struct tsr_edge edges[3];

    band_edges(edges, start, delta, major, width);
    low[minor] = (TSR_MIN(start[minor], end[minor]) >> TSR_SUBPIXEL_BITS) - width / 2 - 2;
    high[minor] = (TSR_MAX(start[minor], end[minor]) >> TSR_SUBPIXEL_BITS) + width / 2 + 3;
    start[minor] -= (width - 1) * TSR_HALF_PIXEL;
    end[minor] -= (width - 1) * TSR_HALF_PIXEL;

    int first = first_unleft_pixel(start, major, direction);
    int stop = first_unleft_pixel(end, major, direction);
    float to_first = (float)first + 0.5f - (float)start[major] / TSR_SUBPIXELS;

    low[major] = direction > 0 ? first : stop + 1;
    high[major] = direction > 0 ? stop : first + 1;
    gradient[major] = TSR_SUBPIXELS / (float)delta[major];
    counter[major] = (float)direction;
    line->progress = (struct tsr_gradient){ gradient[0], gradient[1] };
    line->shape.line_counter = (struct tsr_plane){ floorf(line->assembler->stipple_counter) + 0.5f -
                                                       (float)direction * to_first,
                                                   counter[0], counter[1] };
    emit_line(line, (struct tsr_bounds){ low[0], low[1], high[0], high[1] }, edges);
    advance_stipple(line, (float)abs(stop - first));
}

static void emit_rectangle(struct line *line, const struct tsr_point corners[4])
{
    struct tsr_point low = corners[0], high = low;
    struct tsr_edge edges[4];

    for (int i = 1; i < 4; i++) {
        low = (struct tsr_point){ TSR_MIN(low.x, corners[i].x), TSR_MIN(low.y, corners[i].y) };
        high = (struct tsr_point){ TSR_MAX(high.x, corners[i].x), TSR_MAX(high.y, corners[i].y) };
    }
    tsr_edges_of_rectangle(edges, corners);
    line->shape.fourth_edge = edges[3];
    emit_line(line, tsr_pixels_between(low, high, true), edges);
}

static struct tsr_point moved(const struct tsr_vertex *vertex, struct tsr_gradient unit,
                              float along, float left)
{
    return (struct tsr_point){
        vertex->x + (int32_t)lrintf((unit.dx * along - unit.dy * left) * TSR_SUBPIXELS),
        vertex->y + (int32_t)lrintf((unit.dy * along + unit.dx * left) * TSR_SUBPIXELS),
    };
}

static void set_up_rectangle(struct line *line, float width, bool is_smooth)
{
    const struct tsr_vertex *from = line->vertices[0], *to = line->vertices[1];
    float dx = (float)(to->x - from->x) / TSR_SUBPIXELS;
    float dy = (float)(to->y - from->y) / TSR_SUBPIXELS;
    float length = sqrtf(dx * dx + dy * dy), fringe = is_smooth ? 0.5f : 0;
    float side = TSR_MAX(width, 1) / 2 + fringe;
    struct tsr_gradient unit = { dx / length, dy / length };
    struct tsr_point corners[4] = { moved(from, unit, -fringe, -side),
                                    moved(to, unit, fringe, -side), moved(to, unit, fringe, side),
                                    moved(from, unit, -fringe, side) };

    line->progress = (struct tsr_gradient){ unit.dx / length, unit.dy / length };
    line->shape.line_counter =
        (struct tsr_plane){ line->assembler->stipple_counter, unit.dx, unit.dy };
    if (is_smooth) {
        line->shape.outline = TSR_OUTLINE_SMOOTH_SIDES;
        line->shape.opacity = TSR_MIN(width, 1);
        line->shape.distances[0] = (struct tsr_plane){ fringe, unit.dx, unit.dy };
        line->shape.distances[1] = (struct tsr_plane){ fringe + length, -unit.dx, -unit.dy };
        line->shape.distances[2] = (struct tsr_plane){ side, -unit.dy, unit.dx };
        line->shape.distances[3] = (struct tsr_plane){ side, unit.dy, -unit.dx };
    }
    emit_rectangle(line, corners);
    advance_stipple(line, length);
}

void tsr_set_up_line(struct tsr_assembler *assembler, const struct tsr_vertex *from,
                     const struct tsr_vertex *to, const struct tsr_face_values *face,
                     float depth_offset)
{
    const struct tsr_rasterization *rules = &assembler->front->state->rasterization;
    float width = TSR_CLAMP(rules->line_width, 0, TSR_MAX_LINE_WIDTH);
    struct line line = {
        .assembler = assembler,
        .vertices = { from, to, from },
        .face = face,
        .depth_offset = depth_offset,
        .shape = { .opacity = 1,
                   .line_stippled = rules->line_stippled,
                   .line_pattern = rules->line_pattern,
                   .line_repeat = TSR_MAX(rules->line_repeat, 1) },
    };

    if (from->x == to->x && from->y == to->y)
        return;
    if (assembler->front->multisamples || rules->line_smooth)
        set_up_rectangle(&line, width, !assembler->front->multisamples);
    else
        set_up_aliased(&line, width);
}
