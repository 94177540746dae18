/* What a framebuffer's slots hold, and whether that fits together (GL 4.6, section 9.4). */
#include "main/framebuffer/objects.h"
#include "main/texture/texture.h"

struct tsr_attached tsr_slot_format(const struct tsr_framebuffer *framebuffer, enum tsr_slot slot)
{
    if (slot == TSR_SLOT_NONE)
        return (struct tsr_attached){ 0 };
    if (tsr_is_window(framebuffer))
        return tsr_window_format(framebuffer, slot);

    const struct tsr_attachment *attachment = &framebuffer->attachments[slot];

    if (tsr_holds_texture(attachment))
        return tsr_texture_attachment((struct tsr_texture *)attachment->object, attachment->level,
                                      attachment->layer, attachment->layered);
    if (attachment->object)
        return tsr_renderbuffer_attachment((struct tsr_renderbuffer *)attachment->object);
    return (struct tsr_attached){ 0 };
}

struct tsr_attached tsr_slot_image(struct tsr_context *ctx, struct tsr_framebuffer *framebuffer,
                                   enum tsr_slot slot)
{
    struct tsr_attached attached = tsr_slot_format(framebuffer, slot);

    if (tsr_is_window(framebuffer) && attached.target.format != TSR_FORMAT_NONE) {
        attached.target.image = tsr_window_image(ctx, framebuffer, slot);
        if (!attached.target.image)
            tsr_out_of_memory(ctx);
    }
    return attached;
}

/* No extension of ES makes the textures of OES_texture_float renderable, unlike their sized twins.
 */
static bool is_unsized_es_float(const struct tsr_context *ctx, const struct tsr_attached *attached)
{
    const struct tsr_format_info *info = tsr_format_info(attached->target.format);

    return ctx->api == TSR_API_ES && attached->is_unsized && info->type == TSR_CHANNEL_FLOAT &&
           info->bits[0] == 32;
}

static bool suits_slot(const struct tsr_context *ctx, const struct tsr_attached *attached,
                       enum tsr_slot slot)
{
    const struct tsr_internal_format *format = tsr_internal_format_named(attached->internal_format);
    enum tsr_format storage = attached->target.format;

    if (!format || !tsr_context_is(ctx, format->renderable) || is_unsized_es_float(ctx, attached))
        return false;
    if (slot == TSR_SLOT_DEPTH)
        return tsr_format_info(storage)->depth_bits;
    return slot == TSR_SLOT_STENCIL ? tsr_format_info(storage)->stencil_bits
                                    : tsr_format_is_color(storage);
}

static const char *attachment_fault(const struct tsr_context *ctx,
                                    const struct tsr_attachment *attachment,
                                    const struct tsr_attached *attached, enum tsr_slot slot)
{
    if (!attached->target.image)
        return "an attachment has no image";
    if (tsr_holds_texture(attachment) &&
        !tsr_level_is_attachable(ctx, (struct tsr_texture *)attachment->object, attachment->level))
        return "an attached level is not in the range of a complete texture";
    return suits_slot(ctx, attached, slot) ? NULL
                                           : "an attachment's format cannot be drawn to there";
}

static struct tsr_framebuffer_shape incomplete(GLenum status, const char *fault)
{
    return (struct tsr_framebuffer_shape){ .status = status, .fault = fault };
}

/* What the attachments so far have in common. */
struct agreement {
    bool begun, layered, fixed_sample_locations;
    const struct tsr_texture *layered_color;
};

static struct tsr_framebuffer_shape add_image(struct tsr_framebuffer_shape shape,
                                              struct agreement *agreed,
                                              const struct tsr_attached *attached, bool layered)
{
    const struct tsr_image *image = attached->target.image;
    bool fixed = image->samples == 1 || attached->fixed_sample_locations;

    if (!agreed->begun) {
        *agreed = (struct agreement){ true, layered, fixed, agreed->layered_color };
        return (struct tsr_framebuffer_shape){
            GL_FRAMEBUFFER_COMPLETE, NULL,          image->width, image->height,
            attached->layers,        image->samples
        };
    }
    if (image->samples != shape.samples || fixed != agreed->fixed_sample_locations)
        return incomplete(GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE, "the attachments' samples differ");
    if (layered != agreed->layered)
        return incomplete(GL_FRAMEBUFFER_INCOMPLETE_LAYER_TARGETS,
                          "only some attachments are layered");
    shape.width = TSR_MIN(shape.width, image->width);
    shape.height = TSR_MIN(shape.height, image->height);
    shape.layers = TSR_MIN(shape.layers, attached->layers);
    return shape;
}

static bool agrees_in_kind(struct agreement *agreed, const struct tsr_attachment *attachment)
{
    const struct tsr_texture *texture = (struct tsr_texture *)attachment->object;

    if (!agreed->layered_color)
        agreed->layered_color = texture;
    return agreed->layered_color->kind == texture->kind;
}

