/* The framebuffers' part of a context, and the queries of what depends on the framebuffer. */
#include "main/framebuffer/objects.h"

static GLint count_samples(struct tsr_context *ctx, struct tsr_framebuffer *framebuffer)
{
    int samples = tsr_measure_framebuffer(ctx, framebuffer).samples;

    return samples > 1 ? samples : 0;
}

static struct tsr_attached first_draw_buffer(struct tsr_context *ctx,
                                             struct tsr_framebuffer *framebuffer)
{
    unsigned slots = tsr_selected_slots(ctx, framebuffer, framebuffer->selection.draw[0]);

    return tsr_slot_format(framebuffer, slots ? __builtin_ctz(slots) : TSR_SLOT_COLOR0);
}

static bool has_integer_buffer(const struct tsr_framebuffer *framebuffer)
{
    for (enum tsr_slot slot = TSR_SLOT_COLOR0; slot < TSR_SLOT_DEPTH; slot++) {
        if (tsr_format_is_integer(tsr_slot_format(framebuffer, slot).target.format))
            return true;
    }
    return false;
}

static GLint count_bits(struct tsr_attached attached, unsigned index)
{
    return tsr_rendered_bits(tsr_internal_format_named(attached.internal_format), index);
}

static GLint framebuffer_property(struct tsr_context *ctx, struct tsr_framebuffer *framebuffer,
                                  GLenum name)
{
    const struct tsr_visual *visual = framebuffer->surface ? &framebuffer->surface->visual : NULL;

    switch (name) {
    case GL_SAMPLES:
        return count_samples(ctx, framebuffer);
    case GL_SAMPLE_BUFFERS:
        return count_samples(ctx, framebuffer) > 0;
    case GL_DOUBLEBUFFER:
        return visual && visual->double_buffered;
    case GL_RED_BITS:
    case GL_GREEN_BITS:
    case GL_BLUE_BITS:
    case GL_ALPHA_BITS:
        return count_bits(first_draw_buffer(ctx, framebuffer), name - GL_RED_BITS);
    case GL_DEPTH_BITS:
        return count_bits(tsr_slot_format(framebuffer, TSR_SLOT_DEPTH), name - GL_RED_BITS);
    case GL_STENCIL_BITS:
        return count_bits(tsr_slot_format(framebuffer, TSR_SLOT_STENCIL), name - GL_RED_BITS);
    case GL_FRAMEBUFFER_SRGB_CAPABLE_EXT:
        return tsr_format_info(first_draw_buffer(ctx, framebuffer).target.format)->srgb;
    case GL_RGBA_INTEGER_MODE_EXT:
        return has_integer_buffer(framebuffer);
    case GL_RGBA_FLOAT_MODE_ARB:
        return tsr_format_info(first_draw_buffer(ctx, framebuffer).target.format)->type ==
               TSR_CHANNEL_FLOAT;
    default: /* GL_ACCUM_*_BITS */
        return visual && visual->accumulation ? 16 : 0;
    }
}

static bool compute_property(struct tsr_context *ctx, GLenum name, GLuint index,
                             struct tsr_value *value)
{
    (void)index;
    value->ints[0] = framebuffer_property(ctx, ctx->framebuffers.draw, name);
    return true;
}

static bool compute_signs(struct tsr_context *ctx, GLenum name, GLuint index,
                          struct tsr_value *value)
{
    enum tsr_format format = first_draw_buffer(ctx, ctx->framebuffers.draw).target.format;
    enum tsr_channel_type type = tsr_format_info(format)->type;

    (void)name, (void)index;
    for (unsigned c = 0; c < 4; c++) {
        unsigned bits = tsr_format_component_bits(format, c);

        value->ints[c] = bits && (type == TSR_CHANNEL_SNORM || type == TSR_CHANNEL_SINT ||
                                  (type == TSR_CHANNEL_FLOAT && bits >= 16));
    }
    return true;
}

void tsr_GetMultisamplefv(struct tsr_context *ctx, GLenum pname, GLuint index, GLfloat *val)
{
    GLuint samples = count_samples(ctx, ctx->framebuffers.draw);

    if (pname != GL_SAMPLE_POSITION)
        tsr_reject_enum(ctx, "pname", pname);
    else if (index >= samples)
        tsr_report_error(ctx, GL_INVALID_VALUE, "there is no sample %u of %u", index, samples);
    else if (val)
        tsr_sample_position(samples, index, val);
}

static void *draw_selection(struct tsr_context *ctx)
{
    return ctx->framebuffers.draw->selection.draw;
}

static void *read_selection(struct tsr_context *ctx)
{
    return &ctx->framebuffers.read->selection.read;
}

#define SELECTION(pname, where, function, index)                                                   \
    .name = (pname), .type = TSR_VALUE_ENUM, .count = 1, .contexts = TSR_IN_##where,               \
    .base = (function), .offset = (index) * sizeof(GLenum)
#define DRAW_BUFFER(index) SELECTION(GL_DRAW_BUFFER##index, ALL, draw_selection, index)
#define PROPERTY(name, where) TSR_COMPUTED(name, INT, 1, where, compute_property)

