/* Sets up triangles. */
#include <math.h>

#include "drivers/soft/geometry/emit.h"
#include "util/simd/vector.h"

static struct tsr_point point_of(const struct tsr_vertex *vertex)
{
    return (struct tsr_point){ vertex->x, vertex->y };
}

TSR_ALWAYS_INLINE void find_gradients(struct tsr_gradient weights[2], struct tsr_plane *depth,
                                      const struct tsr_vertex *const v[3], int64_t area)
{
    double scale = TSR_SUBPIXELS / (double)area;
    double dx_1 = (v[2]->y - v[0]->y) * scale, dy_1 = (v[0]->x - v[2]->x) * scale;
    double dx_2 = (v[0]->y - v[1]->y) * scale, dy_2 = (v[1]->x - v[0]->x) * scale;
    double rise_1 = (double)v[1]->z - v[0]->z, rise_2 = (double)v[2]->z - v[0]->z;

    weights[0] = (struct tsr_gradient){ (float)dx_1, (float)dy_1 };
    weights[1] = (struct tsr_gradient){ (float)dx_2, (float)dy_2 };
    depth->dx = (float)(rise_1 * dx_1 + rise_2 * dx_2);
    depth->dy = (float)(rise_1 * dy_1 + rise_2 * dy_2);
}

/*
 * The least offset that is sure to change a stored depth. Depth is computed in floats and rounded
 * to even, so two values that lie just one step apart may both round to the same one.
 * It is a power of two because Wine measures it, and finds no other kind of number.
 */
static float depth_resolution(const struct tsr_target *target, const struct tsr_vertex *const v[3])
{
    const struct tsr_format_info *format = tsr_format_info(target->format);
    int exponent;

    if (!target->image || format->type != TSR_CHANNEL_FLOAT)
        return target->image && format->depth_bits == 16 ? 0x1p-15f : 0x1p-23f;
    frexpf(fmaxf(fmaxf(fabsf(v[0]->z), fabsf(v[1]->z)), fabsf(v[2]->z)), &exponent);
    return ldexpf(1, exponent - 23);
}

float tsr_depth_offset(const struct tsr_front *front, const struct tsr_vertex *const corners[3])
{
    const struct tsr_rasterization *rules = &front->state->rasterization;
    struct tsr_gradient weights[2];
    struct tsr_plane depth;

    find_gradients(weights, &depth, corners, tsr_signed_area(corners[0], corners[1], corners[2]));

    float offset = TSR_MAX(fabsf(depth.dx), fabsf(depth.dy)) * rules->offset_factor +
                   depth_resolution(&front->state->targets.depth, corners) * rules->offset_units;

    if (rules->offset_clamp > 0)
        return TSR_MIN(offset, rules->offset_clamp);
    return rules->offset_clamp < 0 ? TSR_MAX(offset, rules->offset_clamp) : offset;
}

/* Moves a side half a pixel out, and returns how far inside of it a point then is. */
static struct tsr_plane soften_edge(struct tsr_edge *edge, const struct tsr_vertex *origin)
{
    double length = hypot(edge->a, edge->b);

    edge->c += llrint(length * TSR_HALF_PIXEL);

    int64_t at_origin = (int64_t)edge->a * origin->x + (int64_t)edge->b * origin->y + edge->c;

    return (struct tsr_plane){ (float)((double)at_origin / (length * TSR_SUBPIXELS)),
                               (float)(edge->a / length), (float)(edge->b / length) };
}

static void shape_triangle(struct tsr_assembler *assembler, struct tsr_primitive *primitive,
                           const struct tsr_vertex *origin, unsigned smooth_sides)
{
    struct tsr_shape *shape = tsr_add_shape(assembler, primitive);

    if (!shape)
        return;
    shape->polygon_stippled = assembler->front->state->rasterization.polygon_stippled;
    shape->outline = smooth_sides ? TSR_OUTLINE_SMOOTH_SIDES : TSR_OUTLINE_SHARP;
    for (int i = 0; i < 4; i++)
        shape->distances[i] = i < 3 && smooth_sides >> i & 1
                                  ? soften_edge(&primitive->edges[i], origin)
                                  : (struct tsr_plane){ .at_origin = 1 };
}

TSR_ALWAYS_INLINE struct tsr_bounds bounds_of(const struct tsr_vertex *const v[3], bool any_point)
{
    struct tsr_point low = point_of(v[0]), high = low;

    for (int i = 1; i < 3; i++) {
        low = (struct tsr_point){ TSR_MIN(low.x, v[i]->x), TSR_MIN(low.y, v[i]->y) };
        high = (struct tsr_point){ TSR_MAX(high.x, v[i]->x), TSR_MAX(high.y, v[i]->y) };
    }
    return tsr_pixels_between(low, high, any_point);
}

