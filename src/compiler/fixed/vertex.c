/* The fixed vertex stage: transformation, texture coordinates, fog distance and point size. */
#include "compiler/fixed/lighting.h"

struct vertex {
    struct tsr_ir_builder *b;
    const struct tsr_vertex_key *key;
    struct tsr_vec object, eye;
    struct tsr_vec point; /* the eye coordinates, divided by their w */
    struct tsr_vec normal;
};

static struct tsr_vec eye_normal(struct tsr_ir_builder *b, const struct tsr_vertex_key *key)
{
    struct tsr_vec normal = tsr_vec_input(b, TSR_ATTRIBUTE_NORMAL);

    normal = tsr_vec_transform(b, TSR_FIXED(normal_matrix), 3, normal);
    if (key->normalizes)
        return tsr_vec_normalize(b, normal);
    if (key->rescales)
        return tsr_vec_scale(b, normal, tsr_fixed_scalar(b, TSR_FIXED(normal_scale)));
    return normal;
}

/* A point at infinity keeps its direction. */
static struct tsr_vec dehomogenize(struct tsr_ir_builder *b, struct tsr_vec x)
{
    tsr_ir_value one = tsr_ir_float(b, 1);
    tsr_ir_value is_finite = tsr_ir_op2(b, TSR_IR_FNE, x.c[3], tsr_ir_float(b, 0));
    tsr_ir_value w = tsr_ir_select(b, is_finite, x.c[3], one);

    return tsr_vec_scale(b, x, tsr_ir_op2(b, TSR_IR_FDIV, one, w));
}

static void write_colors(const struct vertex *vertex)
{
    const struct tsr_vertex_key *key = vertex->key;
    struct tsr_ir_builder *b = vertex->b;

    for (int face = 0; face <= key->lighting.two_sided; face++) {
        unsigned slot = face ? TSR_VARYING_BACK_COLOR : TSR_VARYING_COLOR;
        struct tsr_vec colors[2];

        if (key->lighting.enabled) {
            tsr_fixed_light_face(b, &key->lighting, face, vertex->point, vertex->normal, colors);
        } else {
            colors[0] = tsr_vec_input(b, TSR_ATTRIBUTE_COLOR);
            colors[1] = tsr_vec_input(b, TSR_ATTRIBUTE_SECONDARY_COLOR);
        }
        for (int i = 0; i < 2; i++)
            tsr_vec_output(b, slot + i, colors[i], key->writes_colors[i] ? TSR_VEC_XYZW : 0);
    }
}

static struct tsr_vec reflection(const struct vertex *vertex)
{
    struct tsr_ir_builder *b = vertex->b;
    struct tsr_vec view = tsr_vec_normalize(b, vertex->point);
    tsr_ir_value along = tsr_vec_dot(b, vertex->normal, view, 3);
    tsr_ir_value twice = tsr_ir_op2(b, TSR_IR_FADD, along, along);

    return tsr_vec_op(b, TSR_IR_FSUB, view, tsr_vec_scale(b, vertex->normal, twice));
}

static struct tsr_vec sphere_map(const struct vertex *vertex)
{
    struct tsr_ir_builder *b = vertex->b;
    struct tsr_vec ray = reflection(vertex), half = tsr_vec_constant(b, 0.5f);

    ray.c[2] = tsr_ir_op2(b, TSR_IR_FADD, ray.c[2], tsr_ir_float(b, 1));
    ray = tsr_vec_op(b, TSR_IR_FMUL, tsr_vec_normalize(b, ray), half);
    return tsr_vec_op(b, TSR_IR_FADD, ray, half);
}

static tsr_ir_value generate_coord(const struct vertex *vertex, int unit, int coord)
{
    struct tsr_ir_builder *b = vertex->b;

    switch (vertex->key->coords[unit].sources[coord]) {
    case TSR_COORD_OBJECT_LINEAR:
        return tsr_vec_dot(b, tsr_fixed_vector(b, TSR_FIXED(object_planes[coord][unit])),
                           vertex->object, 4);
    case TSR_COORD_EYE_LINEAR:
        return tsr_vec_dot(b, tsr_fixed_vector(b, TSR_FIXED(eye_planes[coord][unit])), vertex->eye,
                           4);
    case TSR_COORD_SPHERE_MAP:
        return sphere_map(vertex).c[coord];
    case TSR_COORD_REFLECTION_MAP:
        return reflection(vertex).c[coord];
    case TSR_COORD_NORMAL_MAP:
        return vertex->normal.c[coord];
    default:
        return tsr_ir_input(b, 4 * (TSR_ATTRIBUTE_TEX_COORD0 + unit) + coord);
    }
}

