/*
 * Fuzzes GLSL from the text to the pixels. An input is shaders, each after a mark that names its
 * stage: @v, @t (tessellation control), @e (evaluation), @g, @f or @k (compute). After @c comes the
 * name of a varying to capture.
 */
#include <limits.h>
#include <math.h>
#include <string.h>

#include "fuzz/context.h"
#include "fuzz/fuzzer.h"

enum { UNITS = 8, BUFFER_BYTES = 4096, MOST_CAPTURES = 4, NAME_BYTES = 64, MOST_ELEMENTS = 4 };
enum { NOISE_BUFFER = 1, CAPTURE_BUFFER, WRITTEN_BUFFER };

/* In the order of GL's enums for the types of images. */
static const GLenum targets[] = {
    GL_TEXTURE_1D,
    GL_TEXTURE_2D,
    GL_TEXTURE_3D,
    GL_TEXTURE_RECTANGLE,
    GL_TEXTURE_CUBE_MAP,
    GL_TEXTURE_BUFFER,
    GL_TEXTURE_1D_ARRAY,
    GL_TEXTURE_2D_ARRAY,
    GL_TEXTURE_CUBE_MAP_ARRAY,
    GL_TEXTURE_2D_MULTISAMPLE,
    GL_TEXTURE_2D_MULTISAMPLE_ARRAY,
};

static void bind_textures(GLuint unit)
{
    static const GLenum formats[UNITS] = {
        GL_RGBA8,
        GL_DEPTH_COMPONENT24,
        GL_COMPRESSED_RGBA_BPTC_UNORM,
        GL_RGBA32F,
        GL_RGBA16I,
        GL_R8UI,
        GL_COMPRESSED_RGBA_ASTC_5x4_KHR,
        GL_R16F,
    };
    static const GLenum wraps[] = { GL_REPEAT, GL_CLAMP_TO_BORDER, GL_MIRRORED_REPEAT };

    /* Each target has a run of image units. Those without plain colours are invalid. */
    static const GLenum image_formats[UNITS] = {
        GL_RGBA8, GL_R32UI, GL_RGBA32UI, GL_RGBA32F, GL_RG32F, GL_R8_SNORM, GL_R8, GL_RG8I,
    };

    glActiveTexture(GL_TEXTURE0 + unit);
    for (size_t i = 0; i < COUNT_OF(targets); i++) {
        GLuint texture;

        glGenTextures(1, &texture);
        glBindTexture(targets[i], texture);
        fill_texture(targets[i], formats[unit], 8 + unit % 3, 3);
        glBindImageTexture(UNITS * i + unit, texture, 0, unit % 3 != 2, 1, GL_READ_WRITE,
                           image_formats[unit]);
        glTexParameteri(targets[i], GL_TEXTURE_WRAP_S, wraps[unit % 3]);
        glTexParameteri(targets[i], GL_TEXTURE_MAX_ANISOTROPY, unit % 4 == 3 ? 4 : 1);
        glTexParameteri(targets[i], GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
        if (formats[unit] == GL_RGBA16I || formats[unit] == GL_R8UI) {
            glTexParameteri(targets[i], GL_TEXTURE_MIN_FILTER, GL_NEAREST);
            glTexParameteri(targets[i], GL_TEXTURE_MAG_FILTER, GL_NEAREST);
        }
    }
}

static GLuint multisample_framebuffer;

static void make_multisample_framebuffer(void)
{
    GLuint images[2];

    glCreateFramebuffers(1, &multisample_framebuffer);
    glCreateRenderbuffers(2, images);
    for (int i = 0; i < 2; i++) {
        glNamedRenderbufferStorageMultisample(images[i], 8, i ? GL_DEPTH_COMPONENT16 : GL_RGBA16F,
                                              4, 4);
        glNamedFramebufferRenderbuffer(multisample_framebuffer,
                                       i ? GL_DEPTH_ATTACHMENT : GL_COLOR_ATTACHMENT0,
                                       GL_RENDERBUFFER, images[i]);
    }
}

int LLVMFuzzerInitialize(int *count, char ***arguments)
{
    static const GLfloat corners[6][2] = { { -1, -1 }, { 1, -1 }, { -1, 1 }, { 1, 1 } };

    (void)count, (void)arguments;
    renew_context(COMPATIBILITY_CONTEXT);
    glBindBuffer(GL_TRANSFORM_FEEDBACK_BUFFER, CAPTURE_BUFFER);
    glBufferData(GL_TRANSFORM_FEEDBACK_BUFFER, BUFFER_BYTES, NULL, GL_STREAM_READ);
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, CAPTURE_BUFFER);
    /* These are short, and end where the buffer does, so that an overflow would be seen. */
    for (GLintptr i = 1; i < MOST_CAPTURES; i++)
        glBindBufferRange(GL_TRANSFORM_FEEDBACK_BUFFER, i, CAPTURE_BUFFER, BUFFER_BYTES - 52 * i,
                          52 * i);
    glBindBuffer(GL_ARRAY_BUFFER, NOISE_BUFFER);
    glBufferData(GL_ARRAY_BUFFER, BUFFER_BYTES, noise(), GL_STATIC_DRAW);
    glBufferSubData(GL_ARRAY_BUFFER, 0, sizeof corners, corners);
    for (GLuint unit = 0; unit < UNITS; unit++) {
        bind_textures(unit);
        glBindBufferBase(GL_UNIFORM_BUFFER, unit, NOISE_BUFFER);
        glVertexAttribPointer(unit, unit ? 4 : 2, GL_FLOAT, GL_FALSE, 0, NULL);
        glEnableVertexAttribArray(unit);
    }
    make_multisample_framebuffer();
    /* A few quads are enough. */
    glViewport(0, 0, 4, 4);
    glViewportArrayv(1, 3, (const GLfloat[]){ -2.5f, 0.25f, 5, 3, 3e4f, 0, 9, 9, 1, 1, 0, 0 });
    glDepthRangeIndexed(1, 1, 0.5);
    /* A second draw of the same triangles must reach the blender. */
    glDepthFunc(GL_LEQUAL);
    return 0;
}

