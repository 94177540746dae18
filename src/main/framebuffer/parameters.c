/* glFramebufferParameteri and its queries (GL 4.6, sections 9.2.1 and 9.2.3). */
#include "main/framebuffer/objects.h"

/* By enum tsr_default_parameter. The last one is a boolean, and takes any value. */
static const GLint highest_values[] = { TSR_MAX_IMAGE_SIZE, TSR_MAX_IMAGE_SIZE, TSR_MAX_LAYERS,
                                        TSR_MAX_SAMPLES };

_Static_assert(GL_FRAMEBUFFER_DEFAULT_WIDTH + TSR_DEFAULT_FIXED_LOCATIONS ==
                   GL_FRAMEBUFFER_DEFAULT_FIXED_SAMPLE_LOCATIONS,
               "the parameters are in GL's order");

static bool check_default_parameter(struct tsr_context *ctx,
                                    const struct tsr_framebuffer *framebuffer, GLenum name)
{
    if (name - GL_FRAMEBUFFER_DEFAULT_WIDTH >= TSR_DEFAULT_COUNT)
        return tsr_reject_enum(ctx, "pname", name);
    return !tsr_is_window(framebuffer) ||
           tsr_reject(ctx, GL_INVALID_OPERATION, "framebuffer 0 has no %s", TSR_ENUM(name));
}

static bool set_parameter(struct tsr_context *ctx, struct tsr_framebuffer *framebuffer, GLenum name,
                          GLint value)
{
    unsigned index = name - GL_FRAMEBUFFER_DEFAULT_WIDTH;

    if (!framebuffer || !check_default_parameter(ctx, framebuffer, name))
        return false;
    if (index == TSR_DEFAULT_FIXED_LOCATIONS)
        value = value != 0;
    else if (value < 0 || value > highest_values[index])
        return tsr_reject(ctx, GL_INVALID_VALUE, "%s is from 0 to %d, not %d", TSR_ENUM(name),
                          highest_values[index], value);
    framebuffer->defaults[index] = value;
    if (framebuffer == ctx->framebuffers.draw)
        ctx->dirty |= TSR_DIRTY_FRAMEBUFFER;
    return true;
}

void tsr_FramebufferParameteri(struct tsr_context *ctx, GLenum target, GLenum pname, GLint param)
{
    set_parameter(ctx, tsr_bound_framebuffer(ctx, target), pname, param);
}

void tsr_NamedFramebufferParameteri(struct tsr_context *ctx, GLuint framebuffer, GLenum pname,
                                    GLint param)
{
    set_parameter(ctx, tsr_named_framebuffer(ctx, framebuffer, GL_FRAMEBUFFER), pname, param);
}

static bool is_dependent_value(GLenum name)
{
    return name == GL_SAMPLES || name == GL_SAMPLE_BUFFERS || name == GL_DOUBLEBUFFER ||
           name == GL_STEREO || name == GL_IMPLEMENTATION_COLOR_READ_FORMAT ||
           name == GL_IMPLEMENTATION_COLOR_READ_TYPE;
}

static void get_as_if_bound(struct tsr_context *ctx, struct tsr_framebuffer *framebuffer,
                            GLenum name, GLint *value)
{
    struct tsr_framebuffer *draw = ctx->framebuffers.draw, *read = ctx->framebuffers.read;

    ctx->framebuffers.draw = ctx->framebuffers.read = framebuffer;
    tsr_GetIntegerv(ctx, name, value);
    ctx->framebuffers.draw = draw;
    ctx->framebuffers.read = read;
}

static void get_parameter(struct tsr_context *ctx, struct tsr_framebuffer *framebuffer, GLenum name,
                          GLint *value)
{
    if (!framebuffer)
        return;
    if (is_dependent_value(name) && tsr_context_is(ctx, TSR_IN_DESKTOP))
        get_as_if_bound(ctx, framebuffer, name, value);
    else if (check_default_parameter(ctx, framebuffer, name) && value)
        *value = framebuffer->defaults[name - GL_FRAMEBUFFER_DEFAULT_WIDTH];
}

void tsr_GetFramebufferParameteriv(struct tsr_context *ctx, GLenum target, GLenum pname,
                                   GLint *params)
{
    get_parameter(ctx, tsr_bound_framebuffer(ctx, target), pname, params);
}

void tsr_GetNamedFramebufferParameteriv(struct tsr_context *ctx, GLuint framebuffer, GLenum pname,
                                        GLint *param)
{
    get_parameter(ctx, tsr_named_framebuffer(ctx, framebuffer, GL_FRAMEBUFFER), pname, param);
}
