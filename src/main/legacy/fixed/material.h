/*
 * Materials are current attributes, since they may change from vertex to vertex. A set of them is
 * a mask with bit face * TSR_MATERIAL_PROPERTY_COUNT + property.
 * Those that track the colour are not stored at each glColor, but when the tracking ends.
 */
#pragma once

#include "main/core/context.h"

unsigned tsr_tracking_materials(const struct tsr_context *ctx);
const float *tsr_material(const struct tsr_context *ctx, int face,
                          enum tsr_material_property property);

/* Stores the colour in the materials that glColorMaterial has named. */
void tsr_latch_tracking_materials(struct tsr_context *ctx);

/* Says which materials the next draws have arrays for. */
static inline void tsr_set_varying_materials(struct tsr_context *ctx, unsigned materials)
{
    if (ctx->legacy.derived.varying_materials != materials) {
        ctx->legacy.derived.varying_materials = materials;
        ctx->dirty |= TSR_DIRTY_FIXED_VERTEX;
    }
}
