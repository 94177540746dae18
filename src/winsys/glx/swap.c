/*
 * Swapping and waiting. GLX has errors for a window that is destroyed under these calls, but the
 * usual handler would exit, for what is seldom the program's fault. So the frame is dropped.
 */
#include "winsys/binding.h"
#include "winsys/glx/context.h"
#include "winsys/glx/drawable.h"

static void swap_buffers(Display *display, GLXDrawable id)
{
    struct tsr_glx_call call = tsr_glx_begin(display, X_GLXSwapBuffers);
    struct tsr_glx_drawable *found = tsr_glx_check_drawable_to_swap(call, id);

    /* The swap finishes the context, whose own draw drawable may have no route through here. */
    if (found && tsr_is_current(&found->drawable) && tsr_binding()->draw != &found->drawable)
        tsr_glx_leave_connection(call);
    if (found && tsr_drawable_swap(&found->drawable) == TSR_SWAP_NO_MEMORY)
        tsr_glx_fail(call, BadAlloc, id, "there is no memory for the color buffers");
    tsr_handle_unref(found);
    tsr_glx_end(call);
}

static void wait_gl(void)
{
    const struct tsr_winsys_context *context = tsr_bound_context(TSR_GLX_CONTEXT);

    if (!context)
        return;

    struct tsr_glx_call call = tsr_glx_begin(tsr_glx_current_display(), X_GLXWaitGL);

    tsr_context_finish(context->core);
    tsr_glx_end(call);
}

static void wait_x(void)
{
    if (!tsr_bound_context(TSR_GLX_CONTEXT))
        return;

    struct tsr_glx_call call = tsr_glx_begin(tsr_glx_current_display(), X_GLXWaitX);

    tsr_wait_native();
    tsr_glx_end(call);
}

static void swap_interval_ext(Display *display, GLXDrawable id, int interval)
{
    struct tsr_glx_call call = tsr_glx_begin(display, X_GLXVendorPrivate);
    struct tsr_glx_drawable *found = tsr_glx_check_window(call, id);

    if (found && interval < 0)
        tsr_glx_fail(call, BadValue, (XID)interval, "the swap interval is negative");
    else if (found)
        found->drawable.swap_interval = TSR_MIN(interval, TSR_MAX_SWAP_INTERVAL);
    tsr_handle_unref(found);
    tsr_glx_end(call);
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
