/* The glyphs of the X server's fonts, as bitmaps. */
#pragma once

#include "winsys/x11/libraries.h"

struct tsr_x11_font {
    xcb_connection_t *xcb;
    xcb_query_font_reply_t *info;
    xcb_pixmap_t canvas;
    xcb_gcontext_t eraser, pen;
};

struct tsr_x11_glyph {
    int width, height;
    int left, descent; /* how far the bitmap starts to the right of the origin, and below it */
    int advance;
    uint8_t *bits; /* the bottom row first, each in whole bytes, high bit first; for free() */
};

/* False if `id` is not a font. */
bool tsr_x11_open_font(xcb_connection_t *xcb, int screen, xcb_font_t id, struct tsr_x11_font *font);
void tsr_x11_close_font(struct tsr_x11_font *font);

/* A glyph that the font lacks is all zeros. False when out of memory. */
bool tsr_x11_render_glyph(const struct tsr_x11_font *font, int64_t code,
                          struct tsr_x11_glyph *glyph);
