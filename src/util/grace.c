#include "util/grace.h"

#include <stddef.h>

#include "util/mutex.h"

static struct tsr_mutex lock;
static struct tsr_grace *_Atomic running;
static struct tsr_deferrable *deferred;
/* Time moves on whenever a thread lets go. */
static _Atomic uint64_t now = 1;

void tsr_grace_extend(struct tsr_grace *grace)
{
    tsr_mutex_lock(&lock);
    grace->latest = ++now;
    grace->fork_generation = tsr_fork_generation();
    if (!grace->first) {
        grace->first = grace->latest;
        grace->next = running;
        running = grace;
    }
    tsr_mutex_unlock(&lock);
}

static bool is_protected(const struct tsr_deferrable *thing)
{
    for (const struct tsr_grace *grace = running; grace; grace = grace->next) {
        if (thing->birth < grace->latest && thing->death >= grace->first &&
            grace->fork_generation == tsr_fork_generation())
            return true;
    }
    return false;
}

static void stop_running(struct tsr_grace *grace)
{
    if (running == grace)
        running = grace->next;
    for (struct tsr_grace *other = running; other; other = other->next) {
        if (other->next == grace)
            other->next = grace->next;
    }
    *grace = (struct tsr_grace){ 0 };
}

static struct tsr_deferrable *take_unprotected(void)
{
    struct tsr_deferrable *taken = NULL;

    for (struct tsr_deferrable **link = &deferred; *link;) {
        struct tsr_deferrable *thing = *link;

        if (is_protected(thing)) {
            link = &thing->next;
        } else {
            *link = thing->next;
            thing->next = taken;
            taken = thing;
        }
    }
    return taken;
}

void tsr_grace_end(struct tsr_grace *grace)
{
    if (!grace->first)
        return;
    tsr_mutex_lock(&lock);
    stop_running(grace);

    struct tsr_deferrable *thing = take_unprotected();

    tsr_mutex_unlock(&lock);
    for (struct tsr_deferrable *next; thing; thing = next) {
        next = thing->next;
        thing->release(thing);
    }
}

void tsr_deferrable_init(struct tsr_deferrable *thing)
{
    thing->birth = now;
}

static bool defer(struct tsr_deferrable *thing)
{
    tsr_mutex_lock(&lock);
    thing->death = now;

    bool must_wait = is_protected(thing);

    if (must_wait) {
        thing->next = deferred;
        deferred = thing;
    }
    tsr_mutex_unlock(&lock);
    return must_wait;
}

void tsr_release_after_grace(struct tsr_deferrable *thing,
                             void (*release)(struct tsr_deferrable *thing))
{
    thing->release = release;
    if (!running || !thing->birth || !defer(thing))
        release(thing);
}
