/* The rules for image variables, for their functions, and for gathers. */
#include "harness.h"

#define V(number) FS "#version " #number "\n"
#define ES(number) V(number es) "precision highp float; precision highp image2D;"
#define USE(extension) "#extension GL_" #extension " : enable\n"
#define IN_MAIN(statements) "void main() { " statements "; }"
#define P "ivec2(0)"

static const char *const refused[][2] = {
    { V(420) "uniform image2D i;", "needs a format" },
    { V(420) "layout(r32i) uniform uimage2D i;", "does not suit the type uimage2D" },
    { V(420) "layout(r8, binding = 95) uniform image2D i[2];", "bindings must be below 96" },
    { V(420) "writeonly uniform image2D i;" IN_MAIN("imageLoad(i, " P ")"), "which is writeonly" },
    { V(420) "layout(r32i) readonly uniform iimage2D i;" IN_MAIN("imageAtomicOr(i, " P ", 1)"),
      "which is readonly" },
    { V(420) "layout(r16i) uniform iimage2D i;" IN_MAIN("imageAtomicOr(i, " P ", 1)"),
      "needs the format r32i" },
    { V(420) "layout(r32f) uniform image2D i;" IN_MAIN("imageAtomicExchange(i, " P ", 1.)"),
      "imageAtomicExchange of floats needs" },
    { V(450) "layout(r32f) uniform image2D i;" IN_MAIN("imageAtomicAdd(i, " P ", 1.)"), "no form" },
    { V(420) "layout(r8) coherent uniform image2D i; void f(image2D j) {}" IN_MAIN("f(i)"),
      "is coherent, but the parameter" },
    { V(420) "uniform sampler2D s;" IN_MAIN("imageLoad(s, " P ")"), "no form" },
    { V(420) "writeonly uniform image2D i;" IN_MAIN("textureSize(i, 0)"), "no form" },
    { V(420) "writeonly uniform image2D i[17]; uniform int k;" IN_MAIN("imageStore(i[k], " P
                                                                       ", vec4(0))"),
      "the images of one stage (16)" },
    { ES(310) "writeonly uniform image2D i;", "needs a format" },
    { ES(310) "layout(rgba8) uniform image2D i;", "must be readonly or writeonly" },
    { ES(310) "layout(r32f) uniform image2D i;" IN_MAIN("imageAtomicExchange(i, " P ", 1.)"),
      "no function" },
    { ES(320) "layout(r32f) uniform image2D i[2]; uniform int k;" IN_MAIN("imageSize(i[k])"),
      "needs a constant subscript" },
    { V(400) "uniform sampler2D s;" IN_MAIN("textureGather(s, vec2(0), 4)"), "from 0 to 3" },
    { V(400) "uniform sampler2D s; ivec2 o[4];" IN_MAIN("textureGatherOffsets(s, vec2(0), o)"),
      "must be a constant expression" },
    { V(130) USE(ARB_texture_gather) "uniform sampler2D s;" IN_MAIN("textureGather(s, vec2(0), 1)"),
      "choosing the component" },
    { ES(310) "uniform sampler2D s; ivec2 o;" IN_MAIN("textureGatherOffset(s, vec2(0), o)"),
      "offset that is not constant needs" },
    { VS "#version 400\n uniform sampler2D s;" IN_MAIN("textureQueryLod(s, vec2(0))"), "no form" },
};

static const char *const accepted[] = {
    V(430) "layout(r8) restrict uniform image2D i; void f(readonly image2D j) {}" IN_MAIN("f(i)"),
    V(430) "readonly writeonly uniform imageCubeArray i;" IN_MAIN("ivec3 size = imageSize(i)"),
    V(130) USE(ARB_texture_query_lod) "uniform sampler1DArrayShadow s;" IN_MAIN(
        "textureQueryLOD(s, 0.)"),
    V(400) "uniform samplerCubeArrayShadow s;" IN_MAIN("vec4 v = textureGather(s, vec4(0), 1.)"),
    ES(320) "struct S { sampler2D s[2]; }; uniform S a[2][2]; uniform int k;" IN_MAIN(
        "textureGather(a[k][k].s[k], vec2(0))"),
};

static void misuse_is_refused_with_its_reason(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(refused); i++)
        assert_refused(SOURCES(refused[i][0]), NULL, refused[i][1]);
}

static void legal_uses_are_accepted(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(accepted); i++)
        assert_accepted(SOURCES(accepted[i]), NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(misuse_is_refused_with_its_reason),
        cmocka_unit_test(legal_uses_are_accepted),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
