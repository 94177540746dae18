#include "main/legacy/render_mode.h"

#include <string.h>

#include "main/legacy/legacy.h"

bool tsr_renders_pixels(const struct tsr_context *ctx)
{
    return ctx->legacy.render_mode == GL_RENDER;
}

static void append_word(struct tsr_report_buffer *buffer, const void *word)
{
    if (buffer->used < (size_t)buffer->size)
        memcpy((GLuint *)buffer->words + buffer->used, word, sizeof(GLuint));
    buffer->used++;
}

static bool check_buffer(struct tsr_context *ctx, GLenum mode, GLsizei size, const void *words)
{
    if (ctx->legacy.render_mode == mode)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "the render mode is %s", TSR_ENUM(mode));
    if (!tsr_check_not_negative(ctx, "size", size))
        return false;
    if (size > 0 && !words)
        return tsr_reject(ctx, GL_INVALID_VALUE, "buffer is NULL, but size is %d", size);
    return true;
}

/* Selection */

void tsr_SelectBuffer(struct tsr_context *ctx, GLsizei size, GLuint *buffer)
{
    if (check_buffer(ctx, GL_SELECT, size, buffer))
        ctx->legacy.selection.buffer = (struct tsr_report_buffer){ true, buffer, size, 0 };
}

void tsr_note_hit(struct tsr_context *ctx, float z)
{
    struct tsr_select_mode *selection = &ctx->legacy.selection;

    z = TSR_CLAMP(z, 0, 1);
    selection->min_z = selection->hit ? TSR_MIN(selection->min_z, z) : z;
    selection->max_z = selection->hit ? TSR_MAX(selection->max_z, z) : z;
    selection->hit = true;
}

static void select_primitive(void *ctx, const struct tsr_captured_vertex *vertices, unsigned count,
                             bool restarts_stipple)
{
    (void)restarts_stipple;
    for (unsigned i = 0; i < count; i++)
        tsr_note_hit(ctx, vertices[i].window[2]);
}

static GLuint scale_depth(float z)
{
    return (GLuint)((double)z * UINT32_MAX + 0.5);
}

static void write_hit_record(struct tsr_select_mode *selection)
{
    if (!selection->hit)
        return;
    append_word(&selection->buffer, &selection->depth);
    append_word(&selection->buffer, &(GLuint){ scale_depth(selection->min_z) });
    append_word(&selection->buffer, &(GLuint){ scale_depth(selection->max_z) });
    for (int i = 0; i < selection->depth; i++)
        append_word(&selection->buffer, &selection->names[i]);
    selection->records++;
    selection->hit = false;
}

/* The name stack's commands do nothing in the other modes. */
static struct tsr_select_mode *active_selection(struct tsr_context *ctx)
{
    return ctx->legacy.render_mode == GL_SELECT ? &ctx->legacy.selection : NULL;
}

void tsr_InitNames(struct tsr_context *ctx)
{
    struct tsr_select_mode *selection = active_selection(ctx);

    if (selection) {
        write_hit_record(selection);
        selection->depth = 0;
    }
}

void tsr_PushName(struct tsr_context *ctx, GLuint name)
{
    struct tsr_select_mode *selection = active_selection(ctx);

    if (selection && selection->depth == TSR_MAX_NAME_DEPTH) {
        tsr_report_error(ctx, GL_STACK_OVERFLOW, "the stack holds %d names", selection->depth);
    } else if (selection) {
        write_hit_record(selection);
        selection->names[selection->depth++] = name;
    }
}

/* Takes the top name off; `error` is the one for an empty stack. */
static bool pop_name(struct tsr_context *ctx, GLenum error)
{
    struct tsr_select_mode *selection = active_selection(ctx);

    if (!selection)
        return false;
    if (selection->depth == 0)
        return tsr_reject(ctx, error, "the name stack is empty");
    write_hit_record(selection);
    selection->depth--;
    return true;
}

void tsr_PopName(struct tsr_context *ctx)
{
    pop_name(ctx, GL_STACK_UNDERFLOW);
}

void tsr_LoadName(struct tsr_context *ctx, GLuint name)
{
    if (pop_name(ctx, GL_INVALID_OPERATION))
        tsr_PushName(ctx, name);
}

/* Feedback */

