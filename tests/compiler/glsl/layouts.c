/* The rules of locations, components, captures and subroutines. */
#include "harness.h"
#include "util/macros.h"

#define V "#version 450\n"
#define MAIN "\nvoid main() {}"
#define AT(location, component) "layout(location = " #location ", component = " #component ") "
#define TYPE "subroutine float T(float x);"
#define SUBROUTINE TYPE "subroutine(T) float f(float x) { return x; }"

/* One or two sources, and the message. */
static const char *const refused[][3] = {
    { VS V "layout(component = 1) out float a;", NULL, "needs a location" },
    { VS V AT(0, 2) "out vec3 a;", NULL, "does not fit" },
    { VS V AT(0, 0) "out dvec3 a;", NULL, "does not fit" },
    { VS V AT(0, 1) "out double a;", NULL, "component 0 or 2" },
    { VS V AT(0, 0) "out mat2 a[2];", NULL, "only scalars, vectors" },
    { VS V "out B { layout(location = 0) float a; float b; };", NULL, "all members or none" },
    { VS V "out B { layout(location = 0) float a; } b[2];", NULL, "array of blocks" },
    { VS V AT(0, 0) "out vec2 a;" AT(0, 1) "out float b;" MAIN, NULL, "shares location 0" },
    { VS V AT(0, 0) "out float a;" AT(0, 1) "out int b;" MAIN, NULL, "numerical type" },
    { VS V AT(0, 0) "out float a;" AT(0, 1) "flat out float b;" MAIN, NULL, "differ in 'flat'" },
    { FS V AT(0, 0) "out float a;" AT(0, 1) "out int b;" MAIN, NULL, "numerical type" },
    { FS V AT(0, 0) "out vec2 a;" AT(0, 1) "out float b;" MAIN, NULL, "shares its location" },
    { FS V
      "layout(binding = 0) uniform atomic_uint a[gl_MaxFragmentAtomicCounters + 1]; uniform int i;"
      "void main() { atomicCounter(a[i]); }",
      NULL, "atomic counters of one stage" },

    { VS V "layout(xfb_offset = 4) out double a;", NULL, "multiple of 8" },
    { VS V "layout(xfb_offset = 4) out B { float a; double b; };", NULL, "multiple of 8" },
    { VS V "layout(xfb_offset = 0) out float a[];", NULL, "needs a size" },
    { VS V "layout(xfb_stride = 6) out;", NULL, "multiple of 4" },
    { VS V "layout(xfb_stride = 4 * gl_MaxTransformFeedbackInterleavedComponents + 4) out;", NULL,
      "captured in one buffer" },
    { VS V "layout(xfb_offset = 0x7ffffffc) out vec4 a;" MAIN, NULL, "captured in one buffer" },
    { VS V "out B { layout(xfb_buffer = 1) float a; };", NULL, "xfb_buffer of its block" },
    { VS V "layout(xfb_offset = 0) out vec2 a; layout(xfb_offset = 4) out float b;" MAIN, NULL,
      "same place" },
    { VS V "layout(xfb_offset = 0) out vec2 a;" MAIN, VS V "layout(xfb_stride = 4) out;",
      "at least 8" },
    { VS V "layout(xfb_offset = 0, xfb_stride = 12) out double a;" MAIN, NULL, "multiple of 8" },
    { VS V "layout(xfb_buffer = 3, xfb_offset = 0) out B { float a; } b[2];" MAIN, NULL,
      "transform feedback buffers" },

    { FS V TYPE "subroutine(T) float f(int x) { return 0; }", NULL,
      "differs from its subroutine type" },
    { FS V TYPE "subroutine(T) float f(float x);", NULL, "needs a body" },
    { FS V "subroutine void T() {}", NULL, "cannot have a body" },
    { FS V "subroutine uniform U u;", NULL, "not a subroutine type" },
    { FS V "layout(index = 0) void f() {}", NULL, "no subroutine" },
    { FS V SUBROUTINE "subroutine uniform T u, v; bool b = u == v;", NULL, "can only be called" },
    { FS V SUBROUTINE "subroutine uniform T u[2]; float y = u(1);", NULL, "needs a subscript" },
    { FS V SUBROUTINE "subroutine uniform T u; float y = u(true);", NULL, "no form of 'T'" },
    { FS V TYPE "subroutine uniform T u;" MAIN, NULL, "no subroutine has the type" },
    { FS V SUBROUTINE MAIN, FS V "void f() {}", "overloaded" },
    { FS V TYPE "subroutine uniform T u; subroutine(T) float f(float x) { return u(x); }" MAIN,
      NULL, "recursive" },
    { FS V TYPE "layout(index = 1) subroutine(T) float f(float x) { return x; }"
                "layout(index = 1) subroutine(T) float g(float x) { return x; }" MAIN,
      NULL, "same index" },
    { FS V TYPE "layout(index = 256) subroutine(T) float f(float x) { return x; }", NULL,
      "subroutines of one stage" },
    { FS V SUBROUTINE "subroutine uniform T u[1025];" MAIN, NULL, "subroutine uniform locations" },
    { FS V SUBROUTINE "layout(location = 0) subroutine uniform T u, v;" MAIN, NULL,
      "shares a location" },
};

static const char *const accepted[][2] = {
    { VS V AT(0, 0) "in int a;" AT(0, 1) "in float b; void main() { gl_PointSize = a + b; }",
      NULL },
    { VS V AT(0, 0) "out int a;" AT(0, 1) "out uint b;" MAIN, NULL },
    { VS V "layout(location = 0) out dvec3 a;" AT(1, 2) "out double b;" MAIN, NULL },
    { VS V "out B { centroid flat float a; };" MAIN, FS V "in B { float a; };" MAIN },
    { FS V TYPE "subroutine uniform T u; void main() { u(1); }", FS V SUBROUTINE },
    { VS V SUBROUTINE "subroutine uniform T u;" MAIN, FS V "uniform vec2 u;" MAIN },
};

static void wrong_layouts_are_refused_with_the_reason(void **state)
{
    (void)state;
    for (size_t i = 0; i < TSR_COUNT(refused); i++)
        assert_refused(SOURCES(refused[i][0], refused[i][1]), NULL, refused[i][2]);
}

static void right_layouts_are_accepted_without_a_word(void **state)
{
    (void)state;
    for (size_t i = 0; i < TSR_COUNT(accepted); i++)
        assert_accepted(SOURCES(accepted[i][0], accepted[i][1]), NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(wrong_layouts_are_refused_with_the_reason),
        cmocka_unit_test(right_layouts_are_accepted_without_a_word),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
