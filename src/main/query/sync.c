/* Sync objects. */
#include <stdlib.h>

#include "main/core/reset.h"
#include "main/device/traffic.h"
#include "main/query/query.h"

struct sync {
    struct tsr_object object;
    struct tsr_fence *fence;
};

static void destroy_sync(struct tsr_object *object)
{
    struct sync *sync = (struct sync *)object;

    if (sync->fence)
        tsr_fence_unref(sync->fence);
    free(sync);
}

static struct sync *create_sync(struct tsr_context *ctx, GLuint name)
{
    static const struct tsr_object_class sync_class = { GL_SYNC_FENCE, destroy_sync };
    struct sync *sync = tsr_object_create(&sync_class, sizeof *sync, name);

    if (sync)
        sync->fence = tsr_fence_after_sending(ctx);
    if (sync && sync->fence)
        return sync;
    tsr_unref(sync);
    return NULL;
}

static struct tsr_object *look_up(struct tsr_context *ctx, const void *handle)
{
    uintptr_t name = (uintptr_t)handle;

    return name <= UINT32_MAX ? tsr_find(ctx, TSR_NAMES_SYNC, name) : NULL;
}

struct tsr_object *tsr_named_sync(struct tsr_context *ctx, const void *handle)
{
    struct tsr_object *sync = look_up(ctx, handle);

    if (!sync)
        tsr_report_error(ctx, GL_INVALID_VALUE, "%p is not a sync object", handle);
    return sync;
}

static struct sync *find_sync(struct tsr_context *ctx, GLsync handle)
{
    return (struct sync *)tsr_named_sync(ctx, handle);
}

static bool check_flags(struct tsr_context *ctx, GLbitfield flags, GLbitfield allowed)
{
    return !(flags & ~allowed) ||
           tsr_reject(ctx, GL_INVALID_VALUE, "flags has the unknown bits %#x", flags & ~allowed);
}

GLsync tsr_FenceSync(struct tsr_context *ctx, GLenum condition, GLbitfield flags)
{
    if (condition != GL_SYNC_GPU_COMMANDS_COMPLETE) {
        tsr_reject_enum(ctx, "condition", condition);
        return NULL;
    }

    GLuint name = check_flags(ctx, flags, 0) ? tsr_reserve_names(ctx, TSR_NAMES_SYNC, 1) : 0;

    if (!name || tsr_publish(ctx, TSR_NAMES_SYNC, create_sync(ctx, name)))
        return (GLsync)(uintptr_t)name;
    tsr_release_name(ctx, TSR_NAMES_SYNC, name);
    return NULL;
}

GLboolean tsr_IsSync(struct tsr_context *ctx, GLsync sync)
{
    return look_up(ctx, sync) != NULL;
}

void tsr_DeleteSync(struct tsr_context *ctx, GLsync sync)
{
    const struct sync *object = sync ? find_sync(ctx, sync) : NULL;

    if (object)
        tsr_release_name(ctx, TSR_NAMES_SYNC, object->object.name);
}

/* Another thread may delete the sync object meanwhile. */
static bool wait_unlocked(struct tsr_context *ctx, const struct sync *sync, uint64_t nanoseconds)
{
    struct tsr_fence *fence = tsr_fence_ref(sync->fence);

    tsr_begin_waiting(ctx);
    bool signaled = tsr_fence_wait(fence, nanoseconds);
    tsr_end_waiting(ctx);
    tsr_fence_unref(fence);
    return signaled;
}

/* Making a fence flushes, so GL_SYNC_FLUSH_COMMANDS_BIT has nothing left to do. */
GLenum tsr_ClientWaitSync(struct tsr_context *ctx, GLsync sync, GLbitfield flags, GLuint64 timeout)
{
    if (!tsr_check_not_lost(ctx))
        return GL_ALREADY_SIGNALED;

    const struct sync *object = find_sync(ctx, sync);

    if (!object || !check_flags(ctx, flags, GL_SYNC_FLUSH_COMMANDS_BIT))
        return GL_WAIT_FAILED;
    if (tsr_fence_wait(object->fence, 0))
        return GL_ALREADY_SIGNALED;
    if (timeout && wait_unlocked(ctx, object, timeout))
        return GL_CONDITION_SATISFIED;
    return GL_TIMEOUT_EXPIRED;
}

/* Commands begin on the caller's thread, so that is the "server" that has to wait. */
void tsr_WaitSync(struct tsr_context *ctx, GLsync sync, GLbitfield flags, GLuint64 timeout)
{
    const struct sync *object = find_sync(ctx, sync);

    if (!object || !check_flags(ctx, flags, 0))
        return;
    if (timeout == GL_TIMEOUT_IGNORED)
        wait_unlocked(ctx, object, UINT64_MAX);
    else
        tsr_report_error(ctx, GL_INVALID_VALUE, "timeout must be GL_TIMEOUT_IGNORED");
}

static bool get_parameter(struct tsr_context *ctx, const struct sync *sync, GLenum name,
                          GLint *value)
{
    switch (name) {
    case GL_OBJECT_TYPE:
        *value = GL_SYNC_FENCE;
        return true;
    case GL_SYNC_CONDITION:
        *value = GL_SYNC_GPU_COMMANDS_COMPLETE;
        return true;
    case GL_SYNC_FLAGS:
        *value = 0;
        return true;
    case GL_SYNC_STATUS:
        *value = tsr_fence_wait(sync->fence, 0) ? GL_SIGNALED : GL_UNSIGNALED;
        return true;
    default:
        return tsr_reject_enum(ctx, "pname", name);
    }
}

void tsr_GetSynciv(struct tsr_context *ctx, GLsync sync, GLenum pname, GLsizei count,
                   GLsizei *length, GLint *values)
{
    if (!tsr_check_not_lost(ctx)) {
        if (pname == GL_SYNC_STATUS && count > 0 && values)
            *values = GL_SIGNALED;
        return;
    }

    const struct sync *object = find_sync(ctx, sync);
    GLint value;

    if (!object || !get_parameter(ctx, object, pname, &value))
        return;
    if (!tsr_check_not_negative(ctx, "count", count))
        return;
    if (count && values)
        *values = value;
    if (length)
        *length = count && values;
}
