/*
 * libwayland-client, opened on first need. Its header's inline functions would link to it, so
 * requests are sent by their opcodes.
 */
#pragma once

#include <wayland-client.h>

#include "util/library.h"

#define TSR_WAYLAND_SYMBOLS(X)                                                                     \
    X(wl_buffer_interface)                                                                         \
    X(wl_callback_interface)                                                                       \
    X(wl_display_cancel_read)                                                                      \
    X(wl_display_connect)                                                                          \
    X(wl_display_create_queue)                                                                     \
    X(wl_display_disconnect)                                                                       \
    X(wl_display_dispatch_queue_pending)                                                           \
    X(wl_display_flush)                                                                            \
    X(wl_display_get_error)                                                                        \
    X(wl_display_get_fd)                                                                           \
    X(wl_display_prepare_read_queue)                                                               \
    X(wl_display_read_events)                                                                      \
    X(wl_display_roundtrip_queue)                                                                  \
    X(wl_event_queue_destroy)                                                                      \
    X(wl_proxy_add_listener)                                                                       \
    X(wl_proxy_create_wrapper)                                                                     \
    X(wl_proxy_destroy)                                                                            \
    X(wl_proxy_get_version)                                                                        \
    X(wl_proxy_marshal)                                                                            \
    X(wl_proxy_marshal_constructor)                                                                \
    X(wl_proxy_marshal_constructor_versioned)                                                      \
    X(wl_proxy_set_queue)                                                                          \
    X(wl_proxy_wrapper_destroy)                                                                    \
    X(wl_registry_interface)                                                                       \
    X(wl_shm_interface)                                                                            \
    X(wl_shm_pool_interface)

/* The members, and the functions below, may be used once tsr_wayland_load() has returned true. */
extern struct tsr_wayland_symbols {
    TSR_WAYLAND_SYMBOLS(TSR_LIBRARY_POINTER)
} tsr_wayland;

bool tsr_wayland_load(void);

/*
 * A stand-in for an object, whose children deliver their events to `queue` and so never to the
 * program. NULL when out of memory, or if `queue` is. wl_proxy_wrapper_destroy() releases it.
 */
struct wl_proxy *tsr_wayland_wrap(void *object, struct wl_event_queue *queue);

/* Takes NULL too, and returns `proxy`. */
struct wl_proxy *tsr_wayland_listen(struct wl_proxy *proxy, const void *listener, void *data);

/* Sends the request that destroys an object, and frees its proxy. */
void tsr_wayland_destroy(struct wl_proxy *proxy, uint32_t opcode);
