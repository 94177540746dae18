/* Buffer objects: their names, their bindings and their parameters. */

#include "main/buffer/store.h"
#include "main/core/context.h"
#include "main/draw/arrays.h"
#include "main/program/program.h"
#include "util/memory.h"

static void destroy_buffer(struct tsr_object *object)
{
    tsr_resource_unref(((struct tsr_buffer *)object)->store);
    free(object);
}

static bool publish_buffer(struct tsr_context *ctx, GLuint name)
{
    static const struct tsr_object_class class = { GL_BUFFER, destroy_buffer };
    struct tsr_buffer *buffer = tsr_object_create(&class, sizeof *buffer, name);

    if (buffer)
        buffer->usage = GL_STATIC_DRAW;
    return tsr_publish(ctx, TSR_NAMES_BUFFER, buffer);
}

#define TARGET(name, where, member)                                                                \
    {                                                                                              \
        name, TSR_IN_##where, offsetof(struct tsr_buffer_state, member)                            \
    }

static const struct target {
    GLenum name;
    uint8_t contexts, offset;
} targets[] = {
    TARGET(GL_ARRAY_BUFFER, ALL, array),
    TARGET(GL_UNIFORM_BUFFER, ALL, uniform),
    TARGET(GL_PIXEL_PACK_BUFFER, ALL, pixel_pack),
    TARGET(GL_PIXEL_UNPACK_BUFFER, ALL, pixel_unpack),
    TARGET(GL_COPY_READ_BUFFER, ALL, copy_read),
    TARGET(GL_COPY_WRITE_BUFFER, ALL, copy_write),
    TARGET(GL_TRANSFORM_FEEDBACK_BUFFER, ALL, feedback),
    TARGET(GL_DRAW_INDIRECT_BUFFER, DESKTOP_ES31, draw_indirect),
    TARGET(GL_DISPATCH_INDIRECT_BUFFER, DESKTOP_ES31, dispatch_indirect),
    TARGET(GL_SHADER_STORAGE_BUFFER, DESKTOP_ES31, storage),
    TARGET(GL_ATOMIC_COUNTER_BUFFER, DESKTOP_ES31, atomic_counter),
    TARGET(GL_PARAMETER_BUFFER, DESKTOP, parameter),
    TARGET(GL_QUERY_BUFFER, DESKTOP, query),
    TARGET(GL_TEXTURE_BUFFER, DESKTOP_ES31, texture),
};

static struct tsr_buffer **binding_of(struct tsr_context *ctx, const struct target *target)
{
    return (struct tsr_buffer **)((char *)&ctx->buffers + target->offset);
}

static struct tsr_buffer **find_binding(struct tsr_context *ctx, GLenum name)
{
    if (name == GL_ELEMENT_ARRAY_BUFFER)
        return &ctx->arrays.bound->elements;
    for (size_t i = 0; i < TSR_COUNT(targets); i++) {
        if (targets[i].name == name && tsr_context_is(ctx, targets[i].contexts))
            return binding_of(ctx, &targets[i]);
    }
    tsr_reject_enum(ctx, "buffer target", name);
    return NULL;
}

struct tsr_buffer *tsr_bound_buffer_or(struct tsr_context *ctx, GLenum target, GLenum error)
{
    struct tsr_buffer **binding = find_binding(ctx, target);

    if (binding && !*binding)
        tsr_report_error(ctx, error, "no buffer is bound to %s", TSR_ENUM(target));
    return binding ? tsr_claim(ctx, *binding) : NULL;
}

struct tsr_buffer *tsr_bound_buffer(struct tsr_context *ctx, GLenum target)
{
    return tsr_bound_buffer_or(ctx, target, GL_INVALID_OPERATION);
}

static struct tsr_buffer *find_named(struct tsr_context *ctx, GLuint name)
{
    struct tsr_buffer *buffer = tsr_find(ctx, TSR_NAMES_BUFFER, name);

    if (!buffer)
        tsr_report_error(ctx, GL_INVALID_OPERATION, "%u does not name a buffer", name);
    return buffer;
}

struct tsr_buffer *tsr_named_buffer(struct tsr_context *ctx, GLuint name)
{
    return tsr_claim(ctx, find_named(ctx, name));
}

