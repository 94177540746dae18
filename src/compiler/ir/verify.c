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
        if (tsr_ir_opens_construct(op)) {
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

static bool gives_value(enum tsr_ir_op op)
{
    return op <= TSR_IR_LOAD || op == TSR_IR_TEXTURE_RESULT;
}

static bool is_visible(const struct tsr_ir_shader *shader, const struct tsr_ir_place *places,
                       tsr_ir_value value, tsr_ir_value at)
{
    const struct tsr_ir_place *home = &places[places[value].parent];

    return tsr_ir_is_global(shader->code[value].op) ||
           at < (value < home->middle ? home->middle : home->end);
}

static const char *check_operands(const struct tsr_ir_shader *shader,
                                  const struct tsr_ir_place *places, tsr_ir_value at)
{
    tsr_ir_value operands[TSR_IR_MAX_OPERANDS];
    unsigned count = tsr_ir_operands(shader, at, operands);
    bool wants_texture = shader->code[at].op == TSR_IR_TEXTURE_RESULT;

    for (unsigned i = 0; i < count; i++) {
        if (operands[i] == TSR_IR_NONE || operands[i] >= at)
            return "an argument is missing or not yet defined";

        enum tsr_ir_op source = shader->code[operands[i]].op;

        if (wants_texture ? source != TSR_IR_TEXTURE : !gives_value(source))
            return "an argument is not a value";
        if (!is_visible(shader, places, operands[i], at))
            return "a value is used outside its construct";
    }
    return NULL;
}

static bool immediates_are_valid(const struct tsr_ir_shader *shader,
                                 const struct tsr_ir_place *places, tsr_ir_value at)
{
    uint32_t first = shader->code[at].immediates[0], second = shader->code[at].immediates[1];

    switch (shader->code[at].op) {
    case TSR_IR_INPUT:
        return first < TSR_MAX_LOCATIONS &&
               second < (shader->stage == TSR_STAGE_GEOMETRY ? TSR_MAX_INPUT_VERTICES : 1);
    case TSR_IR_OUTPUT:
        return first < TSR_MAX_LOCATIONS;
    case TSR_IR_SYSTEM:
        return first < TSR_SYSTEM_COUNT;
    case TSR_IR_UNIFORM:
        return first < TSR_CONSTANTS_COUNT;
    case TSR_IR_LOAD:
    case TSR_IR_STORE:
        return first < shader->variable_count;
    case TSR_IR_TEXTURE:
        return first < shader->texture_count &&
               shader->textures[first].sampler < TSR_MAX_STAGE_SAMPLERS;
    case TSR_IR_TEXTURE_RESULT:
        return first < 4;
    case TSR_IR_LEAVE:
        return first < at && places[first].end > at &&
               (shader->code[first].op == TSR_IR_BLOCK || shader->code[first].op == TSR_IR_LOOP);
    default:
        return true;
    }
}

static const char *check_instruction(const struct tsr_ir_shader *shader,
                                     const struct tsr_ir_place *places, tsr_ir_value at)
{
    enum tsr_ir_op op = shader->code[at].op;

    if (!immediates_are_valid(shader, places, at))
        return "an immediate is out of range";
    if (op == TSR_IR_DISCARD && shader->stage != TSR_STAGE_FRAGMENT)
        return "only fragments can be discarded";
    if ((op == TSR_IR_EMIT_VERTEX || op == TSR_IR_END_PRIMITIVE) &&
        shader->stage != TSR_STAGE_GEOMETRY)
        return "only the geometry stage emits";
    return check_operands(shader, places, at);
}

const char *tsr_ir_verify(const struct tsr_ir_shader *shader, tsr_ir_value *at)
{
    const char *fault = check_nesting(shader, at);

    if (fault)
        return fault;

    struct tsr_ir_place *places = tsr_ir_find_places(shader);

    if (!places)
        return "out of memory";
    for (*at = 1; *at < shader->length; ++*at) {
        fault = check_instruction(shader, places, *at);
        if (fault)
            break;
    }
    free(places);
    return fault;
}