/* GLSL ES wants both stages. A fragment shader alone gets a vertex shader of its version. */
static void complete_es_program(GLuint program, const char *text, size_t size)
{
    static const char *const sources[] = {
        "#version 100\nattribute vec4 p; void main() { gl_Position = p; }",
        "#version 300 es\nin vec4 p; void main() { gl_Position = p; }",
        "#version 310 es\nin vec4 p; void main() { gl_Position = p; }",
        "#version 320 es\nin vec4 p; void main() { gl_Position = p; }",
    };

    if (memmem(text, size, "@v", 2) || memmem(text, size, "@k", 2))
        return;
    for (size_t i = 0; i < COUNT_OF(sources); i++) {
        if (memmem(text, size, sources[i], strlen("#version 100"))) {
            attach_source(program, GL_VERTEX_SHADER, sources[i], -1);
            return;
        }
    }
}

static bool build_program(GLuint program, const char *text, size_t size)
{
    char names[MOST_CAPTURES][NAME_BYTES];
    const char *captures[MOST_CAPTURES], *end = text + size;
    GLint capture_count = 0, is_linked = GL_FALSE;

    for (const char *mark = memchr(text, '@', size), *next; mark && end - mark > 2; mark = next) {
        const char *part = mark + 2;
        GLenum stage = mark[1] == 'v'   ? GL_VERTEX_SHADER
                       : mark[1] == 't' ? GL_TESS_CONTROL_SHADER
                       : mark[1] == 'e' ? GL_TESS_EVALUATION_SHADER
                       : mark[1] == 'k' ? GL_COMPUTE_SHADER
                       : mark[1] == 'g' ? GL_GEOMETRY_SHADER
                                        : GL_FRAGMENT_SHADER;

        next = memchr(part, '@', end - part);

        int length = (int)((next ? next : end) - part);

        if (mark[1] == 'c' && capture_count < MOST_CAPTURES) {
            snprintf(names[capture_count], NAME_BYTES, "%.*s", length - (length > 0), part);
            captures[capture_count] = names[capture_count];
            capture_count++;
        } else if (!attach_source(program, stage, part, length)) {
            return false;
        }
    }
    complete_es_program(program, text, size);
    glTransformFeedbackVaryings(program, capture_count, captures, GL_INTERLEAVED_ATTRIBS);
    /* A separable program may lack stages, and keeps the varyings at its ends. */
    for (GLint is_separable = 0; is_separable < 2 && !is_linked; is_separable++) {
        glProgramParameteri(program, GL_PROGRAM_SEPARABLE, is_separable);
        glLinkProgram(program);
        glGetProgramiv(program, GL_LINK_STATUS, &is_linked);
    }
    return is_linked;
}

