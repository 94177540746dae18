/* New storage never shows what the heap held before. Here, that is STALE_BYTE all over. */
#include <string.h>

#include "main/texture/helpers.h"
#include "robustness/allocator.h"
#include "robustness/workload.h"

enum { SIDE = 12 };

static uint8_t bytes[1 << 16];
static const uint8_t zeroes[sizeof bytes];

static void assert_nothing_stale(const char *what, GLenum detail)
{
    assert_gl_error(GL_NO_ERROR);
    if (memchr(bytes, STALE_BYTE, sizeof bytes))
        fail_msg("%s (%#x) shows old memory", what, detail);
}

static const struct plain_format {
    GLenum name, format, type;
} plain_formats[] = {
    { GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE },
    { GL_RGB8, GL_RGB, GL_UNSIGNED_BYTE },
    { GL_RGB10, GL_RGB, GL_UNSIGNED_BYTE },
    { GL_RGB16F, GL_RGBA, GL_HALF_FLOAT },
    { GL_RGB32UI, GL_RGBA_INTEGER, GL_UNSIGNED_INT },
    { GL_ALPHA8, GL_RGBA, GL_UNSIGNED_BYTE },
    { GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT },
    { GL_DEPTH24_STENCIL8, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8 },
    { GL_DEPTH32F_STENCIL8, GL_DEPTH_STENCIL, GL_FLOAT_32_UNSIGNED_INT_24_8_REV },
    { GL_STENCIL_INDEX8, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE },
    { 0 },
};

static void check_level(GLenum target, int level, const struct plain_format *format)
{
    glGetTexImage(target, level, format->format, format->type, bytes);
    assert_nothing_stale("a texture", format->name);
}

static void plain_textures_start_clean(void **state)
{
    (void)state;
    for (const struct plain_format *f = plain_formats; f->name; f++) {
        new_texture(GL_TEXTURE_2D);
        glTexImage2D(GL_TEXTURE_2D, 0, f->name, SIDE, SIDE, 1, f->format, f->type, NULL);
        check_level(GL_TEXTURE_2D, 0, f);
        new_texture(GL_TEXTURE_CUBE_MAP_ARRAY);
        glTexStorage3D(GL_TEXTURE_CUBE_MAP_ARRAY, 2, f->name, SIDE, SIDE, 6);
        check_level(GL_TEXTURE_CUBE_MAP_ARRAY, 1, f);
        new_texture(GL_TEXTURE_CUBE_MAP);
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X, 0, f->name, SIDE, SIDE, 0, f->format, f->type,
                     zeroes);
        glTexImage2D(GL_TEXTURE_CUBE_MAP_NEGATIVE_Z, 0, f->name, SIDE, SIDE, 0, f->format, f->type,
                     NULL);
        check_level(GL_TEXTURE_CUBE_MAP_NEGATIVE_Z, 0, f);
    }
}

static void what_an_upload_or_a_copy_leaves_out_is_clean(void **state)
{
    const struct plain_format depth_stencil = { GL_DEPTH24_STENCIL8, GL_DEPTH_STENCIL,
                                                GL_UNSIGNED_INT_24_8 };

    (void)state;
    new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, depth_stencil.name, SIDE, SIDE, 0, GL_DEPTH_COMPONENT, GL_FLOAT,
                 zeroes);
    check_level(GL_TEXTURE_2D, 0, &depth_stencil);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, -5, SURFACE_SIZE - 5, SIDE + 2, SIDE + 2, 1);
    glGenerateMipmap(GL_TEXTURE_2D);
    for (int level = 0; level < 4; level++)
        check_level(GL_TEXTURE_2D, level, plain_formats);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, DXT5, -5, -5, SIDE, SIDE, 0);
    check_level(GL_TEXTURE_2D, 0, plain_formats);
}

static void compressed_textures_start_clean(void **state)
{
    (void)state;
    for (const struct block_format *f = block_formats; f->name; f++) {
        new_texture(GL_TEXTURE_2D_ARRAY);
        glTexStorage3D(GL_TEXTURE_2D_ARRAY, 2, f->name, 2 * SIDE, SIDE, 3);
        assert_blocks(GL_TEXTURE_2D_ARRAY, 1, zeroes, image_size(f, SIDE, SIDE / 2, 3));
        new_texture(GL_TEXTURE_2D);
        glCompressedTexImage2D(GL_TEXTURE_2D, 0, f->name, 7, 5, 0, image_size(f, 7, 5, 1), NULL);
        assert_blocks(GL_TEXTURE_2D, 0, zeroes, image_size(f, 7, 5, 1));
    }
}

static void check_framebuffer(GLenum format, GLenum type)
{
    glReadPixels(0, 0, SIDE, SIDE, format, type, bytes);
    assert_nothing_stale("a framebuffer", format);
}

static void attach_new_buffers(GLenum target, int samples)
{
    GLuint framebuffer, buffers[2];

    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(target, framebuffer);
    glCreateRenderbuffers(2, buffers);
    glNamedRenderbufferStorageMultisample(buffers[0], samples, GL_RGBA8, SIDE, SIDE);
    glNamedRenderbufferStorageMultisample(buffers[1], samples, GL_DEPTH24_STENCIL8, SIDE, SIDE);
    glFramebufferRenderbuffer(target, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, buffers[0]);
    glFramebufferRenderbuffer(target, GL_DEPTH_STENCIL_ATTACHMENT, GL_RENDERBUFFER, buffers[1]);
}

