/* Windows, pixmaps and pbuffers: their colour images, and resizing, swapping and showing those. */
#pragma once

#include "util/mutex.h"
#include "winsys/config.h"
#include "winsys/handle.h"
#include "winsys/hud.h"
#include "winsys/presenter.h"
#include "winsys/viewport_watch.h"

/* EGL and GLX embed this, as the first member. */
struct tsr_drawable {
    struct tsr_handle handle;
    struct tsr_surface surface;
    const struct tsr_config *config;
    enum tsr_drawable_kind kind;
    struct tsr_presenter *presenter; /* NULL for a pbuffer */
    atomic_int threads;              /* on which it is current; changed by binding.c */
    atomic_bool preserves_back;      /* across swaps */
    atomic_int swap_interval;        /* negative until the program sets one */

    struct tsr_mutex lock; /* GLX lets several threads share a drawable; guards the rest */
    int width, height;
    struct tsr_image *images[2]; /* by enum tsr_color_buffer */
    bool front_in_use;           /* the window system may still be reading it */
    bool front_is_lent;          /* to a window system that keeps it, so it must not change */
    bool front_outdated;         /* the native drawable may hold newer pixels */
    struct tsr_viewport_watch viewports;
    bool has_hud;
    struct tsr_hud hud;
};

/* The drawable has the config's buffers, unless `surface.visual` is changed before first use. */
void tsr_drawable_init(struct tsr_drawable *drawable, enum tsr_handle_kind handle_kind,
                       void *display, const struct tsr_config *config);
/* The handle's `clean_up`, for one that replaces it to call. */
void tsr_drawable_clean_up(void *object);

/* One of these two completes it. The presenter becomes the drawable's. */
void tsr_drawable_attach(struct tsr_drawable *drawable, enum tsr_drawable_kind kind,
                         struct tsr_presenter *presenter);
/* If the size cannot be had, takes a smaller one when `may_shrink`, or else fails. */
bool tsr_drawable_allocate(struct tsr_drawable *drawable, int width, int height, bool may_shrink);

/* A new reference to the drawable of a native window or pixmap, or NULL. */
void *tsr_drawable_of_native(enum tsr_handle_kind handle_kind, const void *display,
                             uintptr_t native);

/* The size that the next frame will have. False once the native window is gone. */
bool tsr_drawable_native_size(struct tsr_drawable *drawable, int *width, int *height);
bool tsr_drawable_is_alive(struct tsr_drawable *drawable);

/* Catches up with the native drawable before it becomes current. False if that is gone. */
bool tsr_drawable_refresh(struct tsr_drawable *drawable);
/* Notes that native drawing may have changed the front buffer. */
void tsr_drawable_outdate_front(struct tsr_drawable *drawable);

/* The one that is drawn to by default. */
enum tsr_color_buffer tsr_drawable_default_buffer(const struct tsr_drawable *drawable);
/* A new reference to its image; NULL when out of memory. */
struct tsr_image *tsr_drawable_image(struct tsr_drawable *drawable);
/* Makes that image now, if there is none. False when out of memory. */
bool tsr_drawable_reserve_image(struct tsr_drawable *drawable);
/* Gives a pbuffer fresh images, leaving the old ones to whoever else holds them. */
void tsr_drawable_renew_images(struct tsr_drawable *drawable);
/* Shows that default image somewhere else. False when out of memory. */
bool tsr_drawable_copy_to(struct tsr_drawable *drawable, struct tsr_presenter *target);

/* What a query reports: the default of both specifications, until the program sets another. */
int tsr_drawable_swap_interval(const struct tsr_drawable *drawable);

enum tsr_swap_result { TSR_SWAPPED, TSR_SWAP_NATIVE_GONE, TSR_SWAP_NO_MEMORY };

/* Finishes this thread's drawing, and makes the back buffer, if there is one, the front. */
enum tsr_swap_result tsr_drawable_swap(struct tsr_drawable *drawable);
