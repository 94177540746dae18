#include "winsys/glx/uses.h"

#include "util/memory.h"
#include "util/mutex.h"
#include "winsys/handle.h"

struct use {
    struct use *next;
    const Display *display;
    struct tsr_handle *object; /* a reference */
};

static struct use *uses;
static struct tsr_mutex lock;

/* With the lock held. NULL stands for any display, or any object. */
static struct use **link_to(const Display *display, const void *object)
{
    struct use **link = &uses;

    while (*link &&
           ((display && (*link)->display != display) || (object && (*link)->object != object)))
        link = &(*link)->next;
    return link;
}

bool tsr_glx_note_use(Display *display, void *object)
{
    tsr_mutex_lock(&lock);

    struct use **link = link_to(display, object);

    if (!*link) {
        *link = TSR_NEW(struct use);
        if (*link)
            **link = (struct use){ .display = display, .object = tsr_handle_ref(object) };
    }

    bool noted = *link != NULL;

    tsr_mutex_unlock(&lock);
    return noted;
}

/* Ends one use that matches, and returns its reference; NULL if there is none. */
static struct tsr_handle *end_use(const Display *display, const void *object, bool *was_last)
{
    struct tsr_handle *used = NULL;

    tsr_mutex_lock(&lock);

    struct use **link = link_to(display, object), *use = *link;

    if (use) {
        *link = use->next;
        used = use->object;
        *was_last = !*link_to(NULL, used);
    }
    tsr_mutex_unlock(&lock);
    free(use);
    return used;
}

void tsr_glx_withdraw(void *object)
{
    bool was_last;

    tsr_handle_withdraw(object);
    while (end_use(NULL, object, &was_last))
        tsr_handle_unref(object);
}

bool tsr_glx_owns_xid(const Display *display, XID id)
{
    return (id & ~display->resource_mask) == display->resource_base;
}

static bool has_xid_of(void *object, uintptr_t display)
{
    return tsr_glx_owns_xid((const Display *)display, ((const struct tsr_handle *)object)->key);
}

void tsr_glx_end_uses(Display *display, const void *server)
{
    struct tsr_handle *object;
    bool was_last;

    while ((object = tsr_handle_search(TSR_GLX_DRAWABLE, server, has_xid_of, (uintptr_t)display))) {
        tsr_glx_withdraw(object);
        tsr_handle_unref(object);
    }
    while ((object = end_use(display, NULL, &was_last))) {
        if (was_last)
            tsr_glx_withdraw(object);
        tsr_handle_unref(object);
    }
}
