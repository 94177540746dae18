/* glGetFramebufferAttachmentParameteriv (GL 4.6, section 9.2.3). */
#include "main/framebuffer/objects.h"
#include "main/texture/texture.h"

static GLenum rendered_component(const struct tsr_internal_format *format, GLenum component)
{
    if (format->base == GL_INTENSITY && (component == GL_RED || component == GL_ALPHA))
        return GL_INTENSITY;
    return component == GL_RED && tsr_base_format_has(format->base, GL_LUMINANCE) ? GL_LUMINANCE
                                                                                  : component;
}

int tsr_rendered_bits(const struct tsr_internal_format *format, unsigned index)
{
    static const GLenum components[] = { GL_RED,   GL_GREEN,           GL_BLUE,
                                         GL_ALPHA, GL_DEPTH_COMPONENT, GL_STENCIL_INDEX };

    return format ? tsr_component_bits(format, rendered_component(format, components[index])) : 0;
}

/* A mask of slots, or 0 after an error. The right buffers get a slot that no window has. */
static unsigned window_slots(struct tsr_context *ctx, const struct tsr_framebuffer *window,
                             GLenum attachment)
{
    enum { ABSENT = 1u << (TSR_BACK_BUFFER + 1) };
    bool has_back = window->surface && window->surface->visual.double_buffered;

    if (attachment == GL_DEPTH)
        return 1u << TSR_SLOT_DEPTH;
    if (attachment == GL_STENCIL)
        return 1u << TSR_SLOT_STENCIL;
    if (attachment == GL_BACK)
        return 1u << (has_back ? TSR_BACK_BUFFER : TSR_FRONT_BUFFER);
    if (ctx->api != TSR_API_ES) {
        if (attachment == GL_FRONT_LEFT || attachment == GL_FRONT)
            return 1u << TSR_FRONT_BUFFER;
        if (attachment == GL_BACK_LEFT)
            return 1u << TSR_BACK_BUFFER;
        if (attachment == GL_FRONT_RIGHT || attachment == GL_BACK_RIGHT)
            return ABSENT;
    }
    return tsr_reject_enum(ctx, "attachment of framebuffer 0", attachment);
}

static GLenum object_type(const struct tsr_framebuffer *framebuffer, enum tsr_slot slot)
{
    const struct tsr_object *object = framebuffer->attachments[slot].object;

    if (tsr_is_window(framebuffer) && tsr_window_format(framebuffer, slot).target.format)
        return GL_FRAMEBUFFER_DEFAULT;
    return object ? object->class->identifier : GL_NONE;
}

static GLenum component_type(const struct tsr_context *ctx, enum tsr_format format,
                             enum tsr_slot slot)
{
    if (format == TSR_FORMAT_NONE)
        return GL_NONE;
    if (slot == TSR_SLOT_STENCIL)
        return ctx->api == TSR_API_COMPATIBILITY ? GL_INDEX : GL_UNSIGNED_INT;
    return tsr_channel_type_name(tsr_format_info(format)->type);
}

/* The next two return false if they do not know the name. */
static bool get_format_parameter(const struct tsr_context *ctx,
                                 const struct tsr_framebuffer *framebuffer, enum tsr_slot slot,
                                 GLenum name, GLint *value)
{
    struct tsr_attached attached = tsr_slot_format(framebuffer, slot);

    if (name == GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING)
        *value = tsr_format_info(attached.target.format)->srgb ? GL_SRGB : GL_LINEAR;
    else if (name == GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE)
        *value = component_type(ctx, attached.target.format, slot);
    else if (name >= GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE &&
             name <= GL_FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE)
        *value = tsr_rendered_bits(tsr_internal_format_named(attached.internal_format),
                                   name - GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE);
    else
        return false;
    return true;
}

static bool get_texture_parameter(const struct tsr_context *ctx,
                                  const struct tsr_attachment *attachment, GLenum name,
                                  GLint *value)
{
    bool is_face = tsr_holds_texture(attachment) && !attachment->layered &&
                   ((struct tsr_texture *)attachment->object)->kind == TSR_TEXTURE_CUBE;

    if (name == GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL)
        *value = attachment->level;
    else if (name == GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE)
        *value = is_face ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + attachment->layer : 0;
    else if (name == GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER)
        *value = is_face ? 0 : attachment->layer;
    else if (name == GL_FRAMEBUFFER_ATTACHMENT_LAYERED && tsr_context_is(ctx, TSR_IN_DESKTOP_ES31))
        *value = attachment->layered;
    else
        return false;
    return true;
}

static bool get_slot_parameter(struct tsr_context *ctx, const struct tsr_framebuffer *framebuffer,
                               enum tsr_slot slot, GLenum name, GLint *out)
{
    const struct tsr_attachment *attachment = &framebuffer->attachments[slot];
    GLenum type = object_type(framebuffer, slot);
    GLint value;

    if (name == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) {
        value = type;
    } else if (name == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME && type != GL_FRAMEBUFFER_DEFAULT) {
        value = attachment->object ? attachment->object->name : 0;
    } else {
        bool has_texture_state = type == GL_TEXTURE || type == GL_NONE;

        if (!get_format_parameter(ctx, framebuffer, slot, name, &value) &&
            !(has_texture_state && get_texture_parameter(ctx, attachment, name, &value)))
            return tsr_reject_enum(ctx, "pname for this attachment", name);
        if (type == GL_NONE)
            return tsr_reject(ctx, GL_INVALID_OPERATION, "nothing is attached there");
    }
    if (out)
        *out = value;
    return true;
}

static bool get_parameter(struct tsr_context *ctx, const struct tsr_framebuffer *framebuffer,
                          GLenum attachment, GLenum name, GLint *value)
{
    if (!framebuffer)
        return false;

    unsigned slots = tsr_is_window(framebuffer) ? window_slots(ctx, framebuffer, attachment)
                                                : tsr_attachment_slots(ctx, attachment);

    if (slots == TSR_SLOTS_DEPTH_STENCIL) {
        if (framebuffer->attachments[TSR_SLOT_DEPTH].object !=
            framebuffer->attachments[TSR_SLOT_STENCIL].object)
            return tsr_reject(ctx, GL_INVALID_OPERATION, "depth and stencil are different objects");
        if (name == GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE)
            return tsr_reject(ctx, GL_INVALID_OPERATION, "depth and stencil have different types");
    }
    return slots && get_slot_parameter(ctx, framebuffer, __builtin_ctz(slots), name, value);
}

void tsr_GetFramebufferAttachmentParameteriv(struct tsr_context *ctx, GLenum target,
                                             GLenum attachment, GLenum pname, GLint *params)
{
    get_parameter(ctx, tsr_bound_framebuffer(ctx, target), attachment, pname, params);
}

void tsr_GetNamedFramebufferAttachmentParameteriv(struct tsr_context *ctx, GLuint framebuffer,
                                                  GLenum attachment, GLenum pname, GLint *params)
{
    get_parameter(ctx, tsr_named_framebuffer(ctx, framebuffer, GL_FRAMEBUFFER), attachment, pname,
                  params);
}
