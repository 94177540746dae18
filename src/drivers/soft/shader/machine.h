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
    uint32_t inputs[TSR_MAX_INPUT_VERTICES][TSR_MAX_LOCATIONS]; /* other stages use vertex 0 */
    uint32_t system_values[TSR_SYSTEM_COUNT];
    uint32_t outputs[TSR_MAX_LOCATIONS];
};

const struct tsr_shader_ports *tsr_shader_ports(const struct tsr_shader *shader);
const struct tsr_ir_layout *tsr_shader_layout(const struct tsr_shader *shader);

/* Binding */

struct tsr_bound_shader;

/* Hears of each resource that the runs will read. The caller keeps it alive and unchanged. */
struct tsr_resource_listener {
    bool (*reads)(void *user, struct tsr_resource *resource); /* false when out of memory */
    void *user;
};

/*
 * The result is immutable and lives in the arena; NULL when out of memory. It borrows the shader.
 * In the vertex and geometry stages it also borrows the constants, so it lasts only while they do.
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
    void (*vertex)(void *user, tsr_lanes lanes);
    void (*end_primitive)(void *user, tsr_lanes lanes);
    void *user;
};

/* What a run reaches beyond its registers. A stage leaves NULL what its shader cannot need. */
struct tsr_stage_io {
    struct tsr_watchdog *watchdog; /* for a shader with loops */
    const struct tsr_emitter *emitter;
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
 */
tsr_lanes tsr_machine_run(struct tsr_machine *machine, tsr_lanes live,
                          const struct tsr_stage_io *io);
