/* Attaching textures and renderbuffers to framebuffer objects. */
#include "main/framebuffer/objects.h"
#include "main/texture/targets.h"

unsigned tsr_attachment_slots(struct tsr_context *ctx, GLenum attachment)
{
    GLuint color = attachment - GL_COLOR_ATTACHMENT0;

    if (color < TSR_MAX_DRAW_BUFFERS)
        return 1u << color;
    if (attachment >= GL_COLOR_ATTACHMENT0 && attachment <= GL_COLOR_ATTACHMENT31)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "there is no colour attachment %u", color);
    if (attachment == GL_DEPTH_ATTACHMENT)
        return 1u << TSR_SLOT_DEPTH;
    if (attachment == GL_STENCIL_ATTACHMENT)
        return 1u << TSR_SLOT_STENCIL;
    if (attachment == GL_DEPTH_STENCIL_ATTACHMENT)
        return TSR_SLOTS_DEPTH_STENCIL;
    return tsr_reject_enum(ctx, "attachment", attachment);
}

static void fill_slot(struct tsr_context *ctx, struct tsr_attachment *slot,
                      struct tsr_attachment with)
{
    tsr_ref(with.object);
    tsr_unref(slot->object);
    *slot = with;
    ctx->dirty |= TSR_DIRTY_FRAMEBUFFER;
}

static void attach(struct tsr_context *ctx, struct tsr_framebuffer *framebuffer, GLenum attachment,
                   struct tsr_attachment with)
{
    if (tsr_is_window(framebuffer)) {
        tsr_report_error(ctx, GL_INVALID_OPERATION, "nothing can be attached to framebuffer 0");
        return;
    }

    unsigned slots = tsr_attachment_slots(ctx, attachment);

    for (int slot = 0; slot < TSR_SLOT_COUNT; slot++) {
        if (slots >> slot & 1)
            fill_slot(ctx, &framebuffer->attachments[slot],
                      with.object ? with : (struct tsr_attachment){ 0 });
    }
}

void tsr_detach_from_bound_framebuffers(struct tsr_context *ctx, void *object)
{
    struct tsr_framebuffer *bound[] = { ctx->framebuffers.draw, ctx->framebuffers.read };

    for (size_t i = 0; i < TSR_COUNT(bound); i++) {
        for (int slot = 0; slot < TSR_SLOT_COUNT; slot++) {
            if (bound[i]->attachments[slot].object == object)
                fill_slot(ctx, &bound[i]->attachments[slot], (struct tsr_attachment){ 0 });
        }
    }
}

static void attach_renderbuffer(struct tsr_context *ctx, struct tsr_framebuffer *framebuffer,
                                GLenum attachment, GLenum target, GLuint name)
{
    struct tsr_renderbuffer *renderbuffer = NULL;

    if (!framebuffer)
        return;
    if (target != GL_RENDERBUFFER) {
        tsr_reject_enum(ctx, "renderbuffer target", target);
        return;
    }
    if (name)
        renderbuffer = tsr_named_renderbuffer(ctx, name);
    if (renderbuffer || !name)
        attach(ctx, framebuffer, attachment,
               (struct tsr_attachment){ .object = (struct tsr_object *)renderbuffer });
}

void tsr_FramebufferRenderbuffer(struct tsr_context *ctx, GLenum target, GLenum attachment,
                                 GLenum renderbuffertarget, GLuint renderbuffer)
{
    attach_renderbuffer(ctx, tsr_bound_framebuffer(ctx, target), attachment, renderbuffertarget,
                        renderbuffer);
}

void tsr_NamedFramebufferRenderbuffer(struct tsr_context *ctx, GLuint framebuffer,
                                      GLenum attachment, GLenum renderbuffertarget,
                                      GLuint renderbuffer)
{
    attach_renderbuffer(ctx, tsr_named_framebuffer(ctx, framebuffer, GL_FRAMEBUFFER), attachment,
                        renderbuffertarget, renderbuffer);
}

/* The ways in which the commands pick from a texture. The first three count its dimensions. */
enum form { BY_TARGET_1D = 1, BY_TARGET_2D, BY_TARGET_3D, BY_LAYER, WHOLE_LEVEL };

struct request {
    enum form form;
    GLenum target;
    GLuint name;
    GLint level, layer;
};

static bool is_cube_face(GLenum target)
{
    return target >= GL_TEXTURE_CUBE_MAP_POSITIVE_X && target <= GL_TEXTURE_CUBE_MAP_NEGATIVE_Z;
}

static bool has_layers(enum tsr_texture_kind kind)
{
    return tsr_kinds[kind].is_array || kind == TSR_TEXTURE_3D || kind == TSR_TEXTURE_CUBE;
}

static bool check_texture_target(struct tsr_context *ctx, const struct request *request,
                                 enum tsr_texture_kind kind)
{
    GLenum wanted = is_cube_face(request->target) ? GL_TEXTURE_CUBE_MAP : request->target;
    enum tsr_texture_kind named = tsr_kind_of_target(ctx, wanted);

    /* OES_texture_3D has one error for every other target. */
    if (ctx->api == TSR_API_ES && request->form == BY_TARGET_3D && named != TSR_TEXTURE_3D)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "the command takes only GL_TEXTURE_3D, not %s",
                          TSR_ENUM(request->target));
    if (named == TSR_TEXTURE_KIND_COUNT)
        return tsr_reject_enum(ctx, "texture target", request->target);
    if (tsr_kinds[named].dimensions != request->form || tsr_kinds[named].is_array ||
        request->target == GL_TEXTURE_CUBE_MAP)
        return tsr_reject(ctx, ctx->api == TSR_API_ES ? GL_INVALID_ENUM : GL_INVALID_OPERATION,
                          "the command does not take %s", TSR_ENUM(request->target));
    if (named != kind)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "texture %u is a %s, not a %s", request->name,
                          TSR_ENUM(tsr_kinds[kind].target), TSR_ENUM(wanted));
    return true;
}

