#include "robustness/scenarios.h"

#include <stdlib.h>
#include <string.h>

#include "main/texture/helpers.h"
#include "robustness/workload.h"
#include "spirv/assembler.h"

static const uint8_t *noise(void)
{
    static uint8_t bytes[1 << 17];
    struct rng rng = rng_seeded(1);

    if (!bytes[0])
        rng_fill(&rng, bytes, sizeof bytes);
    return bytes;
}

static void draw_square(void)
{
    glBegin(GL_QUADS);
    for (int i = 0; i < 4; i++) {
        int x = i == 1 || i == 2, y = i / 2;

        glTexCoord2i(x, y);
        glVertex2i(2 * x - 1, 2 * y - 1);
    }
    glEnd();
}

static void show_texture(void)
{
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    draw_square();
}

static void plain_textures(void)
{
    new_texture(GL_TEXTURE_2D);
    glPixelTransferf(GL_RED_SCALE, 0.5f);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA16F, 50, 30, 0, GL_BGRA, GL_UNSIGNED_SHORT, noise());
    glGenerateMipmap(GL_TEXTURE_2D);
    show_texture();
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 50, 30, GL_RGBA, GL_UNSIGNED_BYTE, noise());
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 3, 3, 0, 0, 20, 20);
    glClearTexSubImage(get_integer(GL_TEXTURE_BINDING_2D), 0, 30, 0, 0, 9, 9, 1, GL_RGBA,
                       GL_UNSIGNED_BYTE, noise());
    show_texture();
}

static void compressed_textures(void)
{
    GLuint original = new_texture(GL_TEXTURE_2D), view = 0;

    glTexStorage2D(GL_TEXTURE_2D, 3, BC7, 256, 256);
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 256, 256, BC7, 1 << 16, noise());
    glGenerateMipmap(GL_TEXTURE_2D);
    show_texture();
    glTexSubImage2D(GL_TEXTURE_2D, 0, 8, 8, 16, 16, GL_RGB, GL_UNSIGNED_BYTE, noise());
    glCopyImageSubData(original, GL_TEXTURE_2D, 0, 0, 0, 0, original, GL_TEXTURE_2D, 0, 64, 64, 0,
                       32, 32, 1);
    glGenTextures(1, &view);
    glTextureView(view, GL_TEXTURE_2D, original, GL_COMPRESSED_SRGB_ALPHA_BPTC_UNORM, 0, 3, 0, 1);
    glBindTexture(GL_TEXTURE_2D, view);
    show_texture();
    new_texture(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, DXT5, 0, 0, 64, 64, 0);
    show_texture();
}

static void buffers(void)
{
    static const GLubyte indices[] = { 0, 1, 2, 3, 4, 5, 6, 7, 8 };
    GLuint array = 0, source = new_buffer(GL_COPY_READ_BUFFER, 4096, noise());

    glGenVertexArrays(1, &array);
    glBindVertexArray(array);
    new_buffer(GL_ARRAY_BUFFER, 4096, NULL);
    glCopyBufferSubData(GL_COPY_READ_BUFFER, GL_ARRAY_BUFFER, 0, 0, 4096);
    glBufferSubData(GL_ARRAY_BUFFER, 8, 8, noise());
    glClearBufferSubData(GL_ARRAY_BUFFER, GL_R8, 0, 4, GL_RED, GL_UNSIGNED_BYTE, NULL);

    void *mapped =
        glMapBufferRange(GL_ARRAY_BUFFER, 16, 64, GL_MAP_WRITE_BIT | GL_MAP_INVALIDATE_RANGE_BIT);

    if (mapped)
        memcpy(mapped, noise() + 100, 64);
    glUnmapBuffer(GL_ARRAY_BUFFER);
    glVertexAttribPointer(0, 2, GL_SHORT, GL_TRUE, 0, NULL);
    glEnableVertexAttribArray(0);
    new_buffer(GL_ELEMENT_ARRAY_BUFFER, sizeof indices, indices);
    glDrawElements(GL_TRIANGLES, sizeof indices, GL_UNSIGNED_BYTE, NULL);
    glDeleteBuffers(1, &source);
    glBindVertexArray(0);
}

