#include "fuzz/calls/programs.h"

#include <spirv/unified1/spirv.h>
#include <stdio.h>
#include <string.h>

#include "fuzz/calls/record.h"
#include "fuzz/calls/steps.h"
#include "fuzz/context.h"

/* Each stage reads and writes location 0, so any set of them links. ES lacks what D() holds. */
static const struct stage {
    GLenum name;
    GLbitfield bit;
    const char *forms[3];
} stages[] = {
    { GL_VERTEX_SHADER,
      GL_VERTEX_SHADER_BIT,
      { "L in vec4 p; L out vec4 v; uniform vec4 u[2];"
        "void main() { v = p; gl_Position = p + u[0]; D(v.x += gl_DrawID + gl_BaseVertex;) }",
        "L in vec4 p; D(layout(location = 1) in dvec4 a; uniform dmat2 u;) L out vec4 v;"
        "void main() { v = gl_Position = p; D(v.xy += vec2(u * a.zw); gl_CullDistance[0] = p.x;) }",
        "L in vec4 p; L out vec4 v; D(subroutine vec4 F(); subroutine(F) vec4 c() { return p; }"
        "subroutine(F) vec4 v2() { return -p; } subroutine uniform F s;)"
        "void main() { v = gl_Position = p; D(v = s();) }" } },
    { GL_TESS_CONTROL_SHADER,
      GL_TESS_CONTROL_SHADER_BIT,
      { "layout(vertices = 3) out; L in vec4 i[]; L out vec4 v[]; void main() {"
        "v[gl_InvocationID] = i[gl_InvocationID]; barrier();"
        "gl_TessLevelOuter = float[](2., 3., v[1].x, 1.); gl_TessLevelInner = float[](3., 2.); }",
        "layout(vertices = 32) out; L in vec4 i[]; L out vec4 v[]; void main() {"
        "v[gl_InvocationID] = i[gl_InvocationID]; gl_TessLevelOuter[gl_InvocationID] = 2.5; }" } },
    { GL_TESS_EVALUATION_SHADER,
      GL_TESS_EVALUATION_SHADER_BIT,
      { "layout(triangles) in; EVALUATE", "layout(isolines) in; EVALUATE",
        "layout(quads, point_mode, fractional_even_spacing) in; EVALUATE" } },
    { GL_GEOMETRY_SHADER,
      GL_GEOMETRY_SHADER_BIT,
      { "layout(triangles, invocations = 3) in; layout(triangle_strip, max_vertices = 3) out;"
        "L in vec4 i[]; L out vec4 v; void main() { for (int k = 0; k < 3; k++) {"
        "v = gl_Position = i[k]; gl_Layer = gl_InvocationID;"
        "D(gl_ViewportIndex = gl_InvocationID;) EmitVertex(); } }",
        "layout(points) in; layout(points, max_vertices = 2) out; L in vec4 i[]; L out vec4 v;"
        "D(layout(location = 1, stream = 1, xfb_buffer = 1, xfb_offset = 0) out vec4 c;)"
        "void main() { v = gl_Position = i[0]; EmitVertex(); D(c = i[0]; EmitStreamVertex(1);) "
        "}" } },
    { GL_FRAGMENT_SHADER,
      GL_FRAGMENT_SHADER_BIT,
      { "layout(blend_support_all_equations) out; L in vec4 v; out vec4 c; void main() { c = v; }",
        "L sample in vec4 v; out vec4 c; uniform highp sampler2D s; void main() {"
        "c = textureGather(s, interpolateAtSample(v, 2).xy); gl_SampleMask[0] = gl_SampleID; }",
        "layout(early_fragment_tests) in; L in vec4 v; layout(r32ui) uniform highp uimage2D s;"
        "layout(binding = 1, rgba8) writeonly uniform highp image2DArray c; void main() {"
        "imageAtomicAdd(s, ivec2(v * 9.), 1u); imageStore(c, ivec3(gl_FragCoord), v); }" } },
    { GL_COMPUTE_SHADER,
      GL_COMPUTE_SHADER_BIT,
      { "layout(local_size_x = 2) in; layout(rgba32f) readonly uniform highp image3D s;"
        "layout(std430) buffer B { vec4 b[]; }; void main() {"
        "b[gl_WorkGroupID.x] = imageLoad(s, ivec3(gl_GlobalInvocationID) - imageSize(s) / 2); "
        "}" } },
};

static void attach_stage(GLuint program, const struct stage *stage, uint8_t choice)
{
    static const char desktop[] = "#version 460\n#define D(text) text\n"
                                  "#extension GL_KHR_blend_equation_advanced : enable\n";
    static const char es[] = "#version 320 es\n#define D(text)\nprecision highp float;\n";
    static const char macros[] =
        "#define L layout(location = 0)\n"
        "#define EVALUATE L in vec4 i[]; L out vec4 v; void main() {"
        "v = gl_Position = i[0] * gl_TessCoord.x + i[1] * gl_TessCoord.y + i[2] * .1; }\n";
    const char *version = (const char *)glGetString(GL_VERSION); /* NULL after glBegin */
    bool is_es = version && strstr(version, "OpenGL ES");
    const char *form = PICK(stage->forms, choice);
    char source[1024];

    snprintf(source, sizeof source, "%s%s%s", is_es ? es : desktop, macros,
             form ? form : stage->forms[0]);
    attach_source(program, stage->name, source, -1);
}

