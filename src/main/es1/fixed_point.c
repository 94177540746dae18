/* ES 1's forms of commands for fixed-point and single-precision numbers. */
#include <math.h>

#include "main/es1/es1.h"

enum { ONE = 1 << 16 };

static GLfloat real(GLfixed value)
{
    return (GLfloat)((double)value / ONE);
}

static GLfixed fixed(double value)
{
    return tsr_float_to_int(value * ONE);
}

/* Each parameter's number of values, where it is not one. */
static const struct {
    GLenum name;
    uint8_t count;
} parameters[] = {
    { GL_AMBIENT, 4 },
    { GL_DIFFUSE, 4 },
    { GL_SPECULAR, 4 },
    { GL_EMISSION, 4 },
    { GL_AMBIENT_AND_DIFFUSE, 4 },
    { GL_POSITION, 4 },
    { GL_SPOT_DIRECTION, 3 },
    { GL_LIGHT_MODEL_AMBIENT, 4 },
    { GL_FOG_COLOR, 4 },
    { GL_TEXTURE_ENV_COLOR, 4 },
    { GL_POINT_DISTANCE_ATTENUATION, 3 },
};

static int count_of(GLenum name)
{
    for (size_t i = 0; i < TSR_COUNT(parameters); i++) {
        if (parameters[i].name == name)
            return parameters[i].count;
    }
    return 1;
}

struct reals {
    GLfloat values[16];
};

static struct reals reals_of(const GLfixed *values, int count)
{
    struct reals reals = { 0 };

    for (int i = 0; i < count; i++)
        reals.values[i] = real(values[i]);
    return reals;
}

/* A query that is refused leaves these as they are, and so the caller's values too. */
static const struct reals unanswered = { { NAN, NAN, NAN, NAN } };

static void return_fixed(const struct reals *reals, GLfixed *values)
{
    for (int i = 0; i < 4 && !isnan(reals->values[i]); i++)
        values[i] = fixed(reals->values[i]);
}

/* An enum is passed as it is, not as a fixed-point number. */
static bool is_environment_number(GLenum name)
{
    return name == GL_RGB_SCALE || name == GL_ALPHA_SCALE || name == GL_TEXTURE_ENV_COLOR;
}

void tsr_AlphaFuncx(struct tsr_context *ctx, GLenum func, GLfixed ref)
{
    tsr_AlphaFunc(ctx, func, real(ref));
}

void tsr_ClearColorx(struct tsr_context *ctx, GLfixed red, GLfixed green, GLfixed blue,
                     GLfixed alpha)
{
    tsr_ClearColor(ctx, real(red), real(green), real(blue), real(alpha));
}

void tsr_ClearDepthx(struct tsr_context *ctx, GLfixed depth)
{
    tsr_ClearDepth(ctx, real(depth));
}

void tsr_Color4x(struct tsr_context *ctx, GLfixed red, GLfixed green, GLfixed blue, GLfixed alpha)
{
    tsr_Color4f(ctx, real(red), real(green), real(blue), real(alpha));
}

void tsr_DepthRangex(struct tsr_context *ctx, GLfixed n, GLfixed f)
{
    tsr_DepthRange(ctx, real(n), real(f));
}

void tsr_Frustumf(struct tsr_context *ctx, GLfloat l, GLfloat r, GLfloat b, GLfloat t, GLfloat n,
                  GLfloat f)
{
    tsr_Frustum(ctx, l, r, b, t, n, f);
}

void tsr_Frustumx(struct tsr_context *ctx, GLfixed l, GLfixed r, GLfixed b, GLfixed t, GLfixed n,
                  GLfixed f)
{
    tsr_Frustum(ctx, real(l), real(r), real(b), real(t), real(n), real(f));
}

void tsr_Orthof(struct tsr_context *ctx, GLfloat l, GLfloat r, GLfloat b, GLfloat t, GLfloat n,
                GLfloat f)
{
    tsr_Ortho(ctx, l, r, b, t, n, f);
}