static void surfaces_and_renderbuffers_start_clean(void **state)
{
    (void)state;
    glWindowPos2i(0, 0);
    glCopyPixels(-4, -4, SIDE, SIDE, GL_COLOR);
    glCopyPixels(-4, -4, SIDE, SIDE, GL_STENCIL);
    check_framebuffer(GL_RGBA, GL_UNSIGNED_BYTE);
    check_framebuffer(GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8);
    for (int samples = 0; samples <= 4; samples += 4) {
        attach_new_buffers(GL_READ_FRAMEBUFFER, samples);
        attach_new_buffers(GL_DRAW_FRAMEBUFFER, 0);
        glBlitFramebuffer(0, 0, SIDE, SIDE, 0, 0, SIDE, SIDE,
                          GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT,
                          GL_NEAREST);
        glBindFramebuffer(GL_FRAMEBUFFER, get_integer(GL_DRAW_FRAMEBUFFER_BINDING));
        check_framebuffer(GL_RGBA, GL_UNSIGNED_BYTE);
        check_framebuffer(GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8);
    }
}

static void check_mapping(GLintptr offset, GLsizeiptr size, GLbitfield access)
{
    const void *mapped = glMapBufferRange(GL_UNIFORM_BUFFER, offset, size, access);

    assert_non_null(mapped);
    memcpy(bytes, mapped, size);
    glUnmapBuffer(GL_UNIFORM_BUFFER);
    assert_nothing_stale("a mapping", access);
    glGetBufferSubData(GL_UNIFORM_BUFFER, 0, 1024, bytes);
    assert_nothing_stale("a buffer", access);
}

/* A store that a queued draw still reads is replaced rather than waited for. */
static void buffers_start_clean_also_when_they_are_replaced(void **state)
{
    static const GLbitfield accesses[] = { GL_MAP_READ_BIT, GL_MAP_WRITE_BIT,
                                           GL_MAP_WRITE_BIT | GL_MAP_INVALIDATE_RANGE_BIT,
                                           GL_MAP_WRITE_BIT | GL_MAP_INVALIDATE_BUFFER_BIT };

    (void)state;
    use_fragment_shader("#version 330\n uniform Block { vec4 colors[64]; }; out vec4 result;"
                        "void main() { result = colors[int(gl_FragCoord.x)]; }");
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, new_buffer(GL_UNIFORM_BUFFER, 1024, NULL));
    for (size_t i = 0; i < COUNT_OF(accesses); i++) {
        cover_surface();
        check_mapping(64, 256, accesses[i]);
        cover_surface();
        glBufferData(GL_UNIFORM_BUFFER, 1024, NULL, GL_STREAM_DRAW);
        check_mapping(0, 1024, accesses[i]);
    }
    glBufferStorage(GL_UNIFORM_BUFFER, 1024, NULL, GL_MAP_READ_BIT);
    check_mapping(0, 1024, GL_MAP_READ_BIT);
}

static void what_a_shader_never_wrote_is_clean(void **state)
{
    static const char *const captured[] = { "unwritten", "gl_Position" };
    static const char vertex[] =
        "#version 330\n out vec4 unwritten; uniform vec4 unset[3]; void main() {"
        "if (gl_VertexID > 9) unwritten = vec4(1);"
        "gl_Position.xyw = vec3(ivec2(gl_VertexID & 1, gl_VertexID >> 1) * 4 - 1, 1) + "
        "unset[gl_VertexID].xyz; }";
    static const char fragment[] =
        "#version 330\n in vec4 unwritten; out uvec4 result; void main() { uint local[9];"
        "result.xyz = uvec3(floatBitsToUint(unwritten.xy), local[int(gl_FragCoord.x) % 9]); }";
    GLuint program = assemble_program(vertex, NULL, fragment), texture = new_texture(GL_TEXTURE_2D);

    (void)state;
    glTransformFeedbackVaryings(program, 2, captured, GL_INTERLEAVED_ATTRIBS);
    link_program(program);
    glUseProgram(program);
    glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA32UI, SIDE, SIDE);
    glNamedFramebufferTexture(bind_new_target(SIDE, SIDE), GL_COLOR_ATTACHMENT0, texture, 0);
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, new_buffer(GL_COPY_READ_BUFFER, 256, NULL));
    glBeginTransformFeedback(GL_TRIANGLES);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glEndTransformFeedback();
    check_framebuffer(GL_RGBA_INTEGER, GL_UNSIGNED_INT);
    glGetBufferSubData(GL_COPY_READ_BUFFER, 0, 256, bytes);
    assert_nothing_stale("a capture", 0);
}

static void a_program_binary_has_no_gaps(void **state)
{
    const uint8_t stale[] = { STALE_BYTE, STALE_BYTE, STALE_BYTE };
    GLsizei length = 0;
    GLenum format;

    (void)state;
    glGetProgramBinary(use_texture_program(0), sizeof bytes, &length, &format, bytes);
    assert_true(length > 0);
    assert_null(memmem(bytes, length, stale, sizeof stale));
    memset(bytes, 0, sizeof bytes);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(plain_textures_start_clean),
        gl_test(what_an_upload_or_a_copy_leaves_out_is_clean),
        gl_test(compressed_textures_start_clean),
        gl_test(surfaces_and_renderbuffers_start_clean),
        gl_test(buffers_start_clean_also_when_they_are_replaced),
        gl_test(what_a_shader_never_wrote_is_clean),
        gl_test(a_program_binary_has_no_gaps),
    };

    intercept_allocations();
    return cmocka_run_group_tests(tests, NULL, NULL);
}
