/* Where the pixels of an EGL surface go: to its window, to a pixmap, or into a texture. */
#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>

#include "winsys/binding.h"
#include "winsys/egl/image.h"
#include "winsys/egl/surface.h"

static bool check_drawn_to(const struct tsr_drawable *drawable)
{
    return drawable == tsr_binding()->draw ||
           tsr_egl_fail(EGL_BAD_SURFACE, "the surface is not this thread's draw surface");
}

static bool swap(struct tsr_drawable *drawable)
{
    if (!check_drawn_to(drawable))
        return false;
    switch (drawable->kind == TSR_WINDOW ? tsr_drawable_swap(drawable) : TSR_SWAPPED) {
    case TSR_SWAP_NATIVE_GONE:
        return tsr_egl_fail(EGL_BAD_NATIVE_WINDOW, "the native window no longer exists");
    case TSR_SWAP_NO_MEMORY:
        return tsr_egl_fail(EGL_BAD_ALLOC, "there is no memory for the color buffers");
    default:
        return tsr_egl_succeed();
    }
}

static EGLBoolean swap_buffers(EGLDisplay display, EGLSurface handle)
{
    struct tsr_drawable *drawable = tsr_egl_acquire(display, TSR_EGL_SURFACE, handle);
    bool swapped = drawable && swap(drawable);

    tsr_handle_unref(drawable);
    return swapped;
}

static EGLBoolean swap_interval(EGLDisplay display, EGLint interval)
{
    const struct tsr_winsys_context *context = tsr_bound_context(TSR_EGL_CONTEXT);
    struct tsr_drawable *draw = tsr_binding()->draw;

    if (!tsr_egl_display(display))
        return EGL_FALSE;
    if (!context || context->handle.display != display)
        return tsr_egl_fail(EGL_BAD_CONTEXT, "no context of this display is current");
    if (!draw)
        return tsr_egl_fail(EGL_BAD_SURFACE, "the current context has no surface");
    draw->swap_interval = TSR_CLAMP(interval, 0, TSR_MAX_SWAP_INTERVAL);
    return tsr_egl_succeed();
}

static bool copy_to_pixmap(struct tsr_drawable *drawable, struct tsr_presenter *pixmap)
{
    if (!check_drawn_to(drawable))
        return false;
    if (!tsr_config_suits_depth(drawable->config, pixmap->depth))
        return tsr_egl_fail(EGL_BAD_MATCH, "the surface does not suit a depth of %d",
                            pixmap->depth);
    tsr_context_finish(tsr_binding()->context->core);
    if (!tsr_drawable_copy_to(drawable, pixmap))
        return tsr_egl_fail(EGL_BAD_ALLOC, "there is no memory for the copy");
    return tsr_egl_succeed();
}

static EGLBoolean copy_buffers(EGLDisplay display, EGLSurface handle, EGLNativePixmapType target)
{
    struct tsr_drawable *drawable = tsr_egl_acquire(display, TSR_EGL_SURFACE, handle);
    struct tsr_presenter *pixmap =
        drawable ? tsr_egl_open_native(display, TSR_PIXMAP, target) : NULL;
    bool copied = pixmap && copy_to_pixmap(drawable, pixmap);

    if (pixmap)
        pixmap->ops->destroy(pixmap);
    tsr_handle_unref(drawable);
    return copied;
}

static bool check_texture_buffer(const struct tsr_egl_surface *surface, EGLint buffer)
{
    if (surface->drawable.kind != TSR_PBUFFER)
        return tsr_egl_fail(EGL_BAD_SURFACE, "only a pbuffer can be bound to a texture");
    if (surface->texture_format == EGL_NO_TEXTURE)
        return tsr_egl_fail(EGL_BAD_MATCH, "the pbuffer has no texture format");
    if (buffer != EGL_BACK_BUFFER)
        return tsr_egl_fail(EGL_BAD_PARAMETER, "the buffer must be EGL_BACK_BUFFER");
    return true;
}

static struct tsr_shared_image as_texture(struct tsr_egl_surface *surface)
{
    const struct tsr_visual *visual = &surface->drawable.surface.visual;
    struct tsr_shared_image shared = { .image = tsr_drawable_image(&surface->drawable) };

