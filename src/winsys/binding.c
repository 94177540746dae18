#include "winsys/binding.h"

#include "util/mutex.h"

static _Thread_local struct tsr_binding current;

/* Makes checking and taking a context and its drawables one step. */
static struct tsr_mutex claim_lock;

static pthread_once_t exit_key_once = PTHREAD_ONCE_INIT;
static pthread_key_t exit_key;
static bool has_exit_key;

void tsr_binding_unref(const struct tsr_binding *binding)
{
    tsr_handle_unref(binding->context);
    tsr_handle_unref(binding->draw);
    tsr_handle_unref(binding->read);
}

const struct tsr_binding *tsr_binding(void)
{
    return &current;
}

struct tsr_winsys_context *tsr_bound_context(enum tsr_handle_kind kind)
{
    return current.context && current.context->handle.kind == kind ? current.context : NULL;
}

bool tsr_is_current(const struct tsr_drawable *drawable)
{
    return drawable == current.draw || drawable == current.read;
}

const char *tsr_bind_failure_reason(enum tsr_bind_result result)
{
    static const char *const reasons[] = {
        [TSR_BIND_MISMATCH] = "the context's config and the drawable's are not compatible",
        [TSR_BIND_BUSY] = "the context or a surface is current on another thread",
        [TSR_BIND_NATIVE_GONE] = "the native window no longer exists",
        [TSR_BIND_NO_MEMORY] = "there is no memory for the color buffer",
    };

    return reasons[result];
}

static void count_thread(const struct tsr_binding *binding, int change)
{
    if (binding->draw)
        binding->draw->threads += change;
    if (binding->read != binding->draw)
        binding->read->threads += change;
}

static bool is_current_elsewhere(const struct tsr_drawable *drawable)
{
    return drawable && drawable->threads > tsr_is_current(drawable);
}

static bool is_busy(const struct tsr_binding *wanted, bool exclusive_drawables)
{
    if (wanted->context != current.context && wanted->context->is_current)
        return true;
    return exclusive_drawables &&
           (is_current_elsewhere(wanted->draw) || is_current_elsewhere(wanted->read));
}

static bool claim(const struct tsr_binding *wanted, bool exclusive_drawables)
{
    tsr_mutex_lock(&claim_lock);

    bool busy = is_busy(wanted, exclusive_drawables);

    if (!busy) {
        wanted->context->is_current = true;
        count_thread(wanted, 1);
    }
    tsr_mutex_unlock(&claim_lock);
    return !busy;
}

/* The old binding stays claimed until the core has flushed it. */
static void switch_to(const struct tsr_binding *wanted)
{
    struct tsr_binding old = current;

    tsr_handle_ref(wanted->context);
    tsr_handle_ref(wanted->draw);
    tsr_handle_ref(wanted->read);
    tsr_make_current(wanted->context ? wanted->context->core : NULL,
                     wanted->draw ? &wanted->draw->surface : NULL,
                     wanted->read ? &wanted->read->surface : NULL);
    current = *wanted;

    count_thread(&old, -1);
    if (wanted->context)
        wanted->context->render_buffer =
            wanted->draw ? (int)tsr_drawable_default_buffer(wanted->draw) : TSR_NO_BUFFER;
    if (old.context && old.context != wanted->context) {
        old.context->render_buffer = TSR_NO_BUFFER;
        old.context->is_current = false;
    }
    tsr_binding_unref(&old);
}

/* Without this, a context whose thread has ended could never be used or freed again. */
static void unbind_at_thread_exit(void *unused)
{
    (void)unused;
    switch_to(&(struct tsr_binding){ 0 });
}

static void create_exit_key(void)
{
    has_exit_key = pthread_key_create(&exit_key, unbind_at_thread_exit) == 0;
}

static bool suits(const struct tsr_winsys_context *context, const struct tsr_drawable *drawable)
{
    if (context->screen != drawable->config->screen)
        return false;
    return !context->config || tsr_configs_compatible(context->config, drawable->config);
}

enum tsr_bind_result tsr_bind(const struct tsr_binding *wanted, bool exclusive_drawables)
{
    struct tsr_drawable *draw = wanted->draw, *read = wanted->read;

    if (draw && !(suits(wanted->context, draw) && suits(wanted->context, read)))
        return TSR_BIND_MISMATCH;
    /* Asked early too, since a refresh may drop the frame that the other thread is drawing. */
    if (is_busy(wanted, exclusive_drawables))
        return TSR_BIND_BUSY;
    if (draw && !(tsr_drawable_refresh(draw) && (read == draw || tsr_drawable_refresh(read))))
        return TSR_BIND_NATIVE_GONE;
    /* A context's first viewport has the size of this image. */
    if (draw && !tsr_drawable_reserve_image(draw))
        return TSR_BIND_NO_MEMORY;
    if (!claim(wanted, exclusive_drawables))
        return TSR_BIND_BUSY;
    switch_to(wanted);

    pthread_once(&exit_key_once, create_exit_key);
    if (has_exit_key)
        pthread_setspecific(exit_key, &current);
    return TSR_BOUND;
}

void tsr_unbind(enum tsr_handle_kind kind)
{
    if (tsr_bound_context(kind))
        switch_to(&(struct tsr_binding){ 0 });
}

void tsr_wait_native(void)
{
    if (!current.draw || !(current.draw->presenter || current.read->presenter))
        return;
    /* The front image is about to be fetched again, so it must hold nothing that is not shown. */
    tsr_context_finish(current.context->core);
    tsr_drawable_outdate_front(current.draw);
    tsr_drawable_outdate_front(current.read);
}