bool tsr_existing_buffer(struct tsr_context *ctx, GLuint name, struct tsr_buffer **buffer)
{
    *buffer = name ? find_named(ctx, name) : NULL;
    return *buffer || !name;
}

bool tsr_buffer_to_bind(struct tsr_context *ctx, GLuint name, struct tsr_buffer **buffer)
{
    *buffer = tsr_find(ctx, TSR_NAMES_BUFFER, name);
    if (*buffer || !name)
        return true;
    if (ctx->api == TSR_API_CORE && !tsr_name_is_used(ctx, TSR_NAMES_BUFFER, name))
        return tsr_reject(ctx, GL_INVALID_OPERATION, "%u is not from glGenBuffers", name);
    return publish_buffer(ctx, name) && tsr_existing_buffer(ctx, name, buffer);
}

struct tsr_buffer *tsr_unless_deleted(struct tsr_context *ctx, struct tsr_buffer *buffer)
{
    return buffer && tsr_find(ctx, TSR_NAMES_BUFFER, buffer->object.name) == buffer ? buffer : NULL;
}

void tsr_GenBuffers(struct tsr_context *ctx, GLsizei n, GLuint *buffers)
{
    tsr_generate_names(ctx, TSR_NAMES_BUFFER, n, buffers);
}

void tsr_CreateBuffers(struct tsr_context *ctx, GLsizei n, GLuint *buffers)
{
    tsr_create_objects(ctx, TSR_NAMES_BUFFER, n, buffers, publish_buffer);
}

GLboolean tsr_IsBuffer(struct tsr_context *ctx, GLuint buffer)
{
    return tsr_find(ctx, TSR_NAMES_BUFFER, buffer) != NULL;
}

void tsr_BindBuffer(struct tsr_context *ctx, GLenum target, GLuint buffer)
{
    struct tsr_buffer **binding = find_binding(ctx, target), *object;

    if (binding && tsr_buffer_to_bind(ctx, buffer, &object))
        tsr_assign(binding, object);
}

static void unbind_buffer(struct tsr_context *ctx, void *buffer)
{
    for (size_t i = 0; i < TSR_COUNT(targets); i++) {
        if (*binding_of(ctx, &targets[i]) == buffer)
            tsr_assign(binding_of(ctx, &targets[i]), NULL);
    }
    tsr_unbind_vertex_buffer(ctx, buffer);
    tsr_unbind_indexed_buffer(ctx, buffer);
    tsr_end_mapping(buffer);
}

void tsr_DeleteBuffers(struct tsr_context *ctx, GLsizei n, const GLuint *buffers)
{
    tsr_delete_names(ctx, TSR_NAMES_BUFFER, n, buffers, unbind_buffer);
}

static bool get_parameter(struct tsr_context *ctx, const struct tsr_buffer *buffer, GLenum name,
                          GLint64 *value)
{
    if (!buffer)
        return false;

    const struct {
        GLenum name;
        uint8_t contexts;
        GLint64 value;
    } parameters[] = {
        { GL_BUFFER_SIZE, TSR_IN_ALL, buffer->size },
        { GL_BUFFER_USAGE, TSR_IN_ALL, buffer->usage },
        { GL_BUFFER_ACCESS, TSR_IN_ALL, tsr_old_access(ctx, buffer) },
        { GL_BUFFER_ACCESS_FLAGS, TSR_IN_ALL, buffer->mapping.access },
        { GL_BUFFER_MAPPED, TSR_IN_ALL, buffer->mapping.access != 0 },
        { GL_BUFFER_MAP_OFFSET, TSR_IN_ALL, buffer->mapping.offset },
        { GL_BUFFER_MAP_LENGTH, TSR_IN_ALL, buffer->mapping.length },
        { GL_BUFFER_IMMUTABLE_STORAGE, TSR_IN_DESKTOP, buffer->immutable },
        { GL_BUFFER_STORAGE_FLAGS, TSR_IN_DESKTOP, buffer->storage_flags },
    };

    for (size_t i = 0; i < TSR_COUNT(parameters); i++) {
        if (parameters[i].name == name && tsr_context_is(ctx, parameters[i].contexts)) {
            *value = parameters[i].value;
            return true;
        }
    }
    return tsr_reject_enum(ctx, "pname", name);
}

