/* Vertex fetch, assembly and interpolation. */
#include <math.h>

#include "rig.h"
#include "util/half.h"

static float plain_integer(const struct tsr_vertex_stream *stream, const uint8_t *element, int c)
{
    static const int widths[] = { 8, 16, 32, 10 };
    int kind = (int)stream->type - TSR_VERTEX_I8, step = widths[kind / 2];
    int bits = step == 10 && c == 3 ? 2 : step;
    bool is_signed = kind % 2 == 0;
    double value = 0, highest = ldexp(1, bits) - 1;

    for (int i = 0, at = c * step; i < bits; i++, at++)
        value += ldexp(element[at / 8] >> at % 8 & 1, i) * (is_signed && i == bits - 1 ? -1 : 1);
    if (stream->conversion == TSR_VERTEX_TO_FLOAT)
        return (float)value;
    if (!is_signed)
        return (float)(value / highest);
    if (stream->conversion == TSR_VERTEX_NORMALIZE_SPREAD)
        return (float)((2 * value + 1) / highest);
    return (float)fmax(2 * value / (highest - 1), -1);
}

static float plain_component(const struct tsr_vertex_stream *stream, uint32_t index, size_t c)
{
    size_t offset = (size_t)index * stream->stride;
    union {
        float single[4];
        uint16_t half[4];
        double wide[4];
        int32_t fixed[4];
    } element;

    if (c >= stream->components || offset + sizeof element > stream->size)
        return c == 3;
    memcpy(&element, stream->bytes + offset, sizeof element);

    float of_types[] = { element.single[c], tsr_half_to_float(element.half[c]),
                         (float)element.wide[c], (float)element.fixed[c] / 65536 };

    return stream->type < TSR_VERTEX_I8 ? of_types[stream->type]
                                        : plain_integer(stream, (const uint8_t *)&element, (int)c);
}

static void attributes_convert_and_stay_within_their_array(void **state)
{
    enum { STRIDE = 33, ELEMENTS = 20 };
    static union tsr_register lanes[4];
    uint8_t bytes[STRIDE * ELEMENTS];
    uint32_t elements[TSR_BATCH_LANES];
    struct rng rng = rng_seeded(6);

    (void)state;
    for (unsigned round = 0; round < 600; round++) {
        enum tsr_vertex_type type = round % (TSR_VERTEX_U2_10_10_10 + 1);
        struct tsr_vertex_stream stream = {
            .bytes = bytes,
            .size = sizeof bytes,
            .stride = rng_below(&rng, 8) ? STRIDE : 0,
            .type = type,
            .conversion = rng_below(&rng, TSR_VERTEX_KEEP_INTEGER),
            .components = type >= TSR_VERTEX_I2_10_10_10 ? 4 : 1 + rng_below(&rng, 4),
        };
        unsigned count = 1 + rng_below(&rng, TSR_BATCH_LANES);

        rng_fill(&rng, bytes, sizeof bytes);
        for (unsigned i = 0; i < TSR_BATCH_LANES; i++)
            elements[i] = rng_below(&rng, 100) ? rng_below(&rng, ELEMENTS) : rng_next(&rng);
        TSR_PICK_ISA(tsr_geometry_kernels, rig_isa())
            ->fetch(&stream, elements, count,
                    (union tsr_register *const[]){ lanes, lanes + 1, lanes + 2, lanes + 3 });
        for (unsigned i = 0; i < 4 * count; i++) {
            float want = plain_component(&stream, elements[i / 4], i % 4),
                  got = lanes[i % 4].f[i / 4];

            assert_true(got == want || fabsf(got - want) <= fabsf(want) * 3e-7f ||
                        (isnan(got) && isnan(want)));
        }
    }
}

/* Streams out the number of each vertex, and returns how many there were. */
static size_t stream_numbers(struct tsr_draw draw, float *numbers, size_t capacity)
{
    static const struct tsr_stream_layout layout = { .strides = { sizeof(float) }, .count = 1 };
    static struct rig_vertex vertices[3000];
    struct tsr_stream_output output = {
        &layout, { (uint8_t *)numbers }, { capacity * sizeof(float) }, { 0 }
    };
    struct rig rig;

    for (size_t i = 0; i < TSR_COUNT(vertices); i++)
        vertices[i].position[0] = (float)i;
    rig_open(&rig, rig_isa(), TSR_FORMAT_R8_UNORM, 1, 1, 1);
    rig.state.rasterization.discards = true;
    rig.state.stream_output = &output;
    rig_draw_with(&rig, vertices, &draw);
    rig_close(&rig);
    return output.vertices[0];
}

