/* The X libraries, opened on first need. */
#pragma once

#include <X11/Xlib-xcb.h>
#include <X11/Xlibint.h>
#include <X11/Xutil.h>
#include <stdbool.h>
#include <xcb/shm.h>
#include <xcb/xcb.h>

#include "util/library.h"

#define TSR_XCB_SYMBOLS(X)                                                                         \
    X(xcb_connect)                                                                                 \
    X(xcb_connection_has_error)                                                                    \
    X(xcb_copy_area_checked)                                                                       \
    X(xcb_create_gc_checked)                                                                       \
    X(xcb_create_pixmap_checked)                                                                   \
    X(xcb_create_window_checked)                                                                   \
    X(xcb_depth_next)                                                                              \
    X(xcb_depth_visuals)                                                                           \
    X(xcb_destroy_window_checked)                                                                  \
    X(xcb_discard_reply)                                                                           \
    X(xcb_disconnect)                                                                              \
    X(xcb_flush)                                                                                   \
    X(xcb_free_gc_checked)                                                                         \
    X(xcb_free_pixmap_checked)                                                                     \
    X(xcb_generate_id)                                                                             \
    X(xcb_get_extension_data)                                                                      \
    X(xcb_get_file_descriptor)                                                                     \
    X(xcb_get_geometry)                                                                            \
    X(xcb_get_geometry_reply)                                                                      \
    X(xcb_get_image)                                                                               \
    X(xcb_get_image_data)                                                                          \
    X(xcb_get_image_data_length)                                                                   \
    X(xcb_get_image_reply)                                                                         \
    X(xcb_get_maximum_request_length)                                                              \
    X(xcb_get_setup)                                                                               \
    X(xcb_get_window_attributes)                                                                   \
    X(xcb_get_window_attributes_reply)                                                             \
    X(xcb_poly_fill_rectangle_checked)                                                             \
    X(xcb_poly_text_16_checked)                                                                    \
    X(xcb_put_image_checked)                                                                       \
    X(xcb_query_font)                                                                              \
    X(xcb_query_font_char_infos)                                                                   \
    X(xcb_query_font_reply)                                                                        \
    X(xcb_request_check)                                                                           \
    X(xcb_screen_allowed_depths_iterator)                                                          \
    X(xcb_screen_next)                                                                             \
    X(xcb_setup_pixmap_formats)                                                                    \
    X(xcb_setup_roots_iterator)

#define TSR_XCB_SHM_SYMBOLS(X)                                                                     \
    X(xcb_shm_attach_fd_checked)                                                                   \
    X(xcb_shm_detach_checked)                                                                      \
    X(xcb_shm_id)                                                                                  \
    X(xcb_shm_put_image_checked)                                                                   \
    X(xcb_shm_query_version)                                                                       \
    X(xcb_shm_query_version_reply)

#define TSR_XLIB_SYMBOLS(X)                                                                        \
    X(XAddExtension)                                                                               \
    X(XESetCloseDisplay)                                                                           \
    X(XGetVisualInfo)                                                                              \
    X(XLockDisplay)                                                                                \
    X(XQueryExtension)                                                                             \
    X(XSync)                                                                                       \
    X(XUnlockDisplay)                                                                              \
    X(_XError)

#define TSR_XLIB_XCB_SYMBOLS(X) X(XGetXCBConnection)

/* Each member may be used once the function for its library has returned true. */
extern struct tsr_x11_symbols {
    TSR_XCB_SYMBOLS(TSR_LIBRARY_POINTER)
    TSR_XCB_SHM_SYMBOLS(TSR_LIBRARY_POINTER)
    TSR_XLIB_SYMBOLS(TSR_LIBRARY_POINTER)
    TSR_XLIB_XCB_SYMBOLS(TSR_LIBRARY_POINTER)
} tsr_x11;

bool tsr_x11_load_xcb(void);
bool tsr_x11_load_shm(void);
/* Xlib, its bridge to XCB, and XCB. */
bool tsr_x11_load_xlib(void);
