/* The program interface queries, and the older commands that are views of them. */
#include "main/program/programs.h"

static const char vertex_source[] =
    "#version 330\n"
    "layout(location = 2) in mat2 turns[2]; in vec4 idle;\n"
    "struct Light { vec3 color; float weights[3]; };\n"
    "uniform Light lights[2];\n"
    "layout(std140) uniform Scene { float gain; layout(row_major) mat3 views[2]; } scenes[2];\n"
    "out vec2 first; out vec3 second[2];\n"
    "void main() {\n"
    "    first = turns[1][0] * lights[1].weights[2];\n"
    "    second[1] = scenes[1].views[1][0];\n"
    "    gl_Position = vec4(gl_VertexID);\n"
    "}";
static const char fragment_source[] =
    "#version 330\n"
    "uniform float shade; in vec2 first;\n"
    "layout(location = 1) out vec4 colors[2];\n"
    "void main() { colors[1] = first.xyxy; gl_FragDepth = shade; }";

static GLuint link_example(void)
{
    GLuint program = assemble_program(vertex_source, NULL, fragment_source);

    glTransformFeedbackVaryings(program, 2, (const char *[]){ "first", "second[1]" },
                                GL_INTERLEAVED_ATTRIBS);
    link_program(program);
    return program;
}

static GLint property_at(GLuint program, GLenum interface, GLuint index, GLenum name)
{
    GLint value = INT32_MIN;

    glGetProgramResourceiv(program, interface, index, 1, &name, 1, NULL, &value);
    return value;
}

static GLint property(GLuint program, GLenum interface, const char *resource, GLenum name)
{
    return property_at(program, interface, glGetProgramResourceIndex(program, interface, resource),
                       name);
}

static GLint interface_integer(GLuint program, GLenum interface, GLenum name)
{
    GLint value = INT32_MIN;

    glGetProgramInterfaceiv(program, interface, name, &value);
    return value;
}

static void each_interface_reports_its_properties(void **state)
{
    static const struct {
        GLenum interface;
        const char *name;
        GLenum property;
        GLint value;
    } answers[] = {
        { GL_UNIFORM, "lights[1].weights", GL_ARRAY_SIZE, 3 },
        { GL_UNIFORM, "lights[1].weights[0]", GL_NAME_LENGTH, 21 },
        { GL_UNIFORM, "lights[1].weights", GL_ARRAY_STRIDE, -1 },
        { GL_UNIFORM, "shade", GL_OFFSET, -1 },
        { GL_UNIFORM, "shade", GL_ATOMIC_COUNTER_BUFFER_INDEX, -1 },
        { GL_UNIFORM, "shade", GL_REFERENCED_BY_FRAGMENT_SHADER, 1 },
        { GL_UNIFORM, "shade", GL_REFERENCED_BY_VERTEX_SHADER, 0 },
        { GL_UNIFORM, "Scene.gain", GL_MATRIX_STRIDE, 0 },
        { GL_UNIFORM, "Scene.views", GL_OFFSET, 16 },
        { GL_UNIFORM, "Scene.views", GL_ARRAY_STRIDE, 48 },
        { GL_UNIFORM, "Scene.views", GL_IS_ROW_MAJOR, 1 },
        { GL_UNIFORM, "Scene.views", GL_LOCATION, -1 },
        { GL_UNIFORM, "Scene.views", GL_BLOCK_INDEX, 0 },
        { GL_UNIFORM_BLOCK, "Scene", GL_BUFFER_DATA_SIZE, 112 },
        { GL_UNIFORM_BLOCK, "Scene[1]", GL_NUM_ACTIVE_VARIABLES, 2 },
        { GL_UNIFORM_BLOCK, "Scene[0]", GL_REFERENCED_BY_VERTEX_SHADER, 0 },
        { GL_UNIFORM_BLOCK, "Scene[1]", GL_REFERENCED_BY_VERTEX_SHADER, 1 },
        { GL_PROGRAM_INPUT, "turns", GL_TYPE, GL_FLOAT_MAT2 },
        { GL_PROGRAM_INPUT, "gl_VertexID", GL_LOCATION, -1 },
        { GL_PROGRAM_OUTPUT, "colors", GL_LOCATION_INDEX, 0 },
        { GL_PROGRAM_OUTPUT, "gl_FragDepth", GL_LOCATION_INDEX, -1 },
        { GL_TRANSFORM_FEEDBACK_VARYING, "second[1]", GL_OFFSET, 8 },
        { GL_TRANSFORM_FEEDBACK_VARYING, "second[1]", GL_TRANSFORM_FEEDBACK_BUFFER_INDEX, 0 },
    };
    GLuint program = link_example();

    (void)state;
    for (size_t i = 0; i < COUNT_OF(answers); i++)
        assert_int_equal(
            property(program, answers[i].interface, answers[i].name, answers[i].property),
            answers[i].value);
    assert_int_equal(
        property_at(program, GL_TRANSFORM_FEEDBACK_BUFFER, 0, GL_TRANSFORM_FEEDBACK_BUFFER_STRIDE),
        20);
    assert_int_equal(interface_integer(program, GL_PROGRAM_INPUT, GL_ACTIVE_RESOURCES), 2);
    assert_int_equal(interface_integer(program, GL_UNIFORM, GL_MAX_NAME_LENGTH), 21);
    assert_int_equal(interface_integer(program, GL_UNIFORM_BLOCK, GL_MAX_NUM_ACTIVE_VARIABLES), 2);
}

