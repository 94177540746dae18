/* Mapping. The pointer leads to the store itself, so every mapping is coherent. */
#include "main/buffer/store.h"
#include "main/core/context.h"
#include "util/checked.h"

enum {
    READ_WRITE = GL_MAP_READ_BIT | GL_MAP_WRITE_BIT,
    LASTING = GL_MAP_PERSISTENT_BIT | GL_MAP_COHERENT_BIT,
    ONLY_FOR_WRITING =
        GL_MAP_INVALIDATE_RANGE_BIT | GL_MAP_INVALIDATE_BUFFER_BIT | GL_MAP_UNSYNCHRONIZED_BIT,
};

void tsr_end_mapping(struct tsr_buffer *buffer)
{
    buffer->mapping.access = 0;
    buffer->mapping.offset = buffer->mapping.length = 0;
    buffer->mapping.pointer = NULL;
}

GLenum tsr_old_access(const struct tsr_context *ctx, const struct tsr_buffer *buffer)
{
    GLbitfield access = buffer->mapping.access & READ_WRITE;

    if (access == GL_MAP_READ_BIT)
        return GL_READ_ONLY;
    return access == GL_MAP_WRITE_BIT || (!access && ctx->api == TSR_API_ES) ? GL_WRITE_ONLY
                                                                             : GL_READ_WRITE;
}

static bool check_access(struct tsr_context *ctx, const struct tsr_buffer *buffer,
                         GLbitfield access)
{
    GLbitfield known = READ_WRITE | ONLY_FOR_WRITING | GL_MAP_FLUSH_EXPLICIT_BIT |
                       (ctx->api == TSR_API_ES ? 0 : LASTING);
    GLbitfield lacking = access & (READ_WRITE | LASTING) & ~buffer->storage_flags;

    if (access & ~known)
        return tsr_reject(ctx, GL_INVALID_VALUE, "the access bits %#x are unknown",
                          access & ~known);
    if (!(access & READ_WRITE))
        return tsr_reject(ctx, GL_INVALID_OPERATION, "the access neither reads nor writes");
    if ((access & GL_MAP_READ_BIT) && (access & ONLY_FOR_WRITING))
        return tsr_reject(ctx, GL_INVALID_OPERATION,
                          "reading can neither invalidate nor be unsynchronised");
    if ((access & GL_MAP_FLUSH_EXPLICIT_BIT) && !(access & GL_MAP_WRITE_BIT))
        return tsr_reject(ctx, GL_INVALID_OPERATION, "explicit flushing needs writing");
    if (lacking)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "the store lacks the flags %#x", lacking);
    if (buffer->mapping.access)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "buffer %u is mapped already",
                          buffer->object.name);
    return true;
}

static uint8_t *bytes_for(struct tsr_context *ctx, struct tsr_buffer *buffer, size_t length,
                          GLbitfield access)
{
    bool discards = (access & GL_MAP_INVALIDATE_BUFFER_BIT) ||
                    ((access & GL_MAP_INVALIDATE_RANGE_BIT) && length == buffer->size);

    if (!(access & GL_MAP_WRITE_BIT))
        return tsr_buffer_bytes(ctx, buffer, TSR_READ);
    if ((access & GL_MAP_UNSYNCHRONIZED_BIT) && !discards)
        return buffer->store->bytes;
    return tsr_buffer_bytes_to_write(ctx, buffer, !discards);
}

static void *map_range(struct tsr_context *ctx, struct tsr_buffer *buffer, GLintptr offset,
                       GLsizeiptr length, GLbitfield access)
{
    if (!buffer || !tsr_check_buffer_range(ctx, buffer, offset, length) ||
        !check_access(ctx, buffer, access))
        return NULL;
    if (length == 0) {
        tsr_report_error(ctx, GL_INVALID_OPERATION, "there are no bytes to map");
        return NULL;
    }
    buffer->mapping.pointer = bytes_for(ctx, buffer, length, access) + offset;
    buffer->mapping.access = access;
    buffer->mapping.offset = offset;
    buffer->mapping.length = length;
    /* So that the next draw notices if it would read a mapped buffer. */
    ctx->dirty |= TSR_DIRTY_UNIFORMS;
    return buffer->mapping.pointer;
}

