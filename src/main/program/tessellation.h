#pragma once

#include "compiler/ir/ir.h"
#include "main/core/gl.h"

/* The value of one of glGetProgramiv's four GL_TESS_GEN_ names, for an evaluation shader. */
GLint tsr_tessellator_parameter(const struct tsr_ir_layout *layout, GLenum name);
