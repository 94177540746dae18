/* Finds the blocks of a function, and notes what lowering must know before it meets an id. */
#include "compiler/spirv/read/module.h"

bool tsr_spirv_is_ignored(struct module *m, const struct instruction *in)
{
    if (in->op == SpvOpExtInst)
        return tsr_spirv_id(m, operand(m, in, 0))->kind == ID_DEBUG_SET;
    return in->op == SpvOpNop || in->op == SpvOpLine || in->op == SpvOpNoLine;
}

static bool is_terminator(SpvOp op)
{
    return (op >= SpvOpBranch && op <= SpvOpUnreachable) || op == SpvOpTerminateInvocation;
}

static bool is_access_chain(SpvOp op)
{
    return op == SpvOpAccessChain || op == SpvOpInBoundsAccessChain;
}

/* NULL if the word is no id that has been defined so far. */
static struct id *peek(const struct module *m, uint32_t word, enum id_kind kind)
{
    return word < m->bound && m->ids[word] && m->ids[word]->kind == kind ? m->ids[word] : NULL;
}

static struct variable *root_of(const struct module *m, uint32_t word)
{
    const struct id *entry = peek(m, word, ID_VARIABLE);

    if (!entry)
        entry = peek(m, word, ID_RESULT);
    return entry ? entry->variable : NULL;
}

/*
 * Any word that might be an id counts as a use. A literal that is mistaken for one costs only
 * some code, which the optimiser removes.
 */
static void note_escapes(struct module *m, const struct block *block, const struct instruction *in)
{
    for (uint32_t i = 0; i < in->count; i++) {
        struct id *used = peek(m, in->operands[i], ID_RESULT);

        if (in->op == SpvOpPhi)
            tsr_spirv_id(m, in->operands[i])->escapes = true;
        else if (used && used->block != block)
            used->escapes = true;
    }
}

/* glslang indexes a constant array by storing all of it into a variable first. */
static void note_store(struct module *m, const struct instruction *in)
{
    struct variable *variable = root_of(m, operand(m, in, 0));
    uint32_t value = operand(m, in, 1);

    if (!variable)
        return;
    if (variable->id == in->operands[0] && peek(m, value, ID_CONSTANT) &&
        (!variable->stored_constant || variable->stored_constant == value))
        variable->stored_constant = value;
    else
        variable->is_written = true;
}

static void note_access_chain(struct module *m, const struct instruction *in, struct id *result)
{
    result->variable = root_of(m, operand(m, in, 0));
    for (uint32_t i = 1; i < in->count && result->variable; i++)
        result->variable->is_indexed |= !peek(m, in->operands[i], ID_CONSTANT);
}

/* Other instructions pass a pointer on, to where it is not followed. */
static void note_lost_pointers(struct module *m, const struct instruction *in)
{
    for (uint32_t i = 0; i < in->count; i++) {
        struct variable *variable = root_of(m, in->operands[i]);

        if (variable) {
            variable->is_written = true;
            variable->is_indexed |= in->op == SpvOpFunctionCall && variable->type->holds_array;
        }
    }
}

static void note_instruction(struct module *m, struct block *block, const struct instruction *in)
{
    struct id *result = in->result ? tsr_spirv_define(m, in->result, ID_RESULT) : NULL;

    if (result)
        result->block = block;
    note_escapes(m, block, in);
    if (in->op == SpvOpStore)
        note_store(m, in);
    else if (result && is_access_chain(in->op))
        note_access_chain(m, in, result);
    else if (in->op != SpvOpLoad)
        note_lost_pointers(m, in);
    if (in->op == SpvOpSelectionMerge || in->op == SpvOpLoopMerge)
        block->merge = operand(m, in, 0);
    if (in->op == SpvOpLoopMerge)
        block->continue_target = operand(m, in, 1);
}

/* Returns the word after the block. */
static uint32_t read_block(struct module *m, struct function *function,
                           const struct instruction *label)
{
    struct block *block = allocate(m, 1, sizeof *block);
    struct instruction in = *label;

    *block = (struct block){ .id = label->result,
                             .first = label->next,
                             .function = function,
                             .index = function->blocks.count };
    tsr_spirv_define(m, label->result, ID_BLOCK)->block = block;
    LIST_APPEND(m->session, function->blocks, block);
    while (!is_terminator(in.op)) {
        in = tsr_spirv_decode(m, in.next);
        require(m, in.op != SpvOpLabel && in.op != SpvOpFunctionEnd, "a block has no terminator");
        if (in.op == SpvOpVariable)
            require(m, tsr_spirv_read_variable(m, &in)->storage == SpvStorageClassFunction,
                    "a function declares a global variable");
        else if (!tsr_spirv_is_ignored(m, &in))
            note_instruction(m, block, &in);
    }
    block->terminator = in.at;
    return in.next;
}

uint32_t tsr_spirv_read_function(struct module *m, const struct instruction *in)
{
    struct function *function = allocate(m, 1, sizeof *function);

    function->result = tsr_spirv_type(m, in->type);
    if (function->result->kind != TYPE_VOID)
        tsr_spirv_value_type(m, in->type);
    tsr_spirv_define(m, in->result, ID_FUNCTION)->function = function;
    for (uint32_t at = in->next;;) {
        struct instruction next = tsr_spirv_decode(m, at);

        at = next.next;
        if (next.op == SpvOpFunctionEnd) {
            require(m, function->blocks.count, "a function has no body");
            return at;
        }
        if (next.op == SpvOpFunctionParameter) {
            tsr_spirv_define(m, next.result, ID_RESULT);
            LIST_APPEND(m->session, function->parameters, next.result);
        } else if (next.op == SpvOpLabel) {
            at = read_block(m, function, &next);
        } else {
            require(m, tsr_spirv_is_ignored(m, &next), "an instruction lies outside any block");
        }
    }
}
