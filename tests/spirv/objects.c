/* glShaderBinary, glSpecializeShader, their errors and their queries. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "main/program/programs.h"
#include "spirv/assembler.h"

/* Gives table[x], negated if constant 3 is true. The table's length is specialized too. */
static const struct fragment_text adjustable = {
    .preamble = "OpCapability Float64",
    .decorations =
        "OpEntryPoint Fragment %other \"other\" %color OpEntryPoint Vertex %other \"vertex\" "
        "OpDecorate %count SpecId 1 OpDecorate %real SpecId 2 "
        "OpDecorate %flips SpecId 3 OpDecorate %wide SpecId 400",
    .declarations =
        "%double = OpTypeFloat 64 %count = OpSpecConstant %int 0 %real = OpSpecConstant %float 5 "
        "%flips = OpSpecConstantFalse %bool %wide = OpSpecConstant %double 0.25 "
        "%length = OpSpecConstantOp %int IAdd %count %c2 %row = OpTypeArray %float %length "
        "%all = OpSpecConstantComposite %vec4 %f1 %real %f1 %f1 "
        "%second = OpSpecConstantOp %float CompositeExtract %all 1 "
        "%minus = OpConstant %float -1 %sign = OpSpecConstantOp %float Select %flips %minus %f1 "
        "%to_row = OpTypePointer Private %row %to_float = OpTypePointer Private %float "
        "%table = OpVariable %to_row Private",
    .functions = "%other = OpFunction %void None %action %start = OpLabel OpStore %color %all "
                 "OpReturn OpFunctionEnd",
    .body = "%narrow = OpFConvert %float %wide %last = OpISub %int %length %c1 "
            "%p = OpAccessChain %to_float %table %last OpStore %p %second "
            "%q = OpAccessChain %to_float %table %c0 OpStore %q %narrow "
            "%e = OpAccessChain %to_float %table %x %v = OpLoad %float %e %result = OpFMul %float "
            "%v %sign",
};

static GLuint adjustable_shader(void)
{
    return load_module(GL_FRAGMENT_SHADER, assemble_fragment(adjustable));
}

static GLint shader_integer(GLuint shader, GLenum name)
{
    GLint value = -1;

    glGetShaderiv(shader, name, &value);
    return value;
}

static GLuint linked_with(GLuint shader)
{
    GLuint program = program_with(shader);

    link_program(program);
    return program;
}

static void constants_keep_their_defaults(void **state)
{
    GLuint shader = adjustable_shader();

    (void)state;
    glSpecializeShader(shader, "main", 0, NULL, NULL);
    assert_columns(linked_with(shader), (const float[]){ 0.25f, 5, 5, 5 });
}

static void specialized_constants_reach_a_program_binary(void **state)
{
    static const GLuint ids[] = { 1, 400, 3, 2, 1 }, values[] = { 9, 0x3fc00000, 7, 0x40e00000, 2 };
    static char binary[1 << 14];
    GLuint shader = adjustable_shader(), copy = glCreateProgram();
    GLsizei length = 0;
    GLenum format;

    (void)state;
    glSpecializeShader(shader, "main", COUNT_OF(ids), ids, values);
    glGetProgramBinary(linked_with(shader), sizeof binary, &length, &format, binary);
    glProgramBinary(copy, format, binary, length);
    assert_columns(copy, (const float[]){ -1.5f, 0, 0, -7 });
}

static void the_entry_point_is_chosen_by_name(void **state)
{
    GLuint shader = adjustable_shader();

    (void)state;
    glSpecializeShader(shader, "other", 0, NULL, NULL);
    assert_columns(linked_with(shader), (const float[]){ 1, 1, 1, 1 });
}