static void reload_from_binary(GLuint program)
{
    GLsizei length = 0;
    GLenum format = GL_NONE;

    glGetProgramBinary(program, INT32_MAX, &length, &format, sink());
    glProgramBinary(program, format, sink(), length);
}

/* `forms` has a choice for each stage. */
static GLuint link_stages(GLbitfield bits, const uint8_t *forms, bool is_separable, bool reloads)
{
    GLuint program = glCreateProgram();

    for (size_t i = 0; i < COUNT_OF(stages); i++) {
        if (bits & stages[i].bit)
            attach_stage(program, &stages[i], forms[i]);
    }
    glProgramParameteri(program, GL_PROGRAM_SEPARABLE, is_separable);
    if (!(bits & (GL_COMPUTE_SHADER_BIT | GL_TESS_CONTROL_SHADER_BIT)) && bits != 0 &&
        bits != GL_FRAGMENT_SHADER_BIT)
        glTransformFeedbackVaryings(program, 1, &(const char *){ "v" }, GL_INTERLEAVED_ATTRIBS);
    glLinkProgram(program);
    if (reloads)
        reload_from_binary(program);
    return program;
}

void make_staged_program(const uint8_t *choices)
{
    enum {
        PLAIN = GL_VERTEX_SHADER_BIT | GL_FRAGMENT_SHADER_BIT,
        PATCHES = GL_TESS_CONTROL_SHADER_BIT | GL_TESS_EVALUATION_SHADER_BIT,
    };
    static const GLbitfield sets[] = {
        PLAIN,
        PLAIN | PATCHES,
        PLAIN | GL_TESS_EVALUATION_SHADER_BIT,
        PLAIN | GL_GEOMETRY_SHADER_BIT,
        PLAIN | PATCHES | GL_GEOMETRY_SHADER_BIT,
        GL_COMPUTE_SHADER_BIT,
    };
    GLbitfield bits = choices[0] < 192 ? PICK(sets, choices[0]) : choices[0] % 64;
    GLuint pipeline = 1 + choices[1] / 2 % OBJECTS;
    bool reloads = choices[2] % 4 == 0;

    if (choices[1] % 2) {
        glUseProgram(link_stages(bits, choices + 3, choices[2] % 3 == 0, reloads));
        return;
    }
    glUseProgram(0);
    glBindProgramPipeline(pipeline);
    for (size_t i = 0; i < COUNT_OF(stages); i++) {
        if (!(bits & stages[i].bit))
            continue;

        GLuint program = link_stages(stages[i].bit, choices + 3, true, reloads);

        glUseProgramStages(pipeline, stages[i].bit, program);
        glActiveShaderProgram(pipeline, program);
    }
}

#define OP(name, ...)                                                                              \
    (1 + sizeof((uint32_t[]){ __VA_ARGS__ }) / 4) << SpvWordCountShift | SpvOp##name, __VA_ARGS__
#define BARE_OP(name) (1 << SpvWordCountShift | SpvOp##name)

void make_spirv_program(const uint8_t *choices)
{
    enum { MAIN = 1, VOID, SIGNATURE, UINT, CONSTANT, BLOCK, BOUND, NAME_P = 'p' };
    const uint32_t header[] = { SpvMagicNumber, 0x10000, 0, BOUND, 0 };
    const uint32_t instructions[] = {
        OP(Capability, SpvCapabilityShader),
        OP(MemoryModel, SpvAddressingModelLogical, SpvMemoryModelGLSL450),
        OP(EntryPoint, SpvExecutionModelGLCompute, MAIN, NAME_P),
        OP(ExecutionMode, MAIN, SpvExecutionModeLocalSize, 1, 1, 1),
        OP(Decorate, CONSTANT, SpvDecorationSpecId, 0),
        OP(TypeVoid, VOID),
        OP(TypeFunction, SIGNATURE, VOID),
        OP(TypeInt, UINT, 32, 0),
        OP(SpecConstant, UINT, CONSTANT, 1),
        OP(Function, VOID, MAIN, 0, SIGNATURE),
        OP(Label, BLOCK),
        BARE_OP(Return),
        BARE_OP(FunctionEnd),
    };
    uint32_t module[COUNT_OF(header) + COUNT_OF(instructions)];
    GLuint shader = glCreateShader(GL_COMPUTE_SHADER), program = glCreateProgram();

    memcpy(module, header, sizeof header);
    memcpy(module + COUNT_OF(header), instructions, sizeof instructions);
    glShaderBinary(1, &shader, GL_SHADER_BINARY_FORMAT_SPIR_V, module, sizeof module);
    glAttachShader(program, shader);
    if (choices[0] % 4 > 0)
        GL_EXTENSION(PFNGLSPECIALIZESHADERPROC, glSpecializeShader)(shader, "p", 0, NULL, NULL);
    if (choices[0] % 4 > 1)
        glLinkProgram(program);
    glUseProgram(program);
}
