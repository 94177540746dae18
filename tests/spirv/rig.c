#include "spirv/rig.h"

#include <spirv/unified1/spirv.h>
#include <string.h>

enum { SAMPLES = 4, LAYERS = 6, IMAGES = 3, ATTRIBUTES = 8 };
enum { WRITTEN_TARGETS = 3, MOST_UNIFORMS = 64, MOST_ELEMENTS = 8 };

static const GLenum written_targets[WRITTEN_TARGETS] = { GL_SHADER_STORAGE_BUFFER,
                                                         GL_ATOMIC_COUNTER_BUFFER,
                                                         GL_TRANSFORM_FEEDBACK_BUFFER };

static const struct {
    GLenum target, format;
} textures[] = {
    { GL_TEXTURE_2D, GL_RGBA8 },
    { GL_TEXTURE_2D, GL_RGBA32F },
    { GL_TEXTURE_2D, GL_RG16F },
    { GL_TEXTURE_2D, GL_DEPTH_COMPONENT32F },
    { GL_TEXTURE_2D, GL_RGBA32I },
    { GL_TEXTURE_1D, GL_RGBA8 },
    { GL_TEXTURE_3D, GL_RGBA8 },
    { GL_TEXTURE_2D_ARRAY, GL_RGBA8 },
    { GL_TEXTURE_CUBE_MAP, GL_RGBA8 },
    { GL_TEXTURE_CUBE_MAP_ARRAY, GL_DEPTH_COMPONENT32F },
    { GL_TEXTURE_RECTANGLE, GL_RGBA8 },
    { GL_TEXTURE_BUFFER, GL_RGBA32F },
    { GL_TEXTURE_2D_MULTISAMPLE, GL_RGBA8 },
};

static struct {
    GLfloat noise[LAYERS * RIG_TEXEL_WORDS]; /* from 0 to 1 */
    GLuint inputs, written[WRITTEN_TARGETS][RIG_BINDINGS], images[IMAGES];
    GLuint framebuffers[2]; /* with samples, and resolved */
} rig;