static void a_refused_specialization_changes_nothing(void **state)
{
    static const GLuint ids[] = { 3, 4 }, values[] = { 1, 1 };
    GLuint shader = adjustable_shader();

    (void)state;
    glSpecializeShader(shader, "none", 0, NULL, NULL);
    assert_gl_error(GL_INVALID_VALUE);
    glSpecializeShader(shader, "vertex", 0, NULL, NULL);
    assert_gl_error(GL_INVALID_OPERATION);
    glSpecializeShader(shader, "main", 2, ids, values);
    assert_gl_error(GL_INVALID_VALUE);
    glSpecializeShader(shader, NULL, 0, NULL, NULL);
    assert_gl_error(GL_INVALID_VALUE);
    glSpecializeShader(glCreateProgram(), "main", 0, NULL, NULL);
    assert_gl_error(GL_INVALID_OPERATION);
    glSpecializeShader(glCreateShader(GL_FRAGMENT_SHADER), "main", 0, NULL, NULL);
    assert_gl_error(GL_INVALID_OPERATION);
    glCompileShader(shader);
    assert_gl_error(GL_INVALID_OPERATION);
    assert_false(shader_integer(shader, GL_COMPILE_STATUS));

    glSpecializeShader(shader, "main", 0, NULL, NULL);
    assert_gl_error(GL_NO_ERROR);
    glSpecializeShader(shader, "main", 1, ids, values);
    assert_gl_error(GL_INVALID_OPERATION);
    assert_columns(linked_with(shader), (const float[]){ 0.25f, 5, 5, 5 });
}

static void a_module_and_a_source_replace_each_other(void **state)
{
    const char *source = color_fragment_source;
    struct module module = assemble_fragment(adjustable);
    GLuint shaders[] = { compile_shader(GL_FRAGMENT_SHADER, source),
                         glCreateShader(GL_FRAGMENT_SHADER), 999 };

    (void)state;
    glShaderBinary(3, shaders, GL_SHADER_BINARY_FORMAT_SPIR_V, module.words, module.size);
    assert_gl_error(GL_INVALID_VALUE);
    glShaderBinary(2, shaders, GL_SHADER_BINARY_FORMAT_SPIR_V, module.words, module.size - 1);
    assert_gl_error(GL_INVALID_VALUE);
    glShaderBinary(2, shaders, GL_SHADER_BINARY_FORMAT_SPIR_V, module.words + 1, module.size - 4);
    assert_gl_error(GL_INVALID_VALUE);
    glShaderBinary(2, shaders, GL_RGBA, module.words, module.size);
    assert_gl_error(GL_INVALID_ENUM);
    assert_true(shader_integer(shaders[0], GL_COMPILE_STATUS));

    glShaderBinary(2, shaders, GL_SHADER_BINARY_FORMAT_SPIR_V, module.words, module.size);
    free(module.words);
    assert_true(shader_integer(shaders[0], GL_SPIR_V_BINARY) &&
                shader_integer(shaders[1], GL_SPIR_V_BINARY));
    assert_false(shader_integer(shaders[0], GL_COMPILE_STATUS));
    assert_int_equal(shader_integer(shaders[0], GL_SHADER_SOURCE_LENGTH), 0);
    glShaderSource(shaders[0], 1, &source, NULL);
    glCompileShader(shaders[0]);
    assert_false(shader_integer(shaders[0], GL_SPIR_V_BINARY));
    assert_true(shader_integer(shaders[0], GL_COMPILE_STATUS));
}

static void a_link_needs_one_specialized_module_for_each_stage(void **state)
{
    GLuint second = adjustable_shader(), shader = adjustable_shader(),
           program = program_with(shader);
    GLuint mixed = program_with(compile_shader(GL_FRAGMENT_SHADER, color_fragment_source));

    (void)state;
    glLinkProgram(mixed);
    assert_false(program_integer(mixed, GL_LINK_STATUS));
    glLinkProgram(program);
    assert_false(program_integer(program, GL_LINK_STATUS));
    glSpecializeShader(shader, "main", 0, NULL, NULL);
    glSpecializeShader(second, "main", 0, NULL, NULL);
    link_program(program);
    glAttachShader(program, second);
    glLinkProgram(program);
    assert_false(program_integer(program, GL_LINK_STATUS));
}

