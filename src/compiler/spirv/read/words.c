/* The words of a module: its header, instructions, strings and ids. */
#define SPV_ENABLE_UTILITY_CODE
#include "compiler/spirv/read/module.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "compiler/spirv/spirv.h"

/* The header defines it as inline, and leaves its one external definition to us. */
extern void SpvHasResultAndType(SpvOp opcode, bool *hasResult, bool *hasResultType);

enum { HEADER_VERSION = 1, HEADER_BOUND = 3, OLDEST_VERSION = 0x10000, NEWEST_VERSION = 0x10600 };

bool tsr_spirv_has_header(const void *bytes, size_t size)
{
    return size >= HEADER_WORDS * sizeof(uint32_t) && size % sizeof(uint32_t) == 0 &&
           memcmp(bytes, &SpvMagicNumber, sizeof SpvMagicNumber) == 0;
}

void tsr_spirv_fail(const struct module *m, const char *format, ...)
{
    const char *stage = tsr_stages[m->stage].name;
    char message[256];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    if (m->at)
        tsr_session_fail(m->session, "in the %s module, at byte %#x: %s", stage, 4 * m->at,
                         message);
    tsr_session_fail(m->session, "in the %s module: %s", stage, message);
}

void tsr_spirv_open(struct module *m, const void *bytes, size_t size)
{
    if (size > LIMIT_SOURCE_BYTES)
        tsr_session_fail_limit(m->session, "a module's size in bytes", LIMIT_SOURCE_BYTES);
    require(m, tsr_spirv_has_header(bytes, size), "the header is not that of SPIR-V");
    m->words = memcpy(tsr_session_scratch(m->session, size, 1), bytes, size);
    m->length = size / sizeof(uint32_t);
    m->bound = m->words[HEADER_BOUND];

    uint32_t version = m->words[HEADER_VERSION];

    if (version < OLDEST_VERSION || version > NEWEST_VERSION)
        tsr_spirv_fail(m, "version %u.%u is not supported", version >> 16, version >> 8 & 255);
    if (m->bound > LIMIT_IDS)
        tsr_session_fail_limit(m->session, "a module's ids", LIMIT_IDS);
    m->ids = tsr_session_scratch(m->session, m->bound, sizeof(struct id *));
}

struct instruction tsr_spirv_decode(struct module *m, uint32_t at)
{
    require(m, at < m->length, "it ends within a function");
    m->at = at;

    const uint32_t *words = m->words + at;
    uint32_t length = words[0] >> SpvWordCountShift;
    SpvOp op = words[0] & SpvOpCodeMask;
    bool has_result, has_type;

    SpvHasResultAndType(op, &has_result, &has_type);

    uint32_t fixed = 1 + has_type + has_result;

    require(m, length >= fixed, "the instruction is too short");
    require(m, length <= m->length - at, "the instruction runs past the end");
    require(m, !has_result || words[fixed - 1], "0 is no id");
    return (struct instruction){
        .op = op,
        .at = at,
        .next = at + length,
        .type = has_type ? words[1] : 0,
        .result = has_result ? words[fixed - 1] : 0,
        .operands = words + fixed,
        .count = length - fixed,
    };
}

const char *tsr_spirv_string(const struct module *m, const struct instruction *in, uint32_t index,
                             uint32_t *after)
{
    operand(m, in, index);

    const char *text = (const char *)(in->operands + index);
    size_t room = (in->count - index) * sizeof(uint32_t), length = strnlen(text, room);

    require(m, length < room, "a string has no end");
    if (after)
        *after = index + length / sizeof(uint32_t) + 1;
    return text;
}

struct id *tsr_spirv_id(struct module *m, uint32_t id)
{
    if (!id || id >= m->bound)
        tsr_spirv_fail(m, "%u is outside the bound of ids", id);
    if (!m->ids[id])
        m->ids[id] = allocate(m, 1, sizeof(struct id));
    return m->ids[id];
}

struct id *tsr_spirv_define(struct module *m, uint32_t id, enum id_kind kind)
{
    struct id *entry = tsr_spirv_id(m, id);

    if (entry->kind != ID_UNDEFINED)
        tsr_spirv_fail(m, "%%%u is defined twice", id);
    entry->kind = kind;
    return entry;
}

struct id *tsr_spirv_find(struct module *m, uint32_t id, enum id_kind kind)
{
    static const char *const names[ID_RESULT + 1] = {
        [ID_GLSL_SET] = "set of instructions that OpenGL has",
        [ID_TYPE] = "type",
        [ID_CONSTANT] = "constant",
        [ID_VARIABLE] = "variable",
        [ID_FUNCTION] = "function",
        [ID_BLOCK] = "block",
    };
    struct id *entry = tsr_spirv_id(m, id);

    if (entry->kind != kind)
        tsr_spirv_fail(m, "%%%u is no %s", id, names[kind]);
    return entry;
}