static bool has_two_depth_stencil_images(const struct tsr_framebuffer *framebuffer)
{
    const struct tsr_attachment *depth = &framebuffer->attachments[TSR_SLOT_DEPTH];
    const struct tsr_attachment *stencil = &framebuffer->attachments[TSR_SLOT_STENCIL];

    return depth->object && stencil->object &&
           (depth->object != stencil->object || depth->level != stencil->level ||
            depth->layer != stencil->layer);
}

static struct tsr_framebuffer_shape default_shape(const GLint defaults[TSR_DEFAULT_COUNT])
{
    int samples = defaults[TSR_DEFAULT_SAMPLES];

    if (!defaults[TSR_DEFAULT_WIDTH] || !defaults[TSR_DEFAULT_HEIGHT])
        return incomplete(GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT,
                          "nothing is attached, and it has no default size");
    return (struct tsr_framebuffer_shape){
        .status = GL_FRAMEBUFFER_COMPLETE,
        .width = defaults[TSR_DEFAULT_WIDTH],
        .height = defaults[TSR_DEFAULT_HEIGHT],
        .layers = TSR_MAX(defaults[TSR_DEFAULT_LAYERS], 1),
        .samples = samples ? tsr_granted_samples(samples) : 1,
    };
}

static struct tsr_framebuffer_shape measure_object(struct tsr_context *ctx,
                                                   const struct tsr_framebuffer *framebuffer)
{
    struct tsr_framebuffer_shape shape = default_shape(framebuffer->defaults);
    struct agreement agreed = { 0 };

    for (enum tsr_slot slot = 0; slot < TSR_SLOT_COUNT; slot++) {
        const struct tsr_attachment *attachment = &framebuffer->attachments[slot];

        if (!attachment->object)
            continue;

        struct tsr_attached attached = tsr_slot_format(framebuffer, slot);
        const char *fault = attachment_fault(ctx, attachment, &attached, slot);

        if (fault)
            return incomplete(GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT, fault);
        if (attachment->layered && slot < TSR_SLOT_DEPTH && !agrees_in_kind(&agreed, attachment))
            return incomplete(GL_FRAMEBUFFER_INCOMPLETE_LAYER_TARGETS,
                              "the layered colour attachments' targets differ");
        shape = add_image(shape, &agreed, &attached, attachment->layered);
        if (shape.fault)
            return shape;
    }
    if (ctx->api == TSR_API_ES && has_two_depth_stencil_images(framebuffer))
        return incomplete(GL_FRAMEBUFFER_UNSUPPORTED, "ES wants depth and stencil in one image");
    return shape;
}

struct tsr_framebuffer_shape tsr_measure_framebuffer(struct tsr_context *ctx,
                                                     struct tsr_framebuffer *framebuffer)
{
    if (!tsr_is_window(framebuffer))
        return measure_object(ctx, framebuffer);
    if (!framebuffer->surface)
        return incomplete(GL_FRAMEBUFFER_UNDEFINED, "the context has no surface");

    const struct tsr_image *image = tsr_window_main_image(framebuffer);

    if (!image)
        return incomplete(GL_FRAMEBUFFER_UNDEFINED, "there is no memory for the surface");
    return (struct tsr_framebuffer_shape){
        GL_FRAMEBUFFER_COMPLETE, NULL, image->width,
        image->height,           1,    framebuffer->surface->visual.samples
    };
}

bool tsr_check_complete(struct tsr_context *ctx, struct tsr_framebuffer *framebuffer,
                        struct tsr_framebuffer_shape *shape)
{
    *shape = tsr_measure_framebuffer(ctx, framebuffer);
    /* Nothing else is ever wrong with a surface. */
    if (shape->fault && framebuffer->surface)
        return tsr_out_of_memory(ctx);
    if (shape->fault)
        return tsr_reject(ctx, GL_INVALID_FRAMEBUFFER_OPERATION, "framebuffer %u is incomplete: %s",
                          framebuffer->object.name, shape->fault);
    return true;
}

GLenum tsr_CheckFramebufferStatus(struct tsr_context *ctx, GLenum target)
{
    struct tsr_framebuffer *framebuffer = tsr_bound_framebuffer(ctx, target);

    return framebuffer ? tsr_measure_framebuffer(ctx, framebuffer).status : 0;
}

GLenum tsr_CheckNamedFramebufferStatus(struct tsr_context *ctx, GLuint framebuffer, GLenum target)
{
    struct tsr_framebuffer *named = tsr_named_framebuffer(ctx, framebuffer, target);

    return named ? tsr_measure_framebuffer(ctx, named).status : 0;
}
