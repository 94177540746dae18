#include "tex/containers/ktx_metadata.h"

bool ktx_read_shape(struct span file, size_t offset, struct texture *texture,
                    struct failure *failure)
{
    uint32_t counts[6];

    for (int i = 0; i < 6; i++)
        counts[i] = span_number(file, offset + 4 * i, 4, texture->byte_order);
    texture->width = counts[0];
    texture->height = at_least_one(counts[1]);
    texture->depth = at_least_one(counts[2]);
    texture->layers = at_least_one(counts[3]);
    texture->faces = counts[4];
    texture->levels = at_least_one(counts[5]);
    if (texture->faces != 1 && texture->faces != CUBE_FACES)
        return fail(failure, "the header's face count is %u, not 1 or 6", texture->faces);
    return texture_check_shape(texture, failure);
}

bool ktx_next_entry(struct span *rest, enum byte_order order, struct ktx_entry *entry)
{
    struct span pair;

    if (!span_part(*rest, 4, span_number(*rest, 0, 4, order), &pair))
        return false;

    const uint8_t *key_end = memchr(pair.bytes, '\0', pair.size);

    if (!key_end)
        return false;
    entry->key = (struct span){ pair.bytes, key_end - pair.bytes };
    entry->value = (struct span){ key_end + 1, pair.size - entry->key.size - 1 };
    if (entry->value.size > 0 && entry->value.bytes[entry->value.size - 1] == '\0')
        entry->value.size--;

    size_t padded = 4 + round_up(pair.size, 4);
    size_t taken = padded < rest->size ? padded : rest->size;

    *rest = (struct span){ rest->bytes + taken, rest->size - taken };
    return true;
}

/* KTX writes "S=r,T=d" and KTX2 "rd". In both, each of these letters has one meaning. */
static void apply_orientation(struct span value, struct texture *texture)
{
    texture->right_to_left = memchr(value.bytes, 'l', value.size) != NULL;
    texture->bottom_up = memchr(value.bytes, 'u', value.size) != NULL;
}

static bool apply_swizzle(struct span value, struct texture *texture, struct failure *failure)
{
    if (value.size == 4)
        memcpy(texture->swizzle, value.bytes, 4);
    if (value.size != 4 || strspn(texture->swizzle, "rgba01") != 4)
        return fail(failure, "KTXswizzle is not four of r, g, b, a, 0 and 1");
    return true;
}

bool ktx_read_metadata(struct span file, uint64_t offset, uint64_t size, struct texture *texture,
                       struct failure *failure)
{
    struct ktx_entry entry;

    if (!span_part(file, offset, size, &texture->metadata))
        return fail(failure, "truncated: the file ends within its metadata");
    for (struct span rest = texture->metadata; rest.size > 0;) {
        if (!ktx_next_entry(&rest, texture->byte_order, &entry))
            return fail(failure, "the metadata is damaged at offset %td", rest.bytes - file.bytes);
        if (span_equals(entry.key, "KTXorientation"))
            apply_orientation(entry.value, texture);
        if (span_equals(entry.key, "KTXswizzle") && !apply_swizzle(entry.value, texture, failure))
            return false;
    }
    return true;
}
