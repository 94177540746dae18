/* Checks a shader against the rules of the IR, for tests of whatever writes or changes it. */
#pragma once

#include "compiler/ir/ir.h"

/* NULL if all is well. Else the rule that is broken, and in `at` the instruction that breaks it. */
const char *tsr_ir_verify(const struct tsr_ir_shader *shader, tsr_ir_value *at);
