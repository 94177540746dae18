/*
 * Random programs must do on the interpreter, once optimised, what they do on the reference as
 * written. Rewrites may change which NaN comes out, so those keep floats and integers apart.
 * Further programs mix the two, and must give the very bits that their optimised form does there.
 */
#include <math.h>
#include <string.h>

#include "drivers/soft/shader/harness.h"
#include "util/half.h"
#include "util/macros.h"

enum type { FLOAT, INTEGER, CONDITION, STORABLE_TYPES, DOUBLE = STORABLE_TYPES, TYPES };
enum { POOL = 512, VARIABLES = 4, MAX_DEPTH = 4, PROGRAMS = 1500 };

struct writer {
    struct tsr_ir_builder *b;
    struct rng rng;
    enum tsr_stage stage;
    bool mixes_types;
    tsr_ir_value pools[TYPES][POOL];
    unsigned counts[TYPES];
    tsr_ir_variable variables[STORABLE_TYPES][VARIABLES];
    tsr_ir_label labels[2 * MAX_DEPTH + 2];
    unsigned label_count;
};

static const struct {
    enum tsr_ir_op op;
    enum type result, arguments;
} operations[] = {
    { TSR_IR_FADD, FLOAT, FLOAT },        { TSR_IR_FSUB, FLOAT, FLOAT },
    { TSR_IR_FMUL, FLOAT, FLOAT },        { TSR_IR_FDIV, FLOAT, FLOAT },
    { TSR_IR_FNEG, FLOAT, FLOAT },        { TSR_IR_FABS, FLOAT, FLOAT },
    { TSR_IR_FMIN, FLOAT, FLOAT },        { TSR_IR_FMAX, FLOAT, FLOAT },
    { TSR_IR_FPOW, FLOAT, FLOAT },        { TSR_IR_FFLOOR, FLOAT, FLOAT },
    { TSR_IR_FSQRT, FLOAT, FLOAT },       { TSR_IR_FSATURATE, FLOAT, FLOAT },
    { TSR_IR_I2F, FLOAT, INTEGER },       { TSR_IR_F2I, INTEGER, FLOAT },
    { TSR_IR_IADD, INTEGER, INTEGER },    { TSR_IR_IMUL, INTEGER, INTEGER },
    { TSR_IR_IREM, INTEGER, INTEGER },    { TSR_IR_XOR, INTEGER, INTEGER },
    { TSR_IR_FLT, CONDITION, FLOAT },     { TSR_IR_FNE, CONDITION, FLOAT },
    { TSR_IR_ILT, CONDITION, INTEGER },   { TSR_IR_IEQ, CONDITION, INTEGER },
    { TSR_IR_ULE, CONDITION, INTEGER },   { TSR_IR_NOT, CONDITION, CONDITION },
    { TSR_IR_FNEG, DOUBLE, DOUBLE },      { TSR_IR_F2D, DOUBLE, FLOAT },
    { TSR_IR_I2D, DOUBLE, INTEGER },      { TSR_IR_FADD, DOUBLE, DOUBLE },
    { TSR_IR_FDIV, DOUBLE, DOUBLE },      { TSR_IR_D2F, FLOAT, DOUBLE },
    { TSR_IR_F2I, INTEGER, DOUBLE },      { TSR_IR_FLE, CONDITION, DOUBLE },
    { TSR_IR_PACK, DOUBLE, INTEGER },     { TSR_IR_OR, CONDITION, CONDITION },
    { TSR_IR_AND, CONDITION, CONDITION },
};

static unsigned below(struct writer *w, unsigned limit)
{
    return rng_below(&w->rng, limit);
}

static void keep(struct writer *w, enum type type, tsr_ir_value value)
{
    if (w->counts[type] < POOL)
        w->pools[type][w->counts[type]++] = value;
}

/* Recent values are the likeliest, so that most of the program matters to its outputs. */
static tsr_ir_value pick(struct writer *w, enum type type)
{
    if (w->mixes_types && type <= INTEGER && below(w, 4) == 0)
        type = type == FLOAT ? INTEGER : FLOAT;

    unsigned count = w->counts[type];

    return w->pools[type][count - 1 - below(w, below(w, 2) ? TSR_MIN(count, 3) : count)];
}

static tsr_ir_value pick_index(struct writer *w, unsigned variable)
{
    if (variable == 0 && below(w, 2))
        return tsr_ir_op2(w->b, TSR_IR_AND, pick(w, INTEGER), tsr_ir_bits(w->b, 3));
    return tsr_ir_bits(w->b, variable < 2 ? below(w, 4) : 0);
}

