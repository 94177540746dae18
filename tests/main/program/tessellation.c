/* Tessellation through the API: what reaches each stage, what comes out, and what is refused. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "main/program/programs.h"

#define V400 "#version 400\n"
#define ES320 "#version 320 es\n"

static const char numbering_source[] =
    V400 "out int number; void main() { number = gl_VertexID + 1000 * gl_InstanceID; }";
static const char covering_source[] =
    V400 "layout(quads) in; void main() { gl_Position = vec4(gl_TessCoord.xy * 2 - 1, 0, 1); }";
static const char plain_control_source[] = V400 "layout(vertices = 3) out; void main() {}";

/* The last stage writes "ivec4 result", which is captured. */
static GLuint use_capturing_program(const char *control, const char *evaluation,
                                    const char *geometry)
{
    GLuint program =
        add_tessellation(assemble_program(numbering_source, geometry, NULL), control, evaluation);

    glTransformFeedbackVaryings(program, 1, &(const char *){ "result" }, GL_INTERLEAVED_ATTRIBS);
    link_program(program);
    glUseProgram(program);
    return program;
}

static void begin_capture(GLenum mode, GLsizeiptr vertices)
{
    GLuint query;

    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0,
                     make_buffer(GL_TRANSFORM_FEEDBACK_BUFFER, 16 * vertices, NULL));
    glEnable(GL_RASTERIZER_DISCARD);
    glGenQueries(1, &query);
    glBeginQuery(GL_PRIMITIVES_GENERATED, query);
    glBeginTransformFeedback(mode);
}

static GLint end_query(GLenum target)
{
    GLint query, result = -1;

    glGetQueryiv(target, GL_CURRENT_QUERY, &query);
    glEndQuery(target);
    glGetQueryObjectiv(query, GL_QUERY_RESULT, &result);
    return result;
}

/* Returns four words for each vertex. */
static const GLint *end_capture(int primitives)
{
    glEndTransformFeedback();
    assert_int_equal(end_query(GL_PRIMITIVES_GENERATED), primitives);
    return glMapBuffer(GL_TRANSFORM_FEEDBACK_BUFFER, GL_READ_ONLY);
}

static void assert_result(const GLint *results, size_t index, GLint x, GLint y, GLint z, GLint w)
{
    const GLint wanted[4] = { x, y, z, w };

    for (int i = 0; i < 4; i++)
        assert_int_equal(results[4 * index + i], wanted[i]);
}

static void set_default_levels(float level)
{
    const float levels[4] = { level, level, level, level };

    glPatchParameterfv(GL_PATCH_DEFAULT_OUTER_LEVEL, levels);
    glPatchParameterfv(GL_PATCH_DEFAULT_INNER_LEVEL, levels);
}

static void restarts_drop_partial_patches_and_instances_count_anew(void **state)
{
    static const GLubyte indices[] = { 1, 2, 3, 4, 255, 255, 5, 6, 7, 8, 9, 5, 2, 255, 3, 3 };
    static const int firsts[] = { 1, 5, 8 }, lasts[] = { 3, 7, 5 };

    (void)state;
    use_capturing_program(NULL,
                          V400
                          "layout(isolines) in; in int number[]; flat out ivec4 result;"
                          "void main() { result = ivec4(number[0], number[gl_PatchVerticesIn - 1],"
                          "    gl_PrimitiveID, gl_TessLevelInner[1]); }",
                          NULL);
    glPatchParameterfv(GL_PATCH_DEFAULT_INNER_LEVEL, (const float[]){ 6, 77 });
    glEnable(GL_PRIMITIVE_RESTART_FIXED_INDEX);
    begin_capture(GL_LINES, 12);
    glDrawElementsInstanced(GL_PATCHES, sizeof indices, GL_UNSIGNED_BYTE, indices, 2);

    const GLint *results = end_capture(6);

    for (int i = 0; i < 12; i++)
        assert_result(results, i, firsts[i / 2 % 3] + i / 6 * 1000, lasts[i / 2 % 3] + i / 6 * 1000,
                      i / 2 % 3, 77);
}

