#include "winsys/viewport_watch.h"

static bool same(struct tsr_corner a, struct tsr_corner b)
{
    return a.right == b.right && a.top == b.top;
}

bool tsr_viewport_is_news(struct tsr_viewport_watch *watch, struct tsr_corner viewport,
                          struct tsr_corner surface)
{
    if (same(viewport, surface)) {
        watch->frame_fills_surface = true;
        return false;
    }
    for (unsigned i = 0; i < watch->count && i < TSR_WATCHED_CORNERS; i++) {
        if (same(viewport, watch->asked[i]))
            return false;
    }
    watch->asked[watch->count++ % TSR_WATCHED_CORNERS] = viewport;
    return true;
}

/* A program that never filled the surface may be waiting for a size that has yet to come. */
void tsr_viewport_watch_end_frame(struct tsr_viewport_watch *watch)
{
    if (!watch->frame_fills_surface)
        watch->count = 0;
    watch->frame_fills_surface = false;
}
