/* Features that are simple alone, in shaders that use them together. */
#include "harness.h"

#define V460 "#version 460 compatibility\n"
#define MAIN "void main() {}"

static void a_built_in_block_keeps_the_shapes_of_its_members(void **state)
{
    (void)state;
    assert_refused(SOURCES(VS V460 "out gl_PerVertex { float gl_ClipDistance[2][100]; };" MAIN),
                   NULL, "cannot have the type float[2][100]");
    assert_refused(SOURCES(FS V460 "in gl_PerFragment { vec4 gl_TexCoord[2][100]; };" MAIN), NULL,
                   "cannot have the type vec4[2][100]");
    assert_refused(SOURCES(TCS V460 "out gl_PerVertex { patch vec4 gl_Position; } gl_out[];" MAIN),
                   NULL, "gl_Position cannot be qualified with 'patch'");
    assert_refused(SOURCES(TES V460 "in gl_PerVertex { patch vec4 gl_Position; } gl_in[];" MAIN),
                   NULL, "gl_Position cannot be qualified with 'patch'");
}

static void an_array_that_is_sized_late_must_fit_the_units(void **state)
{
    static const char limit[] = "the bindings of samplers or images";

    (void)state;
    assert_accepted(SOURCES(FS V460 "layout(binding = 190) uniform sampler2D s[];"
                                    "void main() { textureSize(s[1], 0); }"),
                    NULL);
    assert_refused(SOURCES(FS V460 "layout(binding = 190) uniform sampler2D s[];"
                                   "void main() { textureSize(s[2], 0); }"),
                   NULL, limit);
    assert_refused(SOURCES(FS V460 "layout(binding = 95) writeonly uniform image2D i[];"
                                   "void main() { imageSize(i[1]); }"),
                   NULL, limit);
    assert_refused(SOURCES(VS V460 "layout(binding = 190) uniform sampler2D s[];" MAIN,
                           FS V460 "uniform sampler2D s[3]; void main() { textureSize(s[2], 0); }"),
                   NULL, limit);
}

static void an_array_of_blocks_that_is_sized_by_use_can_be_captured(void **state)
{
    struct tsr_linked_program *program =
        build_program(SOURCES(VS V460 "layout(xfb_offset = 0) out B { vec4 a; } b[];"
                                      "void main() { b[1].a = vec4(1); }"),
                      NULL);

    (void)state;
    assert_int_equal(program->interfaces[TSR_INTERFACE_FEEDBACK_VARYING].count, 2);
    assert_string_equal(tsr_resource_at(program, TSR_INTERFACE_FEEDBACK_VARYING, 1)->name,
                        "B[1].a");
    tsr_linked_program_destroy(program);
}

static void another_unit_may_give_a_buffer_variable_a_large_size(void **state)
{
    (void)state;
    assert_accepted(SOURCES(FS V460 "buffer B { float a[]; int n; }; void main() { a[2] = 1; }",
                            FS V460 "buffer B { float a[5000000]; int n; };"),
                    NULL);
}

static void a_uniform_keeps_the_size_that_its_length_reads(void **state)
{
    struct tsr_linked_program *program =
        build_program(SOURCES(VS V460 "uniform float a[];"
                                      "void main() { gl_Position = vec4(a[2], a.length(), 0, 1); }",
                              VS V460 "uniform float a[9];"),
                      NULL);

    (void)state;
    assert_int_equal(find_uniform(program, "a")->array_size, 9);
    tsr_linked_program_destroy(program);
}

static void a_sequence_does_not_make_an_image_writable(void **state)
{
    (void)state;
    assert_refused(SOURCES(FS V460 "layout(r32f) readonly uniform image2D i;"
                                   "void main() { imageStore((1, i), ivec2(0), vec4(1)); }"),
                   NULL, "',' cannot take int and image2D");
}

static void a_function_cannot_return_what_is_write_only(void **state)
{
    (void)state;
    assert_refused(SOURCES(FS V460 "writeonly buffer B { int n; }; int f() { return n; }"), NULL,
                   "'n' is write-only");
}

static void an_old_compute_shader_needs_no_position(void **state)
{
    (void)state;
    assert_accepted(SOURCES(CS "#version 130\n#extension GL_ARB_compute_shader : require\n"
                               "layout(local_size_x = 1) in;" MAIN),
                    NULL);
}

static void the_compute_stage_captures_nothing(void **state)
{
    (void)state;
    assert_refused(SOURCES(CS V460 "layout(xfb_stride = 16) out;" MAIN), NULL,
                   "cannot be qualified with 'xfb_stride'");
}

static void a_patch_cannot_skip_a_barrier_by_a_short_circuit(void **state)
{
    (void)state;
    assert_refused(SOURCES(TCS V460 "void main() { gl_InvocationID > 0 && (barrier(), true); }"),
                   NULL, "cannot stand in control flow");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_built_in_block_keeps_the_shapes_of_its_members),
        cmocka_unit_test(an_array_that_is_sized_late_must_fit_the_units),
        cmocka_unit_test(an_array_of_blocks_that_is_sized_by_use_can_be_captured),
        cmocka_unit_test(another_unit_may_give_a_buffer_variable_a_large_size),
        cmocka_unit_test(a_uniform_keeps_the_size_that_its_length_reads),
        cmocka_unit_test(a_sequence_does_not_make_an_image_writable),
        cmocka_unit_test(a_function_cannot_return_what_is_write_only),
        cmocka_unit_test(an_old_compute_shader_needs_no_position),
        cmocka_unit_test(the_compute_stage_captures_nothing),
        cmocka_unit_test(a_patch_cannot_skip_a_barrier_by_a_short_circuit),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
