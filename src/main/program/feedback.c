#include "main/program/feedback.h"

#include <stdlib.h>
#include <string.h>

#include "main/buffer/buffer.h"
#include "main/program/pipeline.h"
#include "main/program/program.h"

static void release_program(struct tsr_feedback *feedback)
{
    if (feedback->program)
        feedback->program->active_feedbacks--;
    tsr_assign(&feedback->program, NULL);
}

static void destroy_feedback(struct tsr_object *object)
{
    struct tsr_feedback *feedback = (struct tsr_feedback *)object;

    release_program(feedback);
    for (size_t i = 0; i < TSR_COUNT(feedback->ranges); i++)
        tsr_unref(feedback->ranges[i].buffer);
    free(feedback);
}

static const struct tsr_object_class feedback_class = { GL_TRANSFORM_FEEDBACK, destroy_feedback };

struct tsr_feedback *tsr_feedback_create(GLuint name)
{
    return tsr_object_create(&feedback_class, sizeof(struct tsr_feedback), name);
}

static struct tsr_feedback *look_up(struct tsr_context *ctx, GLuint name)
{
    return name ? tsr_find(ctx, TSR_NAMES_TRANSFORM_FEEDBACK, name)
                : ctx->programs.default_feedback;
}

struct tsr_feedback *tsr_find_feedback(struct tsr_context *ctx, GLuint name)
{
    struct tsr_feedback *feedback = look_up(ctx, name);

    if (!feedback)
        tsr_report_error(ctx, GL_INVALID_OPERATION, "%u does not name a transform feedback object",
                         name);
    return feedback;
}

static bool create_named(struct tsr_context *ctx, GLuint name)
{
    return tsr_publish(ctx, TSR_NAMES_TRANSFORM_FEEDBACK, tsr_feedback_create(name));
}

void tsr_GenTransformFeedbacks(struct tsr_context *ctx, GLsizei n, GLuint *ids)
{
    tsr_generate_names(ctx, TSR_NAMES_TRANSFORM_FEEDBACK, n, ids);
}

void tsr_CreateTransformFeedbacks(struct tsr_context *ctx, GLsizei n, GLuint *ids)
{
    tsr_create_objects(ctx, TSR_NAMES_TRANSFORM_FEEDBACK, n, ids, create_named);
}

GLboolean tsr_IsTransformFeedback(struct tsr_context *ctx, GLuint id)
{
    return id && look_up(ctx, id);
}

static void unbind(struct tsr_context *ctx, void *feedback)
{
    if (ctx->programs.feedback == feedback)
        tsr_assign(&ctx->programs.feedback, ctx->programs.default_feedback);
}

void tsr_DeleteTransformFeedbacks(struct tsr_context *ctx, GLsizei n, const GLuint *ids)
{
    for (GLsizei i = 0; ids && i < n; i++) {
        const struct tsr_feedback *feedback = look_up(ctx, ids[i]);

        if (ids[i] && feedback && feedback->active) {
            tsr_report_error(ctx, GL_INVALID_OPERATION, "transform feedback object %u is active",
                             ids[i]);
            return;
        }
    }
    tsr_delete_names(ctx, TSR_NAMES_TRANSFORM_FEEDBACK, n, ids, unbind);
}

static bool check_bind(struct tsr_context *ctx, GLenum target, GLuint id)
{
    if (target != GL_TRANSFORM_FEEDBACK)
        return tsr_reject_enum(ctx, "target", target);
    if (tsr_is_capturing(ctx))
        return tsr_reject(ctx, GL_INVALID_OPERATION, "transform feedback is active and not paused");
    if (id && !tsr_name_is_used(ctx, TSR_NAMES_TRANSFORM_FEEDBACK, id))
        return tsr_reject(ctx, GL_INVALID_OPERATION, "%u is not from glGenTransformFeedbacks", id);
    return true;
}

void tsr_BindTransformFeedback(struct tsr_context *ctx, GLenum target, GLuint id)
{
    if (check_bind(ctx, target, id) && (look_up(ctx, id) || create_named(ctx, id)))
        tsr_assign(&ctx->programs.feedback, look_up(ctx, id));
}

static bool check_begin(struct tsr_context *ctx, GLenum mode)
{
    const struct tsr_feedback *feedback = ctx->programs.feedback;
    const struct tsr_program *program = tsr_last_vertex_program(ctx);

    if (mode != GL_POINTS && mode != GL_LINES && mode != GL_TRIANGLES)
        return tsr_reject_enum(ctx, "primitiveMode", mode);
    if (feedback->active)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "transform feedback is already active");
    if (!program || !program->executable->linked->stream_layout.count)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "no current program has varyings to capture");
    for (int i = 0; i < TSR_MAX_STREAM_BUFFERS; i++) {
        if (program->executable->linked->stream_layout.strides[i] && !feedback->ranges[i].buffer)
            return tsr_reject(ctx, GL_INVALID_OPERATION, "binding point %d has no buffer", i);
    }
    return true;
}