void tsr_Orthox(struct tsr_context *ctx, GLfixed l, GLfixed r, GLfixed b, GLfixed t, GLfixed n,
                GLfixed f)
{
    tsr_Ortho(ctx, real(l), real(r), real(b), real(t), real(n), real(f));
}

void tsr_LineWidthx(struct tsr_context *ctx, GLfixed width)
{
    tsr_LineWidth(ctx, real(width));
}

void tsr_LoadMatrixx(struct tsr_context *ctx, const GLfixed *m)
{
    tsr_LoadMatrixf(ctx, reals_of(m, 16).values);
}

void tsr_MultMatrixx(struct tsr_context *ctx, const GLfixed *m)
{
    tsr_MultMatrixf(ctx, reals_of(m, 16).values);
}

void tsr_MultiTexCoord4x(struct tsr_context *ctx, GLenum texture, GLfixed s, GLfixed t, GLfixed r,
                         GLfixed q)
{
    tsr_MultiTexCoord4f(ctx, texture, real(s), real(t), real(r), real(q));
}

void tsr_Normal3x(struct tsr_context *ctx, GLfixed nx, GLfixed ny, GLfixed nz)
{
    tsr_Normal3f(ctx, real(nx), real(ny), real(nz));
}

void tsr_PointSizex(struct tsr_context *ctx, GLfixed size)
{
    tsr_PointSize(ctx, real(size));
}

void tsr_PolygonOffsetx(struct tsr_context *ctx, GLfixed factor, GLfixed units)
{
    tsr_PolygonOffset(ctx, real(factor), real(units));
}

void tsr_Rotatex(struct tsr_context *ctx, GLfixed angle, GLfixed x, GLfixed y, GLfixed z)
{
    tsr_Rotatef(ctx, real(angle), real(x), real(y), real(z));
}

void tsr_SampleCoveragex(struct tsr_context *ctx, GLclampx value, GLboolean invert)
{
    tsr_SampleCoverage(ctx, value, invert);
}

void tsr_Scalex(struct tsr_context *ctx, GLfixed x, GLfixed y, GLfixed z)
{
    tsr_Scalef(ctx, real(x), real(y), real(z));
}

void tsr_Translatex(struct tsr_context *ctx, GLfixed x, GLfixed y, GLfixed z)
{
    tsr_Translatef(ctx, real(x), real(y), real(z));
}

void tsr_Lightx(struct tsr_context *ctx, GLenum light, GLenum pname, GLfixed param)
{
    tsr_Lightf(ctx, light, pname, real(param));
}

void tsr_Lightxv(struct tsr_context *ctx, GLenum light, GLenum pname, const GLfixed *params)
{
    tsr_Lightfv(ctx, light, pname, reals_of(params, count_of(pname)).values);
}

void tsr_LightModelx(struct tsr_context *ctx, GLenum pname, GLfixed param)
{
    tsr_LightModelf(ctx, pname, real(param));
}

void tsr_LightModelxv(struct tsr_context *ctx, GLenum pname, const GLfixed *param)
{
    tsr_LightModelfv(ctx, pname, reals_of(param, count_of(pname)).values);
}

void tsr_Materialx(struct tsr_context *ctx, GLenum face, GLenum pname, GLfixed param)
{
    tsr_Materialf(ctx, face, pname, real(param));
}

void tsr_Materialxv(struct tsr_context *ctx, GLenum face, GLenum pname, const GLfixed *param)
{
    tsr_Materialfv(ctx, face, pname, reals_of(param, count_of(pname)).values);
}

void tsr_PointParameterx(struct tsr_context *ctx, GLenum pname, GLfixed param)
{
    tsr_PointParameterf(ctx, pname, real(param));
}

