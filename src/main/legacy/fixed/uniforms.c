#include "main/legacy/fixed/uniforms.h"

#include <math.h>
#include <string.h>

#include "main/legacy/fixed/material.h"
#include "main/legacy/fixed/matrix.h"

#define COPY(to, from) memcpy(to, from, sizeof(to))

static void derive_transform(struct tsr_context *ctx, struct tsr_fixed_uniforms *uniforms)
{
    const struct tsr_matrix *model_view = tsr_top(&ctx->legacy.model_view);
    const struct tsr_matrix *projection = tsr_top(&ctx->legacy.projection);
    struct tsr_matrix product = tsr_matrix_product(projection, model_view);

    COPY(uniforms->model_view.plain, model_view);
    COPY(uniforms->projection.plain, projection);
    COPY(uniforms->model_view_projection.plain, &product);
}

static void derive_other_forms(struct tsr_fixed_matrix *forms)
{
    struct tsr_matrix plain, inverse;

    COPY(plain.m, forms->plain);
    inverse = tsr_is_identity(&plain) ? plain : tsr_matrix_inverse(&plain);
    COPY(forms->inverse, &inverse);
    COPY(forms->transpose, tsr_matrix_transpose(&plain).m);
    COPY(forms->inverse_transpose, tsr_matrix_transpose(&inverse).m);
}

static void derive_inverses(struct tsr_context *ctx, struct tsr_fixed_uniforms *uniforms)
{
    (void)ctx;
    derive_other_forms(&uniforms->model_view);
    derive_other_forms(&uniforms->projection);
    derive_other_forms(&uniforms->model_view_projection);
}

static void derive_normal_matrix(struct tsr_context *ctx, struct tsr_fixed_uniforms *uniforms)
{
    const float *z = &uniforms->normal_matrix[6];
    double length;

    tsr_normal_matrix(uniforms->normal_matrix, tsr_top(&ctx->legacy.model_view));
    length = sqrt((double)z[0] * z[0] + (double)z[1] * z[1] + (double)z[2] * z[2]);
    uniforms->normal_scale = length > 0 ? (float)(1 / length) : 1;
}

static void derive_texture_matrices(struct tsr_context *ctx, struct tsr_fixed_uniforms *uniforms)
{
    for (int unit = 0; unit < TSR_MAX_TEXTURE_COORDS; unit++)
        COPY(uniforms->texture[unit].plain, tsr_top(&ctx->legacy.texture_matrices[unit]));
}

static void derive_texture_inverses(struct tsr_context *ctx, struct tsr_fixed_uniforms *uniforms)
{
    (void)ctx;
    for (int unit = 0; unit < TSR_MAX_TEXTURE_COORDS; unit++)
        derive_other_forms(&uniforms->texture[unit]);
}

static void derive_clipping(struct tsr_context *ctx, struct tsr_fixed_uniforms *uniforms)
{
    struct tsr_clipping *clipping = &ctx->draw_state.clipping;

    COPY(uniforms->clip_planes, ctx->legacy.transform.clip_planes);
    COPY(clipping->planes, ctx->legacy.transform.clip_planes);
    ctx->changed |= TSR_CHANGED_CLIPPING;
}

static void derive_point(struct tsr_context *ctx, struct tsr_fixed_uniforms *uniforms)
{
    const struct tsr_point_group *point = &ctx->pipeline.point;

    uniforms->point.size = point->size;
    uniforms->point.size_min = point->size_min;
    uniforms->point.size_max = point->size_max;
    uniforms->point.fade_threshold = point->fade_threshold;
    COPY(uniforms->point.attenuation, point->attenuation);
}

static void derive_light(struct tsr_fixed_light *derived, const struct tsr_light *light)
{
    COPY(derived->ambient, light->ambient);
    COPY(derived->diffuse, light->diffuse);
    COPY(derived->specular, light->specular);
    COPY(derived->position, light->position);
    COPY(derived->spot_direction, light->spot_direction);
    COPY(derived->attenuation, light->attenuation);
    derived->spot_exponent = light->spot_exponent;
    derived->spot_cutoff = light->spot_cutoff;
    derived->spot_cos_cutoff =
        light->spot_cutoff == 180 ? -1 : (float)cos(light->spot_cutoff * (M_PI / 180));

    COPY(derived->spot_axis, light->spot_direction);
    tsr_normalize(derived->spot_axis);
    COPY(derived->direction, light->position);
    tsr_normalize(derived->direction);
    memcpy(derived->half_vector, derived->direction, sizeof derived->direction);
    derived->half_vector[2] += 1;
    derived->half_vector[3] = 1;
    tsr_normalize(derived->half_vector);
}

