/* The steps that make programs of the later stages, and put them to use. */
#pragma once

#include <stdint.h>

/* Any set of stages, linked as one program or as a pipeline, in GLSL or in GLSL ES. */
void make_staged_program(const uint8_t *choices);
/* A compute shader that is left unspecialized, unlinked or in use. */
void make_spirv_program(const uint8_t *choices);
