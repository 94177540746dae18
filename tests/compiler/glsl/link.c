/* What a linked program reports: uniforms, blocks, attributes, outputs and captures. */
#include <string.h>

#include "harness.h"

static uint32_t initial_word(const struct tsr_glsl_program *program, const char *name,
                             unsigned word)
{
    return (
        (const uint32_t *)program->default_block)[find_uniform(program, name)->offset / 4 + word];
}

static void the_default_block_holds_what_main_reaches(void **state)
{
    struct tsr_glsl_program *program =
        build_program(SOURCES(VS "#version 330\n"
                                 "struct S { bool b; ivec2 v[2]; };\n"
                                 "uniform S s[2] = S[](S(false, ivec2[](ivec2(1), ivec2(2))),\n"
                                 "                     S(true, ivec2[](ivec2(3), ivec2(4, 5))));\n"
                                 "uniform float both, idle;\n"
                                 "float unused() { return idle; }\n"
                                 "void main() { gl_Position = vec4(s[1].v[1], both, 1); }",
                              FS "#version 330\n"
                                 "#extension GL_ARB_shading_language_420pack : require\n"
                                 "layout(binding = 5) uniform sampler2D t[3];\n"
                                 "uniform float both;\n"
                                 "out vec4 color;\n"
                                 "void main() { color = texture(t[2], vec2(both)); }"),
                      NULL);
    const struct tsr_glsl_stage *fragment = &program->stages[TSR_STAGE_FRAGMENT];
    const struct tsr_glsl_uniform *v = find_uniform(program, "s[1].v");

    (void)state;
    assert_int_equal(program->uniform_count, 6);
    assert_null(find_uniform(program, "idle"));
    assert_int_equal(find_uniform(program, "both")->stages,
                     1 << TSR_STAGE_VERTEX | 1 << TSR_STAGE_FRAGMENT);
    assert_int_equal(v->array_size, 2);
    assert_int_equal(program->locations[v->location + 1].uniform, v - program->uniforms);
    assert_int_equal(program->locations[v->location + 1].element, 1);
    assert_int_equal(initial_word(program, "s[1].v", 3), 5);
    assert_int_equal(initial_word(program, "s[1].b", 0), 1);
    assert_int_equal(initial_word(program, "t", 2), 7);
    assert_int_equal(fragment->sampler_count, 1);
    assert_string_equal(program->uniforms[fragment->samplers[0].uniform].name, "t");
    assert_int_equal(fragment->samplers[0].element, 2);
    tsr_glsl_program_destroy(program);
}

static void arrays_end_with_their_last_active_element(void **state)
{
    struct tsr_glsl_program *program = build_program(
        SOURCES(FS "uniform float picked[9], whole[9], moving[9]; uniform int i;\n"
                   "float first(float a[9]) { return a[0]; }\n"
                   "void main() { gl_FragDepth = picked[3] + first(whole) + moving[i]; }"),
        NULL);

    (void)state;
    assert_int_equal(find_uniform(program, "picked")->array_size, 4);
    assert_int_equal(find_uniform(program, "whole")->array_size, 9);
    assert_int_equal(find_uniform(program, "moving")->array_size, 9);
    tsr_glsl_program_destroy(program);
}

static void given_locations_are_kept_even_when_unused(void **state)
{
    struct tsr_glsl_program *program =
        build_program(SOURCES(VS "#version 330\n"
                                 "#extension GL_ARB_explicit_uniform_location : require\n"
                                 "uniform float any[2];\n"
                                 "layout(location = 1) uniform float idle;\n"
                                 "layout(location = 2) uniform float given;\n"
                                 "void main() { gl_Position = vec4(any[1] + given); }"),
                      NULL);

    (void)state;
    assert_int_equal(find_uniform(program, "given")->location, 2);
    assert_int_equal(find_uniform(program, "any")->location, 3);
    assert_true(program->locations[1].is_reserved);
    assert_int_equal(program->locations[1].uniform, -1);
    tsr_glsl_program_destroy(program);
}

static void blocks_have_the_std140_layout(void **state)
{
    static const struct {
        const char *name;
        unsigned offset, array_stride;
    } members[] = {
        { "B.a", 0, 0 },        { "B.b", 8, 0 },        { "B.c", 16, 0 },
        { "B.d", 28, 0 },       { "B.e", 32, 16 },      { "B.m", 64, 0 },
        { "B.s[0].f", 112, 0 }, { "B.s[1].n", 176, 0 }, { "B.last", 208, 0 },
    };
    struct tsr_glsl_program *program =
        build_program(SOURCES(VS "#version 330\n"
                                 "struct S { float f; mat2x3 n; };\n"
                                 "layout(std140) uniform B {\n"
                                 "    float a; vec2 b; vec3 c; int d; float e[2];\n"
                                 "    layout(row_major) mat2x3 m; S s[2]; bool last;\n"
                                 "} instance[2];\n"
                                 "void main() { gl_Position = vec4(instance[1].a); }"),
                      NULL);

    (void)state;
    for (size_t i = 0; i < COUNT_OF(members); i++) {
        assert_int_equal(find_uniform(program, members[i].name)->offset, members[i].offset);
        assert_int_equal(find_uniform(program, members[i].name)->array_stride,
                         members[i].array_stride);
    }
    assert_true(find_uniform(program, "B.m")->row_major);
    assert_int_equal(program->block_count, 2);
    assert_string_equal(program->blocks[1].name, "B[1]");
    assert_int_equal(program->blocks[1].size, 224);
    assert_int_equal(program->stages[TSR_STAGE_VERTEX].shader->usage.constant_buffers,
                     1 << (TSR_CONSTANTS_BLOCK0 + 1));
    tsr_glsl_program_destroy(program);
}

