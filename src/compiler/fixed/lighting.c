#include "compiler/fixed/lighting.h"

struct surface {
    struct tsr_ir_builder *b;
    const struct tsr_lighting_key *key;
    int face;
    struct tsr_vec position, normal;
};

/* How a light reaches the vertex. */
struct ray {
    struct tsr_vec direction; /* a unit vector toward the light */
    tsr_ir_value strength;    /* attenuation times the spot factor */
};

static bool is_uniform(const struct surface *surface, enum tsr_material_property property)
{
    return surface->key->materials[surface->face][property] == TSR_MATERIAL_FROM_UNIFORM;
}

/* In both structures, the properties are four floats apart and in the order of their enum. */
static size_t property_offset(size_t first, int steps)
{
    return first + steps * sizeof(float[4]);
}

static struct tsr_vec material(const struct surface *surface, enum tsr_material_property property)
{
    int face = surface->face;

    if (is_uniform(surface, property))
        return tsr_fixed_vector(surface->b, property_offset(TSR_FIXED(materials[face]), property));
    if (surface->key->materials[face][property] == TSR_MATERIAL_FROM_COLOR)
        return tsr_vec_input(surface->b, TSR_ATTRIBUTE_COLOR);
    return tsr_vec_input(surface->b,
                         TSR_ATTRIBUTE_MATERIAL0 + face * TSR_MATERIAL_PROPERTY_COUNT + property);
}

/* A light's ambient, diffuse or specular colour times the material's. */
static struct tsr_vec product(const struct surface *surface, int light,
                              enum tsr_material_property property)
{
    struct tsr_ir_builder *b = surface->b;
    int steps = (int)property - TSR_MATERIAL_AMBIENT;
    struct tsr_vec color;

    if (is_uniform(surface, property)) {
        size_t products = TSR_FIXED(light_products[surface->face][light]);

        return tsr_fixed_vector(b, property_offset(products, steps));
    }
    color = tsr_fixed_vector(b, property_offset(TSR_FIXED(lights[light]), steps));
    return tsr_vec_op(b, TSR_IR_FMUL, color, material(surface, property));
}

static struct tsr_vec scene_color(const struct surface *surface)
{
    struct tsr_ir_builder *b = surface->b;
    struct tsr_vec ambient;

    if (is_uniform(surface, TSR_MATERIAL_EMISSION) && is_uniform(surface, TSR_MATERIAL_AMBIENT))
        return tsr_fixed_vector(b, TSR_FIXED(scene_colors[surface->face]));
    ambient = tsr_fixed_vector(b, TSR_FIXED(light_model_ambient));
    ambient = tsr_vec_op(b, TSR_IR_FMUL, ambient, material(surface, TSR_MATERIAL_AMBIENT));
    return tsr_vec_op(b, TSR_IR_FADD, material(surface, TSR_MATERIAL_EMISSION), ambient);
}

static tsr_ir_value at_least_zero(struct tsr_ir_builder *b, tsr_ir_value x)
{
    return tsr_ir_op2(b, TSR_IR_FMAX, x, tsr_ir_float(b, 0));
}

static tsr_ir_value attenuation(struct tsr_ir_builder *b, int light, tsr_ir_value distance)
{
    tsr_ir_value divisor = tsr_fixed_attenuation(b, TSR_FIXED(lights[light].attenuation), distance);

    return tsr_ir_op2(b, TSR_IR_FDIV, tsr_ir_float(b, 1), divisor);
}

static tsr_ir_value spot_factor(struct tsr_ir_builder *b, int light, struct tsr_vec direction)
{
    struct tsr_vec axis = tsr_fixed_vector(b, TSR_FIXED(lights[light].spot_axis));
    tsr_ir_value cutoff = tsr_fixed_scalar(b, TSR_FIXED(lights[light].spot_cos_cutoff));
    tsr_ir_value exponent = tsr_fixed_scalar(b, TSR_FIXED(lights[light].spot_exponent));
    tsr_ir_value cosine = tsr_ir_op1(b, TSR_IR_FNEG, tsr_vec_dot(b, direction, axis, 3));
    tsr_ir_value inside = tsr_ir_op2(b, TSR_IR_FLE, cutoff, cosine);
    tsr_ir_value power = tsr_ir_op2(b, TSR_IR_FPOW, at_least_zero(b, cosine), exponent);

    return tsr_ir_select(b, inside, power, tsr_ir_float(b, 0));
}

static struct ray trace(const struct surface *surface, int light)
{
    struct tsr_ir_builder *b = surface->b;
    unsigned traits = surface->key->lights[light];
    struct ray ray = { .strength = tsr_ir_float(b, 1) };

