/* A box of texels in one level of a texture, and the CPU's way to them. */
#pragma once

#include "main/texture/images.h"
#include "texstore/convert.h"

struct tsr_region {
    struct tsr_selection selection;
    int level;
    /* As GL counts: a border lies at -1, and on a whole cube map z is the face. */
    struct tsr_box box;
};

/* The image of the region's first face. */
struct tsr_texture_image *tsr_region_image(const struct tsr_region *region);

/* All of a level, border included. */
struct tsr_region tsr_whole_level(struct tsr_selection selection, int level);

/* These report what is wrong and return false. The level has been checked. */
bool tsr_check_level_is_defined(struct tsr_context *ctx, const struct tsr_region *region);
bool tsr_check_bounds(struct tsr_context *ctx, GLenum error, const struct tsr_region *region);
/* The bounds, and that the faces of a whole cube map are alike. */
bool tsr_check_region(struct tsr_context *ctx, const struct tsr_region *region);
/* That the box starts at a block, and ends at one or at the edge of an image of this size. */
bool tsr_check_block_alignment(struct tsr_context *ctx, GLenum error, enum tsr_format format,
                               const struct tsr_box *box, struct tsr_extent size);

/* These take a region that is not empty, and wait for the drawing that stands in the way. */
struct tsr_pixels tsr_read_region(struct tsr_context *ctx, const struct tsr_region *region);
struct tsr_pixels tsr_begin_writing(struct tsr_context *ctx, const struct tsr_region *region);
void tsr_end_writing(struct tsr_context *ctx, const struct tsr_region *region);

/* How pixels are converted on their way into a texture. */
struct tsr_conversion tsr_storing_conversion(const struct tsr_context *ctx);

/* Writes pixels or blocks, if there are any, and then keeps GL_GENERATE_MIPMAP's promise. */
void tsr_store_region(struct tsr_context *ctx, const struct tsr_region *region,
                      const struct tsr_pixels *from);
