/* The containers. A reader is a pure function of the file's bytes, and allocates nothing. */
#pragma once

#include "tex/texture.h"

struct container {
    const char *name;
    const char *magic;
    size_t header_bytes;
    /* `file` has the magic and a whole header. `texture` arrives as one image with no format. */
    bool (*read)(struct span file, struct texture *texture, struct failure *failure);
};

extern const struct container astc_container, dds_container, ktx_container, ktx2_container,
    pkm_container;

/* Reads a file of any container. On success every image lies within `file`. */
bool container_read(struct span file, struct texture *texture, struct failure *failure);