static void write_value(struct writer *w)
{
    unsigned choice = below(w, TSR_COUNT(operations) + 8);
    enum type type = below(w, TYPES);
    tsr_ir_value x = pick(w, type), y = pick(w, type);

    if (choice < TSR_COUNT(operations)) {
        enum tsr_ir_op op = operations[choice].op;

        x = pick(w, operations[choice].arguments);
        y = pick(w, operations[choice].arguments);
        keep(w, operations[choice].result,
             tsr_ir_operations[op].arguments == 1 ? tsr_ir_op1(w->b, op, x)
                                                  : tsr_ir_op2(w->b, op, x, y));
    } else if (choice % 4 == 0) {
        keep(w, type, tsr_ir_select(w->b, pick(w, CONDITION), x, y));
    } else if (choice % 4 == 1) {
        x = tsr_ir_op2(w->b, TSR_IR_IMUL, pick(w, INTEGER), tsr_ir_bits(w->b, 4));
        keep(w, INTEGER, tsr_ir_uniform(w->b, 0, x));
        if (w->mixes_types)
            keep(w, INTEGER, tsr_ir_op1(w->b, TSR_IR_HIGH, pick(w, DOUBLE)));
    } else {
        x = pick(w, FLOAT);
        for (unsigned terms = below(w, 6); terms > 0; terms--) {
            y = pick(w, FLOAT);
            x = tsr_ir_op2(w->b, TSR_IR_FADD, x, tsr_ir_op2(w->b, TSR_IR_FMUL, y, pick(w, FLOAT)));
        }
        keep(w, FLOAT, x);
    }
}

static void write_effect(struct writer *w)
{
    unsigned choice = below(w, 16), variable = below(w, VARIABLES);
    enum type type = below(w, STORABLE_TYPES);
    tsr_ir_value index = pick_index(w, variable), value = pick(w, type);

    if (choice < 5)
        tsr_ir_store(w->b, w->variables[type][variable], index, value);
    else if (choice < 10)
        keep(w, type, tsr_ir_load(w->b, w->variables[type][variable], index));
    else if (choice < 13)
        tsr_ir_output(w->b, (type != FLOAT) * 4 + variable, value);
    else if (choice < 15 && w->label_count)
        tsr_ir_leave_if(w->b, w->labels[below(w, w->label_count)], pick(w, CONDITION));
    else if (w->stage == TSR_STAGE_GEOMETRY)
        (variable ? tsr_ir_emit_vertex : tsr_ir_end_primitive)(w->b, 0);
    else if (w->stage == TSR_STAGE_FRAGMENT && variable == 0)
        tsr_ir_discard_if(w->b, pick(w, CONDITION));
}

static void write_statements(struct writer *w, unsigned depth);

static void write_scope(struct writer *w, unsigned depth, tsr_ir_value extra_integer)
{
    unsigned counts[TYPES];

    memcpy(counts, w->counts, sizeof counts);
    if (extra_integer)
        keep(w, INTEGER, extra_integer);
    write_statements(w, depth);
    memcpy(w->counts, counts, sizeof counts);
}

static void write_block(struct writer *w, unsigned depth, tsr_ir_value extra_integer)
{
    w->labels[w->label_count++] = tsr_ir_block(w->b);
    write_scope(w, depth, extra_integer);
    tsr_ir_end(w->b);
    w->label_count--;
}

static void write_loop(struct writer *w, unsigned depth)
{
    struct tsr_ir_builder *b = w->b;
    tsr_ir_value zero = tsr_ir_bits(b, 0);
    tsr_ir_value limit = tsr_ir_op2(b, TSR_IR_AND, pick(w, INTEGER), tsr_ir_bits(b, 3));
    tsr_ir_variable counter = tsr_ir_declare(b, 1);

    tsr_ir_store(b, counter, zero, zero);

    tsr_ir_label loop = w->labels[w->label_count++] = tsr_ir_loop(b);
    tsr_ir_value count = tsr_ir_load(b, counter, zero);

    tsr_ir_leave_if(b, loop, tsr_ir_op2(b, TSR_IR_ILE, limit, count));
    write_block(w, depth, count);
    tsr_ir_store(b, counter, zero, tsr_ir_op2(b, TSR_IR_IADD, count, tsr_ir_bits(b, 1)));
    tsr_ir_end(b);
    w->label_count--;
}

static void write_if(struct writer *w, unsigned depth)
{
    tsr_ir_if(w->b, pick(w, CONDITION));
    write_scope(w, depth, TSR_IR_NONE);
    if (below(w, 2)) {
        tsr_ir_else(w->b);
        write_scope(w, depth, TSR_IR_NONE);
    }
    tsr_ir_end(w->b);
}

static void write_statements(struct writer *w, unsigned depth)
{
    for (unsigned left = depth ? 1 + below(w, 24 / depth) : 40; left > 0; left--) {
        unsigned choice = below(w, depth < MAX_DEPTH ? 24 : 20);

        if (choice < 9)
            write_value(w);
        else if (choice < 20)
            write_effect(w);
        else if (choice < 22)
            write_if(w, depth + 1);
        else if (choice == 22)
            write_block(w, depth + 1, TSR_IR_NONE);
        else
            write_loop(w, depth + 1);
    }
}

static tsr_ir_value input(struct writer *w, unsigned location)
{
    tsr_ir_value zero = tsr_ir_bits(w->b, 0);

    return tsr_stages[w->stage].has_arrayed_inputs
               ? tsr_ir_vertex_input(w->b, (struct tsr_ir_varying){ zero, zero, location, 1 })
               : tsr_ir_input(w->b, location);
}

