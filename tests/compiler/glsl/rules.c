/* What each version of the language accepts, and what it says when it refuses. */
#include "harness.h"
#include "util/macros.h"

#define V(number) "#version " #number "\n"
#define MAIN "\nvoid main() {}"
#define POSITION "\nvoid main() { gl_Position = vec4(0); }"
#define FOUR(text) text text text text
#define NAME_OF_1024 FOUR(FOUR(FOUR(FOUR("abcd"))))

static const char *const refused[][2] = {
    { FS V(470), "version 470 is not supported" },
    { FS V(140 core), "has no profile 'core'" },
    { FS "#extension GL_no_such : require", "GL_no_such is not supported" },
    { FS "float f = 1;", "has the type int, where float is needed" },
    { FS V(120) "int i = 1 % 2;", "'%' needs GLSL 1.30" },
    { FS V(120) "flat varying float f;", "'flat' needs GLSL 1.30" },
    { FS V(150) "float f = floatBitsToInt(1.);", "no function 'floatBitsToInt'" },
    { FS V(150) "layout(location = 0) out vec4 c;",
      "needs the extension GL_ARB_explicit_attrib_location" },
    { FS V(150) "vec4 v = gl_Color;", "'gl_Color' is not declared" },
    { FS V(100) "float f;", "float needs a precision" },
    { FS V(300 es) "int abs(bool b);", "'abs' cannot be redeclared" },
    { FS V(300 es) "void f(int k) { int k; }", "'k' is already declared" },
    { FS V(130) "in int i;", "must be flat" },
    { FS "int goto;", "'goto' is a reserved word" },
    { FS "int gl_x;", "reserved prefix" },
    { FS "uniform float u; void main() { u = 1.; }", "'u' is read-only" },
    { FS "void main() { vec2 v; v.xx = v; }", "repeats a component" },
    { FS "void main() { float a[2]; a[2] = 0.; }", "subscript 2 is out of range" },
    { FS "uniform int i; float a[]; void main() { a[i]; }", "needs a constant subscript" },
    { FS "void main() { vec3(1., 2.); }", "vec3 needs 3 components, not 2" },
    { FS V(120) "void f(int, float); void f(float, int); void main() { f(1, 1); }",
      "more than one form of 'f' takes (int, int)" },
    { FS V(130) "void main() { switch (1) { case 1: case 1: break; } }", "'case 1' twice" },
    { FS V(130) "uniform sampler2D s; ivec2 o; vec4 v = textureOffset(s, vec2(0), o);",
      "must be a constant expression" },
    { FS V(330) "#define A (1 - 1)\n#define A (1- 1)", "already has another definition" },
    { FS V(330) "#if 1\n#endif NAME", "nothing may follow" },
    { FS V(300 es) "uniform B { int a; } B;", "'B' is already declared" },
    { FS V(300 es) "int " NAME_OF_1024 "x;", "length of a name (1024)" },
    { FS V(300 es) "#define " NAME_OF_1024 "x", "length of a name (1024)" },
    { FS V(300 es) "uniform lowp sampler2DArrayShadow s; void f() { textureOffset(s, vec4(0), "
                   "ivec2(1)); }",
      "is not part of GLSL ES 3.00" },
    { FS V(300 es) "#define J(a) x##a\nint J(0);", "'##' is not part of GLSL ES 3.00" },
    { FS V(300 es) "#undef __VERSION__", "is reserved" },
    { FS V(300 es) "const int n = (1, 2);", "must be a constant expression" },
    { FS V(130) "struct S { int a; }; struct S { int b; };", "'S' is already declared" },
    { FS V(330) "layout(location = 0, index = 1) out vec4 a; layout(location = 1) out vec4 b; void "
                "main() { a = b = vec4(0); }",
      "'a' has index 1, so 'b' cannot use a location above 0" },
    { FS V(330) "layout(location = 0, index = 1) out vec4 a; out vec4 b[2]; void main() { a = b[0] "
                "= vec4(0); }",
      "'a' has index 1, so 'b' cannot use a location above 0" },
    { FS "void main() { gl_FragColor = gl_FragData[0] = vec4(0); }", "cannot write both" },
    { VS "void main() { discard; }", "only the fragment stage" },
    { GS V(150) "layout(lines) in; in float f[3];", "3 vertices here and 2 earlier" },
    { FS "void f(); void g() { f(); } void f() { g(); }" MAIN, "is recursive" },
    { FS "void f(); void main() { f(); }", "'f' is called, but never defined" },
    { VS MAIN, "does not write gl_Position" },
};