/* Every third patch is discarded. There are enough of them for several rounds. */
static void invocations_meet_at_barriers_in_patches_of_any_size(void **state)
{
    enum { PATCHES = 2400 };
    static const int sizes[][2] = { { 1, 1 }, { 1, 32 }, { 32, 1 }, { 5, 7 }, { 32, 32 } };

    (void)state;
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        int in = sizes[i][0], out = sizes[i][1];
        char control[1024];

        snprintf(control, sizeof control,
                 V400 "in int number[]; out int own[], next[]; patch out int sum;"
                      "void early() { own[gl_InvocationID] = gl_InvocationID + 1; }"
                      "layout(vertices = %d) out; void main() {"
                      "    early(); barrier();"
                      "    next[gl_InvocationID] = own[(gl_InvocationID + 1) %% own.length()] +"
                      "        number[gl_PatchVerticesIn - 1];"
                      "    if (gl_InvocationID == own.length() - 1) {"
                      "        sum = 0; for (int k = 0; k <= gl_InvocationID; k++) sum += own[k];"
                      "        gl_TessLevelOuter[0] = 1.0;"
                      "        gl_TessLevelOuter[1] = gl_PrimitiveID %% 3 == 2 ? 0.0 : 1.0; } }",
                 out);
        use_capturing_program(
            control,
            V400 "layout(isolines) in; in int next[]; patch in int sum;"
                 "flat out ivec4 result; void main() { result = ivec4("
                 "    next[gl_PatchVerticesIn - 1], sum, gl_PrimitiveID, gl_PatchVerticesIn); }",
            NULL);
        glPatchParameteri(GL_PATCH_VERTICES, in);
        begin_capture(GL_LINES, (GLsizeiptr)2 * PATCHES);
        glDrawArrays(GL_PATCHES, 0, PATCHES * in + in - 1);

        const GLint *results = end_capture(PATCHES / 3 * 2);

        for (int line = 0; line < PATCHES / 3 * 2; line++) {
            int patch = line + line / 2;

            assert_result(results, (size_t)2 * line, (patch + 1) * in, out * (out + 1) / 2, patch,
                          out);
        }
    }
}

/* Explicit locations leave gaps between elements. Nothing outside an array may be reached. */
static void variable_subscripts_stay_within_their_arrays(void **state)
{
    GLuint program = use_capturing_program(
        "#version 430\n layout(vertices = 2) out; uniform int i;"
        "struct S { int a; ivec2 b[2]; }; layout(location = 1) out S s[][2];"
        "layout(location = 9) patch out int list[3]; patch out ivec4 v; patch out int last;"
        "void main() { last = 9; v = ivec4(0); list = int[](1, 2, 3);"
        "    for (int k = 0; k < 2; k++) s[gl_InvocationID][k] ="
        "        S(5, ivec2[](ivec2(10), ivec2(20, 21) + 100 * k + 1000 * gl_InvocationID));"
        "    barrier(); list[i] = 7; v.xw[i] = 4; gl_TessLevelOuter = float[](1, 1, 1, 1); }",
        "#version 430\n layout(isolines) in; uniform int i; flat out ivec4 result;"
        "struct S { int a; ivec2 b[2]; }; layout(location = 1) in S s[][2];"
        "layout(location = 9) patch in int list[3]; patch in ivec4 v; patch in int last;"
        "void main() { result = ivec4(s[i][i].b[i][i], 100 * list[0] + 10 * list[1] + list[2],"
        "    10 * v.x + v.w, last); }",
        NULL);
    static const int subscripts[] = { 0, 1, 1 << 30, -1 };

    (void)state;
    begin_capture(GL_LINES, 8);
    for (size_t i = 0; i < COUNT_OF(subscripts); i++) {
        glUniform1i(glGetUniformLocation(program, "i"), subscripts[i]);
        glDrawArrays(GL_PATCHES, 0, 3);
    }

    const GLint *results = end_capture(4);

    assert_result(results, 0, 10, 723, 40, 9);
    assert_result(results, 2, 1121, 173, 4, 9);
    assert_result(results, 4, 1121, 127, 4, 9);
    assert_result(results, 6, 1121, 127, 4, 9);
}