/* Every form is tried, and GL refuses all but the one that fits the type. */
static void set_uniform(GLint location, GLsizei count, unsigned variety)
{
    static const PFNGLUNIFORM1FVPROC reals[] = { glUniform1fv, glUniform2fv, glUniform3fv,
                                                 glUniform4fv };
    static const PFNGLUNIFORM1IVPROC integers[] = { glUniform1iv, glUniform2iv, glUniform3iv,
                                                    glUniform4iv };
    static const PFNGLUNIFORM1UIVPROC naturals[] = { glUniform1uiv, glUniform2uiv, glUniform3uiv,
                                                     glUniform4uiv };
    static const PFNGLUNIFORM1DVPROC doubles[] = { glUniform1dv, glUniform2dv, glUniform3dv,
                                                   glUniform4dv };
    static const GLdouble double_values[4 * MOST_ELEMENTS + UNITS] = { 1,        -0.5,   NAN, 1e300,
                                                                       INFINITY, 1e-310, 5e9 };
    static const GLfloat real_values[16 * MOST_ELEMENTS + UNITS] = {
        1, 0.5f, -2, 3, NAN, 1e30f, -INFINITY, 1e-40f, 0, -1, 7, 0.25f, 3e9f, -3e9f, 2, 1
    };
    static const GLint integer_values[4 * MOST_ELEMENTS + UNITS] = {
        0, 1, 2, 3, 4, 5, 6, 7, -1, INT_MAX, INT_MIN, 32, 1 << 20
    };

    for (int i = 0; i < 4; i++) {
        reals[i](location, count, real_values + variety);
        doubles[i](location, count, double_values + variety);
        integers[i](location, count, integer_values + variety);
        naturals[i](location, count, (const GLuint *)integer_values + variety);
    }
    glUniformMatrix4fv(location, count, GL_FALSE, real_values);
}

static void set_uniforms(GLuint program)
{
    GLint count = 0;

    glGetProgramiv(program, GL_ACTIVE_UNIFORMS, &count);
    for (GLint i = 0; i < count && i < 2 * UNITS; i++) {
        char name[NAME_BYTES];
        GLint size;
        GLenum type;

        glGetActiveUniform(program, i, sizeof name, NULL, &size, &type, name);
        set_uniform(glGetUniformLocation(program, name),
                    size < MOST_ELEMENTS ? size : MOST_ELEMENTS, i % UNITS);
        if (type >= GL_IMAGE_1D && type <= GL_UNSIGNED_INT_IMAGE_2D_MULTISAMPLE_ARRAY)
            glUniform1i(glGetUniformLocation(program, name),
                        (GLint)((type - GL_IMAGE_1D) % COUNT_OF(targets)) * UNITS + i % UNITS);
    }
}

/* GL refuses the properties that an interface lacks. */
static void reflect(GLuint program, size_t variety)
{
    GLenum interface = GL_UNIFORM + variety % (GL_TRANSFORM_FEEDBACK_VARYING - GL_UNIFORM + 1);
    GLint count = 0, values[MOST_ELEMENTS];
    char name[NAME_BYTES];

    glGetProgramInterfaceiv(program, interface, GL_ACTIVE_RESOURCES, &count);
    for (GLint i = count > UNITS ? count - UNITS : 0; i < count; i++) {
        name[0] = '\0';
        glGetProgramResourceName(program, interface, i, sizeof name, NULL, name);
        glGetProgramResourceIndex(program, interface, name);
        glGetProgramResourceLocation(program, interface, name);
        for (GLenum property = GL_NAME_LENGTH; property <= GL_LOCATION_INDEX; property++)
            glGetProgramResourceiv(program, interface, i, 1, &property, MOST_ELEMENTS, NULL,
                                   values);
    }
}

