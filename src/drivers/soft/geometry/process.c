/* Sends an assembled primitive on its way, by its kind and the polygon modes. */
#include <stdlib.h>

#include "drivers/soft/geometry/setup.h"

struct primitive {
    struct tsr_assembler *assembler;
    struct tsr_figure figure;
    struct tsr_face_values face;
    bool starts_stipple;
    float depth_offset;
};

static void draw_point(const struct primitive *primitive, const struct tsr_vertex *vertex)
{
    const struct tsr_front *front = primitive->assembler->front;

    if (front->state->capture)
        tsr_capture_figure(primitive->assembler, &(struct tsr_figure){ { vertex }, 1, 0 },
                           &primitive->face, false);
    else
        tsr_set_up_point(primitive->assembler, vertex, &primitive->face, primitive->depth_offset);
}

static void draw_line(struct primitive *primitive, const struct tsr_vertex *from,
                      const struct tsr_vertex *to)
{
    const struct tsr_front *front = primitive->assembler->front;

    if (front->state->capture)
        tsr_capture_figure(primitive->assembler, &(struct tsr_figure){ { from, to }, 2, 0 },
                           &primitive->face, primitive->starts_stipple);
    else
        tsr_set_up_line(primitive->assembler, from, to, &primitive->face, primitive->depth_offset);
    primitive->starts_stipple = false;
}

static void fill_polygon(const struct primitive *primitive)
{
    const struct tsr_front *front = primitive->assembler->front;
    const struct tsr_figure *figure = &primitive->figure;
    bool is_smooth = front->state->rasterization.polygon_smooth && !front->multisamples;

    if (front->state->capture) {
        tsr_capture_figure(primitive->assembler, figure, &primitive->face, false);
        return;
    }
    for (unsigned i = 1; i + 1 < figure->count; i++) {
        const struct tsr_vertex *const corners[3] = { figure->corners[0], figure->corners[i],
                                                      figure->corners[i + 1] };
        unsigned sides = (i == 1 ? figure->boundaries & 1 : 0) |
                         (figure->boundaries >> i & (i + 2 == figure->count ? 3 : 1)) << 1;

        tsr_set_up_triangle(primitive->assembler, corners, primitive->face, is_smooth ? sides : 0);
    }
}

/* The slope of the polygon's largest part is the most exact. */
static float offset_of(const struct tsr_front *front, const struct tsr_figure *figure)
{
    int64_t largest = 0;
    float offset = 0;

    for (unsigned i = 1; i + 1 < figure->count; i++) {
        const struct tsr_vertex *const corners[3] = { figure->corners[0], figure->corners[i],
                                                      figure->corners[i + 1] };
        int64_t area = llabs(tsr_signed_area(corners[0], corners[1], corners[2]));

        if (area > largest) {
            largest = area;
            offset = tsr_depth_offset(front, corners);
        }
    }
    return offset;
}

static void draw_polygon(struct primitive *primitive)
{
    const struct tsr_front *front = primitive->assembler->front;
    const struct tsr_rasterization *rules = &front->state->rasterization;
    const struct tsr_figure *figure = &primitive->figure;
    int64_t area = 0;

    for (unsigned i = 1; i + 1 < figure->count; i++)
        area += tsr_signed_area(figure->corners[0], figure->corners[i], figure->corners[i + 1]);
    primitive->face.is_back = rules->front_is_clockwise ? area >= 0 : area <= 0;

    enum tsr_polygon_mode mode = rules->polygon_modes[primitive->face.is_back];

    if (rules->culls[primitive->face.is_back])
        return;
    if (mode == TSR_POLYGON_FILL) {
        fill_polygon(primitive);
        return;
    }
    if (rules->offsets[mode])
        primitive->depth_offset = offset_of(front, figure);
    for (unsigned i = 0; i < figure->count; i++) {
        if (!(figure->boundaries >> i & 1))
            continue;
        if (mode == TSR_POLYGON_POINT)
            draw_point(primitive, figure->corners[i]);
        else
            draw_line(primitive, figure->corners[i], figure->corners[(i + 1) % figure->count]);
    }
}

/* Returns whether anything is left. */
static bool clip(struct primitive *primitive)
{
    const struct tsr_front *front = primitive->assembler->front;
    struct tsr_figure *figure = &primitive->figure;
    uint32_t any = 0, all = UINT32_MAX, planes = front->volume.planes & ~TSR_CULL_PLANES;

    for (unsigned i = 0; i < figure->count; i++) {
        any |= figure->corners[i]->outside;
        all &= figure->corners[i]->outside;
    }
    if (figure->count > 2 && front->fills_plainly)
        planes &= ~TSR_VIEWPORT_PLANES;
    if (figure->count <= 2 && front->state->rasterization.viewport_scissors) {
        planes &= ~TSR_VIEWPORT_PLANES;
        all &= ~TSR_VIEWPORT_PLANES;
    }
    if (all & ~TSR_GUARD_PLANES || any & TSR_NOT_FINITE)
        return false;
    if (!(any & planes))
        return true;
    /* The raster position may be valid anywhere that a viewport can be. */
    if (figure->count == 1)
        return front->state->capture && figure->corners[0]->clip[3] > 0;
    return tsr_clip(primitive->assembler, figure, planes);
}

