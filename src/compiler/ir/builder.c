#include "compiler/ir/builder.h"

#include <string.h>

#include "compiler/ir/evaluate.h"
#include "compiler/ir/operation.h"
#include "compiler/ir/rewrite.h"
#include "util/half.h"
#include "util/macros.h"
#include "util/memory.h"

static const char out_of_memory[] = "out of memory";

/* A branch, a block or a loop. No two have the same serial number. */
struct scope {
    uint32_t depth, serial;
};

/* An entry in the hash table that finds an earlier instruction with the same result. */
struct known_value {
    tsr_ir_value value;
    struct scope scope;
};

struct tsr_ir_builder {
    struct tsr_ir_shader *shader;
    size_t code_capacity, texture_capacity, variable_capacity, array_words;
    const char *failure;
    size_t request_count;

    uint32_t depth, scope_count;
    uint32_t open_serials[TSR_IR_MAX_NESTING + 1];

    struct known_value *known;
    size_t known_count, known_capacity; /* a power of two */
};

static tsr_ir_value fail(struct tsr_ir_builder *b, const char *why)
{
    if (!b->failure)
        b->failure = why;
    return TSR_IR_NONE;
}

static tsr_ir_value append(struct tsr_ir_builder *b, struct tsr_ir_instruction in)
{
    struct tsr_ir_shader *shader = b->shader;

    if (b->failure)
        return TSR_IR_NONE;
    if (shader->length >= TSR_IR_MAX_INSTRUCTIONS)
        return fail(b, "the limit on IR instructions is exceeded");
    if (!tsr_reserve(&shader->code, &b->code_capacity, shader->length + 1, sizeof in))
        return fail(b, out_of_memory);
    shader->code[shader->length] = in;
    return shader->length++;
}

struct tsr_ir_builder *tsr_ir_begin(enum tsr_stage stage)
{
    struct tsr_ir_builder *b = TSR_NEW(struct tsr_ir_builder);

    if (!b)
        return NULL;
    b->shader = TSR_NEW(struct tsr_ir_shader);
    if (b->shader) {
        b->shader->stage = stage;
        append(b, (struct tsr_ir_instruction){ .op = TSR_IR_CONSTANT });
    }
    if (!b->shader || b->failure) {
        tsr_ir_destroy(tsr_ir_finish(b));
        return NULL;
    }
    return b;
}

struct tsr_ir_layout *tsr_ir_layout(struct tsr_ir_builder *b)
{
    return &b->shader->layout;
}

const char *tsr_ir_failure(const struct tsr_ir_builder *b)
{
    return b->failure;
}

size_t tsr_ir_take_request_count(struct tsr_ir_builder *b)
{
    size_t count = b->request_count;

    b->request_count = 0;
    return count;
}

struct tsr_ir_shader *tsr_ir_finish(struct tsr_ir_builder *b)
{
    struct tsr_ir_shader *shader = b->shader;

    if (b->failure) {
        tsr_ir_destroy(shader);
        shader = NULL;
    }
    free(b->known);
    free(b);
    return shader;
}

void tsr_ir_destroy(struct tsr_ir_shader *shader)
{
    if (!shader)
        return;
    free(shader->code);
    free(shader->textures);
    free(shader->variable_lengths);
    free(shader);
}

/* Common subexpressions */

/* The entry of an equal instruction, or else the empty one where it belongs. */
static struct known_value *find_known(const struct tsr_ir_builder *b,
                                      const struct tsr_ir_instruction *in)
{
    uint32_t words[sizeof *in / sizeof(uint32_t)];
    uint64_t hash = 0;

    memcpy(words, in, sizeof words);
    for (size_t i = 0; i < TSR_COUNT(words); i++)
        hash = (hash ^ hash >> 32 ^ words[i]) * 0x9e3779b97f4a7c15u;
    for (size_t i = hash >> 32;; i++) {
        struct known_value *entry = &b->known[i & (b->known_capacity - 1)];

        if (!entry->value || memcmp(&b->shader->code[entry->value], in, sizeof *in) == 0)
            return entry;
    }
}

static bool grow_known(struct tsr_ir_builder *b)
{
    struct known_value *old = b->known;
    size_t old_capacity = b->known_capacity, capacity = TSR_MAX(256, 2 * old_capacity);
    struct known_value *fresh = tsr_alloc_zeroed(capacity, sizeof *fresh);

    if (!fresh)
        return false;
    b->known = fresh;
    b->known_capacity = capacity;
    for (size_t i = 0; i < old_capacity; i++) {
        if (old[i].value)
            *find_known(b, &b->shader->code[old[i].value]) = old[i];
    }
    free(old);
    return true;
}

static bool is_open(const struct tsr_ir_builder *b, struct scope scope)
{
    return scope.depth <= b->depth && b->open_serials[scope.depth] == scope.serial;
}

