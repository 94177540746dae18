/* EGL's side of the libglvnd ABI. */
#pragma once

#include <glvnd/libeglabi.h>

#include "util/macros.h"

/* The driver's __egl_Main, which libEGL_tessera passes on to. */
TSR_EXPORT EGLBoolean tsr_egl_main(uint32_t version, const __EGLapiExports *exports,
                                   __EGLapiImports *imports);
