#include "fuzz/calls/arguments.h"

#include <float.h>
#include <limits.h>
#include <math.h>
#include <string.h>

#include "fuzz/calls/record.h"
#include "fuzz/calls/steps.h"
#include "fuzz/fuzzer.h"

/* Low choices repeat an earlier call's value, which makes calls agree. High ones are wild. */
enum { FIRST_FRESH = 64, FIRST_WILD = 240 };

static int64_t wild_integer(struct history *history, uint8_t choice)
{
    static const int64_t values[] = {
        -1,          -4,          16385,         65536,       1 << 28, 1 << 30,
        INT_MAX,     INT_MAX - 3, INT_MIN,       INT_MIN + 1, -65536,  (1 << 30) + 4,
        0x100000004, INT64_MAX,   INT64_MAX - 3, INT64_MIN,
    };

    history->is_wild = true;
    return PICK(values, choice);
}

static GLenum pick_enum(const GLenum *choices, unsigned choice)
{
    return choices[1 + choice % choices[0]];
}

static int64_t image_size(const struct history *history)
{
    const int64_t *latest = history->latest;

    return compressed_size(latest[FORMAT_KEY], latest[WIDTH_KEY], latest[HEIGHT_KEY],
                           latest[DEPTH_KEY]);
}

/* `more` is a second source of choice, for the lists that are longer than a byte reaches. */
static int64_t make_integer(struct history *history, const struct parameter *parameter,
                            uint8_t choice, uint8_t more)
{
    static const int places[] = { 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 2, 3, 4, 4, 8, 15, 16, 60 };
    static const int sides[] = { 1, 1, 4, 4, 4, 8, 8, 2, 3, 5, 6, 12, 16, 0, 33, 70 };
    static const int sizes[] = { 0, 1, 2, 3, 4, 4, 16, 64, 100, 256, 4096, 8188, 8192 };
    static const int counts[] = { 1, 1, 1, 2, 3, 4, 6, 0, -1, 8, 16, 33, 140 };
    bool is_wild = choice >= FIRST_WILD;
    unsigned wide = choice + 256u * more;

    switch (parameter->meaning) {
    case ENUM:
        return pick_enum(is_wild ? any_enum : parameter->choices, wide);
    case BITS:
        return is_wild
                   ? wide
                   : pick_enum(parameter->choices, choice) | pick_enum(parameter->choices, more);
    case NAME:
        return choice % (OBJECTS + 2);
    case COUNT:
        return PICK(counts, choice);
    default:
        break;
    }
    if (is_wild)
        return wild_integer(history, choice);
    if (parameter->meaning == SETTING && choice % 4)
        return pick_enum(parameter->choices, wide / 4);
    if (parameter->meaning == IMAGE_SIZE)
        return image_size(history);
    return parameter->meaning == SIDE    ? PICK(sides, choice)
           : parameter->meaning == BYTES ? PICK(sizes, choice)
                                         : PICK(places, choice);
}

static double make_real(uint8_t choice)
{
    static const double wild[] = { NAN,   INFINITY, -INFINITY, FLT_MAX, -FLT_MAX, 1e-40, 3e9, -3e9,
                                   1e300, 65536,    -1e7,      1e19,    1e-9,     300,   -0., 2e9 };
    static const double tame[] = { 0, 1, 0.5, -1, 0.25, 1, -0.3, 2, 0.1, 7, 0, 40 };

    return choice >= FIRST_WILD ? PICK(wild, choice) : PICK(tame, choice);
}

/* An offset if `binding` names a buffer, else `memory`. */
static void *offset_or(struct history *history, GLenum binding, const void *memory, uint8_t choice)
{
    static const int offsets[] = { 0, 0, 0, 0, 0, 4, 16, 1, 8128, 8188, 8192 };
    intptr_t offset = choice >= FIRST_WILD ? wild_integer(history, choice) : PICK(offsets, choice);
    GLint buffer = 0;

    glGetIntegerv(binding, &buffer);
    return buffer ? (void *)offset : (void *)memory;
}