void tsr_FeedbackBuffer(struct tsr_context *ctx, GLsizei size, GLenum type, GLfloat *buffer)
{
    if (!check_buffer(ctx, GL_FEEDBACK, size, buffer))
        return;
    if (type < GL_2D || type > GL_4D_COLOR_TEXTURE)
        tsr_reject_enum(ctx, "type", type);
    else
        ctx->legacy.feedback = (struct tsr_feedback_mode){ { true, buffer, size, 0 }, type };
}

static void feed(struct tsr_feedback_mode *feedback, const float *values, int count)
{
    for (int i = 0; i < count; i++)
        append_word(&feedback->buffer, &values[i]);
}

static void feed_number(struct tsr_feedback_mode *feedback, unsigned number)
{
    feed(feedback, &(float){ (float)number }, 1);
}

static void feed_vertex(struct tsr_feedback_mode *feedback,
                        const struct tsr_captured_vertex *vertex)
{
    GLenum type = feedback->type;

    feed(feedback, vertex->window, type == GL_2D ? 2 : type == GL_4D_COLOR_TEXTURE ? 4 : 3);
    if (type >= GL_3D_COLOR)
        feed(feedback, vertex->color, 4);
    if (type >= GL_3D_COLOR_TEXTURE)
        feed(feedback, vertex->tex_coords[0], 4);
}

static void feed_primitive(void *feedback, const struct tsr_captured_vertex *vertices,
                           unsigned count, bool restarts_stipple)
{
    if (count == 1) {
        feed_number(feedback, GL_POINT_TOKEN);
    } else if (count == 2) {
        feed_number(feedback, restarts_stipple ? GL_LINE_RESET_TOKEN : GL_LINE_TOKEN);
    } else {
        feed_number(feedback, GL_POLYGON_TOKEN);
        feed_number(feedback, count);
    }
    for (unsigned i = 0; i < count; i++)
        feed_vertex(feedback, &vertices[i]);
}

void tsr_PassThrough(struct tsr_context *ctx, GLfloat token)
{
    if (ctx->legacy.render_mode == GL_FEEDBACK) {
        feed_number(&ctx->legacy.feedback, GL_PASS_THROUGH_TOKEN);
        feed(&ctx->legacy.feedback, &token, 1);
    }
}

bool tsr_admit_pixels(struct tsr_context *ctx, GLenum token)
{
    struct tsr_legacy_state *legacy = &ctx->legacy;

    if (legacy->raster.valid && legacy->render_mode == GL_FEEDBACK) {
        feed_number(&legacy->feedback, token);
        feed_vertex(&legacy->feedback, &legacy->raster.vertex);
    }
    return legacy->raster.valid && tsr_renders_pixels(ctx);
}

/* Changing the mode */

static bool check_render_mode(struct tsr_context *ctx, GLenum mode)
{
    if (mode != GL_RENDER && mode != GL_SELECT && mode != GL_FEEDBACK)
        return tsr_reject_enum(ctx, "mode", mode);
    if ((mode == GL_SELECT && !ctx->legacy.selection.buffer.is_set) ||
        (mode == GL_FEEDBACK && !ctx->legacy.feedback.buffer.is_set))
        return tsr_reject(ctx, GL_INVALID_OPERATION, "%s has no buffer yet", TSR_ENUM(mode));
    return true;
}

/* The result, or -1 if the buffer has overflowed. */
static GLint close_buffer(struct tsr_report_buffer *buffer, GLint result)
{
    bool overflowed = buffer->used > (size_t)buffer->size;

    buffer->used = 0;
    return overflowed ? -1 : result;
}

static GLint leave_mode(struct tsr_legacy_state *legacy)
{
    struct tsr_select_mode *selection = &legacy->selection;
    GLint records;

    if (legacy->render_mode == GL_FEEDBACK)
        return close_buffer(&legacy->feedback.buffer, (GLint)legacy->feedback.buffer.used);
    write_hit_record(selection);
    records = selection->records;
    selection->records = selection->depth = 0;
    return close_buffer(&selection->buffer, records);
}

GLint tsr_RenderMode(struct tsr_context *ctx, GLenum mode)
{
    struct tsr_capture capture = { 0 };
    GLint result;

    if (!check_render_mode(ctx, mode))
        return 0;
    result = leave_mode(&ctx->legacy);
    if (mode == GL_SELECT)
        capture = (struct tsr_capture){ select_primitive, ctx };
    if (mode == GL_FEEDBACK)
        capture = (struct tsr_capture){ feed_primitive, &ctx->legacy.feedback };
    tsr_set_capture(ctx, capture);
    ctx->legacy.render_mode = mode;
    return result;
}
