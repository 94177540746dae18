/*
 * GLX drawables. The server knows each XID only as a marker, so they mean something only in this
 * process. Their handles belong to the server, and serve all connections to it.
 */
#pragma once

#include "winsys/drawable.h"
#include "winsys/glx/display.h"

struct tsr_glx_drawable {
    struct tsr_drawable drawable;
    bool is_plain_window;        /* an X window that was used without glXCreateWindow */
    atomic_bool config_is_guess; /* it was first met without a context */
    uintptr_t last_sweep;        /* for dead plain windows; guarded by the lock of the handles */
    struct tsr_x11_connection *marker_owner; /* NULL for a plain window */
    bool largest, preserved;
    atomic_ulong event_mask;
};

/*
 * For a call that has begun. A new reference, or NULL after an X error. An X window gets its
 * drawable on first use, with the config if that is given and suits it, and otherwise with that of
 * its visual.
 */
struct tsr_glx_drawable *tsr_glx_check_drawable(struct tsr_glx_call call, XID id,
                                                const struct tsr_config *config);
/* The same, for a call that takes only windows. */
struct tsr_glx_drawable *tsr_glx_check_window(struct tsr_glx_call call, XID id);
/* The same, but the current one stays usable after its XID is destroyed. */
struct tsr_glx_drawable *tsr_glx_check_drawable_to_swap(struct tsr_glx_call call, XID id);

/* These return a new reference to a published drawable, or NULL, and raise no error. */
struct tsr_glx_drawable *tsr_glx_find_drawable(struct tsr_glx_call call, XID id);
struct tsr_glx_drawable *tsr_glx_drawable_of_window(struct tsr_glx_call call, XID window);

/* Takes over the presenter, which is NULL for a pbuffer. NULL when out of memory. */
struct tsr_glx_drawable *tsr_glx_new_drawable(struct tsr_glx_call call,
                                              const struct tsr_config *config,
                                              enum tsr_drawable_kind kind,
                                              struct tsr_presenter *presenter);
/* Takes over the drawable, or NULL, and returns its XID; None after an X error. */
XID tsr_glx_publish_drawable(struct tsr_glx_call call, struct tsr_glx_drawable *made);

bool tsr_glx_config_suits(const struct tsr_config *config, const struct tsr_presenter *presenter);
enum tsr_open_result tsr_glx_open_presenter(struct tsr_glx_call call, enum tsr_drawable_kind kind,
                                            XID native, struct tsr_presenter **presenter);
/* Asks the server whether a drawable's X window, if it has one, is destroyed. */
bool tsr_glx_has_outlived_window(struct tsr_glx_call call, const struct tsr_glx_drawable *found);
