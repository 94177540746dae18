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
};

static uint32_t convert_integer(const struct tsr_vertex_stream *stream, uint32_t word)
{
    int bits = 8 * types[stream->type].bytes;
    bool is_signed = types[stream->type].is_signed;
    int64_t value = is_signed && word >> (bits - 1) ? word - ((int64_t)1 << bits) : word;

    if (stream->conversion == TSR_VERTEX_KEEP_INTEGER)
        return (uint32_t)value;
    if (stream->type == TSR_VERTEX_FIXED)
        return tsr_float_to_bits((float)value * 0x1p-16f);
    if (stream->conversion == TSR_VERTEX_TO_FLOAT)
        return tsr_float_to_bits((float)value);
    return tsr_float_to_bits(is_signed ? tsr_from_signed((int32_t)value, bits)
                                       : tsr_from_unsigned(word, bits));
}

/* The bits of one component. */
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
        return convert_integer(stream, item.word);
    }
}

static union tsr_color read_value(const struct tsr_vertex_stream *stream, uint32_t index)
{
    size_t bytes = types[stream->type].bytes;
    size_t offset = stream->divisor ? 0 : tsr_size_mul(index, stream->stride);
    bool is_packed = types[stream->type].is_packed;
    union tsr_color value = { .f = { 0, 0, 0, 1 } };
    uint32_t word;

    if (stream->conversion == TSR_VERTEX_KEEP_INTEGER)
        value.u[3] = 1;
    if (!tsr_range_fits(offset, is_packed ? bytes : bytes * stream->components, stream->size))
        return value;
    if (is_packed) {
        memcpy(&word, stream->bytes + offset, sizeof word);
        value = tsr_unpack_attribute(word, types[stream->type].is_signed,
                                     stream->conversion != TSR_VERTEX_TO_FLOAT, stream->components);
    } else {
        for (unsigned i = 0; i < stream->components; i++)
            value.u[i] = read_component(stream, stream->bytes + offset + i * bytes);
    }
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

        assign(ctx, tsr_to_slot(slot, read_value(&reader->streams[slot], index)));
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