TSR_ALWAYS_INLINE struct tsr_edge side_of(const struct tsr_vertex *from,
                                          const struct tsr_vertex *to, bool is_clockwise)
{
    return tsr_edge_between(point_of(is_clockwise ? to : from), point_of(is_clockwise ? from : to));
}

/* The bounds must be the triangle's own, which keeps the numbers in stamp_of() small. */
TSR_ALWAYS_INLINE bool fits_stamp(struct tsr_bounds own, struct tsr_bounds allowed)
{
    int32_t width = own.x1 - tsr_stamp_corner(own.x0), height = own.y1 - tsr_stamp_corner(own.y0);

    return (width <= TSR_STAMP_SIZE) & (height <= TSR_STAMP_SIZE) & (own.x0 >= allowed.x0) &
           (own.y0 >= allowed.y0) & (own.x1 <= allowed.x1) & (own.y1 <= allowed.y1);
}

TSR_ALWAYS_INLINE uint16_t stamp_of(const struct tsr_vertex *const v[3], bool is_clockwise,
                                    struct tsr_bounds bounds)
{
    typedef int32_t quad __attribute__((vector_size(16)));
    struct tsr_point centre = { tsr_stamp_corner(bounds.x0) * TSR_SUBPIXELS + TSR_HALF_PIXEL,
                                tsr_stamp_corner(bounds.y0) * TSR_SUBPIXELS + TSR_HALF_PIXEL };
    const struct tsr_vertex *ordered[3] = { v[0], v[1 + is_clockwise], v[2 - is_clockwise] };
    struct tsr_point p[3];
    quad signs[4] = { { 0 } }, bits = { 0 };

    TSR_UNROLL
    for (int i = 0; i < 3; i++)
        p[i] = (struct tsr_point){ ordered[i]->x - centre.x, ordered[i]->y - centre.y };
    TSR_UNROLL
    for (int i = 0; i < 3; i++) {
        struct tsr_edge edge = tsr_edge_between(p[i], p[(i + 1) % 3]);
        quad first = ((quad){ 0, -1, 0, -1 } & edge.a) + ((quad){ 0, 0, -1, -1 } & edge.b) +
                     (int32_t)(edge.c >> TSR_SUBPIXEL_BITS);
        quad right = first + 2 * edge.a;

        signs[0] |= first;
        signs[1] |= right;
        signs[2] |= first + 2 * edge.b;
        signs[3] |= right + 2 * edge.b;
    }
    TSR_UNROLL
    for (int i = 0; i < 4; i++)
        bits |= ~(signs[i] >> 31) & (quad){ 1, 2, 4, 8 } << 4 * i;
    bits |= __builtin_shufflevector(bits, bits, 2, 3, 0, 1);
    return bits[0] | bits[1];
}

void tsr_set_up_triangle(struct tsr_assembler *assembler, const struct tsr_vertex *const corners[3],
                         struct tsr_face_values face, unsigned smooth_sides)
{
    const struct tsr_front *front = assembler->front;
    const struct tsr_rasterization *rules = &front->state->rasterization;
    int64_t area = tsr_signed_area(corners[0], corners[1], corners[2]);
    bool is_clockwise = area < 0;

    face.is_back = is_clockwise != rules->front_is_clockwise;
    if (area == 0 || rules->culls[face.is_back])
        return;

    const struct tsr_bounds *allowed = &assembler->viewport->polygon_bounds;
    struct tsr_bounds own = bounds_of(corners, front->multisamples || smooth_sides);
    struct tsr_bounds bounds = tsr_bounds_intersect(own, *allowed);

    if (tsr_bounds_are_empty(bounds))
        return;

    bool is_small =
        front->state->targets.samples <= 1 && !smooth_sides && fits_stamp(own, *allowed);
    uint16_t stamp = is_small ? stamp_of(corners, is_clockwise, bounds) : 0;

    if (is_small && !stamp)
        return;

    struct tsr_primitive *primitive = tsr_emit_primitive(assembler, bounds, corners, &face);

    if (!primitive)
        return;
    primitive->stamp = stamp;
    if (!is_small) {
        primitive->edges[0] = side_of(corners[0], corners[1], is_clockwise);
        primitive->edges[1] = side_of(corners[1], corners[2], is_clockwise);
        primitive->edges[2] = side_of(corners[2], corners[0], is_clockwise);
    }
    find_gradients(primitive->weights, &primitive->depth, corners, area);
    if (rules->offsets[TSR_POLYGON_FILL])
        primitive->depth.at_origin += tsr_depth_offset(front, corners);
    if (smooth_sides || rules->polygon_stippled)
        shape_triangle(assembler, primitive, corners[0], smooth_sides);
}
