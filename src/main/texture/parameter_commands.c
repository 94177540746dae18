/* The many spellings of glTexParameter, glSamplerParameter and their queries. */
#include "main/texture/parameters.h"
#include "main/texture/targets.h"

/* These two report a missing object, and then return an owner without parameters. */
static struct tsr_parameter_owner texture_at(struct tsr_context *ctx, struct tsr_address address)
{
    struct tsr_selection selection;

    if (!tsr_select(ctx, address, TSR_ANY_KIND & ~TSR_KIND(BUFFER), &selection))
        return (struct tsr_parameter_owner){ 0 };
    return (struct tsr_parameter_owner){ selection.texture, &selection.texture->parameters,
                                         address.by_name };
}

static struct tsr_parameter_owner sampler_named(struct tsr_context *ctx, GLuint name)
{
    struct tsr_sampler *sampler = tsr_find(ctx, TSR_NAMES_SAMPLER, name);

    if (!sampler)
        tsr_report_error(ctx, GL_INVALID_OPERATION, "%u does not name a sampler", name);
    return (struct tsr_parameter_owner){ NULL, sampler ? &sampler->parameters : NULL, true };
}

static struct tsr_values one(enum tsr_spelling spelling, const void *value)
{
    return (struct tsr_values){ spelling, value, false };
}

static struct tsr_values many(enum tsr_spelling spelling, const void *values)
{
    return (struct tsr_values){ spelling, values, true };
}

void tsr_TexParameterf(struct tsr_context *ctx, GLenum target, GLenum pname, GLfloat param)
{
    tsr_set_texture_parameter(ctx, texture_at(ctx, tsr_bound_to(target)), pname,
                              one(TSR_AS_FLOATS, &param));
}

void tsr_TexParameteri(struct tsr_context *ctx, GLenum target, GLenum pname, GLint param)
{
    tsr_set_texture_parameter(ctx, texture_at(ctx, tsr_bound_to(target)), pname,
                              one(TSR_AS_INTEGERS, &param));
}

void tsr_TexParameterfv(struct tsr_context *ctx, GLenum target, GLenum pname, const GLfloat *params)
{
    tsr_set_texture_parameter(ctx, texture_at(ctx, tsr_bound_to(target)), pname,
                              many(TSR_AS_FLOATS, params));
}

void tsr_TexParameteriv(struct tsr_context *ctx, GLenum target, GLenum pname, const GLint *params)
{
    tsr_set_texture_parameter(ctx, texture_at(ctx, tsr_bound_to(target)), pname,
                              many(TSR_AS_INTEGERS, params));
}

void tsr_TexParameterIiv(struct tsr_context *ctx, GLenum target, GLenum pname, const GLint *params)
{
    tsr_set_texture_parameter(ctx, texture_at(ctx, tsr_bound_to(target)), pname,
                              many(TSR_AS_PURE_INTEGERS, params));
}

void tsr_TexParameterIuiv(struct tsr_context *ctx, GLenum target, GLenum pname,
                          const GLuint *params)
{
    tsr_set_texture_parameter(ctx, texture_at(ctx, tsr_bound_to(target)), pname,
                              many(TSR_AS_PURE_INTEGERS, params));
}

void tsr_GetTexParameterfv(struct tsr_context *ctx, GLenum target, GLenum pname, GLfloat *params)
{
    tsr_get_texture_parameter(ctx, texture_at(ctx, tsr_bound_to(target)), pname, TSR_AS_FLOATS,
                              params);
}

void tsr_GetTexParameteriv(struct tsr_context *ctx, GLenum target, GLenum pname, GLint *params)
{
    tsr_get_texture_parameter(ctx, texture_at(ctx, tsr_bound_to(target)), pname, TSR_AS_INTEGERS,
                              params);
}

void tsr_GetTexParameterIiv(struct tsr_context *ctx, GLenum target, GLenum pname, GLint *params)
{
    tsr_get_texture_parameter(ctx, texture_at(ctx, tsr_bound_to(target)), pname,
                              TSR_AS_PURE_INTEGERS, params);
}

void tsr_GetTexParameterIuiv(struct tsr_context *ctx, GLenum target, GLenum pname, GLuint *params)
{
    tsr_get_texture_parameter(ctx, texture_at(ctx, tsr_bound_to(target)), pname,
                              TSR_AS_PURE_INTEGERS, params);
}

void tsr_TextureParameterf(struct tsr_context *ctx, GLuint texture, GLenum pname, GLfloat param)
{
    tsr_set_texture_parameter(ctx, texture_at(ctx, tsr_named(texture)), pname,
                              one(TSR_AS_FLOATS, &param));
}

void tsr_TextureParameteri(struct tsr_context *ctx, GLuint texture, GLenum pname, GLint param)
{
    tsr_set_texture_parameter(ctx, texture_at(ctx, tsr_named(texture)), pname,
                              one(TSR_AS_INTEGERS, &param));
}

void tsr_TextureParameterfv(struct tsr_context *ctx, GLuint texture, GLenum pname,
                            const GLfloat *param)
{
    tsr_set_texture_parameter(ctx, texture_at(ctx, tsr_named(texture)), pname,
                              many(TSR_AS_FLOATS, param));
}

