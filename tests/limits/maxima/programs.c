/* The most that shaders may read, pass on and emit, in all their stages at once. */
#include <stdlib.h>

#include "limits/maxima/maxima.h"

enum { STAGES = 5 };

static const char sum_source[] =
    "#version 330\n flat in float sum; out vec4 color; void main() { color = vec4(sum); }";

static GLint location_of(const char *prefix, int stage)
{
    struct text name = { 0 };

    append(&name, "%s%d", prefix, stage);
    return glGetUniformLocation(get_integer(GL_CURRENT_PROGRAM), name.letters);
}

static float draw_point(GLenum mode)
{
    bind_float_target(1, 1);
    glPatchParameteri(GL_PATCH_VERTICES, 1);
    glDrawArrays(mode, 0, 1);
    return red_at(0, 0);
}

/* Each stage's text defines "float part()". The pixel gets the sum of them all. */
static GLuint use_summing_program(const struct text parts[STAGES])
{
    static const char *const mains[STAGES] = {
        "flat out float first; void main() { first = part(); }",
        "layout(vertices = 1) out; flat in float first[]; patch out float second;"
        "void main() { second = first[0] + part(); gl_TessLevelOuter = float[](1, 1, 1, 1); }",
        "layout(isolines) in; patch in float second; flat out float third;"
        "void main() { third = second + part(); }",
        "layout(lines) in; layout(points, max_vertices = 1) out;"
        "flat in float third[]; flat out float sum;"
        "void main() { sum = third[0] + part(); gl_Position = vec4(0, 0, 0, 1); EmitVertex(); }",
        "flat in float sum; out vec4 color; void main() { color = vec4(sum + part()); }",
    };
    struct text sources[STAGES] = { 0 };

    for (int i = 0; i < STAGES; i++)
        append(&sources[i], "#version 400\n%s%s", parts[i].letters, mains[i]);

    GLuint program = assemble_program(sources[0].letters, sources[3].letters, sources[4].letters);

    link_program(add_tessellation(program, sources[1].letters, sources[2].letters));
    glUseProgram(program);
    return program;
}

static void every_sampler_of_every_stage_reads_its_own_unit(void **state)
{
    const int counts[STAGES] = { get_integer(GL_MAX_VERTEX_TEXTURE_IMAGE_UNITS),
                                 get_integer(GL_MAX_TESS_CONTROL_TEXTURE_IMAGE_UNITS),
                                 get_integer(GL_MAX_TESS_EVALUATION_TEXTURE_IMAGE_UNITS),
                                 get_integer(GL_MAX_GEOMETRY_TEXTURE_IMAGE_UNITS),
                                 get_integer(GL_MAX_TEXTURE_IMAGE_UNITS) };
    int used = counts[0] + counts[1] + counts[2] + counts[3] + counts[4], unit = 0;
    int last_unit = get_integer(GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS) - 1;
    struct text parts[STAGES] = { 0 };

    (void)state;
    assert_true(used <= last_unit + 1);
    for (int stage = 0; stage < STAGES; stage++) {
        append(&parts[stage], "uniform sampler1D images%d[%d]; float part() { return 0.0", stage,
               counts[stage]);
        for (int i = 0; i < counts[stage]; i++)
            append(&parts[stage], "+ float(texture(images%d[%d], 0.0).r == %d)", stage, i, ++unit);
        append(&parts[stage], "; }");
    }
    use_summing_program(parts);
    unit = 0;
    for (int stage = 0; stage < STAGES; stage++) {
        for (int i = 0; i < counts[stage]; i++, unit++) {
            glActiveTexture(GL_TEXTURE0 + last_unit - unit);
            make_texture(GL_TEXTURE_1D);
            glTexImage1D(GL_TEXTURE_1D, 0, GL_R32F, 1, 0, GL_RED, GL_FLOAT,
                         &(float){ (float)unit + 1 });
            glUniform1i(location_of("images", stage) + i, last_unit - unit);
        }
    }
    assert_true(draw_point(GL_PATCHES) == used);
}

/* For the caller to free. */
static float *count_from(int first, int count)
{
    float *numbers = malloc(count * sizeof *numbers);

    assert_non_null(numbers);
    for (int i = 0; i < count; i++)
        numbers[i] = (float)(first + i);
    return numbers;
}

