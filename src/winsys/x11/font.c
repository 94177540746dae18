#include "winsys/x11/font.h"

#include "util/macros.h"
#include "util/memory.h"
#include "winsys/x11/connection.h"
#include "winsys/x11/visuals.h"

bool tsr_x11_open_font(xcb_connection_t *xcb, int screen, xcb_font_t id, struct tsr_x11_font *font)
{
    const xcb_screen_t *root = tsr_x11_screen(xcb, screen);
    xcb_query_font_reply_t *info =
        root ? TSR_X11_REPLY(xcb_query_font, xcb, tsr_x11.xcb_query_font(xcb, id)) : NULL;

    if (!info)
        return false;

    int width = info->max_bounds.right_side_bearing - info->min_bounds.left_side_bearing;
    int height = info->max_bounds.ascent + info->max_bounds.descent;
    const uint32_t eraser[] = { 0 }, pen[] = { 1, id };

    font->xcb = xcb;
    font->info = info;
    font->canvas = tsr_x11.xcb_generate_id(xcb);
    tsr_x11_ignore(xcb, tsr_x11.xcb_create_pixmap_checked(xcb, 1, font->canvas, root->root,
                                                          TSR_MAX(width, 1), TSR_MAX(height, 1)));
    font->eraser = tsr_x11.xcb_generate_id(xcb);
    tsr_x11_ignore(xcb, tsr_x11.xcb_create_gc_checked(xcb, font->eraser, font->canvas,
                                                      XCB_GC_FOREGROUND, eraser));
    font->pen = tsr_x11.xcb_generate_id(xcb);
    tsr_x11_ignore(xcb, tsr_x11.xcb_create_gc_checked(xcb, font->pen, font->canvas,
                                                      XCB_GC_FOREGROUND | XCB_GC_FONT, pen));
    return true;
}

void tsr_x11_close_font(struct tsr_x11_font *font)
{
    xcb_connection_t *xcb = font->xcb;

    tsr_x11_ignore(xcb, tsr_x11.xcb_free_gc_checked(xcb, font->pen));
    tsr_x11_ignore(xcb, tsr_x11.xcb_free_gc_checked(xcb, font->eraser));
    tsr_x11_ignore(xcb, tsr_x11.xcb_free_pixmap_checked(xcb, font->canvas));
    free(font->info);
}

/* A font is one run of codes, or a matrix with the high byte for its row. NULL outside it. */
static const xcb_charinfo_t *find_metrics(const xcb_query_font_reply_t *info, int64_t code)
{
    int64_t row = info->max_byte1 ? code >> 8 : 0, column = info->max_byte1 ? code & 0xff : code;
    int64_t columns = info->max_char_or_byte2 - info->min_char_or_byte2 + 1;
    int64_t index = (row - info->min_byte1) * columns + column - info->min_char_or_byte2;

    if (row < info->min_byte1 || row > info->max_byte1 || column < info->min_char_or_byte2 ||
        column > info->max_char_or_byte2)
        return NULL;
    if (info->char_infos_len == 0)
        return &info->max_bounds;
    return index < info->char_infos_len ? &tsr_x11.xcb_query_font_char_infos(info)[index] : NULL;
}

static xcb_get_image_reply_t *draw(const struct tsr_x11_font *font, int64_t code,
                                   const struct tsr_x11_glyph *glyph)
{
    xcb_connection_t *xcb = font->xcb;
    const xcb_rectangle_t area = { 0, 0, glyph->width, glyph->height };
    const uint8_t text[] = { 1, 0, code >> 8, code & 0xff }; /* length, offset, character */

    tsr_x11_ignore(
        xcb, tsr_x11.xcb_poly_fill_rectangle_checked(xcb, font->canvas, font->eraser, 1, &area));
    tsr_x11_ignore(xcb, tsr_x11.xcb_poly_text_16_checked(xcb, font->canvas, font->pen, -glyph->left,
                                                         glyph->height - glyph->descent,
                                                         sizeof text, text));
    return TSR_X11_REPLY(xcb_get_image, xcb,
                         tsr_x11.xcb_get_image(xcb, XCB_IMAGE_FORMAT_XY_PIXMAP, font->canvas, 0, 0,
                                               area.width, area.height, 1));
}

static bool bit_is_set(const xcb_setup_t *setup, const uint8_t *row, int x)
{
    bool low_bit_first = setup->bitmap_format_bit_order == XCB_IMAGE_ORDER_LSB_FIRST;
    int byte = x / 8;

    if (setup->bitmap_format_bit_order != setup->image_byte_order)
        byte ^= setup->bitmap_format_scanline_unit / 8 - 1;
    return row[byte] >> (low_bit_first ? x % 8 : 7 - x % 8) & 1;
}

static bool repack(const xcb_setup_t *setup, const xcb_get_image_reply_t *image,
                   struct tsr_x11_glyph *glyph)
{
    size_t from_pitch = tsr_round_up(glyph->width, setup->bitmap_format_scanline_pad) / 8;
    size_t to_pitch = tsr_div_round_up(glyph->width, 8);

    if ((size_t)tsr_x11.xcb_get_image_data_length(image) < from_pitch * glyph->height)
        return false;
    glyph->bits = tsr_alloc_zeroed(glyph->height, to_pitch);
    for (int y = 0; glyph->bits && y < glyph->height; y++) {
        const uint8_t *from = tsr_x11.xcb_get_image_data(image) + y * from_pitch;
        uint8_t *to = glyph->bits + (glyph->height - 1 - y) * to_pitch;

        for (int x = 0; x < glyph->width; x++)
            to[x / 8] |= bit_is_set(setup, from, x) << (7 - x % 8);
    }
    return glyph->bits != NULL;
}

bool tsr_x11_render_glyph(const struct tsr_x11_font *font, int64_t code,
                          struct tsr_x11_glyph *glyph)
{
    const xcb_charinfo_t *metrics = find_metrics(font->info, code);

    *glyph = (struct tsr_x11_glyph){ .advance = metrics ? metrics->character_width : 0 };
    if (!metrics || metrics->right_side_bearing <= metrics->left_side_bearing ||
        metrics->ascent + metrics->descent <= 0)
        return true;
    glyph->width = metrics->right_side_bearing - metrics->left_side_bearing;
    glyph->height = metrics->ascent + metrics->descent;
    glyph->left = metrics->left_side_bearing;
    glyph->descent = metrics->descent;

    xcb_get_image_reply_t *image = draw(font, code, glyph);
    bool done = image && repack(tsr_x11.xcb_get_setup(font->xcb), image, glyph);

    free(image);
    return done;
}
