/* The versions, extensions, qualifiers and memory layouts of GLSL 4 and ES 3.1 and later. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "compiler/glsl/tree/tree.h"
#include "harness.h"

#define V(number) "#version " #number "\n"
#define WITH(name) "#extension GL_" #name " : require\n"
#define MAIN "\nvoid main() {}"

enum {
    VERTEX = TSR_STAGE_VERTEX,
    CONTROL = TSR_STAGE_TESS_CONTROL,
    EVALUATION = TSR_STAGE_TESS_EVALUATION,
    GEOMETRY = TSR_STAGE_GEOMETRY,
    FRAGMENT = TSR_STAGE_FRAGMENT,
    COMPUTE = TSR_STAGE_COMPUTE,
};

/* With `message` NULL it must compile, and the caller releases the unit. */
static struct tsr_glsl_unit *compile_with(const struct tsr_glsl_options *options, int stage,
                                          const char *source, const char *message)
{
    struct tsr_glsl_unit *unit;
    char *log;

    tsr_glsl_compile(stage, source, strlen(source), options, &unit, &log);
    if (message ? unit || !strstr(log, message) : !unit)
        fail_msg("%s\nshould give \"%s\", but the log is: %s", source, message ? message : "",
                 log ? log : "");
    free(log);
    return unit;
}

static struct tsr_glsl_unit *compile(int stage, const char *source, const char *message)
{
    return compile_with(&(struct tsr_glsl_options){ 0 }, stage, source, message);
}