/* Earlier versions attach a level that an immutable texture lacks, and are then incomplete. */
static bool limits_levels(const struct tsr_context *ctx)
{
    return ctx->offer->version >= (ctx->api == TSR_API_ES ? 32 : 46);
}

static bool check_texture(struct tsr_context *ctx, const struct request *request,
                          const struct tsr_texture *texture)
{
    if (!texture)
        return tsr_reject(ctx,
                          request->form == WHOLE_LEVEL ? GL_INVALID_VALUE : GL_INVALID_OPERATION,
                          "%u does not name a texture", request->name);

    enum tsr_texture_kind kind = texture->kind;
    bool is_cube = kind == TSR_TEXTURE_CUBE;
    int layers = is_cube ? TSR_CUBE_FACES : TSR_MAX_LAYERS;

    if (request->form <= BY_TARGET_3D && !check_texture_target(ctx, request, kind))
        return false;
    if (kind == TSR_TEXTURE_BUFFER)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "a buffer texture cannot be attached");
    if (request->form == BY_LAYER && (!has_layers(kind) || (is_cube && ctx->api == TSR_API_ES)))
        return tsr_reject(ctx, GL_INVALID_OPERATION, "texture %u has no layers", request->name);
    if (request->layer < 0 || request->layer >= layers)
        return tsr_reject(ctx, GL_INVALID_VALUE, "the layer, %d, is not from 0 to %d",
                          request->layer, layers - 1);
    if (texture->immutable && request->level >= texture->view.levels && limits_levels(ctx))
        return tsr_reject(ctx, GL_INVALID_VALUE, "texture %u has %d levels, and no level %d",
                          request->name, texture->view.levels, request->level);
    return tsr_check_level(ctx, kind, request->level);
}

static void attach_texture(struct tsr_context *ctx, struct tsr_framebuffer *framebuffer,
                           GLenum attachment, struct request request)
{
    struct tsr_texture *texture = tsr_find(ctx, TSR_NAMES_TEXTURE, request.name);

    if (!framebuffer || (request.name && !check_texture(ctx, &request, texture)))
        return;
    attach(ctx, framebuffer, attachment,
           (struct tsr_attachment){
               .object = (struct tsr_object *)texture,
               .level = request.level,
               .layer = is_cube_face(request.target)
                            ? (int)(request.target - GL_TEXTURE_CUBE_MAP_POSITIVE_X)
                            : request.layer,
               .layered = texture && request.form == WHOLE_LEVEL && has_layers(texture->kind),
           });
}

void tsr_FramebufferTexture1D(struct tsr_context *ctx, GLenum target, GLenum attachment,
                              GLenum textarget, GLuint texture, GLint level)
{
    attach_texture(ctx, tsr_bound_framebuffer(ctx, target), attachment,
                   (struct request){ BY_TARGET_1D, textarget, texture, level, 0 });
}

void tsr_FramebufferTexture2D(struct tsr_context *ctx, GLenum target, GLenum attachment,
                              GLenum textarget, GLuint texture, GLint level)
{
    attach_texture(ctx, tsr_bound_framebuffer(ctx, target), attachment,
                   (struct request){ BY_TARGET_2D, textarget, texture, level, 0 });
}

void tsr_FramebufferTexture3D(struct tsr_context *ctx, GLenum target, GLenum attachment,
                              GLenum textarget, GLuint texture, GLint level, GLint zoffset)
{
    attach_texture(ctx, tsr_bound_framebuffer(ctx, target), attachment,
                   (struct request){ BY_TARGET_3D, textarget, texture, level, zoffset });
}

void tsr_FramebufferTextureLayer(struct tsr_context *ctx, GLenum target, GLenum attachment,
                                 GLuint texture, GLint level, GLint layer)
{
    attach_texture(ctx, tsr_bound_framebuffer(ctx, target), attachment,
                   (struct request){ BY_LAYER, GL_NONE, texture, level, layer });
}

void tsr_FramebufferTexture(struct tsr_context *ctx, GLenum target, GLenum attachment,
                            GLuint texture, GLint level)
{
    attach_texture(ctx, tsr_bound_framebuffer(ctx, target), attachment,
                   (struct request){ WHOLE_LEVEL, GL_NONE, texture, level, 0 });
}

void tsr_NamedFramebufferTextureLayer(struct tsr_context *ctx, GLuint framebuffer,
                                      GLenum attachment, GLuint texture, GLint level, GLint layer)
{
    attach_texture(ctx, tsr_named_framebuffer(ctx, framebuffer, GL_FRAMEBUFFER), attachment,
                   (struct request){ BY_LAYER, GL_NONE, texture, level, layer });
}

void tsr_NamedFramebufferTexture(struct tsr_context *ctx, GLuint framebuffer, GLenum attachment,
                                 GLuint texture, GLint level)
{
    attach_texture(ctx, tsr_named_framebuffer(ctx, framebuffer, GL_FRAMEBUFFER), attachment,
                   (struct request){ WHOLE_LEVEL, GL_NONE, texture, level, 0 });
}
