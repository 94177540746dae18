/* Turns an image of a texture into a picture, by way of the driver. */
#pragma once

#include "common/picture.h"
#include "tex/texture.h"

enum decode_target {
    DECODE_INTEGERS,  /* the channels that the texture has; -1..1 is mapped to 0..1 */
    DECODE_FLOAT_RGB, /* values as they are */
    DECODE_FLOATS,    /* as DECODE_INTEGERS, but neither clamped nor rounded */
};

/* Needs a current context. On success the caller frees `picture`. */
bool decode_at(const struct texture *texture, struct image_index index, enum decode_target target,
               struct picture *picture, struct failure *failure);

/* The same for a file of any container, in a context of its own. */
bool decode_file(struct span file, struct image_index index, enum decode_target target,
                 struct picture *picture, struct failure *failure);
