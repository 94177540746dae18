/* Components of locations, and transform feedback that a shader lays out itself. */
#include <string.h>

#include "main/program/programs.h"

enum { WORDS = 32, UNTOUCHED = 0x55555555 };

/* Captures two points, into one buffer for each binding point. */
static void capture(GLuint program, int buffer_count, uint32_t words[][WORDS])
{
    GLuint buffers[4];

    memset(words, UNTOUCHED & 0xff, buffer_count * sizeof *words);
    for (int i = 0; i < buffer_count; i++) {
        buffers[i] = make_buffer(GL_TRANSFORM_FEEDBACK_BUFFER, sizeof *words, words[i]);
        glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, i, buffers[i]);
    }
    glUseProgram(program);
    glEnable(GL_RASTERIZER_DISCARD);
    glBeginTransformFeedback(GL_POINTS);
    glDrawArrays(GL_POINTS, 0, 2);
    glEndTransformFeedback();
    for (int i = 0; i < buffer_count; i++)
        glGetNamedBufferSubData(buffers[i], 0, sizeof *words, words[i]);
}

static GLint offset_of(GLuint program, const char *name)
{
    GLuint index = glGetProgramResourceIndex(program, GL_TRANSFORM_FEEDBACK_VARYING, name);
    GLint offset = -1;

    glGetProgramResourceiv(program, GL_TRANSFORM_FEEDBACK_VARYING, index, 1,
                           (GLenum[]){ GL_OFFSET }, 1, NULL, &offset);
    return offset;
}

static void components_share_a_location_in_every_interface(void **state)
{
    GLuint program = assemble_program(
        "#version 440\n"
        "layout(location = 1) in float r; layout(location = 1, component = 2) in vec2 ba;"
        "layout(location = 3, component = 3) out float x; layout(location = 3, component = 1) out "
        "vec2 y;"
        "void main() { x = r; y = ba;"
        "  gl_Position = vec4(ivec2(gl_VertexID & 1, gl_VertexID >> 1) * 4 - 1, 0, 1); }",
        NULL,
        "#version 440\n"
        "layout(location = 3, component = 1) in vec2 p; layout(location = 3, component = 3) in "
        "float q;"
        "layout(location = 0, component = 1) out vec3 gba; layout(location = 0) out float r;"
        "void main() { r = q; gba = vec3(1, p); }");

    (void)state;
    link_program(program);
    glUseProgram(program);
    glVertexAttrib4Nub(1, 0x12, 0x34, 0x56, 0x78);
    cover_surface();
    assert_pixel(5, 5, 0x12ff5678);
}

static void declared_offsets_and_strides_overrule_the_api(void **state)
{
    const uint32_t one_high = 0x3ff00000, u = UNTOUCHED;
    const uint32_t first[] = { u, 1, 2, u, u, u, 1, 2, u, u, u };
    const uint32_t second[] = { 3, u, 0, one_high, 4, u, 5, u, 3 };
    GLuint program = assemble_program(
        "#version 440\n"
        "layout(xfb_offset = 4, xfb_stride = 20) out ivec2 a; out int ignored;"
        "struct S { int i; double d; int k; };"
        "layout(xfb_buffer = 1, xfb_offset = 0) out B { S s; int last; } b;"
        "layout(xfb_buffer = 2, xfb_stride = 16) out;"
        "void main() { a = ivec2(1, 2); ignored = 9; b.s = S(3, 1.0lf, 4); b.last = 5; }",
        NULL, NULL);
    uint32_t words[2][WORDS];

    (void)state;
    glTransformFeedbackVaryings(program, 1, (const char *[]){ "ignored" }, GL_SEPARATE_ATTRIBS);
    link_program(program);
    assert_int_equal(program_integer(program, GL_TRANSFORM_FEEDBACK_VARYINGS), 5);
    assert_int_equal(offset_of(program, "B.s.d"), 8);
    assert_int_equal(offset_of(program, "B.last"), 24);
    capture(program, 2, words);
    assert_memory_equal(words[0], first, sizeof first);
    assert_memory_equal(words[1], second, sizeof second);
}

static void each_block_of_an_array_has_its_own_buffer(void **state)
{
    GLuint program = assemble_program(
        "#version 440\n"
        "layout(xfb_stride = 12) out B { int skipped; layout(xfb_offset = 4) int i; } b[2];"
        "layout(xfb_buffer = 2) out gl_PerVertex { layout(xfb_offset = 0) float gl_PointSize; };"
        "void main() { b[0].i = 10 + gl_VertexID; b[1].i = 20 + gl_VertexID; gl_PointSize = 2; }",
        NULL, NULL);
    uint32_t words[3][WORDS];

    (void)state;
    link_program(program);
    assert_int_equal(offset_of(program, "B[1].i"), 4);
    capture(program, 3, words);
    assert_true(words[0][1] == 10 && words[0][4] == 11);
    assert_true(words[1][1] == 20 && words[1][4] == 21);
    assert_int_equal(words[2][1], 0x40000000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        core_test(components_share_a_location_in_every_interface),
        gl_test(declared_offsets_and_strides_overrule_the_api),
        gl_test(each_block_of_an_array_has_its_own_buffer),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
