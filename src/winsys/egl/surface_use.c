/* Where the pixels of an EGL surface go: to its window, or to a pixmap. */
#include "winsys/binding.h"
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

const struct tsr_function tsr_egl_surface_use_functions[] = {
    { TSR_FUNCTION(eglCopyBuffers, copy_buffers) },
    { TSR_FUNCTION(eglSwapBuffers, swap_buffers) },
    { TSR_FUNCTION(eglSwapInterval, swap_interval) },
    { 0 },
};
