/* The advanced blend equations (ES 3.2, section 15.1.5), on premultiplied colours. */
#include "drivers/soft/tile/stages.h"

struct rgb {
    vf32 c[3];
};

static vf32 hard_light(vf32 light, vf32 base)
{
    return vf32_select(light <= 0.5f, 2.0f * light * base,
                       1.0f - 2.0f * (1.0f - light) * (1.0f - base));
}

static vf32 soft_light(vf32 light, vf32 base)
{
    vf32 lightening = vf32_select(base <= 0.25f, base * ((16.0f * base - 12.0f) * base + 3.0f),
                                  vf32_sqrt(base) - base);

    return base +
           (2.0f * light - 1.0f) * vf32_select(light <= 0.5f, base * (1.0f - base), lightening);
}

/* Held to 0..1, where a numerator that is not positive counts before such a denominator. */
static vf32 bounded_ratio(vf32 numerator, vf32 denominator)
{
    vf32 one = vf32_splat(1);
    vf32 ratio = vf32_select(denominator > 0, vf32_min(numerator / denominator, one), one);

    return vf32_select(numerator <= 0, vf32_splat(0), ratio);
}

static vf32 mix_channel(enum tsr_blend_op op, vf32 source, vf32 target)
{
    switch (op) {
    case TSR_BLEND_MULTIPLY:
        return source * target;
    case TSR_BLEND_SCREEN:
        return source + target - source * target;
    case TSR_BLEND_OVERLAY:
        return hard_light(target, source);
    case TSR_BLEND_DARKEN:
        return vf32_min(source, target);
    case TSR_BLEND_LIGHTEN:
        return vf32_max(source, target);
    case TSR_BLEND_COLOR_DODGE:
        return bounded_ratio(target, 1.0f - source);
    case TSR_BLEND_COLOR_BURN:
        return 1.0f - bounded_ratio(1.0f - target, source);
    case TSR_BLEND_HARD_LIGHT:
        return hard_light(source, target);
    case TSR_BLEND_SOFT_LIGHT:
        return soft_light(source, target);
    case TSR_BLEND_DIFFERENCE:
        return vf32_abs(target - source);
    default: /* TSR_BLEND_EXCLUSION */
        return source + target - 2.0f * source * target;
    }
}

static vf32 lowest_of(const struct rgb *color)
{
    return vf32_min(vf32_min(color->c[0], color->c[1]), color->c[2]);
}

static vf32 highest_of(const struct rgb *color)
{
    return vf32_max(vf32_max(color->c[0], color->c[1]), color->c[2]);
}

static vf32 luminosity_of(const struct rgb *color)
{
    return 0.30f * color->c[0] + 0.59f * color->c[1] + 0.11f * color->c[2];
}

/* Moves the colour towards grey until its extreme component is at the bound. A grey one stays. */
static void pull_within(struct rgb *color, vf32 luminosity, vf32 extreme, vmask is_outside,
                        float bound)
{
    vf32 scale = (bound - luminosity) / (extreme - luminosity);

    for (int i = 0; i < 3; i++)
        color->c[i] = vf32_select(is_outside & (extreme != luminosity),
                                  luminosity + (color->c[i] - luminosity) * scale, color->c[i]);
}

static void set_luminosity(struct rgb *color, vf32 wanted)
{
    vf32 shift = wanted - luminosity_of(color);

    for (int i = 0; i < 3; i++)
        color->c[i] += shift;

    vf32 lowest = lowest_of(color), highest = highest_of(color), luminosity = luminosity_of(color);

    pull_within(color, luminosity, lowest, lowest < 0, 0);
    pull_within(color, luminosity, highest, highest > 1, 1);
}

static void take_saturation(struct rgb *color, const struct rgb *from)
{
    vf32 lowest = lowest_of(color), own = highest_of(color) - lowest;
    vf32 wanted = highest_of(from) - lowest_of(from);

    for (int i = 0; i < 3; i++)
        color->c[i] = vf32_select(own > 0, (color->c[i] - lowest) * wanted / own, vf32_splat(0));
}

/* The colour where the source overlaps the target. */
static void mix_colors(struct rgb *mixed, enum tsr_blend_op op, const struct rgb *source,
                       const struct rgb *target)
{
    if (op < TSR_BLEND_HUE) {
        for (int i = 0; i < 3; i++)
            mixed->c[i] = mix_channel(op, source->c[i], target->c[i]);
        return;
    }
    *mixed = op == TSR_BLEND_HUE || op == TSR_BLEND_COLOR ? *source : *target;
    if (op == TSR_BLEND_HUE || op == TSR_BLEND_SATURATION)
        take_saturation(mixed, op == TSR_BLEND_HUE ? target : source);
    set_luminosity(mixed, luminosity_of(op == TSR_BLEND_LUMINOSITY ? source : target));
}

static void divide_by_alpha(struct rgb *base, const vf32 rgba[4])
{
    for (int i = 0; i < 3; i++)
        base->c[i] = vf32_select(rgba[TSR_ALPHA] == 0, vf32_splat(0), rgba[i] / rgba[TSR_ALPHA]);
}

void TSR_FOR_ISA(tsr_blend_advanced)(vf32 result[4], enum tsr_blend_op op, const vf32 source[4],
                                     const vf32 target[4])
{
    vf32 both = source[TSR_ALPHA] * target[TSR_ALPHA];
    vf32 source_alone = source[TSR_ALPHA] * (1.0f - target[TSR_ALPHA]);
    vf32 target_alone = target[TSR_ALPHA] * (1.0f - source[TSR_ALPHA]);
    struct rgb source_base, target_base, mixed;

    divide_by_alpha(&source_base, source);
    divide_by_alpha(&target_base, target);
    mix_colors(&mixed, op, &source_base, &target_base);
    for (int i = 0; i < 3; i++)
        result[i] =
            mixed.c[i] * both + source_base.c[i] * source_alone + target_base.c[i] * target_alone;
    result[TSR_ALPHA] = both + source_alone + target_alone;
}
