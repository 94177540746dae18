/* Selecting subroutines, calling them, and asking about them. */
#include "main/program/programs.h"

enum { LOCATIONS = 4, RED = 2, GREEN = 0, BLUE = 4, KEEP = 1, DIM = 6 };

/* `paint` takes locations 0 and 1, and nothing takes location 2, or indices 3 and 5. */
static const char source[] =
    "#version 430\n"
    "subroutine vec3 Paint(float amount); subroutine void Filter(inout vec3 color, out float "
    "alpha);"
    "layout(index = 2) subroutine(Paint) vec3 red(float x) { return vec3(x, 0, 0); }"
    "subroutine(Paint) vec3 green(float x) { x *= 2; return vec3(0, x / 2, 0); }"
    "layout(index = 4) subroutine(Paint) vec3 blue(float x) { if (x > 0) return vec3(0, 0, x); "
    "return vec3(0); }"
    "subroutine(Filter) void keep(inout vec3 c, out float a) { a = 1; }"
    "layout(index = 6) subroutine(Filter) void dim(inout vec3 c, out float a) { c *= 0.2; a = 0; }"
    "subroutine uniform Paint paint[2]; layout(location = 3) subroutine uniform Filter finish;"
    "out vec4 result;"
    "void main() { int calls = 0; vec3 c = vec3(0);"
    "  for (int i = 0; i < paint.length(); i++) c += paint[i](++calls - i);"
    "  finish(c, result.a); result.rgb = c; }";

static void select_subroutines(GLuint first, GLuint second, GLuint filter)
{
    glUniformSubroutinesuiv(GL_FRAGMENT_SHADER, LOCATIONS,
                            (GLuint[]){ first, second, 999, filter });
}

static GLuint selected_at(GLint location)
{
    GLuint index = 999;

    glGetUniformSubroutineuiv(GL_FRAGMENT_SHADER, location, &index);
    return index;
}

static void each_draw_calls_what_was_selected_before_it(void **state)
{
    (void)state;
    use_fragment_shader(source);
    cover_surface();
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, 20, 20);
    select_subroutines(RED, BLUE, KEEP);
    cover_surface();
    glScissor(0, 0, 10, 10);
    select_subroutines(BLUE, GREEN, DIM);
    cover_surface();
    assert_pixel(30, 30, 0x00ff00ff);
    assert_pixel(15, 15, 0xff00ffff);
    assert_pixel(5, 5, 0x00333300);
}

static void assert_reset(void)
{
    assert_int_equal(selected_at(0), GREEN);
    assert_int_equal(selected_at(3), KEEP);
    cover_surface();
    assert_pixel(5, 5, 0x00ff00ff);
    select_subroutines(RED, BLUE, KEEP);
    cover_surface();
    assert_pixel(5, 5, 0xff00ffff);
}

static void the_selection_is_reset_with_the_program(void **state)
{
    GLuint program = use_fragment_shader(source), pipeline;

    (void)state;
    assert_reset();
    glUseProgram(program);
    assert_reset();
    glProgramParameteri(program, GL_PROGRAM_SEPARABLE, GL_TRUE);
    link_program(program);
    assert_reset();

    glCreateProgramPipelines(1, &pipeline);
    glBindProgramPipeline(pipeline);
    glUseProgramStages(pipeline, GL_ALL_SHADER_BITS, program);
    assert_int_equal(selected_at(0), RED); /* the pipeline is still hidden */
    glUseProgram(0);
    assert_reset();
    glBindProgramPipeline(pipeline);
    assert_reset();
    glUseProgramStages(pipeline, GL_VERTEX_SHADER_BIT, program);
    assert_int_equal(selected_at(0), RED);
    glUseProgramStages(pipeline, GL_FRAGMENT_SHADER_BIT, program);
    assert_reset();
}

static void a_display_list_records_the_selection(void **state)
{
    GLuint list = glGenLists(1);

    (void)state;
    use_fragment_shader(source);
    glNewList(list, GL_COMPILE);
    select_subroutines(RED, BLUE, DIM);
    glEndList();
    assert_int_equal(selected_at(3), KEEP);
    glCallList(list);
    assert_int_equal(selected_at(3), DIM);
}