/* Adds to "right" how many components of an array count up from `first`. */
static void append_count(struct text *text, const char *array, int components, int first)
{
    append(text,
           "for (int i = 0; i < %d; i++)"
           "    right += dot(vec4(equal(%s[i], vec4(0, 1, 2, 3) + float(4 * i + %d))), vec4(1));",
           components / 4, array, first);
}

static void write_uniform_readers(struct text *text, int stage, int components, int blocks,
                                  int block_components)
{
    append(text, "uniform vec4 loose%d[%d];", stage, components / 4);
    append(text, "layout(std140) uniform Block%d { vec4 v[%d]; } blocks[%d];", stage,
           block_components / 4, blocks);
    append(text, "float part() { float right = 0.0;");
    for (int block = -1; block < blocks; block++) {
        struct text array = { 0 };

        append(&array, block < 0 ? "loose%d" : "blocks[%d].v", block < 0 ? stage : block);
        append_count(text, array.letters, block < 0 ? components : block_components,
                     100 * stage + block);
    }
    append(text, "return right; }");
}

static void fill_block(GLuint program, int stage, int block, GLuint binding, int components)
{
    float *numbers = count_from(100 * stage + block, components);
    struct text name = { 0 };

    append(&name, "Block%d[%d]", stage, block);
    glUniformBlockBinding(program, glGetUniformBlockIndex(program, name.letters), binding);
    glBindBufferBase(
        GL_UNIFORM_BUFFER, binding,
        make_buffer(GL_UNIFORM_BUFFER, components * (GLsizeiptr)sizeof *numbers, numbers));
    free(numbers);
}

static void every_uniform_and_block_of_every_stage_is_read(void **state)
{
    static const GLenum limits[STAGES][3] = {
        { GL_MAX_VERTEX_UNIFORM_COMPONENTS, GL_MAX_VERTEX_UNIFORM_BLOCKS,
          GL_MAX_COMBINED_VERTEX_UNIFORM_COMPONENTS },
        { GL_MAX_TESS_CONTROL_UNIFORM_COMPONENTS, GL_MAX_TESS_CONTROL_UNIFORM_BLOCKS,
          GL_MAX_COMBINED_TESS_CONTROL_UNIFORM_COMPONENTS },
        { GL_MAX_TESS_EVALUATION_UNIFORM_COMPONENTS, GL_MAX_TESS_EVALUATION_UNIFORM_BLOCKS,
          GL_MAX_COMBINED_TESS_EVALUATION_UNIFORM_COMPONENTS },
        { GL_MAX_GEOMETRY_UNIFORM_COMPONENTS, GL_MAX_GEOMETRY_UNIFORM_BLOCKS,
          GL_MAX_COMBINED_GEOMETRY_UNIFORM_COMPONENTS },
        { GL_MAX_FRAGMENT_UNIFORM_COMPONENTS, GL_MAX_FRAGMENT_UNIFORM_BLOCKS,
          GL_MAX_COMBINED_FRAGMENT_UNIFORM_COMPONENTS },
    };
    int block_components = get_integer(GL_MAX_UNIFORM_BLOCK_SIZE) / 4, blocks = 0, total = 0;
    int bindings = get_integer(GL_MAX_UNIFORM_BUFFER_BINDINGS);
    struct text parts[STAGES] = { 0 };

    (void)state;
    assert_int_equal(4 * get_integer(GL_MAX_VERTEX_UNIFORM_VECTORS), get_integer(limits[0][0]));
    assert_int_equal(4 * get_integer(GL_MAX_FRAGMENT_UNIFORM_VECTORS),
                     get_integer(limits[STAGES - 1][0]));
    for (int stage = 0; stage < STAGES; stage++)
        write_uniform_readers(&parts[stage], stage, get_integer(limits[stage][0]),
                              get_integer(limits[stage][1]), block_components);

    GLuint program = use_summing_program(parts);

    for (int stage = 0; stage < STAGES; stage++) {
        int components = get_integer(limits[stage][0]);
        float *numbers = count_from(100 * stage - 1, components);

        glUniform4fv(location_of("loose", stage), components / 4, numbers);
        free(numbers);
        for (int block = 0; block < get_integer(limits[stage][1]); block++)
            fill_block(program, stage, block, bindings - ++blocks, block_components);
        total += get_integer(limits[stage][2]);
    }
    assert_true(blocks <= get_integer(GL_MAX_COMBINED_UNIFORM_BLOCKS));
    assert_int_equal(draw_point(GL_PATCHES), total);
}

