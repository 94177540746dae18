/* A buffer's store: making it, writing, copying and reading it. */
#include "main/buffer/store.h"

#include <string.h>

#include "main/core/context.h"
#include "util/checked.h"

uint8_t *tsr_buffer_bytes(struct tsr_context *ctx, struct tsr_buffer *buffer,
                          enum tsr_access access)
{
    /* Unless the buffer is claimed, it may have another store after the wait. */
    struct tsr_resource *store = buffer->store;

    if (!store)
        return NULL;
    tsr_pipe_access(ctx->pipe, store, access);
    return store->bytes;
}

static void replace_store(struct tsr_context *ctx, struct tsr_buffer *buffer,
                          struct tsr_resource *store)
{
    tsr_resource_unref(buffer->store);
    buffer->store = store;
    ctx->dirty |= TSR_DIRTY_UNIFORMS | TSR_DIRTY_TEXTURES;
}

/* A copy would miss what the shaders of any context have yet to write. */
static bool may_be_copied(const struct tsr_buffer *buffer)
{
    enum { LARGEST_COPY = 256 << 10 };

    return buffer->size <= LARGEST_COPY && !buffer->store->is_shader_written;
}

uint8_t *tsr_buffer_bytes_to_write(struct tsr_context *ctx, struct tsr_buffer *buffer,
                                   bool keeps_contents)
{
    bool may_move =
        buffer->store && !buffer->mapping.access && (!keeps_contents || may_be_copied(buffer));

    if (may_move && tsr_pipe_would_wait(ctx->pipe, buffer->store, TSR_WRITE)) {
        struct tsr_resource *fresh =
            tsr_resource_create(buffer->size, keeps_contents ? TSR_FILL_LATER : TSR_FILL_ZERO);

        if (fresh && keeps_contents)
            memcpy(fresh->bytes, buffer->store->bytes, buffer->size);
        if (fresh)
            replace_store(ctx, buffer, fresh);
    }
    return tsr_buffer_bytes(ctx, buffer, TSR_WRITE);
}

bool tsr_check_buffer_range(struct tsr_context *ctx, const struct tsr_buffer *buffer,
                            GLintptr offset, GLsizeiptr size)
{
    if (offset < 0 || size < 0 || !tsr_range_fits(offset, size, buffer->size))
        return tsr_reject(ctx, GL_INVALID_VALUE,
                          "%td bytes from %td are not within the %zu of buffer %u", (ptrdiff_t)size,
                          (ptrdiff_t)offset, buffer->size, buffer->object.name);
    return true;
}

bool tsr_check_unmapped_range(struct tsr_context *ctx, const struct tsr_buffer *buffer,
                              GLintptr offset, GLsizeiptr size)
{
    if (!tsr_check_buffer_range(ctx, buffer, offset, size))
        return false;

    bool apart = (size_t)(offset + size) <= buffer->mapping.offset ||
                 (size_t)offset >= buffer->mapping.offset + buffer->mapping.length;

    return apart || tsr_check_not_locked(ctx, buffer);
}

static bool allocate(struct tsr_context *ctx, struct tsr_buffer *buffer, GLsizeiptr size,
                     const void *data)
{
    if (buffer->immutable)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "buffer %u is immutable", buffer->object.name);

    /* Streaming programs give a buffer the same size again and again. */
    bool reusable = buffer->store && buffer->size == (size_t)size &&
                    !tsr_pipe_would_wait(ctx->pipe, buffer->store, TSR_WRITE);

    if (!reusable) {
        struct tsr_resource *store =
            size ? tsr_resource_create(size, data ? TSR_FILL_LATER : TSR_FILL_ZERO) : NULL;

        if (size && !store)
            return tsr_out_of_memory(ctx);
        replace_store(ctx, buffer, store);
    }
    if (data && size)
        memmove(buffer->store->bytes, data, size);
    buffer->size = size;
    tsr_end_mapping(buffer);
    return true;
}

