/*
 * The blob is 32-bit numbers and texts; a text is its length, its bytes and a NUL. In order: the
 * API, whether captures are separate, whether the program is separable, whether its shaders are
 * SPIR-V, the shaders (stage, source or specialized module), and three lists of bindings (name,
 * location, index) for attributes, outputs and captures. A list begins with its length.
 */
#include "main/program/link_inputs.h"

#include <string.h>

#include "main/program/objects.h"
#include "util/memory.h"

/* Without bytes it only measures. */
static void put_bytes(struct tsr_blob *out, const void *bytes, size_t size)
{
    if (out->bytes)
        memcpy(out->bytes + out->size, bytes, size);
    out->size += size;
}

static void put_number(struct tsr_blob *out, uint32_t number)
{
    put_bytes(out, &number, sizeof number);
}

static void put_text(struct tsr_blob *out, const char *text, size_t length)
{
    put_number(out, length);
    put_bytes(out, text, length + 1);
}

static void put_bindings(struct tsr_blob *out, const struct tsr_binding_list *list)
{
    put_number(out, list->count);
    for (size_t i = 0; i < list->count; i++) {
        put_text(out, list->items[i].name, strlen(list->items[i].name));
        put_number(out, list->items[i].location);
        put_number(out, list->items[i].index);
    }
}

static void put_program(struct tsr_blob *out, const struct tsr_program *program,
                        enum tsr_glsl_api api)
{
    put_number(out, api);
    put_number(out, program->separate_captures);
    put_number(out, program->separable);
    put_number(out, program->shader_count && program->shaders[0]->is_specialized);
    put_number(out, program->shader_count);
    for (size_t i = 0; i < program->shader_count; i++) {
        const struct tsr_shader_object *shader = program->shaders[i];

        put_number(out, shader->stage);
        put_text(out, shader->unit_source.bytes, shader->unit_source.length);
    }
    put_bindings(out, &program->attributes);
    put_bindings(out, &program->outputs);
    put_bindings(out, &program->captures);
}

bool tsr_serialize_link_inputs(const struct tsr_program *program, enum tsr_glsl_api api,
                               struct tsr_blob *blob)
{
    struct tsr_blob measured = { 0 };

    put_program(&measured, program, api);
    /* The size of a binary must fit a GLsizei. */
    *blob = (struct tsr_blob){ measured.size < INT32_MAX / 2 ? tsr_alloc(measured.size) : NULL, 0 };
    if (blob->bytes)
        put_program(blob, program, api);
    return blob->bytes;
}

/* After a failure every number reads as 0, and every text as empty. */
struct reader {
    struct tsr_blob rest;
    struct tsr_arena *arena;
    enum tsr_compile_status status;
};

static const uint8_t *take_bytes(struct reader *in, size_t size)
{
    if (in->status == TSR_COMPILE_OK && size > in->rest.size)
        in->status = TSR_COMPILE_REFUSED;
    if (in->status != TSR_COMPILE_OK)
        return NULL;
    in->rest.bytes += size;
    in->rest.size -= size;
    return in->rest.bytes - size;
}

static uint32_t take_number(struct reader *in, size_t highest)
{
    uint32_t number = 0;
    const uint8_t *bytes = take_bytes(in, sizeof number);

    if (bytes)
        memcpy(&number, bytes, sizeof number);
    if (number <= highest)
        return number;
    in->status = TSR_COMPILE_REFUSED;
    return 0;
}

static const char *take_text(struct reader *in, size_t *length)
{
    *length = take_number(in, in->rest.size);

    const uint8_t *bytes = take_bytes(in, *length + 1);

    if (bytes && bytes[*length] != '\0')
        in->status = TSR_COMPILE_REFUSED;
    return in->status == TSR_COMPILE_OK ? (const char *)bytes : "";
}

/* Without memory the count becomes 0. */
static void *new_array(struct reader *in, size_t *count, size_t item_size)
{
    void *items = *count ? tsr_arena_alloc_zeroed(in->arena, *count, item_size) : NULL;

    if (*count && !items) {
        in->status = TSR_COMPILE_OUT_OF_MEMORY;
        *count = 0;
    }
    return items;
}

static size_t take_count(struct reader *in)
{
    return take_number(in, in->rest.size / (2 * sizeof(uint32_t)));
}

static void take_sources(struct reader *in, struct tsr_link_inputs *inputs)
{
    size_t count = take_count(in);

    inputs->sources = new_array(in, &count, sizeof *inputs->sources);
    inputs->units = new_array(in, &count, sizeof *inputs->units);
    for (size_t i = 0; i < count; i++) {
        inputs->sources[i].stage = take_number(in, TSR_STAGE_COUNT - 1);
        inputs->sources[i].bytes = take_text(in, &inputs->sources[i].size);
    }
    inputs->request.units = inputs->units;
    inputs->request.unit_count = count;
}

static struct tsr_glsl_binding *take_bindings(struct reader *in, size_t locations, size_t *count)
{
    *count = take_count(in);

    struct tsr_glsl_binding *bindings = new_array(in, count, sizeof *bindings);

    for (size_t i = 0, length; i < *count; i++) {
        bindings[i].name = take_text(in, &length);
        bindings[i].location = take_number(in, locations - 1);
        bindings[i].index = take_number(in, 1);
    }
    return bindings;
}

static void take_captures(struct reader *in, struct tsr_glsl_link_request *request)
{
    const struct tsr_glsl_binding *bindings = take_bindings(in, 1, &request->capture_count);
    const char **names = new_array(in, &request->capture_count, sizeof *names);

    for (size_t i = 0; i < request->capture_count; i++)
        names[i] = bindings[i].name;
    request->captures = names;
    if (request->separate_captures && request->capture_count > TSR_MAX_STREAM_BUFFERS)
        in->status = TSR_COMPILE_REFUSED;
}

enum tsr_compile_status tsr_deserialize_link_inputs(struct tsr_blob blob,
                                                    struct tsr_link_inputs *inputs)
{
    struct reader in = { blob, &inputs->arena, TSR_COMPILE_OK };
    struct tsr_glsl_link_request *request = &inputs->request;

    *inputs = (struct tsr_link_inputs){ 0 };
    request->api = take_number(&in, TSR_GLSL_API_ES);
    request->separate_captures = take_number(&in, true);
    request->is_separable = take_number(&in, true);
    inputs->is_spirv = take_number(&in, true);
    take_sources(&in, inputs);
    request->attributes = take_bindings(&in, TSR_MAX_GENERIC_ATTRIBUTES, &request->attribute_count);
    request->outputs = take_bindings(&in, TSR_MAX_DRAW_BUFFERS, &request->output_count);
    take_captures(&in, request);
    return in.status;
}

void tsr_link_inputs_free(struct tsr_link_inputs *inputs)
{
    for (size_t i = 0; i < inputs->request.unit_count; i++)
        tsr_glsl_unit_release(inputs->units[i]);
    tsr_arena_free(&inputs->arena);
}