static void a_pipeline_mixes_the_languages(void **state)
{
    const char *source = covering_vertex_source;
    GLuint shader = adjustable_shader(), program = glCreateProgram(), pipeline;

    (void)state;
    glSpecializeShader(shader, "main", 0, NULL, NULL);
    glProgramParameteri(program, GL_PROGRAM_SEPARABLE, GL_TRUE);
    glAttachShader(program, shader);
    link_program(program);
    glCreateProgramPipelines(1, &pipeline);
    glUseProgramStages(pipeline, GL_VERTEX_SHADER_BIT,
                       glCreateShaderProgramv(GL_VERTEX_SHADER, 1, &source));
    glUseProgramStages(pipeline, GL_FRAGMENT_SHADER_BIT, program);
    glBindProgramPipeline(pipeline);
    assert_columns(0, (const float[]){ 0.25f, 5, 5, 5 });
}

static void uniforms_have_locations_but_no_names(void **state)
{
    GLuint program,
        shader = load_module(
            GL_FRAGMENT_SHADER,
            assemble_fragment((struct fragment_text){
                .decorations =
                    "OpName %u \"u\" OpDecorate %u Location 7 OpDecorate %unused Location 9",
                .declarations = "%uniform = OpTypePointer UniformConstant %float %u = OpVariable "
                                "%uniform UniformConstant "
                                "%unused = OpVariable %uniform UniformConstant",
                .body = "%result = OpLoad %float %u" }));

    (void)state;
    assert_null(try_to_build(shader, &program));
    assert_int_equal(program_integer(program, GL_ACTIVE_UNIFORMS), 1);
    assert_int_equal(program_integer(program, GL_ACTIVE_UNIFORM_MAX_LENGTH), 1);
    assert_int_equal(glGetUniformLocation(program, "u"), -1);
    glProgramUniform1f(program, 7, 6);
    glProgramUniform1f(program, 9, 8);
    assert_gl_error(GL_NO_ERROR);
    glProgramUniform1f(program, 8, 8);
    assert_gl_error(GL_INVALID_OPERATION);
    assert_columns(program, (const float[]){ 6, 6, 6, 6 });
}

static void each_listed_extension_is_accepted(void **state)
{
    GLint count = get_integer(GL_NUM_SPIR_V_EXTENSIONS);
    char preamble[1024] = "";
    GLuint program;

    (void)state;
    assert_int_equal(get_integer(GL_NUM_SHADER_BINARY_FORMATS), 1);
    assert_int_equal(get_integer(GL_SHADER_BINARY_FORMATS), GL_SHADER_BINARY_FORMAT_SPIR_V);
    for (GLint i = 0; i < count; i++) {
        size_t used = strlen(preamble);

        snprintf(preamble + used, sizeof preamble - used, "OpExtension \"%s\" ",
                 glGetStringi(GL_SPIR_V_EXTENSIONS, i));
    }
    assert_non_null(strstr(preamble, "SPV_KHR_shader_draw_parameters"));
    assert_null(
        try_to_build(load_module(GL_FRAGMENT_SHADER,
                                 assemble_fragment((struct fragment_text){ .preamble = preamble })),
                     &program));
    assert_null(glGetStringi(GL_SPIR_V_EXTENSIONS, count));
    assert_gl_error(GL_INVALID_VALUE);
}

static void es_has_no_spirv(void **state)
{
    (void)state;
    assert_int_equal(get_integer(GL_NUM_SHADER_BINARY_FORMATS), 0);

    GLuint shader = adjustable_shader();

    assert_gl_error(GL_INVALID_ENUM);
    shader_integer(shader, GL_SPIR_V_BINARY);
    assert_gl_error(GL_INVALID_ENUM);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        core_test(constants_keep_their_defaults),
        gl_test(specialized_constants_reach_a_program_binary),
        core_test(the_entry_point_is_chosen_by_name),
        core_test(a_refused_specialization_changes_nothing),
        core_test(a_module_and_a_source_replace_each_other),
        core_test(a_link_needs_one_specialized_module_for_each_stage),
        core_test(a_pipeline_mixes_the_languages),
        core_test(uniforms_have_locations_but_no_names),
        core_test(each_listed_extension_is_accepted),
        es_test(es_has_no_spirv),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