static void attach(GLuint program, GLenum type, const char *source)
{
    GLuint shader = glCreateShader(type);

    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

static GLuint build_program(void)
{
    static const char *const captured = "shade";
    GLuint program = glCreateProgram();

    attach(program, GL_VERTEX_SHADER, covering_vertex_source);
    attach(program, GL_GEOMETRY_SHADER,
           "#version 330\n layout(triangles) in; layout(triangle_strip, max_vertices = 3) out;"
           "out float shade; void main() { for (int i = 0; i < 3; i++) {"
           "gl_Position = gl_in[i].gl_Position; shade = i / 2.0; EmitVertex(); } }");
    attach(
        program, GL_FRAGMENT_SHADER,
        "#version 330\n#define TWICE(x) ((x) + (x))\n"
        "struct Light { vec3 color; float power; }; uniform Light lights[2]; uniform int count = 2;"
        "layout(std140) uniform Block { uvec4 words[4]; }; in float shade; out vec4 result;"
        "vec3 lit(Light light) { return light.color * pow(shade, light.power); }"
        "void main() { result = vec4(words[int(shade * 4) & 3] & 255u) / 512;"
        "for (int i = 0; i < count; i++) result.rgb += TWICE(lit(lights[i])); }");
    glBindFragDataLocation(program, 0, "result");
    glTransformFeedbackVaryings(program, 1, &captured, GL_INTERLEAVED_ATTRIBS);
    glLinkProgram(program);
    return program;
}

static void draw_with(GLuint program)
{
    glUseProgram(program);
    glUniform3f(glGetUniformLocation(program, "lights[1].color"), 0.1f, 0.2f, 0.3f);
    glUniform1f(glGetUniformLocation(program, "lights[1].power"), 2);
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, new_buffer(GL_UNIFORM_BUFFER, 64, noise()));
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, new_buffer(GL_COPY_READ_BUFFER, 64, NULL));
    glBeginTransformFeedback(GL_TRIANGLES);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glEndTransformFeedback();
    glBufferSubData(GL_UNIFORM_BUFFER, 0, 16, noise() + 64);
    glUseProgram(0);
}

static void patches(void)
{
    GLuint program = glCreateProgram();

    attach(program, GL_VERTEX_SHADER, covering_vertex_source);
    attach(
        program, GL_TESS_CONTROL_SHADER,
        "#version 400\n layout(vertices = 3) out; void main() {"
        "gl_TessLevelOuter[gl_InvocationID] = gl_TessLevelInner[0] = 2 + 40 * gl_PrimitiveID; }");
    attach(program, GL_TESS_EVALUATION_SHADER,
           "#version 400 compatibility\n layout(triangles) in; void main() {"
           "gl_Position = gl_FrontColor = vec4(gl_TessCoord, 1); }");
    glLinkProgram(program);
    glUseProgram(program);
    glDrawArrays(GL_PATCHES, 0, 6);
    glUseProgram(0);
}

static void programs(void)
{
    draw_with(build_program());
}

static void program_binaries(void)
{
    static char binary[1 << 14];
    GLuint copy = glCreateProgram();
    GLsizei length = 0;
    GLenum format = 0;

    glGetProgramBinary(build_program(), sizeof binary, &length, &format, binary);
    glProgramBinary(copy, format, binary, length);
    draw_with(copy);
}

static struct module fragment_module;

