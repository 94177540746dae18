#include "spirv/assembler.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#define START "OpCapability Shader\n"
#define MEMORY_MODEL "%glsl = OpExtInstImport \"GLSL.std.450\"\nOpMemoryModel Logical GLSL450\n"
#define TYPES                                                                                      \
    "%void = OpTypeVoid %action = OpTypeFunction %void %bool = OpTypeBool\n"                       \
    "%int = OpTypeInt 32 1 %float = OpTypeFloat 32 %vec4 = OpTypeVector %float 4\n"                \
    "%in_vec4 = OpTypePointer Input %vec4 %out_vec4 = OpTypePointer Output %vec4\n"                \
    "%c0 = OpConstant %int 0 %c1 = OpConstant %int 1 %c2 = OpConstant %int 2\n"                    \
    "%c3 = OpConstant %int 3 %f1 = OpConstant %float 1\n"

struct module assemble(const char *text)
{
    int file = memfd_create("module", 0);
    char command[64];

    snprintf(command, sizeof command, "spirv-as --target-env spv1.0 -o /dev/fd/%d -", file);

    FILE *assembler = popen(command, "w");

    assert_non_null(assembler);
    fputs(text, assembler);
    assert_int_equal(pclose(assembler), 0);

    struct module module = { .size = (GLsizei)lseek(file, 0, SEEK_END) };

    module.words = malloc(module.size);
    assert_int_equal(pread(file, module.words, module.size, 0), module.size);
    close(file);
    return module;
}

struct module assemble_fragment(struct fragment_text text)
{
    const char *const parts[] = {
        START,
        text.preamble,
        MEMORY_MODEL "OpEntryPoint Fragment %main \"main\" %place %color\n",
        text.decorations,
        "OpDecorate %place BuiltIn FragCoord OpDecorate %color Location 0\n" TYPES
        "%place = OpVariable %in_vec4 Input %color = OpVariable %out_vec4 Output",
        text.declarations,
        text.functions,
        "%main = OpFunction %void None %action %entry = OpLabel %xyzw = OpLoad %vec4 %place\n"
        "%column = OpCompositeExtract %float %xyzw 0 %x = OpConvertFToS %int %column",
        text.body ? text.body : "%result = OpCopyObject %float %column",
        "%rgba = OpCompositeConstruct %vec4 %result %f1 %f1 %f1 OpStore %color %rgba\n"
        "OpReturn OpFunctionEnd",
    };
    char *whole;
    size_t length;
    FILE *stream = open_memstream(&whole, &length);

    for (size_t i = 0; i < COUNT_OF(parts); i++)
        fprintf(stream, "%s\n", parts[i] ? parts[i] : "");
    fclose(stream);

    struct module module = assemble(whole);

    free(whole);
    return module;
}

GLuint load_module(GLenum type, struct module module)
{
    GLuint shader = glCreateShader(type);

    glShaderBinary(1, &shader, GL_SHADER_BINARY_FORMAT_SPIR_V, module.words, module.size);
    free(module.words);
    return shader;
}

GLuint program_with(GLuint fragment_shader)
{
    static const char covering[] = START MEMORY_MODEL
        "OpEntryPoint Vertex %main \"main\" %id %position\n"
        "OpDecorate %id BuiltIn VertexId OpDecorate %position BuiltIn Position\n" TYPES
        "%in_int = OpTypePointer Input %int %id = OpVariable %in_int Input\n"
        "%position = OpVariable %out_vec4 Output\n"
        "%low = OpConstant %float -1 %high = OpConstant %float 3\n"
        "%main = OpFunction %void None %action %entry = OpLabel %n = OpLoad %int %id\n"
        "%is_right = OpIEqual %bool %n %c1 %x = OpSelect %float %is_right %high %low\n"
        "%is_top = OpIEqual %bool %n %c2 %y = OpSelect %float %is_top %high %low\n"
        "%xyzw = OpCompositeConstruct %vec4 %x %y %f1 %f1 OpStore %position %xyzw\n"
        "OpReturn OpFunctionEnd";
    static struct module module;
    GLuint program = glCreateProgram(), vertex = glCreateShader(GL_VERTEX_SHADER);

    if (!module.words)
        module = assemble(covering);
    glShaderBinary(1, &vertex, GL_SHADER_BINARY_FORMAT_SPIR_V, module.words, module.size);
    glSpecializeShader(vertex, "main", 0, NULL, NULL);
    glAttachShader(program, vertex);
    glAttachShader(program, fragment_shader);
    glDeleteShader(vertex);
    return program;
}

const char *try_to_build(GLuint fragment_shader, GLuint *program)
{
    static char log[1024];
    GLint status;

    *program = program_with(fragment_shader);
    glSpecializeShader(fragment_shader, "main", 0, NULL, NULL);
    glGetShaderiv(fragment_shader, GL_COMPILE_STATUS, &status);
    glGetShaderInfoLog(fragment_shader, sizeof log, NULL, log);
    if (!status)
        return log;
    glLinkProgram(*program);
    glGetProgramiv(*program, GL_LINK_STATUS, &status);
    glGetProgramInfoLog(*program, sizeof log, NULL, log);
    return status ? NULL : log;
}

void assert_columns(GLuint program, const float wanted[COLUMNS])
{
    GLuint framebuffer, target, array;
    float red[COLUMNS];

    glCreateRenderbuffers(1, &target);
    glNamedRenderbufferStorage(target, GL_R32F, COLUMNS, 1);
    glCreateFramebuffers(1, &framebuffer);
    glNamedFramebufferRenderbuffer(framebuffer, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, target);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glCreateVertexArrays(1, &array);
    glBindVertexArray(array);
    glUseProgram(program);
    glClear(GL_COLOR_BUFFER_BIT);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glReadPixels(0, 0, COLUMNS, 1, GL_RED, GL_FLOAT, red);
    for (int x = 0; x < COLUMNS; x++) {
        if (red[x] != wanted[x])
            fail_msg("column %d is %.9g, not %.9g", x, red[x], wanted[x]);
    }
}
