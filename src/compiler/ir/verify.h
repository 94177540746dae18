/* Checks the rules of the IR. Tests call it, and so do debug builds after each pass. */
#pragma once

#include "compiler/ir/ir.h"

/* The fault and the instruction that has it; NULL if there is none, or no memory to find one. */
const char *tsr_ir_verify(const struct tsr_ir_shader *shader, tsr_ir_value *at);
