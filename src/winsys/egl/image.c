#include "winsys/egl/image.h"

#include <limits.h>

#include "util/memory.h"
#include "winsys/binding.h"
#include "winsys/egl/dma_buf.h"

struct image {
    struct tsr_handle handle;
    struct tsr_shared_image shared;
    uintptr_t source_name; /* of the GL object, or 0 for a dma-buf */
};

struct source {
    bool is_renderbuffer;
    enum tsr_texture_kind kind;
    int level, layer;
};

static void clean_up(void *object)
{
    tsr_image_unref(((struct image *)object)->shared.image);
}

static struct image *new_image(EGLDisplay display)
{
    struct image *image = TSR_NEW(struct image);

    if (image)
        tsr_handle_init(&image->handle, TSR_EGL_IMAGE, display, clean_up);
    else
        tsr_egl_fail(EGL_BAD_ALLOC, "there is no memory for the image");
    return image;
}

/* Trades a reference to the handle, which may be NULL, for one to its pixels. */
static bool take_pixels(struct image *image, struct tsr_shared_image *shared)
{
    if (!image)
        return false;
    *shared = image->shared;
    tsr_image_ref(shared->image);
    tsr_handle_unref(image);
    return true;
}

bool tsr_egl_acquire_image(EGLDisplay display, EGLImage handle, struct tsr_shared_image *shared)
{
    return take_pixels(tsr_egl_acquire(display, TSR_EGL_IMAGE, handle), shared);
}

bool tsr_egl_find_image(void *handle, struct tsr_shared_image *shared)
{
    const struct tsr_winsys_context *context = tsr_bound_context(TSR_EGL_CONTEXT);

    return context &&
           take_pixels(tsr_handle_find(TSR_EGL_IMAGE, context->handle.display, (uintptr_t)handle),
                       shared);
}

static bool read_target(EGLenum target, struct source *source)
{
    if (target == EGL_GL_RENDERBUFFER) {
        source->is_renderbuffer = true;
    } else if (target == EGL_GL_TEXTURE_2D) {
        source->kind = TSR_TEXTURE_2D;
    } else if (target == EGL_GL_TEXTURE_3D) {
        source->kind = TSR_TEXTURE_3D;
    } else if (target >= EGL_GL_TEXTURE_CUBE_MAP_POSITIVE_X &&
               target <= EGL_GL_TEXTURE_CUBE_MAP_NEGATIVE_Z) {
        source->kind = TSR_TEXTURE_CUBE;
        source->layer = (int)(target - EGL_GL_TEXTURE_CUBE_MAP_POSITIVE_X);
    } else {
        return tsr_egl_fail(EGL_BAD_PARAMETER, "there is no image target %#x", target);
    }
    return true;
}

static bool read_attribute(const struct tsr_egl_attributes *list, struct source *source)
{
    int number = (int)TSR_CLAMP(list->value, -1, INT_MAX);

    switch (list->name) {
    case EGL_IMAGE_PRESERVED:
        /* The pixels always are. */
        return true;
    case EGL_GL_TEXTURE_LEVEL:
        source->level = number;
        return !source->is_renderbuffer ||
               tsr_egl_fail(EGL_BAD_MATCH, "a renderbuffer has no levels");
    case EGL_GL_TEXTURE_ZOFFSET:
        source->layer = number;
        return (!source->is_renderbuffer && source->kind == TSR_TEXTURE_3D) ||
               tsr_egl_fail(EGL_BAD_MATCH, "only a 3D texture has a z offset");
    default:
        return tsr_egl_fail(EGL_BAD_PARAMETER, "images have no attribute %#lx", (long)list->name);
    }
}

static bool has_same_source(void *object, uintptr_t argument)
{
    const struct image *a = object, *b = (const struct image *)argument;

    return a->source_name == b->source_name && a->shared.image == b->shared.image &&
           a->shared.layer == b->shared.layer;
}

/* A GL object is the source of one image at a time. */
static bool has_rival(const struct image *image)
{
    void *rival =
        tsr_handle_search(TSR_EGL_IMAGE, image->handle.display, has_same_source, (uintptr_t)image);

    tsr_handle_unref(rival);
    return rival != NULL;
}

