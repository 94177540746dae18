/*
 * A varied scene gives the same bits for every ISA and number of threads. Its digest is
 * printed, so that the runs on two architectures can be compared too.
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/gl.h"

enum { WIDTH = 203, HEIGHT = 141, TEXTURE_SIDE = 64, VERTICES = 3300 };

static const char *const vertex_shader =
    "#version 130\n"
    "out vec4 tint; out vec2 at;"
    "void main() {"
    "    tint = gl_Color * exp2(sin(gl_Vertex.x * 9.0)); at = gl_MultiTexCoord0.xy;"
    "    gl_Position = ftransform();"
    "}";
static const char *const fragment_shader =
    "#version 130\n"
    "uniform sampler2D image; in vec4 tint; in vec2 at;"
    "void main() {"
    "    vec4 color = texture(image, at + dFdx(at) * 3.0) * pow(tint, vec4(1.7));"
    "    for (int i = 0; i < int(gl_FragCoord.x) % 3; i++) color = normalize(color.gbar + 0.1);"
    "    if (color.a < 0.1) discard;"
    "    gl_FragColor = color + textureLod(image, at.yx, 1.5) / 4.0;"
    "}";
static const char *const sample_shader =
    "#version 450 compatibility\n"
    "#extension GL_KHR_blend_equation_advanced : require\n"
    "layout(blend_support_all_equations) out; in vec4 tint; centroid in vec2 at;"
    "void main() {"
    "    gl_FragColor = interpolateAtOffset(tint, fract(at) - 0.5) * vec4(0.5, 0.5, 0.5, 1);"
    "    gl_FragColor.rg += dFdy(interpolateAtSample(at, gl_SampleMaskIn[0]));"
    "    gl_FragColor.b += dFdx(float(gl_HelperInvocation)) * interpolateAtCentroid(tint.b);"
    "    gl_SampleMask[0] = int(gl_FragCoord.x * 9.0);"
    "}";

/* Levels from 1 to 64, so that patches both share batches and are cut up between threads. */
static const char *const control_shader =
    "#version 400 compatibility\n"
    "layout(vertices = 3) out; in vec4 tint[]; out vec4 mixed[];"
    "void main() {"
    "    gl_out[gl_InvocationID].gl_Position = gl_in[gl_InvocationID].gl_Position;"
    "    mixed[gl_InvocationID] = tint[gl_InvocationID];"
    "    barrier();"
    "    gl_TessLevelOuter[gl_InvocationID] = mixed[(gl_InvocationID + 1) % 3].r * 4.0;"
    "    gl_TessLevelInner[0] = gl_PrimitiveID % 100 < 2 ? 64.0 : mixed[0].g * 3.0;"
    "}";
static const char *const evaluation_shader =
    "#version 400 compatibility\n"
    "layout(triangles, fractional_odd_spacing) in; uniform sampler2D image;"
    "in vec4 mixed[]; out vec4 tint; out vec2 at;"
    "void main() {"
    "    at = gl_TessCoord.xy; tint = mat3x4(mixed[0], mixed[1], mixed[2]) * gl_TessCoord;"
    "    gl_Position = mat3x4(gl_in[0].gl_Position, gl_in[1].gl_Position, gl_in[2].gl_Position) *"
    "        gl_TessCoord + texture(image, at) * 0.02;"
    "}";

/* Each invocation sends a copy to a viewport of its own, unless a cull distance drops it. */
static const char *const geometry_shader =
    "#version 450 compatibility\n"
    "layout(triangles, invocations = 3) in; layout(triangle_strip, max_vertices = 3) out;"
    "out vec4 tint; out vec2 at;"
    "void main() {"
    "    for (int i = 0; i < 3; i++) {"
    "        gl_Position = gl_in[i].gl_Position; tint = abs(gl_Position); at = gl_Position.yx;"
    "        gl_ViewportIndex = gl_InvocationID + 1; gl_CullDistance[0] = sin(at.x * 9.0);"
    "        EmitVertex();"
    "    }"
    "}";

