/*
 * GLX drawables. Their XIDs come from the connection, but the server never hears of them: they
 * mean something only in this process.
 */
#pragma once

#include "winsys/drawable.h"
#include "winsys/glx/display.h"

struct tsr_glx_drawable {
    struct tsr_drawable drawable;
    bool is_plain_window;        /* an X window that was used without glXCreateWindow */
    atomic_bool config_is_guess; /* it was first met without a context */
    bool largest, preserved;
    atomic_ulong event_mask;
};

/*
 * A new reference, or NULL after an X error. An X window gets its drawable on first use, with the
 * config if that is given and suits it, and otherwise with that of its visual.
 */
struct tsr_glx_drawable *tsr_glx_check_drawable(struct tsr_glx_call call, XID id,
                                                const struct tsr_config *config);
/* The same, for a call that takes only windows. */
struct tsr_glx_drawable *tsr_glx_check_window(struct tsr_glx_call call, XID id);
