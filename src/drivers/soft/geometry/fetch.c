#include "drivers/soft/geometry/fetch.h"

#include "drivers/soft/batch/lanes.h"

static const struct vertex_type {
    uint8_t bits; /* of one component */
    bool is_signed;
} types[] = {
    [TSR_VERTEX_FLOAT] = { 32, false },      [TSR_VERTEX_HALF] = { 16, false },
    [TSR_VERTEX_DOUBLE] = { 64, false },     [TSR_VERTEX_FIXED] = { 32, true },
    [TSR_VERTEX_I8] = { 8, true },           [TSR_VERTEX_U8] = { 8, false },
    [TSR_VERTEX_I16] = { 16, true },         [TSR_VERTEX_U16] = { 16, false },
    [TSR_VERTEX_I32] = { 32, true },         [TSR_VERTEX_U32] = { 32, false },
    [TSR_VERTEX_I2_10_10_10] = { 10, true }, [TSR_VERTEX_U2_10_10_10] = { 10, false },
    [TSR_VERTEX_F10_11_11] = { 11, false },
};

static size_t element_size(const struct tsr_vertex_stream *stream)
{
    unsigned bits = types[stream->type].bits;

    return bits % 8 ? 4 : bits / 8 * stream->components;
}

TSR_ALWAYS_INLINE void copy_sized(const struct tsr_vertex_stream *stream, const uint32_t *elements,
                                  unsigned count, union tsr_register *const words[4], size_t size)
{
    const uint8_t *bytes = stream->bytes;
    size_t stride = stream->stride;
    uint32_t *lanes[4] = { words[0]->u, words[1]->u, words[2]->u, words[3]->u };

    for (size_t i = 0; i < count; i++) {
        const uint8_t *element = bytes + elements[i] * stride;

        TSR_UNROLL
        for (size_t at = 0; at < size; at += 4) {
            uint32_t word = 0;

            memcpy(&word, element + at, TSR_MIN(size - at, 4));
            lanes[at / 4][i] = word;
        }
    }
}

/* Puts the first four bytes of each element in the first register, and so on. */
static void copy_words(const struct tsr_vertex_stream *stream, const uint32_t *elements,
                       unsigned count, union tsr_register *const words[4])
{
    size_t size = element_size(stream);

    if (size == 12)
        copy_sized(stream, elements, count, words, 12);
    else if (size == 8)
        copy_sized(stream, elements, count, words, 8);
    else if (size == 16)
        copy_sized(stream, elements, count, words, 16);
    else if (size == 4)
        copy_sized(stream, elements, count, words, 4);
    else
        copy_sized(stream, elements, count, words, TSR_MIN(size, 6));
}

static void copy_doubles(const struct tsr_vertex_stream *stream, const uint32_t *elements,
                         unsigned count, union tsr_register *const components[4])
{
    for (size_t i = 0; i < count; i++) {
        double values[4];

        memcpy(values, stream->bytes + (size_t)elements[i] * stream->stride, element_size(stream));
        for (unsigned c = 0; c < stream->components; c++)
            components[c]->f[i] = (float)values[c];
    }
}

/* The component lies in the highest bits of `aligned`. */
TSR_ALWAYS_INLINE vf32 convert(const struct tsr_vertex_stream *stream, vu32 aligned, unsigned bits)
{
    bool is_signed = types[stream->type].is_signed;
    vu32 code = is_signed ? (vu32)((vi32)aligned >> (32 - bits)) : aligned >> (32 - bits);
    vf32 value = is_signed || bits < 32 ? vf32_from_i32((vi32)code) : vf32_from_u32(code);
    uint32_t highest = UINT32_MAX >> (32 - bits);

    if (stream->type == TSR_VERTEX_HALF)
        return vf32_from_half(code);
    if (stream->type == TSR_VERTEX_F10_11_11)
        return vf32_from_half(code << (15 - bits));
    if (stream->type == TSR_VERTEX_FIXED)
        return value * 0x1p-16f;
    if (stream->conversion == TSR_VERTEX_KEEP_INTEGER)
        return (vf32)code;
    if (stream->conversion == TSR_VERTEX_TO_FLOAT)
        return value;
    if (!is_signed)
        return value / (float)highest;
    if (stream->conversion == TSR_VERTEX_NORMALIZE_SPREAD)
        return (value * 2.0f + 1.0f) / (float)highest;
    return vf32_max(value / (float)(highest >> 1), vf32_splat(-1));
}

