/* What KTX and KTX2 describe in the same way: the shape, and the keys and values. */
#pragma once

#include "tex/texture.h"

struct ktx_entry {
    struct span key, value; /* without their closing NULs */
};

/* Reads and checks the six counts at `offset`, from the width to the number of levels. */
bool ktx_read_shape(struct span file, size_t offset, struct texture *texture,
                    struct failure *failure);

/* Checks the keys and values, and applies the orientation and the swizzle. */
bool ktx_read_metadata(struct span file, uint64_t offset, uint64_t size, struct texture *texture,
                       struct failure *failure);

/* Takes the first entry off `rest`. False at the end, or at an entry that is damaged. */
bool ktx_next_entry(struct span *rest, enum byte_order order, struct ktx_entry *entry);