static void write_tex_coords(const struct vertex *vertex, int unit)
{
    const struct tsr_coord_key *key = &vertex->key->coords[unit];
    struct tsr_vec coords;

    for (int coord = 0; coord < 4; coord++)
        coords.c[coord] = generate_coord(vertex, unit, coord);
    if (key->transformed)
        coords = tsr_vec_transform(vertex->b, TSR_FIXED(texture[unit].plain), 4, coords);
    tsr_vec_output(vertex->b, TSR_VARYING_TEX_COORD0 + unit, coords, key->written);
}

static tsr_ir_value fog_coord(const struct vertex *vertex)
{
    if (vertex->key->fog_source == TSR_FOG_FROM_ATTRIBUTE)
        return tsr_ir_input(vertex->b, 4 * TSR_ATTRIBUTE_FOG_COORD);
    if (vertex->key->fog_source == TSR_FOG_FROM_EYE_Z)
        return vertex->eye.c[2];
    return tsr_ir_op1(vertex->b, TSR_IR_FABS, vertex->eye.c[2]);
}

static tsr_ir_value point_size(const struct vertex *vertex)
{
    struct tsr_ir_builder *b = vertex->b;
    tsr_ir_value distance = tsr_vec_length(b, vertex->point);
    tsr_ir_value divisor = tsr_ir_op1(
        b, TSR_IR_FSQRT, tsr_fixed_attenuation(b, TSR_FIXED(point.attenuation), distance));
    tsr_ir_value size = vertex->key->has_point_sizes
                            ? tsr_ir_input(b, 4 * TSR_ATTRIBUTE_COLOR_INDEX)
                            : tsr_fixed_scalar(b, TSR_FIXED(point.size));

    size = tsr_ir_op2(b, TSR_IR_FDIV, size, divisor);
    size = tsr_ir_op2(b, TSR_IR_FMAX, size, tsr_fixed_scalar(b, TSR_FIXED(point.size_min)));
    return tsr_ir_op2(b, TSR_IR_FMIN, size, tsr_fixed_scalar(b, TSR_FIXED(point.size_max)));
}

static void write_outputs(const struct vertex *vertex)
{
    const struct tsr_vertex_key *key = vertex->key;
    struct tsr_ir_builder *b = vertex->b;
    struct tsr_vec position = vertex->object;

    if (!key->window_space)
        position = tsr_vec_transform(b, TSR_FIXED(model_view_projection.plain), 4, position);
    tsr_vec_output(b, TSR_VARYING_POSITION, position, TSR_VEC_XYZW);
    write_colors(vertex);
    for (int unit = 0; unit < TSR_MAX_TEXTURE_COORDS; unit++) {
        if (key->coords[unit].written)
            write_tex_coords(vertex, unit);
    }
    if (key->fog_source != TSR_FOG_FROM_NOTHING)
        tsr_ir_output(b, 4 * TSR_VARYING_FOG_COORD, fog_coord(vertex));
    if (key->writes_clip_vertex)
        tsr_vec_output(b, TSR_VARYING_CLIP_VERTEX, vertex->eye, TSR_VEC_XYZW);
    if (key->writes_point_size)
        tsr_ir_output(b, 4 * TSR_VARYING_POINT_SIZE, point_size(vertex));
    if (key->writes_image_coord)
        tsr_vec_output(b, TSR_VARYING_IMAGE_COORD, tsr_vec_input(b, TSR_ATTRIBUTE_IMAGE_COORD),
                       TSR_VEC_XY);
}

struct tsr_ir_shader *tsr_fixed_vertex_shader(const struct tsr_vertex_key *key)
{
    struct tsr_ir_builder *b = tsr_ir_begin(TSR_STAGE_VERTEX);
    struct vertex vertex = { .b = b, .key = key };

    if (!b)
        return NULL;
    vertex.object = tsr_vec_input(b, TSR_ATTRIBUTE_POSITION);
    vertex.eye = tsr_vec_transform(b, TSR_FIXED(model_view.plain), 4, vertex.object);
    vertex.point = dehomogenize(b, vertex.eye);
    vertex.normal = eye_normal(b, key);
    write_outputs(&vertex);
    return tsr_fixed_finish(b);
}
