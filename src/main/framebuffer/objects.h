/* Framebuffer and renderbuffer objects, as this folder's files share them. */
#pragma once

#include "main/core/context.h"
#include "main/framebuffer/framebuffer.h"
#include "main/texture/internal_format.h"

struct tsr_renderbuffer {
    struct tsr_object object;
    const struct tsr_internal_format *format; /* NULL until it has storage */
    int width, height, samples;
    struct tsr_image *image; /* NULL while it is empty */
    enum tsr_format storage;
    int layer; /* of an image that came through EGL */
    bool is_egl_target;
};

/* The places for an image. In framebuffer 0, enum tsr_color_buffer numbers the colour ones. */
enum tsr_slot {
    TSR_SLOT_NONE = -1,
    TSR_SLOT_COLOR0,
    TSR_SLOT_DEPTH = TSR_MAX_DRAW_BUFFERS,
    TSR_SLOT_STENCIL,
    TSR_SLOT_COUNT,
};

enum { TSR_SLOTS_DEPTH_STENCIL = 1 << TSR_SLOT_DEPTH | 1 << TSR_SLOT_STENCIL };

struct tsr_attachment {
    struct tsr_object *object; /* a texture, a renderbuffer or NULL */
    int level, layer;          /* the layer of a cube map is its face */
    bool layered;
};

/* The references that framebuffer 0 holds on its surface's images, each taken on first need. */
struct tsr_window_images {
    struct tsr_image *shown[2], *multisample[2], *depth_stencil, *accumulation;
    struct tsr_image *first_depth_samples; /* a single-sampled copy, for reading */
    unsigned unresolved; /* a bit for each multisample image that is ahead of the shown one */
    bool front_is_drawn;
};

/* The shape of a framebuffer object while nothing is attached. */
enum tsr_default_parameter {
    TSR_DEFAULT_WIDTH,
    TSR_DEFAULT_HEIGHT,
    TSR_DEFAULT_LAYERS,
    TSR_DEFAULT_SAMPLES,
    TSR_DEFAULT_FIXED_LOCATIONS,
    TSR_DEFAULT_COUNT,
};

struct tsr_framebuffer {
    struct tsr_object object;
    struct tsr_buffer_selection selection;
    struct tsr_attachment attachments[TSR_SLOT_COUNT];
    GLint defaults[TSR_DEFAULT_COUNT];
    struct tsr_surface *surface;
    struct tsr_window_images window;
};

static inline bool tsr_is_window(const struct tsr_framebuffer *framebuffer)
{
    return framebuffer->object.name == 0;
}

static inline bool tsr_holds_texture(const struct tsr_attachment *attachment)
{
    return attachment->object && attachment->object->class->identifier == GL_TEXTURE;
}

/* From GL_COLOR_BUFFER_BIT and the like to enum tsr_aspect. */
static inline unsigned tsr_aspects_of(GLbitfield mask)
{
    return (mask & GL_COLOR_BUFFER_BIT ? TSR_ASPECT_COLOR : 0) |
           (mask & GL_DEPTH_BUFFER_BIT ? TSR_ASPECT_DEPTH : 0) |
           (mask & GL_STENCIL_BUFFER_BIT ? TSR_ASPECT_STENCIL : 0);
}

/* objects.c. The look-ups report their errors and return NULL. */

struct tsr_framebuffer *tsr_framebuffer_create(GLuint name);
struct tsr_framebuffer *tsr_bound_framebuffer(struct tsr_context *ctx, GLenum target);
/* Name 0 stands for the window that `target` would have. */
struct tsr_framebuffer *tsr_named_framebuffer(struct tsr_context *ctx, GLuint name, GLenum target);

/* renderbuffer.c */

struct tsr_renderbuffer *tsr_bound_renderbuffer(struct tsr_context *ctx, GLenum target);
struct tsr_renderbuffer *tsr_named_renderbuffer(struct tsr_context *ctx, GLuint name);
struct tsr_attached tsr_renderbuffer_attachment(const struct tsr_renderbuffer *renderbuffer);
/* Takes over the reference in `storage`. */
void tsr_replace_renderbuffer_storage(struct tsr_context *ctx,
                                      struct tsr_renderbuffer *renderbuffer,
                                      struct tsr_renderbuffer storage);

/* attach.c */

/* The slots of a framebuffer object's attachment point, as a mask; 0 after an error. */
unsigned tsr_attachment_slots(struct tsr_context *ctx, GLenum attachment);

/* selection.c */

/* The colour slots that a draw or read buffer names, as a mask. A window may lack some. */
unsigned tsr_selected_slots(const struct tsr_context *ctx,
                            const struct tsr_framebuffer *framebuffer, GLenum buffer);

/* completeness.c */

struct tsr_framebuffer_shape {
    GLenum status;
    const char *fault; /* what makes it incomplete */
    int width, height, layers, samples;
};

/* For a window this fetches the image. */
struct tsr_attached tsr_slot_image(struct tsr_context *ctx, struct tsr_framebuffer *framebuffer,
                                   enum tsr_slot slot);
/* What a slot holds, without fetching anything: the storage's format is NONE if it is empty. */
struct tsr_attached tsr_slot_format(const struct tsr_framebuffer *framebuffer, enum tsr_slot slot);
struct tsr_framebuffer_shape tsr_measure_framebuffer(struct tsr_context *ctx,
                                                     struct tsr_framebuffer *framebuffer);
bool tsr_check_complete(struct tsr_context *ctx, struct tsr_framebuffer *framebuffer,
                        struct tsr_framebuffer_shape *shape);

/* targets.c */

/* Reports an incomplete framebuffer. Notes that a window's draw buffers are about to change. */
bool tsr_derive_targets(struct tsr_context *ctx, struct tsr_framebuffer *framebuffer,
                        struct tsr_targets *targets);
/* The slot of the read buffer, or of depth or stencil. */
enum tsr_slot tsr_read_slot(const struct tsr_context *ctx,
                            const struct tsr_framebuffer *framebuffer, enum tsr_aspect aspect);
/* The target, as linear unless GL_FRAMEBUFFER_SRGB is on. */
struct tsr_target tsr_target_of(const struct tsr_context *ctx, const struct tsr_attached *attached);

/* window_format.c */

struct tsr_attached tsr_window_format(const struct tsr_framebuffer *window, enum tsr_slot slot);

/* window.c */

/* The image that drawing goes to; NULL when out of memory. The window has the slot. */
struct tsr_image *tsr_window_image(struct tsr_context *ctx, struct tsr_framebuffer *window,
                                   enum tsr_slot slot);
/* A single-sampled image, with all samples so far queued for resolving into it. */
struct tsr_image *tsr_window_resolved(struct tsr_context *ctx, struct tsr_framebuffer *window,
                                      enum tsr_slot slot);
/* The image that gives the window its size; NULL when out of memory. */
struct tsr_image *tsr_window_main_image(struct tsr_framebuffer *window);
void tsr_window_note_drawing(struct tsr_framebuffer *window, enum tsr_slot slot);

/* query.c */

/*
 * The bits of red, green, blue, alpha, depth or stencil, by that order; 0 without a format.
 * Luminance and intensity count as the red that is drawn to them.
 */
int tsr_rendered_bits(const struct tsr_internal_format *format, unsigned index);
