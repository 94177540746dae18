/* Loads, stores, atomics, barriers and arrayed outputs, for every ISA. */
#include "drivers/soft/shader/harness.h"
#include "util/macros.h"

enum { WORDS = 1024, SHARED_WORDS = 512 };

static struct tsr_ir_builder *b;
static uint32_t words[WORDS + TSR_RESOURCE_SLACK / 4]; /* the slack lies outside the binding */

static tsr_ir_value number(uint32_t bits)
{
    return tsr_ir_bits(b, bits);
}

static tsr_ir_value index_of_lane(void)
{
    return tsr_ir_system(b, TSR_SYSTEM_LOCAL_X);
}

static tsr_ir_value offset_of(tsr_ir_value index)
{
    return tsr_ir_op2(b, TSR_IR_IMUL, index, number(4));
}

static bool allow(void *user, struct tsr_resource *resource, enum tsr_access access)
{
    (void)resource;
    *(unsigned *)user |= access;
    return true;
}

/* Runs `count` invocations as one group, on words that start as their own indices. */
static void run(const struct tsr_ir_shader *ir, enum tsr_isa isa, unsigned count,
                struct tsr_stage_io io)
{
    struct tsr_resource resource = { .bytes = (uint8_t *)words, .size = sizeof words };
    struct tsr_stage_state stage = { .shader = tsr_shader_create_at(ir, isa),
                                     .memories = { { &resource, 0, WORDS * sizeof *words } } };
    unsigned accesses = 0, batches = tsr_div_round_up(count, TSR_BATCH_LANES);
    struct tsr_resource_listener listener = { allow, &accesses };
    uint32_t port = tsr_shader_ports(stage.shader)->system_values[TSR_SYSTEM_LOCAL_X];
    struct tsr_machine *machine = tsr_machine_create();
    union tsr_register *registers[TSR_MAX_GROUP_BATCHES];
    tsr_lanes live[TSR_MAX_GROUP_BATCHES];
    struct tsr_arena arena = { 0 };

    for (unsigned i = 0; i <= WORDS; i++)
        words[i] = i;
    io.watchdog = &(struct tsr_watchdog){ .timeouts = &(struct tsr_timeouts){ 0 } };
    assert_true(tsr_machine_load_group(machine, tsr_shader_bind(&arena, &stage, NULL, 0, &listener),
                                       batches, registers));
    for (unsigned i = 0; i < batches * TSR_BATCH_LANES; i++) {
        live[i / TSR_BATCH_LANES] = tsr_lanes_first(count - i / TSR_BATCH_LANES * TSR_BATCH_LANES);
        registers[i / TSR_BATCH_LANES][port].u[i % TSR_BATCH_LANES] = port ? i : 0;
    }
    tsr_machine_run_group(machine, batches, live, &io);
    assert_int_equal(accesses, TSR_WRITE);
    assert_int_equal(words[WORDS], WORDS);
    tsr_machine_destroy(machine);
    tsr_shader_unref(stage.shader);
    tsr_arena_free(&arena);
}

static void check(unsigned count, struct tsr_stage_io io, uint32_t (*expected)(uint32_t index))
{
    struct tsr_ir_shader *ir = tsr_ir_finish(b);

    optimize_checked(ir);
    for (int isa = 0; isa <= (int)tsr_isa_supported(); isa++) {
        run(ir, isa, count, io);
        for (uint32_t i = 0; i < WORDS; i++) {
            if (words[i] != expected(i))
                fail_msg("word %u is %u for ISA %d, not %u", i, words[i], isa, expected(i));
        }
    }
    tsr_ir_destroy(ir);
}

static void store(tsr_ir_value index, tsr_ir_value value)
{
    tsr_ir_memory_store(b, TSR_MEMORY_STORAGE0, offset_of(index), value);
}

static tsr_ir_value load(tsr_ir_value index)
{
    return tsr_ir_memory_load(b, TSR_MEMORY_STORAGE0, offset_of(index));
}