/* A large patch is cut up for the geometry stage. The areas of its triangles must still add up. */
static void a_geometry_shader_gets_every_triangle_in_order(void **state)
{
    enum { TRIANGLES = 2 * 64 * 64 };

    (void)state;
    use_capturing_program(
        NULL,
        V400 "layout(quads, cw) in; out ivec2 at;"
             "void main() { at = ivec2(gl_TessCoord.xy * 64); }",
        V400 "layout(triangles) in; layout(points, max_vertices = 200) out;"
             "in ivec2 at[]; flat out ivec4 result; void main() {"
             "    ivec2 a = at[1] - at[0], b = at[2] - at[0], sum = at[0] + at[1] + at[2];"
             "    result = ivec4(a.x * b.y - a.y * b.x, gl_PrimitiveIDIn, sum); EmitVertex(); }");
    set_default_levels(64);
    begin_capture(GL_POINTS, (GLsizeiptr)2 * TRIANGLES);
    glDrawArrays(GL_PATCHES, 0, 6);

    const GLint *results = end_capture(2 * TRIANGLES);
    static bool seen[3 * 64][3 * 64];

    for (size_t i = 0; i < TRIANGLES; i++) {
        const GLint *centre = &results[4 * i + 2];

        assert_result(results, i, -1, 0, centre[0], centre[1]);
        assert_result(results, i + TRIANGLES, -1, 1, centre[0], centre[1]);
        assert_false(seen[centre[0]][centre[1]]);
        seen[centre[0]][centre[1]] = true;
    }
}

/* Neighbours agree on the levels of their sides alone, and the surface is bent. */
static void patches_cover_each_pixel_once(void **state)
{
    static GLubyte reds[SURFACE_SIZE * SURFACE_SIZE];
    GLuint program = add_tessellation(
        assemble_program(numbering_source, NULL, color_fragment_source),
        V400 "layout(vertices = 1) out; patch out vec2 origin;"
             "float level(vec2 at) { return fract(dot(origin + at, vec2(0.37, 0.71))) * 70 + 0.1; }"
             "void main() { origin = vec2(gl_PrimitiveID % 4, gl_PrimitiveID / 4);"
             "    gl_TessLevelOuter = float[](level(vec2(0, 0.5)), level(vec2(0.5, 0)),"
             "                                level(vec2(1, 0.5)), level(vec2(0.5, 1)));"
             "    gl_TessLevelInner = float[](level(vec2(0.3)), level(vec2(0.6))); }",
        V400 "layout(quads, fractional_even_spacing) in; patch in vec2 origin;"
             "void main() { vec2 at = origin + gl_TessCoord.xy - 2;"
             "    gl_Position = vec4(at * 0.6 + sin(at.yx) * 0.01, 0, 1); }");

    (void)state;
    link_program(program);
    glUseProgram(program);
    glUniform4f(glGetUniformLocation(program, "color"), 10.0f / 255, 0, 0, 0);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    glClear(GL_COLOR_BUFFER_BIT);
    glDrawArrays(GL_PATCHES, 0, 48);
    glReadPixels(0, 0, SURFACE_SIZE, SURFACE_SIZE, GL_RED, GL_UNSIGNED_BYTE, reds);
    for (size_t i = 0; i < sizeof reds; i++)
        assert_int_equal(reds[i], 10);
}

static void lists_and_glbegin_draw_patches_of_the_current_size(void **state)
{
    static const float positions[6][2];

    (void)state;
    use_capturing_program(NULL,
                          V400 "layout(isolines) in; flat out ivec4 result;"
                               "void main() { result = ivec4(gl_PatchVerticesIn); }",
                          NULL);
    glVertexPointer(2, GL_FLOAT, 0, positions);
    glEnableClientState(GL_VERTEX_ARRAY);
    glNewList(1, GL_COMPILE);
    glDrawArrays(GL_PATCHES, 0, 5);
    glDrawArrays(GL_PATCHES, 0, 4);
    glPatchParameteri(GL_PATCH_VERTICES, 2);
    glEndList();
    begin_capture(GL_LINES, 8);
    glPushAttrib(GL_CURRENT_BIT);
    glCallList(1);
    for (int pair = 0; pair < 2; pair++) {
        glBegin(GL_PATCHES);
        for (int i = 0; i < 3; i++)
            glVertex2f(0, 0);
        glEnd();
    }
    glPopAttrib();
    assert_int_equal(get_integer(GL_PATCH_VERTICES), 3);

    const GLint *results = end_capture(4);

    for (size_t i = 0; i < 8; i++)
        assert_int_equal(results[4 * i], i < 4 ? 3 : 2);
}

