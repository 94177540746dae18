/* Shader objects that hold a SPIR-V module: glShaderBinary and glSpecializeShader. */
#include "compiler/spirv/spirv.h"

#include <string.h>

#include "main/program/objects.h"
#include "util/memory.h"

bool tsr_has_spirv(const struct tsr_context *ctx)
{
    return tsr_has_extension(ctx, "GL_ARB_gl_spirv");
}

/* Its bytes are NULL when there is no memory. */
static struct tsr_text copy_module(const void *bytes, size_t size)
{
    struct tsr_text copy = { tsr_alloc(size + 1), size };

    if (copy.bytes) {
        memcpy(copy.bytes, bytes, size);
        copy.bytes[size] = '\0';
    }
    return copy;
}

static void replace(struct tsr_text *text, struct tsr_text with)
{
    free(text->bytes);
    *text = with;
}

void tsr_drop_module(struct tsr_shader_object *shader)
{
    replace(&shader->module, (struct tsr_text){ 0 });
    shader->is_specialized = false;
}

static void give_module(struct tsr_shader_object *shader, struct tsr_text module)
{
    tsr_drop_module(shader);
    shader->module = module;
    tsr_glsl_unit_release(shader->unit);
    shader->unit = NULL;
    replace(&shader->source, (struct tsr_text){ 0 });
    replace(&shader->unit_source, (struct tsr_text){ 0 });
    tsr_set_log(&shader->base.log, NULL);
}

static bool check_binary(struct tsr_context *ctx, GLsizei count, const GLuint *shaders,
                         GLenum format, const void *binary, GLsizei length)
{
    if (!tsr_check_not_negative(ctx, "count", count) ||
        !tsr_check_not_negative(ctx, "length", length))
        return false;
    if (format != GL_SHADER_BINARY_FORMAT_SPIR_V || !tsr_has_spirv(ctx))
        return tsr_reject_enum(ctx, "binaryFormat", format);
    if (count && !shaders)
        return tsr_reject(ctx, GL_INVALID_VALUE, "the array of shaders is NULL");
    for (GLsizei i = 0; i < count; i++) {
        if (!tsr_find_shader(ctx, shaders[i]))
            return false;
    }
    return (binary && tsr_spirv_has_header(binary, length)) ||
           tsr_reject(ctx, GL_INVALID_VALUE,
                      "the binary is not whole words of SPIR-V in this machine's byte order");
}

/* All the copies are made first, so that a lack of memory changes no shader. */
void tsr_ShaderBinary(struct tsr_context *ctx, GLsizei count, const GLuint *shaders,
                      GLenum binaryFormat, const void *binary, GLsizei length)
{
    if (!check_binary(ctx, count, shaders, binaryFormat, binary, length) || !count)
        return;

    struct tsr_text *copies = tsr_alloc_zeroed(count, sizeof *copies);
    GLsizei made = 0;

    for (; copies && made < count; made++) {
        copies[made] = copy_module(binary, length);
        if (!copies[made].bytes)
            break;
    }
    for (GLsizei i = 0; i < made; i++) {
        if (made == count)
            give_module(tsr_find_shader(ctx, shaders[i]), copies[i]);
        else
            free(copies[i].bytes);
    }
    if (made < count)
        tsr_out_of_memory(ctx);
    free(copies);
}

static bool check_specialization(struct tsr_context *ctx, const struct tsr_shader_object *shader,
                                 const struct tsr_spirv_specialization *request)
{
    GLuint name = shader->base.object.name;

    if (!shader->module.bytes)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "shader %u holds no SPIR-V module", name);
    if (shader->is_specialized)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "shader %u is specialized already", name);
    if (!request->entry_point)
        return tsr_reject(ctx, GL_INVALID_VALUE, "the name of the entry point is NULL");
    return !request->count || (request->ids && request->values) ||
           tsr_reject(ctx, GL_INVALID_VALUE, "an array of constants is NULL");
}

static void specialize(struct tsr_context *ctx, struct tsr_shader_object *shader,
                       const struct tsr_spirv_specialization *request)
{
    struct tsr_text copy = copy_module(shader->module.bytes, shader->module.length);
    enum tsr_spirv_status status = TSR_SPIRV_OUT_OF_MEMORY;
    char *log = NULL;

    if (copy.bytes)
        status = tsr_spirv_specialize(shader->stage, copy.bytes, copy.length, request, &log);
    shader->is_specialized = status == TSR_SPIRV_OK;
    if (shader->is_specialized)
        replace(&shader->unit_source, copy);
    else
        free(copy.bytes);
    if (status == TSR_SPIRV_OK || status == TSR_SPIRV_REFUSED) {
        tsr_set_log(&shader->base.log, log);
        tsr_announce_log(ctx, &shader->base, !shader->is_specialized);
        return;
    }
    if (status == TSR_SPIRV_OUT_OF_MEMORY)
        tsr_out_of_memory(ctx);
    else
        tsr_report_error(ctx,
                         status == TSR_SPIRV_WRONG_STAGE ? GL_INVALID_OPERATION : GL_INVALID_VALUE,
                         "%.*s", (int)strcspn(log, "\n"), log);
    free(log);
}

void tsr_SpecializeShader(struct tsr_context *ctx, GLuint shader, const GLchar *pEntryPoint,
                          GLuint numSpecializationConstants, const GLuint *pConstantIndex,
                          const GLuint *pConstantValue)
{
    const struct tsr_spirv_specialization request = { pEntryPoint, pConstantIndex, pConstantValue,
                                                      numSpecializationConstants };
    struct tsr_shader_object *object = tsr_find_shader(ctx, shader);

    if (object && check_specialization(ctx, object, &request))
        specialize(ctx, object, &request);
}