static const struct texture_case {
    GLenum format, minify, wrap;
    int block_bytes; /* of 4x4 texels; 0 for a plain format */
} textures[] = {
    { GL_RGBA8, GL_LINEAR_MIPMAP_LINEAR, GL_REPEAT, 0 },
    { GL_SRGB8_ALPHA8, GL_NEAREST, GL_MIRRORED_REPEAT, 0 },
    { GL_RGBA16F, GL_LINEAR_MIPMAP_NEAREST, GL_CLAMP_TO_BORDER, 0 },
    { GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, GL_LINEAR_MIPMAP_LINEAR, GL_CLAMP_TO_EDGE, 16 },
    { GL_COMPRESSED_RGB_BPTC_UNSIGNED_FLOAT, GL_LINEAR, GL_REPEAT, 16 },
    { GL_COMPRESSED_RGB8_ETC2, GL_NEAREST_MIPMAP_LINEAR, GL_REPEAT, 8 },
    { GL_COMPRESSED_RGBA_ASTC_4x4_KHR, GL_LINEAR_MIPMAP_LINEAR, GL_REPEAT, 16 },
};

static void attach_renderbuffer(GLenum attachment, GLenum format, int samples)
{
    GLuint renderbuffer;

    glGenRenderbuffers(1, &renderbuffer);
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, WIDTH, HEIGHT);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, renderbuffer);
}

static GLuint bind_framebuffer(GLenum format, int samples)
{
    GLuint framebuffer;

    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, format, samples);
    attach_renderbuffer(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8, samples);
    return framebuffer;
}

enum { PLAIN = 3, TESSELLATING = PLAIN | 12, INSTANCING = PLAIN | 16 }; /* sets of shaders */

static GLuint create_program(const char *fragment_source, unsigned shaders)
{
    static const GLenum types[] = { GL_VERTEX_SHADER, GL_FRAGMENT_SHADER, GL_TESS_CONTROL_SHADER,
                                    GL_TESS_EVALUATION_SHADER, GL_GEOMETRY_SHADER };
    const char *const sources[] = { vertex_shader, fragment_source, control_shader,
                                    evaluation_shader, geometry_shader };
    GLuint program = glCreateProgram();

    for (; shaders; shaders &= shaders - 1) {
        int i = __builtin_ctz(shaders);
        GLuint shader = glCreateShader(types[i]);

        glShaderSource(shader, 1, &sources[i], NULL);
        glCompileShader(shader);
        glAttachShader(program, shader);
    }
    glLinkProgram(program);
    return program;
}

static void load_texture(const struct texture_case *texture, struct rng *rng)
{
    static uint8_t bytes[TEXTURE_SIDE * TEXTURE_SIDE * 4];

    for (int level = 0, side = TEXTURE_SIDE; side > 0; level++, side /= 2) {
        int blocks = (side + 3) / 4;

        rng_fill(rng, bytes, sizeof bytes);
        if (texture->block_bytes)
            glCompressedTexImage2D(GL_TEXTURE_2D, level, texture->format, side, side, 0,
                                   blocks * blocks * texture->block_bytes, bytes);
        else
            glTexImage2D(GL_TEXTURE_2D, level, (GLint)texture->format, side, side, 0, GL_RGBA,
                         GL_UNSIGNED_BYTE, bytes);
    }
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, (GLint)texture->minify);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, (GLint)texture->wrap);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, (GLint)texture->wrap);
}

/* Mostly tiny triangles, some larger ones, and a few that cross the frame and the near plane. */
static void draw_soup(GLenum mode, int count, struct rng *rng)
{
    static struct vertex {
        float coord[2], color[4], normal[3], position[3];
    } vertices[VERTICES];
    float centre[3] = { 0 };

    for (int i = 0; i < count; i++) {
        float reach = i < 6 ? 2 : i % 60 < 3 ? 0.3f : 0.03f;

        for (int c = 0; c < 3; c++) {
            centre[c] = i % 3 ? centre[c] : rng_float(rng, -1, 1);
            vertices[i].position[c] = centre[c] + rng_float(rng, -reach, reach);
            vertices[i].normal[c] = rng_float(rng, -1, 1);
        }
        for (int c = 0; c < 4; c++)
            vertices[i].color[c] = rng_float(rng, 0, 1);
        for (int c = 0; c < 2; c++)
            vertices[i].coord[c] = 1.5f * vertices[i].position[c];
    }
    glInterleavedArrays(GL_T2F_C4F_N3F_V3F, 0, vertices);
    glDrawArrays(mode, 0, count);
}