static const struct {
    int stage;
    const char *source, *message;
} cases[] = {
    /* Words and extensions */
    { VERTEX, V(330) "int sample, patch, buffer, shared, precise, dmat2, atomic_uint;", NULL },
    { VERTEX, V(400) "int sample;", "expected a name" },
    { VERTEX, V(450) "int packed, row_major;", NULL },
    { VERTEX, V(300 es) "int precise;", NULL },
    { VERTEX, V(310 es) "int precise;", "needs the extension GL_EXT_gpu_shader5" },
    { VERTEX, V(300 es) WITH(EXT_gpu_shader5), "is not supported" },
    { VERTEX, V(310 es) WITH(ANDROID_extension_pack_es31a) "precise out B { int i; };", NULL },
    { GEOMETRY, V(310 es), "the geometry stage needs the extension" },
    { GEOMETRY, V(310 es) WITH(OES_geometry_shader) "in B { int i; } b[];", NULL },
    { COMPUTE, V(420), "the compute stage needs the extension GL_ARB_compute_shader" },
    /* Types */
    { VERTEX, V(330) "float f = float(1.0lf);", "'lf' needs the extension" },
    { VERTEX, V(400) "float f = 1.0lf;", "has the type double, where float is needed" },
    { VERTEX, V(400) "int i = 1u;", "has the type uint, where int is needed" },
    { VERTEX, V(400) "int f(uint x); int f(float x); int i = f(1);", "more than one form" },
    { VERTEX, V(400) "in double d;", "holds doubles needs" },
    { FRAGMENT, V(400) "in double d;", "must be flat" },
    { FRAGMENT, V(400) "out double d;", "cannot have the type double" },
    { FRAGMENT, V(420) "image2D i;", "must be a uniform" },
    { FRAGMENT, V(310 es) "uniform writeonly image2D i;", "image2D needs a precision" },
    { VERTEX, V(420) "float a[2][3];", "needs the extension GL_ARB_arrays_of_arrays" },
    { VERTEX, V(430) "float a[2][];", "only the first size" },
    { VERTEX, V(430) "float a[][] = { { 1, 2 }, { 3 } };", "float[1], where float[2] is" },
    { VERTEX, V(430) "float[3] a[2]; int i = a;", "has the type float[2][3]" },
    { VERTEX, V(310 es) "out float a[2][2];", "cannot have the type float[2][2]" },
    /* Values of layouts */
    { VERTEX, V(440) "const int n = 2; layout(location = n + 1) in float f;", NULL },
    { VERTEX, V(430) "layout(location = 1 + 1) in float f;", "expected ')'" },
    { VERTEX, V(440) "uniform int n; layout(location = n) in float f;", "must be a constant" },
    { VERTEX, V(330) "layout(location = 1, location = 2) in float f;", "value twice" },
    { CONTROL, V(400) "layout(vertices = 0) out;", "at least 1" },
    { GEOMETRY, V(400) "layout(invocations = 33) in;", "limit on invocations" },
    /* Where qualifiers may stand */
    { FRAGMENT, V(420) "in highp sample flat layout(location = 1) precise int i;", NULL },
    { FRAGMENT, V(400) "in sample float f;", "'sample' in this position" },
    { FRAGMENT, V(420) "centroid sample in float f;", "another qualifier of its kind" },
    { VERTEX, V(400) "patch out float f;", "cannot be qualified with 'patch'" },
    { VERTEX, V(330) "layout(location = 1) out float f;", "GL_ARB_separate_shader_objects" },
    { VERTEX, V(430) "layout(std430) uniform B { int i; };", "qualified with 'std430'" },
    { VERTEX, V(430) "coherent uniform sampler2D s;", "qualified with 'coherent'" },
    { VERTEX, V(430) "void f(readonly restrict image2D i);", NULL },
    { VERTEX, V(430) "buffer int i;", "must be in a block" },
    { VERTEX, V(430) "readonly buffer B { int i; }; int j = i++;", "'i' is read-only" },
    { VERTEX, V(430) "shared int i;", "only the compute stage" },
    { COMPUTE, V(430) "in int i;", "cannot declare inputs or outputs" },
    { GEOMETRY, V(400) "layout(isolines) in;", "has no layout qualifier 'isolines'" },
    { VERTEX, V(400) "struct S { precise float f; };", "cannot be qualified with 'precise'" },
    { VERTEX, V(420) "void f(layout(r8) image2D i) {}", "this parameter cannot be qualified" },
    { VERTEX, V(110) WITH(ARB_tessellation_shader) "out float f;", NULL },
    { VERTEX, V(430) "buffer struct { vec4 v; };", "only a block" },
    { VERTEX, V(400) "float f; float g = f; precise f;", "made precise after its use" },
    { VERTEX, V(440) "layout(std140) uniform B { layout(offset = 4) vec2 v; };", "multiple of 8" },
    { VERTEX, V(440) "layout(std140) uniform B { mat2 m; layout(offset = 16) int i; };",
      "lies before the end" },
    { VERTEX, V(440) "uniform B { layout(align = 16) int i; };", "need the layout std140" },
    { VERTEX, V(440) "layout(std140, align = 12) uniform B { int i; };", "power of 2" },
    { FRAGMENT, V(420) "float f = gl_FragDepth; layout(depth_less) out float gl_FragDepth;",
      "redeclared after its use" },
    /* The layouts of stages */
    { COMPUTE, V(430) "layout(local_size_x = 2) in; layout(local_size_y = 2) in;",
      "differ in their local_size_x" },
    { EVALUATION, V(400) "layout(cw) in; layout(ccw) in;", "differ in their winding" },
    { CONTROL, V(400) "out float f[3]; layout(vertices = 4) out;", "4 vertices here and 3" },
    { CONTROL,
      V(400) "out float f[]; patch out float g; layout(vertices = 4) out; in float h[];"
             "float four[f.length() - 3], many[h.length() - 31];",
      NULL },
    { VERTEX, V(440) "layout(xfb_stride = 8) out; layout(xfb_stride = 4) out float f;",
      "another xfb_stride" },

    { FRAGMENT, V(400) "uniform float u; float f() { return interpolateAtCentroid(u); }",
      "must be a shader input" },
    { FRAGMENT, V(400) "float f(in float p) { return interpolateAtCentroid(p); }",
      "must be a shader input" },
    { FRAGMENT, V(400) "flat in int i; float f() { return interpolateAtSample(i, 0); }",
      "must be a shader input" },
    { FRAGMENT, V(430) "in vec2 v; float f() { return interpolateAtCentroid(v.x); }",
      "needs GLSL 4.40" },
    { FRAGMENT, V(320 es) "in B { highp float b; } i; void f() { interpolateAtCentroid(i.b); }",
      "a selected member" },
    { FRAGMENT, V(320 es) "in B { highp float b[2]; }; void f() { interpolateAtCentroid(b[1]); }",
      NULL },
    { FRAGMENT, V(400) "in int gl_SampleMaskIn[]; out int gl_SampleMask[1];", NULL },
    { FRAGMENT, V(400) "out int gl_SampleMask[2];", "cannot be redeclared" },
    { FRAGMENT, V(320 es) "out highp int gl_SampleMask[1];", "cannot be redeclared" },
    { FRAGMENT, V(400) "out vec4 c; void f() { c = vec4(1); gl_SampleMask[0] = 1; }", NULL },
};