static void get_int_parameter(struct tsr_context *ctx, const struct tsr_buffer *buffer, GLenum name,
                              GLint *value)
{
    GLint64 wide;

    if (get_parameter(ctx, buffer, name, &wide))
        *value = TSR_MIN(wide, INT32_MAX);
}

void tsr_GetBufferParameteriv(struct tsr_context *ctx, GLenum target, GLenum pname, GLint *params)
{
    get_int_parameter(ctx, tsr_bound_buffer(ctx, target), pname, params);
}

void tsr_GetBufferParameteri64v(struct tsr_context *ctx, GLenum target, GLenum pname,
                                GLint64 *params)
{
    get_parameter(ctx, tsr_bound_buffer(ctx, target), pname, params);
}

void tsr_GetNamedBufferParameteriv(struct tsr_context *ctx, GLuint buffer, GLenum pname,
                                   GLint *params)
{
    get_int_parameter(ctx, tsr_named_buffer(ctx, buffer), pname, params);
}

void tsr_GetNamedBufferParameteri64v(struct tsr_context *ctx, GLuint buffer, GLenum pname,
                                     GLint64 *params)
{
    get_parameter(ctx, tsr_named_buffer(ctx, buffer), pname, params);
}

static const struct tsr_state_row rows[] = {
    { TSR_STORED(GL_ARRAY_BUFFER_BINDING, OBJECT, 1, ALL, buffers.array) },
    { TSR_STORED(GL_PIXEL_PACK_BUFFER_BINDING, OBJECT, 1, ALL, buffers.pixel_pack) },
    { TSR_STORED(GL_PIXEL_UNPACK_BUFFER_BINDING, OBJECT, 1, ALL, buffers.pixel_unpack) },
    { TSR_STORED(GL_COPY_READ_BUFFER_BINDING, OBJECT, 1, ALL, buffers.copy_read) },
    { TSR_STORED(GL_COPY_WRITE_BUFFER_BINDING, OBJECT, 1, ALL, buffers.copy_write) },
    { TSR_STORED(GL_DRAW_INDIRECT_BUFFER_BINDING, OBJECT, 1, DESKTOP_ES31, buffers.draw_indirect) },
    { TSR_STORED(GL_DISPATCH_INDIRECT_BUFFER_BINDING, OBJECT, 1, DESKTOP_ES31,
                 buffers.dispatch_indirect) },
    { TSR_STORED(GL_SHADER_STORAGE_BUFFER_BINDING, OBJECT, 1, DESKTOP_ES31, buffers.storage) },
    { TSR_STORED(GL_ATOMIC_COUNTER_BUFFER_BINDING, OBJECT, 1, DESKTOP_ES31,
                 buffers.atomic_counter) },
    { TSR_STORED(GL_PARAMETER_BUFFER_BINDING, OBJECT, 1, DESKTOP, buffers.parameter) },
    { TSR_STORED(GL_QUERY_BUFFER_BINDING, OBJECT, 1, DESKTOP, buffers.query) },
    { TSR_STORED(GL_TEXTURE_BUFFER_BINDING, OBJECT, 1, DESKTOP_ES31, buffers.texture) },
    { TSR_STORED(GL_UNIFORM_BUFFER_BINDING, OBJECT, 1, ALL, buffers.uniform) },
    { TSR_STORED(GL_TRANSFORM_FEEDBACK_BUFFER_BINDING, OBJECT, 1, ALL, buffers.feedback) },
    { TSR_CONSTANT(GL_MIN_MAP_BUFFER_ALIGNMENT, INT, DESKTOP, TSR_CACHE_LINE) },
};

static void release_buffers(struct tsr_context *ctx)
{
    for (size_t i = 0; i < TSR_COUNT(targets); i++)
        tsr_unref(*binding_of(ctx, &targets[i]));
}

const struct tsr_subject tsr_buffer_subject = { NULL, release_buffers, rows, TSR_COUNT(rows) };
