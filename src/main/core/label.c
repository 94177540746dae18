/* The names that applications give to objects for debugging. */
#include <string.h>

#include "main/core/context.h"
#include "main/legacy/legacy.h"
#include "main/query/query.h"
#include "util/memory.h"

static const struct {
    GLenum identifier;
    enum tsr_namespace space;
    uint8_t contexts;
} kinds[] = {
    { GL_BUFFER, TSR_NAMES_BUFFER, TSR_IN_ALL },
    { GL_SHADER, TSR_NAMES_PROGRAM, TSR_IN_ALL },
    { GL_PROGRAM, TSR_NAMES_PROGRAM, TSR_IN_ALL },
    { GL_PROGRAM_PIPELINE, TSR_NAMES_PROGRAM_PIPELINE, TSR_IN_ALL },
    { GL_VERTEX_ARRAY, TSR_NAMES_VERTEX_ARRAY, TSR_IN_ALL },
    { GL_QUERY, TSR_NAMES_QUERY, TSR_IN_ALL },
    { GL_TRANSFORM_FEEDBACK, TSR_NAMES_TRANSFORM_FEEDBACK, TSR_IN_ALL },
    { GL_SAMPLER, TSR_NAMES_SAMPLER, TSR_IN_ALL },
    { GL_TEXTURE, TSR_NAMES_TEXTURE, TSR_IN_ALL },
    { GL_RENDERBUFFER, TSR_NAMES_RENDERBUFFER, TSR_IN_ALL },
    { GL_FRAMEBUFFER, TSR_NAMES_FRAMEBUFFER, TSR_IN_ALL },
    { GL_DISPLAY_LIST, TSR_NAMES_LIST, TSR_IN_COMPATIBILITY },
};

static struct tsr_object *find_labelled(struct tsr_context *ctx, GLenum identifier, GLuint name)
{
    for (size_t i = 0; i < TSR_COUNT(kinds); i++) {
        if (kinds[i].identifier != identifier || !tsr_context_is(ctx, kinds[i].contexts))
            continue;

        struct tsr_object *object = identifier == GL_DISPLAY_LIST
                                        ? tsr_list_object(ctx, name)
                                        : tsr_find(ctx, kinds[i].space, name);

        if (object && object->class->identifier == identifier)
            return object;
        tsr_report_error(ctx, GL_INVALID_VALUE, "%u does not name a %s", name,
                         TSR_ENUM(identifier));
        return NULL;
    }
    tsr_reject_enum(ctx, "identifier", identifier);
    return NULL;
}

static bool set_label(struct tsr_context *ctx, struct tsr_object *object, GLsizei length,
                      const GLchar *label)
{
    char *copy = NULL;

    if (label) {
        size_t size = length < 0 ? strnlen(label, TSR_MAX_LABEL_LENGTH) : (size_t)length;

        if (size >= TSR_MAX_LABEL_LENGTH)
            return tsr_reject(ctx, GL_INVALID_VALUE, "a label must be shorter than %d bytes",
                              TSR_MAX_LABEL_LENGTH);
        copy = tsr_strndup(label, size);
        if (!copy)
            return tsr_out_of_memory(ctx);
    }
    free(object->label);
    object->label = copy;
    return true;
}

static void get_label(struct tsr_context *ctx, const struct tsr_object *object, GLsizei size,
                      GLsizei *length, GLchar *label)
{
    const char *text = object->label ? object->label : "";

    if (!tsr_check_not_negative(ctx, "bufSize", size))
        return;
    if (label && size > 0)
        tsr_return_string(text, size, length, label);
    else if (length)
        *length = strlen(text);
}

void tsr_ObjectLabel(struct tsr_context *ctx, GLenum identifier, GLuint name, GLsizei length,
                     const GLchar *label)
{
    struct tsr_object *object = find_labelled(ctx, identifier, name);

    if (object)
        set_label(ctx, object, length, label);
}

void tsr_ObjectPtrLabel(struct tsr_context *ctx, const void *ptr, GLsizei length,
                        const GLchar *label)
{
    struct tsr_object *object = tsr_named_sync(ctx, ptr);

    if (object)
        set_label(ctx, object, length, label);
}

void tsr_GetObjectLabel(struct tsr_context *ctx, GLenum identifier, GLuint name, GLsizei bufSize,
                        GLsizei *length, GLchar *label)
{
    struct tsr_object *object = find_labelled(ctx, identifier, name);

    if (object)
        get_label(ctx, object, bufSize, length, label);
}

void tsr_GetObjectPtrLabel(struct tsr_context *ctx, const void *ptr, GLsizei bufSize,
                           GLsizei *length, GLchar *label)
{
    struct tsr_object *object = tsr_named_sync(ctx, ptr);

    if (object)
        get_label(ctx, object, bufSize, length, label);
}
