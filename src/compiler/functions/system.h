/* The built-in variables that are computed from the pipeline's system values. */
#pragma once

#include "compiler/ir/builder.h"

tsr_ir_value tsr_ir_frag_coord(struct tsr_ir_builder *b, unsigned component,
                               bool has_upper_left_origin, bool has_integer_centers);
/* gl_FragCoord and gl_PointCoord are linear on the screen, so their derivatives lead anywhere. */
tsr_ir_value tsr_ir_extrapolate(struct tsr_ir_builder *b, tsr_ir_value value,
                                const tsr_ir_value offset[2]);

/* These two need the size of the work group in the builder's layout. */
tsr_ir_value tsr_ir_global_id(struct tsr_ir_builder *b, unsigned axis);
tsr_ir_value tsr_ir_local_index(struct tsr_ir_builder *b);