static void names_pick_elements_for_locations_but_not_for_indices(void **state)
{
    GLuint program = link_example();

    (void)state;
    assert_int_equal(glGetProgramResourceLocation(program, GL_PROGRAM_INPUT, "turns[1]"), 4);
    assert_int_equal(glGetProgramResourceLocation(program, GL_PROGRAM_OUTPUT, "colors[1]"), 2);
    assert_int_equal(glGetProgramResourceLocation(program, GL_PROGRAM_OUTPUT, "colors[2]"), -1);
    assert_int_equal(glGetProgramResourceLocation(program, GL_UNIFORM, "shade[0]"), -1);
    assert_int_equal(glGetProgramResourceLocation(program, GL_UNIFORM, "lights[1]"), -1);
    assert_int_equal(glGetProgramResourceIndex(program, GL_PROGRAM_INPUT, "turns[1]"),
                     GL_INVALID_INDEX);
    assert_int_equal(glGetProgramResourceIndex(program, GL_TRANSFORM_FEEDBACK_VARYING, "second"),
                     GL_INVALID_INDEX);
    assert_int_equal(glGetProgramResourceIndex(program, GL_UNIFORM, ""), GL_INVALID_INDEX);
}

static void lists_of_values_stop_at_the_room_given(void **state)
{
    const GLenum names[] = { GL_BUFFER_BINDING, GL_ACTIVE_VARIABLES };
    GLuint program = link_example();
    GLint values[3] = { -1, -1, -1 };
    GLsizei length;

    (void)state;
    glUniformBlockBinding(program, 1, 7);
    glGetProgramResourceiv(program, GL_UNIFORM_BLOCK, 1, 2, names, 2, &length, values);
    assert_int_equal(length, 2);
    assert_int_equal(values[0], 7);
    assert_int_equal(values[1], glGetProgramResourceIndex(program, GL_UNIFORM, "Scene.gain"));
    assert_int_equal(values[2], -1);
}

static void questions_must_suit_their_interface(void **state)
{
    const GLenum names[] = { GL_TYPE, GL_BUFFER_BINDING };
    GLuint program = link_example();
    GLint values[2] = { -1, -1 };

    (void)state;
    glGetProgramResourceiv(program, GL_UNIFORM, 0, 2, names, 2, NULL, values);
    assert_gl_error(GL_INVALID_OPERATION);
    assert_int_equal(values[0], -1);
    glGetProgramResourceiv(program, GL_UNIFORM, 0, 0, names, 2, NULL, values);
    assert_gl_error(GL_INVALID_VALUE);
    property_at(program, GL_UNIFORM, 99, GL_TYPE);
    assert_gl_error(GL_INVALID_VALUE);
    property_at(program, GL_UNIFORM, 0, GL_UNIFORM_TYPE);
    assert_gl_error(GL_INVALID_ENUM);
    interface_integer(program, GL_TRANSFORM_FEEDBACK_BUFFER, GL_MAX_NAME_LENGTH);
    assert_gl_error(GL_INVALID_OPERATION);
    glGetProgramResourceIndex(program, GL_TRANSFORM_FEEDBACK_BUFFER, "");
    assert_gl_error(GL_INVALID_ENUM);
    glGetProgramResourceLocation(program, GL_UNIFORM_BLOCK, "Scene");
    assert_gl_error(GL_INVALID_ENUM);
    glGetProgramResourceLocation(glCreateProgram(), GL_UNIFORM, "shade");
    assert_gl_error(GL_INVALID_OPERATION);
}

static void varyings_are_neither_attributes_nor_colors(void **state)
{
    const char *source = "#version 330\n#extension GL_ARB_separate_shader_objects : require\n"
                         "layout(points) in; layout(points, max_vertices = 1) out;\n"
                         "layout(location = 3) in vec4 given[]; in Block { float f[2]; } block[];\n"
                         "struct S { mat2 m; float f; }; layout(location = 5) out S s[2];\n"
                         "void main() {}";
    GLuint program = glCreateShaderProgramv(GL_GEOMETRY_SHADER, 1, &source);

    (void)state;
    assert_int_equal(property(program, GL_PROGRAM_INPUT, "given[0]", GL_LOCATION), 3);
    assert_int_equal(property(program, GL_PROGRAM_INPUT, "Block.f", GL_ARRAY_SIZE), 2);
    assert_int_equal(property(program, GL_PROGRAM_INPUT, "Block.f", GL_LOCATION), -1);
    assert_int_equal(property(program, GL_PROGRAM_OUTPUT, "s[1].f", GL_LOCATION), 10);
    assert_int_equal(program_integer(program, GL_ACTIVE_ATTRIBUTES), 0);
    assert_int_equal(glGetAttribLocation(program, "given"), -1);
    assert_int_equal(glGetFragDataLocation(program, "s[1].f"), -1);
}

static void an_active_attribute_has_no_subscript(void **state)
{
    GLuint program = link_example();
    char name[16];

    (void)state;
    glGetActiveAttrib(program, glGetProgramResourceIndex(program, GL_PROGRAM_INPUT, "turns"),
                      sizeof name, NULL, &(GLint){ 0 }, &(GLenum){ 0 }, name);
    assert_string_equal(name, "turns");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        core_test(each_interface_reports_its_properties),
        core_test(names_pick_elements_for_locations_but_not_for_indices),
        core_test(lists_of_values_stop_at_the_room_given),
        core_test(questions_must_suit_their_interface),
        core_test(varyings_are_neither_attributes_nor_colors),
        core_test(an_active_attribute_has_no_subscript),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