static void each_rule_holds(void **state)
{
    (void)state;
    for (size_t i = 0; i < TSR_COUNT(cases); i++)
        tsr_glsl_unit_release(compile(cases[i].stage, cases[i].source, cases[i].message));
}

static void the_context_caps_the_version(void **state)
{
    const struct tsr_glsl_options options = { .max_version = 410, .max_es_version = 300 };

    (void)state;
    tsr_glsl_unit_release(compile_with(&options, VERTEX, V(410), NULL));
    compile_with(&options, VERTEX, V(420), "330, 400, 410, 100, 300 es");
    compile_with(&options, VERTEX, V(310 es), "version 310 es is not supported");
}

static void declarations_add_up_and_are_inherited(void **state)
{
    struct tsr_glsl_unit *unit = compile(
        GEOMETRY,
        V(440) "layout(lines) in; layout(invocations = 3) in;\n"
               "layout(stream = 2, xfb_buffer = 1) out; layout(max_vertices = 5) out;\n"
               "out float f; layout(stream = 0, stream = 1, xfb_stride = 16) out B { float g; };",
        NULL);

    (void)state;
    assert_int_equal(unit->layout.input.primitive, TSR_LINES);
    assert_int_equal(unit->layout.input.invocations, 3);
    assert_int_equal(unit->layout.output.flags, QUALIFIER_MAX_VERTICES);
    assert_int_equal(unit->layout.xfb_buffers[1].xfb_stride, 16);
    assert_int_equal(unit->globals.items[0]->qualifiers.stream, 2);
    assert_int_equal(unit->globals.items[1]->qualifiers.stream, 1);
    assert_int_equal(unit->globals.items[1]->qualifiers.xfb_buffer, 1);
    tsr_glsl_unit_release(unit);
}

static void units_must_declare_alike(void **state)
{
#define DEPTH(layout) FS V(420) layout " out float gl_FragDepth;"
    (void)state;
    assert_refused(SOURCES(VS V(400) MAIN, GS V(400) "layout(points, invocations = 2) in;" MAIN,
                           GS V(400) "layout(invocations = 3) in;"),
                   NULL, "differ in their invocations");
    assert_refused(SOURCES(DEPTH("layout(depth_less)") MAIN, DEPTH("layout(depth_greater)")), NULL,
                   "gl_FragDepth");
    assert_refused(
        SOURCES(DEPTH("layout(depth_less)") MAIN, FS V(420) "void f() { gl_FragDepth = 0.; }"),
        NULL, "gl_FragDepth must redeclare it alike");
    assert_accepted(
        SOURCES(DEPTH("layout(depth_less)") MAIN, FS V(420) "float f() { return gl_FragDepth; }"),
        NULL);
#undef DEPTH
}

/* The last number is where the block ends. */
static void assert_offsets(const char *packing, const char *members, const uint32_t *offsets)
{
    struct tsr_glsl_unit *unit;
    char source[512];
    uint64_t end = 0;

    snprintf(source, sizeof source,
             V(440) "struct S { float f; vec2 v; }; layout(%s) buffer B { %s };", packing, members);
    unit = compile(VERTEX, source, NULL);
    for (size_t i = 0; i < unit->globals.count; i++) {
        const struct variable *member = unit->globals.items[i];

        assert_int_equal(tsr_glsl_place_member(&end, member->type, &member->qualifiers),
                         *offsets++);
    }
    assert_int_equal(end, *offsets);
    tsr_glsl_unit_release(unit);
}