static void bind_small_numbers(uint8_t choice)
{
    GLuint words[2048], buffer;
    struct rng rng = rng_seeded(choice);

    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        words[i] = rng_below(&rng, 8);
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_PARAMETER_BUFFER, buffer);
    glBindBuffer(GL_DISPATCH_INDIRECT_BUFFER, buffer);
    glBindBuffer(GL_DRAW_INDIRECT_BUFFER, buffer);
    glBufferData(GL_DRAW_INDIRECT_BUFFER, sizeof words, words, GL_STATIC_DRAW);
}

static void *make_pointer(struct history *history, enum meaning meaning, uint8_t choice)
{
    /* Each has room for any COUNT. */
    static const char texts[][160] = {
        "u",
        "u[1]",
        "v",
        "p",
        "s",
        "B",
        "b[9",
        "c",
        "gl_Position",
        "",
        "void main() { gl_Position = gl_Vertex; }",
        "void main() { gl_FragColor = gl_Color; }",
    };
    bool is_bounded = !history->is_wild && !history->has_wild_modes;

    switch (meaning) {
    case TEXT:
        return (void *)PICK(texts, choice);
    case HANDLE:
        return choice < FIRST_WILD ? history->sync : (void *)noise();
    case CLIENT_DATA:
        return choice < FIRST_WILD ? (void *)(noise() + 8 * choice) : NULL;
    case UNPACKED:
        return offset_or(history, GL_PIXEL_UNPACK_BUFFER_BINDING,
                         is_bounded && choice % 8 != 7 ? noise() + choice : NULL, choice);
    case PACKED:
        return offset_or(history, GL_PIXEL_PACK_BUFFER_BINDING, is_bounded ? sink() : NULL, choice);
    case VERTICES:
        return offset_or(history, GL_ARRAY_BUFFER_BINDING, NULL, choice);
    case INDICES:
        return offset_or(history, GL_ELEMENT_ARRAY_BUFFER_BINDING, noise() + choice, choice);
    case INDIRECT:
        bind_small_numbers(choice);
        return offset_or(history, GL_DRAW_INDIRECT_BUFFER_BINDING, NULL, choice);
    case RESULT:
        return offset_or(history, GL_QUERY_BUFFER_BINDING, sink(), choice);
    case OUTPUT:
        return sink();
    default:
        return NULL;
    }
}

static union argument make_item(struct history *history, const struct parameter *parameter,
                                uint8_t choice, uint8_t more)
{
    if (parameter->meaning >= TEXT)
        return (union argument){ .pointer = make_pointer(history, parameter->meaning, choice) };
    if (parameter->meaning == REAL || (parameter->is_real && choice >= FIRST_WILD)) {
        history->is_wild |= choice >= FIRST_WILD;
        return (union argument){ .real = make_real(choice) };
    }

    int64_t integer = make_integer(history, parameter, choice, more);

    return parameter->is_real ? (union argument){ .real = (double)integer }
                              : (union argument){ .integer = integer };
}

/* The allocation is exact, so that the sanitizer sees the driver pass its end. */
static void *make_array(struct history *history, const struct parameter *parameter, uint8_t choice,
                        uint8_t more)
{
    int64_t count = parameter->count_key ? history->latest[parameter->count_key] : 1;
    size_t items = count > 0 ? count * parameter->items : 0, bytes = parameter->item_bytes;
    uint8_t *array = calloc(items ? items * bytes : 1, 1);
    struct rng rng = rng_seeded(choice + 256u * more);

    require(array, "there is memory");
    for (size_t i = 0; i < items && parameter->meaning != OUTPUT; i++) {
        union argument item = make_item(history, parameter, i ? rng_next(&rng) : choice, more);

        if (parameter->is_real && bytes == sizeof(float))
            memcpy(array + i * bytes, &(float){ (float)item.real }, bytes);
        else
            memcpy(array + i * bytes, &item, bytes);
    }
    return array;
}

union argument make_argument(struct history *history, const struct parameter *parameter,
                             uint8_t choice, uint8_t more)
{
    int64_t *latest = &history->latest[parameter->key];
    bool may_repeat = parameter->meaning == ENUM || parameter->meaning == NAME;

    if (parameter->items)
        return (union argument){ .pointer = make_array(history, parameter, choice, more) };
    if (may_repeat && choice < FIRST_FRESH && *latest)
        return (union argument){ .integer = *latest };

    union argument argument = make_item(history, parameter, choice, more);

    *latest = argument.integer;
    return argument;
}