static void every_subroutine_is_called_from_every_location(void **state)
{
    int functions = get_integer(GL_MAX_SUBROUTINES),
        locations = get_integer(GL_MAX_SUBROUTINE_UNIFORM_LOCATIONS);
    GLuint *indices = calloc(locations, sizeof *indices);
    struct text source = { 0 };

    (void)state;
    append(&source,
           "#version 400\n#define F(n) subroutine(T) int f##n() { return n; }\n"
           "subroutine int T(); subroutine uniform T u[%d]; out float right;",
           locations);
    for (int i = 0; i < functions; i++)
        append(&source, "F(%d)", i);
    append(&source,
           "void main() { right = 0; for (int i = 0; i < u.length(); i++)"
           "  right += float(u[i]() == i * 7 %% %d); }",
           functions);
    use_fragment_shader(source.letters);
    for (int i = 0; i < locations; i++)
        indices[i] = i * 7 % functions;
    glUniformSubroutinesuiv(GL_FRAGMENT_SHADER, locations, indices);
    free(indices);
    bind_float_target(1, 1);
    cover_surface();
    assert_int_equal(red_at(0, 0), locations);
}

static void the_last_uniform_location_takes_a_value(void **state)
{
    int last = get_integer(GL_MAX_UNIFORM_LOCATIONS) - 1;
    struct text source = { 0 };

    (void)state;
    append(&source,
           "#version 330\n#extension GL_ARB_explicit_uniform_location : require\n"
           "layout(location = %d) uniform float value; out vec4 color;"
           "void main() { color = vec4(value); }",
           last);
    use_fragment_shader(source.letters);
    glUniform1f(last, 7);
    bind_float_target(1, 1);
    cover_surface();
    assert_true(red_at(0, 0) == 7);
}

/* The triangle is clipped, so its new corners must carry every component too. */
static void every_varying_passes_every_stage(void **state)
{
    static const GLenum others[] = { GL_MAX_VERTEX_OUTPUT_COMPONENTS,
                                     GL_MAX_GEOMETRY_INPUT_COMPONENTS,
                                     GL_MAX_GEOMETRY_OUTPUT_COMPONENTS,
                                     GL_MAX_FRAGMENT_INPUT_COMPONENTS };
    int components = get_integer(GL_MAX_VARYING_COMPONENTS),
        vectors = get_integer(GL_MAX_VARYING_VECTORS);
    struct text vertex = { 0 }, geometry = { 0 }, fragment = { 0 };

    (void)state;
    for (size_t i = 0; i < COUNT_OF(others); i++)
        assert_int_equal(get_integer(others[i]), components);
    append(&vertex,
           "#version 330\n out Values { vec4 v[%d]; }; void main() {"
           "    ivec2 corner = ivec2(gl_VertexID & 1, gl_VertexID >> 1) * 4 - 1;"
           "    gl_Position = vec4(corner, corner.x, 1);"
           "    for (int i = 0; i < v.length(); i++) v[i] = vec4(0, 1, 2, 3) + 4 * i; }",
           vectors);
    append(&geometry,
           "#version 330\n layout(triangles) in; layout(triangle_strip, max_vertices = 3) out;"
           "in Values { vec4 v[%d]; } given[]; out Values { vec4 v[%d]; };"
           "void main() { for (int i = 0; i < 3; i++) {"
           "    v = given[i].v; gl_Position = gl_in[i].gl_Position; EmitVertex(); } }",
           vectors, vectors);
    append(&fragment,
           "#version 330\n in Values { vec4 v[%d]; }; out vec4 color; void main() { float right = "
           "0.0;",
           vectors);
    append_count(&fragment, "v", components, 0);
    append(&fragment, "color = vec4(right); }");
    for (int has_geometry = 0; has_geometry < 2; has_geometry++) {
        use_program(vertex.letters, has_geometry ? geometry.letters : NULL, fragment.letters);
        bind_float_target(1, 1);
        cover_surface();
        assert_int_equal(red_at(0, 0), components);
    }
}

