#include "compiler/ir/verify.h"

#include <stdlib.h>

#include "compiler/ir/builder.h"
#include "compiler/ir/operation.h"
#include "compiler/ir/structure.h"

static const char *check_nesting(const struct tsr_ir_shader *shader, tsr_ir_value *at)
{
    bool takes_else[TSR_IR_MAX_NESTING + 1] = { false };
    unsigned depth = 0;

    for (*at = 1; *at < shader->length; ++*at) {
        enum tsr_ir_op op = shader->code[*at].op;

        if (op >= TSR_IR_COUNT)
            return "unknown operation";
        if (tsr_ir_has(op, TSR_OP_OPENS)) {
            if (depth == TSR_IR_MAX_NESTING)
                return "nested too deeply";
            takes_else[++depth] = op == TSR_IR_IF;
        } else if (op == TSR_IR_ELSE) {
            if (!takes_else[depth])
                return "ELSE without IF";
            takes_else[depth] = false;
        } else if (op == TSR_IR_END && depth-- == 0) {
            return "END without a construct";
        }
    }
    return depth ? "a construct is left open" : NULL;
}

static bool is_visible(const struct tsr_ir_shader *shader, const struct tsr_ir_nesting *nesting,
                       tsr_ir_value value, tsr_ir_value at)
{
    const struct tsr_ir_nesting *home = &nesting[nesting[value].parent];

    return tsr_ir_has(shader->code[value].op, TSR_OP_IS_GLOBAL) ||
           at < (value < home->middle ? home->middle : home->end);
}

static const char *check_operands(const struct tsr_ir_shader *shader,
                                  const struct tsr_ir_nesting *nesting, tsr_ir_value at)
{
    tsr_ir_value operands[TSR_IR_MAX_OPERANDS];
    unsigned count = tsr_ir_operands(shader, at, operands);
    enum tsr_ir_op op = shader->code[at].op;

    for (unsigned i = 0; i < count; i++) {
        if (operands[i] == TSR_IR_NONE || operands[i] >= at)
            return "an argument is missing or not yet defined";

        if (op == TSR_IR_RESULT && !tsr_ir_has_request(shader->code[operands[i]].op))
            return "a RESULT has no request";
        if (op != TSR_IR_RESULT &&
            tsr_ir_bit_size(shader, operands[i]) != tsr_ir_operations[op].argument_bits)
            return "an argument is no value of the right bit size";
        if (!is_visible(shader, nesting, operands[i], at))
            return "a value is used outside its construct";
    }
    return NULL;
}

static bool request_is_valid(const struct tsr_ir_shader *shader, uint32_t index, unsigned bindings)
{
    if (index >= shader->texture_count)
        return false;

    const struct tsr_ir_texture *request = &shader->textures[index];

    for (unsigned i = 0; i < 3 && request->op != TSR_TEXTURE_GATHER; i++) {
        if (request->offset[i] >= shader->length ||
            shader->code[request->offset[i]].op != TSR_IR_CONSTANT)
            return false;
    }
    return request->sampler < bindings && request->channel < 4 &&
           request->atomic < TSR_ATOMIC_COUNT;
}

static bool immediates_are_valid(const struct tsr_ir_shader *shader,
                                 const struct tsr_ir_nesting *nesting, tsr_ir_value at)
{
    uint32_t first = shader->code[at].immediates[0], second = shader->code[at].immediates[1];

    switch (tsr_ir_operations[shader->code[at].op].immediate) {
    case TSR_IMMEDIATE_INPUT:
    case TSR_IMMEDIATE_OUTPUT:
        return first < TSR_MAX_LOCATIONS;
    case TSR_IMMEDIATE_INPUTS:
    case TSR_IMMEDIATE_OUTPUTS:
        return second > 0 && (uint64_t)first + second <= TSR_MAX_LOCATIONS;
    case TSR_IMMEDIATE_SYSTEM:
        return first < TSR_SYSTEM_COUNT;
    case TSR_IMMEDIATE_BUFFER:
        return first < TSR_CONSTANTS_COUNT;
    case TSR_IMMEDIATE_MEMORY:
        return second < TSR_ATOMIC_COUNT &&
               (first < TSR_MEMORY_BUFFER_COUNT ||
                (first == TSR_MEMORY_SHARED && shader->stage == TSR_STAGE_COMPUTE));
    case TSR_IMMEDIATE_VARIABLE:
        return first < shader->variable_count;
    case TSR_IMMEDIATE_TEXTURE:
        return request_is_valid(shader, first, TSR_MAX_STAGE_SAMPLERS);
    case TSR_IMMEDIATE_IMAGE:
        return request_is_valid(shader, first, TSR_MAX_STAGE_IMAGES);
    case TSR_IMMEDIATE_CHANNEL:
        return first < 4;
    case TSR_IMMEDIATE_LABEL:
        return first < at && nesting[first].end > at &&
               (shader->code[first].op == TSR_IR_BLOCK || shader->code[first].op == TSR_IR_LOOP);
    case TSR_IMMEDIATE_STREAM:
        return first < TSR_MAX_VERTEX_STREAMS;
    default:
        return true;
    }
}

static const char *check_instruction(const struct tsr_ir_shader *shader,
                                     const struct tsr_ir_nesting *nesting, tsr_ir_value at)
{
    if (!immediates_are_valid(shader, nesting, at))
        return "an immediate is out of range";
    if (!(tsr_ir_operations[shader->code[at].op].stages >> shader->stage & 1))
        return "this stage does not have the operation";
    return check_operands(shader, nesting, at);
}

const char *tsr_ir_verify(const struct tsr_ir_shader *shader, tsr_ir_value *at)
{
    const char *fault = check_nesting(shader, at);

    if (fault)
        return fault;

    struct tsr_ir_nesting *nesting = tsr_ir_find_nesting(shader);

    if (!nesting)
        return NULL;
    for (*at = 1; *at < shader->length; ++*at) {
        fault = check_instruction(shader, nesting, *at);
        if (fault)
            break;
    }
    free(nesting);
    return fault;
}
