/* How images reach a native window or pixmap. Each window system implements this once. */
#pragma once

#include "drivers/image.h"

enum tsr_drawable_kind { TSR_WINDOW, TSR_PIXMAP, TSR_PBUFFER };

/* What an attempt to make a presenter comes to. */
enum tsr_open_result {
    TSR_OPENED,
    TSR_NO_SUCH_DRAWABLE, /* or not of the kind that was asked for */
    TSR_DRAWABLE_TAKEN,   /* by another driver */
    TSR_OPEN_NO_MEMORY,
};

/* One thread at a time uses a presenter. Once the native drawable is gone, nothing is shown. */
struct tsr_presenter {
    const struct tsr_presenter_ops *ops;
    atomic_uintptr_t native;
    uint32_t native_visual; /* of a window */
    int screen;
    int depth;         /* 0 if the drawable takes that of what it shows */
    int width, height; /* as of the last `sync` */
    int64_t last_swap_time;
    /* Set by the user of a presenter that `announces_size`. Called on the thread that resizes. */
    void (*on_resize)(struct tsr_presenter *presenter);
};

struct tsr_presenter_ops {
    /*
     * The window system reads an image of `create_image` for as long as it likes: drop it once it
     * is shown, and create the next. `show` also takes an ordinary image, which it copies.
     */
    bool keeps_shown_images;
    /* The program itself sets the size, so `sync` costs nothing, and a frame keeps its size. */
    bool announces_size;

    /* An image that `show` accepts, zeroed or holding an old frame; NULL when out of memory. */
    struct tsr_image *(*create_image)(struct tsr_presenter *presenter, enum tsr_format format,
                                      int width, int height);
    /* Drops the reference that `create_image` returned. */
    void (*drop_image)(struct tsr_presenter *presenter, struct tsr_image *image);
    /* False if a new image would be faster to show. NULL with `keeps_shown_images`. */
    bool (*is_worth_reusing)(struct tsr_presenter *presenter, const struct tsr_image *image);

    /* Waits until the next frame is due. The interval is negative if the program has set none. */
    void (*pace)(struct tsr_presenter *presenter, int interval);
    /* The image must stay as it is until the next `sync`. False when out of memory. */
    bool (*show)(struct tsr_presenter *presenter, struct tsr_image *image);
    /* Copies what native drawing has left in the drawable. NULL where there is no such drawing. */
    void (*fetch)(struct tsr_presenter *presenter, struct tsr_image *image);

    /* Sends the question that `sync` asks, so that its answer is waiting. NULL if it asks none. */
    void (*start_sync)(struct tsr_presenter *presenter);
    /* Waits until all is shown, and updates the size. False if the native drawable is gone. */
    bool (*sync)(struct tsr_presenter *presenter);

    void (*destroy)(struct tsr_presenter *presenter);
};

/* Between colour images of one size. */
void tsr_copy_frame(struct tsr_image *to, const struct tsr_image *from);