/* For an instruction whose result depends on nothing but its own fields. */
static tsr_ir_value append_once(struct tsr_ir_builder *b, struct tsr_ir_instruction in)
{
    if (b->failure || (2 * b->known_count >= b->known_capacity && !grow_known(b)))
        return fail(b, out_of_memory);

    struct known_value *entry = find_known(b, &in);
    uint32_t depth = tsr_ir_is_global(in.op) ? 0 : b->depth;

    b->request_count++;
    if (entry->value && is_open(b, entry->scope))
        return entry->value;
    b->known_count += !entry->value;
    *entry = (struct known_value){ append(b, in), { depth, b->open_serials[depth] } };
    return entry->value;
}

/* Values */

static struct tsr_ir_instruction instruction(enum tsr_ir_op op, tsr_ir_value x, uint32_t immediate)
{
    return (struct tsr_ir_instruction){ op, { x }, { immediate } };
}

tsr_ir_value tsr_ir_bits(struct tsr_ir_builder *b, uint32_t bits)
{
    return append_once(b, instruction(TSR_IR_CONSTANT, TSR_IR_NONE, bits));
}

tsr_ir_value tsr_ir_float(struct tsr_ir_builder *b, float value)
{
    return tsr_ir_bits(b, tsr_float_to_bits(value));
}

struct tsr_ir_instruction tsr_ir_definition(const struct tsr_ir_builder *b, tsr_ir_value value)
{
    return b->shader->code[value];
}

bool tsr_ir_is_constant(const struct tsr_ir_builder *b, tsr_ir_value value, uint32_t *bits)
{
    if (b->shader->code[value].op != TSR_IR_CONSTANT)
        return false;
    *bits = b->shader->code[value].immediates[0];
    return true;
}

static tsr_ir_value arithmetic(struct tsr_ir_builder *b, struct tsr_ir_instruction in)
{
    uint32_t bits[3];

    /* An argument that the operation does not take is the constant at index 0. */
    if (tsr_ir_is_constant(b, in.args[0], &bits[0]) &&
        tsr_ir_is_constant(b, in.args[1], &bits[1]) && tsr_ir_is_constant(b, in.args[2], &bits[2]))
        return tsr_ir_bits(b, tsr_ir_fold(in.op, bits));
    if (b->failure)
        return TSR_IR_NONE;
    tsr_ir_order_arguments(b, &in);

    tsr_ir_value simpler = tsr_ir_rewrite(b, &in);

    return simpler ? simpler : append_once(b, in);
}

tsr_ir_value tsr_ir_op1(struct tsr_ir_builder *b, enum tsr_ir_op op, tsr_ir_value x)
{
    uint32_t bits;

    if (tsr_ir_is_arithmetic(op))
        return arithmetic(b, instruction(op, x, 0));
    if (b->shader->stage != TSR_STAGE_FRAGMENT || tsr_ir_is_constant(b, x, &bits))
        return tsr_ir_bits(b, 0);
    return append_once(b, instruction(op, x, 0));
}

tsr_ir_value tsr_ir_op2(struct tsr_ir_builder *b, enum tsr_ir_op op, tsr_ir_value x, tsr_ir_value y)
{
    return arithmetic(b, (struct tsr_ir_instruction){ .op = op, .args = { x, y } });
}

tsr_ir_value tsr_ir_select(struct tsr_ir_builder *b, tsr_ir_value condition, tsr_ir_value if_true,
                           tsr_ir_value if_false)
{
    return arithmetic(b, (struct tsr_ir_instruction){ .op = TSR_IR_SELECT,
                                                      .args = { condition, if_true, if_false } });
}

tsr_ir_value tsr_ir_input(struct tsr_ir_builder *b, unsigned location, unsigned vertex)
{
    return append_once(
        b, (struct tsr_ir_instruction){ .op = TSR_IR_INPUT, .immediates = { location, vertex } });
}

tsr_ir_value tsr_ir_system(struct tsr_ir_builder *b, enum tsr_system_value which)
{
    return append_once(b, instruction(TSR_IR_SYSTEM, TSR_IR_NONE, which));
}

tsr_ir_value tsr_ir_uniform(struct tsr_ir_builder *b, enum tsr_constant_buffer buffer,
                            tsr_ir_value offset)
{
    return append_once(b, instruction(TSR_IR_UNIFORM, offset, buffer));
}

void tsr_ir_output(struct tsr_ir_builder *b, unsigned location, tsr_ir_value value)
{
    append(b, instruction(TSR_IR_OUTPUT, value, location));
}

