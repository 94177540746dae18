/* The largest patches, with the most components, at the highest level. */
#include "limits/maxima/maxima.h"

/* Each stage counts the components that arrive intact, and passes on all that it may. */
static void the_largest_patch_carries_every_component(void **state)
{
    static const GLenum others[] = { GL_MAX_TESS_CONTROL_OUTPUT_COMPONENTS,
                                     GL_MAX_TESS_EVALUATION_INPUT_COMPONENTS,
                                     GL_MAX_TESS_EVALUATION_OUTPUT_COMPONENTS };
    int each = get_integer(GL_MAX_TESS_CONTROL_INPUT_COMPONENTS);
    int shared = get_integer(GL_MAX_TESS_PATCH_COMPONENTS),
        size = get_integer(GL_MAX_PATCH_VERTICES);
    struct text vertex = { 0 }, control = { 0 }, evaluation = { 0 }, fragment = { 0 };

    (void)state;
    for (size_t i = 0; i < COUNT_OF(others); i++)
        assert_int_equal(get_integer(others[i]), each);
    append(&vertex, "#version 440\n out float a[gl_MaxTessControlInputComponents]; void main() {"
                    "    for (int i = 0; i < a.length(); i++) a[i] = 1000 * gl_VertexID + i; }");
    append(&control,
           "#version 440\n layout(vertices = gl_MaxPatchVertices) out;"
           "in float a[][%d]; out float b[][%d]; patch out float p[gl_MaxTessPatchComponents];"
           "void main() { b[gl_InvocationID] = a[gl_InvocationID];"
           "    for (int i = gl_InvocationID; i < %d; i += b.length()) p[i] = i;"
           "    gl_TessLevelOuter = float[](1, 1, 1, 1); }",
           each, each, shared);
    append(&evaluation,
           "#version 440\n layout(quads) in; in float b[][%d]; patch in float p[%d];"
           "flat out float c[gl_MaxTessEvaluationOutputComponents];"
           "void main() { gl_Position = vec4(gl_TessCoord.xy * 2 - 1, 0, 1);"
           "    for (int i = 0; i < %d; i++) { c[i] = float(i < p.length() && p[i] == i);"
           "        for (int v = 0; v < gl_PatchVerticesIn; v++) c[i] += float(b[v][i] == 1000 * v "
           "+ i); } }",
           each, shared, each);
    append(&fragment,
           "#version 440\n flat in float c[%d]; out vec4 color;"
           "void main() { color = vec4(0); for (int i = 0; i < c.length(); i++) color += c[i]; }",
           each);

    GLuint program = add_tessellation(assemble_program(vertex.letters, NULL, fragment.letters),
                                      control.letters, evaluation.letters);

    link_program(program);
    glUseProgram(program);
    bind_float_target(1, 1);
    glPatchParameteri(GL_PATCH_VERTICES, size);
    glDrawArrays(GL_PATCHES, 0, size);
    assert_int_equal(red_at(0, 0), get_integer(GL_MAX_TESS_CONTROL_TOTAL_OUTPUT_COMPONENTS));
}

static void the_highest_level_makes_all_its_points(void **state)
{
    int level = get_integer(GL_MAX_TESS_GEN_LEVEL);
    const float levels[4] = { (float)level, (float)level, (float)level, (float)level };
    GLuint program = add_tessellation(
        assemble_program(covering_vertex_source, NULL,
                         "#version 330\n out vec4 color; void main() { color = vec4(1); }"),
        NULL,
        "#version 400\n layout(quads, point_mode) in; void main() { float n = gl_MaxTessGenLevel;"
        "    gl_Position = vec4((gl_TessCoord.xy * 2 - 1) * n / (n + 1), 0, 1); }");

    (void)state;
    link_program(program);
    glUseProgram(program);
    bind_float_target(level + 1, level + 1);
    glPatchParameterfv(GL_PATCH_DEFAULT_OUTER_LEVEL, levels);
    glPatchParameterfv(GL_PATCH_DEFAULT_INNER_LEVEL, levels);
    glDrawArrays(GL_PATCHES, 0, 3);
    for (int i = 0; i < (level + 1) * (level + 1); i++)
        assert_true(red_at(i % (level + 1), i / (level + 1)) == 1);
}

int run_tessellation_maxima(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(the_largest_patch_carries_every_component),
        gl_test(the_highest_level_makes_all_its_points),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