static void pixel_rectangles_pass_the_tessellator_by(void **state)
{
    GLuint program = add_tessellation(assemble_program(covering_vertex_source, NULL, NULL), NULL,
                                      covering_source);

    (void)state;
    link_program(program);
    glUseProgram(program);
    glEnable(GL_BLEND);
    glRasterPos2i(0, 0);
    glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, (const GLubyte[]){ 1, 2, 3, 4 });
    assert_pixel(0, 0, 0x01020304);
}

static void draws_that_do_not_fit_the_stages_are_refused(void **state)
{
    GLuint lone_control = add_tessellation(assemble_program(numbering_source, NULL, NULL),
                                           plain_control_source, NULL);

    (void)state;
    glDrawArrays(GL_PATCHES, 0, 3);
    assert_gl_error(GL_INVALID_OPERATION);
    link_program(lone_control);
    glUseProgram(lone_control);
    for (int i = 0; i < 2; i++) {
        glDrawArrays(i ? GL_PATCHES : GL_TRIANGLES, 0, 3);
        assert_gl_error(GL_INVALID_OPERATION);
    }
    use_capturing_program(NULL, covering_source,
                          V400 "layout(lines) in; layout(points, max_vertices = 1) out;"
                               "flat out ivec4 result; void main() {}");
    glDrawArrays(GL_PATCHES, 0, 3);
    assert_gl_error(GL_INVALID_OPERATION);
    use_capturing_program(
        NULL, V400 "layout(quads, point_mode) in; flat out ivec4 result; void main() {}", NULL);
    glBegin(GL_POINTS);
    assert_gl_error(GL_INVALID_OPERATION);
    begin_capture(GL_TRIANGLES, 9);
    glDrawArrays(GL_PATCHES, 0, 3);
    assert_gl_error(GL_INVALID_OPERATION);
    end_capture(0);
}

static void bad_parameters_change_nothing(void **state)
{
    float levels[4] = { 5, 5, 5, 5 };

    (void)state;
    glPatchParameteri(GL_PATCH_VERTICES, 0);
    assert_gl_error(GL_INVALID_VALUE);
    glPatchParameteri(GL_PATCH_VERTICES, get_integer(GL_MAX_PATCH_VERTICES) + 1);
    assert_gl_error(GL_INVALID_VALUE);
    glPatchParameteri(GL_PATCH_DEFAULT_INNER_LEVEL, 2);
    assert_gl_error(GL_INVALID_ENUM);
    glPatchParameterfv(GL_PATCH_VERTICES, levels);
    assert_gl_error(GL_INVALID_ENUM);
    assert_int_equal(get_integer(GL_PATCH_VERTICES), 3);
    glGetFloatv(GL_PATCH_DEFAULT_INNER_LEVEL, levels);
    assert_memory_equal(levels, ((const float[]){ 1, 1, 5, 5 }), sizeof levels);
}

static void a_program_tells_its_layout(void **state)
{
    GLuint program = use_capturing_program(
        plain_control_source,
        V400 "layout(isolines, fractional_odd_spacing) in; layout(cw, point_mode) in;"
             "flat out ivec4 result; void main() {}",
        NULL);
    GLuint plain =
        add_tessellation(assemble_program(numbering_source, NULL, NULL), NULL, covering_source);

    (void)state;
    assert_int_equal(program_integer(program, GL_TESS_CONTROL_OUTPUT_VERTICES), 3);
    assert_int_equal(program_integer(program, GL_TESS_GEN_MODE), GL_ISOLINES);
    assert_int_equal(program_integer(program, GL_TESS_GEN_SPACING), GL_FRACTIONAL_ODD);
    assert_int_equal(program_integer(program, GL_TESS_GEN_VERTEX_ORDER), GL_CW);
    assert_int_equal(program_integer(program, GL_TESS_GEN_POINT_MODE), GL_TRUE);
    link_program(plain);
    assert_int_equal(program_integer(plain, GL_TESS_GEN_MODE), GL_QUADS);
    assert_int_equal(program_integer(plain, GL_TESS_GEN_SPACING), GL_EQUAL);
    assert_int_equal(program_integer(plain, GL_TESS_GEN_VERTEX_ORDER), GL_CCW);
    assert_int_equal(program_integer(plain, GL_TESS_GEN_POINT_MODE), GL_FALSE);
    assert_int_equal(program_integer(plain, GL_TESS_CONTROL_OUTPUT_VERTICES), -1);
    assert_gl_error(GL_INVALID_OPERATION);
}