/* Each point adds its other outputs to a pixel of its own. */
static void emit_points(int count, int extra_vectors)
{
    struct text geometry = { 0 }, fragment = { 0 };

    append(&geometry, "#version 330\n layout(points) in; layout(points, max_vertices = %d) out;",
           count);
    append(&fragment, "#version 330\n out vec4 color;");
    for (int i = 0; i < extra_vectors; i++) {
        append(&geometry, "flat out vec4 v%d;", i);
        append(&fragment, "flat in vec4 v%d;", i);
    }
    append(&geometry, "void main() { for (int i = 0; i < %d; i++) {", count);
    append(&fragment, "void main() { color = vec4(1");
    for (int i = 0; i < extra_vectors; i++) {
        append(&geometry, "v%d = vec4(i);", i);
        append(&fragment, "+ dot(v%d, vec4(1))", i);
    }
    append(&geometry, "gl_Position = vec4((2 * i + 1.0) / %d - 1, 0, 0, 1); EmitVertex(); } }",
           count);
    append(&fragment, "); }");
    use_program(covering_vertex_source, geometry.letters, fragment.letters);
    bind_float_target(count, 1);
    glDrawArrays(GL_POINTS, 0, 200);
    for (int i = 0; i < count; i++)
        assert_int_equal(red_at(i, 0), 1 + 4 * extra_vectors * i);
}

static void a_geometry_shader_emits_the_most_vertices_and_components(void **state)
{
    int vertices = get_integer(GL_MAX_GEOMETRY_OUTPUT_VERTICES);
    int total = get_integer(GL_MAX_GEOMETRY_TOTAL_OUTPUT_COMPONENTS);
    int each = get_integer(GL_MAX_GEOMETRY_OUTPUT_COMPONENTS);

    (void)state;
    emit_points(vertices, total / vertices / 4 - 1);
    emit_points(total / each, each / 4 - 1);
}

/* Captures `count` arrays of this many components, each into a buffer of its own. */
static void capture_arrays(GLenum mode, int count, int components)
{
    static const char *const names[] = { "a", "b", "c", "d", "e", "f", "g", "h" };
    GLsizeiptr size = components * (GLsizeiptr)sizeof(float);
    struct text vertex = { 0 };
    GLuint buffers[COUNT_OF(names)];

    assert_in_range(count, 1, COUNT_OF(names));
    append(&vertex, "#version 330\n");
    for (int i = 0; i < count; i++)
        append(&vertex, "out vec4 %s[%d];", names[i], components / 4);
    append(&vertex, "void main() { for (int i = 0; i < %d; i++) {", components / 4);
    for (int i = 0; i < count; i++) {
        append(&vertex, "%s[i] = vec4(0, 1, 2, 3) + 4 * i + %d;", names[i], i);
        buffers[i] = make_buffer(GL_TRANSFORM_FEEDBACK_BUFFER, size, NULL);
        glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, i, buffers[i]);
    }
    append(&vertex, "} }");

    GLuint program = assemble_program(vertex.letters, NULL, NULL);

    glTransformFeedbackVaryings(program, count, names, mode);
    link_program(program);
    glUseProgram(program);
    glBeginTransformFeedback(GL_POINTS);
    glDrawArrays(GL_POINTS, 0, 1);
    glEndTransformFeedback();
    for (int i = 0; i < count; i++) {
        float *wanted = count_from(i, components);

        assert_memory_equal(glMapNamedBuffer(buffers[i], GL_READ_ONLY), wanted, size);
        glUnmapNamedBuffer(buffers[i]);
        free(wanted);
    }
}

static void transform_feedback_captures_the_most_components(void **state)
{
    (void)state;
    glEnable(GL_RASTERIZER_DISCARD);
    capture_arrays(GL_INTERLEAVED_ATTRIBS, 1,
                   get_integer(GL_MAX_TRANSFORM_FEEDBACK_INTERLEAVED_COMPONENTS));
    capture_arrays(GL_SEPARATE_ATTRIBS, get_integer(GL_MAX_TRANSFORM_FEEDBACK_SEPARATE_ATTRIBS),
                   get_integer(GL_MAX_TRANSFORM_FEEDBACK_SEPARATE_COMPONENTS));
}