/* Returns the size of a patch and sets what the tessellator makes, or returns 0 without one. */
static GLint set_up_patches(GLuint program, size_t variety, GLint *output)
{
    const GLfloat levels[] = { 2.5f, 1, (GLfloat)(variety % 67), 3, NAN, 7, 1e30f };
    GLint domain = GL_NONE, makes_points = GL_FALSE, size = 1 + (GLint)(variety % 32);

    glGetProgramiv(program, GL_TESS_GEN_MODE, &domain);
    glGetProgramiv(program, GL_TESS_GEN_POINT_MODE, &makes_points);
    if (domain == GL_NONE)
        return 0;
    glPatchParameteri(GL_PATCH_VERTICES, size);
    glPatchParameterfv(GL_PATCH_DEFAULT_OUTER_LEVEL, levels);
    glPatchParameterfv(GL_PATCH_DEFAULT_INNER_LEVEL, levels + variety % 6);
    *output = makes_points ? GL_POINTS : domain == GL_ISOLINES ? GL_LINE_STRIP : GL_TRIANGLE_STRIP;
    return size;
}

static void draw(GLuint program, size_t variety)
{
    GLint input = GL_TRIANGLES, output = GL_TRIANGLE_STRIP;
    GLint patch_size = set_up_patches(program, variety, &output);
    GLuint pixel;

    glGetProgramiv(program, GL_GEOMETRY_INPUT_TYPE, &input);
    glGetProgramiv(program, GL_GEOMETRY_OUTPUT_TYPE, &output);
    glBeginTransformFeedback(output == GL_POINTS       ? GL_POINTS
                             : output == GL_LINE_STRIP ? GL_LINES
                                                       : GL_TRIANGLES);
    if (patch_size)
        glDrawArrays(GL_PATCHES, 0, 2 * patch_size + 1);
    else
        glDrawArrays(input, 0, input == GL_TRIANGLES_ADJACENCY ? 6 : input == GL_POINTS ? 1 : 4);
    glEndTransformFeedback();
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &pixel);
}

/* GL refuses the equation unless the shader declares it, and so it comes with the second draw. */
static void draw_to_samples(GLuint program, size_t variety)
{
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, multisample_framebuffer);
    glEnable(GL_DEPTH_TEST);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    draw(program, variety);
    glEnable(GL_BLEND);
    glBlendEquation(variety % 2 ? GL_MULTIPLY_KHR + variety % 9 : GL_HSL_HUE_KHR + variety / 2 % 4);
    draw(program, variety);
    glFinish();
    glDisable(GL_BLEND);
    glDisable(GL_DEPTH_TEST);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
}

/* Each input finds the same contents. The ranges end where the buffer does, and the last is short.
 */
static void renew_written_memory(void)
{
    glBindBuffer(GL_SHADER_STORAGE_BUFFER, WRITTEN_BUFFER);
    glBufferData(GL_SHADER_STORAGE_BUFFER, BUFFER_BYTES, noise(), GL_DYNAMIC_COPY);
    for (GLuint i = 0; i < UNITS; i++) {
        GLintptr size = BUFFER_BYTES >> i;

        glBindBufferRange(GL_SHADER_STORAGE_BUFFER, i, WRITTEN_BUFFER, BUFFER_BYTES - size, size);
        glBindBufferRange(GL_ATOMIC_COUNTER_BUFFER, i, WRITTEN_BUFFER, BUFFER_BYTES - size, size);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    GLuint program = glCreateProgram();

    if (build_program(program, (const char *)data, size)) {
        glUseProgram(program);
        reflect(program, size);
        set_uniforms(program);
        renew_written_memory();
        glDispatchCompute(3, 1, 2);
        draw(program, size);
        draw_to_samples(program, size);
        glUseProgram(0);
    }
    glDeleteProgram(program);
    return 0;
}
