/*
 * Tells whether an image of linear ASTC is free of HDR blocks, and so can be filtered in fixed
 * point. A draw reads the headers of the blocks that have changed since the last one.
 */
#pragma once

#include <stdatomic.h>

#include "drivers/soft/sampler/brick_decode.h"

struct tsr_ldr_check {
    atomic_int first_row, end_row; /* of blocks, through all layers: the others are LDR */
    atomic_bool found_hdr;         /* in the first of them */
};

void tsr_ldr_check_init(struct tsr_ldr_check *check, const struct tsr_brick_source *source);
void tsr_ldr_check_forget(struct tsr_ldr_check *check, const struct tsr_brick_source *source,
                          const struct tsr_box *region);
bool tsr_ldr_check_passes(struct tsr_ldr_check *check, const struct tsr_brick_source *source);
