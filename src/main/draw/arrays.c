#include "main/draw/arrays.h"

#include "main/core/context.h"
#include "main/draw/format.h"
#include "util/memory.h"

static void drop_buffers(struct tsr_vertex_array *vertex_array)
{
    for (unsigned i = 0; i < TSR_ARRAY_COUNT; i++)
        tsr_unref(vertex_array->bindings[i].buffer);
    tsr_unref(vertex_array->elements);
}

static void destroy_vertex_array(struct tsr_object *object)
{
    drop_buffers((struct tsr_vertex_array *)object);
    free(object);
}

static struct tsr_array_format initial_format(unsigned array)
{
    static const uint8_t small_sizes[TSR_ARRAY_COUNT] = {
        [TSR_ATTRIBUTE_NORMAL] = 3,    [TSR_ATTRIBUTE_SECONDARY_COLOR] = 3,
        [TSR_ATTRIBUTE_FOG_COORD] = 1, [TSR_ATTRIBUTE_COLOR_INDEX] = 1,
        [TSR_ATTRIBUTE_EDGE_FLAG] = 1,
    };

    return (struct tsr_array_format){ .size = small_sizes[array] ? small_sizes[array] : 4,
                                      .type = array == TSR_ATTRIBUTE_EDGE_FLAG ? GL_UNSIGNED_BYTE
                                                                               : GL_FLOAT };
}

struct tsr_vertex_array *tsr_vertex_array_create(const struct tsr_context *ctx, GLuint name)
{
    static const struct tsr_object_class class = { GL_VERTEX_ARRAY, destroy_vertex_array };
    struct tsr_vertex_array *vertex_array = tsr_object_create(&class, sizeof *vertex_array, name);

    for (unsigned i = 0; vertex_array && i < TSR_ARRAY_COUNT; i++) {
        tsr_set_array_format(ctx, vertex_array, i, initial_format(i));
        vertex_array->arrays[i].binding = i;
        vertex_array->bindings[i].stride = TSR_INITIAL_BINDING_STRIDE;
    }
    return vertex_array;
}

static bool publish_vertex_array(struct tsr_context *ctx, GLuint name)
{
    return tsr_publish(ctx, TSR_NAMES_VERTEX_ARRAY, tsr_vertex_array_create(ctx, name));
}

static struct tsr_vertex_array *bound_vertex_array(struct tsr_context *ctx, bool allows_initial)
{
    if (!allows_initial && ctx->arrays.bound == ctx->arrays.initial) {
        tsr_report_error(ctx, GL_INVALID_OPERATION, "no vertex array object is bound");
        return NULL;
    }
    return ctx->arrays.bound;
}

struct tsr_vertex_array *tsr_bound_vertex_array(struct tsr_context *ctx)
{
    return bound_vertex_array(ctx, ctx->api != TSR_API_CORE);
}

struct tsr_vertex_array *tsr_own_vertex_array(struct tsr_context *ctx)
{
    return bound_vertex_array(ctx, ctx->api == TSR_API_COMPATIBILITY);
}

/* Earlier versions have no limit. */
bool tsr_check_stride(struct tsr_context *ctx, GLsizei stride)
{
    if (stride > TSR_MAX_VERTEX_STRIDE &&
        (ctx->offer->version >= 44 || tsr_context_is(ctx, TSR_IN_ES31)))
        return tsr_reject(ctx, GL_INVALID_VALUE, "the stride, %d, is over %d", stride,
                          TSR_MAX_VERTEX_STRIDE);
    return tsr_check_not_negative(ctx, "the stride", stride);
}

struct tsr_vertex_array *tsr_named_vertex_array(struct tsr_context *ctx, GLuint name)
{
    struct tsr_vertex_array *vertex_array = tsr_find(ctx, TSR_NAMES_VERTEX_ARRAY, name);

    if (name == 0 && ctx->api != TSR_API_CORE)
        return ctx->arrays.initial;
    if (!vertex_array)
        tsr_report_error(ctx, GL_INVALID_OPERATION, "%u does not name a vertex array", name);
    return vertex_array;
}

bool tsr_check_attribute_index(struct tsr_context *ctx, GLuint index)
{
    return index < TSR_MAX_GENERIC_ATTRIBUTES ||
           tsr_reject(ctx, GL_INVALID_VALUE, "there is no vertex attribute %u", index);
}

