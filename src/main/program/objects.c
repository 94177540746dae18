#include "main/program/objects.h"

#include <stdio.h>
#include <string.h>

#include "util/memory.h"
#include "util/settings.h"

struct tsr_glsl_object *tsr_find_glsl_object(struct tsr_context *ctx, GLuint name)
{
    struct tsr_glsl_object *object = tsr_find(ctx, TSR_NAMES_PROGRAM, name);

    if (!object)
        tsr_report_error(ctx, GL_INVALID_VALUE, "%u names neither a shader nor a program", name);
    return object;
}

static void *find_of_kind(struct tsr_context *ctx, GLuint name, bool program)
{
    struct tsr_glsl_object *object = tsr_find_glsl_object(ctx, name);

    if (!object || tsr_is_program(object) == program)
        return object;
    tsr_report_error(ctx, GL_INVALID_OPERATION, "%u names a %s", name,
                     program ? "shader, not a program" : "program, not a shader");
    return NULL;
}

struct tsr_shader_object *tsr_find_shader(struct tsr_context *ctx, GLuint name)
{
    return find_of_kind(ctx, name, false);
}

struct tsr_program *tsr_find_program(struct tsr_context *ctx, GLuint name)
{
    return find_of_kind(ctx, name, true);
}

struct tsr_executable *tsr_find_executable(struct tsr_context *ctx, GLuint name)
{
    const struct tsr_program *program = tsr_find_program(ctx, name);

    if (program && !program->linked)
        tsr_report_error(ctx, GL_INVALID_OPERATION, "program %u is not linked", name);
    return program && program->linked ? program->executable : NULL;
}

static const struct tsr_linked_program empty;

const struct tsr_linked_program *tsr_resources_of(const struct tsr_program *program)
{
    return program->linked ? program->executable->linked : &empty;
}

const struct tsr_linked_program *tsr_if_it_has(const struct tsr_linked_program *linked,
                                               unsigned stages)
{
    return linked->stage_set & stages ? linked : &empty;
}

const struct tsr_linked_program *tsr_find_resources(struct tsr_context *ctx, GLuint name)
{
    const struct tsr_program *program = tsr_find_program(ctx, name);

    return program ? tsr_resources_of(program) : NULL;
}

GLboolean tsr_IsShader(struct tsr_context *ctx, GLuint shader)
{
    const struct tsr_glsl_object *object = tsr_find(ctx, TSR_NAMES_PROGRAM, shader);

    return object && !tsr_is_program(object);
}

GLboolean tsr_IsProgram(struct tsr_context *ctx, GLuint program)
{
    const struct tsr_glsl_object *object = tsr_find(ctx, TSR_NAMES_PROGRAM, program);

    return object && tsr_is_program(object);
}

void *tsr_create_glsl_object(struct tsr_context *ctx, const struct tsr_object_class *class,
                             size_t size)
{
    GLuint name = tsr_reserve_names(ctx, TSR_NAMES_PROGRAM, 1);

    if (!name)
        return NULL;

    void *object = tsr_object_create(class, size, name);

    if (tsr_publish(ctx, TSR_NAMES_PROGRAM, object))
        return object;
    tsr_release_name(ctx, TSR_NAMES_PROGRAM, name);
    return NULL;
}

static void release_shader_if_unused(struct tsr_context *ctx, const struct tsr_glsl_object *shader)
{
    if (shader->deleted && !shader->users)
        tsr_release_name(ctx, TSR_NAMES_PROGRAM, shader->object.name);
}

static void detach_all(struct tsr_context *ctx, struct tsr_program *program)
{
    while (program->shader_count) {
        struct tsr_glsl_object *shader = &program->shaders[--program->shader_count]->base;

        shader->users--;
        release_shader_if_unused(ctx, shader);
        tsr_unref(shader);
    }
}

static void release_if_unused(struct tsr_context *ctx, struct tsr_glsl_object *object)
{
    if (!object->deleted || object->users)
        return;
    if (tsr_is_program(object))
        detach_all(ctx, (struct tsr_program *)object);
    tsr_release_name(ctx, TSR_NAMES_PROGRAM, object->object.name);
}

void tsr_delete_glsl_object(struct tsr_context *ctx, struct tsr_glsl_object *object)
{
    object->deleted = true;
    release_if_unused(ctx, object);
}

void tsr_add_user(struct tsr_glsl_object *object)
{
    object->users++;
    tsr_ref(object);
}

void tsr_remove_user(struct tsr_context *ctx, struct tsr_glsl_object *object)
{
    object->users--;
    release_if_unused(ctx, object);
    tsr_unref(object);
}

void tsr_set_log(char **log, char *text)
{
    free(*log);
    *log = text;
}

void tsr_copy_to_log(char **log, const char *text)
{
    tsr_set_log(log, tsr_strndup(text, strlen(text)));
}

void tsr_trace_text(const char *what, const struct tsr_glsl_object *object, const char *text)
{
    size_t length = strlen(text);

    if (tsr_setting_has("TESSERA_DEBUG", "shaders"))
        fprintf(stderr, "Tessera: %s %u: %s\n%s%s", tsr_is_program(object) ? "program" : "shader",
                object->object.name, what, text, length && text[length - 1] != '\n' ? "\n" : "");
}

void tsr_announce_log(struct tsr_context *ctx, const struct tsr_glsl_object *object, bool failed)
{
    const char *success = tsr_is_program(object) ? "linked" : "compiled";

    tsr_trace_text(failed ? "failed" : success, object, object->log ? object->log : "");
    if (object->log)
        tsr_debug_send(ctx, GL_DEBUG_SOURCE_SHADER_COMPILER,
                       failed ? GL_DEBUG_TYPE_ERROR : GL_DEBUG_TYPE_OTHER, object->object.name,
                       failed ? GL_DEBUG_SEVERITY_HIGH : GL_DEBUG_SEVERITY_LOW, object->log);
}

GLint tsr_log_length(const char *log)
{
    return log && log[0] ? (GLint)strlen(log) + 1 : 0;
}

void tsr_return_log(struct tsr_context *ctx, const char *log, GLsizei size, GLsizei *length,
                    GLchar *out)
{
    if (tsr_check_not_negative(ctx, "bufSize", size))
        tsr_return_string(log ? log : "", size, length, out);
}
