/*
 * Runs shaders. At draw time a shader is bound to its constants and textures. Any thread may then
 * run it on a machine of its own: fill the input registers, run, and read the output registers.
 * Binding and running both compute, so both need the standard floating-point mode.
 */
#pragma once

#include "compiler/ir/ir.h"
#include "drivers/soft/batch/batch.h"
#include "drivers/soft/shader/watchdog.h"
#include "util/arena.h"

enum { TSR_NO_REGISTER = 0 };

/*
 * Indices into a machine's registers, or TSR_NO_REGISTER for what the shader does not use.
 * Never write to that one. A run may overwrite its inputs. Outputs may share a register, with each
 * other or with an input.
 */
struct tsr_shader_ports {
    uint32_t inputs[TSR_MAX_LOCATIONS];
    uint32_t system_values[TSR_SYSTEM_COUNT];
    uint32_t outputs[TSR_MAX_LOCATIONS];
};

const struct tsr_shader_ports *tsr_shader_ports(const struct tsr_shader *shader);
/* Whether it can tell one NaN among its inputs from another. */
bool tsr_shader_sees_input_bits(const struct tsr_shader *shader);
/* A measure of what one batch costs, if it does not loop. It is at least 1. */
size_t tsr_shader_step_count(const struct tsr_shader *shader);

/* Binding */

struct tsr_bound_shader;

/* Hears of each resource that the runs will use. The caller keeps it alive, and out of others' way.
 */
struct tsr_resource_listener {
    /* False when out of memory. */
    bool (*uses)(void *user, struct tsr_resource *resource, enum tsr_access access);
    void *user;
};

/*
 * The result is immutable and lives in the arena; NULL when out of memory. It borrows the shader.
 * Before the rasterizer it also borrows the constants, so it lasts only while they do.
 *
 * `previous` is NULL, or an earlier result that is still alive. If that has the same shader, the
 * parts that `changed` (enum tsr_changed) does not name are shared, and not reported again.
 */
const struct tsr_bound_shader *tsr_shader_bind(struct tsr_arena *arena,
                                               const struct tsr_stage_state *stage,
                                               const struct tsr_bound_shader *previous,
                                               unsigned changed,
                                               const struct tsr_resource_listener *listener);

/* Running */

/* Called by the geometry stage. During `vertex`, the output registers hold the lanes' vertices. */
struct tsr_emitter {
    void (*vertex)(void *user, tsr_lanes lanes, unsigned stream);
    void (*end_primitive)(void *user, tsr_lanes lanes, unsigned stream);
    void *user;
};

/* Called by the fragment stage, for an input away from the centre. The result is no argument. */
struct tsr_interpolator {
    void (*at_offset)(void *user, unsigned location, const union tsr_register *dx,
                      const union tsr_register *dy, union tsr_register *result);
    void *user;
};

/*
 * Arrayed inputs or outputs: a row for each location, and a column for each vertex. Vertex v of a
 * lane's primitive is in column columns[v].u[lane]. Every row that the shader reads must be set.
 */
struct tsr_vertex_table {
    uint32_t *words;
    uint32_t pitch; /* in words, and at least TSR_MAX_LANES */
    uint32_t vertex_count;
    const union tsr_register *columns;
};

/* The memory of the work groups in a batch. It is as large as the shader's layout says. */
struct tsr_shared_memory {
    uint8_t *bytes;
    const union tsr_register *starts; /* of each lane's group, in bytes; NULL if all are 0 */
};

/* What a run reaches beyond its registers. A stage leaves empty what its shader cannot need. */
struct tsr_stage_io {
    struct tsr_watchdog *watchdog; /* for a shader with loops */
    const struct tsr_emitter *emitter;
    const struct tsr_interpolator *interpolator;
    const struct tsr_vertex_table *inputs, *outputs;
    struct tsr_shared_memory shared;
    bool shows_output_bits; /* so that NaNs among the outputs must be the canonical one */
};

/* NULL when out of memory. */
struct tsr_machine *tsr_machine_create(void);
void tsr_machine_destroy(struct tsr_machine *machine);

/*
 * Makes this the shader that the machine runs, and returns the registers; NULL when out of memory.
 * It is cheap, but one call serves any number of runs.
 */
union tsr_register *tsr_machine_load(struct tsr_machine *machine,
                                     const struct tsr_bound_shader *bound);

/*
 * Runs the lanes of `live` and returns those that did not discard. In the fragment stage the other
 * lanes of their quads run too, and need inputs. The remaining lanes may hold anything, and cost
 * time only below the last live one. No lane is returned once the watchdog has fired.
 * The lanes run in step, so a barrier among them has nothing to wait for.
 */
tsr_lanes tsr_machine_run(struct tsr_machine *machine, tsr_lanes live,
                          const struct tsr_stage_io *io);

enum { TSR_MAX_GROUP_BATCHES = TSR_MAX_GROUP_INVOCATIONS / TSR_BATCH_LANES };

/*
 * The same two for a work group of several batches. Each has registers of its own, and runs until
 * it reaches a barrier, where the next takes its turn.
 */
bool tsr_machine_load_group(struct tsr_machine *machine, const struct tsr_bound_shader *bound,
                            unsigned batch_count, union tsr_register *registers[]);
void tsr_machine_run_group(struct tsr_machine *machine, unsigned batch_count,
                           const tsr_lanes live[], const struct tsr_stage_io *io);
