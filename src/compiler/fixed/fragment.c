/* The fixed fragment stage: texture environments, colour sum and fog. */
#include <math.h>

#include "compiler/fixed/fixed.h"
#include "compiler/fixed/vector.h"

struct fragment {
    struct tsr_ir_builder *b;
    const struct tsr_fragment_key *key;
    struct tsr_vec primary, previous, texels[TSR_MAX_TEXTURE_COORDS];
};

unsigned tsr_combine_argument_count(enum tsr_combine_op op)
{
    return op == TSR_COMBINE_REPLACE ? 1 : op == TSR_COMBINE_INTERPOLATE ? 3 : 2;
}

static struct tsr_vec clamp(const struct fragment *fragment, struct tsr_vec color, bool is_needless)
{
    return fragment->key->clamps && !is_needless ? tsr_vec_saturate(fragment->b, color) : color;
}

static struct tsr_vec sample_unit(const struct fragment *fragment, int unit)
{
    static const uint8_t dimensions[TSR_TEXTURE_KIND_COUNT] = {
        [TSR_TEXTURE_1D] = 1,   [TSR_TEXTURE_2D] = 2,        [TSR_TEXTURE_3D] = 3,
        [TSR_TEXTURE_CUBE] = 3, [TSR_TEXTURE_RECTANGLE] = 2,
    };
    const struct tsr_unit_key *key = &fragment->key->units[unit];
    struct tsr_ir_builder *b = fragment->b;
    struct tsr_ir_texture request = { .op = TSR_TEXTURE_SAMPLE,
                                      .kind = key->kind,
                                      .sampler = unit };
    struct tsr_vec coords = tsr_vec_input(b, TSR_VARYING_TEX_COORD0 + unit), texel;

    if (key->projects)
        coords =
            tsr_vec_scale(b, coords, tsr_ir_op2(b, TSR_IR_FDIV, tsr_ir_float(b, 1), coords.c[3]));
    for (int i = 0; i < dimensions[key->kind]; i++)
        request.coord[i] = coords.c[i];
    if (key->compares)
        request.reference = coords.c[key->kind == TSR_TEXTURE_CUBE ? 3 : 2];
    tsr_ir_texture(b, &request, texel.c);
    return clamp(fragment, texel, key->is_bounded);
}

static struct tsr_vec sample_image(struct tsr_ir_builder *b)
{
    struct tsr_vec coords = tsr_vec_input(b, TSR_VARYING_IMAGE_COORD), texel;
    struct tsr_ir_texture request = {
        .op = TSR_TEXTURE_SAMPLE,
        .kind = TSR_TEXTURE_RECTANGLE,
        .sampler = TSR_IMAGE_SAMPLER,
        .coord = { coords.c[0], coords.c[1] },
    };

    tsr_ir_texture(b, &request, texel.c);
    return texel;
}

static struct tsr_vec source_color(const struct fragment *fragment, int unit, unsigned source)
{
    switch (source) {
    case TSR_ARGUMENT_PREVIOUS:
        return fragment->previous;
    case TSR_ARGUMENT_PRIMARY:
        return fragment->primary;
    case TSR_ARGUMENT_CONSTANT:
        return clamp(fragment, tsr_fixed_vector(fragment->b, TSR_FIXED(texture_env_colors[unit])),
                     false);
    default:
        return fragment->texels[source - TSR_ARGUMENT_TEXTURE0];
    }
}

static struct tsr_vec apply_operand(struct tsr_ir_builder *b, struct tsr_vec color,
                                    unsigned operand)
{
    if (operand & TSR_OPERAND_ALPHA)
        color = tsr_vec_splat(color.c[3]);
    if (operand & TSR_OPERAND_ONE_MINUS)
        color = tsr_vec_op(b, TSR_IR_FSUB, tsr_vec_constant(b, 1), color);
    return color;
}

static struct tsr_vec less_a_half(struct tsr_ir_builder *b, struct tsr_vec x)
{
    return tsr_vec_op(b, TSR_IR_FSUB, x, tsr_vec_constant(b, 0.5f));
}

static struct tsr_vec dot3(struct tsr_ir_builder *b, struct tsr_vec x, struct tsr_vec y)
{
    x = less_a_half(b, x);
    y = less_a_half(b, y);
    return tsr_vec_scale(b, tsr_vec_constant(b, 4), tsr_vec_dot(b, x, y, 3));
}

static struct tsr_vec apply_op(struct tsr_ir_builder *b, enum tsr_combine_op op,
                               const struct tsr_vec args[3])
{
    switch (op) {
    case TSR_COMBINE_REPLACE:
        return args[0];
    case TSR_COMBINE_MODULATE:
        return tsr_vec_op(b, TSR_IR_FMUL, args[0], args[1]);
    case TSR_COMBINE_ADD:
        return tsr_vec_op(b, TSR_IR_FADD, args[0], args[1]);
    case TSR_COMBINE_ADD_SIGNED:
        return less_a_half(b, tsr_vec_op(b, TSR_IR_FADD, args[0], args[1]));
    case TSR_COMBINE_INTERPOLATE:
        return tsr_vec_mix(b, args[1], args[0], args[2]);
    case TSR_COMBINE_SUBTRACT:
        return tsr_vec_op(b, TSR_IR_FSUB, args[0], args[1]);
    default:
        return dot3(b, args[0], args[1]);
    }
}

static bool keeps_bounds(const struct tsr_combiner *combiner)
{
    return combiner->shift == 0 &&
           (combiner->op == TSR_COMBINE_REPLACE || combiner->op == TSR_COMBINE_MODULATE ||
            combiner->op == TSR_COMBINE_INTERPOLATE);
}

