/* Numbers. */
#include "compiler/glsl/parse/parser.h"

#include <fenv.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>

#include "util/half.h"

static _Noreturn void fail_number(struct parser *p, const char *text)
{
    tsr_session_fail(p->session, "'%s' is not a number", text);
}

/*
 * The text is rounded once, to a float or to a double. On x86 the C library rounds by the x87's
 * mode, which tsr_float_mode_enter() leaves alone.
 */
static double read_real(struct parser *p, const char *text, bool is_double, char **end)
{
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    bool is_nearest = fegetround() == FE_TONEAREST;
    fenv_t callers;
    double value;

    if (!plain)
        tsr_session_out_of_memory(p->session);
    if (!is_nearest) {
        fegetenv(&callers);
        fesetround(FE_TONEAREST);
    }
    value = is_double ? strtod_l(text, end, plain) : strtof_l(text, end, plain);
    if (!is_nearest)
        fesetenv(&callers);
    freelocale(plain);
    return value;
}

static struct expression *double_constant(struct parser *p, double value)
{
    struct expression *constant =
        tsr_glsl_new_expression(&p->checker, EXPRESSION_CONSTANT, BASIC(DOUBLE), NULL, 0);
    uint64_t bits;

    memcpy(&bits, &value, sizeof bits);
    constant->words =
        tsr_session_keep(p->session, (uint32_t[]){ (uint32_t)bits, bits >> 32 }, sizeof bits);
    return constant;
}

static struct expression *parse_real(struct parser *p, const char *text)
{
    char *suffix;
    double value = read_real(p, text, strpbrk(text, "lL"), &suffix);

    if (!strcmp(suffix, "lf") || !strcmp(suffix, "LF")) {
        tsr_glsl_require(&p->checker, FEATURE_DOUBLES, "the suffix 'lf'");
        return double_constant(p, value);
    }
    if (*suffix == 'f' || *suffix == 'F') {
        tsr_glsl_require(&p->checker, FEATURE_FLOAT_SUFFIX, "the suffix 'f'");
        suffix++;
    }
    if (*suffix)
        fail_number(p, text);
    return tsr_glsl_scalar_constant(&p->checker, BASE_FLOAT, tsr_float_to_bits((float)value));
}

static struct expression *parse_integer(struct parser *p, const char *text)
{
    uint64_t value;
    const char *suffix = tsr_glsl_read_integer(text, &value);
    bool is_unsigned = *suffix == 'u' || *suffix == 'U';

    if (suffix[is_unsigned])
        fail_number(p, text);
    if (is_unsigned)
        tsr_glsl_require(&p->checker, FEATURE_130, "the suffix 'u'");
    /* Older versions leave the meaning of such a number undefined. */
    if (value > UINT32_MAX && tsr_glsl_has(&p->checker, FEATURE_130))
        tsr_session_fail(p->session, "%s does not fit in 32 bits", text);
    return tsr_glsl_scalar_constant(&p->checker, is_unsigned ? BASE_UINT : BASE_INT,
                                    (uint32_t)value);
}

struct expression *tsr_glsl_parse_number(struct parser *p)
{
    const char *text;

    if (!tsr_glsl_sees(p, TOKEN_NUMBER))
        tsr_glsl_fail_expected(p, "a number");
    text = tsr_glsl_take(p).name->text;
    tsr_session_spend(p->session, strlen(text));
    return strpbrk(text, ".eE") && !strpbrk(text, "xX") ? parse_real(p, text)
                                                        : parse_integer(p, text);
}
