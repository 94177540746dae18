/* Vertex array objects. The fixed-function arrays are attributes and bindings like the others. */
#pragma once

#include "main/buffer/buffer.h"

enum {
    TSR_ARRAY_COUNT = TSR_ATTRIBUTE_MATERIAL0 + 1,
    /* glVertexPointer's array feeds the position unless generic array 0 is enabled. */
    TSR_ARRAY_VERTEX = TSR_ARRAY_COUNT - 1,
    TSR_MAX_VERTEX_BINDINGS = TSR_MAX_GENERIC_ATTRIBUTES,
    TSR_MAX_RELATIVE_OFFSET = 2047,
    TSR_MAX_VERTEX_STRIDE = 65536,
    TSR_INITIAL_BINDING_STRIDE = 16,
};

/* An array's format, as the application gave it. */
struct tsr_array_format {
    GLint size; /* or GL_BGRA */
    GLenum type;
    bool normalized, integer, doubles;
};

struct tsr_array {
    struct tsr_array_format format;
    struct tsr_vertex_stream stream; /* the same format, for the driver */
    GLuint binding, relative_offset;
    /* As gl*Pointer was told, for the queries. */
    GLsizei given_stride;
    const void *pointer;
};

struct tsr_vertex_binding {
    struct tsr_buffer *buffer;
    uintptr_t offset; /* without a buffer, an address if `is_client` */
    GLuint stride, divisor;
    bool is_client;
};

struct tsr_vertex_array {
    struct tsr_object object;
    uint64_t enabled;
    struct tsr_array arrays[TSR_ARRAY_COUNT];
    struct tsr_vertex_binding bindings[TSR_ARRAY_COUNT];
    struct tsr_buffer *elements;
};

/* NULL when out of memory. */
struct tsr_vertex_array *tsr_vertex_array_create(const struct tsr_context *ctx, GLuint name);

/* These report their errors and return NULL. The core profile has no vertex array 0 to use. */
struct tsr_vertex_array *tsr_bound_vertex_array(struct tsr_context *ctx);
struct tsr_vertex_array *tsr_named_vertex_array(struct tsr_context *ctx, GLuint name);
/* Neither has ES, for the commands that came with 3.1. */
struct tsr_vertex_array *tsr_own_vertex_array(struct tsr_context *ctx);

bool tsr_check_stride(struct tsr_context *ctx, GLsizei stride);
bool tsr_check_attribute_index(struct tsr_context *ctx, GLuint index);
void tsr_enable_array(struct tsr_vertex_array *vertex_array, unsigned array, bool enabled);

/* For glDeleteBuffers. */
void tsr_unbind_vertex_buffer(struct tsr_context *ctx, struct tsr_buffer *buffer);

/* GL_CLIENT_VERTEX_ARRAY_BIT. Saving gives NULL when out of memory. */
struct tsr_saved_arrays *tsr_save_arrays(struct tsr_context *ctx);
void tsr_restore_arrays(struct tsr_context *ctx, const struct tsr_saved_arrays *saved);
void tsr_free_saved_arrays(struct tsr_saved_arrays *saved);
