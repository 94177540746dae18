#include "drivers/soft/shader/machine.h"

#include <string.h>

#include "drivers/soft/shader/program.h"
#include "util/macros.h"
#include "util/memory.h"

struct tsr_machine {
    struct tsr_brick_reader *brick_reader;
    struct tsr_timeout clock;
    struct tsr_run *runs[TSR_MAX_GROUP_BATCHES]; /* made on first need */
};

struct tsr_machine *tsr_machine_create(void)
{
    struct tsr_machine *machine = TSR_NEW(struct tsr_machine);

    if (!machine)
        return NULL;
    machine->brick_reader = tsr_brick_reader_create();
    if (!machine->brick_reader) {
        free(machine);
        return NULL;
    }
    return machine;
}

void tsr_machine_destroy(struct tsr_machine *machine)
{
    if (!machine)
        return;
    tsr_brick_reader_destroy(machine->brick_reader);
    for (unsigned i = 0; i < TSR_MAX_GROUP_BATCHES; i++)
        free(machine->runs[i]);
    free(machine);
}

/* The registers follow the run. Register 0 stays 0, for the arguments that a step leaves out. */
static bool grow_run(struct tsr_machine *machine, unsigned batch, size_t register_count)
{
    size_t head = tsr_round_up(sizeof(struct tsr_run), alignof(union tsr_register));
    size_t size = head + register_count * sizeof(union tsr_register);
    struct tsr_run *run = tsr_alloc_aligned(size);

    if (!run)
        return false;
    memset(run, 0, size);
    run->registers = (union tsr_register *)((char *)run + head);
    run->register_count = register_count;
    run->brick_reader = machine->brick_reader;
    run->clock = &machine->clock;
    free(machine->runs[batch]);
    machine->runs[batch] = run;
    return true;
}

/* A run's own copy of the uniforms, and its scalars, lie behind the shader's registers. */
static size_t registers_for(const struct tsr_shader *shader)
{
    size_t words = shader->scalar_count ? shader->uniform_count + shader->scalar_count : 0;

    return shader->register_count + tsr_div_round_up(words, TSR_BATCH_LANES);
}

static union tsr_register *load(struct tsr_machine *machine, unsigned batch,
                                const struct tsr_bound_shader *bound)
{
    const struct tsr_shader *shader = bound->shader;
    size_t needed = registers_for(shader);

    if ((!machine->runs[batch] || needed > machine->runs[batch]->register_count) &&
        !grow_run(machine, batch, tsr_round_up(needed, 32)))
        return NULL;

    struct tsr_run *run = machine->runs[batch];

    run->bound = *bound;
    if (shader->scalar_count) {
        run->scalars = memcpy(run->registers + shader->register_count, bound->uniforms,
                              shader->uniform_count * sizeof *bound->uniforms);
        run->bound.uniforms = run->scalars;
    }
    return run->registers;
}

union tsr_register *tsr_machine_load(struct tsr_machine *machine,
                                     const struct tsr_bound_shader *bound)
{
    return load(machine, 0, bound);
}

bool tsr_machine_load_group(struct tsr_machine *machine, const struct tsr_bound_shader *bound,
                            unsigned batch_count, union tsr_register *registers[])
{
    for (unsigned i = 0; i < batch_count; i++) {
        registers[i] = load(machine, i, bound);
        if (!registers[i])
            return false;
    }
    return true;
}

TSR_ALWAYS_INLINE void start(struct tsr_run *run, tsr_lanes live, const struct tsr_stage_io *io)
{
    const struct tsr_shader *shader = run->bound.shader;

    run->io = io;
    run->width = tsr_round_up(tsr_lanes_highest(live) + 1, TSR_MAX_LANES);
    run->steps_to_poll = TSR_STEPS_BETWEEN_POLLS;
    run->live = live;
    run->started = shader->stage == TSR_STAGE_FRAGMENT ? tsr_lanes_whole_quads(live) : live;
    run->active = run->started;
    run->next = shader->steps;
}

/* Runs to the end or to a barrier, and tells whether there is more. */
TSR_ALWAYS_INLINE bool resume(struct tsr_run *run)
{
    const struct tsr_step *step = run->next;

    run->next = NULL;
    while (step)
        step = step->perform(step, run);
    return run->next != NULL;
}

tsr_lanes tsr_machine_run(struct tsr_machine *machine, tsr_lanes live,
                          const struct tsr_stage_io *io)
{
    struct tsr_run *run = machine->runs[0];

    if (!live || tsr_watchdog_has_fired(io->watchdog))
        return 0;
    machine->clock = (struct tsr_timeout){ 0 };
    start(run, live, io);
    while (resume(run))
        continue;
    return run->live;
}

void tsr_machine_run_group(struct tsr_machine *machine, unsigned batch_count,
                           const tsr_lanes live[], const struct tsr_stage_io *io)
{
    machine->clock = (struct tsr_timeout){ 0 };
    for (unsigned i = 0; i < batch_count; i++)
        start(machine->runs[i], live[i], io);
    for (bool has_more = true; has_more && !tsr_watchdog_has_fired(io->watchdog);) {
        has_more = false;
        for (unsigned i = 0; i < batch_count; i++)
            has_more |= resume(machine->runs[i]);
    }
}
