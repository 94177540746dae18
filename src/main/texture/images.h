/* Gives a texture's levels their storage, and takes it away. Nothing here checks its arguments. */
#pragma once

#include "main/texture/targets.h"

/* Says that a texture has other images, or another range of levels. */
void tsr_texture_changed(struct tsr_context *ctx, struct tsr_texture *texture);

/* The layers, slices or faces in the storage of an image of this size. */
int tsr_storage_layers(enum tsr_texture_kind kind, struct tsr_extent size);
/* Whether the driver can address that storage. The sides are within their limits. */
bool tsr_storage_is_possible(enum tsr_texture_kind kind, const struct tsr_texture_image *image);

/* Whether they have the same format, size and border. */
bool tsr_images_are_alike(const struct tsr_texture_image *a, const struct tsr_texture_image *b);
/* The image of the level below, without storage. */
struct tsr_texture_image tsr_next_level(enum tsr_texture_kind kind, struct tsr_texture_image image);
/* The levels from this image down to one texel. */
int tsr_full_level_count(enum tsr_texture_kind kind, const struct tsr_texture_image *image);

/* Sets `image->storage`, unless it is empty. Reports a lack of memory and returns false. */
bool tsr_allocate_storage(struct tsr_context *ctx, enum tsr_texture_kind kind,
                          struct tsr_texture_image *image, enum tsr_fill fill);

/* A new allocation with the same texels; NULL when out of memory. */
struct tsr_image *tsr_copy_storage(struct tsr_context *ctx, struct tsr_image *storage);

/* Replaces one face of a level with an image, and takes a reference to its storage. */
void tsr_set_image(struct tsr_texture *texture, int face, int level,
                   const struct tsr_texture_image *image);
/* The same for every face, in the layers from `image->first_layer` on. */
void tsr_set_level(struct tsr_texture *texture, int level, struct tsr_texture_image image);
void tsr_drop_images(struct tsr_texture *texture);

/* Allocates and sets an image. Reports a lack of memory and returns false, changing no texel. */
bool tsr_define_image(struct tsr_context *ctx, const struct tsr_selection *selection, int level,
                      struct tsr_texture_image image, enum tsr_fill fill);