/* Backwards, since no component lies in a later register than its own. */
static void unpack_words(const struct tsr_vertex_stream *stream, unsigned count,
                         union tsr_register *const registers[4])
{
    unsigned step = types[stream->type].bits;

    for (unsigned c = stream->components; c-- > 0;) {
        unsigned first_bit = c * step % 32, bits = TSR_MIN(step, 32 - first_bit);
        const uint32_t *words = registers[c * step / 32]->u;

        for (size_t i = 0; i < count; i += TSR_LANES)
            vf32_store(registers[c]->f + i,
                       convert(stream, vu32_load(words + i) << (32 - first_bit - bits), bits));
    }
}

/* All the elements lie within the array. */
static void read_elements(const struct tsr_vertex_stream *stream, const uint32_t *elements,
                          unsigned count, union tsr_register *const components[4])
{
    union tsr_register unwanted[4], *registers[4];

    for (unsigned c = 0; c < 4; c++) {
        union tsr_register *wanted = components[stream->bgra && c % 2 == 0 ? 2 - c : c];

        registers[c] = wanted ? wanted : &unwanted[c];
    }
    if (stream->type == TSR_VERTEX_DOUBLE) {
        copy_doubles(stream, elements, count, registers);
        return;
    }
    copy_words(stream, elements, count, registers);
    if (stream->type != TSR_VERTEX_FLOAT)
        unpack_words(stream, count, registers);
}

static bool fits(const struct tsr_vertex_stream *stream, uint32_t element)
{
    return (uint64_t)element * stream->stride + element_size(stream) <= stream->size;
}

static uint32_t highest_of(const uint32_t *elements, unsigned count)
{
    vu32 highest = { 0 };
    uint32_t result = 0;

    for (unsigned i = 0; i < count; i += TSR_LANES)
        highest = vu32_max(highest, vu32_load(elements + i) & (vu32)vmask_first((int)(count - i)));
    for (int i = 0; i < TSR_LANES; i++)
        result = TSR_MAX(result, highest[i]);
    return result;
}

static void read_with_care(const struct tsr_vertex_stream *stream, const uint32_t *elements,
                           unsigned count, union tsr_register *const components[4])
{
    uint32_t safe[TSR_BATCH_LANES] = { 0 };

    for (unsigned i = 0; i < count; i++)
        safe[i] = fits(stream, elements[i]) ? elements[i] : 0;
    if (fits(stream, 0))
        read_elements(stream, safe, count, components);
    for (unsigned i = 0; i < count; i++) {
        for (unsigned c = 0; c < 4; c++) {
            if (components[c] && !fits(stream, elements[i]))
                components[c]->u[i] = tsr_default_component(stream, c);
        }
    }
}

void TSR_FOR_ISA(tsr_fetch_attribute)(const struct tsr_vertex_stream *stream,
                                      const uint32_t *elements, unsigned count,
                                      union tsr_register *const components[4])
{
    unsigned distinct = stream->stride ? count : 1;

    if (stream->size == SIZE_MAX || fits(stream, highest_of(elements, distinct)))
        read_elements(stream, elements, distinct, components);
    else
        read_with_care(stream, elements, distinct, components);
    for (unsigned c = 0; c < 4; c++) {
        if (components[c] && c >= stream->components)
            tsr_register_fill(components[c], tsr_default_component(stream, c), count);
        else if (components[c] && distinct < count)
            tsr_register_fill(components[c], components[c]->u[0], count);
    }
}
