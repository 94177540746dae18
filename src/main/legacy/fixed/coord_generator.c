/* glTexGen: how texture coordinates are generated. */
#include "main/legacy/fixed/fixed_state.h"
#include "main/legacy/fixed/matrix.h"
#include "main/legacy/fixed/uniforms.h"

#define GENERATOR(pname, kind, count, member)                                                      \
    TSR_PARAMETER(pname, kind, count, struct tsr_coord_generator, member)

static const GLenum modes[] = {
    GL_OBJECT_LINEAR, GL_EYE_LINEAR, GL_SPHERE_MAP, GL_REFLECTION_MAP, GL_NORMAL_MAP, GL_NONE,
};

static const struct tsr_parameter_row generator_rows[] = {
    { GENERATOR(GL_TEXTURE_GEN_MODE, ENUM, 1, mode), .choices = modes },
    { GENERATOR(GL_OBJECT_PLANE, FLOAT, 4, object_plane) },
    { GENERATOR(GL_EYE_PLANE, FLOAT, 4, eye_plane) },
    { 0 },
};

void tsr_init_coord_generators(struct tsr_context *ctx)
{
    for (int unit = 0; unit < TSR_MAX_TEXTURE_COORDS; unit++) {
        struct tsr_coord_generator *generators = ctx->legacy.texturing.generators[unit];

        for (int coord = 0; coord < 4; coord++) {
            generators[coord].mode = GL_EYE_LINEAR;
            generators[coord].object_plane[coord] = generators[coord].eye_plane[coord] = coord < 2;
        }
    }
}

static struct tsr_coord_generator *find_generator(struct tsr_context *ctx, GLenum coord)
{
    if (!tsr_check_coordinate_unit(ctx))
        return NULL;
    if (coord >= GL_S && coord <= GL_Q)
        return &ctx->legacy.texturing.generators[ctx->textures.active][coord - GL_S];
    tsr_reject_enum(ctx, "coord", coord);
    return NULL;
}

static bool check_mode(struct tsr_context *ctx, GLenum coord, GLenum mode)
{
    bool is_linear = mode == GL_OBJECT_LINEAR || mode == GL_EYE_LINEAR;

    if ((coord == GL_Q && !is_linear) || (coord == GL_R && mode == GL_SPHERE_MAP))
        return tsr_reject(ctx, GL_INVALID_ENUM, "%s cannot generate %s", TSR_ENUM(mode),
                          TSR_ENUM(coord));
    return true;
}

void tsr_set_coord_generator(struct tsr_context *ctx, GLenum coord, GLenum pname,
                             struct tsr_argument argument)
{
    struct tsr_coord_generator *generator = find_generator(ctx, coord);
    const struct tsr_parameter_row *row;
    union tsr_parameter value;

    if (!generator)
        return;
    row = tsr_read_parameter(ctx, generator_rows, pname, argument, &value);
    if (!row || (pname == GL_TEXTURE_GEN_MODE && !check_mode(ctx, coord, value.choice)))
        return;
    if (pname == GL_EYE_PLANE)
        tsr_transform_plane(value.floats, tsr_top(&ctx->legacy.model_view), value.floats);
    tsr_store_parameter(row, generator, &value);
    if (pname == GL_TEXTURE_GEN_MODE)
        ctx->dirty |= TSR_DIRTY_FIXED_VERTEX;
    else
        tsr_outdate_uniforms(ctx, TSR_PART_GENERATORS);
}

void tsr_get_coord_generator(struct tsr_context *ctx, GLenum coord, GLenum pname,
                             struct tsr_answer answer)
{
    const struct tsr_coord_generator *generator = find_generator(ctx, coord);

    if (generator)
        tsr_get_parameter(ctx, generator_rows, generator, pname, answer);
}