static void buffer_data(struct tsr_context *ctx, struct tsr_buffer *buffer, GLsizeiptr size,
                        const void *data, GLenum usage)
{
    /* The usages are three runs of three, four apart. */
    bool is_usage =
        usage >= GL_STREAM_DRAW && usage <= GL_DYNAMIC_COPY && (usage - GL_STREAM_DRAW) % 4 != 3;

    if (!buffer)
        return;
    if (size < 0) {
        tsr_report_error(ctx, GL_INVALID_VALUE, "the size is negative");
    } else if (!is_usage) {
        tsr_reject_enum(ctx, "usage", usage);
    } else if (allocate(ctx, buffer, size, data)) {
        buffer->usage = usage;
        buffer->storage_flags = GL_MAP_READ_BIT | GL_MAP_WRITE_BIT | GL_DYNAMIC_STORAGE_BIT;
    }
}

static bool check_storage(struct tsr_context *ctx, GLsizeiptr size, GLbitfield flags)
{
    enum {
        MAPPABLE = GL_MAP_READ_BIT | GL_MAP_WRITE_BIT,
        KNOWN = MAPPABLE | GL_MAP_PERSISTENT_BIT | GL_MAP_COHERENT_BIT | GL_DYNAMIC_STORAGE_BIT |
                GL_CLIENT_STORAGE_BIT
    };

    if (size <= 0)
        return tsr_reject(ctx, GL_INVALID_VALUE, "the size is not positive");
    if (flags & ~KNOWN)
        return tsr_reject(ctx, GL_INVALID_VALUE, "the flags %#x are unknown", flags & ~KNOWN);
    if ((flags & GL_MAP_PERSISTENT_BIT) && !(flags & MAPPABLE))
        return tsr_reject(ctx, GL_INVALID_VALUE, "a persistent store must be readable or writable");
    if ((flags & GL_MAP_COHERENT_BIT) && !(flags & GL_MAP_PERSISTENT_BIT))
        return tsr_reject(ctx, GL_INVALID_VALUE, "a coherent store must be persistent");
    return true;
}

static void buffer_storage(struct tsr_context *ctx, struct tsr_buffer *buffer, GLsizeiptr size,
                           const void *data, GLbitfield flags)
{
    if (buffer && check_storage(ctx, size, flags) && allocate(ctx, buffer, size, data)) {
        buffer->immutable = true;
        buffer->usage = GL_DYNAMIC_DRAW;
        buffer->storage_flags = flags;
    }
}

static void write_range(struct tsr_context *ctx, struct tsr_buffer *buffer, GLintptr offset,
                        GLsizeiptr size, const void *data)
{
    if (!buffer || !tsr_check_unmapped_range(ctx, buffer, offset, size))
        return;
    if (buffer->immutable && !(buffer->storage_flags & GL_DYNAMIC_STORAGE_BIT))
        tsr_report_error(ctx, GL_INVALID_OPERATION, "buffer %u lacks GL_DYNAMIC_STORAGE_BIT",
                         buffer->object.name);
    else if (size && data)
        memmove(tsr_buffer_bytes_to_write(ctx, buffer, (size_t)size < buffer->size) + offset, data,
                size);
}

static void read_range(struct tsr_context *ctx, struct tsr_buffer *buffer, GLintptr offset,
                       GLsizeiptr size, void *data)
{
    if (buffer && tsr_check_buffer_range(ctx, buffer, offset, size) &&
        tsr_check_not_locked(ctx, buffer) && size && data)
        memmove(data, tsr_buffer_bytes(ctx, buffer, TSR_READ) + offset, size);
}

static void copy_range(struct tsr_context *ctx, struct tsr_buffer *from, struct tsr_buffer *to,
                       GLintptr from_offset, GLintptr to_offset, GLsizeiptr size)
{
    if (!from || !to || !tsr_check_not_locked(ctx, from) || !tsr_check_not_locked(ctx, to) ||
        !tsr_check_buffer_range(ctx, from, from_offset, size) ||
        !tsr_check_buffer_range(ctx, to, to_offset, size))
        return;
    if (from == to && from_offset < to_offset + size && to_offset < from_offset + size) {
        tsr_report_error(ctx, GL_INVALID_VALUE, "the two ranges overlap");
    } else if (size) {
        uint8_t *target = tsr_buffer_bytes_to_write(ctx, to, true) + to_offset;

        memcpy(target, tsr_buffer_bytes(ctx, from, TSR_READ) + from_offset, size);
    }
}

