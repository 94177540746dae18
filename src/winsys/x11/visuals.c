#include "winsys/x11/visuals.h"

const xcb_screen_t *tsr_x11_screen(xcb_connection_t *xcb, int screen)
{
    const xcb_setup_t *setup = tsr_x11.xcb_get_setup(xcb);

    if (!setup || screen < 0 || screen >= setup->roots_len)
        return NULL;

    xcb_screen_iterator_t screens = tsr_x11.xcb_setup_roots_iterator(setup);

    for (int i = 0; i < screen; i++)
        tsr_x11.xcb_screen_next(&screens);
    return screens.data;
}

static bool has_our_image_layout(const xcb_setup_t *setup, int depth)
{
    const xcb_format_t *formats = tsr_x11.xcb_setup_pixmap_formats(setup);

    if (setup->image_byte_order != XCB_IMAGE_ORDER_LSB_FIRST)
        return false;
    for (int i = 0; i < setup->pixmap_formats_len; i++) {
        if (formats[i].depth == depth)
            return formats[i].bits_per_pixel == (depth == 16 ? 16 : 32) &&
                   formats[i].scanline_pad == 32;
    }
    return false;
}

static bool has_channels(const xcb_visualtype_t *visual, struct tsr_color_masks masks)
{
    return visual->_class == XCB_VISUAL_CLASS_TRUE_COLOR && visual->red_mask == masks.red &&
           visual->green_mask == masks.green && visual->blue_mask == masks.blue;
}

static const xcb_depth_t *find_depth(const xcb_screen_t *screen, int depth)
{
    xcb_depth_iterator_t depths = tsr_x11.xcb_screen_allowed_depths_iterator(screen);

    for (; depths.rem; tsr_x11.xcb_depth_next(&depths)) {
        if (depths.data->depth == depth)
            return depths.data;
    }
    return NULL;
}

int tsr_x11_list_visuals(xcb_connection_t *xcb, int screen, const struct tsr_color_layout *layout,
                         uint32_t *visuals, int capacity)
{
    const xcb_screen_t *root = tsr_x11_screen(xcb, screen);
    const xcb_depth_t *list = root ? find_depth(root, layout->native_depth) : NULL;
    int count = 0;

    if (!list || !has_our_image_layout(tsr_x11.xcb_get_setup(xcb), layout->native_depth))
        return 0;

    const xcb_visualtype_t *types = tsr_x11.xcb_depth_visuals(list);

    for (int wants_root = 1; wants_root >= 0; wants_root--) {
        for (int i = 0; i < list->visuals_len && count < capacity; i++) {
            if ((types[i].visual_id == root->root_visual) == wants_root &&
                has_channels(&types[i], tsr_color_masks(layout->format)))
                visuals[count++] = types[i].visual_id;
        }
    }
    return count;
}
