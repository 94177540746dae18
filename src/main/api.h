/* All that a window system knows of the GL core: contexts, surfaces and entry points. */
#pragma once

#include "drivers/device.h"
#include "drivers/driver.h"

struct tsr_context;

enum tsr_api { TSR_API_COMPATIBILITY, TSR_API_CORE, TSR_API_ES, TSR_API_ES1 };
enum { TSR_API_COUNT = TSR_API_ES1 + 1 };

/* Whether Khronos has defined this version of OpenGL, or of OpenGL ES. */
bool tsr_version_exists(bool es, int major, int minor);

/* Ten times the major version plus the minor. The highest, which contexts get by default. */
int tsr_api_version(enum tsr_api api);

/* GL_VENDOR and GL_RENDERER. */
const char *tsr_vendor_name(void);
const char *tsr_renderer_name(void);

/* Entry points, for the loader. One that no context has gives GL_INVALID_OPERATION. */
typedef void (*tsr_entry_point)(void);
tsr_entry_point tsr_find_entry_point(const char *name);

/* Surfaces */

struct tsr_visual {
    enum tsr_format color;         /* the linear one of the pair, even for an sRGB surface */
    enum tsr_format depth_stencil; /* or TSR_FORMAT_NONE */
    int samples;                   /* 1 if not multisampled */
    bool double_buffered;
    bool srgb;         /* encodes if GL_FRAMEBUFFER_SRGB is on; in ES, always */
    bool accumulation; /* 16 bits a channel */
};

enum tsr_color_buffer { TSR_FRONT_BUFFER, TSR_BACK_BUFFER };

/*
 * The window system embeds this in its drawables, and owns the single-sampled colour images that
 * get shown. The core adds depth, stencil, accumulation and multisample images, of the same size.
 */
struct tsr_surface {
    const struct tsr_surface_ops *ops;
    struct tsr_visual visual;
    struct tsr_surface_buffers *buffers; /* the core's; starts as NULL */
    atomic_bool is_drawn_to;             /* set by the core; a swap clears it */
};

/* Called on a thread where the surface is current. */
struct tsr_surface_ops {
    /*
     * A new reference to an image of the present size, made on first need; NULL when out of memory.
     * The core asks again after anything that may have changed it: binding, a swap, `poll_size`.
     */
    struct tsr_image *(*color)(struct tsr_surface *surface, enum tsr_color_buffer buffer);
    /* Looks whether the window was resized. glViewport calls it, with its far corner. */
    void (*poll_size)(struct tsr_surface *surface, int right, int top);
    /* Drawing to the front image has finished, and should be shown. False when out of memory. */
    bool (*show_front)(struct tsr_surface *surface);
};

/* Frees `buffers`. The surface is current nowhere. */
void tsr_surface_release(struct tsr_surface *surface);

/* Contexts */

struct tsr_context_options {
    enum tsr_api api;
    bool is_version_31; /* a compatibility context that calls itself OpenGL 3.1 */
    bool debug, forward_compatible, robust_access, loses_on_reset;
    bool no_error, skips_release_flush;
    struct tsr_context *share; /* or NULL */
    struct tsr_device *device; /* that mirrors its textures, or NULL; it takes a reference */
};

/* NULL when out of memory. */
struct tsr_context *tsr_context_create(const struct tsr_context_options *options);
/* The context is current nowhere. */
void tsr_context_destroy(struct tsr_context *ctx);

/*
 * Binds a context, or none, to this thread, after flushing the one before it. The surfaces are both
 * NULL or both set, and outlive the binding.
 */
void tsr_make_current(struct tsr_context *ctx, struct tsr_surface *draw, struct tsr_surface *read);

/* The calls below take a context that is current on this thread, or current nowhere. */

/* glFinish. Afterwards the colour images hold all drawing, with their samples resolved. */
void tsr_context_finish(struct tsr_context *ctx);
/* Says that a bound surface has new colour images or a new size, as after a swap. */
void tsr_context_surface_changed(struct tsr_context *ctx);
/* A fence for the work so far; NULL when out of memory. */
struct tsr_fence *tsr_context_fence(struct tsr_context *ctx);
/* glXCopyContext: the groups of state that glPushAttrib would save for `mask`. */
bool tsr_context_copy_state(struct tsr_context *to, struct tsr_context *from, unsigned mask);

/* Images shared through EGL */

/* One layer of an image, and the GL internal format that it was made with. */
struct tsr_shared_image {
    struct tsr_image *image; /* a reference */
    enum tsr_format format;
    int layer;
    unsigned internal_format;
};

enum tsr_share_result {
    TSR_SHARE_DONE,
    TSR_SHARE_BAD_OBJECT, /* no such object, another target, incomplete or multisampled */
    TSR_SHARE_BAD_LEVEL,
    TSR_SHARE_BAD_LAYER,
    TSR_SHARE_ALREADY_SHARED, /* its storage came from an EGL image or a pbuffer */
    TSR_SHARE_NO_MEMORY,
};

/* `layer` is a face of a cube map or a slice of a 3D texture. */
enum tsr_share_result tsr_share_texture(struct tsr_context *ctx, enum tsr_texture_kind kind,
                                        unsigned name, int level, int layer,
                                        struct tsr_shared_image *shared);
enum tsr_share_result tsr_share_renderbuffer(struct tsr_context *ctx, unsigned name,
                                             struct tsr_shared_image *shared);

/* The colour images of a pbuffer, as the levels of a 2D texture. */
struct tsr_surface_texture {
    struct tsr_image *const *levels;
    int level_count, drawn_level;
    unsigned internal_format;
};

/* Lasts until it is ended, but is active only until the texture is deleted or respecified. */
struct tsr_texture_loan;

/* Gives them to the bound 2D texture. A bad object is an immutable one. */
enum tsr_share_result tsr_lend_to_texture(struct tsr_context *ctx,
                                          const struct tsr_surface_texture *source,
                                          struct tsr_texture_loan **loan);
/* Both take NULL too, and need no context. */
bool tsr_texture_loan_is_active(struct tsr_texture_loan *loan);
void tsr_texture_loan_end(struct tsr_texture_loan *loan, bool takes_images_back);

/* How glEGLImageTarget* turns an EGLImage into a new reference; false if it is not a valid one. */
typedef bool tsr_image_finder(void *handle, struct tsr_shared_image *shared);
void tsr_context_set_image_finder(struct tsr_context *ctx, tsr_image_finder *finder);

/* dma-bufs. Each int is 0 or an errno value. */

/*
 * Fails as tsr_device_import() does; the device may be NULL. Drawing to the image reaches the
 * buffer when its context is flushed.
 */
int tsr_import_dma_buf(struct tsr_device *device, const struct tsr_dma_buf *buffer,
                       struct tsr_shared_image *shared);
/* The layout that an export would have; 0 if there can be none. */
uint32_t tsr_export_fourcc(struct tsr_device *device, const struct tsr_shared_image *shared);
/* The thread's context is finished. The caller closes the descriptor. ENOTSUP: no fourcc fits. */
int tsr_export_dma_buf(struct tsr_device *device, const struct tsr_shared_image *shared,
                       struct tsr_dma_buf *buffer);
