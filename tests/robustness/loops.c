/* Endless loops end, in every stage, and long ones are left alone. */
#include <stdio.h>

#include "main/texture/helpers.h"
#include "robustness/workload.h"

enum { WIDTH = 1280, HEIGHT = 720, GREEN = 0x00ff00ff };

static GLuint use_loop(const char *loop)
{
    char source[512];

    snprintf(
        source, sizeof source,
        "#version 330\n uniform int turns; uniform sampler2D image; out vec4 result;"
        "void main() { int n = 0; vec4 sum = vec4(0); %s result = vec4(sum.r, n == turns, 0, 1); }",
        loop);
    return use_fragment_shader(source);
}

static void draw_turns(GLuint program, int turns)
{
    glUniform1i(glGetUniformLocation(program, "turns"), turns);
    cover_surface();
}

static void a_screen_of_endless_loops_ends_and_the_program_still_works(void **state)
{
    GLuint program = use_loop("while (n != turns) n += 2;");

    (void)state;
    bind_new_target(WIDTH, HEIGHT);
    draw_turns(program, 1);
    assert_pixel(WIDTH - 1, HEIGHT - 1, 0x000000ff);
    glViewport(0, 0, 4, 4);
    draw_turns(program, 2000000);
    assert_pixel(1, 1, GREEN);
}

static void nested_loops_with_lookups_end(void **state)
{
    (void)state;
    bind_new_target(WIDTH / 4, HEIGHT / 4);
    new_texture(GL_TEXTURE_2D);
    upload_solid_blocks(64, 1);
    draw_turns(
        use_loop("do { while (n != turns) sum += texture(image, sum.gb + gl_FragCoord.xy / 64);"
                 "} while (turns > 0);"),
        1);
    assert_pixel(9, 9, 0xff0000ff);
}

static void one_endless_pixel_spares_the_long_loops_of_others(void **state)
{
    (void)state;
    draw_turns(use_loop("while (n != turns) n += gl_FragCoord.x + gl_FragCoord.y < 1.5 ? 0 : 1;"),
               20000);
    assert_pixel(0, 0, 0x000000ff);
    assert_pixel(1, 1, GREEN);
    assert_pixel(SURFACE_SIZE - 1, SURFACE_SIZE - 1, GREEN);
}

static GLuint count_primitives(const char *vertex, const char *geometry, int vertices)
{
    GLuint program = assemble_program(vertex, geometry, color_fragment_source), query, count = 0;

    link_program(program);
    glUseProgram(program);
    glGenQueries(1, &query);
    glBeginQuery(GL_PRIMITIVES_GENERATED, query);
    glDrawArrays(GL_POINTS, 0, vertices);
    glEndQuery(GL_PRIMITIVES_GENERATED);
    glGetQueryObjectuiv(query, GL_QUERY_RESULT, &count);
    return count;
}

static void endless_vertex_and_geometry_shaders_end(void **state)
{
    static const char vertex[] = "#version 330\n void main() { int n = gl_VertexID;"
                                 "while (n >= 0) n ^= 1; gl_Position = vec4(n); }";
    static const char geometry[] =
        "#version 330\n layout(points) in; layout(points, max_vertices = 4) out;"
        "void main() { for (;;) { gl_Position = vec4(0, 0, 0, 1); EmitVertex(); EndPrimitive(); } "
        "}";

    (void)state;
    assert_int_equal(count_primitives(vertex, NULL, 100000), 100000);
    assert_in_range(count_primitives(covering_vertex_source, geometry, 5000), 5000, 5000 * 4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(a_screen_of_endless_loops_ends_and_the_program_still_works),
        gl_test(nested_loops_with_lookups_end),
        gl_test(one_endless_pixel_spares_the_long_loops_of_others),
        gl_test(endless_vertex_and_geometry_shaders_end),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