static void topologies_restart_and_repeat_for_each_instance(void **state)
{
    static const uint8_t indices[] = { 9, 0, 1, 9, 9, 0, 1, 2, 3, 4, 5, 6, 7, 9 };
    static const char *const wanted[TSR_TOPOLOGY_COUNT] = {
        "0101234567",
        "0101234567",
        "01100112233445566770",
        "0101122334455667",
        "012345",
        "012213234435456657",
        "012023034045056067",
        "013123457567",
        "203013425235647457",
        "120230340450560670",
        "1256",
        "1223344556",
        "024",
        "024426",
    };
    float numbers[64];

    (void)state;
    for (int topology = 0; topology < TSR_PATCHES; topology++) {
        struct tsr_draw draw = { .topology = topology,
                                 .count = sizeof indices,
                                 .indices = indices,
                                 .index_size = 1,
                                 .base_vertex = 100,
                                 .restarts = true,
                                 .restart_index = 9,
                                 .instance_count = 2 };
        size_t length = strlen(wanted[topology]);

        assert_int_equal(stream_numbers(draw, numbers, TSR_COUNT(numbers)), 2 * length);
        for (size_t i = 0; i < 2 * length; i++)
            assert_int_equal((int)numbers[i], 100 + wanted[topology][i % length] - '0');
    }
}

static void a_loop_closes_across_chunks_and_a_full_buffer_stops_the_stream(void **state)
{
    enum { COUNT = 2900 };
    static float numbers[2 * COUNT];
    struct tsr_draw draw = {
        .topology = TSR_LINE_LOOP, .first = 5, .count = COUNT, .instance_count = 1
    };

    (void)state;
    assert_int_equal(stream_numbers(draw, numbers, 7), 6);
    assert_int_equal(stream_numbers(draw, numbers, TSR_COUNT(numbers)), TSR_COUNT(numbers));
    for (size_t i = 0; i < TSR_COUNT(numbers); i++)
        assert_int_equal((int)numbers[i], 5 + (i + 1) / 2 % COUNT);
}

/* Each colour is its clip position, so at every pixel x / w and y / w say where that pixel is. */
static void interpolation_is_perspective_correct_through_clipping(void **state)
{
    enum { SIZE = 70 };
    struct rig_vertex corners[3] = { { .position = { -9, -8, 2, 5 } },
                                     { .position = { 9, -2, 1, 3 } },
                                     { .position = { 0, 3, -2, -1 } } };
    unsigned drawn = 0;
    struct rig rig;

    (void)state;
    rig_open(&rig, rig_isa(), TSR_FORMAT_RGBA32_FLOAT, SIZE, SIZE, 1);
    rig_use_perspective(&rig);
    for (int i = 0; i < 3; i++)
        memcpy(corners[i].color, corners[i].position, sizeof corners[i].color);
    rig_draw(&rig, TSR_TRIANGLES, corners, 3);
    for (int i = 0; i < SIZE * SIZE; i++) {
        int x = i % SIZE, y = i / SIZE;
        const float *clip = rig_texel(&rig, rig.state.targets.color, x, y, 0);

        if (clip[3] == 0)
            continue;
        assert_float_equal((clip[0] / clip[3] + 1) * SIZE / 2, (float)x + 0.5f, 0.01);
        assert_float_equal((clip[1] / clip[3] + 1) * SIZE / 2, (float)y + 0.5f, 0.01);
        assert_true(clip[2] >= -clip[3] - 0.001f);
        drawn++;
    }
    assert_in_range(drawn, SIZE * SIZE / 4, SIZE * SIZE);
    rig_close(&rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(attributes_convert_and_stay_within_their_array),
        cmocka_unit_test(topologies_restart_and_repeat_for_each_instance),
        cmocka_unit_test(a_loop_closes_across_chunks_and_a_full_buffer_stops_the_stream),
        cmocka_unit_test(interpolation_is_perspective_correct_through_clipping),
    };

    return rig_run_for_isas(tests, TSR_COUNT(tests));
}
