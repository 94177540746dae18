/* Uniforms, samplers and uniform blocks. */
#include "main/framebuffer/build.h"
#include "main/program/programs.h"

static const char mixed_source[] =
    "#version 330\n"
    "uniform float list[12]; uniform bvec2 flags; uniform mat2x3 matrix; uniform uint count;"
    "uniform int pick; out vec4 result;"
    "void main() { result = vec4(list[pick], flags, 0) + vec4(matrix[pick], count); }";

static void subscripts_are_plain_decimals_within_the_array(void **state)
{
    static const char *const strangers[] = {
        "list[12]", "list[01]", "list[-1]", "list[ 1]", "list[]",           "list[1]x",
        "list[1",   "lis",      "lists",    "count[0]", "list[4294967297]", "",
    };
    GLuint program = use_fragment_shader(mixed_source), index;
    GLint first = glGetUniformLocation(program, "list");
    char name[7];

    (void)state;
    assert_int_equal(glGetUniformLocation(program, "list[0]"), first);
    assert_int_equal(glGetUniformLocation(program, "list[11]"), first + 11);
    for (size_t i = 0; i < COUNT_OF(strangers); i++)
        assert_int_equal(glGetUniformLocation(program, strangers[i]), -1);
    glGetUniformIndices(program, 1, (const char *[]){ "list" }, &index);
    glGetActiveUniformName(program, index, sizeof name, NULL, name);
    assert_string_equal(name, "list[0");
    assert_int_equal(program_integer(program, GL_ACTIVE_UNIFORM_MAX_LENGTH), sizeof "list[0]");
}

static void values_are_converted_both_ways(void **state)
{
    GLuint program = use_fragment_shader(mixed_source);
    GLint flags = glGetUniformLocation(program, "flags");
    GLint matrix = glGetUniformLocation(program, "matrix");
    GLint last = glGetUniformLocation(program, "list[11]");
    GLint ints[2];
    GLfloat floats[6];

    (void)state;
    glUniform2f(flags, -0.0f, 0.25f);
    glUniformMatrix2x3fv(matrix, 1, GL_TRUE, (GLfloat[]){ 1, 4, 2, 5, 3, 6 });
    glUniform1fv(last, 3, (GLfloat[]){ 2.75f, 9, 9 });
    glGetUniformiv(program, flags, ints);
    assert_memory_equal(ints, ((GLint[]){ 0, 1 }), sizeof ints);
    glGetUniformfv(program, matrix, floats);
    assert_memory_equal(floats, ((GLfloat[]){ 1, 2, 3, 4, 5, 6 }), sizeof floats);
    glGetUniformiv(program, last, ints);
    assert_int_equal(ints[0], 3);
    glGetnUniformfv(program, matrix, sizeof floats - 1, floats);
    assert_gl_error(GL_INVALID_OPERATION);
}

static void a_command_must_suit_its_uniform(void **state)
{
    GLuint program = use_fragment_shader(mixed_source), value;
    GLint count = glGetUniformLocation(program, "count");

    (void)state;
    glUniform1ui(count, 7);
    glUniform1ui(-1, 8);
    assert_gl_error(GL_NO_ERROR);
    glUniform1i(count, 8);
    assert_gl_error(GL_INVALID_OPERATION);
    glUniform2ui(count, 8, 8);
    assert_gl_error(GL_INVALID_OPERATION);
    glUniform1uiv(count, 2, (GLuint[]){ 8, 8 });
    assert_gl_error(GL_INVALID_OPERATION);
    glUniform1uiv(count, -1, (GLuint[]){ 8 });
    assert_gl_error(GL_INVALID_VALUE);
    glUniform1ui(-2, 8);
    assert_gl_error(GL_INVALID_OPERATION);
    glUseProgram(0);
    glUniform1ui(count, 8);
    assert_gl_error(GL_INVALID_OPERATION);
    glGetUniformuiv(program, count, &value);
    assert_int_equal(value, 7);
}

static void each_draw_keeps_its_own_values(void **state)
{
    GLint color = glGetUniformLocation(use_fragment_shader(color_fragment_source), "color");

    (void)state;
    glUniform4f(color, 1, 0, 0, 1);
    cover_surface();
    glUniform4f(color, 0, 1, 0, 1);
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, 8, 8);
    cover_surface();
    assert_pixel(4, 4, 0x00ff00ff);
    assert_pixel(12, 12, 0xff0000ff);
}

