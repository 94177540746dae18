/* What a linked program reports: uniforms, blocks, attributes, outputs and captures. */
#include <stdio.h>

#include "harness.h"

static uint32_t initial_word(const struct tsr_linked_program *program, const char *name,
                             unsigned word)
{
    return program->default_block[find_uniform(program, name)->storage / 4 + word];
}

static void the_default_block_holds_what_main_reaches(void **state)
{
    struct tsr_linked_program *program =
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
    const struct tsr_binding_map *samplers =
        &program->stages[TSR_STAGE_FRAGMENT].bindings[TSR_BINDING_SAMPLER];
    const struct tsr_resource_list *uniforms = &program->interfaces[TSR_INTERFACE_UNIFORM];
    const struct tsr_program_resource *v = find_uniform(program, "s[1].v");

    (void)state;
    assert_int_equal(uniforms->count, 6);
    assert_null(find_uniform(program, "idle"));
    assert_int_equal(find_uniform(program, "both")->stages,
                     1 << TSR_STAGE_VERTEX | 1 << TSR_STAGE_FRAGMENT);
    assert_int_equal(v->array_size, 2);
    assert_int_equal(uniforms->locations[v->location + 1].resource, v - uniforms->items);
    assert_int_equal(uniforms->locations[v->location + 1].element, 1);
    assert_int_equal(initial_word(program, "s[1].v", 3), 5);
    assert_int_equal(initial_word(program, "s[1].b", 0), 1);
    assert_int_equal(initial_word(program, "t", 2), 7);
    assert_int_equal(samplers->count, 1);
    assert_string_equal(uniforms->items[samplers->items[0].resource].name, "t");
    assert_int_equal(samplers->items[0].element, 2);
    tsr_linked_program_destroy(program);
}

static void arrays_end_with_their_last_active_element(void **state)
{
    struct tsr_linked_program *program = build_program(
        SOURCES(FS "uniform float picked[9], whole[9], moving[9]; uniform int i;\n"
                   "float first(float a[9]) { return a[0]; }\n"
                   "void main() { gl_FragDepth = picked[3] + first(whole) + moving[i]; }"),
        NULL);

    (void)state;
    assert_int_equal(find_uniform(program, "picked")->array_size, 4);
    assert_int_equal(find_uniform(program, "whole")->array_size, 9);
    assert_int_equal(find_uniform(program, "moving")->array_size, 9);
    tsr_linked_program_destroy(program);
}

static void given_locations_are_kept_even_when_unused(void **state)
{
    struct tsr_linked_program *program =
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
    assert_true(program->interfaces[TSR_INTERFACE_UNIFORM].locations[1].is_reserved);
    assert_int_equal(program->interfaces[TSR_INTERFACE_UNIFORM].locations[1].resource, -1);
    tsr_linked_program_destroy(program);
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
    struct tsr_linked_program *program =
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
    assert_true(find_uniform(program, "B.m")->is_row_major);
    assert_int_equal(program->interfaces[TSR_INTERFACE_UNIFORM_BLOCK].count, 2);
    assert_string_equal(tsr_resource_at(program, TSR_INTERFACE_UNIFORM_BLOCK, 1)->name, "B[1]");
    assert_int_equal(tsr_resource_at(program, TSR_INTERFACE_UNIFORM_BLOCK, 1)->size, 224);
    assert_int_equal(program->stages[TSR_STAGE_VERTEX].shader->usage.constant_buffers,
                     1 << (TSR_CONSTANTS_BLOCK0 + 1));
    tsr_linked_program_destroy(program);
}

static void es_compares_the_matrix_order_of_every_member(void **state)
{
    (void)state;
    assert_refused(
        SOURCES(VS "#version 310 es\nlayout(row_major) uniform B { highp vec4 v; }; void main() {}",
                FS "#version 310 es\nuniform B { highp vec4 v; }; void main() {}"),
        NULL, "differ at the member 'v'");
}

static void an_open_array_matches_no_sized_one(void **state)
{
    (void)state;
    assert_refused(SOURCES(VS "#version 430\nbuffer B { float a[]; }; void main() {}",
                           FS "#version 430\nbuffer B { float a[5]; }; void main() {}"),
                   NULL, "differ at the member 'a'");
}

