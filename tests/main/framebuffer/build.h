/* Framebuffer objects for the tests in this folder. */
#pragma once

#include "support/gl.h"

enum { SIDE = 8 };

static inline GLuint bind_new_framebuffer(void)
{
    GLuint name;

    glGenFramebuffers(1, &name);
    glBindFramebuffer(GL_FRAMEBUFFER, name);
    glViewport(0, 0, SIDE, SIDE);
    return name;
}

static inline GLuint attach_renderbuffer(GLenum attachment, GLenum format, GLsizei samples)
{
    GLuint name;

    glGenRenderbuffers(1, &name);
    glBindRenderbuffer(GL_RENDERBUFFER, name);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, SIDE, SIDE);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, name);
    return name;
}