static void *map_whole(struct tsr_context *ctx, struct tsr_buffer *buffer, GLenum access)
{
    GLbitfield bits = access == GL_READ_ONLY    ? GL_MAP_READ_BIT
                      : access == GL_WRITE_ONLY ? GL_MAP_WRITE_BIT
                                                : READ_WRITE;

    if (access < GL_READ_ONLY || access > GL_READ_WRITE ||
        (ctx->api == TSR_API_ES && access != GL_WRITE_ONLY)) {
        tsr_reject_enum(ctx, "access", access);
        return NULL;
    }
    return buffer ? map_range(ctx, buffer, 0, buffer->size, bits) : NULL;
}

static bool unmap(struct tsr_context *ctx, struct tsr_buffer *buffer)
{
    if (!buffer)
        return false;
    if (!buffer->mapping.access)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "buffer %u is not mapped",
                          buffer->object.name);
    tsr_end_mapping(buffer);
    return true;
}

static bool flush_range(struct tsr_context *ctx, const struct tsr_buffer *buffer, GLintptr offset,
                        GLsizeiptr length)
{
    if (!buffer)
        return false;
    if (offset < 0 || length < 0)
        return tsr_reject(ctx, GL_INVALID_VALUE, "the offset or the length is negative");
    if (!(buffer->mapping.access & GL_MAP_FLUSH_EXPLICIT_BIT))
        return tsr_reject(ctx, GL_INVALID_OPERATION,
                          "buffer %u is not mapped for explicit flushing", buffer->object.name);
    if (!tsr_range_fits(offset, length, buffer->mapping.length))
        return tsr_reject(ctx, GL_INVALID_VALUE, "the range ends past the %zu mapped bytes",
                          buffer->mapping.length);
    return true;
}

static void get_pointer(struct tsr_context *ctx, const struct tsr_buffer *buffer, GLenum name,
                        void **pointer)
{
    if (name != GL_BUFFER_MAP_POINTER)
        tsr_reject_enum(ctx, "pname", name);
    else if (buffer)
        *pointer = buffer->mapping.pointer;
}

void *tsr_MapBuffer(struct tsr_context *ctx, GLenum target, GLenum access)
{
    return map_whole(ctx, tsr_bound_buffer(ctx, target), access);
}

void *tsr_MapNamedBuffer(struct tsr_context *ctx, GLuint buffer, GLenum access)
{
    return map_whole(ctx, tsr_named_buffer(ctx, buffer), access);
}

void *tsr_MapBufferRange(struct tsr_context *ctx, GLenum target, GLintptr offset, GLsizeiptr length,
                         GLbitfield access)
{
    return map_range(ctx, tsr_bound_buffer(ctx, target), offset, length, access);
}

void *tsr_MapNamedBufferRange(struct tsr_context *ctx, GLuint buffer, GLintptr offset,
                              GLsizeiptr length, GLbitfield access)
{
    return map_range(ctx, tsr_named_buffer(ctx, buffer), offset, length, access);
}

GLboolean tsr_UnmapBuffer(struct tsr_context *ctx, GLenum target)
{
    return unmap(ctx, tsr_bound_buffer(ctx, target));
}

GLboolean tsr_UnmapNamedBuffer(struct tsr_context *ctx, GLuint buffer)
{
    return unmap(ctx, tsr_named_buffer(ctx, buffer));
}

void tsr_FlushMappedBufferRange(struct tsr_context *ctx, GLenum target, GLintptr offset,
                                GLsizeiptr length)
{
    flush_range(ctx, tsr_bound_buffer(ctx, target), offset, length);
}

void tsr_FlushMappedNamedBufferRange(struct tsr_context *ctx, GLuint buffer, GLintptr offset,
                                     GLsizeiptr length)
{
    flush_range(ctx, tsr_named_buffer(ctx, buffer), offset, length);
}

void tsr_GetBufferPointerv(struct tsr_context *ctx, GLenum target, GLenum pname, void **params)
{
    get_pointer(ctx, tsr_bound_buffer(ctx, target), pname, params);
}

void tsr_GetNamedBufferPointerv(struct tsr_context *ctx, GLuint buffer, GLenum pname, void **params)
{
    get_pointer(ctx, tsr_named_buffer(ctx, buffer), pname, params);
}