static void enable_if(GLenum capability, bool condition)
{
    (condition ? glEnable : glDisable)(capability);
}

static void draw_scene(GLuint program, GLuint tessellating, GLuint instancing)
{
    struct rng rng = rng_seeded(11);

    glDepthMask(GL_TRUE);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    for (size_t i = 0; i < 2 * COUNT_OF(textures); i++) {
        if (i % 2 == 0)
            load_texture(&textures[i / 2], &rng);
        glUseProgram(i % 2 ? program : 0);
        glDepthMask(i % 5 == 4);
        enable_if(GL_BLEND, i % 3);
        enable_if(GL_LIGHTING, i % 4 == 2);
        enable_if(GL_FOG, i % 6 == 0);
        enable_if(GL_STENCIL_TEST, i % 7 == 3);
        enable_if(GL_LINE_SMOOTH, i % 2);
        draw_soup(GL_TRIANGLES, i % 4 ? VERTICES / 10 : VERTICES, &rng);
        draw_soup(i % 3 ? GL_LINES : GL_POINTS, 30, &rng);
    }
    glUseProgram(tessellating);
    draw_soup(GL_PATCHES, VERTICES, &rng);
    glUseProgram(instancing);
    glEnable(GL_DEPTH_CLAMP);
    draw_soup(GL_TRIANGLES, VERTICES, &rng);
    glDisable(GL_DEPTH_CLAMP);
}

static void draw_advanced_blends(GLuint program)
{
    static const GLenum equations[] = { GL_SOFTLIGHT_KHR, GL_COLORBURN_KHR, GL_HSL_HUE_KHR,
                                        GL_HSL_LUMINOSITY_KHR };
    struct rng rng = rng_seeded(12);

    glUseProgram(program);
    glEnable(GL_BLEND);
    glMinSampleShading(1);
    for (size_t i = 0; i < COUNT_OF(equations); i++) {
        glBlendEquation(equations[i]);
        enable_if(GL_SAMPLE_SHADING, i % 2 == 0);
        draw_soup(GL_TRIANGLES, VERTICES / 10, &rng);
        draw_soup(GL_LINES, 30, &rng);
        assert_gl_error(GL_NO_ERROR);
    }
    glBlendEquation(GL_FUNC_ADD);
}

static uint64_t add_words_to_digest(uint64_t digest, const uint32_t *words, size_t count)
{
    for (size_t i = 0; i < count; i++)
        digest = (digest ^ digest >> 29 ^ words[i]) * 0x9e3779b97f4a7c15u;
    return digest;
}

static uint64_t add_frame_to_digest(uint64_t digest, GLenum layout, int channels)
{
    static uint32_t words[WIDTH * HEIGHT * 4];
    size_t count = (size_t)WIDTH * HEIGHT * channels, changes = 0;

    glReadPixels(0, 0, WIDTH, HEIGHT, layout, GL_FLOAT, words);
    for (size_t i = channels; i < count; i++)
        changes += words[i] != words[i - channels];
    assert_true(changes > count / 16);
    return add_words_to_digest(digest, words, count);
}