static uint32_t after_ordered_accesses(uint32_t i)
{
    return i < 100 && i % 2 ? 2 * i + 7 + 4 * WORDS : i;
}

static void accesses_keep_their_order_and_their_condition(void **state)
{
    (void)state;
    b = tsr_ir_begin(TSR_STAGE_COMPUTE);

    tsr_ir_value i = index_of_lane(), before = load(i);

    tsr_ir_if(b, tsr_ir_op2(b, TSR_IR_INE, tsr_ir_op2(b, TSR_IR_AND, i, number(1)), number(0)));
    store(i, tsr_ir_op2(b, TSR_IR_IADD, before, number(7)));
    before = tsr_ir_op2(b, TSR_IR_IADD, before, tsr_ir_memory_size(b, TSR_MEMORY_STORAGE0));
    store(i, tsr_ir_op2(b, TSR_IR_IADD, before, load(i)));
    tsr_ir_end(b);
    check(100, (struct tsr_stage_io){ 0 }, after_ordered_accesses);
}

static uint32_t after_accesses_at_the_end(uint32_t i)
{
    return i < 128 ? (i < 24 ? WORDS - 24 + i : 0) : i >= WORDS - 24 ? 1 : i;
}

static void accesses_outside_read_zero_and_write_nothing(void **state)
{
    (void)state;
    b = tsr_ir_begin(TSR_STAGE_COMPUTE);

    tsr_ir_value far = tsr_ir_op2(b, TSR_IR_IADD, index_of_lane(), number(WORDS - 24));

    store(index_of_lane(), tsr_ir_op2(b, TSR_IR_IADD, load(far), load(number(WORDS))));
    store(far, number(0));
    tsr_ir_memory_atomic(b, TSR_MEMORY_STORAGE0, TSR_ATOMIC_ADD, offset_of(far), number(1), 0);
    store(number(-1), number(9));
    check(128, (struct tsr_stage_io){ 0 }, after_accesses_at_the_end);
}

/* Each lane turns over `count` words of a record. The last records run past the end. */
static struct {
    uint32_t stride, count, first;
} records;

static uint32_t after_turning_records(uint32_t i)
{
    uint32_t lane = (i - records.first) / records.stride,
             word = (i - records.first) % records.stride;
    uint32_t source = i - word + records.count - 1 - word;

    if (i < records.first || lane >= 100 || lane == 37 || word >= records.count)
        return i;
    return source < WORDS ? source : 0;
}

static void turn_records(void)
{
    tsr_ir_value offsets[TSR_MAX_SPAN_WORDS + 1] = { 0 }, values[TSR_MAX_SPAN_WORDS + 1] = { 0 };

    b = tsr_ir_begin(TSR_STAGE_COMPUTE);
    tsr_ir_if(b, tsr_ir_op2(b, TSR_IR_INE, index_of_lane(), number(37)));

    tsr_ir_value base = tsr_ir_op2(b, TSR_IR_IMUL, index_of_lane(), number(4 * records.stride));

    for (uint32_t i = 0; i < records.count; i++) {
        offsets[i] = tsr_ir_op2(b, TSR_IR_IADD, base, number(4 * (records.first + i)));
        values[i] = tsr_ir_memory_load(b, TSR_MEMORY_STORAGE0, offsets[i]);
    }
    for (uint32_t i = 0; i < records.count; i++)
        tsr_ir_memory_store(b, TSR_MEMORY_STORAGE0, offsets[i], values[records.count - 1 - i]);
    tsr_ir_end(b);
    check(100, (struct tsr_stage_io){ 0 }, after_turning_records);
}

static void neighbouring_words_move_together_and_are_bounded_singly(void **state)
{
    (void)state;
    for (records.count = 2; records.count <= TSR_MAX_SPAN_WORDS + 1; records.count++) {
        for (records.stride = records.count; records.stride < 7; records.stride++) {
            for (uint32_t inside = 0; inside <= records.count; inside++) {
                records.first = WORDS - 90 * records.stride - inside;
                turn_records();
            }
        }
    }
}

