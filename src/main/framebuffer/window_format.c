/* A surface's visual, in the terms of GL's formats. */
#include "main/framebuffer/objects.h"

static enum tsr_format srgb_twin(enum tsr_format linear)
{
    for (enum tsr_format format = 0; format < TSR_FORMAT_COUNT; format++) {
        if (tsr_format_info(format)->srgb && tsr_format_linear(format) == linear)
            return format;
    }
    return linear;
}

static struct tsr_attached color_format(const struct tsr_visual *visual)
{
    bool has_alpha = tsr_format_component_bits(visual->color, 3);
    struct tsr_attached attached = {
        .target.format = visual->srgb ? srgb_twin(visual->color) : visual->color,
        .base_format = has_alpha ? GL_RGBA : GL_RGB,
    };

    if (visual->color == TSR_FORMAT_RGB565_UNORM)
        attached.internal_format = GL_RGB565;
    else if (tsr_format_component_bits(visual->color, 0) == 10)
        attached.internal_format = has_alpha ? GL_RGB10_A2 : GL_RGB10;
    else if (visual->srgb)
        attached.internal_format = has_alpha ? GL_SRGB8_ALPHA8 : GL_SRGB8;
    else
        attached.internal_format = has_alpha ? GL_RGBA8 : GL_RGB8;
    return attached;
}

static struct tsr_attached depth_stencil_format(enum tsr_format format)
{
    bool has_stencil = tsr_format_info(format)->stencil_bits;
    GLenum depth_only = format == TSR_FORMAT_Z16 ? GL_DEPTH_COMPONENT16 : GL_DEPTH_COMPONENT24;

    return (struct tsr_attached){
        .target.format = format,
        .internal_format = has_stencil ? GL_DEPTH24_STENCIL8 : depth_only,
        .base_format = has_stencil ? GL_DEPTH_STENCIL : GL_DEPTH_COMPONENT,
    };
}

struct tsr_attached tsr_window_format(const struct tsr_framebuffer *window, enum tsr_slot slot)
{
    struct tsr_attached attached = { 0 };

    if (!window->surface)
        return attached;

    const struct tsr_visual *visual = &window->surface->visual;
    const struct tsr_format_info *depth_stencil = tsr_format_info(visual->depth_stencil);

    if ((int)slot <= (visual->double_buffered ? TSR_BACK_BUFFER : TSR_FRONT_BUFFER))
        attached = color_format(visual);
    else if ((slot == TSR_SLOT_DEPTH && depth_stencil->depth_bits) ||
             (slot == TSR_SLOT_STENCIL && depth_stencil->stencil_bits))
        attached = depth_stencil_format(visual->depth_stencil);
    attached.layers = 1;
    attached.fixed_sample_locations = true;
    return attached;
}
