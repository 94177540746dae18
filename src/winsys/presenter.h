/* How images reach a native window or pixmap. Each window system implements this once. */
#pragma once

#include "drivers/image.h"

enum tsr_drawable_kind { TSR_WINDOW, TSR_PIXMAP, TSR_PBUFFER };

/* One thread at a time uses a presenter. Once the native drawable is gone, nothing is shown. */
struct tsr_presenter {
    const struct tsr_presenter_ops *ops;
    uintptr_t native;
    uint32_t native_visual; /* of a window */
    int screen, depth;
    int width, height; /* as of the last `sync` */
};

struct tsr_presenter_ops {
    /* A zeroed image that `show` accepts; NULL when out of memory. */
    struct tsr_image *(*create_image)(struct tsr_presenter *presenter, enum tsr_format format,
                                      int width, int height);
    /* Drops the reference that `create_image` returned. */
    void (*drop_image)(struct tsr_presenter *presenter, struct tsr_image *image);

    /* The image must stay as it is until the next `sync`. */
    void (*show)(struct tsr_presenter *presenter, struct tsr_image *image);
    /* Copies what native drawing has left in the drawable, as far as that can be read. */
    void (*fetch)(struct tsr_presenter *presenter, struct tsr_image *image);

    /* Optional to call: sends the question that `sync` asks, so that its answer is waiting. */
    void (*start_sync)(struct tsr_presenter *presenter);
    /* Waits until all is shown, and updates the size. False if the native drawable is gone. */
    bool (*sync)(struct tsr_presenter *presenter);

    void (*destroy)(struct tsr_presenter *presenter);
};
