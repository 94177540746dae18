/* The rules that the commands which make or edit images share. A check reports what is wrong. */
#pragma once

#include "main/texture/region.h"

bool tsr_check_format_for_kind(struct tsr_context *ctx, enum tsr_texture_kind kind,
                               const struct tsr_internal_format *format);

/* That the driver can turn pixels into this format. */
bool tsr_check_encodable(struct tsr_context *ctx, const struct tsr_internal_format *format);
/* That pixels of this kind may be stored in the format. */
bool tsr_check_pixel_kind(struct tsr_context *ctx, enum tsr_pixel_kind kind,
                          const struct tsr_internal_format *format);

/* Sets the image's format from the one asked for, which may be a generic compressed one. */
void tsr_choose_format(enum tsr_texture_kind kind, const struct tsr_internal_format *wanted,
                       struct tsr_texture_image *image);

/* That the border and the size suit the kind, limits aside. */
bool tsr_check_shape(struct tsr_context *ctx, enum tsr_texture_kind kind,
                     const struct tsr_texture_image *image);
bool tsr_check_mutable(struct tsr_context *ctx, const struct tsr_texture *texture);

/* Whether such an image can exist. Reports why not, unless the texture is a proxy. */
bool tsr_image_fits(struct tsr_context *ctx, const struct tsr_selection *selection, int level,
                    const struct tsr_texture_image *image);

/* That a compressed image's size in bytes agrees with its format and with the unpack modes. */
bool tsr_check_image_size(struct tsr_context *ctx, enum tsr_format format, int dimensions,
                          struct tsr_extent extent, GLsizei size);

/* That the region of a defined level may be replaced by pixels. */
bool tsr_check_editable(struct tsr_context *ctx, const struct tsr_region *region);
