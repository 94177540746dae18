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
    uint32_t depth = tsr_ir_has(in.op, TSR_OP_IS_GLOBAL) ? 0 : b->depth;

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

bool tsr_ir_is_any_constant(const struct tsr_ir_builder *b, tsr_ir_value value, uint64_t *bits)
{
    const struct tsr_ir_instruction *in = &b->shader->code[value];
    uint32_t low = 0, high = 0;
    bool is_constant = in->op == TSR_IR_PACK ? tsr_ir_is_constant(b, in->args[0], &low) &&
                                                   tsr_ir_is_constant(b, in->args[1], &high)
                                             : tsr_ir_is_constant(b, value, &low);

    *bits = (uint64_t)high << 32 | low;
    return is_constant;
}

bool tsr_ir_is_64_bits(const struct tsr_ir_builder *b, tsr_ir_value value)
{
    return tsr_ir_bit_size(b->shader, value) == 64;
}

/* A constant of 64 bits is two of 32, packed. */
static tsr_ir_value constant(struct tsr_ir_builder *b, uint64_t bits, unsigned bit_size)
{
    tsr_ir_value low = tsr_ir_bits(b, (uint32_t)bits);

    return bit_size == 32 ? low : tsr_ir_op2(b, TSR_IR_PACK, low, tsr_ir_bits(b, bits >> 32));
}

tsr_ir_value tsr_ir_double(struct tsr_ir_builder *b, double value)
{
    uint64_t bits;

    memcpy(&bits, &value, sizeof bits);
    return constant(b, bits, 64);
}

static tsr_ir_value arithmetic(struct tsr_ir_builder *b, struct tsr_ir_instruction in)
{
    uint64_t bits[3];
    bool folds = in.op != TSR_IR_PACK;

    /* An argument that the operation does not take is the constant at index 0. */
    for (unsigned i = 0; folds && i < TSR_COUNT(in.args); i++)
        folds = tsr_ir_is_any_constant(b, in.args[i], &bits[i]);
    if (folds)
        return constant(b, tsr_ir_fold(in.op, bits), tsr_ir_operations[in.op].result_bits);
    if (b->failure)
        return TSR_IR_NONE;
    tsr_ir_order_arguments(b, &in);

    tsr_ir_value simpler = tsr_ir_rewrite(b, &in);

    return simpler ? simpler : append_once(b, in);
}

/* Once an offset is known, the instruction need not reach the other locations of its array. */
static void narrow_locations(struct tsr_ir_builder *b, struct tsr_ir_instruction *in)
{
    uint32_t offset;

    if (!tsr_ir_is_constant(b, in->args[1], &offset))
        return;
    in->immediates[0] += TSR_MIN(offset, in->immediates[1] - 1);
    in->immediates[1] = 1;
    in->args[1] = tsr_ir_bits(b, 0);
}

tsr_ir_value tsr_ir_copy(struct tsr_ir_builder *b, struct tsr_ir_instruction in)
{
    bool is_derivative = in.op == TSR_IR_DDX || in.op == TSR_IR_DDY;
    enum tsr_ir_immediate immediate = tsr_ir_operations[in.op].immediate;
    uint32_t bits;

    if (tsr_ir_is_arithmetic(in.op))
        return arithmetic(b, in);
    if (immediate == TSR_IMMEDIATE_INPUTS || immediate == TSR_IMMEDIATE_OUTPUTS)
        narrow_locations(b, &in);
    if (is_derivative &&
        (b->shader->stage != TSR_STAGE_FRAGMENT || tsr_ir_is_constant(b, in.args[0], &bits)))
        return tsr_ir_bits(b, 0);
    return tsr_ir_has(in.op, TSR_OP_SHARES) ? append_once(b, in) : append(b, in);
}

static tsr_ir_value as_double(struct tsr_ir_builder *b, tsr_ir_value x)
{
    return tsr_ir_is_64_bits(b, x) ? x : tsr_ir_op1(b, TSR_IR_F2D, x);
}

