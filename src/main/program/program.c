/* Program objects: their shaders and their parameters. */
#include <stdio.h>
#include <string.h>

#include "main/program/objects.h"
#include "util/memory.h"

static void destroy_program(struct tsr_object *object)
{
    struct tsr_program *program = (struct tsr_program *)object;

    /* Shaders are still attached only when the whole share group goes. */
    for (size_t i = 0; i < program->shader_count; i++)
        tsr_unref(program->shaders[i]);
    free(program->shaders);
    tsr_binding_list_free(&program->attributes);
    tsr_binding_list_free(&program->outputs);
    tsr_binding_list_free(&program->captures);
    tsr_executable_destroy(program->executable);
    free(program->base.log);
    free(program);
}

GLuint tsr_CreateProgram(struct tsr_context *ctx)
{
    static const struct tsr_object_class program_class = { GL_PROGRAM, destroy_program };
    const struct tsr_program *program =
        tsr_create_glsl_object(ctx, &program_class, sizeof *program);

    return program ? program->base.object.name : 0;
}

void tsr_DeleteProgram(struct tsr_context *ctx, GLuint program)
{
    struct tsr_program *object = program ? tsr_find_program(ctx, program) : NULL;

    if (object)
        tsr_delete_glsl_object(ctx, &object->base);
}

static bool attach(struct tsr_context *ctx, struct tsr_program *program,
                   struct tsr_shader_object *shader)
{
    for (size_t i = 0; i < program->shader_count; i++) {
        if (program->shaders[i] == shader)
            return tsr_reject(ctx, GL_INVALID_OPERATION, "shader %u is already attached",
                              shader->base.object.name);
        if (ctx->api == TSR_API_ES && program->shaders[i]->stage == shader->stage)
            return tsr_reject(ctx, GL_INVALID_OPERATION, "a %s is already attached",
                              TSR_ENUM(shader->type));
    }
    if (!tsr_reserve(&program->shaders, &program->shader_capacity, program->shader_count + 1,
                     sizeof *program->shaders))
        return tsr_out_of_memory(ctx);
    program->shaders[program->shader_count++] = shader;
    tsr_add_user(&shader->base);
    return true;
}

void tsr_AttachShader(struct tsr_context *ctx, GLuint program, GLuint shader)
{
    struct tsr_program *container = tsr_find_program(ctx, program);
    struct tsr_shader_object *object = container ? tsr_find_shader(ctx, shader) : NULL;

    if (object)
        attach(ctx, container, object);
}

void tsr_DetachShader(struct tsr_context *ctx, GLuint program, GLuint shader)
{
    struct tsr_program *container = tsr_find_program(ctx, program);
    struct tsr_shader_object *object = container ? tsr_find_shader(ctx, shader) : NULL;

    if (!object)
        return;
    for (size_t i = 0; i < container->shader_count; i++) {
        if (container->shaders[i] != object)
            continue;
        container->shader_count--;
        memmove(&container->shaders[i], &container->shaders[i + 1],
                (container->shader_count - i) * sizeof *container->shaders);
        tsr_remove_user(ctx, &object->base);
        return;
    }
    tsr_report_error(ctx, GL_INVALID_OPERATION, "shader %u is not attached", shader);
}

void tsr_GetAttachedShaders(struct tsr_context *ctx, GLuint program, GLsizei maxCount,
                            GLsizei *count, GLuint *shaders)
{
    const struct tsr_program *object = tsr_find_program(ctx, program);

    if (!object || !tsr_check_not_negative(ctx, "maxCount", maxCount))
        return;

    size_t listed = TSR_MIN(object->shader_count, (size_t)maxCount);

    for (size_t i = 0; shaders && i < listed; i++)
        shaders[i] = object->shaders[i]->base.object.name;
    if (count)
        *count = listed;
}

static void append_log(struct tsr_context *ctx, char **log, const char *more)
{
    const char *old = *log ? *log : "";
    size_t size = strlen(old) + strlen(more) + 1;
    char *joined = tsr_alloc(size);

    if (!joined) {
        tsr_out_of_memory(ctx);
        return;
    }
    snprintf(joined, size, "%s%s", old, more);
    tsr_set_log(log, joined);
}

static GLuint link_alone(struct tsr_context *ctx, struct tsr_shader_object *shader)
{
    GLuint name = tsr_CreateProgram(ctx);
    struct tsr_program *program = tsr_ref(tsr_find(ctx, TSR_NAMES_PROGRAM, name));

    if (!program)
        return 0;
    program->separable = true;
    if (shader->unit && attach(ctx, program, shader)) {
        tsr_LinkProgram(ctx, name);
        tsr_DetachShader(ctx, name, shader->base.object.name);
    }
    if (shader->base.log)
        append_log(ctx, &program->base.log, shader->base.log);
    tsr_unref(program);
    return name;
}

/* It holds references, because compiling and linking let other contexts run. */
GLuint tsr_CreateShaderProgramv(struct tsr_context *ctx, GLenum type, GLsizei count,
                                const GLchar *const *strings)
{
    GLuint name = tsr_CreateShader(ctx, type), program = 0;
    struct tsr_shader_object *shader = tsr_ref(tsr_find(ctx, TSR_NAMES_PROGRAM, name));

    if (!shader)
        return 0;
    tsr_ShaderSource(ctx, name, count, strings, NULL);
    if (shader->source.bytes) {
        tsr_CompileShader(ctx, name);
        program = link_alone(ctx, shader);
    }
    tsr_DeleteShader(ctx, name);
    tsr_unref(shader);
    return program;
}

void tsr_ProgramParameteri(struct tsr_context *ctx, GLuint program, GLenum pname, GLint value)
{
    struct tsr_program *object = tsr_find_program(ctx, program);

    if (!object)
        return;
    if (pname != GL_PROGRAM_BINARY_RETRIEVABLE_HINT && pname != GL_PROGRAM_SEPARABLE)
        tsr_reject_enum(ctx, "pname", pname);
    else if (value != GL_FALSE && value != GL_TRUE)
        tsr_report_error(ctx, GL_INVALID_VALUE, "value, %d, is not a boolean", value);
    else if (pname == GL_PROGRAM_SEPARABLE)
        object->separable = value;
    else
        object->next_binary_hint = value;
}

void tsr_GetProgramInfoLog(struct tsr_context *ctx, GLuint program, GLsizei bufSize,
                           GLsizei *length, GLchar *infoLog)
{
    const struct tsr_program *object = tsr_find_program(ctx, program);

    if (object)
        tsr_return_log(ctx, object->base.log, bufSize, length, infoLog);
}
