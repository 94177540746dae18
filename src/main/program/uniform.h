/* The values of the uniforms in a program's default block. */
#pragma once

#include "compiler/glsl/glsl.h"
#include "main/core/gl.h"

struct tsr_context;

/* What the name of a glUniform* command says about its values. */
struct tsr_uniform_form {
    uint8_t scalar; /* TSR_SCALAR_FLOAT, _INT or _UINT */
    uint8_t rows, columns;
    bool transposed;
};

/* All of glUniform*; generate_uniforms.py writes the commands that lead here. */
void tsr_set_uniform(struct tsr_context *ctx, GLint location, GLsizei count,
                     struct tsr_uniform_form form, const void *values);