void tsr_BeginTransformFeedback(struct tsr_context *ctx, GLenum primitiveMode)
{
    struct tsr_feedback *feedback = ctx->programs.feedback;

    if (!check_begin(ctx, primitiveMode))
        return;
    feedback->active = true;
    feedback->topology = (enum tsr_topology)primitiveMode;
    feedback->program = tsr_ref(tsr_last_vertex_program(ctx));
    feedback->program->active_feedbacks++;
    feedback->output =
        (struct tsr_stream_output){ .layout =
                                        &feedback->program->executable->linked->stream_layout };
}

void tsr_EndTransformFeedback(struct tsr_context *ctx)
{
    struct tsr_feedback *feedback = ctx->programs.feedback;

    if (!feedback->active) {
        tsr_report_error(ctx, GL_INVALID_OPERATION, "transform feedback is not active");
        return;
    }
    feedback->active = feedback->paused = false;
    feedback->has_ended = true;
    memcpy(feedback->ended_vertices, feedback->output.vertices, sizeof feedback->ended_vertices);
    release_program(feedback);
}

void tsr_PauseTransformFeedback(struct tsr_context *ctx)
{
    if (tsr_is_capturing(ctx))
        ctx->programs.feedback->paused = true;
    else
        tsr_report_error(ctx, GL_INVALID_OPERATION, "transform feedback is inactive or paused");
}

void tsr_ResumeTransformFeedback(struct tsr_context *ctx)
{
    struct tsr_feedback *feedback = ctx->programs.feedback;

    if (!feedback->paused)
        tsr_report_error(ctx, GL_INVALID_OPERATION, "transform feedback is not paused");
    else if (feedback->program != tsr_last_vertex_program(ctx))
        tsr_report_error(ctx, GL_INVALID_OPERATION,
                         "program %u, which it began with, is not in use",
                         feedback->program->base.object.name);
    else
        feedback->paused = false;
}

bool tsr_feedback_vertex_count(struct tsr_context *ctx, GLuint id, GLuint stream, GLsizei *count)
{
    const struct tsr_feedback *feedback = look_up(ctx, id);

    if (!feedback)
        return tsr_reject(ctx, GL_INVALID_VALUE, "%u does not name a transform feedback object",
                          id);
    if (stream >= TSR_MAX_VERTEX_STREAMS)
        return tsr_reject(ctx, GL_INVALID_VALUE, "there is no vertex stream %u", stream);
    if (!feedback->has_ended)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "transform feedback %u has never ended", id);
    *count = TSR_MIN(feedback->ended_vertices[stream], INT32_MAX);
    return true;
}

void tsr_GetTransformFeedbackiv(struct tsr_context *ctx, GLuint xfb, GLenum pname, GLint *param)
{
    const struct tsr_feedback *feedback = tsr_find_feedback(ctx, xfb);

    if (!feedback)
        return;
    if (pname != GL_TRANSFORM_FEEDBACK_ACTIVE && pname != GL_TRANSFORM_FEEDBACK_PAUSED)
        tsr_reject_enum(ctx, "pname", pname);
    else if (param)
        *param = pname == GL_TRANSFORM_FEEDBACK_ACTIVE ? feedback->active : feedback->paused;
}

static const struct tsr_buffer_range *find_range(struct tsr_context *ctx, GLuint name, GLuint index)
{
    const struct tsr_feedback *feedback = tsr_find_feedback(ctx, name);

    if (feedback && index >= TSR_MAX_STREAM_BUFFERS) {
        tsr_report_error(ctx, GL_INVALID_VALUE, "there is no binding point %u", index);
        return NULL;
    }
    return feedback ? &feedback->ranges[index] : NULL;
}

void tsr_GetTransformFeedbacki_v(struct tsr_context *ctx, GLuint xfb, GLenum pname, GLuint index,
                                 GLint *param)
{
    const struct tsr_buffer_range *range = find_range(ctx, xfb, index);

    if (!range)
        return;
    if (pname != GL_TRANSFORM_FEEDBACK_BUFFER_BINDING)
        tsr_reject_enum(ctx, "pname", pname);
    else if (param)
        *param = range->buffer ? range->buffer->object.name : 0;
}

void tsr_GetTransformFeedbacki64_v(struct tsr_context *ctx, GLuint xfb, GLenum pname, GLuint index,
                                   GLint64 *param)
{
    const struct tsr_buffer_range *range = find_range(ctx, xfb, index);

    if (!range)
        return;
    if (pname != GL_TRANSFORM_FEEDBACK_BUFFER_START && pname != GL_TRANSFORM_FEEDBACK_BUFFER_SIZE)
        tsr_reject_enum(ctx, "pname", pname);
    else if (param)
        *param = pname == GL_TRANSFORM_FEEDBACK_BUFFER_START ? range->offset : range->size;
}