static void es_counts_unused_blocks_toward_a_limit(void **state)
{
    (void)state;
    assert_refused(SOURCES(VS "#version 310 es\nuniform B { vec4 v; } b[15]; void main() {}",
                           FS "#version 310 es\nvoid main() {}"),
                   NULL, "the uniform blocks of one stage");
    assert_accepted(SOURCES(VS "#version 310 es\nuniform B { vec4 v; } b[14]; void main() {}",
                            FS "#version 310 es\nvoid main() {}"),
                    NULL);
    assert_accepted(SOURCES(VS "#version 430\nuniform B { vec4 v; } b[15]; void main() {}"), NULL);
}

static int location_of(const struct tsr_linked_program *program, enum tsr_interface interface,
                       const char *name)
{
    const struct tsr_program_resource *resource =
        tsr_find_resource(program, interface, name).resource;

    return resource ? resource->location : -2;
}

static void layouts_beat_bindings_and_the_rest_fill_the_gaps(void **state)
{
    static const struct tsr_glsl_binding attributes[] = { { "given", 9, 0 },
                                                          { "bound", 1, 0 },
                                                          { "bound", 3, 0 } };
    static const struct tsr_glsl_binding outputs[] = { { "second", 0, 1 } };
    struct tsr_linked_program *program = build_program(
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
    assert_int_equal(program->interfaces[TSR_INTERFACE_INPUT].count, 5);
    assert_int_equal(location_of(program, TSR_INTERFACE_INPUT, "gl_Vertex"), -1);
    assert_int_equal(location_of(program, TSR_INTERFACE_INPUT, "given"), 7);
    assert_int_equal(location_of(program, TSR_INTERFACE_INPUT, "bound"), 3);
    assert_int_equal(location_of(program, TSR_INTERFACE_INPUT, "wide"), 4);
    assert_int_equal(location_of(program, TSR_INTERFACE_INPUT, "small"), 1);
    assert_int_equal(program->stages[TSR_STAGE_VERTEX].shader->usage.inputs[6], 4);
    assert_int_equal(location_of(program, TSR_INTERFACE_OUTPUT, "first"), 0);
    assert_int_equal(usage->outputs[TSR_RESULT_SECOND_SOURCE], 0xf);
    tsr_linked_program_destroy(program);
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
    struct tsr_linked_program *program = build_program(SOURCES(source), &request);

    (void)state;
    assert_int_equal(program->stream_layout.words[0].location,
                     program->stream_layout.words[9].location + 3);
    assert_int_equal(program->stream_layout.words[2].location, 4 * TSR_VARYING_POSITION);
    assert_int_equal(tsr_resource_at(program, TSR_INTERFACE_FEEDBACK_VARYING, 2)->offset, 24);
    assert_int_equal(program->stream_layout.strides[0], 40);
    tsr_linked_program_destroy(program);

    names[3] = "s.v";
    assert_refused(SOURCES(source), &request, "captured twice");
    names[3] = "s.v[3]";
    assert_refused(SOURCES(source), &request, "no output 's.v[3]'");
    names[3] = "s";
    assert_refused(SOURCES(source), &request, "is a structure");
}

static void varyings_that_no_one_reads_are_not_written(void **state)
{
    struct tsr_linked_program *program =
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
    tsr_linked_program_destroy(program);
}

static void every_component_can_be_a_varying_of_its_own(void **state)
{
    enum { COUNT = TSR_MAX_VARYING_COMPONENTS };
    char sources[2][64 * COUNT];

    (void)state;
    for (int stage = 0; stage < 2; stage++) {
        FILE *text = fmemopen(sources[stage], sizeof sources[stage], "w");

        fputs(stage ? FS : VS, text);
        for (int i = 0; i < COUNT; i++)
            fprintf(text, "varying float v%d;", i);
        fputs(stage ? "void main() { gl_FragDepth = 0.;" : "void main() { gl_Position = vec4(0);",
              text);
        for (int i = 0; i < COUNT; i++)
            fprintf(text, stage ? "gl_FragDepth += v%d;" : "v%d = 1.;", i);
        fputs("}", text);
        fclose(text);
    }

    struct tsr_linked_program *program = build_program(SOURCES(sources[0], sources[1]), NULL);

    assert_int_equal(
        program->stages[TSR_STAGE_FRAGMENT].shader->usage.inputs[TSR_VARYING_COUNT - 1], 0xf);
    tsr_linked_program_destroy(program);
}

static void explicit_locations_are_slots_that_nothing_else_shares(void **state)
{
    struct tsr_linked_program *program =
        build_program(SOURCES(VS "#version 440\nout float loose; layout(location = 0) out B { vec2 "
                                 "a; float b; } blocks[2];\n"
                                 "layout(location = 6, component = 2) out float sent;\n"
                                 "void main() { loose = blocks[1].b = sent = 1.; }",
                              FS "#version 440\nin float loose; layout(location = 0) in B { vec2 "
                                 "a; float b; } blocks[2];\n"
                                 "layout(location = 6, component = 2) in float got;\n"
                                 "void main() { gl_FragDepth = loose + blocks[1].b + got; }"),
                      NULL);
    static const uint8_t read[] = { 0, 0, 0, 1, 1, 0, 4 };

    (void)state;
    assert_memory_equal(program->stages[TSR_STAGE_FRAGMENT].shader->usage.inputs +
                            TSR_VARYING_GENERIC0,
                        read, sizeof read);
    tsr_linked_program_destroy(program);
    assert_refused(SOURCES(VS "#version 410\nlayout(location = 1) out mat2 m; layout(location = 2) "
                              "out float f; void main() {}"),
                   NULL, "shares location 2");
    assert_refused(SOURCES(VS "#version 410\nlayout(location = 31) out mat2 m; void main() {}"),
                   NULL, "beyond the last location");
}

static bool interfaces_match(const char *outputs, const char *inputs)
{
    const struct tsr_glsl_link_request request = { .is_separable = true };
    struct tsr_linked_program *programs[2];
    char source[256];

    for (int i = 0; i < 2; i++) {
        snprintf(source, sizeof source,
                 "%s#version 320 es\nprecision highp float; %s void main() {}", i ? FS : VS,
                 i ? inputs : outputs);
        programs[i] = build_program(SOURCES(source), &request);
    }

    bool match = !tsr_find_mismatch(programs[0], programs[1]);

    tsr_linked_program_destroy(programs[0]);
    tsr_linked_program_destroy(programs[1]);
    return match;
}

static void separable_programs_know_whether_they_match_exactly(void **state)
{
    (void)state;
    assert_true(
        interfaces_match("out float a; centroid out vec2 b;", "smooth in vec2 b; in float a;"));
    assert_true(
        interfaces_match("layout(location = 1) out float a;", "layout(location = 1) in float b;"));
    assert_true(interfaces_match("out B { float a, b; } x;", "in B { float a, b; };"));
    assert_false(interfaces_match("out float a, b;", "in float a;"));
    assert_false(interfaces_match("out float a;", "in float a, b;"));
    assert_false(interfaces_match("out float a;", "in mediump float a;"));
    assert_false(interfaces_match("out float a;", "flat in float a;"));
    assert_false(interfaces_match("out float a;", "layout(location = 0) in float a;"));
    assert_false(interfaces_match("out B { float a, b; };", "in B { float b, a; };"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_default_block_holds_what_main_reaches),
        cmocka_unit_test(arrays_end_with_their_last_active_element),
        cmocka_unit_test(given_locations_are_kept_even_when_unused),
        cmocka_unit_test(blocks_have_the_std140_layout),
        cmocka_unit_test(es_compares_the_matrix_order_of_every_member),
        cmocka_unit_test(an_open_array_matches_no_sized_one),
        cmocka_unit_test(es_counts_unused_blocks_toward_a_limit),
        cmocka_unit_test(layouts_beat_bindings_and_the_rest_fill_the_gaps),
        cmocka_unit_test(captures_name_parts_of_outputs),
        cmocka_unit_test(varyings_that_no_one_reads_are_not_written),
        cmocka_unit_test(every_component_can_be_a_varying_of_its_own),
        cmocka_unit_test(explicit_locations_are_slots_that_nothing_else_shares),
        cmocka_unit_test(separable_programs_know_whether_they_match_exactly),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