void tsr_enable_array(struct tsr_vertex_array *vertex_array, unsigned array, bool enabled)
{
    vertex_array->enabled = (vertex_array->enabled & ~(1ull << array)) | (uint64_t)enabled << array;
}

void tsr_GenVertexArrays(struct tsr_context *ctx, GLsizei n, GLuint *arrays)
{
    tsr_generate_names(ctx, TSR_NAMES_VERTEX_ARRAY, n, arrays);
}

void tsr_CreateVertexArrays(struct tsr_context *ctx, GLsizei n, GLuint *arrays)
{
    tsr_create_objects(ctx, TSR_NAMES_VERTEX_ARRAY, n, arrays, publish_vertex_array);
}

GLboolean tsr_IsVertexArray(struct tsr_context *ctx, GLuint array)
{
    return tsr_find(ctx, TSR_NAMES_VERTEX_ARRAY, array) != NULL;
}

/* The binding holds no reference: a vertex array is not shared, so it goes with its name. */
void tsr_BindVertexArray(struct tsr_context *ctx, GLuint array)
{
    if (array == 0)
        ctx->arrays.bound = ctx->arrays.initial;
    else if (!tsr_name_is_used(ctx, TSR_NAMES_VERTEX_ARRAY, array))
        tsr_report_error(ctx, GL_INVALID_OPERATION, "%u is not from glGenVertexArrays", array);
    else if (tsr_IsVertexArray(ctx, array) || publish_vertex_array(ctx, array))
        ctx->arrays.bound = tsr_find(ctx, TSR_NAMES_VERTEX_ARRAY, array);
}

static void unbind_vertex_array(struct tsr_context *ctx, void *vertex_array)
{
    if (ctx->arrays.bound == vertex_array)
        ctx->arrays.bound = ctx->arrays.initial;
}

void tsr_DeleteVertexArrays(struct tsr_context *ctx, GLsizei n, const GLuint *arrays)
{
    tsr_delete_names(ctx, TSR_NAMES_VERTEX_ARRAY, n, arrays, unbind_vertex_array);
}

void tsr_unbind_vertex_buffer(struct tsr_context *ctx, struct tsr_buffer *buffer)
{
    struct tsr_vertex_array *vertex_array = ctx->arrays.bound;

    for (unsigned i = 0; i < TSR_ARRAY_COUNT; i++) {
        if (vertex_array->bindings[i].buffer == buffer)
            tsr_assign(&vertex_array->bindings[i].buffer, NULL);
    }
    if (vertex_array->elements == buffer)
        tsr_assign(&vertex_array->elements, NULL);
}

struct tsr_saved_arrays {
    struct tsr_array_state state;
    struct tsr_vertex_array contents;
    struct tsr_buffer *array_buffer;
};

static void hold_buffers(const struct tsr_vertex_array *vertex_array)
{
    for (unsigned i = 0; i < TSR_ARRAY_COUNT; i++)
        tsr_ref(vertex_array->bindings[i].buffer);
    tsr_ref(vertex_array->elements);
}

struct tsr_saved_arrays *tsr_save_arrays(struct tsr_context *ctx)
{
    struct tsr_saved_arrays *saved = TSR_NEW(struct tsr_saved_arrays);

    if (saved) {
        saved->state = ctx->arrays;
        saved->contents = *ctx->arrays.bound;
        saved->array_buffer = tsr_ref(ctx->buffers.array);
        hold_buffers(&saved->contents);
    }
    return saved;
}

void tsr_restore_arrays(struct tsr_context *ctx, const struct tsr_saved_arrays *saved)
{
    GLuint name = saved->contents.object.name;
    struct tsr_vertex_array *target =
        name ? tsr_find(ctx, TSR_NAMES_VERTEX_ARRAY, name) : ctx->arrays.initial;
    struct tsr_vertex_array *bound = ctx->arrays.bound;

    ctx->arrays = saved->state;
    ctx->arrays.bound = target ? target : bound;
    tsr_assign(&ctx->buffers.array, tsr_unless_deleted(ctx, saved->array_buffer));
    if (target) {
        struct tsr_object header = target->object;

        hold_buffers(&saved->contents);
        drop_buffers(target);
        *target = saved->contents;
        target->object = header;
        tsr_assign(&target->elements, tsr_unless_deleted(ctx, target->elements));
    }
}

void tsr_free_saved_arrays(struct tsr_saved_arrays *saved)
{
    if (saved) {
        drop_buffers(&saved->contents);
        tsr_unref(saved->array_buffer);
    }
    free(saved);
}