static bool share(struct tsr_context *ctx, const struct source *source, struct image *image)
{
    static const struct {
        EGLint error;
        const char *reason;
    } failures[] = {
        [TSR_SHARE_BAD_OBJECT] = { EGL_BAD_PARAMETER, "is no complete object of that target" },
        [TSR_SHARE_BAD_LEVEL] = { EGL_BAD_MATCH, "has no such level" },
        [TSR_SHARE_BAD_LAYER] = { EGL_BAD_PARAMETER, "has no such slice" },
        [TSR_SHARE_ALREADY_SHARED] = { EGL_BAD_ACCESS, "is already part of an image or a pbuffer" },
        [TSR_SHARE_NO_MEMORY] = { EGL_BAD_ALLOC, "cannot be shared for lack of memory" },
    };
    struct tsr_shared_image *shared = &image->shared;
    uintptr_t name = image->source_name;
    enum tsr_share_result result;

    if (name == 0 || name > UINT_MAX)
        result = TSR_SHARE_BAD_OBJECT;
    else if (source->is_renderbuffer)
        result = tsr_share_renderbuffer(ctx, name, shared);
    else
        result = tsr_share_texture(ctx, source->kind, name, source->level, source->layer, shared);
    if (result == TSR_SHARE_DONE && has_rival(image))
        result = TSR_SHARE_ALREADY_SHARED;
    return result == TSR_SHARE_DONE || tsr_egl_fail(failures[result].error, "GL object %lu %s",
                                                    (unsigned long)name, failures[result].reason);
}

static bool share_gl_object(EGLDisplay display, EGLContext handle, EGLenum target,
                            struct tsr_egl_attributes list, struct image *image)
{
    struct source source = { 0 };

    if (!read_target(target, &source))
        return false;

    struct tsr_winsys_context *context = tsr_egl_acquire(display, TSR_EGL_CONTEXT, handle);
    bool valid = context != NULL;

    while (valid && tsr_egl_next_attribute(&list))
        valid = read_attribute(&list, &source);
    valid = valid && share(context->core, &source, image);
    tsr_handle_unref(context);
    return valid;
}

static bool check_stands_alone(EGLDisplay display, EGLContext handle, EGLClientBuffer buffer)
{
    void *context = handle ? tsr_egl_acquire(display, TSR_EGL_CONTEXT, handle) : NULL;

    if (handle && !context)
        return false;
    tsr_handle_unref(context);
    return (!handle && !buffer) ||
           tsr_egl_fail(EGL_BAD_PARAMETER, "a dma-buf goes with no context and no client buffer");
}

static EGLImage create(EGLDisplay display, EGLContext context, EGLenum target,
                       EGLClientBuffer buffer, struct tsr_egl_attributes list)
{
    struct image *image = tsr_egl_display(display) ? new_image(display) : NULL;

    if (!image)
        return EGL_NO_IMAGE;
    image->source_name = (uintptr_t)buffer;

    bool made = target == EGL_LINUX_DMA_BUF_EXT
                    ? check_stands_alone(display, context, buffer) &&
                          tsr_egl_import_dma_buf(display, list, &image->shared)
                    : share_gl_object(display, context, target, list, image);

    if (made && tsr_egl_succeed())
        return tsr_handle_publish(image);
    tsr_handle_unref(image);
    return EGL_NO_IMAGE;
}

static EGLImage create_image(EGLDisplay display, EGLContext context, EGLenum target,
                             EGLClientBuffer buffer, const EGLAttrib *attributes)
{
    return create(display, context, target, buffer,
                  (struct tsr_egl_attributes){ .wide = attributes });
}

static EGLImage create_image_khr(EGLDisplay display, EGLContext context, EGLenum target,
                                 EGLClientBuffer buffer, const EGLint *attributes)
{
    return create(display, context, target, buffer,
                  (struct tsr_egl_attributes){ .narrow = attributes });
}

static EGLBoolean destroy_image(EGLDisplay display, EGLImage image)
{
    return tsr_egl_destroy(display, TSR_EGL_IMAGE, image);
}

const struct tsr_function tsr_egl_image_functions[] = {
    { TSR_FUNCTION(eglCreateImage, create_image) },
    { TSR_FUNCTION(eglCreateImageKHR, create_image_khr) },
    { TSR_FUNCTION(eglDestroyImage, destroy_image) },
    { TSR_FUNCTION(eglDestroyImageKHR, destroy_image) },
    { 0 },
};
