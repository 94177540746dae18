/* From a plan to a program. Both return false when out of memory, and run in this order. */
#pragma once

#include "drivers/soft/shader/plan.h"

/* Gives each uniform value its number, and lists how binding computes them. */
bool tsr_translate_uniforms(struct tsr_shader *shader, struct tsr_plan *plan);

/* Gives the other values their registers, and writes the steps. */
bool tsr_translate_steps(struct tsr_shader *shader, struct tsr_plan *plan);
