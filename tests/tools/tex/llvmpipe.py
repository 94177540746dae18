"""Decodes blocks on llvmpipe, in this process, as a second opinion."""

import ctypes
import functools
import os
import unittest

import numpy as np
from harness import MESA, VENDOR_FILES

EGL_PLATFORM_SURFACELESS, EGL_OPENGL_API = 0x31DD, 0x30A2
GL_RENDERER, GL_TEXTURE_2D, GL_RGBA, GL_FLOAT = 0x1F01, 0x0DE1, 0x1908, 0x1406


@functools.cache
def open_context():
    if not os.path.exists(MESA):
        raise unittest.SkipTest("needs Mesa")
    os.environ.update({VENDOR_FILES: MESA, "LIBGL_ALWAYS_SOFTWARE": "1"})
    egl, gl = ctypes.CDLL("libEGL.so.1"), ctypes.CDLL("libOpenGL.so.0")
    egl.eglGetPlatformDisplay.restype = egl.eglCreateContext.restype = ctypes.c_void_p
    gl.glGetString.restype = ctypes.c_char_p
    display = ctypes.c_void_p(egl.eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS, None, None))
    egl.eglInitialize(display, None, None)
    egl.eglBindAPI(EGL_OPENGL_API)
    context = ctypes.c_void_p(egl.eglCreateContext(display, None, None, None))
    egl.eglMakeCurrent(display, None, None, context)
    assert b"llvmpipe" in gl.glGetString(GL_RENDERER)
    return gl


def read_back(gl_format, width, height, blocks):
    gl = open_context()
    texels = np.zeros((height, width, 4), np.float32)
    gl.glCompressedTexImage2D(GL_TEXTURE_2D, 0, gl_format, width, height, 0, len(blocks), blocks)
    gl.glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_FLOAT, ctypes.c_void_p(texels.ctypes.data))
    assert gl.glGetError() == 0
    return texels