void tsr_BufferData(struct tsr_context *ctx, GLenum target, GLsizeiptr size, const void *data,
                    GLenum usage)
{
    buffer_data(ctx, tsr_bound_buffer(ctx, target), size, data, usage);
}

void tsr_NamedBufferData(struct tsr_context *ctx, GLuint buffer, GLsizeiptr size, const void *data,
                         GLenum usage)
{
    buffer_data(ctx, tsr_named_buffer(ctx, buffer), size, data, usage);
}

void tsr_BufferStorage(struct tsr_context *ctx, GLenum target, GLsizeiptr size, const void *data,
                       GLbitfield flags)
{
    buffer_storage(ctx, tsr_bound_buffer(ctx, target), size, data, flags);
}

void tsr_NamedBufferStorage(struct tsr_context *ctx, GLuint buffer, GLsizeiptr size,
                            const void *data, GLbitfield flags)
{
    buffer_storage(ctx, tsr_named_buffer(ctx, buffer), size, data, flags);
}

void tsr_BufferSubData(struct tsr_context *ctx, GLenum target, GLintptr offset, GLsizeiptr size,
                       const void *data)
{
    write_range(ctx, tsr_bound_buffer(ctx, target), offset, size, data);
}

void tsr_NamedBufferSubData(struct tsr_context *ctx, GLuint buffer, GLintptr offset,
                            GLsizeiptr size, const void *data)
{
    write_range(ctx, tsr_named_buffer(ctx, buffer), offset, size, data);
}

void tsr_GetBufferSubData(struct tsr_context *ctx, GLenum target, GLintptr offset, GLsizeiptr size,
                          void *data)
{
    read_range(ctx, tsr_bound_buffer(ctx, target), offset, size, data);
}

void tsr_GetNamedBufferSubData(struct tsr_context *ctx, GLuint buffer, GLintptr offset,
                               GLsizeiptr size, void *data)
{
    read_range(ctx, tsr_named_buffer(ctx, buffer), offset, size, data);
}

void tsr_CopyBufferSubData(struct tsr_context *ctx, GLenum readTarget, GLenum writeTarget,
                           GLintptr readOffset, GLintptr writeOffset, GLsizeiptr size)
{
    struct tsr_buffer *from = tsr_bound_buffer(ctx, readTarget);

    copy_range(ctx, from, tsr_bound_buffer(ctx, writeTarget), readOffset, writeOffset, size);
}

void tsr_CopyNamedBufferSubData(struct tsr_context *ctx, GLuint readBuffer, GLuint writeBuffer,
                                GLintptr readOffset, GLintptr writeOffset, GLsizeiptr size)
{
    struct tsr_buffer *from = tsr_named_buffer(ctx, readBuffer);

    copy_range(ctx, from, tsr_named_buffer(ctx, writeBuffer), readOffset, writeOffset, size);
}

/* Keeping the bytes is one way to leave them undefined, so only the checks remain. */
void tsr_InvalidateBufferSubData(struct tsr_context *ctx, GLuint buffer, GLintptr offset,
                                 GLsizeiptr length)
{
    struct tsr_buffer *object = tsr_find(ctx, TSR_NAMES_BUFFER, buffer);

    if (object)
        tsr_check_unmapped_range(ctx, object, offset, length);
    else
        tsr_report_error(ctx, GL_INVALID_VALUE, "%u does not name a buffer", buffer);
}

void tsr_InvalidateBufferData(struct tsr_context *ctx, GLuint buffer)
{
    struct tsr_buffer *object = tsr_find(ctx, TSR_NAMES_BUFFER, buffer);

    tsr_InvalidateBufferSubData(ctx, buffer, 0, object ? object->size : 0);
}
