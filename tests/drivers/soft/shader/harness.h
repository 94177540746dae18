/* Runs IR on the interpreter, and on a plain reference that takes one invocation at a time. */
#pragma once

#include "drivers/soft/shader/program.h"
#include "support/test.h"

enum { TEST_LOCATIONS = 8, TEST_CONSTANT_WORDS = 16, TEST_EMITS = 64 };

struct invocation {
    uint32_t inputs[TEST_LOCATIONS];
    uint32_t outputs[TEST_LOCATIONS];
    bool discarded;
    unsigned emit_count; /* of vertices and ends of primitives; the first TEST_EMITS are kept */
    uint32_t emits[TEST_EMITS][TEST_LOCATIONS];
};

/* Takes IR whether it is optimised or not, but knows neither textures nor derivatives. */
void run_reference(const struct tsr_ir_shader *ir, const uint32_t constants[TEST_CONSTANT_WORDS],
                   struct invocation *invocation);

void run_machine(const struct tsr_ir_shader *ir, enum tsr_isa isa,
                 const uint32_t constants[TEST_CONSTANT_WORDS], tsr_lanes live,
                 struct invocation invocations[TSR_BATCH_LANES]);

/* Optimises, and verifies before and after. */
void optimize_checked(struct tsr_ir_shader *ir);