static void control_shaders_keep_to_the_rules(void **state)
{
    static const struct {
        const char *source, *complaint;
    } cases[] = {
        { V400 "void f() { barrier(); } void main() {}", "only in main()" },
        { V400 "void main() { if (true) { barrier(); } }", "control flow" },
        { V400 "void main() { for (barrier(); false;); }", "control flow" },
        { V400 "void main() { true ? barrier() : barrier(); }", "control flow" },
        { V400 "void main() { if (false) return; barrier(); }", "after a return" },
        { V400 "void main() { gl_out[0].gl_PointSize = 1.0; }", "gl_InvocationID" },
        { V400 "out float a[2], b[2]; void main() { a = b; }", "gl_InvocationID" },
        { V400 "void main() { gl_Position = vec4(0); }", "not declared" },
        { V400 "out gl_PerVertex { vec4 gl_Position; } all[];", "gl_out[]" },
        { V400 "layout(vertices = 3) out; out float a[2];", "vertices" },
        { ES320 "void main() { gl_in[0].gl_PointSize; }", "no member" },
        { ES320 "struct S { int a; }; patch out S s[2];", "cannot have the type" },
    };

    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        GLuint shader = glCreateShader(GL_TESS_CONTROL_SHADER);
        char log[256];

        glShaderSource(shader, 1, &cases[i].source, NULL);
        glCompileShader(shader);
        glGetShaderInfoLog(shader, sizeof log, NULL, log);
        if (!strstr(log, "error") || !strstr(log, cases[i].complaint))
            fail_msg("%s gives \"%s\"", cases[i].source, log);
    }
}

/* The box is wrong on purpose, and its two names are one variable. */
static void es_draws_patches_whatever_their_bounding_box(void **state)
{
    GLuint program = add_tessellation(
        assemble_program(ES320 "void main() {}", NULL,
                         ES320 "out highp vec4 color; void main() { color = vec4(1); }"),
        ES320 "#extension GL_EXT_primitive_bounding_box : require\n layout(vertices = 1) out;"
              "void main() { gl_BoundingBox[0] = vec4(2); gl_BoundingBoxEXT[1] = vec4(3);"
              "    for (int i = 0; i < 4; i++) gl_TessLevelOuter[i] = gl_BoundingBoxEXT[0][i]; }",
        ES320
        "layout(quads) in; void main() { gl_Position = vec4(gl_TessCoord.xy * 2.0 - 1.0, 0, 1); }");

    (void)state;
    link_program(program);
    glUseProgram(program);
    glDrawArrays(GL_PATCHES, 0, 3);
    assert_pixel(1, 60, 0xffffffff);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(restarts_drop_partial_patches_and_instances_count_anew),
        gl_test(invocations_meet_at_barriers_in_patches_of_any_size),
        gl_test(variable_subscripts_stay_within_their_arrays),
        gl_test(a_geometry_shader_gets_every_triangle_in_order),
        gl_test(patches_cover_each_pixel_once),
        gl_test(lists_and_glbegin_draw_patches_of_the_current_size),
        gl_test(pixel_rectangles_pass_the_tessellator_by),
        gl_test(draws_that_do_not_fit_the_stages_are_refused),
        gl_test(bad_parameters_change_nothing),
        gl_test(a_program_tells_its_layout),
        gl_test(control_shaders_keep_to_the_rules),
        es_test(es_draws_patches_whatever_their_bounding_box),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