static uint64_t digest_of_scenes(void)
{
    GLuint program = create_program(fragment_shader, PLAIN);
    GLuint tessellating = create_program(fragment_shader, TESSELLATING);
    GLuint instancing = create_program(fragment_shader, INSTANCING);
    GLuint sample_program = create_program(sample_shader, PLAIN);
    uint64_t digest = 0;

    glViewport(0, 0, WIDTH, HEIGHT);
    glViewportArrayv(1, 2, (const GLfloat[]){ 3.3f, 7.6f, 90.2f, 70, 80, -20.5f, 200, 150 });
    glDepthRangeIndexed(2, 0.1, 0.6);
    glMatrixMode(GL_PROJECTION);
    glFrustum(-0.4, 0.4, -0.4, 0.4, 1, 5);
    glTranslatef(0, 0, -2.5f);
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_LIGHT0);
    glFogf(GL_FOG_DENSITY, 0.2f);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glStencilFunc(GL_GREATER, 2, 0xff);
    glStencilOp(GL_KEEP, GL_KEEP, GL_INCR);
    for (int i = 0; i < 3; i++) {
        GLenum format = i == 1 ? GL_RGBA16F : GL_RGBA8;
        GLuint drawn = bind_framebuffer(format, i == 2 ? 4 : 0);

        draw_scene(program, tessellating, instancing);
        draw_advanced_blends(sample_program);

        GLuint resolved = bind_framebuffer(format, 0);

        glBindFramebuffer(GL_READ_FRAMEBUFFER, drawn);
        glBlitFramebuffer(0, 0, WIDTH, HEIGHT, 0, 0, WIDTH, HEIGHT,
                          GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT, GL_NEAREST);
        glBindFramebuffer(GL_FRAMEBUFFER, resolved);
        digest = add_frame_to_digest(digest, GL_RGBA, 4);
        digest = add_frame_to_digest(digest, GL_DEPTH_COMPONENT, 1);
    }
    return digest;
}

/* Groups that share a batch and that span several. They read shared memory before they write it. */
static uint64_t add_dispatches_to_digest(uint64_t digest)
{
    enum { WORDS = 1 << 16 };
    static uint32_t words[WORDS];
    struct rng rng = rng_seeded(12);
    char source[1024];
    GLuint buffer;

    rng_fill(&rng, words, sizeof words);
    glCreateBuffers(1, &buffer);
    glNamedBufferData(buffer, sizeof words, words, GL_DYNAMIC_COPY);
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, buffer);
    for (int size = 3; size < 1024; size *= 10) {
        snprintf(source, sizeof source,
                 "#version 430\n layout(local_size_x = %d) in; shared vec3 ring[%d];"
                 "layout(std430) buffer B { uint sum; vec3 items[]; }; void main() {"
                 "uint own = gl_LocalInvocationIndex, size = gl_WorkGroupSize.x;"
                 "vec3 v = sin(items[gl_GlobalInvocationID.x]) + ring[own];"
                 "for (uint i = 0u; i <= gl_WorkGroupID.x %% 3u; i++) { ring[own] = v; barrier();"
                 "    v = cross(v, ring[(own + 1u) %% size]) + 0.5; barrier(); }"
                 "items[gl_GlobalInvocationID.x] = v; atomicAdd(sum, floatBitsToUint(v.x)); }",
                 size, size);
        glUseProgram(glCreateShaderProgramv(GL_COMPUTE_SHADER, 1, &(const char *){ source }));
        glDispatchCompute(WORDS / 4 / size + 1, 1, 1);
    }
    glGetNamedBufferSubData(buffer, 0, sizeof words, words);
    return add_words_to_digest(digest, words, WORDS);
}

/* The driver reads its settings once, so each pair of them needs a process. */
static uint64_t digest_with(const char *isa, const char *threads)
{
    uint64_t *shared =
        mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    int status;

    assert_ptr_not_equal(shared, MAP_FAILED);
    fflush(NULL);

    pid_t child = fork();

    if (child == 0) {
        void *context = NULL;

        setenv("CMOCKA_TEST_ABORT", "1", 1);
        setenv("TESSERA_CPU", isa, 1);
        setenv("TESSERA_THREADS", threads, 1);
        open_compatibility_context(&context);
        *shared = add_dispatches_to_digest(digest_of_scenes());
        _exit(close_context(&context));
    }
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(status, 0);

    uint64_t digest = *shared;

    munmap(shared, sizeof *shared);
    return digest;
}

/* An ISA that the CPU lacks falls back to the best that it has. */
static void the_picture_depends_on_neither_isa_nor_threads(void **state)
{
    uint64_t plain = digest_with("baseline", "1");

    (void)state;
    printf("picture digest: %016" PRIx64 "\n", plain);
    assert_int_equal(digest_with("avx2", "1"), plain);
    assert_int_equal(digest_with("avx2", "2"), plain);
    assert_int_equal(digest_with("avx512", "5"), plain);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_picture_depends_on_neither_isa_nor_threads),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