    if (visual->color == TSR_FORMAT_RGB565_UNORM) {
        shared.format = visual->color;
        shared.internal_format = GL_RGB565;
    } else if (tsr_format_component_bits(visual->color, 0) == 10) {
        bool has_alpha = visual->color == TSR_FORMAT_RGB10A2_UNORM &&
                         surface->texture_format == EGL_TEXTURE_RGBA;

        shared.format = has_alpha ? TSR_FORMAT_RGB10A2_UNORM : TSR_FORMAT_RGB10X2_UNORM;
        shared.internal_format = has_alpha ? GL_RGB10_A2 : GL_RGB10;
    } else if (visual->color == TSR_FORMAT_RGB8_UNORM ||
               surface->texture_format == EGL_TEXTURE_RGB) {
        shared.format = visual->srgb ? TSR_FORMAT_RGB8_SRGB : TSR_FORMAT_RGB8_UNORM;
        shared.internal_format = visual->srgb ? GL_SRGB8 : GL_RGB8;
    } else {
        shared.format = visual->srgb ? TSR_FORMAT_RGBA8_SRGB : TSR_FORMAT_RGBA8_UNORM;
        shared.internal_format = visual->srgb ? GL_SRGB8_ALPHA8 : GL_RGBA8;
    }
    return shared;
}

/* A texture that is deleted or given a new image releases the pbuffer without a word to us. */
static bool is_bound_to_texture(struct tsr_egl_surface *surface)
{
    const struct tsr_winsys_context *context = tsr_bound_context(TSR_EGL_CONTEXT);

    if (!surface->bound_to_texture)
        return false;
    if (context)
        tsr_context_finish(context->core);
    return tsr_drawable_image_is_held(&surface->drawable);
}

/* The texture takes the pbuffer's image the way it takes any other: through an EGLImage. */
static bool bind_to_texture(struct tsr_egl_surface *surface)
{
    const struct tsr_winsys_context *context = tsr_bound_context(TSR_EGL_CONTEXT);

    if (is_bound_to_texture(surface))
        return tsr_egl_fail(EGL_BAD_ACCESS, "the pbuffer is already bound to a texture");
    if (!context)
        return tsr_egl_succeed();
    if (tsr_is_current(&surface->drawable))
        tsr_context_finish(context->core);

    struct tsr_shared_image shared = as_texture(surface);

    if (!shared.image)
        return tsr_egl_fail(EGL_BAD_ALLOC, "there is no memory for the color buffer");

    EGLImage image = tsr_egl_publish_image(context->handle.display, &shared);

    if (image == EGL_NO_IMAGE)
        return false;
    TSR_GL(glEGLImageTargetTexture2DOES)(GL_TEXTURE_2D, image);
    surface->bound_to_texture = true;
    return tsr_egl_destroy(context->handle.display, TSR_EGL_IMAGE, image);
}

static EGLBoolean bind_tex_image(EGLDisplay display, EGLSurface handle, EGLint buffer)
{
    struct tsr_egl_surface *surface = tsr_egl_acquire(display, TSR_EGL_SURFACE, handle);
    bool bound = surface && check_texture_buffer(surface, buffer) && bind_to_texture(surface);

    tsr_handle_unref(surface);
    return bound;
}

/* A released pbuffer's pixels are undefined, so it need not take its image from the texture. */
static EGLBoolean release_tex_image(EGLDisplay display, EGLSurface handle, EGLint buffer)
{
    struct tsr_egl_surface *surface = tsr_egl_acquire(display, TSR_EGL_SURFACE, handle);
    bool valid = surface && check_texture_buffer(surface, buffer);

    if (valid && is_bound_to_texture(surface))
        tsr_drawable_renew_images(&surface->drawable);
    if (valid)
        surface->bound_to_texture = false;
    tsr_handle_unref(surface);
    return valid && tsr_egl_succeed();
}

const struct tsr_function tsr_egl_surface_use_functions[] = {
    { TSR_FUNCTION(eglBindTexImage, bind_tex_image) },
    { TSR_FUNCTION(eglCopyBuffers, copy_buffers) },
    { TSR_FUNCTION(eglReleaseTexImage, release_tex_image) },
    { TSR_FUNCTION(eglSwapBuffers, swap_buffers) },
    { TSR_FUNCTION(eglSwapInterval, swap_interval) },
    { 0 },
};