    if (traits & TSR_LIGHT_POSITIONAL) {
        struct tsr_vec source = tsr_fixed_vector(b, TSR_FIXED(lights[light].position));
        struct tsr_vec path = tsr_vec_op(b, TSR_IR_FDIV, source, tsr_vec_splat(source.c[3]));

        path = tsr_vec_op(b, TSR_IR_FSUB, path, surface->position);
        ray.direction = tsr_vec_normalize(b, path);
        if (traits & TSR_LIGHT_ATTENUATED)
            ray.strength = attenuation(b, light, tsr_vec_length(b, path));
    } else {
        ray.direction = tsr_fixed_vector(b, TSR_FIXED(lights[light].direction));
    }
    if (traits & TSR_LIGHT_SPOT)
        ray.strength =
            tsr_ir_op2(b, TSR_IR_FMUL, ray.strength, spot_factor(b, light, ray.direction));
    return ray;
}

static struct tsr_vec half_vector(const struct surface *surface, int light, struct tsr_vec toward)
{
    struct tsr_ir_builder *b = surface->b;

    if (surface->key->local_viewer)
        toward = tsr_vec_op(b, TSR_IR_FSUB, toward, tsr_vec_normalize(b, surface->position));
    else if (surface->key->lights[light] & TSR_LIGHT_POSITIONAL)
        toward.c[2] = tsr_ir_op2(b, TSR_IR_FADD, toward.c[2], tsr_ir_float(b, 1));
    else
        return tsr_fixed_vector(b, TSR_FIXED(lights[light].half_vector));
    return tsr_vec_normalize(b, toward);
}

static tsr_ir_value highlight(const struct surface *surface, int light, const struct ray *ray,
                              tsr_ir_value incidence)
{
    struct tsr_ir_builder *b = surface->b;
    struct tsr_vec half = half_vector(surface, light, ray->direction);
    tsr_ir_value zero = tsr_ir_float(b, 0);
    tsr_ir_value shininess = material(surface, TSR_MATERIAL_SHININESS).c[0];
    tsr_ir_value cosine = at_least_zero(b, tsr_vec_dot(b, surface->normal, half, 3));
    tsr_ir_value power = tsr_ir_op2(b, TSR_IR_FPOW, cosine, shininess);

    return tsr_ir_select(b, tsr_ir_op2(b, TSR_IR_FLT, zero, incidence), power, zero);
}

static void add_term(const struct surface *surface, struct tsr_vec *sum, int light,
                     enum tsr_material_property property, tsr_ir_value weight)
{
    struct tsr_vec term = tsr_vec_scale(surface->b, product(surface, light, property), weight);

    *sum = tsr_vec_op(surface->b, TSR_IR_FADD, *sum, term);
}

static void add_light(const struct surface *surface, int light, struct tsr_vec colors[2])
{
    struct tsr_ir_builder *b = surface->b;
    struct ray ray = trace(surface, light);
    tsr_ir_value incidence = at_least_zero(b, tsr_vec_dot(b, surface->normal, ray.direction, 3));

    add_term(surface, &colors[0], light, TSR_MATERIAL_AMBIENT, ray.strength);
    add_term(surface, &colors[0], light, TSR_MATERIAL_DIFFUSE,
             tsr_ir_op2(b, TSR_IR_FMUL, incidence, ray.strength));
    if (surface->key->lights[light] & TSR_LIGHT_SHINES) {
        tsr_ir_value weight = highlight(surface, light, &ray, incidence);

        add_term(surface, &colors[surface->key->separate_specular], light, TSR_MATERIAL_SPECULAR,
                 tsr_ir_op2(b, TSR_IR_FMUL, weight, ray.strength));
    }
}

void tsr_fixed_light_face(struct tsr_ir_builder *b, const struct tsr_lighting_key *key, int face,
                          struct tsr_vec position, struct tsr_vec normal, struct tsr_vec colors[2])
{
    struct surface surface = { b, key, face, position, normal };

    if (face)
        surface.normal = tsr_vec_scale(b, normal, tsr_ir_float(b, -1));
    colors[0] = scene_color(&surface);
    colors[1] = tsr_vec_constant(b, 0);
    for (int light = 0; light < TSR_MAX_LIGHTS; light++) {
        if (key->lights[light])
            add_light(&surface, light, colors);
    }
    colors[0].c[3] = material(&surface, TSR_MATERIAL_DIFFUSE).c[3];
    colors[1].c[3] = tsr_ir_float(b, 1);
}
