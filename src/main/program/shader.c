/* Shader objects: their source and its compilation. */
#include <string.h>

#include "main/program/objects.h"
#include "main/program/stage_names.h"
#include "util/checked.h"
#include "util/memory.h"

static void destroy_shader(struct tsr_object *object)
{
    struct tsr_shader_object *shader = (struct tsr_shader_object *)object;

    tsr_glsl_unit_release(shader->unit);
    tsr_drop_module(shader);
    free(shader->source.bytes);
    free(shader->unit_source.bytes);
    free(shader->base.log);
    free(shader);
}

GLuint tsr_CreateShader(struct tsr_context *ctx, GLenum type)
{
    static const struct tsr_object_class shader_class = { GL_SHADER, destroy_shader };
    int stage = tsr_find_stage(ctx, TSR_SHADER_TYPE, type);

    if (stage < 0)
        return tsr_reject_enum(ctx, "shader type", type);

    struct tsr_shader_object *shader = tsr_create_glsl_object(ctx, &shader_class, sizeof *shader);

    if (!shader)
        return 0;
    shader->type = type;
    shader->stage = stage;
    return shader->base.object.name;
}

void tsr_DeleteShader(struct tsr_context *ctx, GLuint shader)
{
    struct tsr_shader_object *object = shader ? tsr_find_shader(ctx, shader) : NULL;

    if (object)
        tsr_delete_glsl_object(ctx, &object->base);
}

/* Programs often pass the size of an array, so a NUL ends a piece whatever its length says. */
static size_t piece_length(const GLchar *const *pieces, const GLint *lengths, GLsizei i)
{
    return lengths && lengths[i] >= 0 ? strnlen(pieces[i], lengths[i]) : strlen(pieces[i]);
}

static bool join_pieces(struct tsr_context *ctx, GLsizei count, const GLchar *const *pieces,
                        const GLint *lengths, struct tsr_text *text)
{
    size_t total = 0;

    if (count && !pieces)
        return tsr_reject(ctx, GL_INVALID_VALUE, "the array of strings is NULL");
    for (GLsizei i = 0; i < count; i++) {
        if (!pieces[i])
            return tsr_reject(ctx, GL_INVALID_OPERATION, "string %d is NULL", i);
        total = tsr_size_add(total, piece_length(pieces, lengths, i));
    }
    *text = (struct tsr_text){ total < INT32_MAX ? tsr_alloc(total + 1) : NULL, 0 };
    if (!text->bytes)
        return tsr_out_of_memory(ctx);
    for (GLsizei i = 0; i < count; i++) {
        size_t length = piece_length(pieces, lengths, i);

        memcpy(text->bytes + text->length, pieces[i], length);
        text->length += length;
    }
    text->bytes[text->length] = '\0';
    return true;
}

void tsr_ShaderSource(struct tsr_context *ctx, GLuint shader, GLsizei count,
                      const GLchar *const *string, const GLint *length)
{
    struct tsr_shader_object *object = tsr_find_shader(ctx, shader);
    struct tsr_text source;

    if (object && tsr_check_not_negative(ctx, "count", count) &&
        join_pieces(ctx, count, string, length, &source)) {
        free(object->source.bytes);
        object->source = source;
        tsr_drop_module(object);
    }
}

/* A desktop context also compiles GLSL ES, with these of its extensions if it has their equals. */
static bool has_extension(const void *ctx, const char *name)
{
    static const char *const equals[][2] = {
        { "GL_OES_sample_variables", "GL_ARB_sample_shading" },
        { "GL_OES_shader_image_atomic", "GL_ARB_shader_image_load_store" },
        { "GL_OES_shader_multisample_interpolation", "GL_ARB_gpu_shader5" },
    };

    for (size_t i = 0; i < TSR_COUNT(equals); i++) {
        if (!strcmp(name, equals[i][0]) && tsr_has_extension(ctx, equals[i][1]))
            return true;
    }
    return tsr_has_extension(ctx, name);
}

struct tsr_glsl_options tsr_compiler_options(const struct tsr_context *ctx)
{
    static const enum tsr_glsl_api apis[] = {
        [TSR_API_COMPATIBILITY] = TSR_GLSL_API_COMPATIBILITY,
        [TSR_API_CORE] = TSR_GLSL_API_CORE,
        [TSR_API_ES] = TSR_GLSL_API_ES,
    };

    return (struct tsr_glsl_options){ .api = apis[ctx->api],
                                      .has_extension = has_extension,
                                      .user = ctx,
                                      .max_version = ctx->offer->glsl_version,
                                      .max_es_version = ctx->offer->es_glsl_version };
}

