/* Faults that programs ship with. Each is accepted with a warning. */
#include "harness.h"

#include <string.h>

#include "util/macros.h"

#define V(number) "#version " #number "\n"
#define ES(number) V(number) "precision mediump float;\n"
#define MAIN "\nvoid main() {}"
#define RUN(code) "\nvoid main() { " code " }"
#define POSITION RUN("gl_Position = vec4(0);")

/* The warning, and one or two shaders. */
static const char *const faults[][3] = {
    { "0:2(1): warning: joining lines with a backslash", FS V(100) "int \\\n\\\ni;" MAIN },
    { "joining lines with a backslash", FS V(330) "// a \\\n b" MAIN },
    { "#extension must come before", FS "int i;\n#extension all : disable" MAIN },
    { "nothing may follow #else or #endif", FS "#if 1\n#endif NAME" MAIN },
    { "nothing may follow #else or #endif", FS "#if 1\n#else NAME\n#endif" MAIN },
    { "'##' cannot stand at either end", FS "#define A(x) x ##" MAIN },
    { "'##' needs GLSL 1.30", FS "#define J(a) x##a\nint J(0);" MAIN },
    { "'__VERSION__' is reserved", FS "#undef __VERSION__\n#define __VERSION__ 120" MAIN },
    { "cannot make everything invariant", FS V(120) "#pragma STDGL invariant(all)" MAIN },

    { "the suffix 'f' needs GLSL ES 3.00", FS ES(100) "float f = 0.25f;" MAIN },
    { "the suffix 'f' needs GLSL 1.20", FS "float f = 1e3F;" MAIN },
    { "'double' is a reserved word", FS V(120) "float double;" MAIN },
    { "an array type needs GLSL 1.20", FS "float[2] a;" MAIN },
    { "without parentheses", FS V(330) "layout(location = ((1))) out vec4 c;" MAIN },
    { "early_fragment_tests needs", FS V(330) "layout(early_fragment_tests) in;" MAIN },
    { "'S' is defined twice",
      FS V(130) "struct S { int a; }; S s; struct S { int a; }; S t = s;" MAIN },
    { "also the name of its block", FS V(330) "uniform B { int a; } B;" RUN("B.a;") },
    { "also the name of its block", FS V(330) "uniform B { int B; };" RUN("B + 1;") },
    { "reserved prefix", FS
      "void f(out vec4 gl_FragColor, vec2 gl_FragCoord) { gl_FragColor = gl_FragCoord.xyxy; }" RUN(
          "f(gl_FragColor, gl_FragCoord.zw);") },
    { "another precision", FS ES(100) "void f(highp float x); void f(float x) {}" MAIN },
    { "void cannot have a precision", FS ES(100) "highp void main() {}" },
    { "comparing arrays", FS ES(100) "struct S { int a[2]; };" RUN("S s, t; s == t;") },
    { "holds integers needs GLSL 1.30", VS V(120) "attribute int i;" POSITION },
    { "must be flat", VS ES(300 es) "out int i;" MAIN },
    { "cannot be invariant", VS ES(300 es) MAIN, FS ES(300 es) "invariant gl_FragCoord;" MAIN },
    { "needs a constant subscript",
      FS ES(300 es) "out vec4 c[2]; uniform int i;" RUN("c[i] = vec4(0);") },

    { "abs needs GLSL 1.30", FS V(120) "uniform int n;" RUN("int k = abs(n);") },
    { "sign needs GLSL 1.30", FS "uniform ivec2 n;" RUN("ivec2 k = sign(n);") },
    { "min needs GLSL 1.30", FS V(120) "uniform int n;" RUN("float a[4]; a[min(n, 2) + 1];") },
    { "clamp needs GLSL ES 3.00", FS ES(100) "uniform int n;" RUN("int k = clamp(n, 0, 1);") },
    { "determinant needs GLSL 1.50", FS V(120) "float d = determinant(mat2(1));" MAIN },
    { "gl_PointCoord needs GLSL 1.20", FS RUN("gl_PointCoord;") },
    { "texture2D is not part of GLSL ES 3.00",
      FS ES(300 es) "uniform sampler2D s;" RUN("texture2D(s, vec2(0));") },
    { "sampler2DArrayShadow needs GLSL 4.40",
      FS V(330) "uniform sampler2DArrayShadow s;" RUN("textureOffset(s, vec4(0), ivec2(1));") },
    { "uses GL_ARB_texture_rectangle", FS "uniform sampler2DRect s;" MAIN },
    { "is clamped to the range from -32 to 31",
      FS V(130) "uniform sampler2D s;" RUN("textureOffset(s, vec2(0), ivec2(0, 32));") },

    { "no room for the fragment output", FS V(330) "layout(location = 40) out vec4 idle;" MAIN },
    { "each needs a location", FS ES(300 es) "out vec4 a, b;" RUN("a = b = vec4(0);") },
    { "'idle' shares its location",
      FS V(330) "layout(location = 0) out vec4 idle, c;" RUN("c = vec4(0);") },
    { "does not declare", VS POSITION, FS "varying vec4 v;" RUN("vec4 dead = v;") },
    { "does not declare", VS POSITION, FS "varying vec4 v;" RUN("if (false) gl_FragColor = v;") },
    { "does not declare", VS V(330) MAIN, FS V(330) "in vec4 v; out vec4 c;" RUN("c = v;") },
    { "never written", VS "varying vec4 v;" POSITION, FS "varying vec4 v;" RUN("vec4 dead = v;") },
    { "different names", VS V(330) "struct S { vec2 a; }; out S v;" MAIN,
      FS V(330) "struct T { vec2 a; }; in T v;" MAIN },
    { "different precisions", VS V(300 es) "uniform B { vec4 x; };" RUN("x;"),
      FS ES(300 es) "uniform B { vec4 x; };" RUN("x;") },
    { "different precisions", VS V(100) "uniform vec4 x;" RUN("x;"),
      FS ES(100) "uniform vec4 x;" MAIN },
    { "different types", VS V(100) "uniform vec3 x;" RUN("gl_Position = x.xyzz;"),
      FS ES(100) "uniform mat4 x;" MAIN },
    { "different types", VS V(100) "uniform int x;" POSITION,
      FS ES(100) "uniform vec4 x;" RUN("gl_FragColor = x;") },
};

static void each_fault_gives_a_warning(void **state)
{
    (void)state;
    for (size_t i = 0; i < TSR_COUNT(faults); i++)
        assert_accepted(SOURCES(faults[i][1], faults[i][2]), faults[i][0]);
}

static void a_warning_is_given_once(void **state)
{
    struct outcome outcome = try_program(SOURCES(FS "float f = 1.f + 2.f;" MAIN), NULL);

    (void)state;
    assert_string_equal(outcome.log, "0:1(11): warning: the suffix 'f' needs GLSL 1.20\n");
    tsr_linked_program_destroy(outcome.program);
}

static void integer_forms_leave_a_legal_shader_its_meaning(void **state)
{
    (void)state;
    assert_true(first_uniform_of(FS V(120) "uniform float u = min(3, 4) / 2;" MAIN) == 1.5f);
    assert_true(
        first_uniform_of(FS V(120) "const int k = abs(-3) / 2; uniform float u = k;" MAIN) == 1.0f);
    assert_refused(SOURCES(FS V(120) "int k = abs(1);\nint j = 1.;"), NULL, "0:3(5): error");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_fault_gives_a_warning),
        cmocka_unit_test(a_warning_is_given_once),
        cmocka_unit_test(integer_forms_leave_a_legal_shader_its_meaning),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
