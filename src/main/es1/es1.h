/*
 * OpenGL ES 1.1, Common profile. It is a compatibility context with fewer commands and fewer
 * enums, plus what this folder adds: fixed-point commands, point size arrays and paletted textures.
 */
#pragma once

#include "main/core/context.h"

/* Whether ES 1 has a name for the value; reports it if not. */
bool tsr_es1_check_enum(struct tsr_context *ctx, GLenum value);

/* These report the names that ES 1 has, but not for glMaterial or for this parameter of glTexEnv.
 */
bool tsr_es1_check_material_face(struct tsr_context *ctx, GLenum face);
bool tsr_es1_check_environment(struct tsr_context *ctx, GLenum pname, GLenum value);

enum { TSR_PALETTE_FORMAT_COUNT = GL_PALETTE8_RGB5_A1_OES - GL_PALETTE4_RGB8_OES + 1 };

static inline bool tsr_is_paletted(GLenum format)
{
    return format - GL_PALETTE4_RGB8_OES < TSR_PALETTE_FORMAT_COUNT;
}

/* Expands levels 0 to `last_level` into the bound 2D texture, whose format becomes a sized one. */
bool tsr_load_paletted(struct tsr_context *ctx, GLenum format, int last_level, GLsizei width,
                       GLsizei height, GLsizei size, const uint8_t *data);
