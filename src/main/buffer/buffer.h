/* Buffer objects. */
#pragma once

#include "drivers/driver.h"
#include "main/core/error.h"
#include "main/core/object.h"

struct tsr_buffer {
    struct tsr_object object;
    struct tsr_resource *store; /* NULL while the size is 0; any write may replace it */
    size_t size;
    GLenum usage;
    GLbitfield storage_flags;
    bool immutable;
    struct {
        GLbitfield access; /* 0 while it is not mapped */
        size_t offset, length;
        void *pointer;
    } mapping;
};

/* Whether it is mapped in a way that forbids GL to use it. */
static inline bool tsr_buffer_is_locked(const struct tsr_buffer *buffer)
{
    return buffer->mapping.access && !(buffer->mapping.access & GL_MAP_PERSISTENT_BIT);
}

static inline bool tsr_check_not_locked(struct tsr_context *ctx, const struct tsr_buffer *buffer)
{
    return !buffer || !tsr_buffer_is_locked(buffer) ||
           tsr_reject(ctx, GL_INVALID_OPERATION, "buffer %u is mapped", buffer->object.name);
}

/* For the attribute stacks, which do not bind a deleted buffer again: the buffer, or NULL. */
struct tsr_buffer *tsr_unless_deleted(struct tsr_context *ctx, struct tsr_buffer *buffer);

/* The first byte, once earlier drawing allows the access. */
uint8_t *tsr_buffer_bytes(struct tsr_context *ctx, struct tsr_buffer *buffer,
                          enum tsr_access access);

/* The look-ups report their errors. This one makes the object on first use; 0 gives NULL. */
bool tsr_buffer_to_bind(struct tsr_context *ctx, GLuint name, struct tsr_buffer **buffer);
/* The same, for the commands that want the object to exist already. */
bool tsr_existing_buffer(struct tsr_context *ctx, GLuint name, struct tsr_buffer **buffer);
/* These two claim the buffer; see core/sharing.h. */
struct tsr_buffer *tsr_named_buffer(struct tsr_context *ctx, GLuint name);
struct tsr_buffer *tsr_bound_buffer(struct tsr_context *ctx, GLenum target);
