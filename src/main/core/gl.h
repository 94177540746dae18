/* GL's types and enums, from the system's headers. */
#pragma once

#include <GL/gl.h>
#include <GL/glext.h>

/* ES adds these; its headers cannot be included beside the desktop's. */
#ifndef GL_HALF_FLOAT_OES
#define GL_HALF_FLOAT_OES 0x8D61
#endif
#ifndef GL_ETC1_RGB8_OES
#define GL_ETC1_RGB8_OES 0x8D64
#endif
#ifndef GL_BGRA8_EXT
#define GL_BGRA8_EXT 0x93A1
#endif
#ifndef GL_COMPRESSED_LUMINANCE_ALPHA_3DC_ATI
#define GL_COMPRESSED_LUMINANCE_ALPHA_3DC_ATI 0x8837
#endif

/* Sets of kinds of context, for tables. Bit n stands for enum tsr_api's value n. */
enum {
    TSR_IN_COMPATIBILITY = 1,
    TSR_IN_CORE = 2,
    TSR_IN_ES = 4,
    TSR_IN_DESKTOP = TSR_IN_COMPATIBILITY | TSR_IN_CORE,
    TSR_IN_ALL = TSR_IN_DESKTOP | TSR_IN_ES,
};
