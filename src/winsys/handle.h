/*
 * The objects behind EGL and GLX handles. A handle is only ever looked up, never followed, so a
 * stale or made-up one is an error and not a crash. Destroying a handle withdraws it at once; the
 * object lasts until its last user lets go.
 */
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

enum tsr_handle_kind {
    TSR_EGL_CONTEXT,
    TSR_EGL_SURFACE,
    TSR_EGL_IMAGE,
    TSR_EGL_SYNC,
    TSR_GLX_CONTEXT,
    TSR_GLX_DRAWABLE,
};

/* The first member of each object, which is one block of the heap. */
struct tsr_handle {
    atomic_uint references;
    enum tsr_handle_kind kind;
    void *display;
    uintptr_t key;       /* what the application holds: the object's address, unless changed */
    void *_Atomic label; /* EGL_KHR_debug's */
    void (*clean_up)(void *object);
    struct tsr_handle *next;
};

/* Gives the caller the first reference. */
void tsr_handle_init(struct tsr_handle *handle, enum tsr_handle_kind kind, void *display,
                     void (*clean_up)(void *object));

/* Both take NULL too. */
void *tsr_handle_ref(void *object);
void tsr_handle_unref(void *object);

/* Makes the object findable, taking over one reference. Returns it. */
void *tsr_handle_publish(void *object);
/* Undoes that, unless another thread was first. */
void tsr_handle_withdraw(void *object);
void tsr_handle_withdraw_all(const void *display);

/* These return a new reference, or NULL. A NULL `display` stands for any. */
void *tsr_handle_find(enum tsr_handle_kind kind, const void *display, uintptr_t key);
void *tsr_handle_search(enum tsr_handle_kind kind, const void *display,
                        bool (*accepts)(void *object, uintptr_t argument), uintptr_t argument);
