/*
 * ES 1's forms of commands for fixed-point and single-precision numbers. Those for lights,
 * materials, fog and texture environments come from legacy/generate_variants.py.
 */
#include "main/es1/es1.h"
#include "main/legacy/fixed/fixed_state.h"

static GLfloat real(GLfixed value)
{
    return tsr_fixed_to_float(value);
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
    tsr_SampleCoverage(ctx, real(value), invert);
}

void tsr_Scalex(struct tsr_context *ctx, GLfixed x, GLfixed y, GLfixed z)
{
    tsr_Scalef(ctx, real(x), real(y), real(z));
}

void tsr_Translatex(struct tsr_context *ctx, GLfixed x, GLfixed y, GLfixed z)
{
    tsr_Translatef(ctx, real(x), real(y), real(z));
}

void tsr_PointParameterx(struct tsr_context *ctx, GLenum pname, GLfixed param)
{
    tsr_PointParameterf(ctx, pname, real(param));
}

void tsr_PointParameterxv(struct tsr_context *ctx, GLenum pname, const GLfixed *params)
{
    int count = pname == GL_POINT_DISTANCE_ATTENUATION ? 3 : 1;

    tsr_PointParameterfv(ctx, pname, reals_of(params, count).values);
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
    tsr_get_clip_plane(ctx, plane, (struct tsr_answer){ GL_FLOAT, equation });
}

void tsr_GetClipPlanex(struct tsr_context *ctx, GLenum plane, GLfixed *equation)
{
    tsr_get_clip_plane(ctx, plane, (struct tsr_answer){ GL_FIXED, equation });
}
