/* The polynomial maps of evaluators. */
#pragma once

#include "main/core/context.h"

/* What a map gives, by its target's distance from the first target. */
struct tsr_eval_target {
    enum tsr_attribute attribute;
    int components;
    float initial[4];
};

extern const struct tsr_eval_target tsr_eval_targets[TSR_EVAL_TARGET_COUNT];

const float *tsr_map_points(const struct tsr_eval_map *map, int target);

void tsr_init_evaluators(struct tsr_context *ctx);
void tsr_free_maps(struct tsr_context *ctx);