static void samplers_of_two_types_cannot_share_a_unit(void **state)
{
    GLuint program = use_fragment_shader(
        "#version 330\n uniform sampler2D plane; uniform samplerCube cube; out vec4 result;"
        "void main() { result = texture(plane, vec2(0)) + texture(cube, vec3(1)); }");
    GLint plane = glGetUniformLocation(program, "plane");

    (void)state;
    glValidateProgram(program);
    assert_false(program_integer(program, GL_VALIDATE_STATUS));
    for (int attempt = 0; attempt < 2; attempt++) {
        cover_surface();
        assert_gl_error(GL_INVALID_OPERATION);
    }
    glUniform1i(plane, get_integer(GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS));
    assert_gl_error(GL_INVALID_VALUE);

    glActiveTexture(GL_TEXTURE5);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, "\x10\x20\x30");
    glUniform1i(plane, 5);
    glValidateProgram(program);
    assert_true(program_integer(program, GL_VALIDATE_STATUS));
    cover_surface();
    assert_pixel(4, 4, 0x102030ff);
}

static const char block_source[] =
    "#version 330\n layout(std140) uniform Paint { vec4 base, tint; }; out vec4 result;"
    "void main() { result = base + tint; }";

static void a_block_reads_the_range_at_its_binding(void **state)
{
    static const GLfloat colors[][4] = { { 1, 1, 1, 1 }, { 1, 0, 0, 1 }, { 0, 1, 0, 0 } };
    GLuint program = use_fragment_shader(block_source);
    GLuint buffer = make_buffer(GL_UNIFORM_BUFFER, sizeof colors, colors);

    (void)state;
    glUniformBlockBinding(program, glGetUniformBlockIndex(program, "Paint"), 7);
    glBindBufferRange(GL_UNIFORM_BUFFER, 7, buffer, 16, 32);
    cover_surface();
    assert_pixel(4, 4, 0xffff00ff);
    glBufferSubData(GL_UNIFORM_BUFFER, 32, 16, (GLfloat[]){ 0, 0, 1, 0 });
    cover_surface();
    assert_pixel(4, 4, 0xff00ffff);

    glMapBuffer(GL_UNIFORM_BUFFER, GL_READ_ONLY);
    cover_surface();
    assert_gl_error(GL_INVALID_OPERATION);
}

static void what_a_block_lacks_reads_as_zero(void **state)
{
    GLuint buffer = make_buffer(GL_UNIFORM_BUFFER, 16, (GLfloat[]){ 1, 0, 0, 1 });

    (void)state;
    use_fragment_shader(block_source);
    glBindBufferRange(GL_UNIFORM_BUFFER, 0, buffer, 0, 4096);
    cover_surface();
    assert_pixel(4, 4, 0xff0000ff);
    glDeleteBuffers(1, &buffer);
    cover_surface();
    assert_pixel(4, 4, 0x00000000);
}

static GLint bound_at(GLuint index)
{
    GLint name = -1;

    glGetIntegeri_v(GL_UNIFORM_BUFFER_BINDING, index, &name);
    return name;
}

static void binding_many_skips_only_the_bad_entries(void **state)
{
    GLuint buffer = make_buffer(GL_COPY_READ_BUFFER, 64, NULL);

    (void)state;
    glBindBuffersRange(GL_UNIFORM_BUFFER, 1, 3, (GLuint[]){ buffer, buffer, buffer },
                       (GLintptr[]){ 0, 3, 16 }, (GLsizeiptr[]){ 16, 16, 16 });
    assert_gl_error(GL_INVALID_VALUE);
    assert_int_equal(bound_at(1), buffer);
    assert_int_equal(bound_at(2), 0);
    assert_int_equal(bound_at(3), buffer);
    assert_int_equal(get_integer(GL_UNIFORM_BUFFER_BINDING), 0);
    glBindBuffersBase(GL_UNIFORM_BUFFER, UINT32_MAX, 3, NULL);
    assert_gl_error(GL_INVALID_OPERATION);
    glBindBuffersBase(GL_UNIFORM_BUFFER, 0, 2, NULL);
    assert_int_equal(bound_at(1), 0);
}

static void rows_from_the_top_follow_the_bound_framebuffer(void **state)
{
    (void)state;
    use_fragment_shader("#version 330\n layout(origin_upper_left) in vec4 gl_FragCoord;"
                        "out vec4 result; void main() { result = vec4(gl_FragCoord.y < 1); }");
    bind_new_framebuffer();
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, 0);
    glViewport(0, 0, SURFACE_SIZE, SURFACE_SIZE);
    cover_surface();
    assert_pixel(0, SIDE - 1, 0xffffffff);

    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    cover_surface();
    assert_pixel(0, SURFACE_SIZE - 1, 0xffffffff);
    assert_pixel(0, SURFACE_SIZE - 2, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        core_test(subscripts_are_plain_decimals_within_the_array),
        core_test(values_are_converted_both_ways),
        core_test(a_command_must_suit_its_uniform),
        core_test(each_draw_keeps_its_own_values),
        core_test(samplers_of_two_types_cannot_share_a_unit),
        core_test(a_block_reads_the_range_at_its_binding),
        core_test(what_a_block_lacks_reads_as_zero),
        core_test(binding_many_skips_only_the_bad_entries),
        core_test(rows_from_the_top_follow_the_bound_framebuffer),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
