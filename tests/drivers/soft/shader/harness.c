#include "drivers/soft/shader/harness.h"

#include <stdlib.h>
#include <string.h>

#include "compiler/ir/evaluate.h"
#include "compiler/ir/structure.h"
#include "compiler/ir/verify.h"
#include "drivers/driver.h"

enum { LONGEST_VARIABLE = 8, END_OF_PRIMITIVE = 0x55 };

static void record_emit(struct invocation *invocation, bool is_vertex)
{
    if (invocation->emit_count < TEST_EMITS && is_vertex)
        memcpy(invocation->emits[invocation->emit_count], invocation->outputs,
               sizeof invocation->outputs);
    else if (invocation->emit_count < TEST_EMITS)
        memset(invocation->emits[invocation->emit_count], END_OF_PRIMITIVE,
               sizeof invocation->outputs);
    invocation->emit_count++;
}

struct reference {
    const struct tsr_ir_shader *ir;
    struct tsr_ir_nesting *nesting;
    const uint32_t *constants;
    uint64_t *values;
    uint32_t (*variables)[LONGEST_VARIABLE];
    struct invocation *invocation;
};

static uint64_t value_of(const struct reference *r, tsr_ir_value value)
{
    const struct tsr_ir_instruction *in = &r->ir->code[value];

    if (in->op == TSR_IR_INPUT || in->op == TSR_IR_VERTEX_INPUT)
        return r->invocation->inputs[in->immediates[0]];
    return in->op == TSR_IR_CONSTANT ? in->immediates[0] : r->values[value];
}

static void run_plain(struct reference *r, tsr_ir_value at)
{
    const struct tsr_ir_instruction *in = &r->ir->code[at];
    uint64_t x = value_of(r, in->args[0]), y = value_of(r, in->args[1]);
    uint32_t which = in->immediates[0];

    r->values[at] = 0;
    if (tsr_ir_is_arithmetic(in->op))
        r->values[at] = tsr_ir_evaluate(in->op, x, y, value_of(r, in->args[2]));
    else if (in->op == TSR_IR_UNIFORM && x <= 4 * (TEST_CONSTANT_WORDS - 1))
        memcpy(&r->values[at], (const char *)r->constants + x, 4);
    else if (in->op == TSR_IR_LOAD && x < r->ir->variable_lengths[which])
        r->values[at] = r->variables[which][x];
    else if (in->op == TSR_IR_STORE && x < r->ir->variable_lengths[which])
        r->variables[which][x] = y;
    else if (in->op == TSR_IR_OUTPUT)
        r->invocation->outputs[which] = x;
    else if (in->op == TSR_IR_DISCARD)
        r->invocation->discarded = x;
    else if (in->op == TSR_IR_EMIT_VERTEX || in->op == TSR_IR_END_PRIMITIVE)
        record_emit(r->invocation, in->op == TSR_IR_EMIT_VERTEX);
}

/* The instruction after which to go on. */
static tsr_ir_value follow(const struct reference *r, tsr_ir_value at)
{
    const struct tsr_ir_instruction *in = &r->ir->code[at];
    tsr_ir_value parent = r->nesting[at].parent;

    if (in->op == TSR_IR_IF && !value_of(r, in->args[0]))
        return r->nesting[at].middle;
    if (in->op == TSR_IR_ELSE)
        return r->nesting[parent].end;
    if (in->op == TSR_IR_LEAVE && value_of(r, in->args[0]))
        return r->nesting[in->immediates[0]].end;
    return in->op == TSR_IR_END && r->ir->code[parent].op == TSR_IR_LOOP ? parent : at;
}

void run_reference(const struct tsr_ir_shader *ir, const uint32_t constants[TEST_CONSTANT_WORDS],
                   struct invocation *invocation)
{
    struct reference r = {
        .ir = ir,
        .nesting = tsr_ir_find_nesting(ir),
        .constants = constants,
        .values = calloc(ir->length, sizeof *r.values),
        .variables = calloc(ir->variable_count + 1, sizeof *r.variables),
        .invocation = invocation,
    };