void tsr_TextureParameteriv(struct tsr_context *ctx, GLuint texture, GLenum pname,
                            const GLint *param)
{
    tsr_set_texture_parameter(ctx, texture_at(ctx, tsr_named(texture)), pname,
                              many(TSR_AS_INTEGERS, param));
}

void tsr_TextureParameterIiv(struct tsr_context *ctx, GLuint texture, GLenum pname,
                             const GLint *params)
{
    tsr_set_texture_parameter(ctx, texture_at(ctx, tsr_named(texture)), pname,
                              many(TSR_AS_PURE_INTEGERS, params));
}

void tsr_TextureParameterIuiv(struct tsr_context *ctx, GLuint texture, GLenum pname,
                              const GLuint *params)
{
    tsr_set_texture_parameter(ctx, texture_at(ctx, tsr_named(texture)), pname,
                              many(TSR_AS_PURE_INTEGERS, params));
}

void tsr_GetTextureParameterfv(struct tsr_context *ctx, GLuint texture, GLenum pname,
                               GLfloat *params)
{
    tsr_get_texture_parameter(ctx, texture_at(ctx, tsr_named(texture)), pname, TSR_AS_FLOATS,
                              params);
}

void tsr_GetTextureParameteriv(struct tsr_context *ctx, GLuint texture, GLenum pname, GLint *params)
{
    tsr_get_texture_parameter(ctx, texture_at(ctx, tsr_named(texture)), pname, TSR_AS_INTEGERS,
                              params);
}

void tsr_GetTextureParameterIiv(struct tsr_context *ctx, GLuint texture, GLenum pname,
                                GLint *params)
{
    tsr_get_texture_parameter(ctx, texture_at(ctx, tsr_named(texture)), pname, TSR_AS_PURE_INTEGERS,
                              params);
}

void tsr_GetTextureParameterIuiv(struct tsr_context *ctx, GLuint texture, GLenum pname,
                                 GLuint *params)
{
    tsr_get_texture_parameter(ctx, texture_at(ctx, tsr_named(texture)), pname, TSR_AS_PURE_INTEGERS,
                              params);
}

void tsr_SamplerParameterf(struct tsr_context *ctx, GLuint sampler, GLenum pname, GLfloat param)
{
    tsr_set_texture_parameter(ctx, sampler_named(ctx, sampler), pname, one(TSR_AS_FLOATS, &param));
}

void tsr_SamplerParameteri(struct tsr_context *ctx, GLuint sampler, GLenum pname, GLint param)
{
    tsr_set_texture_parameter(ctx, sampler_named(ctx, sampler), pname,
                              one(TSR_AS_INTEGERS, &param));
}

void tsr_SamplerParameterfv(struct tsr_context *ctx, GLuint sampler, GLenum pname,
                            const GLfloat *param)
{
    tsr_set_texture_parameter(ctx, sampler_named(ctx, sampler), pname, many(TSR_AS_FLOATS, param));
}

void tsr_SamplerParameteriv(struct tsr_context *ctx, GLuint sampler, GLenum pname,
                            const GLint *param)
{
    tsr_set_texture_parameter(ctx, sampler_named(ctx, sampler), pname,
                              many(TSR_AS_INTEGERS, param));
}

void tsr_SamplerParameterIiv(struct tsr_context *ctx, GLuint sampler, GLenum pname,
                             const GLint *param)
{
    tsr_set_texture_parameter(ctx, sampler_named(ctx, sampler), pname,
                              many(TSR_AS_PURE_INTEGERS, param));
}

void tsr_SamplerParameterIuiv(struct tsr_context *ctx, GLuint sampler, GLenum pname,
                              const GLuint *param)
{
    tsr_set_texture_parameter(ctx, sampler_named(ctx, sampler), pname,
                              many(TSR_AS_PURE_INTEGERS, param));
}

void tsr_GetSamplerParameterfv(struct tsr_context *ctx, GLuint sampler, GLenum pname,
                               GLfloat *params)
{
    tsr_get_texture_parameter(ctx, sampler_named(ctx, sampler), pname, TSR_AS_FLOATS, params);
}

void tsr_GetSamplerParameteriv(struct tsr_context *ctx, GLuint sampler, GLenum pname, GLint *params)
{
    tsr_get_texture_parameter(ctx, sampler_named(ctx, sampler), pname, TSR_AS_INTEGERS, params);
}

void tsr_GetSamplerParameterIiv(struct tsr_context *ctx, GLuint sampler, GLenum pname,
                                GLint *params)
{
    tsr_get_texture_parameter(ctx, sampler_named(ctx, sampler), pname, TSR_AS_PURE_INTEGERS,
                              params);
}

void tsr_GetSamplerParameterIuiv(struct tsr_context *ctx, GLuint sampler, GLenum pname,
                                 GLuint *params)
{
    tsr_get_texture_parameter(ctx, sampler_named(ctx, sampler), pname, TSR_AS_PURE_INTEGERS,
                              params);
}
