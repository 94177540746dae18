/* Fuzzes SPIR-V from the words to the pixels. An input is the modules of a program, end to end. */
#include <spirv/unified1/spirv.h>
#include <string.h>

#include "fuzz/context.h"
#include "fuzz/fuzzer.h"
#include "spirv/rig.h"

enum { MOST_WORDS = 1 << 14, HEADER_WORDS = 5 };

int LLVMFuzzerInitialize(int *count, char ***arguments)
{
    (void)count, (void)arguments;
    renew_context(CORE_CONTEXT);
    set_up_rig();
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static struct outcome outcome;
    GLuint program = glCreateProgram();
    GLint is_linked = GL_FALSE, log_length = 0;

    if (attach_modules(program, data, size)) {
        glLinkProgram(program);
        glGetProgramiv(program, GL_LINK_STATUS, &is_linked);
        glGetProgramiv(program, GL_INFO_LOG_LENGTH, &log_length);
        require(is_linked || log_length || glGetError() == GL_OUT_OF_MEMORY,
                "a refusal has a cause");
    }
    if (is_linked)
        run_on_rig(program, &outcome);
    glDeleteProgram(program);
    glGetError();
    return 0;
}

/* Lists where the instructions begin, and returns how many there are. */
static uint32_t find_instructions(const uint32_t *words, size_t count, uint32_t *starts)
{
    uint32_t found = 0;

    for (size_t at = 0, length; at < count; at += length) {
        length = words[at] == SpvMagicNumber ? HEADER_WORDS : words[at] >> SpvWordCountShift;
        if (!length || length > count - at)
            break;
        if (words[at] != SpvMagicNumber)
            starts[found++] = at;
    }
    return found;
}

/* Mutating bytes seldom gets past the reader, so most changes keep the instructions whole. */
static void change(struct rng *rng, uint32_t *words, const uint32_t *starts, uint32_t count)
{
    static const uint32_t edges[] = { 0,  1,  2,  3,    4,     5,         8,
                                      31, 32, 64, 1024, 65536, INT32_MAX, UINT32_MAX };
    uint32_t index = rng_below(rng, count),
             near = (index + count - rng_below(rng, 16) % count) % count;
    uint32_t *in = words + starts[index], length = in[0] >> SpvWordCountShift;
    const uint32_t *other = words + starts[rng_below(rng, 2) ? near : rng_below(rng, count)];
    uint32_t at = length > 1 ? 1 + rng_below(rng, length - 1) : 0,
             other_length = other[0] >> SpvWordCountShift;

    switch (at ? rng_below(rng, 7) : 0) {
    case 0:
        for (uint32_t i = 0; i < length; i++)
            in[i] = 1u << SpvWordCountShift | SpvOpNop;
        break;
    case 1:
        in[0] = length << SpvWordCountShift | (uint16_t)(in[0] + rng_below(rng, 17) - 8);
        break;
    case 2:
        in[at] = edges[rng_below(rng, COUNT_OF(edges))];
        break;
    case 3:
        in[at] += rng_below(rng, 9) - 4;
        break;
    case 4:
        in[at] = other[at < other_length ? at : 0];
        break;
    default: /* its result, or its type */
        in[at] = other[other_length > 2 ? 1 + (rng_below(rng, 4) != 0) : other_length - 1];
    }
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned seed)
{
    static uint32_t words[MOST_WORDS], starts[MOST_WORDS];
    struct rng rng = rng_seeded(seed);
    size_t count = size / sizeof *words < MOST_WORDS ? size / sizeof *words : MOST_WORDS;

    memcpy(words, data, count * sizeof *words);

    uint32_t instructions = find_instructions(words, count, starts);

    if (!instructions || rng_below(&rng, 16) == 0)
        return LLVMFuzzerMutate(data, size, most);
    change(&rng, words, starts, instructions);
    memcpy(data, words, count * sizeof *words);
    return size;
}
