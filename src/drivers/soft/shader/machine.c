#include "drivers/soft/shader/machine.h"

#include <string.h>

#include "drivers/soft/shader/program.h"
#include "util/macros.h"
#include "util/memory.h"

struct tsr_machine {
    struct tsr_run run;
    size_t register_count;
};

struct tsr_machine *tsr_machine_create(void)
{
    struct tsr_machine *machine = TSR_NEW(struct tsr_machine);

    if (!machine)
        return NULL;
    machine->run.tile_reader = tsr_tile_reader_create();
    if (!machine->run.tile_reader) {
        free(machine);
        return NULL;
    }
    return machine;
}

void tsr_machine_destroy(struct tsr_machine *machine)
{
    if (!machine)
        return;
    tsr_tile_reader_destroy(machine->run.tile_reader);
    free(machine->run.registers);
    free(machine);
}

/* Register 0 stays 0, for the arguments that a texture request leaves out. */
static bool grow_registers(struct tsr_machine *machine, size_t count)
{
    union tsr_register *registers = tsr_alloc_aligned(count * sizeof *registers);

    if (!registers)
        return false;
    memset(registers, 0, count * sizeof *registers);
    free(machine->run.registers);
    machine->run.registers = registers;
    machine->register_count = count;
    return true;
}

union tsr_register *tsr_machine_load(struct tsr_machine *machine,
                                     const struct tsr_bound_shader *bound)
{
    size_t needed = bound->shader->register_count;

    if (needed > machine->register_count && !grow_registers(machine, tsr_round_up(needed, 32)))
        return NULL;
    machine->run.bound = *bound;
    return machine->run.registers;
}

static unsigned lanes_up_to_last(tsr_lanes lanes)
{
    uint64_t high = lanes >> 64;

    return high ? 128 - __builtin_clzll(high) : 64 - __builtin_clzll((uint64_t)lanes);
}

tsr_lanes tsr_machine_run(struct tsr_machine *machine, tsr_lanes live,
                          const struct tsr_stage_io *io)
{
    struct tsr_run *run = &machine->run;
    const struct tsr_shader *shader = run->bound.shader;

    if (!live || tsr_watchdog_has_fired(io->watchdog))
        return 0;
    run->io = io;
    run->width = tsr_round_up(lanes_up_to_last(live), TSR_MAX_LANES);
    run->steps_to_poll = TSR_STEPS_BETWEEN_POLLS;
    run->clock = (struct tsr_timeout){ 0 };
    run->live = live;
    run->started = shader->stage == TSR_STAGE_FRAGMENT ? tsr_lanes_whole_quads(live) : live;
    run->active = run->started;
    for (const struct tsr_step *step = shader->steps; step;)
        step = step->perform(step, run);
    return run->live;
}
