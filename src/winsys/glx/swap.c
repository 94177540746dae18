/*
 * Swapping and waiting. GLX has errors for a window that is destroyed under these calls, but the
 * usual handler would exit, for what is seldom the program's fault. So the frame is dropped.
 */
#include "winsys/binding.h"
#include "winsys/glx/drawable.h"

/* A current drawable stays usable after its XID is destroyed. */
static struct tsr_drawable *drawable_to_swap(struct tsr_glx_call call, GLXDrawable id)
{
    struct tsr_drawable *current = tsr_bound_context(TSR_GLX_CONTEXT) ? tsr_binding()->draw : NULL;

    if (current && current->handle.key == id && current->handle.display == call.display)
        return tsr_handle_ref(current);
    return (struct tsr_drawable *)tsr_glx_check_drawable(call, id, NULL);
}

static void swap_buffers(Display *display, GLXDrawable id)
{
    struct tsr_glx_call call = { display, X_GLXSwapBuffers };
    struct tsr_drawable *drawable = drawable_to_swap(call, id);

    if (drawable)
        tsr_drawable_swap(drawable);
    tsr_handle_unref(drawable);
}

static void wait_gl(void)
{
    const struct tsr_winsys_context *context = tsr_bound_context(TSR_GLX_CONTEXT);

    if (context)
        tsr_context_finish(context->core);
}

static void wait_x(void)
{
    if (tsr_bound_context(TSR_GLX_CONTEXT))
        tsr_wait_native();
}

static void swap_interval_ext(Display *display, GLXDrawable id, int interval)
{
    struct tsr_glx_call call = { display, X_GLXVendorPrivate };
    struct tsr_glx_drawable *found = tsr_glx_check_window(call, id);

    if (!found)
        return;
    if (interval < 0)
        tsr_glx_fail(call, BadValue, (XID)interval, "the swap interval is negative");
    else
        found->drawable.swap_interval = TSR_MIN(interval, TSR_MAX_SWAP_INTERVAL);
    tsr_handle_unref(found);
}

static int swap_interval_mesa(unsigned interval)
{
    if (!tsr_bound_context(TSR_GLX_CONTEXT))
        return GLX_BAD_CONTEXT;
    if ((int)interval < 0)
        return GLX_BAD_VALUE;
    if (tsr_binding()->draw)
        tsr_binding()->draw->swap_interval = TSR_MIN((int)interval, TSR_MAX_SWAP_INTERVAL);
    return Success;
}

static int swap_interval_sgi(int interval)
{
    return interval > 0 ? swap_interval_mesa((unsigned)interval) : GLX_BAD_VALUE;
}

static int get_swap_interval_mesa(void)
{
    const struct tsr_drawable *draw = tsr_binding()->draw;

    return tsr_bound_context(TSR_GLX_CONTEXT) && draw ? tsr_drawable_swap_interval(draw) : 0;
}

const struct tsr_function tsr_glx_swap_functions[] = {
    { TSR_FUNCTION(glXGetSwapIntervalMESA, get_swap_interval_mesa) },
    { TSR_FUNCTION(glXSwapBuffers, swap_buffers) },
    { TSR_FUNCTION(glXSwapIntervalEXT, swap_interval_ext) },
    { TSR_FUNCTION(glXSwapIntervalMESA, swap_interval_mesa) },
    { TSR_FUNCTION(glXSwapIntervalSGI, swap_interval_sgi) },
    { TSR_FUNCTION(glXWaitGL, wait_gl) },
    { TSR_FUNCTION(glXWaitX, wait_x) },
    { 0 },
};
