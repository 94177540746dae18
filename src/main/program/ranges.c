#include "main/program/ranges.h"

#include "main/program/feedback.h"
#include "main/program/program.h"

/* The binding points of one target, and its rules. */
struct points {
    struct tsr_buffer_range *ranges;
    unsigned count, offset_alignment, size_alignment;
    struct tsr_buffer **generic;
    uint32_t dirties;
};

/* A part of a buffer, as the application names it. */
struct part {
    GLintptr offset;
    GLsizeiptr size;
    bool has_size;
};

static const struct part whole = { 0 };

static bool find_feedback_points(struct tsr_context *ctx, struct tsr_feedback *feedback,
                                 struct points *points)
{
    *points = (struct points){
        feedback->ranges, TSR_MAX_STREAM_BUFFERS, 4, 4, &ctx->buffers.feedback, 0
    };
    return !feedback->active ||
           tsr_reject(ctx, GL_INVALID_OPERATION, "transform feedback is active");
}

/* The targets whose buffers shaders use. */
static const GLenum shader_targets[] = { GL_UNIFORM_BUFFER, GL_SHADER_STORAGE_BUFFER,
                                         GL_ATOMIC_COUNTER_BUFFER };

static struct points shader_points(struct tsr_context *ctx, GLenum target)
{
#define POINTS(ranges, alignment, generic)                                                         \
    (struct points)                                                                                \
    {                                                                                              \
        ctx->programs.ranges, TSR_COUNT(ctx->programs.ranges), alignment, 1,                       \
            &ctx->buffers.generic, TSR_DIRTY_UNIFORMS                                              \
    }
    if (target == GL_UNIFORM_BUFFER)
        return POINTS(uniform_buffers, TSR_UNIFORM_BUFFER_ALIGNMENT, uniform);
    if (target == GL_SHADER_STORAGE_BUFFER)
        return POINTS(storage_buffers, TSR_STORAGE_BUFFER_ALIGNMENT, storage);
    return POINTS(counter_buffers, sizeof(GLuint), atomic_counter);
#undef POINTS
}

static bool find_points(struct tsr_context *ctx, GLenum target, struct points *points)
{
    bool is_writable = target == GL_SHADER_STORAGE_BUFFER || target == GL_ATOMIC_COUNTER_BUFFER;

    if (target == GL_TRANSFORM_FEEDBACK_BUFFER)
        return find_feedback_points(ctx, ctx->programs.feedback, points);
    *points = shader_points(ctx, target);
    return target == GL_UNIFORM_BUFFER ||
           (is_writable && tsr_context_is(ctx, TSR_IN_DESKTOP_ES31)) ||
           tsr_reject_enum(ctx, "target", target);
}

static bool check_part(struct tsr_context *ctx, const struct points *points, struct part part)
{
    if (part.offset < 0 || part.offset % points->offset_alignment)
        return tsr_reject(ctx, GL_INVALID_VALUE, "offset, %td, is negative or no multiple of %u",
                          (ptrdiff_t)part.offset, points->offset_alignment);
    if (part.has_size && (part.size <= 0 || part.size % points->size_alignment))
        return tsr_reject(ctx, GL_INVALID_VALUE, "size, %td, is no positive multiple of %u",
                          (ptrdiff_t)part.size, points->size_alignment);
    return true;
}

static bool check_binding(struct tsr_context *ctx, const struct points *points, GLuint index,
                          GLuint name, struct part part)
{
    if (index >= points->count)
        return tsr_reject(ctx, GL_INVALID_VALUE, "there is no binding point %u", index);
    /* ARB_shader_storage_buffer_object refuses a misaligned offset even without a buffer. */
    if (!name && points->ranges == ctx->programs.storage_buffers)
        return check_part(ctx, points, (struct part){ .offset = part.offset });
    return !name || check_part(ctx, points, part);
}

static void set_range(struct tsr_context *ctx, const struct points *points, GLuint index,
                      struct tsr_buffer *buffer, struct part part)
{
    struct tsr_buffer_range *range = &points->ranges[index];

    tsr_assign(&range->buffer, buffer);
    range->offset = buffer ? part.offset : 0;
    range->size = buffer ? part.size : 0;
    ctx->dirty |= points->dirties;
}

static void bind_with_generic(struct tsr_context *ctx, GLenum target, GLuint index, GLuint name,
                              struct part part)
{
    struct points points;
    struct tsr_buffer *buffer;

    if (find_points(ctx, target, &points) && check_binding(ctx, &points, index, name, part) &&
        tsr_buffer_to_bind(ctx, name, &buffer)) {
        set_range(ctx, &points, index, buffer, part);
        tsr_assign(points.generic, buffer);
    }
}

void tsr_BindBufferBase(struct tsr_context *ctx, GLenum target, GLuint index, GLuint buffer)
{
    bind_with_generic(ctx, target, index, buffer, whole);
}