static void derive_lights(struct tsr_context *ctx, struct tsr_fixed_uniforms *uniforms)
{
    for (int i = 0; i < TSR_MAX_LIGHTS; i++)
        derive_light(&uniforms->lights[i], &ctx->legacy.lighting.lights[i]);
    COPY(uniforms->light_model_ambient, ctx->legacy.lighting.ambient);
}

static void multiply_colors(float *restrict product, const float light[4], const float material[4])
{
    for (int i = 0; i < 4; i++)
        product[i] = light[i] * material[i];
    product[3] = material[3];
}

static void derive_face(struct tsr_context *ctx, struct tsr_fixed_uniforms *uniforms, int face)
{
    const struct tsr_lighting_group *lighting = &ctx->legacy.lighting;
    struct tsr_fixed_material *material = &uniforms->materials[face];
    float *scene = uniforms->scene_colors[face];

    COPY(material->emission, tsr_material(ctx, face, TSR_MATERIAL_EMISSION));
    COPY(material->ambient, tsr_material(ctx, face, TSR_MATERIAL_AMBIENT));
    COPY(material->diffuse, tsr_material(ctx, face, TSR_MATERIAL_DIFFUSE));
    COPY(material->specular, tsr_material(ctx, face, TSR_MATERIAL_SPECULAR));
    material->shininess = *tsr_material(ctx, face, TSR_MATERIAL_SHININESS);

    for (int i = 0; i < 3; i++)
        scene[i] = material->emission[i] + lighting->ambient[i] * material->ambient[i];
    scene[3] = material->diffuse[3];
    for (int i = 0; i < TSR_MAX_LIGHTS; i++) {
        struct tsr_fixed_light_product *product = &uniforms->light_products[face][i];

        multiply_colors(product->ambient, lighting->lights[i].ambient, material->ambient);
        multiply_colors(product->diffuse, lighting->lights[i].diffuse, material->diffuse);
        multiply_colors(product->specular, lighting->lights[i].specular, material->specular);
    }
}

static void derive_materials(struct tsr_context *ctx, struct tsr_fixed_uniforms *uniforms)
{
    derive_face(ctx, uniforms, TSR_FRONT);
    derive_face(ctx, uniforms, TSR_BACK);
    ctx->legacy.derived.tracked_color = ctx->current[TSR_ATTRIBUTE_COLOR];
}

static void derive_generators(struct tsr_context *ctx, struct tsr_fixed_uniforms *uniforms)
{
    for (int unit = 0; unit < TSR_MAX_TEXTURE_COORDS; unit++) {
        const struct tsr_coord_generator *generators = ctx->legacy.texturing.generators[unit];

        for (int coord = 0; coord < 4; coord++) {
            COPY(uniforms->eye_planes[coord][unit], generators[coord].eye_plane);
            COPY(uniforms->object_planes[coord][unit], generators[coord].object_plane);
        }
    }
}

static void derive_fog(struct tsr_context *ctx, struct tsr_fixed_uniforms *uniforms)
{
    const struct tsr_fog_group *fog = &ctx->legacy.fog;

    COPY(uniforms->fog.color, fog->color);
    uniforms->fog.density = fog->density;
    uniforms->fog.start = fog->start;
    uniforms->fog.end = fog->end;
    uniforms->fog.scale = 1 / (fog->end - fog->start);
}

static void derive_environments(struct tsr_context *ctx, struct tsr_fixed_uniforms *uniforms)
{
    for (int unit = 0; unit < TSR_MAX_TEXTURE_COORDS; unit++)
        COPY(uniforms->texture_env_colors[unit], ctx->legacy.texturing.environments[unit].color);
}

void tsr_refresh_uniforms(struct tsr_context *ctx, unsigned parts)
{
    /* In the order of the bits, in which a part follows those that it reads. */
    static void (*const derivers[])(struct tsr_context *, struct tsr_fixed_uniforms *) = {
        derive_transform,        derive_inverses,   derive_normal_matrix, derive_texture_matrices,
        derive_texture_inverses, derive_clipping,   derive_point,         derive_lights,
        derive_materials,        derive_generators, derive_fog,           derive_environments,
    };
    struct tsr_fixed_derived *derived = &ctx->legacy.derived;

    for (unsigned left = derived->stale & parts; left; left &= left - 1) {
        derivers[__builtin_ctz(left)](ctx, &derived->uniforms);
        ctx->changed |= TSR_CHANGED_CONSTANTS;
    }
    derived->stale &= ~parts;
}
