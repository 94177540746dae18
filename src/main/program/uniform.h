/* The values of the uniforms in a program's default block. */
#pragma once

#include "compiler/program/data_type.h"
#include "main/core/gl.h"

struct tsr_context;

/* What the name of a glUniform* command says about its values. */
struct tsr_uniform_form {
    uint8_t scalar; /* TSR_SCALAR_FLOAT, _INT, _UINT or _DOUBLE */
    uint8_t rows, columns;
    bool transposed;
};

/* All of glUniform* and glProgramUniform*. generate_uniforms.py writes the commands. */
void tsr_set_uniform(struct tsr_context *ctx, GLint location, GLsizei count,
                     struct tsr_uniform_form form, const void *values);
void tsr_set_program_uniform(struct tsr_context *ctx, GLuint program, GLint location, GLsizei count,
                             struct tsr_uniform_form form, const void *values);