static void a_wrong_selection_changes_nothing(void **state)
{
    (void)state;
    select_subroutines(RED, RED, KEEP);
    assert_gl_error(GL_INVALID_OPERATION);
    use_fragment_shader(source);
    select_subroutines(RED, RED, RED);
    assert_gl_error(GL_INVALID_OPERATION);
    select_subroutines(RED, 3, KEEP);
    assert_gl_error(GL_INVALID_VALUE);
    select_subroutines(RED, DIM + 1, KEEP);
    assert_gl_error(GL_INVALID_VALUE);
    glUniformSubroutinesuiv(GL_FRAGMENT_SHADER, 1, (GLuint[]){ RED });
    assert_gl_error(GL_INVALID_VALUE);
    glUniformSubroutinesuiv(GL_TEXTURE_2D, 0, NULL);
    assert_gl_error(GL_INVALID_ENUM);
    selected_at(LOCATIONS);
    assert_gl_error(GL_INVALID_VALUE);
    assert_int_equal(selected_at(0), GREEN);
}

static GLint stage_integer(GLuint program, GLenum stage, GLenum name)
{
    GLint value = -1;

    glGetProgramStageiv(program, stage, name, &value);
    return value;
}

static void the_program_describes_its_subroutines(void **state)
{
    const GLenum stage = GL_FRAGMENT_SHADER;
    GLuint program = use_fragment_shader(source);
    GLint values[4] = { 0 };
    char name[16];

    (void)state;
    assert_int_equal(stage_integer(program, stage, GL_ACTIVE_SUBROUTINES), DIM + 1);
    assert_int_equal(stage_integer(program, stage, GL_ACTIVE_SUBROUTINE_MAX_LENGTH),
                     sizeof "green");
    assert_int_equal(stage_integer(program, stage, GL_ACTIVE_SUBROUTINE_UNIFORMS), 2);
    assert_int_equal(stage_integer(program, stage, GL_ACTIVE_SUBROUTINE_UNIFORM_LOCATIONS),
                     LOCATIONS);
    assert_int_equal(stage_integer(program, GL_GEOMETRY_SHADER, GL_ACTIVE_SUBROUTINES), 0);
    assert_int_equal(glGetSubroutineIndex(program, stage, "keep"), KEEP);
    assert_int_equal(glGetSubroutineIndex(program, GL_VERTEX_SHADER, "keep"), GL_INVALID_INDEX);
    assert_int_equal(glGetSubroutineUniformLocation(program, stage, "paint[1]"), 1);
    assert_int_equal(glGetUniformLocation(program, "finish"), -1);
    glGetActiveSubroutineName(program, stage, BLUE, sizeof name, NULL, name);
    assert_string_equal(name, "blue");
    glGetActiveSubroutineUniformName(program, stage, 0, sizeof name, NULL, name);
    assert_string_equal(name, "paint[0]");
    glGetActiveSubroutineUniformiv(program, stage, 0, GL_COMPATIBLE_SUBROUTINES, values);
    glGetActiveSubroutineUniformiv(program, stage, 0, GL_UNIFORM_SIZE, values + 3);
    assert_memory_equal(values, ((GLint[]){ GREEN, RED, BLUE, 2 }), sizeof values);
    glGetActiveSubroutineUniformiv(program, stage, 2, GL_UNIFORM_SIZE, values);
    assert_gl_error(GL_INVALID_VALUE);
    stage_integer(program, stage, GL_ACTIVE_UNIFORMS);
    assert_gl_error(GL_INVALID_ENUM);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        core_test(each_draw_calls_what_was_selected_before_it),
        core_test(the_selection_is_reset_with_the_program),
        gl_test(a_display_list_records_the_selection),
        core_test(a_wrong_selection_changes_nothing),
        core_test(the_program_describes_its_subroutines),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
