/* GL's types and enums, from the system's headers. */
#pragma once

#include <GL/gl.h>
#include <GL/glext.h>

/* ES adds these; its headers cannot be included beside the desktop's. */
typedef GLfixed GLclampx;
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

#ifndef GL_POINT_SIZE_ARRAY_OES
#define GL_POINT_SIZE_ARRAY_OES 0x8B9C
#define GL_POINT_SIZE_ARRAY_TYPE_OES 0x898A
#define GL_POINT_SIZE_ARRAY_STRIDE_OES 0x898B
#define GL_POINT_SIZE_ARRAY_POINTER_OES 0x898C
#define GL_POINT_SIZE_ARRAY_BUFFER_BINDING_OES 0x8B9F
#endif

/*
 * Sets of kinds of context, for tables. Bit n of the first four stands for enum tsr_api's value n.
 * What an ES extension adds belongs to the lowest version that has the extension.
 */
enum {
    TSR_IN_COMPATIBILITY = 1,
    TSR_IN_CORE = 2,
    TSR_IN_ES = 4,
    TSR_IN_ES1 = 8,   /* beside TSR_IN_COMPATIBILITY, of which it is a part: see main/es1/es1.h */
    TSR_IN_ES31 = 16, /* ES 3.1 and later */
    TSR_IN_ES32 = 32,
    TSR_IN_DESKTOP = TSR_IN_COMPATIBILITY | TSR_IN_CORE,
    TSR_IN_DESKTOP_ES31 = TSR_IN_DESKTOP | TSR_IN_ES31,
    TSR_IN_DESKTOP_ES32 = TSR_IN_DESKTOP | TSR_IN_ES32,
    TSR_IN_ALL = TSR_IN_DESKTOP | TSR_IN_ES,
};
