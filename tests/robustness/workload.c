#include "robustness/workload.h"

#include <EGL/eglext.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "main/texture/helpers.h"

EGLContext enter_new_context(EGLContext share)
{
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);

    assert_true(eglInitialize(display, NULL, NULL));
    assert_true(eglBindAPI(EGL_OPENGL_API));

    EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, share, NULL);

    assert_true(eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context));
    assert_non_null(strstr((const char *)glGetString(GL_RENDERER), "Tessera"));
    return context;
}

void leave_context(void)
{
    EGLDisplay display = eglGetCurrentDisplay();

    assert_gl_error(GL_NO_ERROR);
    assert_true(eglDestroyContext(display, eglGetCurrentContext()));
    assert_true(eglReleaseThread());
}

GLuint bind_new_target(int width, int height)
{
    GLuint framebuffer, renderbuffer;

    glCreateRenderbuffers(1, &renderbuffer);
    glNamedRenderbufferStorage(renderbuffer, GL_RGBA8, width, height);
    glCreateFramebuffers(1, &framebuffer);
    glNamedFramebufferRenderbuffer(framebuffer, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER,
                                   renderbuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glDeleteRenderbuffers(1, &renderbuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glViewport(0, 0, width, height);
    return framebuffer;
}

uint32_t solid_color(unsigned seed)
{
    return (seed & 1 ? 0xff000000 : 0) | (seed & 2 ? 0xff0000 : 0) | (seed & 4 ? 0xff00 : 0) | 0xff;
}

void upload_solid_blocks(int size, unsigned seed)
{
    size_t count = (size_t)blocks_in(size, 4) * blocks_in(size, 4);
    uint64_t *blocks = malloc(count * sizeof *blocks);

    assert_non_null(blocks);
    for (size_t i = 0; i < count; i++)
        blocks[i] = (seed & 1 ? 0xf800 : 0) | (seed & 2 ? 0x07e0 : 0) | (seed & 4 ? 0x001f : 0);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, DXT1, size, size, 0, count * sizeof *blocks, blocks);
    free(blocks);
}

GLuint use_texture_program(unsigned seed)
{
    char source[256];

    snprintf(source, sizeof source,
             "#version 330\n uniform sampler2D image%u; out vec4 result;"
             "void main() { result = texture(image%u, gl_FragCoord.xy / %u.0); }",
             seed, seed, 100 + seed % 1000);
    return use_fragment_shader(source);
}

static void draw_encoded_copy(void)
{
    glCopyTexImage2D(GL_TEXTURE_2D, 0, DXT5, 0, 0, 32, 32, 0);
    glGenerateMipmap(GL_TEXTURE_2D);
    glClear(GL_COLOR_BUFFER_BIT);
    cover_surface();
}

static void draw_from_list(void)
{
    GLuint list = glGenLists(1);

    glUseProgram(0);
    glNewList(list, GL_COMPILE);
    glEnable(GL_TEXTURE_2D);
    glRecti(-1, -1, 1, 1);
    glDisable(GL_TEXTURE_2D);
    glEndList();
    glClear(GL_COLOR_BUFFER_BIT);
    glCallList(list);
    glDeleteLists(list, 1);
}

static void draw_from_buffer(int size)
{
    GLuint buffer = new_buffer(GL_PIXEL_PACK_BUFFER, (size_t)size * size * 4, NULL);

    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, buffer);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, size, size, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glDeleteBuffers(1, &buffer);
    glClear(GL_COLOR_BUFFER_BIT);
    cover_surface();
}

void stream_round(unsigned seed)
{
    GLuint texture = new_texture(GL_TEXTURE_2D), program = use_texture_program(seed);
    int size = 1 + (int)(seed * 37 % 400);

    upload_solid_blocks(size, seed);
    cover_surface();
    if (seed % 3 == 0)
        draw_encoded_copy();
    else if (seed % 3 == 1)
        draw_from_list();
    else
        draw_from_buffer(size);

    GLsync fence = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);

    /* The objects go while the draws that use them are still in flight. */
    glUseProgram(0);
    glDeleteProgram(program);
    glDeleteTextures(1, &texture);
    glDeleteSync(fence);
    assert_pixel(TARGET_SIZE - 1, (int)(seed % TARGET_SIZE), solid_color(seed));
    assert_gl_error(GL_NO_ERROR);
}
