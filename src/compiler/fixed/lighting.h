/* The lighting equation of GL 3.3, section 2.13.1. */
#pragma once

#include "compiler/fixed/fixed.h"
#include "compiler/fixed/vector.h"

/* The primary and the secondary colour of one face, given the vertex in eye coordinates. */
void tsr_fixed_light_face(struct tsr_ir_builder *b, const struct tsr_lighting_key *key, int face,
                          struct tsr_vec position, struct tsr_vec normal, struct tsr_vec colors[2]);