static uint32_t after_crossing_accesses(uint32_t i)
{
    return i >= 400 ? i : i % 4 == 0 ? 7 : i % 4 == 1 ? 7 + i + 2 : i % 4 == 2 ? 7 + i + 1 : i;
}

static void no_access_moves_past_one_that_it_depends_on(void **state)
{
    tsr_ir_value at[4];

    (void)state;
    b = tsr_ir_begin(TSR_STAGE_COMPUTE);
    for (uint32_t i = 0; i < 4; i++)
        at[i] = tsr_ir_op2(b, TSR_IR_IADD, tsr_ir_op2(b, TSR_IR_IMUL, index_of_lane(), number(16)),
                           number(4 * i));
    tsr_ir_memory_store(b, TSR_MEMORY_STORAGE0, at[0], number(7));

    tsr_ir_value first = tsr_ir_memory_load(b, TSR_MEMORY_STORAGE0, at[0]);
    tsr_ir_value last = tsr_ir_memory_load(b, TSR_MEMORY_STORAGE0, at[3]);

    tsr_ir_memory_store(b, TSR_MEMORY_STORAGE0, at[1], tsr_ir_op2(b, TSR_IR_IADD, first, last));
    tsr_ir_memory_store(b, TSR_MEMORY_STORAGE0, at[2],
                        tsr_ir_memory_load(b, TSR_MEMORY_STORAGE0, at[1]));
    check(100, (struct tsr_stage_io){ 0 }, after_crossing_accesses);
}

static const struct {
    enum tsr_ir_atomic op;
    uint32_t after; /* of word 1000, when the lanes bring -2 to 197 and expect 1000 */
} atomics[] = {
    { TSR_ATOMIC_ADD, 1000 + 19500 },
    { TSR_ATOMIC_IMIN, -2 },
    { TSR_ATOMIC_IMAX, 1000 },
    { TSR_ATOMIC_UMIN, 0 },
    { TSR_ATOMIC_UMAX, -1 },
    { TSR_ATOMIC_AND, 0 },
    { TSR_ATOMIC_OR, -1 },
    { TSR_ATOMIC_XOR, 1000 },
    { TSR_ATOMIC_EXCHANGE, 197 },
    { TSR_ATOMIC_COMPARE_EXCHANGE, -2 },
};
static size_t row;

static uint32_t after_atomics(uint32_t i)
{
    return i == 1000 ? atomics[row].after : i == 0 ? 1000 : i;
}

static void atomics_take_turns(void **state)
{
    (void)state;
    for (row = 0; row < TSR_COUNT(atomics); row++) {
        b = tsr_ir_begin(TSR_STAGE_COMPUTE);

        tsr_ir_value value = tsr_ir_op2(b, TSR_IR_IADD, index_of_lane(), number(-2));
        tsr_ir_value old = tsr_ir_memory_atomic(b, TSR_MEMORY_STORAGE0, atomics[row].op,
                                                number(4000), value, number(1000));

        tsr_ir_if(b, tsr_ir_op2(b, TSR_IR_IEQ, index_of_lane(), number(0)));
        store(number(0), old);
        tsr_ir_end(b);
        check(200, (struct tsr_stage_io){ 0 }, after_atomics);
    }
}

static uint32_t after_rotations(uint32_t i)
{
    return i < SHARED_WORDS ? (i + 100 * 77) % SHARED_WORDS : i;
}

