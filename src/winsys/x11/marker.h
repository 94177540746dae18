/*
 * Markers: input-only windows that are never mapped. One keeps the server from handing its XID out
 * again, and tells every connection, and so libglvnd, which screen the XID belongs to.
 */
#pragma once

#include "winsys/x11/libraries.h"

struct tsr_x11_marker {
    xcb_window_t window;
    xcb_rectangle_t place; /* that of no other window, on any server */
};

/* Waits until the server has it. xcb_destroy_window() ends it. */
bool tsr_x11_create_marker(xcb_connection_t *xcb, int screen, struct tsr_x11_marker *marker);

/* Whether the connection leads to the server that has the marker. */
bool tsr_x11_sees_marker(xcb_connection_t *xcb, const struct tsr_x11_marker *marker);