    for (tsr_ir_value at = 1; at < ir->length && !invocation->discarded; at = follow(&r, at) + 1)
        run_plain(&r, at);
    free(r.nesting);
    free(r.values);
    free(r.variables);
}

struct recorder {
    const struct tsr_shader_ports *ports;
    union tsr_register *registers;
    struct invocation *invocations;
};

static void read_outputs(const struct recorder *s, unsigned lane)
{
    for (int i = 0; i < TEST_LOCATIONS; i++)
        s->invocations[lane].outputs[i] = s->registers[s->ports->outputs[i]].u[lane];
}

static void record_emits(const struct recorder *s, tsr_lanes lanes, bool is_vertex)
{
    for (unsigned lane = 0; lane < TSR_BATCH_LANES; lane++) {
        if (lanes >> lane & 1) {
            read_outputs(s, lane);
            record_emit(&s->invocations[lane], is_vertex);
        }
    }
}

static void on_vertex(void *recorder, tsr_lanes lanes, unsigned stream)
{
    assert_int_equal(stream, 0);
    record_emits(recorder, lanes, true);
}

static void on_end_primitive(void *recorder, tsr_lanes lanes, unsigned stream)
{
    assert_int_equal(stream, 0);
    record_emits(recorder, lanes, false);
}

void run_machine(const struct tsr_ir_shader *ir, enum tsr_isa isa,
                 const uint32_t constants[TEST_CONSTANT_WORDS], tsr_lanes live,
                 struct invocation invocations[TSR_BATCH_LANES])
{
    struct tsr_stage_state stage = {
        .shader = tsr_shader_create_at(ir, isa),
        .constants[0] = { constants, TEST_CONSTANT_WORDS * sizeof *constants, NULL },
    };
    struct tsr_arena arena = { 0 };
    struct tsr_machine *machine = tsr_machine_create();
    struct recorder s = {
        tsr_shader_ports(stage.shader),
        tsr_machine_load(machine, tsr_shader_bind(&arena, &stage, NULL, TSR_CHANGED_ALL, NULL)),
        invocations,
    };
    uint32_t words[TEST_LOCATIONS][TSR_BATCH_LANES];
    union tsr_register columns;
    struct tsr_stage_io io = {
        .shows_output_bits = true,
        .inputs = &(struct tsr_vertex_table){ words[0], TSR_BATCH_LANES, 1, &columns },
        .watchdog = &(struct tsr_watchdog){ .timeouts = &(struct tsr_timeouts){ 0 } },
        .emitter = &(struct tsr_emitter){ on_vertex, on_end_primitive, &s },
    };

    /* What an earlier shader left behind must not matter. */
    memset(s.registers + 1, 0xa5, (stage.shader->register_count - 1) * sizeof *s.registers);
    for (int i = 0; i < TEST_LOCATIONS; i++) {
        for (unsigned lane = 0; lane < TSR_BATCH_LANES; lane++) {
            columns.u[lane] = TSR_BATCH_LANES - 1 - lane;
            words[i][columns.u[lane]] = invocations[lane].inputs[i];
            if (s.ports->inputs[i])
                s.registers[s.ports->inputs[i]].u[lane] = invocations[lane].inputs[i];
        }
    }
    live = tsr_machine_run(machine, live, &io);
    for (unsigned lane = 0; lane < TSR_BATCH_LANES; lane++) {
        read_outputs(&s, lane);
        invocations[lane].discarded = !(live >> lane & 1);
    }
    tsr_machine_destroy(machine);
    tsr_shader_unref(stage.shader);
    tsr_arena_free(&arena);
}

static void verify(const struct tsr_ir_shader *ir)
{
    tsr_ir_value at;
    const char *fault = tsr_ir_verify(ir, &at);

    if (fault)
        fail_msg("instruction %u: %s", at, fault);
}

void optimize_checked(struct tsr_ir_shader *ir)
{
    verify(ir);
    assert_true(tsr_ir_optimize(ir));
    verify(ir);
}