static struct tsr_vec combine(const struct fragment *fragment, int unit,
                              const struct tsr_combiner *combiner)
{
    struct tsr_ir_builder *b = fragment->b;
    struct tsr_vec args[3] = { 0 }, result;

    for (unsigned i = 0; i < tsr_combine_argument_count(combiner->op); i++)
        args[i] = apply_operand(b, source_color(fragment, unit, combiner->sources[i]),
                                combiner->operands[i]);
    result = apply_op(b, combiner->op, args);
    if (combiner->shift)
        result = tsr_vec_scale(b, result, tsr_ir_float(b, (float)(1 << combiner->shift)));
    return clamp(fragment, result, keeps_bounds(combiner));
}

static struct tsr_vec apply_textures(struct fragment *fragment)
{
    const struct tsr_unit_key *units = fragment->key->units;

    for (int unit = 0; unit < TSR_MAX_TEXTURE_COORDS; unit++) {
        if (units[unit].enabled)
            fragment->texels[unit] = sample_unit(fragment, unit);
    }
    fragment->previous = fragment->primary;
    for (int unit = 0; unit < TSR_MAX_TEXTURE_COORDS; unit++) {
        struct tsr_vec color;

        if (!units[unit].enabled)
            continue;
        color = combine(fragment, unit, &units[unit].rgb);
        if (units[unit].rgb.op != TSR_COMBINE_DOT3_RGBA)
            color.c[3] = combine(fragment, unit, &units[unit].alpha).c[3];
        fragment->previous = color;
    }
    return fragment->previous;
}

static struct tsr_vec add_secondary(const struct fragment *fragment, struct tsr_vec color)
{
    struct tsr_vec secondary = tsr_vec_input(fragment->b, TSR_VARYING_SECONDARY_COLOR);

    return clamp(fragment, tsr_vec_op(fragment->b, TSR_IR_FADD, color, secondary), false);
}

/* The share of its own colour that a fragment keeps. */
static tsr_ir_value fog_factor(struct tsr_ir_builder *b, const struct tsr_fragment_key *key)
{
    tsr_ir_value distance = tsr_ir_input(b, 4 * TSR_VARYING_FOG_COORD), depth;

    if (key->fog_is_signed)
        distance = tsr_ir_op1(b, TSR_IR_FABS, distance);
    if (key->fog_mode == TSR_FOG_LINEAR) {
        depth = tsr_ir_op2(b, TSR_IR_FSUB, tsr_fixed_scalar(b, TSR_FIXED(fog.end)), distance);
        return tsr_ir_op2(b, TSR_IR_FMUL, depth, tsr_fixed_scalar(b, TSR_FIXED(fog.scale)));
    }
    depth = tsr_ir_op2(b, TSR_IR_FMUL, distance, tsr_fixed_scalar(b, TSR_FIXED(fog.density)));
    if (key->fog_mode == TSR_FOG_EXP2)
        depth = tsr_ir_op2(b, TSR_IR_FMUL, depth, depth);
    return tsr_ir_op1(b, TSR_IR_FEXP2,
                      tsr_ir_op2(b, TSR_IR_FMUL, depth, tsr_ir_float(b, (float)-M_LOG2E)));
}

static struct tsr_vec apply_fog(const struct fragment *fragment, struct tsr_vec color)
{
    struct tsr_ir_builder *b = fragment->b;
    struct tsr_vec fog = clamp(fragment, tsr_fixed_vector(b, TSR_FIXED(fog.color)), false);
    tsr_ir_value factor = tsr_ir_op1(b, TSR_IR_FSATURATE, fog_factor(b, fragment->key));

    return tsr_vec_mix(b, fog, color, tsr_vec_splat(factor));
}

static struct tsr_vec shade(struct fragment *fragment)
{
    const struct tsr_fragment_key *key = fragment->key;
    struct tsr_vec color = apply_textures(fragment);
    tsr_ir_value alpha = color.c[3];

    if (key->sums_colors)
        color = add_secondary(fragment, color);
    if (key->fog_mode != TSR_FOG_OFF)
        color = apply_fog(fragment, color);
    color.c[3] = alpha;
    return color;
}

static void declare_layout(struct tsr_ir_layout *layout)
{
    layout->broadcasts_color = true;
    for (int i = 0; i < 4; i++) {
        layout->interpolation[4 * TSR_VARYING_COLOR + i] = TSR_INTERPOLATE_SHADE_MODEL;
        layout->interpolation[4 * TSR_VARYING_SECONDARY_COLOR + i] = TSR_INTERPOLATE_SHADE_MODEL;
    }
}

struct tsr_ir_shader *tsr_fixed_fragment_shader(const struct tsr_fragment_key *key)
{
    struct tsr_ir_builder *b = tsr_ir_begin(TSR_STAGE_FRAGMENT);
    struct fragment fragment = { .b = b, .key = key };

    if (!b)
        return NULL;
    declare_layout(tsr_ir_layout(b));
    if (key->image_use == TSR_IMAGE_GIVES_MASK)
        tsr_ir_discard_if(b, tsr_ir_op2(b, TSR_IR_FEQ, sample_image(b).c[0], tsr_ir_float(b, 0)));
    fragment.primary = key->image_use == TSR_IMAGE_GIVES_COLOR
                           ? sample_image(b)
                           : tsr_vec_input(b, TSR_VARYING_COLOR);
    fragment.primary = clamp(&fragment, fragment.primary, key->color_is_bounded);
    tsr_vec_output(b, TSR_RESULT_COLOR0, shade(&fragment), TSR_VEC_XYZW);
    if (key->image_use == TSR_IMAGE_GIVES_DEPTH)
        tsr_ir_output(b, 4 * TSR_RESULT_DEPTH, sample_image(b).c[0]);
    return tsr_fixed_finish(b);
}