void tsr_BindBufferRange(struct tsr_context *ctx, GLenum target, GLuint index, GLuint buffer,
                         GLintptr offset, GLsizeiptr size)
{
    bind_with_generic(ctx, target, index, buffer, (struct part){ offset, size, true });
}

void tsr_BindBufferOffsetEXT(struct tsr_context *ctx, GLenum target, GLuint index, GLuint buffer,
                             GLintptr offset)
{
    if (target == GL_TRANSFORM_FEEDBACK_BUFFER)
        bind_with_generic(ctx, target, index, buffer, (struct part){ .offset = offset });
    else
        tsr_reject_enum(ctx, "target", target);
}

/* The newer commands create no buffer, and leave the generic binding alone. */
static void bind_existing(struct tsr_context *ctx, const struct points *points, GLuint index,
                          GLuint name, struct part part)
{
    struct tsr_buffer *buffer = tsr_find(ctx, TSR_NAMES_BUFFER, name);

    if (name && !buffer)
        tsr_report_error(ctx, GL_INVALID_OPERATION, "%u does not name a buffer", name);
    else if (check_binding(ctx, points, index, name, part))
        set_range(ctx, points, index, buffer, part);
}

static bool find_run(struct tsr_context *ctx, GLenum target, GLuint first, GLsizei count,
                     struct points *points)
{
    if (!find_points(ctx, target, points))
        return false;
    if (!tsr_check_not_negative(ctx, "count", count))
        return false;
    if ((uint64_t)first + count > points->count)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "%d binding points from %u go beyond all %u",
                          count, first, points->count);
    return true;
}

/* In these two, one bad entry does not keep the others from being bound. */
void tsr_BindBuffersBase(struct tsr_context *ctx, GLenum target, GLuint first, GLsizei count,
                         const GLuint *buffers)
{
    struct points points;

    if (!find_run(ctx, target, first, count, &points))
        return;
    for (GLsizei i = 0; i < count; i++)
        bind_existing(ctx, &points, first + i, buffers ? buffers[i] : 0, whole);
}

void tsr_BindBuffersRange(struct tsr_context *ctx, GLenum target, GLuint first, GLsizei count,
                          const GLuint *buffers, const GLintptr *offsets, const GLsizeiptr *sizes)
{
    struct points points;

    if (!find_run(ctx, target, first, count, &points))
        return;
    for (GLsizei i = 0; i < count; i++) {
        GLuint name = buffers ? buffers[i] : 0;
        struct part part = { name && offsets ? offsets[i] : 0, name && sizes ? sizes[i] : 0, true };

        bind_existing(ctx, &points, first + i, name, part);
    }
}

static void bind_in_feedback(struct tsr_context *ctx, GLuint id, GLuint index, GLuint name,
                             struct part part)
{
    struct tsr_feedback *feedback = tsr_find_feedback(ctx, id);
    struct points points;

    if (!feedback || !find_feedback_points(ctx, feedback, &points))
        return;
    if (name && !tsr_find(ctx, TSR_NAMES_BUFFER, name))
        tsr_report_error(ctx, GL_INVALID_VALUE, "%u does not name a buffer", name);
    else
        bind_existing(ctx, &points, index, name, part);
}

void tsr_TransformFeedbackBufferBase(struct tsr_context *ctx, GLuint xfb, GLuint index,
                                     GLuint buffer)
{
    bind_in_feedback(ctx, xfb, index, buffer, whole);
}

void tsr_TransformFeedbackBufferRange(struct tsr_context *ctx, GLuint xfb, GLuint index,
                                      GLuint buffer, GLintptr offset, GLsizeiptr size)
{
    bind_in_feedback(ctx, xfb, index, buffer, (struct part){ offset, size, true });
}

static void unbind_from(struct tsr_buffer_range *ranges, size_t count, struct tsr_buffer *buffer)
{
    for (size_t i = 0; i < count; i++) {
        if (ranges[i].buffer == buffer) {
            ranges[i] = (struct tsr_buffer_range){ 0 };
            tsr_unref(buffer);
        }
    }
}

void tsr_unbind_indexed_buffer(struct tsr_context *ctx, struct tsr_buffer *buffer)
{
    for (size_t i = 0; i < TSR_COUNT(shader_targets); i++) {
        struct points points = shader_points(ctx, shader_targets[i]);

        unbind_from(points.ranges, points.count, buffer);
    }
    unbind_from(ctx->programs.feedback->ranges, TSR_MAX_STREAM_BUFFERS, buffer);
    ctx->dirty |= TSR_DIRTY_UNIFORMS;
}

void tsr_release_indexed_buffers(struct tsr_context *ctx)
{
    for (size_t i = 0; i < TSR_COUNT(shader_targets); i++) {
        struct points points = shader_points(ctx, shader_targets[i]);

        for (unsigned index = 0; index < points.count; index++)
            tsr_unref(points.ranges[index].buffer);
    }
}
