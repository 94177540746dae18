/* Sets up points: aliased, smooth and multisampled ones, and sprites. */
#include <math.h>

#include "drivers/soft/geometry/emit.h"

struct point {
    struct tsr_assembler *assembler;
    const struct tsr_vertex *vertex;
    const struct tsr_face_values *face;
    float depth_offset, size, opacity;
    enum tsr_outline outline;
};

/* The two weights are s and t, less a half; the values follow them or are constant. */
static void add_sprite_values(struct tsr_primitive *primitive, const struct tsr_front *front)
{
    static const float at_centre[4] = { 0.5f, 0.5f, 0, 1 };
    const struct tsr_linkage *linkage = &front->linkage;
    float *towards_1 = primitive->values + linkage->inputs.count;
    float *towards_2 = towards_1 + linkage->inputs.first_flat;

    memset(towards_1, 0, 2 * sizeof(float) * linkage->inputs.first_flat);
    for (unsigned i = 0; i < linkage->sprite_value_count; i++) {
        struct tsr_sprite_value value = linkage->sprite_values[i];

        primitive->values[value.index] = at_centre[value.component];
        towards_1[value.index] = value.component == 0;
        towards_2[value.index] = value.component == 1;
    }
}

static void emit_point(const struct point *point, struct tsr_bounds bounds,
                       const struct tsr_edge edges[4])
{
    const struct tsr_front *front = point->assembler->front;
    const struct tsr_vertex *const vertices[3] = { point->vertex, point->vertex, point->vertex };
    float step = 1 / point->size;

    bounds = tsr_bounds_intersect(bounds, point->assembler->viewport->bounds);
    if (tsr_bounds_are_empty(bounds))
        return;

    struct tsr_primitive *primitive =
        tsr_emit_primitive(point->assembler, bounds, vertices, point->face);

    if (!primitive)
        return;
    memcpy(primitive->edges, edges, sizeof primitive->edges);
    primitive->weights[0] = (struct tsr_gradient){ step, 0 };
    primitive->weights[1] =
        (struct tsr_gradient){ 0, front->state->rasterization.sprite_origin_at_top ? -step : step };
    primitive->depth = (struct tsr_plane){ point->vertex->z + point->depth_offset, 0, 0 };
    add_sprite_values(primitive, front);
    if (point->outline != TSR_OUTLINE_SHARP || point->opacity != 1 || tsr_edge_is_set(&edges[3])) {
        struct tsr_shape *shape = tsr_add_shape(point->assembler, primitive);

        if (shape)
            *shape = (struct tsr_shape){ .outline = point->outline,
                                         .fourth_edge = edges[3],
                                         .radius = point->size / 2,
                                         .opacity = point->opacity };
    }
}

/* Bounds take whole pixels, so a square of samples needs edges. */
static void emit_sampled_square(const struct point *point, struct tsr_point low,
                                struct tsr_point high)
{
    struct tsr_point corners[4] = { low, { high.x, low.y }, high, { low.x, high.y } };
    struct tsr_edge edges[4];

    tsr_edges_of_rectangle(edges, corners);
    emit_point(point, tsr_pixels_between(low, high, true), edges);
}

static void choose_size(struct point *point, const struct tsr_front *front)
{
    const struct tsr_rasterization *rules = &front->state->rasterization;
    bool from_shader =
        rules->shader_point_size && front->linkage.point_size_port != TSR_NO_REGISTER;
    /* The application's range does not bound a shader's size. Fixed function applies it itself. */
    float size = from_shader
                     ? TSR_CLAMP(point->vertex->point_size, 0, TSR_MAX_POINT_SIZE)
                     : TSR_CLAMP(rules->point_size, rules->point_size_min, rules->point_size_max);
    float threshold = rules->point_fade_threshold;

    if (front->multisamples && size < threshold) {
        point->opacity = size / threshold * (size / threshold);
        size = threshold;
    }
    if (!rules->point_sprite && front->multisamples)
        point->outline = TSR_OUTLINE_SAMPLED_DISC;
    else if (!rules->point_sprite && rules->point_smooth)
        point->outline = TSR_OUTLINE_SMOOTH_DISC;
    else if (!rules->point_sprite)
        size = floorf(size + 0.5f);
    point->size = TSR_CLAMP(size, 1, TSR_MAX_POINT_SIZE);
}

void tsr_set_up_point(struct tsr_assembler *assembler, const struct tsr_vertex *vertex,
                      const struct tsr_face_values *face, float depth_offset)
{
    static const struct tsr_edge no_edges[4];
    const struct tsr_front *front = assembler->front;
    struct point point = { assembler, vertex, face, depth_offset, .opacity = 1 };

    choose_size(&point, front);

    /* An aliased point on a border between pixels takes the higher one, unlike a polygon. */
    int32_t tie = !front->state->rasterization.point_sprite && point.outline == TSR_OUTLINE_SHARP;
    int32_t reach = (int32_t)lrintf(point.size * TSR_HALF_PIXEL);
    struct tsr_point low = { vertex->x + tie - reach, vertex->y + tie - reach };
    struct tsr_point high = { vertex->x + tie + reach, vertex->y + tie + reach };

    if (front->multisamples && point.outline == TSR_OUTLINE_SHARP)
        emit_sampled_square(&point, low, high);
    else
        emit_point(&point, tsr_pixels_between(low, high, point.outline != TSR_OUTLINE_SHARP),
                   no_edges);
}