static const char *const accepted[] = {
    FS "float f; float f(float f) { return f; }" MAIN,
    FS V(120) "float a[]; void g() { a[3] = 1; } float a[4]; const int n = a.length();" MAIN,
    FS V(120) "int uint, layout; struct S { float S; } s = S(1);" MAIN,
    FS V(130) "#extension GL_ARB_shading_language_420pack : enable\nstruct S { vec2 v; int a[2]; "
              "}; const S s[] = { { { 1, 2 }, { 3, 4 }, } }; float f[s[0].a.length().x];" MAIN,
    FS V(100) "int f(int k) { int k = k + 3; return k; } int k;" MAIN,
    FS V(150) "layout(Origin_Upper_Left) in vec4 gl_FragCoord;" MAIN,
    FS V(300 es) "precision lowp float; uniform B { mat2x3 m; } b[2]; out vec4 c; void main() { c "
                 "= b[1].m[0].xyzz; }",
    VS V(150 compatibility) "out gl_PerVertex { vec4 gl_Position; vec4 gl_TexCoord[2]; };" POSITION,
    FS "#extension GL_ARB_texture_cube_map_array : require\nuniform samplerCubeArray s; vec4 v = "
       "textureLod(s, vec4(0), 1.);" MAIN,
    FS V(330) "int f(int k) { int k = k + 3; return k; }" MAIN,
    FS V(330) "const int n = (1, 2);" MAIN,
    FS V(300 es) "int " NAME_OF_1024 ";" MAIN,
    FS V(300 es) "int, a; int image1DShadow, image2DArrayShadow;" MAIN,
    FS V(300 es) "#define A (1 - 1)\n#define A   (1  -/**/1)" MAIN,
    FS V(330) "layout(location = 0, index = 1) out vec4 a; out vec4 b; layout(location = 1) out "
              "vec4 idle; void main() { a = b = vec4(0); }",
    FS V(130) "uniform sampler2D s; vec4 v = textureOffset(s, vec2(0), ivec2(-32, 31));" MAIN,
    /* A shader may bring its own form of what is merely tolerated. */
    FS V(100) "int abs(int i) { return i; } void main() { abs(1); abs(1.); }",
    FS V(300 es) "lowp vec4 texture2D(sampler2D s, lowp vec2 p) { return texture(s, p); }" MAIN,
};

static void wrong_shaders_are_refused_with_the_reason(void **state)
{
    (void)state;
    for (size_t i = 0; i < TSR_COUNT(refused); i++)
        assert_refused(SOURCES(refused[i][0]), NULL, refused[i][1]);
}

static void right_shaders_are_accepted_without_a_word(void **state)
{
    (void)state;
    for (size_t i = 0; i < TSR_COUNT(accepted); i++)
        assert_accepted(SOURCES(accepted[i]), NULL);
}

static void the_context_limits_the_languages(void **state)
{
    (void)state;
    assert_refused(SOURCES(FS V(110)), &(struct tsr_glsl_link_request){ .api = TSR_GLSL_API_ES },
                   "not supported");
    assert_refused(SOURCES(FS V(150 compatibility)),
                   &(struct tsr_glsl_link_request){ .api = TSR_GLSL_API_CORE },
                   "compatibility profile");
}

static void units_must_agree(void **state)
{
    static const char *const cases[][3] = {
        { VS "uniform float u;" POSITION, FS "uniform int u;" MAIN,
          "declared as float and as int" },
        { VS POSITION, FS "varying float v; void main() { gl_FragDepth = v; }",
          "needs 'v', which the stage before it does not write" },
        { VS "varying vec4 v;" POSITION, FS "varying vec4 v; void main() { gl_FragDepth = v.w; }",
          "needs 'v', which the stage before it does not write" },
        { VS V(100) MAIN, FS V(100) "varying lowp float v; void main() { v; }",
          "does not declare" },
        { VS V(300 es) "uniform struct S { int a; } s;" MAIN,
          FS V(300 es) "uniform struct S { int a; } s;" MAIN, "different precisions" },
        { VS V(130) "flat out float v;" POSITION, FS V(130) "in float v;" MAIN,
          "interpolated differently" },
        { VS V(420) "out float v;" POSITION, FS V(420) "sample in float v;" MAIN,
          "'sample' in only one" },
        { VS V(150) "uniform B { int a; };" MAIN, FS V(150) "uniform B { int b; };" MAIN,
          "block 'B' differ" },
        { FS "float a[2];" MAIN, FS "float a[]; void f() { a[2] = 0.; }",
          "used with the subscript 2" },
        { FS "void f(float x); void main() { f(1.); }", FS "void f(out float x) {}",
          "declared otherwise" },
        { FS MAIN, FS MAIN, "defined twice" },
        { VS V(100) MAIN, FS V(300 es) MAIN, "same version" },
        { VS V(150) MAIN, GS V(150) "layout(points) in;" MAIN, "must declare" },
    };

    (void)state;
    for (size_t i = 0; i < TSR_COUNT(cases); i++)
        assert_refused(SOURCES(cases[i][0], cases[i][1]), NULL, cases[i][2]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(wrong_shaders_are_refused_with_the_reason),
        cmocka_unit_test(right_shaders_are_accepted_without_a_word),
        cmocka_unit_test(the_context_limits_the_languages),
        cmocka_unit_test(units_must_agree),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
