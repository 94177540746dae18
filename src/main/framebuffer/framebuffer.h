/* What other subjects need of framebuffers and renderbuffers. */
#pragma once

#include "drivers/driver.h"
#include "main/core/gl.h"

struct tsr_context;
struct tsr_shared_image;

/* An attached image, borrowed. `target.image` is NULL if there is none. */
struct tsr_attached {
    struct tsr_target target;
    GLenum internal_format, base_format;
    int layers; /* from target.first_layer on */
    bool fixed_sample_locations;
    bool is_unsized; /* a texture whose size of texel was left to the driver */
};

/*
 * Brings draw_state.targets up to date, and notes that the draw buffers are about to be written.
 * Reports an incomplete framebuffer and returns false.
 */
bool tsr_prepare_draw_framebuffer(struct tsr_context *ctx);

/*
 * One aspect of the read framebuffer, single-sampled and ready for the CPU to read. Reports an
 * incomplete or multisampled framebuffer object, or a missing buffer, and returns false.
 * The format is sRGB if the image is, whatever GL_FRAMEBUFFER_SRGB says.
 */
struct tsr_read_source {
    struct tsr_attached attached;
    int width, height; /* of the framebuffer */
};

bool tsr_prepare_read(struct tsr_context *ctx, enum tsr_aspect aspect,
                      struct tsr_read_source *source);

/* The read buffer's formats, with no waiting and no error; false if there is no such buffer. */
bool tsr_peek_read_color(struct tsr_context *ctx, struct tsr_attached *attached);

/* Whether every selected colour buffer of the draw framebuffer is a fixed-point one. */
bool tsr_draws_fixed_point(struct tsr_context *ctx);

/* The draw framebuffer's RGBA16_SNORM accumulation image, or NULL. */
struct tsr_image *tsr_accumulation_image(struct tsr_context *ctx);

/* The part of the prepared draw framebuffer that the scissor leaves. */
struct tsr_rect tsr_scissored_area(const struct tsr_context *ctx);

/* For glDeleteTextures: takes a texture off the bound framebuffers. */
void tsr_detach_from_bound_framebuffers(struct tsr_context *ctx, void *object);

/* For glCopyImageSubData. False if the name is no renderbuffer. */
bool tsr_find_renderbuffer_image(struct tsr_context *ctx, GLuint name,
                                 struct tsr_attached *attached);

/* Gives a new reference to an EGL image's storage. Reports a handle that is none. */
bool tsr_find_egl_image(struct tsr_context *ctx, GLeglImageOES image,
                        struct tsr_shared_image *shared);

/* What a multisample image gets when it asks for this many samples: 2, 4 or 8. */
static inline int tsr_granted_samples(int asked)
{
    int samples = 2;

    while (samples < asked)
        samples *= 2;
    return samples;
}

/* For the attribute stack. */
struct tsr_buffer_selection {
    GLenum draw[TSR_MAX_DRAW_BUFFERS], read;
};

struct tsr_buffer_selection tsr_selected_buffers(const struct tsr_context *ctx);
void tsr_restore_draw_buffers(struct tsr_context *ctx, const struct tsr_buffer_selection *saved);
void tsr_restore_read_buffer(struct tsr_context *ctx, const struct tsr_buffer_selection *saved);