static void members_lie_where_the_layout_says(void **state)
{
    static const char mixed[] = "float a; float b[2][2]; mat2 c; vec3 d; float e; S f[2]; dvec3 g;"
                                "double h; layout(row_major) dmat3x2 i;";

    (void)state;
    assert_offsets("std140", mixed, (uint32_t[]){ 0, 16, 80, 112, 124, 128, 160, 184, 192, 256 });
    assert_offsets("std430", mixed, (uint32_t[]){ 0, 4, 24, 48, 60, 64, 96, 120, 128, 192 });
    assert_offsets("std430, align = 32",
                   "int a; int b; layout(offset = 68) int c; layout(align = 4) int d; int e[];",
                   (uint32_t[]){ 0, 32, 96, 100, 128, 128 });
}

static void stores_reach_each_word_in_memory(void **state)
{
    static const uint32_t wanted[][2] = {
        { 28, 1 }, { 48, 0 }, { 52, 0x40000000 }, { 32, 0 }, { 36, 0x3ff00000 }
    };
    struct tsr_glsl_unit *unit =
        compile(COMPUTE,
                V(430) "layout(local_size_x = 1) in; shared struct { bool b; dvec3 d; } s[2];\n"
                       "void main() { s[1].b = true; s[1].d.zx = dvec2(2, 1); }",
                NULL);
    struct tsr_glsl_link_request request = { .units = &unit, .unit_count = 1 };
    struct tsr_linked_program *program;
    const struct tsr_ir_shader *ir;
    size_t count = 0;
    char *log;

    (void)state;
    assert_int_equal(tsr_glsl_link(&request, &program, &log), TSR_COMPILE_OK);
    ir = program->stages[COMPUTE].shader;
    for (const struct tsr_ir_instruction *in = ir->code; in < ir->code + ir->length; in++) {
        if (in->op != TSR_IR_MEMORY_STORE)
            continue;
        assert_in_range(count, 0, TSR_COUNT(wanted) - 1);
        assert_int_equal(ir->code[in->args[0]].immediates[0], wanted[count][0]);
        assert_int_equal(ir->code[in->args[1]].immediates[0], wanted[count++][1]);
    }
    assert_int_equal(count, TSR_COUNT(wanted));
    free(log);
    tsr_linked_program_destroy(program);
    tsr_glsl_unit_release(unit);
}

static void arrays_of_arrays_are_listed_by_their_inner_arrays(void **state)
{
    struct tsr_linked_program *program = build_program(
        SOURCES(VS V(430) "layout(location = 4) uniform float f[2][3];\n"
                          "layout(binding = 1) uniform sampler2D s[2][2];\n"
                          "layout(std140, binding = 2) uniform B { dvec2 d[2][3]; } b[2][3];\n"
                          "in int i;\n"
                          "void main() { gl_Position = texture(s[i][i], vec2(b[i][1].d[1][i])) + "
                          "f[1][2]; }"),
        NULL);
    const struct tsr_program_resource *block =
        tsr_resource_at(program, TSR_INTERFACE_UNIFORM_BLOCK, 4);

    (void)state;
    assert_int_equal(find_uniform(program, "f[1]")->location, 7);
    assert_int_equal(find_uniform(program, "f[1]")->array_size, 3);
    assert_int_equal(program->default_block[find_uniform(program, "s[1]")->storage / 4], 3);
    assert_int_equal(find_uniform(program, "B.d[1]")->offset, 48);
    assert_string_equal(block->name, "B[1][1]");
    assert_int_equal(block->binding, 6);
    tsr_linked_program_destroy(program);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_rule_holds),
        cmocka_unit_test(the_context_caps_the_version),
        cmocka_unit_test(declarations_add_up_and_are_inherited),
        cmocka_unit_test(units_must_declare_alike),
        cmocka_unit_test(members_lie_where_the_layout_says),
        cmocka_unit_test(stores_reach_each_word_in_memory),
        cmocka_unit_test(arrays_of_arrays_are_listed_by_their_inner_arrays),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