void prepare_scenarios(void)
{
    static const struct fragment_text text = {
        .decorations = "OpDecorate %step SpecId 1 OpDecorate %scale Location 2 "
                       "OpDecorate %Block Block OpMemberDecorate %Block 0 Offset 0",
        .declarations =
            "%step = OpSpecConstant %int 1 %last = OpSpecConstantOp %int IAdd %step %c3 "
            "%small = OpConstant %float 0.001 %to_scale = OpTypePointer UniformConstant %float "
            "%scale = OpVariable %to_scale UniformConstant %small "
            "%Block = OpTypeStruct %int %to_block = OpTypePointer Uniform %Block "
            "%block = OpVariable %to_block Uniform %getter = OpTypeFunction %int",
        .functions =
            "%get = OpFunction %int None %getter %start = OpLabel %all = OpLoad %Block %block "
            "%word = OpCompositeExtract %int %all 0 %low = OpBitwiseAnd %int %word %last "
            "OpReturnValue %low OpFunctionEnd",
        .body = "%first = OpFunctionCall %int %get OpBranch %loop "
                "%loop = OpLabel %i = OpPhi %int %first %entry %next %loop "
                "%next = OpIAdd %int %i %step %goes_on = OpSLessThan %bool %next %x "
                "OpLoopMerge %done %loop None OpBranchConditional %goes_on %loop %done "
                "%done = OpLabel %sum = OpConvertSToF %float %next %by = OpLoad %float %scale "
                "%result = OpFMul %float %sum %by",
    };

    if (!fragment_module.words)
        fragment_module = assemble_fragment(text);
}

static void spirv_modules(void)
{
    GLuint program = glCreateProgram(), shader = glCreateShader(GL_FRAGMENT_SHADER);

    glShaderBinary(1, &shader, GL_SHADER_BINARY_FORMAT_SPIR_V, fragment_module.words,
                   fragment_module.size);
    glSpecializeShader(shader, "main", 1, (const GLuint[]){ 1 }, (const GLuint[]){ 4 });
    glAttachShader(program, shader);
    glLinkProgram(program);
    glUseProgram(program);
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, new_buffer(GL_UNIFORM_BUFFER, 16, noise()));
    glRecti(-1, -1, 1, 1);
    glUseProgram(0);
}

/* Enough groups for every thread, each of several batches. What they write becomes the picture. */
static void dispatches(void)
{
    GLuint program = glCreateProgram(), buffer = new_buffer(GL_SHADER_STORAGE_BUFFER, 16384, NULL);

    attach(
        program, GL_COMPUTE_SHADER,
        "#version 430\n layout(local_size_x = 256) in; shared uint row[256]; uniform uint turns = "
        "2;"
        "layout(binding = 0) uniform atomic_uint count; layout(std430) buffer B { uint texels[]; };"
        "void main() { uint own = gl_LocalInvocationIndex; atomicCounterIncrement(count);"
        "for (uint i = 0; i < turns; i++) row[own] += own * 0x10203u;"
        "barrier(); texels[gl_GlobalInvocationID.x] = row[255u - own]; }");
    glLinkProgram(program);
    glUseProgram(program);
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, buffer);
    glDispatchCompute(16, 1, 1);
    glUseProgram(0);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, buffer);
    if (get_integer(GL_PIXEL_UNPACK_BUFFER_BINDING))
        glDrawPixels(64, 64, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 0);
}

static void many_primitives(void)
{
    GLuint query = 0;

    glGenQueries(1, &query);
    glBeginQuery(GL_SAMPLES_PASSED, query);
    glVertexAttribPointer(0, 2, GL_BYTE, GL_TRUE, 0, noise());
    glEnableVertexAttribArray(0);
    glColorPointer(4, GL_UNSIGNED_BYTE, 0, noise());
    glEnableClientState(GL_COLOR_ARRAY);
    glDrawArrays(GL_POINTS, 0, 6000);
    glDrawElements(GL_LINE_STRIP, 60, GL_UNSIGNED_BYTE, noise());
    glEndQuery(GL_SAMPLES_PASSED);
    glBeginConditionalRender(query, GL_QUERY_WAIT);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    glDrawArrays(GL_TRIANGLES, 0, 30);
    glEndConditionalRender();
    glClientWaitSync(glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0), 0, UINT64_MAX);
}