void tsr_PointParameterxv(struct tsr_context *ctx, GLenum pname, const GLfixed *params)
{
    tsr_PointParameterfv(ctx, pname, reals_of(params, count_of(pname)).values);
}

void tsr_Fogx(struct tsr_context *ctx, GLenum pname, GLfixed param)
{
    tsr_Fogf(ctx, pname, pname == GL_FOG_MODE ? (GLfloat)param : real(param));
}

void tsr_Fogxv(struct tsr_context *ctx, GLenum pname, const GLfixed *param)
{
    if (pname == GL_FOG_MODE)
        tsr_Fogiv(ctx, pname, param);
    else
        tsr_Fogfv(ctx, pname, reals_of(param, count_of(pname)).values);
}

void tsr_TexEnvx(struct tsr_context *ctx, GLenum target, GLenum pname, GLfixed param)
{
    tsr_TexEnvf(ctx, target, pname, is_environment_number(pname) ? real(param) : (GLfloat)param);
}

void tsr_TexEnvxv(struct tsr_context *ctx, GLenum target, GLenum pname, const GLfixed *params)
{
    if (is_environment_number(pname))
        tsr_TexEnvfv(ctx, target, pname, reals_of(params, count_of(pname)).values);
    else
        tsr_TexEnviv(ctx, target, pname, params);
}

void tsr_TexParameterx(struct tsr_context *ctx, GLenum target, GLenum pname, GLfixed param)
{
    if (tsr_es1_check_enum(ctx, param))
        tsr_TexParameteri(ctx, target, pname, param);
}

void tsr_TexParameterxv(struct tsr_context *ctx, GLenum target, GLenum pname, const GLfixed *params)
{
    tsr_TexParameterx(ctx, target, pname, params[0]);
}

void tsr_GetTexParameterxv(struct tsr_context *ctx, GLenum target, GLenum pname, GLfixed *params)
{
    tsr_GetTexParameteriv(ctx, target, pname, params);
}

void tsr_GetLightxv(struct tsr_context *ctx, GLenum light, GLenum pname, GLfixed *params)
{
    struct reals reals = unanswered;

    tsr_GetLightfv(ctx, light, pname, reals.values);
    return_fixed(&reals, params);
}

void tsr_GetMaterialxv(struct tsr_context *ctx, GLenum face, GLenum pname, GLfixed *params)
{
    struct reals reals = unanswered;

    tsr_GetMaterialfv(ctx, face, pname, reals.values);
    return_fixed(&reals, params);
}

void tsr_GetTexEnvxv(struct tsr_context *ctx, GLenum target, GLenum pname, GLfixed *params)
{
    struct reals reals = unanswered;

    if (!is_environment_number(pname)) {
        tsr_GetTexEnviv(ctx, target, pname, params);
        return;
    }
    tsr_GetTexEnvfv(ctx, target, pname, reals.values);
    return_fixed(&reals, params);
}

void tsr_ClipPlanef(struct tsr_context *ctx, GLenum p, const GLfloat *eqn)
{
    tsr_ClipPlane(ctx, p, (const GLdouble[]){ eqn[0], eqn[1], eqn[2], eqn[3] });
}

void tsr_ClipPlanex(struct tsr_context *ctx, GLenum plane, const GLfixed *equation)
{
    tsr_ClipPlanef(ctx, plane, reals_of(equation, 4).values);
}

void tsr_GetClipPlanef(struct tsr_context *ctx, GLenum plane, GLfloat *equation)
{
    GLdouble values[4] = { NAN };

    tsr_GetClipPlane(ctx, plane, values);
    for (int i = 0; i < 4 && !isnan(values[0]); i++)
        equation[i] = (GLfloat)values[i];
}

void tsr_GetClipPlanex(struct tsr_context *ctx, GLenum plane, GLfixed *equation)
{
    struct reals reals = unanswered;

    tsr_GetClipPlanef(ctx, plane, reals.values);
    return_fixed(&reals, equation);
}