static int location_of(const struct tsr_glsl_port *ports, size_t count, const char *name)
{
    for (size_t i = 0; i < count; i++) {
        if (!strcmp(ports[i].name, name))
            return ports[i].location;
    }
    return -2;
}

static void layouts_beat_bindings_and_the_rest_fill_the_gaps(void **state)
{
    static const struct tsr_glsl_binding attributes[] = { { "given", 9, 0 },
                                                          { "bound", 1, 0 },
                                                          { "bound", 3, 0 } };
    static const struct tsr_glsl_binding outputs[] = { { "second", 0, 1 } };
    struct tsr_glsl_program *program = build_program(
        SOURCES(VS "#version 330 compatibility\n"
                   "layout(location = 7) in float given;\n"
                   "in float bound, small, idle; in mat3 wide;\n"
                   "void main() { gl_Position = gl_Vertex * (given + bound + small + wide[2].z); }",
                FS
                "#version 330\nout vec4 second, first; void main() { first = second = vec4(1); }"),
        &(struct tsr_glsl_link_request){ .attributes = attributes,
                                         .attribute_count = 3,
                                         .outputs = outputs,
                                         .output_count = 1 });
    const struct tsr_ir_usage *usage = &program->stages[TSR_STAGE_FRAGMENT].shader->usage;

    (void)state;
    assert_int_equal(program->attribute_count, 5);
    assert_int_equal(location_of(program->attributes, 5, "gl_Vertex"), -1);
    assert_int_equal(location_of(program->attributes, 5, "given"), 7);
    assert_int_equal(location_of(program->attributes, 5, "bound"), 3);
    assert_int_equal(location_of(program->attributes, 5, "wide"), 4);
    assert_int_equal(location_of(program->attributes, 5, "small"), 1);
    assert_int_equal(program->stages[TSR_STAGE_VERTEX].shader->usage.inputs[6], 4);
    assert_int_equal(location_of(program->outputs, program->output_count, "first"), 0);
    assert_int_equal(usage->outputs[TSR_RESULT_SECOND_SOURCE], 0xf);
    tsr_glsl_program_destroy(program);
}

static void captures_name_parts_of_outputs(void **state)
{
    static const char source[] =
        VS "#version 150\n"
           "struct S { float f; vec2 v[3]; };\n"
           "out S s; out B { int i; vec3 c; } b[2];\n"
           "void main() { gl_Position = vec4(0); s.f = 1.; b[1].c = vec3(2); }";
    const char *names[] = { "s.v[1]", "gl_Position", "B[1].c", "s.f" };
    struct tsr_glsl_link_request request = { .captures = names, .capture_count = 4 };
    struct tsr_glsl_program *program = build_program(SOURCES(source), &request);

    (void)state;
    assert_int_equal(program->captures[0].location, program->captures[3].location + 3);
    assert_int_equal(program->captures[1].location, 4 * TSR_VARYING_POSITION);
    assert_int_equal(program->captures[2].offset, 24);
    assert_int_equal(program->capture_strides[0], 40);
    tsr_glsl_program_destroy(program);

    names[3] = "s.v";
    assert_refused(SOURCES(source), &request, "captured twice");
    names[3] = "s.v[3]";
    assert_refused(SOURCES(source), &request, "no output 's.v[3]'");
    names[3] = "s";
    assert_refused(SOURCES(source), &request, "is a structure");
}

static void varyings_that_no_one_reads_are_not_written(void **state)
{
    struct tsr_glsl_program *program =
        build_program(SOURCES(VS "#version 150\nout vec4 idle; flat out vec2 read;\nvoid main() { "
                                 "idle = vec4(1); read = vec2(2); }",
                              FS "#version 150\nin vec4 idle; flat in vec2 read;\nvoid main() { "
                                 "gl_FragDepth = read.y; }"),
                      NULL);

    (void)state;
    assert_int_equal(program->stages[TSR_STAGE_VERTEX].shader->usage.outputs[TSR_VARYING_GENERIC0],
                     3);
    assert_int_equal(program->stages[TSR_STAGE_FRAGMENT]
                         .shader->layout.interpolation[4 * TSR_VARYING_GENERIC0 + 1],
                     TSR_INTERPOLATE_FLAT);
    tsr_glsl_program_destroy(program);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_default_block_holds_what_main_reaches),
        cmocka_unit_test(arrays_end_with_their_last_active_element),
        cmocka_unit_test(given_locations_are_kept_even_when_unused),
        cmocka_unit_test(blocks_have_the_std140_layout),
        cmocka_unit_test(layouts_beat_bindings_and_the_rest_fill_the_gaps),
        cmocka_unit_test(captures_name_parts_of_outputs),
        cmocka_unit_test(varyings_that_no_one_reads_are_not_written),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