static tsr_ir_value select_double(struct tsr_ir_builder *b, tsr_ir_value condition,
                                  tsr_ir_value if_true, tsr_ir_value if_false)
{
    tsr_ir_value words[2];

    if_true = as_double(b, if_true);
    if_false = as_double(b, if_false);
    for (unsigned i = 0; i < 2; i++) {
        enum tsr_ir_op word = i ? TSR_IR_HIGH : TSR_IR_LOW;
        tsr_ir_value yes = tsr_ir_op1(b, word, if_true);

        words[i] = tsr_ir_select(b, condition, yes, tsr_ir_op1(b, word, if_false));
    }
    return tsr_ir_op2(b, TSR_IR_PACK, words[0], words[1]);
}

tsr_ir_value tsr_ir_op3(struct tsr_ir_builder *b, enum tsr_ir_op op, tsr_ir_value x, tsr_ir_value y,
                        tsr_ir_value z)
{
    const struct tsr_ir_operation *row = &tsr_ir_operations[op];
    struct tsr_ir_instruction in = { .op = op, .args = { x, y, z } };
    bool has_double = tsr_ir_is_64_bits(b, x) || tsr_ir_is_64_bits(b, y) || tsr_ir_is_64_bits(b, z);

    if (has_double && op == TSR_IR_SELECT)
        return select_double(b, x, y, z);
    if (has_double && row->for_doubles) {
        in.op = row->for_doubles;
        for (unsigned i = 0; i < row->arguments && i < 3; i++)
            in.args[i] = as_double(b, in.args[i]);
    }
    return tsr_ir_copy(b, in);
}

tsr_ir_value tsr_ir_op1(struct tsr_ir_builder *b, enum tsr_ir_op op, tsr_ir_value x)
{
    return tsr_ir_op3(b, op, x, TSR_IR_NONE, TSR_IR_NONE);
}

tsr_ir_value tsr_ir_op2(struct tsr_ir_builder *b, enum tsr_ir_op op, tsr_ir_value x, tsr_ir_value y)
{
    return tsr_ir_op3(b, op, x, y, TSR_IR_NONE);
}

tsr_ir_value tsr_ir_select(struct tsr_ir_builder *b, tsr_ir_value condition, tsr_ir_value if_true,
                           tsr_ir_value if_false)
{
    return tsr_ir_op3(b, TSR_IR_SELECT, condition, if_true, if_false);
}

/* Requests */

void tsr_ir_image(struct tsr_ir_builder *b, enum tsr_ir_op op, const struct tsr_ir_texture *request,
                  tsr_ir_value results[4])
{
    struct tsr_ir_shader *shader = b->shader;
    tsr_ir_value at = append(b, instruction(op, TSR_IR_NONE, shader->texture_count));

    if (at && tsr_reserve(&shader->textures, &b->texture_capacity, shader->texture_count + 1,
                          sizeof *request))
        shader->textures[shader->texture_count++] = *request;
    else
        fail(b, out_of_memory);
    for (unsigned c = 0; c < 4; c++)
        results[c] = append(b, instruction(TSR_IR_RESULT, at, c));
}

void tsr_ir_texture(struct tsr_ir_builder *b, const struct tsr_ir_texture *request,
                    tsr_ir_value results[4])
{
    struct tsr_ir_texture stored = *request;

    if (b->shader->stage != TSR_STAGE_FRAGMENT &&
        (request->op == TSR_TEXTURE_SAMPLE || request->op == TSR_TEXTURE_SAMPLE_BIAS)) {
        stored.op = TSR_TEXTURE_SAMPLE_LOD;
        stored.lod = request->op == TSR_TEXTURE_SAMPLE ? tsr_ir_bits(b, 0) : request->lod;
    }
    tsr_ir_image(b, TSR_IR_TEXTURE, &stored, results);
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
