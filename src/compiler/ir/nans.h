/*
 * Which NaN arithmetic gives depends on the CPU. Wherever a program can see the bits of such a NaN,
 * a back end replaces it with the canonical one of util/nan.h. It must leave alone the bits that
 * are only moved, since shaders carry integers in floats. This finds the few places where to do it.
 */
#pragma once

#include "compiler/ir/ir.h"

enum tsr_ir_nan_check {
    TSR_NAN_UNSEEN,
    /* Only through the outputs: if they are captured, or reach an integer target or operation. */
    TSR_NAN_SEEN_IN_OUTPUTS,
    TSR_NAN_SEEN,
};

/*
 * An enum tsr_ir_nan_check for each instruction, which the caller frees; NULL when out of memory.
 * It concerns the instruction's value, or the argument of an OUTPUT. For a RESULT it counts only if
 * the sampler mixes texels. `sees_inputs` tells whether the shader looks at the bits of an input,
 * or of an output that it reads back.
 */
uint8_t *tsr_ir_find_nan_checks(const struct tsr_ir_shader *shader, bool *sees_inputs);
