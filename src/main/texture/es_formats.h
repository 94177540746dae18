/* ES converts far less than desktop GL. A check reports what it forbids. */
#pragma once

#include "main/texture/internal_format.h"
#include "main/texture/texture.h"

/* The format that an internal format takes on with such pixels; NULL after reporting that none
 * does. */
const struct tsr_internal_format *tsr_es_effective_format(struct tsr_context *ctx,
                                                          GLenum internal_format, GLenum format,
                                                          GLenum type);

/*
 * That a colour buffer may be copied to the format. A new sized image must have the buffer's bits.
 */
bool tsr_check_es_copy(struct tsr_context *ctx, const struct tsr_internal_format *format,
                       enum tsr_format source, bool is_new_image);

/* For glTexSubImage: the pixels suit the format that was asked for, or the effective one. */
bool tsr_check_es_update(struct tsr_context *ctx, const struct tsr_texture_image *image,
                         GLenum format, GLenum type);

/* Whether it is one of ES's own compressed formats, which glTexImage does not know. */
bool tsr_es_takes_only_blocks(const struct tsr_internal_format *format);
