#include "main/legacy/vertex/attribute.h"

#include <string.h>

#include "util/half.h"

/* It is a half without its sign and its lowest bits. */
float tsr_unpack_small_float(uint32_t word, unsigned component)
{
    return tsr_half_to_float(component < 2 ? (word >> 11 * component & 0x7ff) << 4
                                           : word >> 22 << 5);
}

union tsr_color tsr_unpack_attribute(const struct tsr_context *ctx, uint32_t word, GLenum type,
                                     bool normalized, int count)
{
    union tsr_color value = { .f = { 0, 0, 0, 1 } };
    bool is_signed = type == GL_INT_2_10_10_10_REV;

    for (int i = 0; i < count; i++) {
        int bits = i < 3 ? 10 : 2;
        int32_t field = (int32_t)(word >> 10 * i & ((1u << bits) - 1));

        if (is_signed && field >> (bits - 1))
            field -= 1 << bits;
        if (type == GL_UNSIGNED_INT_10F_11F_11F_REV)
            value.f[i] = tsr_unpack_small_float(word, i);
        else if (!normalized)
            value.f[i] = (float)field;
        else if (is_signed)
            value.f[i] = tsr_from_signed(field, bits, ctx->arrays.spreads_signed);
        else
            value.f[i] = tsr_from_unsigned(field, bits);
    }
    return value;
}

static void refuse_assignment(struct tsr_context *ctx, unsigned slot, GLuint argument)
{
    if (slot == TSR_BAD_INDEX)
        tsr_report_error(ctx, GL_INVALID_VALUE, "index %u is not below GL_MAX_VERTEX_ATTRIBS (%d)",
                         argument, TSR_MAX_GENERIC_ATTRIBUTES);
    else if (slot == TSR_BAD_TEXTURE_UNIT)
        tsr_reject_enum(ctx, "set of texture coordinates", argument);
    else
        tsr_reject_enum(ctx, "packed type", argument);
}

void tsr_change_frozen_attribute(struct tsr_context *ctx, unsigned slot, union tsr_color value)
{
    if (memcmp(ctx->current[slot].u, value.u, sizeof value) != 0) {
        tsr_batch_vary(&ctx->legacy.batch, slot, &ctx->current[slot]);
        ctx->current[slot] = value;
    }
}

void tsr_set_rare_slot(struct tsr_context *ctx, unsigned slot, union tsr_color value)
{
    if (slot >= TSR_ATTRIBUTE_SLOT_COUNT)
        refuse_assignment(ctx, slot, value.u[0]);
    else if (tsr_batch_is_frozen(&ctx->legacy.batch, slot))
        tsr_change_frozen_attribute(ctx, slot, value);
    else
        ctx->current[slot] = value;
}

/* The lower half comes last, since that of attribute 0 completes a vertex. */
void tsr_VertexAttribL4d(struct tsr_context *ctx, GLuint index, GLdouble x, GLdouble y, GLdouble z,
                         GLdouble w)
{
    union tsr_color halves[2];

    memcpy(halves, (double[]){ x, y, z, w }, sizeof halves);
    if (index < TSR_MAX_GENERIC_ATTRIBUTES)
        tsr_set_rare_slot(ctx, TSR_ATTRIBUTE_UPPER_HALF0 + index, halves[1]);
    tsr_set_attribute(ctx, tsr_to_generic(index, halves[0]));
}

void tsr_set_coordinates(struct tsr_context *ctx, tsr_position coordinates)
{
    union tsr_color position;

    memcpy(&position, &coordinates, sizeof position);
    if (TSR_LIKELY(ctx->mode & TSR_MODE_BEGIN_END))
        tsr_batch_add_vertex(&ctx->legacy.batch, position, ctx->current);
    else
        ctx->current[TSR_ATTRIBUTE_POSITION] = position;
}

void tsr_init_current_attributes(struct tsr_context *ctx)
{
    for (int slot = 0; slot < TSR_ATTRIBUTE_COUNT; slot++)
        ctx->current[slot].f[3] = 1;
    ctx->current[TSR_ATTRIBUTE_NORMAL].f[2] = 1;
    ctx->current[TSR_ATTRIBUTE_COLOR] = (union tsr_color){ .f = { 1, 1, 1, 1 } };
    ctx->current[TSR_ATTRIBUTE_COLOR_INDEX].f[0] = 1;
    ctx->current[TSR_ATTRIBUTE_EDGE_FLAG].f[0] = 1;
}