static void draw(struct tsr_assembler *assembler, const struct tsr_assembled *assembled,
                 const struct tsr_vertex *const corners[], struct tsr_face_values face)
{
    const struct tsr_front *front = assembler->front;
    bool reads_flags = assembled->has_edge_flags && front->state->has_edge_flags &&
                       !front->fills_plainly && front->chain == TSR_VERTEX_BIT;
    struct primitive primitive;

    primitive.assembler = assembler;
    primitive.figure.count = assembled->corners;
    primitive.figure.boundaries = assembled->boundaries;
    primitive.face = face;
    primitive.starts_stipple = assembled->starts_stipple;
    primitive.depth_offset = 0;
    for (unsigned i = 0; i < assembled->corners; i++) {
        primitive.figure.corners[i] = corners[i];
        if (reads_flags && corners[i]->edge_flag == 0)
            primitive.figure.boundaries &= ~(1u << i);
    }
    if (assembled->starts_stipple)
        assembler->stipple_counter = 0;
    if (!clip(&primitive))
        return;
    if (assembled->corners == 1)
        draw_point(&primitive, primitive.figure.corners[0]);
    else if (assembled->corners == 2)
        draw_line(&primitive, primitive.figure.corners[0], primitive.figure.corners[1]);
    else if (front->fills_plainly)
        fill_polygon(&primitive);
    else
        draw_polygon(&primitive);
}

TSR_ALWAYS_INLINE void fill_triangle(struct tsr_assembler *assembler,
                                     const struct tsr_vertex *const corners[3],
                                     struct tsr_face_values face)
{
    static const struct tsr_assembled triangle = { .corners = 3 };
    uint32_t a = corners[0]->outside, b = corners[1]->outside, c = corners[2]->outside;

    if (a & b & c & ~TSR_GUARD_PLANES)
        return;
    if ((a | b | c) & ~(TSR_VIEWPORT_PLANES | TSR_CULL_PLANES))
        draw(assembler, &triangle, corners, face);
    else
        tsr_set_up_triangle(assembler, corners, face, 0);
}

void tsr_fill_triangles(struct tsr_assembler *assembler, const uint16_t *slots, uint32_t count,
                        uint32_t first_id, uint32_t id_step)
{
    unsigned provoking = assembler->front->state->rasterization.provoking_first ? 0 : 2;

    for (uint32_t i = 0, id = first_id; i < count; i++, id += id_step, slots += 3) {
        const struct tsr_vertex *corners[3];

        for (int c = 0; c < 3; c++)
            corners[c] =
                (const void *)(assembler->shaded.bytes + slots[c] * assembler->shaded_stride);
        fill_triangle(assembler, corners,
                      (struct tsr_face_values){ corners[provoking], id, false });
    }
}

/* Whatever does not lie wholly outside one plane leaves the clipper as one primitive. */
static void count_clipping(struct tsr_assembler *assembler,
                           const struct tsr_vertex *const corners[], unsigned count)
{
    uint32_t all = ~TSR_GUARD_PLANES;

    for (unsigned i = 0; i < count; i++)
        all &= corners[i]->outside;
    assembler->totals[TSR_TOTAL_CLIPPER_INPUTS]++;
    assembler->totals[TSR_TOTAL_CLIPPER_OUTPUTS] += !all;
}

void tsr_process_primitive(struct tsr_assembler *assembler, const struct tsr_assembled *assembled,
                           const struct tsr_vertex *const corners[], uint32_t id)
{
    const struct tsr_front *front = assembler->front;
    struct tsr_face_values face = { corners[assembled->provoking], id, false };
    const struct tsr_vertex *halves[2][3];

    if (front->state->stream_output || front->state->keeps_totals)
        tsr_export_primitive(assembler, assembled, corners, 0);
    if (front->state->keeps_totals && !front->state->rasterization.discards)
        count_clipping(assembler, corners, assembled->corners);
    if (!front->fragment_state && !front->state->capture)
        return;
    if (front->viewport_count > 1)
        tsr_select_viewport(assembler, corners, assembled->corners, face.provoking);
    if (assembled->corners < 3 || !front->fills_plainly) {
        draw(assembler, assembled, corners, face);
    } else if (assembled->corners == 3) {
        fill_triangle(assembler, corners, face);
    } else {
        tsr_split_quad(halves, corners, assembled->provoking);
        fill_triangle(assembler, halves[0], face);
        fill_triangle(assembler, halves[1], face);
    }
}