static void fill_texture(GLuint texture, GLenum target, GLenum internal_format)
{
    GLenum format = internal_format == GL_DEPTH_COMPONENT32F ? GL_DEPTH_COMPONENT
                    : internal_format == GL_RGBA32I          ? GL_RGBA_INTEGER
                                                             : GL_RGBA;
    GLenum type = format == GL_RGBA_INTEGER ? GL_INT : GL_FLOAT;
    GLsizei levels = target == GL_TEXTURE_RECTANGLE ? 1 : 3;
    bool is_plane = target == GL_TEXTURE_2D || target == GL_TEXTURE_RECTANGLE;

    if (target == GL_TEXTURE_1D)
        glTextureStorage1D(texture, levels, internal_format, RIG_SIDE);
    else if (is_plane || target == GL_TEXTURE_CUBE_MAP)
        glTextureStorage2D(texture, levels, internal_format, RIG_SIDE, RIG_SIDE);
    else
        glTextureStorage3D(texture, levels, internal_format, RIG_SIDE, RIG_SIDE, LAYERS);
    for (GLint level = 0, side = RIG_SIDE; level < levels; level++, side /= 2) {
        if (target == GL_TEXTURE_1D)
            glTextureSubImage1D(texture, level, 0, side, format, type, rig.noise + level);
        else if (is_plane)
            glTextureSubImage2D(texture, level, 0, 0, side, side, format, type, rig.noise + level);
        else
            glTextureSubImage3D(texture, level, 0, 0, 0, side, side,
                                target == GL_TEXTURE_3D ? LAYERS >> level : LAYERS, format, type,
                                rig.noise + level);
    }
    if (format == GL_DEPTH_COMPONENT)
        glTextureParameteri(texture, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    if (format == GL_RGBA_INTEGER) {
        glTextureParameteri(texture, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        glTextureParameteri(texture, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    }
}

static void make_textures(void)
{
    for (GLuint unit = 0; unit < COUNT_OF(textures); unit++) {
        GLenum target = textures[unit].target, format = textures[unit].format;
        GLuint texture;

        glCreateTextures(target, 1, &texture);
        glBindTextureUnit(unit, texture);
        if (target == GL_TEXTURE_BUFFER) {
            glTextureBuffer(texture, format, rig.inputs);
        } else if (target == GL_TEXTURE_2D_MULTISAMPLE) {
            glTextureStorage2DMultisample(texture, SAMPLES, format, RIG_SIDE, RIG_SIDE, GL_TRUE);
            glClearTexImage(texture, 0, GL_RGBA, GL_FLOAT, rig.noise + unit);
        } else {
            fill_texture(texture, target, format);
        }
    }
    glCreateTextures(GL_TEXTURE_2D, 2, rig.images);
    glCreateTextures(GL_TEXTURE_2D_ARRAY, 1, rig.images + 2);
    glTextureStorage2D(rig.images[0], 1, GL_R32UI, RIG_SIDE, RIG_SIDE);
    fill_texture(rig.images[1], GL_TEXTURE_2D, GL_RGBA32F);
    fill_texture(rig.images[2], GL_TEXTURE_2D_ARRAY, GL_RGBA32F);
    glBindImageTextures(0, IMAGES, rig.images);
}

static void make_buffers(void)
{
    static const GLfloat corners[][4] = { { -1, -1, 0, 1 },
                                          { 4, -2, 0.5f, 2 },
                                          { -0.9f, 2, 0, 1 } };
    GLuint array;

    glCreateBuffers(1, &rig.inputs);
    glNamedBufferData(rig.inputs, sizeof rig.noise, rig.noise, GL_STATIC_DRAW);
    glNamedBufferSubData(rig.inputs, 0, sizeof corners, corners);
    glCreateVertexArrays(1, &array);
    glBindVertexArray(array);
    for (GLuint i = 0; i < ATTRIBUTES; i++) {
        glBindVertexBuffer(i, rig.inputs, i * sizeof corners, sizeof corners[0]);
        glEnableVertexAttribArray(i);
    }
    glCreateBuffers(WRITTEN_TARGETS * RIG_BINDINGS, rig.written[0]);
    for (GLuint i = 0; i < RIG_BINDINGS; i++) {
        glBindBufferRange(GL_UNIFORM_BUFFER, i, rig.inputs, (i + 1) * sizeof(GLuint[RIG_WORDS]),
                          sizeof(GLuint[RIG_WORDS]));
        for (int target = 0; target < WRITTEN_TARGETS; target++) {
            glNamedBufferData(rig.written[target][i], sizeof(GLuint[RIG_WORDS]), NULL,
                              GL_DYNAMIC_READ);
            glBindBufferBase(written_targets[target], i, rig.written[target][i]);
        }
    }
}

void set_up_rig(void)
{
    struct rng rng = rng_seeded(46);
    GLuint targets[2];

    for (size_t i = 0; i < COUNT_OF(rig.noise); i++)
        rig.noise[i] = rng_float(&rng, 0, 1);
    make_buffers();
    make_textures();
    glCreateFramebuffers(2, rig.framebuffers);
    glCreateRenderbuffers(2, targets);
    for (int i = 0; i < 2; i++) {
        glNamedRenderbufferStorageMultisample(targets[i], i ? 0 : SAMPLES, GL_RGBA32F, RIG_SIDE,
                                              RIG_SIDE);
        glNamedFramebufferRenderbuffer(rig.framebuffers[i], GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER,
                                       targets[i]);
    }
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, rig.framebuffers[0]);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, rig.framebuffers[1]);
    glViewport(0, 0, RIG_SIDE, RIG_SIDE);
}

/* The values depend only on the location, as SPIR-V has no names. */
static void set_uniform(GLenum type, GLint location, GLsizei count)
{
    static const GLint counting[MOST_ELEMENTS] = { 1, 2, 3, 4, 5, 6, 7, 8 };
    const GLfloat *noise = rig.noise + location % RIG_WORDS;

    if (type == GL_FLOAT)
        glUniform1fv(location, count, noise);
    else if (type == GL_FLOAT_VEC4)
        glUniform4fv(location, count, noise);
    else if (type == GL_FLOAT_MAT3)
        glUniformMatrix3fv(location, count, GL_FALSE, noise);
    else if (type == GL_INT || type == GL_BOOL)
        glUniform1iv(location, count, counting);
}

static void set_uniforms(GLuint program)
{
    static const GLenum properties[] = { GL_TYPE, GL_LOCATION, GL_ARRAY_SIZE };
    GLint count = 0, values[COUNT_OF(properties)];

    glGetProgramiv(program, GL_ACTIVE_UNIFORMS, &count);
    for (GLint i = 0; i < count && i < MOST_UNIFORMS; i++) {
        glGetProgramResourceiv(program, GL_UNIFORM, i, COUNT_OF(properties), properties,
                               COUNT_OF(values), NULL, values);
        if (values[1] >= 0)
            set_uniform(values[0], values[1],
                        values[2] < MOST_ELEMENTS ? values[2] : MOST_ELEMENTS);
    }
}

static bool has_stage(GLuint program, GLint type)
{
    GLuint shaders[6];
    GLsizei count = 0;
    GLint found = 0;

    glGetAttachedShaders(program, COUNT_OF(shaders), &count, shaders);
    while (count && found != type)
        glGetShaderiv(shaders[--count], GL_SHADER_TYPE, &found);
    return found == type;
}

static void draw(GLuint program)
{
    GLint mode = GL_TRIANGLES, output = GL_TRIANGLES, captures = 0;

    if (has_stage(program, GL_GEOMETRY_SHADER)) {
        glGetProgramiv(program, GL_GEOMETRY_INPUT_TYPE, &mode);
        glGetProgramiv(program, GL_GEOMETRY_OUTPUT_TYPE, &output);
    }
    if (has_stage(program, GL_TESS_EVALUATION_SHADER))
        mode = GL_PATCHES;
    glGetProgramiv(program, GL_TRANSFORM_FEEDBACK_VARYINGS, &captures);
    if (captures)
        glBeginTransformFeedback(output == GL_POINTS ? GL_POINTS : GL_TRIANGLES);
    glDrawArraysInstancedBaseInstance(mode, 0, 3, 1, 2);
    if (captures)
        glEndTransformFeedback();
}

static void restore(void)
{
    glClear(GL_COLOR_BUFFER_BIT);
    glClearTexImage(rig.images[0], 0, GL_RED_INTEGER, GL_UNSIGNED_INT, NULL);
    glClearTexImage(rig.images[1], 0, GL_RGBA, GL_FLOAT, NULL);
    for (int target = 0; target < WRITTEN_TARGETS; target++) {
        for (size_t i = 0; i < RIG_BINDINGS; i++)
            glNamedBufferSubData(rig.written[target][i], 0, sizeof(GLuint[RIG_WORDS]),
                                 rig.noise + i * RIG_WORDS);
    }
}

static void read_back(struct outcome *outcome)
{
    uint32_t(*const buffers[WRITTEN_TARGETS])[RIG_WORDS] = { outcome->storage, outcome->counters,
                                                             outcome->captured };

    memset(outcome, 0, sizeof *outcome);
    glMemoryBarrier(GL_ALL_BARRIER_BITS);
    glBlitNamedFramebuffer(rig.framebuffers[0], rig.framebuffers[1], 0, 0, RIG_SIDE, RIG_SIDE, 0, 0,
                           RIG_SIDE, RIG_SIDE, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glReadPixels(0, 0, RIG_SIDE, RIG_SIDE, GL_RGBA, GL_FLOAT, outcome->pixels);
    glGetTextureImage(rig.images[0], 0, GL_RED_INTEGER, GL_UNSIGNED_INT, sizeof outcome->images[0],
                      outcome->images[0]);
    glGetTextureImage(rig.images[1], 0, GL_RGBA, GL_FLOAT, sizeof outcome->images[1],
                      outcome->images[1]);
    for (int target = 0; target < WRITTEN_TARGETS; target++) {
        for (int i = 0; i < RIG_BINDINGS; i++)
            glGetNamedBufferSubData(rig.written[target][i], 0, sizeof buffers[target][i],
                                    buffers[target][i]);
    }
}

GLenum run_on_rig(GLuint program, struct outcome *outcome)
{
    restore();
    glUseProgram(program);
    if (program) {
        set_uniforms(program);
        if (has_stage(program, GL_COMPUTE_SHADER))
            glDispatchCompute(2, 1, 1);
        else
            draw(program);
    }
    glUseProgram(0);
    read_back(outcome);
    return glGetError();
}

static uint32_t word_at(const uint8_t *bytes, size_t offset)
{
    uint32_t word;

    memcpy(&word, bytes + offset, sizeof word);
    return word;
}

static GLenum type_of(const uint8_t *module, size_t size)
{
    static const GLenum types[] = { GL_VERTEX_SHADER,          GL_TESS_CONTROL_SHADER,
                                    GL_TESS_EVALUATION_SHADER, GL_GEOMETRY_SHADER,
                                    GL_FRAGMENT_SHADER,        GL_COMPUTE_SHADER };

    for (size_t at = sizeof(uint32_t[5]);
         at + 8 <= size && word_at(module, at) >> SpvWordCountShift;
         at += sizeof(uint32_t) * (word_at(module, at) >> SpvWordCountShift)) {
        if ((word_at(module, at) & SpvOpCodeMask) == SpvOpEntryPoint)
            return types[word_at(module, at + 4) % COUNT_OF(types)];
    }
    return GL_VERTEX_SHADER;
}

static bool attach_module(GLuint program, const uint8_t *module, size_t size)
{
    GLuint shader = glCreateShader(type_of(module, size));
    GLint is_specialized = GL_FALSE;

    glShaderBinary(1, &shader, GL_SHADER_BINARY_FORMAT_SPIR_V, module, (GLsizei)size);
    glSpecializeShader(shader, "main", 0, NULL, NULL);
    glGetShaderiv(shader, GL_COMPILE_STATUS, &is_specialized);
    glAttachShader(program, shader);
    glDeleteShader(shader);
    return is_specialized;
}

bool attach_modules(GLuint program, const uint8_t *bytes, size_t size)
{
    for (size_t start = 0, end = 4; end <= size; end += 4) {
        if (end + 4 <= size && word_at(bytes, end) != SpvMagicNumber)
            continue;
        if (!attach_module(program, bytes + start, end - start))
            return false;
        start = end;
    }
    return true;
}