static const struct tsr_state_row rows[] = {
    { TSR_STORED(GL_DRAW_FRAMEBUFFER_BINDING, OBJECT, 1, ALL, framebuffers.draw) },
    { TSR_STORED(GL_READ_FRAMEBUFFER_BINDING, OBJECT, 1, ALL, framebuffers.read) },
    { TSR_STORED(GL_RENDERBUFFER_BINDING, OBJECT, 1, ALL, framebuffers.renderbuffer) },
    { SELECTION(GL_READ_BUFFER, ALL, read_selection, 0) },
    { SELECTION(GL_DRAW_BUFFER, DESKTOP, draw_selection, 0) },
    { DRAW_BUFFER(0) },
    { DRAW_BUFFER(1) },
    { DRAW_BUFFER(2) },
    { DRAW_BUFFER(3) },
    { DRAW_BUFFER(4) },
    { DRAW_BUFFER(5) },
    { DRAW_BUFFER(6) },
    { DRAW_BUFFER(7) },

    { PROPERTY(GL_SAMPLES, ALL) },
    { PROPERTY(GL_SAMPLE_BUFFERS, ALL) },
    { PROPERTY(GL_DOUBLEBUFFER, DESKTOP) },
    { PROPERTY(GL_RED_BITS, ALL) },
    { PROPERTY(GL_GREEN_BITS, ALL) },
    { PROPERTY(GL_BLUE_BITS, ALL) },
    { PROPERTY(GL_ALPHA_BITS, ALL) },
    { PROPERTY(GL_DEPTH_BITS, ALL) },
    { PROPERTY(GL_STENCIL_BITS, ALL) },
    { PROPERTY(GL_ACCUM_RED_BITS, COMPATIBILITY) },
    { PROPERTY(GL_ACCUM_GREEN_BITS, COMPATIBILITY) },
    { PROPERTY(GL_ACCUM_BLUE_BITS, COMPATIBILITY) },
    { PROPERTY(GL_ACCUM_ALPHA_BITS, COMPATIBILITY) },
    { PROPERTY(GL_FRAMEBUFFER_SRGB_CAPABLE_EXT, DESKTOP) },
    { PROPERTY(GL_RGBA_INTEGER_MODE_EXT, DESKTOP) },
    { PROPERTY(GL_RGBA_FLOAT_MODE_ARB, DESKTOP) },
    { TSR_COMPUTED(GL_RGBA_SIGNED_COMPONENTS_EXT, INT, 4, DESKTOP, compute_signs) },
    { TSR_CONSTANT(GL_STEREO, BOOL, DESKTOP, false) },
    { TSR_CONSTANT(GL_RGBA_MODE, BOOL, COMPATIBILITY, true) },
    { TSR_CONSTANT(GL_INDEX_MODE, BOOL, COMPATIBILITY, false) },
    { TSR_CONSTANT(GL_INDEX_BITS, INT, COMPATIBILITY, 0) },
    { TSR_CONSTANT(GL_AUX_BUFFERS, INT, COMPATIBILITY, 0) },

    { TSR_CONSTANT(GL_MAX_DRAW_BUFFERS, INT, ALL, TSR_MAX_DRAW_BUFFERS) },
    { TSR_CONSTANT(GL_MAX_COLOR_ATTACHMENTS, INT, ALL, TSR_MAX_DRAW_BUFFERS) },
    { TSR_CONSTANT(GL_MAX_RENDERBUFFER_SIZE, INT, ALL, TSR_MAX_IMAGE_SIZE) },
    { TSR_CONSTANT(GL_MAX_SAMPLES, INT, ALL, TSR_MAX_SAMPLES) },
    { TSR_CONSTANT(GL_MAX_COLOR_TEXTURE_SAMPLES, INT, DESKTOP_ES31, TSR_MAX_SAMPLES) },
    { TSR_CONSTANT(GL_MAX_DEPTH_TEXTURE_SAMPLES, INT, DESKTOP_ES31, TSR_MAX_SAMPLES) },
    { TSR_CONSTANT(GL_MAX_INTEGER_SAMPLES, INT, DESKTOP_ES31, TSR_MAX_SAMPLES) },
    { TSR_CONSTANT(GL_MAX_FRAMEBUFFER_WIDTH, INT, DESKTOP_ES31, TSR_MAX_IMAGE_SIZE) },
    { TSR_CONSTANT(GL_MAX_FRAMEBUFFER_HEIGHT, INT, DESKTOP_ES31, TSR_MAX_IMAGE_SIZE) },
    { TSR_CONSTANT(GL_MAX_FRAMEBUFFER_LAYERS, INT, DESKTOP_ES31, TSR_MAX_LAYERS) },
    { TSR_CONSTANT(GL_MAX_FRAMEBUFFER_SAMPLES, INT, DESKTOP_ES31, TSR_MAX_SAMPLES) },
};

static bool init_framebuffers(struct tsr_context *ctx)
{
    struct tsr_framebuffer_state *state = &ctx->framebuffers;

    state->draw = state->window_draw = tsr_framebuffer_create(0);
    state->read = state->window_read = tsr_framebuffer_create(0);
    return state->draw && state->read;
}

static void release_framebuffers(struct tsr_context *ctx)
{
    tsr_unref(ctx->framebuffers.window_draw);
    tsr_unref(ctx->framebuffers.window_read);
    tsr_unref(ctx->framebuffers.renderbuffer);
}

const struct tsr_subject tsr_framebuffer_subject = { init_framebuffers, release_framebuffers, rows,
                                                     TSR_COUNT(rows) };
