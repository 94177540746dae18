/* Runs the passes until they find no more, and notes what the result uses. */
#include <stdlib.h>

#include "compiler/ir/operation.h"
#include "compiler/ir/passes.h"
#include "compiler/ir/print.h"
#include "compiler/ir/verify.h"
#include "util/settings.h"

/* Shaders seldom gain from more, and the bound keeps the time linear. */
enum { MAX_ROUNDS = 6 };

static void mark_locations(uint8_t slots[TSR_MAX_SLOTS], uint32_t first, uint32_t count)
{
    for (uint32_t location = first; location < first + count; location++)
        slots[location / 4] |= 1u << location % 4;
}

static void note_immediates(struct tsr_ir_shader *shader, const struct tsr_ir_instruction *in)
{
    struct tsr_ir_usage *usage = &shader->usage;
    uint32_t first = in->immediates[0], count = in->immediates[1] ? in->immediates[1] : 1;
    uint32_t writes = tsr_ir_has(in->op, TSR_OP_HAS_EFFECT);

    switch (tsr_ir_operations[in->op].immediate) {
    case TSR_IMMEDIATE_INPUT:
    case TSR_IMMEDIATE_INPUTS:
        mark_locations(usage->inputs, first, count);
        break;
    case TSR_IMMEDIATE_OUTPUT:
    case TSR_IMMEDIATE_OUTPUTS:
        mark_locations(usage->outputs, first, count);
        break;
    case TSR_IMMEDIATE_SYSTEM:
        usage->system_values |= 1ull << first;
        break;
    case TSR_IMMEDIATE_STREAM:
        usage->streams |= 1u << first;
        break;
    case TSR_IMMEDIATE_BUFFER:
        usage->constant_buffers |= 1u << first;
        break;
    case TSR_IMMEDIATE_MEMORY:
        usage->memories |= 1u << first;
        usage->written_memories |= writes << first;
        break;
    case TSR_IMMEDIATE_TEXTURE:
        usage->samplers |= 1u << shader->textures[first].sampler;
        if (shader->textures[first].op == TSR_TEXTURE_FETCH)
            usage->fetched_samplers |= 1u << shader->textures[first].sampler;
        break;
    case TSR_IMMEDIATE_IMAGE:
        usage->images |= 1u << shader->textures[first].sampler;
        usage->written_images |= writes << shader->textures[first].sampler;
        break;
    default:
        break;
    }
}

static void find_usage(struct tsr_ir_shader *shader)
{
    shader->usage = (struct tsr_ir_usage){ .discards = false };
    for (size_t at = 1; at < shader->length; at++) {
        enum tsr_ir_op op = shader->code[at].op;

        note_immediates(shader, &shader->code[at]);
        shader->usage.discards |= op == TSR_IR_DISCARD;
        shader->usage.loops |= op == TSR_IR_LOOP;
        shader->usage.interpolates |= op == TSR_IR_INTERPOLATE;
        shader->usage.has_barrier |= op == TSR_IR_BARRIER;
    }
}

/* A fault is the driver's own, so a debug build stops where it arose. */
static void verify_after(const struct tsr_ir_shader *shader, const char *pass)
{
    tsr_ir_value at;
    const char *fault = TSR_IS_DEBUG_BUILD ? tsr_ir_verify(shader, &at) : NULL;

    if (!fault)
        return;
    fprintf(stderr, "tessera: after %s, instruction %u is wrong: %s\n", pass, at, fault);
    tsr_ir_print(stderr, shader);
    abort();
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
    verify_after(shader, "simplifying");
    if (!tsr_ir_remove_dead_code(shader))
        return false;
    verify_after(shader, "removing dead code");
    return true;
}

bool tsr_ir_optimize(struct tsr_ir_shader *shader)
{
    verify_after(shader, "the front end");
    /* Loops are judged by their size, so the first round only shrinks them. */
    for (int round = 0; round < MAX_ROUNDS; round++) {
        bool reshaped;

        if (!run_round(shader, round > 0, &reshaped))
            return false;
        if (!reshaped)
            break;
    }
    find_usage(shader);
    if (tsr_setting_has("TESSERA_DEBUG", "shaders"))
        tsr_ir_print(stderr, shader);
    return true;
}
