/*
 * A value that is equal in all the lanes of a batch, such as a loop's counter or what that picks
 * from a buffer, is computed once, by a scalar step. A run keeps it behind its own copy of the
 * uniforms, so that all other steps read it as one of those.
 */
#pragma once

#include "drivers/soft/shader/plan.h"

/* Sets `is_uniform` of such values and variables, from `is_hoisted` and `is_scalar`. */
void tsr_plan_scalars(struct tsr_plan *plan);
