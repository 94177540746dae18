/* The IR as text, for people: TESSERA_DEBUG=shaders, and the reports of the verifier. */
#pragma once

#include <stdio.h>

#include "compiler/ir/ir.h"

/* A line for each instruction, such as "%7 = FMUL %5, 0x3f000000 (0.5)". */
void tsr_ir_print(FILE *out, const struct tsr_ir_shader *shader);
