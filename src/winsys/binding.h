/* What is current on each thread. libglvnd lets a thread use EGL or GLX, but not both at once. */
#pragma once

#include "winsys/context.h"
#include "winsys/drawable.h"

/* The drawables are both NULL or both set. A binding holds a reference to each of its parts. */
struct tsr_binding {
    struct tsr_winsys_context *context;
    struct tsr_drawable *draw, *read;
};

/* Drops a reference to each part that is set. */
void tsr_binding_unref(const struct tsr_binding *binding);

/* This thread's. */
const struct tsr_binding *tsr_binding(void);
/* This thread's context if it is of that kind, or else NULL. */
struct tsr_winsys_context *tsr_bound_context(enum tsr_handle_kind kind);
bool tsr_is_current(const struct tsr_drawable *drawable);

enum tsr_bind_result {
    TSR_BOUND,
    TSR_BIND_MISMATCH,
    TSR_BIND_BUSY,
    TSR_BIND_NATIVE_GONE,
    TSR_BIND_NO_MEMORY,
};

const char *tsr_bind_failure_reason(enum tsr_bind_result result);

/* A failure changes nothing. EGL gives a drawable to one thread at a time; GLX does not mind. */
enum tsr_bind_result tsr_bind(const struct tsr_binding *wanted, bool exclusive_drawables);
/* Releases this thread's context, if it is of that kind. */
void tsr_unbind(enum tsr_handle_kind kind);

/* Orders GL drawing after the native drawing so far, as glXWaitX and eglWaitNative do. */
void tsr_wait_native(void);