static bool mixes_types(unsigned seed)
{
    return seed >= PROGRAMS;
}

static struct tsr_ir_shader *write_program(unsigned seed)
{
    static const enum tsr_stage stages[] = { TSR_STAGE_VERTEX, TSR_STAGE_GEOMETRY,
                                             TSR_STAGE_FRAGMENT };
    struct writer w = { .rng = rng_seeded(seed), .stage = stages[seed % TSR_COUNT(stages)] };
    struct tsr_ir_builder *b = w.b = tsr_ir_begin(w.stage);

    memset(tsr_ir_layout(b)->interpolation, TSR_INTERPOLATE_FLAT, TEST_LOCATIONS);
    for (unsigned i = 0; i < 4; i++) {
        keep(&w, FLOAT, tsr_ir_float(b, (float)i - 1.0f));
        keep(&w, FLOAT, tsr_ir_op1(b, TSR_IR_I2F, tsr_ir_uniform(b, 0, tsr_ir_bits(b, 4 * i))));
        keep(&w, FLOAT, input(&w, i));
        keep(&w, DOUBLE, tsr_ir_double(b, 0.1 * i));
        keep(&w, INTEGER, tsr_ir_bits(b, i));
        keep(&w, INTEGER, input(&w, 4 + i));
        keep(&w, CONDITION, tsr_ir_bits(b, -(i & 1)));
        keep(&w, CONDITION, tsr_ir_op2(b, TSR_IR_FLT, input(&w, i), tsr_ir_bits(b, 0)));
        for (int type = 0; type < STORABLE_TYPES; type++)
            w.variables[type][i] = tsr_ir_declare(b, i < 2 ? 3 : 1);
    }
    w.mixes_types = mixes_types(seed);
    write_statements(&w, 0);
    return tsr_ir_finish(b);
}

static bool same_outputs(const uint32_t *want, const uint32_t *got, bool is_exact)
{
    for (int i = 0; i < TEST_LOCATIONS; i++) {
        bool both_nan = isnan(tsr_float_from_bits(want[i])) && isnan(tsr_float_from_bits(got[i]));

        if (want[i] != got[i] && (is_exact || i >= 4 || !both_nan))
            return false;
    }
    return true;
}

static bool same_result(enum tsr_stage stage, const struct invocation *want,
                        const struct invocation *got, bool is_exact)
{
    if (want->discarded != got->discarded || want->emit_count != got->emit_count)
        return false;
    for (unsigned i = 0; i < TSR_MIN(want->emit_count, TEST_EMITS); i++) {
        if (!same_outputs(want->emits[i], got->emits[i], is_exact))
            return false;
    }
    return want->discarded || stage == TSR_STAGE_GEOMETRY ||
           same_outputs(want->outputs, got->outputs, is_exact);
}

static void check_program(unsigned seed)
{
    static struct invocation want[TSR_BATCH_LANES], got[TSR_BATCH_LANES];
    struct tsr_ir_shader *ir = write_program(seed);
    struct rng rng = rng_seeded(seed);
    uint32_t constants[TEST_CONSTANT_WORDS];
    tsr_lanes live;

    if (mixes_types(seed))
        optimize_checked(ir);
    rng_fill(&rng, &live, sizeof live);
    live = (seed & 4 ? live : ~(tsr_lanes)0) & tsr_lanes_first(1 + rng_below(&rng, 140));
    for (int i = 0; i < TEST_CONSTANT_WORDS; i++)
        constants[i] = rng_below(&rng, 9) - 2;
    for (unsigned lane = 0; lane < TSR_BATCH_LANES; lane++) {
        want[lane] = (struct invocation){ .discarded = !(live >> lane & 1) };
        for (int i = 0; i < 4; i++) {
            want[lane].inputs[i] = tsr_float_to_bits(rng_float(&rng, -3.0f, 3.0f));
            want[lane].inputs[4 + i] = rng_below(&rng, 20) - 2;
        }
        got[lane] = want[lane];
        run_reference(ir, constants, &want[lane]);
    }
    if (!mixes_types(seed))
        optimize_checked(ir);
    for (int isa = 0; isa <= (int)tsr_isa_supported(); isa++) {
        for (unsigned lane = 0; lane < TSR_BATCH_LANES; lane++)
            got[lane].emit_count = 0;
        run_machine(ir, isa, constants, live, got);
        for (unsigned lane = 0; lane < TSR_BATCH_LANES; lane++) {
            if (!same_result(ir->stage, &want[lane], &got[lane], mixes_types(seed)))
                fail_msg("program %u differs in lane %u for ISA %d", seed, lane, isa);
        }
    }
    tsr_ir_destroy(ir);
}

static void random_programs_match_the_reference(void **state)
{
    (void)state;
    for (unsigned seed = 0; seed < 2 * PROGRAMS; seed++)
        check_program(seed);
}

int main(void)
{
    const struct CMUnitTest tests[] = { cmocka_unit_test(random_programs_match_the_reference) };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
