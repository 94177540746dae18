/* What the application asks of the next link: locations, and varyings to capture. */
#include <string.h>

#include "main/program/objects.h"
#include "util/memory.h"

void tsr_binding_list_free(struct tsr_binding_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        free((char *)list->items[i].name);
    free(list->items);
    *list = (struct tsr_binding_list){ 0 };
}

static bool append(struct tsr_context *ctx, struct tsr_binding_list *list,
                   struct tsr_glsl_binding binding)
{
    if (!tsr_reserve(&list->items, &list->capacity, list->count + 1, sizeof binding))
        return tsr_out_of_memory(ctx);
    binding.name = tsr_strndup(binding.name, strlen(binding.name));
    if (!binding.name)
        return tsr_out_of_memory(ctx);
    list->items[list->count++] = binding;
    return true;
}

static bool bind_name(struct tsr_context *ctx, struct tsr_binding_list *list,
                      struct tsr_glsl_binding binding)
{
    if (!binding.name)
        return tsr_reject(ctx, GL_INVALID_VALUE, "name is NULL");
    if (strncmp(binding.name, "gl_", 3) == 0)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "%s has the reserved prefix gl_",
                          binding.name);
    for (size_t i = 0; i < list->count; i++) {
        if (strcmp(list->items[i].name, binding.name) == 0) {
            list->items[i].location = binding.location;
            list->items[i].index = binding.index;
            return true;
        }
    }
    return append(ctx, list, binding);
}

void tsr_BindAttribLocation(struct tsr_context *ctx, GLuint program, GLuint index,
                            const GLchar *name)
{
    struct tsr_program *object = tsr_find_program(ctx, program);

    if (!object)
        return;
    if (index >= TSR_MAX_GENERIC_ATTRIBUTES)
        tsr_report_error(ctx, GL_INVALID_VALUE, "there is no vertex attribute %u", index);
    else
        bind_name(ctx, &object->attributes, (struct tsr_glsl_binding){ name, index, 0 });
}

void tsr_BindFragDataLocationIndexed(struct tsr_context *ctx, GLuint program, GLuint colorNumber,
                                     GLuint index, const GLchar *name)
{
    struct tsr_program *object = tsr_find_program(ctx, program);
    unsigned draw_buffers = index == 0 ? TSR_MAX_DRAW_BUFFERS : 1;

    if (!object)
        return;
    if (index > 1)
        tsr_report_error(ctx, GL_INVALID_VALUE, "index is %u, not 0 or 1", index);
    else if (colorNumber >= draw_buffers)
        tsr_report_error(ctx, GL_INVALID_VALUE, "index %u has colours below %u, not %u", index,
                         draw_buffers, colorNumber);
    else
        bind_name(ctx, &object->outputs, (struct tsr_glsl_binding){ name, colorNumber, index });
}

void tsr_BindFragDataLocation(struct tsr_context *ctx, GLuint program, GLuint color,
                              const GLchar *name)
{
    tsr_BindFragDataLocationIndexed(ctx, program, color, 0, name);
}

static bool check_markers(struct tsr_context *ctx, GLsizei count, const GLchar *const *varyings,
                          GLenum mode)
{
    unsigned buffers = 1;

    for (GLsizei i = 0; ctx->api != TSR_API_ES && i < count; i++) {
        int skipped = tsr_capture_marker(varyings[i]);

        if (skipped >= 0 && mode != GL_INTERLEAVED_ATTRIBS)
            return tsr_reject(ctx, GL_INVALID_OPERATION, "%s needs GL_INTERLEAVED_ATTRIBS",
                              varyings[i]);
        if (skipped == 0 && ++buffers > TSR_MAX_STREAM_BUFFERS)
            return tsr_reject(ctx, GL_INVALID_OPERATION, "gl_NextBuffer goes past all %d buffers",
                              TSR_MAX_STREAM_BUFFERS);
    }
    return true;
}

static bool check_varyings(struct tsr_context *ctx, GLsizei count, const GLchar *const *varyings,
                           GLenum mode)
{
    if (mode != GL_INTERLEAVED_ATTRIBS && mode != GL_SEPARATE_ATTRIBS)
        return tsr_reject_enum(ctx, "bufferMode", mode);
    if (mode == GL_SEPARATE_ATTRIBS && count > TSR_MAX_STREAM_BUFFERS)
        return tsr_reject(ctx, GL_INVALID_VALUE, "%d separate varyings are more than %d", count,
                          TSR_MAX_STREAM_BUFFERS);
    for (GLsizei i = 0; i < count; i++) {
        if (!varyings || !varyings[i])
            return tsr_reject(ctx, GL_INVALID_VALUE, "the name of varying %d is NULL", i);
    }
    return tsr_check_not_negative(ctx, "count", count) && check_markers(ctx, count, varyings, mode);
}

void tsr_TransformFeedbackVaryings(struct tsr_context *ctx, GLuint program, GLsizei count,
                                   const GLchar *const *varyings, GLenum bufferMode)
{
    struct tsr_program *object = tsr_find_program(ctx, program);
    struct tsr_binding_list captures = { 0 };

    if (!object || !check_varyings(ctx, count, varyings, bufferMode))
        return;
    for (GLsizei i = 0; i < count; i++) {
        if (!append(ctx, &captures, (struct tsr_glsl_binding){ .name = varyings[i] })) {
            tsr_binding_list_free(&captures);
            return;
        }
    }
    tsr_binding_list_free(&object->captures);
    object->captures = captures;
    object->separate_captures = bufferMode == GL_SEPARATE_ATTRIBS;
}