/* Works on a copy of the source, which another thread may replace while the lock is open. */
static bool compile(struct tsr_context *ctx, struct tsr_shader_object *shader)
{
    struct tsr_glsl_options options = tsr_compiler_options(ctx);
    struct tsr_text source = shader->source;
    struct tsr_glsl_unit *unit;
    char *log;

    source.bytes = tsr_memdup(source.bytes, source.length + 1);
    if (!source.bytes)
        return tsr_out_of_memory(ctx);
    tsr_trace_text(TSR_ENUM(shader->type), &shader->base, source.bytes);

    tsr_unlock(ctx);
    enum tsr_compile_status status =
        tsr_glsl_compile(shader->stage, source.bytes, source.length, &options, &unit, &log);
    tsr_lock(ctx);

    tsr_drop_module(shader); /* that another thread gave it meanwhile */
    tsr_glsl_unit_release(shader->unit);
    free(shader->unit_source.bytes);
    shader->unit = unit;
    shader->unit_source = source;
    tsr_set_log(&shader->base.log, log);
    return status != TSR_COMPILE_OUT_OF_MEMORY || tsr_out_of_memory(ctx);
}

static bool check_compile(struct tsr_context *ctx, const struct tsr_shader_object *shader)
{
    return !shader->module.bytes ||
           tsr_reject(ctx, GL_INVALID_OPERATION,
                      "shader %u holds a SPIR-V module, which is specialized, not compiled",
                      shader->base.object.name);
}

void tsr_CompileShader(struct tsr_context *ctx, GLuint shader)
{
    struct tsr_shader_object *object = tsr_find_shader(ctx, shader);

    if (!object || !check_compile(ctx, object))
        return;
    tsr_ref(object);
    if (object->source.bytes)
        compile(ctx, object);
    else
        tsr_copy_to_log(&object->base.log, "error: the shader has no source\n");
    tsr_announce_log(ctx, &object->base, !object->unit);
    tsr_unref(object);
}

bool tsr_shader_parameter(struct tsr_context *ctx, const struct tsr_shader_object *shader,
                          GLenum name, GLint *value)
{
    switch (name) {
    case GL_SHADER_TYPE:
        *value = shader->type;
        return true;
    case GL_DELETE_STATUS:
        *value = shader->base.deleted;
        return true;
    case GL_COMPILE_STATUS:
        *value = tsr_is_compiled(shader);
        return true;
    case GL_SPIR_V_BINARY:
        if (!tsr_has_spirv(ctx))
            return tsr_reject_enum(ctx, "pname", name);
        *value = shader->module.bytes != NULL;
        return true;
    case GL_INFO_LOG_LENGTH:
        *value = tsr_log_length(shader->base.log);
        return true;
    case GL_SHADER_SOURCE_LENGTH:
        *value = shader->source.bytes ? shader->source.length + 1 : 0;
        return true;
    default:
        return tsr_reject_enum(ctx, "pname", name);
    }
}

void tsr_GetShaderiv(struct tsr_context *ctx, GLuint shader, GLenum pname, GLint *params)
{
    const struct tsr_shader_object *object = tsr_find_shader(ctx, shader);

    if (object && params)
        tsr_shader_parameter(ctx, object, pname, params);
}

void tsr_GetShaderInfoLog(struct tsr_context *ctx, GLuint shader, GLsizei bufSize, GLsizei *length,
                          GLchar *infoLog)
{
    const struct tsr_shader_object *object = tsr_find_shader(ctx, shader);

    if (object)
        tsr_return_log(ctx, object->base.log, bufSize, length, infoLog);
}

void tsr_GetShaderSource(struct tsr_context *ctx, GLuint shader, GLsizei bufSize, GLsizei *length,
                         GLchar *source)
{
    const struct tsr_shader_object *object = tsr_find_shader(ctx, shader);

    if (object && tsr_check_not_negative(ctx, "bufSize", bufSize))
        tsr_return_string(object->source.bytes ? object->source.bytes : "", bufSize, length,
                          source);
}

static bool check_precision_query(struct tsr_context *ctx, GLenum shader_type, GLenum precision)
{
    if (shader_type != GL_VERTEX_SHADER && shader_type != GL_FRAGMENT_SHADER)
        return tsr_reject_enum(ctx, "shadertype", shader_type);
    if (precision < GL_LOW_FLOAT || precision > GL_HIGH_INT)
        return tsr_reject_enum(ctx, "precisiontype", precision);
    return true;
}

/* Every precision is a 32-bit float or integer. */
void tsr_GetShaderPrecisionFormat(struct tsr_context *ctx, GLenum shadertype, GLenum precisiontype,
                                  GLint *range, GLint *precision)
{
    bool is_float = precisiontype <= GL_HIGH_FLOAT;

    if (!check_precision_query(ctx, shadertype, precisiontype))
        return;
    if (range) {
        range[0] = is_float ? 127 : 31;
        range[1] = is_float ? 127 : 30;
    }
    if (precision)
        *precision = is_float ? 23 : 0;
}

/* The compiler keeps nothing between calls, so this hint finds nothing to release. */
void tsr_ReleaseShaderCompiler(struct tsr_context *ctx)
{
    (void)ctx;
}
