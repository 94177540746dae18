#include "main/legacy/vertex/array_element.h"

#include <string.h>

#include "main/draw/draw.h"
#include "util/checked.h"
#include "util/half.h"

static const struct {
    uint8_t bytes;
    bool is_signed, is_packed;
} types[] = {
    [TSR_VERTEX_FLOAT] = { 4, true, false },      [TSR_VERTEX_HALF] = { 2, true, false },
    [TSR_VERTEX_DOUBLE] = { 8, true, false },     [TSR_VERTEX_FIXED] = { 4, true, false },
    [TSR_VERTEX_I8] = { 1, true, false },         [TSR_VERTEX_U8] = { 1, false, false },
    [TSR_VERTEX_I16] = { 2, true, false },        [TSR_VERTEX_U16] = { 2, false, false },
    [TSR_VERTEX_I32] = { 4, true, false },        [TSR_VERTEX_U32] = { 4, false, false },
    [TSR_VERTEX_I2_10_10_10] = { 4, true, true }, [TSR_VERTEX_U2_10_10_10] = { 4, false, true },
    [TSR_VERTEX_F10_11_11] = { 4, false, true },
};

static int64_t extend(const struct tsr_vertex_stream *stream, uint32_t field, int bits)
{
    bool is_negative = types[stream->type].is_signed && field >> (bits - 1);

    return is_negative ? field - ((int64_t)1 << bits) : field;
}

static float normalize(const struct tsr_vertex_stream *stream, int64_t value, int bits)
{
    if (!types[stream->type].is_signed)
        return tsr_from_unsigned((uint32_t)value, bits);
    return tsr_from_signed((int32_t)value, bits, stream->conversion == TSR_VERTEX_NORMALIZE_SPREAD);
}

static uint32_t convert_integer(const struct tsr_vertex_stream *stream, uint32_t field, int bits)
{
    int64_t value = extend(stream, field, bits);

    if (stream->conversion == TSR_VERTEX_KEEP_INTEGER)
        return (uint32_t)value;
    if (stream->type == TSR_VERTEX_FIXED)
        return tsr_float_to_bits(tsr_fixed_to_float((GLfixed)value));
    if (stream->conversion == TSR_VERTEX_TO_FLOAT)
        return tsr_float_to_bits((float)value);
    return tsr_float_to_bits(normalize(stream, value, bits));
}

/* The bits of one component of a packed word. */
static uint32_t read_field(const struct tsr_vertex_stream *stream, const uint8_t *bytes,
                           unsigned component)
{
    int bits = component < 3 ? 10 : 2;
    uint32_t word;

    memcpy(&word, bytes, sizeof word);
    if (stream->type == TSR_VERTEX_F10_11_11)
        return tsr_float_to_bits(tsr_unpack_small_float(word, component));
    return convert_integer(stream, word >> 10 * component & ((1u << bits) - 1), bits);
}

/* The same for the other types. */
static uint32_t read_component(const struct tsr_vertex_stream *stream, const uint8_t *bytes)
{
    union {
        uint32_t word;
        double number;
    } item = { .number = 0 };

    memcpy(&item, bytes, types[stream->type].bytes);
    switch (stream->type) {
    case TSR_VERTEX_FLOAT:
        return item.word;
    case TSR_VERTEX_HALF:
        return tsr_float_to_bits(tsr_half_to_float((uint16_t)item.word));
    case TSR_VERTEX_DOUBLE:
        return tsr_float_to_bits((float)item.number);
    default:
        return convert_integer(stream, item.word, 8 * types[stream->type].bytes);
    }
}

static union tsr_color read_value(const struct tsr_vertex_stream *stream, uint32_t index)
{
    size_t bytes = types[stream->type].bytes;
    size_t offset = stream->divisor ? 0 : tsr_size_mul(index, stream->stride);
    bool is_packed = types[stream->type].is_packed;
    union tsr_color value = { .u[3] = tsr_default_component(stream, 3) };

    if (!tsr_range_fits(offset, is_packed ? bytes : bytes * stream->components, stream->size))
        return value;
    for (unsigned i = 0; i < stream->components; i++)
        value.u[i] = is_packed ? read_field(stream, stream->bytes + offset, i)
                               : read_component(stream, stream->bytes + offset + i * bytes);
    if (stream->bgra)
        return (union tsr_color){ .u = { value.u[2], value.u[1], value.u[0], value.u[3] } };
    return value;
}

bool tsr_open_arrays(struct tsr_context *ctx, struct tsr_array_reader *reader)
{
    return tsr_array_streams(ctx, reader->streams, &reader->enabled);
}

void tsr_read_element(struct tsr_context *ctx, const struct tsr_array_reader *reader,
                      uint32_t index, tsr_assigner *assign)
{
    for (uint64_t left = reader->enabled; left;) {
        unsigned slot = 63 - (unsigned)__builtin_clzll(left);
        const struct tsr_vertex_stream *stream = &reader->streams[slot];

        if (stream->conversion == TSR_VERTEX_KEEP_XY) {
            struct tsr_vertex_stream half = tsr_upper_half(stream);

            assign(ctx, tsr_to_slot(TSR_ATTRIBUTE_UPPER_HALF0 + slot, read_value(&half, index)));
        }
        assign(ctx, tsr_to_slot(slot, read_value(stream, index)));
        left &= ~tsr_attribute_bit(slot);
    }
}

bool tsr_is_restart_element(const struct tsr_context *ctx, GLint index)
{
    return ctx->arrays.restarts && (GLuint)index == ctx->arrays.restart_index;
}

static void assign_now(struct tsr_context *ctx, struct tsr_assignment assignment)
{
    tsr_set_attribute(ctx, assignment);
}

void tsr_ArrayElement(struct tsr_context *ctx, GLint i)
{
    struct tsr_array_reader reader;

    if (tsr_is_restart_element(ctx, i)) {
        if (ctx->mode & TSR_MODE_BEGIN_END)
            tsr_PrimitiveRestartNV(ctx);
    } else if (i < 0) {
        tsr_report_error(ctx, GL_INVALID_VALUE, "the index %d is negative", i);
    } else if (tsr_open_arrays(ctx, &reader)) {
        tsr_read_element(ctx, &reader, (uint32_t)i, assign_now);
    }
}