static void every_attribute_is_fetched_from_its_own_binding(void **state)
{
    int count = get_integer(GL_MAX_VERTEX_ATTRIBS),
        bindings = get_integer(GL_MAX_VERTEX_ATTRIB_BINDINGS);
    int offset = get_integer(GL_MAX_VERTEX_ATTRIB_RELATIVE_OFFSET);
    struct text vertex = { 0 };

    (void)state;
    append(&vertex,
           "#version 330\n layout(location = 0) in vec4 v[%d]; flat out float sum;"
           "void main() { float right = 0.0;",
           count);
    append_count(&vertex, "v", 4 * count, 0);
    append(&vertex, "sum = right; gl_Position = vec4(0, 0, 0, 1); }");
    use_program(vertex.letters, NULL, sum_source);
    for (int i = 0; i < count; i++) {
        float *numbers = count_from(4 * i, 4);

        glBindVertexBuffer(bindings - 1 - i, make_buffer(GL_ARRAY_BUFFER, offset + 17, NULL), 1,
                           16);
        glBufferSubData(GL_ARRAY_BUFFER, offset + 1, 16, numbers);
        glVertexAttribFormat(i, 4, GL_FLOAT, GL_FALSE, offset);
        glVertexAttribBinding(i, bindings - 1 - i);
        glEnableVertexAttribArray(i);
        free(numbers);
    }
    assert_int_equal(draw_point(GL_POINTS), 4 * count);
}

/* The array has a byte for each index, and only its last page is ever touched. */
static void the_highest_index_finds_its_vertex(void **state)
{
    GLint64 highest;

    (void)state;
    glGetInteger64v(GL_MAX_ELEMENT_INDEX, &highest);
    use_program("#version 330\n layout(location = 0) in float v; flat out float sum;"
                "void main() { sum = v; gl_Position = vec4(0, 0, 0, 1); }",
                NULL, sum_source);
    make_buffer(GL_ARRAY_BUFFER, highest + 1, NULL);
    glBufferSubData(GL_ARRAY_BUFFER, highest, 1, &(uint8_t){ 9 });
    glVertexAttribPointer(0, 1, GL_UNSIGNED_BYTE, GL_FALSE, 0, NULL);
    glEnableVertexAttribArray(0);
    bind_float_target(1, 1);
    glDrawElements(GL_POINTS, 1, GL_UNSIGNED_INT, &(GLuint){ (GLuint)highest });
    assert_true(red_at(0, 0) == 9);
}

static void the_longest_stride_finds_its_vertex(void **state)
{
    int stride = get_integer(GL_MAX_VERTEX_ATTRIB_STRIDE);

    (void)state;
    use_program("#version 330\n layout(location = 0) in float v; flat out float sum;"
                "void main() { sum = v; gl_Position = vec4(0, 0, 0, 1); }",
                NULL, sum_source);
    make_buffer(GL_ARRAY_BUFFER, stride + 1, NULL);
    glBufferSubData(GL_ARRAY_BUFFER, stride, 1, &(uint8_t){ 9 });
    glVertexAttribPointer(0, 1, GL_UNSIGNED_BYTE, GL_FALSE, stride, NULL);
    glEnableVertexAttribArray(0);
    bind_float_target(1, 1);
    glDrawArrays(GL_POINTS, 1, 1);
    assert_true(red_at(0, 0) == 9);
}

static void a_range_of_the_recommended_size_is_drawn_whole(void **state)
{
    int vertices = get_integer(GL_MAX_ELEMENTS_VERTICES),
        count = get_integer(GL_MAX_ELEMENTS_INDICES);
    GLuint *indices = malloc(count * sizeof *indices);

    (void)state;
    assert_non_null(indices);
    for (int i = 0; i < count; i++)
        indices[i] = vertices - 1 - i % vertices;
    use_program("#version 330\n flat out float sum;"
                "void main() { sum = 1.0; gl_Position = vec4(gl_VertexID % 1024 * 2, 0, 0, 1); }",
                NULL, sum_source);
    bind_float_target(1, 1);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    glDrawRangeElements(GL_POINTS, 0, vertices - 1, count, GL_UNSIGNED_INT, indices);
    assert_int_equal(red_at(0, 0), count / 1024);
    free(indices);
}

int run_program_maxima(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(every_sampler_of_every_stage_reads_its_own_unit),
        gl_test(every_uniform_and_block_of_every_stage_is_read),
        gl_test(the_last_uniform_location_takes_a_value),
        gl_test(every_subroutine_is_called_from_every_location),
        gl_test(every_varying_passes_every_stage),
        gl_test(a_geometry_shader_emits_the_most_vertices_and_components),
        gl_test(transform_feedback_captures_the_most_components),
        gl_test(every_attribute_is_fetched_from_its_own_binding),
        gl_test(the_highest_index_finds_its_vertex),
        gl_test(the_longest_stride_finds_its_vertex),
        gl_test(a_range_of_the_recommended_size_is_drawn_whole),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
