/* Runs the passes until they find no more, and notes what the result uses. */
#include "compiler/ir/ir.h"
#include "compiler/ir/passes.h"

/* Shaders seldom gain from more, and the bound keeps the time linear. */
enum { MAX_ROUNDS = 6 };

static void find_usage(struct tsr_ir_shader *shader)
{
    struct tsr_ir_usage usage = { .discards = false };

    for (size_t at = 1; at < shader->length; at++) {
        uint32_t immediate = shader->code[at].immediates[0];

        switch (shader->code[at].op) {
        case TSR_IR_INPUT:
            usage.inputs[immediate / 4] |= 1u << immediate % 4;
            break;
        case TSR_IR_OUTPUT:
            usage.outputs[immediate / 4] |= 1u << immediate % 4;
            break;
        case TSR_IR_SYSTEM:
            usage.system_values |= 1ull << immediate;
            break;
        case TSR_IR_UNIFORM:
            usage.constant_buffers |= 1u << immediate;
            break;
        case TSR_IR_TEXTURE:
            usage.samplers |= 1u << shader->textures[immediate].sampler;
            break;
        case TSR_IR_DISCARD:
            usage.discards = true;
            break;
        case TSR_IR_LOOP:
            usage.loops = true;
            break;
        default:
            break;
        }
    }
    shader->usage = usage;
}

static bool run_round(struct tsr_ir_shader *shader, bool unrolls, bool *reshaped)
{
    struct tsr_ir_shader *simpler = tsr_ir_simplify(shader, unrolls, reshaped);
    struct tsr_ir_shader old = *shader;

    if (!simpler)
        return false;
    *shader = *simpler;
    *simpler = old;
    tsr_ir_destroy(simpler);
    return tsr_ir_remove_dead_code(shader);
}

bool tsr_ir_optimize(struct tsr_ir_shader *shader)
{
    /* Loops are judged by their size, so the first round only shrinks them. */
    for (int round = 0; round < MAX_ROUNDS; round++) {
        bool reshaped;

        if (!run_round(shader, round > 0, &reshaped))
            return false;
        if (!reshaped)
            break;
    }
    find_usage(shader);
    return true;
}
