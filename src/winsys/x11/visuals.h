/* The X server's screens, and those of their visuals that show our pixels as they are. */
#pragma once

#include "winsys/config.h"
#include "winsys/x11/libraries.h"

/* NULL if there is no such screen. */
const xcb_screen_t *tsr_x11_screen(xcb_connection_t *xcb, int screen);

/* Stores up to `capacity` visuals of a layout, the root window's first, and returns their number.
 */
int tsr_x11_list_visuals(xcb_connection_t *xcb, int screen, const struct tsr_color_layout *layout,
                         uint32_t *visuals, int capacity);
