/* The advanced blend equations in every format, against a plain model in doubles. */
#include <math.h>

#include "formats/pixels.h"
#include "rig.h"

enum { WIDTH = 19, HEIGHT = 3, PIXELS = WIDTH * HEIGHT };

static double separable(enum tsr_blend_op op, double s, double d)
{
    double dark = 2 * s * d, light = 1 - 2 * (1 - s) * (1 - d);
    double lifted = d <= 0.25 ? d * ((16 * d - 12) * d + 3) : sqrt(d) - d;
    const double results[] = {
        [TSR_BLEND_MULTIPLY] = s * d,
        [TSR_BLEND_SCREEN] = 1 - (1 - s) * (1 - d),
        [TSR_BLEND_OVERLAY] = d <= 0.5 ? dark : light,
        [TSR_BLEND_DARKEN] = fmin(s, d),
        [TSR_BLEND_LIGHTEN] = fmax(s, d),
        [TSR_BLEND_COLOR_DODGE] = d <= 0   ? 0
                                  : s >= 1 ? 1
                                           : fmin(1, d / (1 - s)),
        [TSR_BLEND_COLOR_BURN] = d >= 1   ? 1
                                 : s <= 0 ? 0
                                          : 1 - fmin(1, (1 - d) / s),
        [TSR_BLEND_HARD_LIGHT] = s <= 0.5 ? dark : light,
        [TSR_BLEND_SOFT_LIGHT] =
            s <= 0.5 ? d - (1 - 2 * s) * d * (1 - d) : d + (2 * s - 1) * lifted,
        [TSR_BLEND_DIFFERENCE] = fabs(d - s),
        [TSR_BLEND_EXCLUSION] = s + d - dark,
    };

    return results[op];
}

struct measures {
    double lowest, highest, luminosity;
};

static struct measures measure(const double c[3])
{
    return (struct measures){ fmin(fmin(c[0], c[1]), c[2]), fmax(fmax(c[0], c[1]), c[2]),
                              0.3 * c[0] + 0.59 * c[1] + 0.11 * c[2] };
}

/* A colour from the hue of one, the saturation of another and the luminosity of a third. */
static void compose(double result[3], const double *hue, const double *saturation,
                    const double *luminosity)
{
    struct measures own = measure(hue), other = measure(saturation);
    double range = own.highest - own.lowest, wanted = measure(luminosity).luminosity;

    for (int c = 0; c < 3; c++)
        result[c] =
            range > 0 ? (hue[c] - own.luminosity) * (other.highest - other.lowest) / range : 0;
    own = measure(result);
    for (int c = 0; c < 3; c++) {
        if (own.lowest < 0 && wanted + own.lowest < 0)
            result[c] *= wanted / -own.lowest;
        if (own.highest > 0 && wanted + own.highest > 1)
            result[c] *= (1 - wanted) / own.highest;
        result[c] += wanted;
    }
}

static void model_blend(float result[4], enum tsr_blend_op op, const float source[4],
                        const float target[4])
{
    double s[3], d[3], mixed[3];

    for (int c = 0; c < 3; c++) {
        s[c] = source[3] != 0 ? source[c] / source[3] : 0;
        d[c] = target[3] != 0 ? target[c] / target[3] : 0;
        mixed[c] = op < TSR_BLEND_HUE ? separable(op, s[c], d[c]) : 0;
    }
    if (op >= TSR_BLEND_HUE)
        compose(mixed, op == TSR_BLEND_HUE || op == TSR_BLEND_COLOR ? s : d,
                op == TSR_BLEND_SATURATION || op == TSR_BLEND_COLOR ? s : d,
                op == TSR_BLEND_LUMINOSITY ? s : d);
    for (int c = 0; c < 3; c++)
        result[c] = (float)(source[3] * (mixed[c] * target[3] + s[c] * (1 - target[3])) +
                            d[c] * target[3] * (1 - source[3]));
    result[3] = source[3] + target[3] - source[3] * target[3];
}

/* Fractions of 0, a half and 1 are frequent, since the equations change their form there. */
static void random_premultiplied(struct rng *rng, float color[4])
{
    for (int c = 3; c >= 0; c--) {
        color[c] = rng_below(rng, 3) ? rng_float(rng, 0, 1) : (float)rng_below(rng, 3) / 2;
        color[c] *= c < 3 ? color[3] : 1;
    }
}

/* The stored value must be what some value very near to the model's rounds to. */
static void check_texel(const struct tsr_format_info *format, const void *texel,
                        const float want[4])
{
    float bounds[2][4], got[4];
    uint8_t rounded[TSR_MAX_TEXEL_BYTES];

    for (int side = 0; side < 2; side++) {
        for (int c = 0; c < 4; c++)
            bounds[side][c] = want[c] + (side ? 1e-4f : -1e-4f);
        tsr_pack_float(format, rounded, bounds[side], 1, true);
        tsr_unpack_float(format, bounds[side], rounded, 1, true);
    }
    tsr_unpack_float(format, got, texel, 1, true);
    for (int c = 0; c < 4; c++) {
        if (!(got[c] >= bounds[0][c] && got[c] <= bounds[1][c]))
            fail_msg("component %d is %g, not %g", c, got[c], want[c]);
    }
}

static void check_equation(struct rig *rig, struct rng *rng, enum tsr_blend_op op)
{
    const struct tsr_target *target = &rig->state.targets.color[0];
    const struct tsr_format_info *format = tsr_format_info(target->format);
    struct rig_vertex points[PIXELS];
    float want[PIXELS][4];

    rig->state.output.targets[0] =
        (struct tsr_target_blend){ true, 0xf, { .op = op }, { .op = op } };
    for (int i = 0; i < PIXELS; i++) {
        int x = i % WIDTH, y = i / WIDTH;
        void *texel = rig_texel(rig, target, x, y, 0);
        float old[4];

        points[i] = (struct rig_vertex){ .position = { (float)x + 0.5f, (float)y + 0.5f, 0, 1 } };
        random_premultiplied(rng, points[i].color);
        random_premultiplied(rng, old);
        tsr_pack_float(format, texel, old, 1, true);
        tsr_unpack_float(format, old, texel, 1, true);
        model_blend(want[i], op, points[i].color, old);
    }
    rig_draw(rig, TSR_POINTS, points, PIXELS);
    for (int i = 0; i < PIXELS; i++)
        check_texel(format, rig_texel(rig, target, i % WIDTH, i / WIDTH, 0), want[i]);
}

static void every_equation_matches_the_model_in_every_format(void **state)
{
    struct rng rng = rng_seeded(6);

    (void)state;
    for (enum tsr_format format = TSR_FORMAT_NONE + 1; format < TSR_FORMAT_Z16; format++) {
        struct rig rig;

        if (tsr_format_is_integer(format))
            continue;
        rig_open(&rig, rig_isa(), format, WIDTH, HEIGHT, 1);
        for (enum tsr_blend_op op = TSR_BLEND_MULTIPLY; op <= TSR_BLEND_LUMINOSITY; op++)
            check_equation(&rig, &rng, op);
        rig_close(&rig);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_equation_matches_the_model_in_every_format),
    };

    return rig_run_for_isas(tests, TSR_COUNT(tests));
}
