/* What all the commands that set a vertex attribute come down to. */
#pragma once

#include "main/core/context.h"
#include "main/legacy/vertex/to_float.h"

/* Slots that stand for a bad argument. That argument is the first word of the value. */
enum { TSR_BAD_INDEX = TSR_ATTRIBUTE_SLOT_COUNT, TSR_BAD_TEXTURE_UNIT, TSR_BAD_PACKED_TYPE };

struct tsr_assignment {
    unsigned slot; /* enum tsr_attribute, or one of the above */
    union tsr_color value;
};

static inline struct tsr_assignment tsr_to_slot(unsigned slot, union tsr_color value)
{
    return (struct tsr_assignment){ slot, value };
}

static inline struct tsr_assignment tsr_to_generic(GLuint index, union tsr_color value)
{
    if (TSR_UNLIKELY(index >= TSR_MAX_GENERIC_ATTRIBUTES))
        return (struct tsr_assignment){ TSR_BAD_INDEX, { .u = { index } } };
    return (struct tsr_assignment){ index, value };
}

static inline struct tsr_assignment tsr_to_texture_unit(GLenum target, union tsr_color value)
{
    if (TSR_UNLIKELY(target - GL_TEXTURE0 >= TSR_MAX_TEXTURE_COORDS))
        return (struct tsr_assignment){ TSR_BAD_TEXTURE_UNIT, { .u = { target } } };
    return (struct tsr_assignment){ TSR_ATTRIBUTE_TEX_COORD0 + target - GL_TEXTURE0, value };
}

/* One of the floats in a word of 11, 11 and 10 bits. */
float tsr_unpack_small_float(uint32_t word, unsigned component);

/* The first `count` of the fields in a packed word. */
union tsr_color tsr_unpack_attribute(const struct tsr_context *ctx, uint32_t word, GLenum type,
                                     bool normalized, int count);

static inline struct tsr_assignment tsr_if_packed_type(GLenum type, bool allows_floats,
                                                       struct tsr_assignment assignment)
{
    if (type != GL_INT_2_10_10_10_REV && type != GL_UNSIGNED_INT_2_10_10_10_REV &&
        !(allows_floats && type == GL_UNSIGNED_INT_10F_11F_11F_REV))
        return (struct tsr_assignment){ TSR_BAD_PACKED_TYPE, { .u = { type } } };
    return assignment;
}

/* The upper half of a generic attribute, or a slot that stands for a bad argument. */
void tsr_set_rare_slot(struct tsr_context *ctx, unsigned slot, union tsr_color value);
void tsr_change_frozen_attribute(struct tsr_context *ctx, unsigned slot, union tsr_color value);

/* This travels in one register. The union would be pieced together in memory, which stalls. */
typedef float tsr_position __attribute__((vector_size(sizeof(union tsr_color))));

void tsr_set_coordinates(struct tsr_context *ctx, tsr_position coordinates);

static inline void tsr_set_position(struct tsr_context *ctx, union tsr_color position)
{
    const float *f = position.f;

    tsr_set_coordinates(ctx, (tsr_position){ f[0], f[1], f[2], f[3] });
}

/* Touches nothing that contexts share, and never draws. */
TSR_ALWAYS_INLINE void tsr_set_attribute(struct tsr_context *ctx, struct tsr_assignment assignment)
{
    unsigned slot = assignment.slot;

    if (slot == TSR_ATTRIBUTE_POSITION)
        tsr_set_position(ctx, assignment.value);
    else if (TSR_UNLIKELY(slot >= TSR_ATTRIBUTE_COUNT))
        tsr_set_rare_slot(ctx, slot, assignment.value);
    else if (TSR_UNLIKELY(ctx->legacy.batch.frozen & tsr_attribute_bit(slot)))
        tsr_change_frozen_attribute(ctx, slot, assignment.value);
    else
        ctx->current[slot] = assignment.value;
}

void tsr_init_current_attributes(struct tsr_context *ctx);