static void display_lists(void)
{
    static const GLfloat curve[] = { -1, -1, 0, 0, 2, 0, 1, -1, 0 };
    GLuint list = glGenLists(2);

    glNewList(list, GL_COMPILE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, DXT5, 8, 8, 0, 64, noise());
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4, GL_RGB, GL_UNSIGNED_BYTE, noise());
    show_texture();
    glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 3, curve);
    glEnable(GL_MAP1_VERTEX_3);
    glMapGrid1f(8, 0, 1);
    glEvalMesh1(GL_LINE, 0, 8);
    glVertexAttribPointer(0, 2, GL_BYTE, GL_TRUE, 0, noise());
    glEnableVertexAttribArray(0);
    glDrawArrays(GL_TRIANGLES, 0, 9);
    glEndList();
    glNewList(list + 1, GL_COMPILE_AND_EXECUTE);
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glEnable(GL_LIGHTING);
    glCallLists(1, GL_UNSIGNED_INT, &list);
    glPopAttrib();
    glEndList();
    glCallList(list + 1);
}

static void pixel_rectangles(void)
{
    glWindowPos2i(5, 5);
    glDrawPixels(40, 40, GL_RGB, GL_UNSIGNED_BYTE, noise());
    glPixelZoom(2, 3);
    glCopyPixels(0, 0, 30, 30, GL_COLOR);
    glBitmap(32, 32, 0, 0, 40, 0, noise());
    glPolygonStipple(noise());
    glEnable(GL_POLYGON_STIPPLE);
    glRecti(0, 0, 1, 1);
}

static void read_back(void)
{
    GLint shown = get_integer(GL_DRAW_FRAMEBUFFER_BINDING);
    GLuint framebuffer = 0, renderbuffers[2] = { 0 };

    glGenRenderbuffers(2, renderbuffers);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    for (int i = 0; i < 2; i++) {
        glBindRenderbuffer(GL_RENDERBUFFER, renderbuffers[i]);
        glRenderbufferStorageMultisample(GL_RENDERBUFFER, 4, i ? GL_DEPTH24_STENCIL8 : GL_RGBA8, 80,
                                         80);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER,
                                  i ? GL_DEPTH_STENCIL_ATTACHMENT : GL_COLOR_ATTACHMENT0,
                                  GL_RENDERBUFFER, renderbuffers[i]);
    }
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glRectf(-0.9f, -0.9f, -0.5f, -0.4f);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, shown);
    glBlitFramebuffer(0, 0, 80, 80, 0, 0, 80, 80, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, shown);

    static uint8_t pixels[64 * 64 * 8];

    glReadPixels(0, 0, 64, 64, GL_LUMINANCE, GL_FLOAT, pixels);
    new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB8_ETC2, 64, 64, 0, GL_RED, GL_FLOAT, pixels);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_BGRA, GL_UNSIGNED_SHORT, pixels);
    glWindowPos2i(100, 100);
    glDrawPixels(64, 64, GL_RGBA, GL_UNSIGNED_SHORT, pixels);
}

static void small_objects(void)
{
    GLuint names[40] = { 0 };

    glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 1, -1, "group");
    glDebugMessageControl(GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_TYPE_OTHER, GL_DONT_CARE, 1, names,
                          GL_FALSE);
    glCreateSamplers(40, names);
    glObjectLabel(GL_SAMPLER, names[0], -1, "label");
    glCreateTextures(GL_TEXTURE_CUBE_MAP, 4, names);
    glTextureStorage2D(names[0], 2, GL_RGBA8, 4, 4);
    glCreateTransformFeedbacks(2, names);
    glCreateQueries(GL_TIMESTAMP, 2, names);
    glQueryCounter(names[0], GL_TIMESTAMP);
    glGetString(GL_EXTENSIONS);
    glPopDebugGroup();
    glRecti(0, 0, 1, 1);
}

const struct scenario scenarios[] = {
    { "plain_textures", plain_textures },
    { "compressed_textures", compressed_textures },
    { "buffers", buffers },
    { "programs", programs },
    { "patches", patches },
    { "program_binaries", program_binaries },
    { "spirv_modules", spirv_modules },
    { "dispatches", dispatches },
    { "many_primitives", many_primitives },
    { "display_lists", display_lists },
    { "pixel_rectangles", pixel_rectangles },
    { "read_back", read_back },
    { "small_objects", small_objects },
    { 0 },
};