static void batches_wait_for_each_other_at_barriers(void **state)
{
    static uint32_t shared[SHARED_WORDS];

    (void)state;
    b = tsr_ir_begin(TSR_STAGE_COMPUTE);
    tsr_ir_layout(b)->shared_bytes = sizeof shared;

    tsr_ir_value i = index_of_lane(), zero = number(0);
    tsr_ir_value neighbour =
        tsr_ir_op2(b, TSR_IR_UREM, tsr_ir_op2(b, TSR_IR_IADD, i, number(77)), number(SHARED_WORDS));
    tsr_ir_variable held = tsr_ir_declare(b, 1), turns = tsr_ir_declare(b, 1);

    tsr_ir_store(b, held, zero, i);

    tsr_ir_label loop = tsr_ir_loop(b);
    tsr_ir_value turn = tsr_ir_load(b, turns, zero);

    tsr_ir_leave_if(b, loop, tsr_ir_op2(b, TSR_IR_IEQ, turn, number(100)));
    tsr_ir_store(b, turns, zero, tsr_ir_op2(b, TSR_IR_IADD, turn, number(1)));
    tsr_ir_memory_store(b, TSR_MEMORY_SHARED, offset_of(i), tsr_ir_load(b, held, zero));
    tsr_ir_barrier(b);
    tsr_ir_store(b, held, zero, tsr_ir_memory_load(b, TSR_MEMORY_SHARED, offset_of(neighbour)));
    tsr_ir_barrier(b);
    tsr_ir_end(b);
    store(i, tsr_ir_load(b, held, zero));
    check(SHARED_WORDS, (struct tsr_stage_io){ .shared = { (uint8_t *)shared, NULL } },
          after_rotations);
}

static uint32_t after_votes(uint32_t i)
{
    return i < 300 ? -(uint32_t)(i / 4 == 50) : i;
}

static void a_barrier_that_only_some_reach_holds_nobody(void **state)
{
    (void)state;
    b = tsr_ir_begin(TSR_STAGE_COMPUTE);

    tsr_ir_value is_chosen = tsr_ir_op2(b, TSR_IR_IEQ, index_of_lane(), number(201));

    tsr_ir_if(b, is_chosen);
    tsr_ir_barrier(b);
    tsr_ir_end(b);
    store(index_of_lane(), tsr_ir_op1(b, TSR_IR_VOTE_ANY, is_chosen));
    check(300, (struct tsr_stage_io){ 0 }, after_votes);
}

/* A patch has four vertices, and each invocation reads what the last one wrote. */
static uint32_t after_exchange_in_patches(uint32_t i)
{
    return i < 40 ? i | 3 : i;
}

static void the_invocations_of_a_patch_share_its_outputs(void **state)
{
    static uint32_t table[8][TSR_BATCH_LANES];
    union tsr_register columns[4];

    (void)state;
    for (unsigned i = 0; i < 4 * TSR_BATCH_LANES; i++)
        columns[i % 4].u[i / 4] = i / 16 * 4 + i % 4;
    b = tsr_ir_begin(TSR_STAGE_TESS_CONTROL);

    tsr_ir_value i = index_of_lane(), own = tsr_ir_op2(b, TSR_IR_AND, i, number(3));
    tsr_ir_value too_far = tsr_ir_op2(b, TSR_IR_IADD, i, number(50));

    tsr_ir_store_output(b, (struct tsr_ir_varying){ own, own, 4, 4 }, i);
    tsr_ir_barrier(b);
    store(i, tsr_ir_load_output(b, (struct tsr_ir_varying){ too_far, too_far, 4, 4 }));
    check(40,
          (struct tsr_stage_io){
              .outputs = &(struct tsr_vertex_table){ table[0], TSR_BATCH_LANES, 4, columns } },
          after_exchange_in_patches);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(accesses_keep_their_order_and_their_condition),
        cmocka_unit_test(accesses_outside_read_zero_and_write_nothing),
        cmocka_unit_test(neighbouring_words_move_together_and_are_bounded_singly),
        cmocka_unit_test(no_access_moves_past_one_that_it_depends_on),
        cmocka_unit_test(atomics_take_turns),
        cmocka_unit_test(batches_wait_for_each_other_at_barriers),
        cmocka_unit_test(a_barrier_that_only_some_reach_holds_nobody),
        cmocka_unit_test(the_invocations_of_a_patch_share_its_outputs),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