void tsr_ir_texture(struct tsr_ir_builder *b, const struct tsr_ir_texture *request,
                    tsr_ir_value results[4])
{
    struct tsr_ir_shader *shader = b->shader;
    struct tsr_ir_texture stored = *request;

    if (shader->stage != TSR_STAGE_FRAGMENT && request->op <= TSR_TEXTURE_SAMPLE_BIAS) {
        stored.op = TSR_TEXTURE_SAMPLE_LOD;
        stored.lod = request->op == TSR_TEXTURE_SAMPLE ? tsr_ir_bits(b, 0) : request->lod;
    }

    tsr_ir_value texture = append(b, instruction(TSR_IR_TEXTURE, 0, shader->texture_count));

    if (texture && tsr_reserve(&shader->textures, &b->texture_capacity, shader->texture_count + 1,
                               sizeof stored))
        shader->textures[shader->texture_count++] = stored;
    else
        fail(b, out_of_memory);
    for (unsigned c = 0; c < 4; c++)
        results[c] = append(b, instruction(TSR_IR_TEXTURE_RESULT, texture, c));
}

/* Variables */

tsr_ir_variable tsr_ir_declare(struct tsr_ir_builder *b, uint32_t length)
{
    struct tsr_ir_shader *shader = b->shader;

    b->array_words += length > 1 ? length : 0;
    if (b->array_words > TSR_IR_MAX_VARIABLE_WORDS ||
        shader->variable_count >= TSR_IR_MAX_INSTRUCTIONS)
        return fail(b, "the limit on the components of variables is exceeded");
    if (!tsr_reserve(&shader->variable_lengths, &b->variable_capacity, shader->variable_count + 1,
                     sizeof length))
        return fail(b, out_of_memory);
    shader->variable_lengths[shader->variable_count] = length;
    return shader->variable_count++;
}

static bool may_be_inside(const struct tsr_ir_builder *b, tsr_ir_variable variable,
                          tsr_ir_value index)
{
    uint32_t bits = 0;

    tsr_ir_is_constant(b, index, &bits);
    return !b->failure && bits < b->shader->variable_lengths[variable];
}

tsr_ir_value tsr_ir_load(struct tsr_ir_builder *b, tsr_ir_variable variable, tsr_ir_value index)
{
    if (!may_be_inside(b, variable, index))
        return tsr_ir_bits(b, 0);
    return append(b, instruction(TSR_IR_LOAD, index, variable));
}

void tsr_ir_store(struct tsr_ir_builder *b, tsr_ir_variable variable, tsr_ir_value index,
                  tsr_ir_value value)
{
    if (may_be_inside(b, variable, index))
        append(b, (struct tsr_ir_instruction){ TSR_IR_STORE, { index, value }, { variable } });
}

/* Control flow */

static tsr_ir_label open_construct(struct tsr_ir_builder *b, enum tsr_ir_op op, tsr_ir_value x)
{
    if (b->depth == TSR_IR_MAX_NESTING)
        return fail(b, "the limit on nesting after inlining is exceeded");
    b->open_serials[++b->depth] = ++b->scope_count;
    return append(b, instruction(op, x, 0));
}

void tsr_ir_if(struct tsr_ir_builder *b, tsr_ir_value condition)
{
    open_construct(b, TSR_IR_IF, condition);
}

void tsr_ir_else(struct tsr_ir_builder *b)
{
    if (append(b, instruction(TSR_IR_ELSE, TSR_IR_NONE, 0)))
        b->open_serials[b->depth] = ++b->scope_count;
}

tsr_ir_label tsr_ir_block(struct tsr_ir_builder *b)
{
    return open_construct(b, TSR_IR_BLOCK, TSR_IR_NONE);
}

tsr_ir_label tsr_ir_loop(struct tsr_ir_builder *b)
{
    return open_construct(b, TSR_IR_LOOP, TSR_IR_NONE);
}

void tsr_ir_end(struct tsr_ir_builder *b)
{
    if (append(b, instruction(TSR_IR_END, TSR_IR_NONE, 0)))
        b->depth--;
}

static void append_unless_false(struct tsr_ir_builder *b, struct tsr_ir_instruction in)
{
    uint32_t bits;

    if (!tsr_ir_is_constant(b, in.args[0], &bits) || bits)
        append(b, in);
}

void tsr_ir_leave_if(struct tsr_ir_builder *b, tsr_ir_label label, tsr_ir_value condition)
{
    append_unless_false(b, instruction(TSR_IR_LEAVE, condition, label));
}

void tsr_ir_discard_if(struct tsr_ir_builder *b, tsr_ir_value condition)
{
    append_unless_false(b, instruction(TSR_IR_DISCARD, condition, 0));
}

void tsr_ir_emit_vertex(struct tsr_ir_builder *b)
{
    append(b, instruction(TSR_IR_EMIT_VERTEX, TSR_IR_NONE, 0));
}

void tsr_ir_end_primitive(struct tsr_ir_builder *b)
{
    append(b, instruction(TSR_IR_END_PRIMITIVE, TSR_IR_NONE, 0));
}
