/* Evaluates the integer expressions of #if, #elif and #line. */
#pragma once

#include "compiler/glsl/preprocess/macros.h"

/* Evaluates the expressions that make up a line, at most `most` of them, and returns how many. */
size_t tsr_glsl_evaluate_line(struct expander *expander, const struct token_list *line, bool is_es,
                              int64_t *values, size_t most);
