/* OpenGL as libglvnd's libOpenGL exports it. */
#pragma once

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <GL/glext.h>
