#include "winsys/x11/marker.h"

#include "util/clock.h"
#include "winsys/x11/connection.h"
#include "winsys/x11/visuals.h"

/* The time, cut into four numbers that are small enough for any server. */
static xcb_rectangle_t unique_place(void)
{
    enum { BITS = 13, MASK = (1 << BITS) - 1 };
    uint64_t time = (uint64_t)tsr_clock_nanoseconds();

    return (xcb_rectangle_t){
        .x = (int16_t)(time & MASK),
        .y = (int16_t)(time >> BITS & MASK),
        .width = 1 + (time >> 2 * BITS & MASK),
        .height = 1 + (time >> 3 * BITS & MASK),
    };
}

bool tsr_x11_create_marker(xcb_connection_t *xcb, int screen, struct tsr_x11_marker *marker)
{
    static const uint32_t unmanaged = true;
    const xcb_screen_t *parent = tsr_x11_screen(xcb, screen);
    xcb_rectangle_t place = unique_place();

    if (!parent)
        return false;
    *marker = (struct tsr_x11_marker){ tsr_x11.xcb_generate_id(xcb), place };
    return tsr_x11_succeeded(xcb, tsr_x11.xcb_create_window_checked(
                                      xcb, 0, marker->window, parent->root, place.x, place.y,
                                      place.width, place.height, 0, XCB_WINDOW_CLASS_INPUT_ONLY,
                                      XCB_COPY_FROM_PARENT, XCB_CW_OVERRIDE_REDIRECT, &unmanaged));
}

bool tsr_x11_sees_marker(xcb_connection_t *xcb, const struct tsr_x11_marker *marker)
{
    xcb_get_geometry_reply_t *found =
        TSR_X11_REPLY(xcb_get_geometry, xcb, tsr_x11.xcb_get_geometry(xcb, marker->window));
    bool matches = found && found->x == marker->place.x && found->y == marker->place.y &&
                   found->width == marker->place.width && found->height == marker->place.height;

    free(found);
    return matches;
}
