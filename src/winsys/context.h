/* Contexts as EGL and GLX see them, and the rules by which a requested version is granted. */
#pragma once

#include "winsys/config.h"
#include "winsys/handle.h"

/* EGL and GLX give these bits the same values. */
enum { TSR_PROFILE_CORE = 1, TSR_PROFILE_COMPATIBILITY = 2 };
enum { TSR_FLAG_DEBUG = 1, TSR_FLAG_FORWARD_COMPATIBLE = 2, TSR_FLAG_ROBUST_ACCESS = 4 };
enum { TSR_ALL_FLAGS = TSR_FLAG_DEBUG | TSR_FLAG_FORWARD_COMPATIBLE | TSR_FLAG_ROBUST_ACCESS };

struct tsr_context_request {
    bool es;
    int major, minor;
    int profiles, flags;
    bool loses_on_reset, no_error, skips_release_flush;
    struct tsr_device *device; /* or NULL; the core takes a reference */
};

/* What an empty attribute list asks for. */
#define TSR_DEFAULT_CONTEXT_REQUEST                                                                \
    ((struct tsr_context_request){ .major = 1, .profiles = TSR_PROFILE_CORE })

enum { TSR_NO_BUFFER = -1 };

struct tsr_winsys_context {
    struct tsr_handle handle;
    struct tsr_context *core;
    enum tsr_api api;
    struct tsr_context_request request;
    const struct tsr_config *config; /* or NULL */
    int screen;

    /* binding.c changes these. */
    atomic_bool is_current;   /* on any thread */
    atomic_int render_buffer; /* its draw surface's default one, or TSR_NO_BUFFER */
};

enum tsr_context_refusal {
    TSR_CONTEXT_GRANTED,
    TSR_CONTEXT_UNDEFINED_VERSION,
    TSR_CONTEXT_BAD_PROFILE,
    TSR_CONTEXT_UNSUPPORTED_VERSION,
    TSR_CONTEXT_NEEDS_ERRORS,
    TSR_CONTEXT_CANNOT_SHARE,
    TSR_CONTEXT_NO_MEMORY,
};

const char *tsr_context_refusal_reason(enum tsr_context_refusal refusal);

/* Makes one reference to a context that is not yet published. `config` and `share` may be NULL. */
enum tsr_context_refusal tsr_winsys_context_create(enum tsr_handle_kind kind, void *display,
                                                   const struct tsr_config *config,
                                                   const struct tsr_context_request *request,
                                                   const struct tsr_winsys_context *share,
                                                   struct tsr_winsys_context **context);
