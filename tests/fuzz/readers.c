/* Fuzzes the readers of files: each is refused with a cause, or all its images can be read. */
#include "common/picture.h"
#include "fuzz/fuzzer.h"
#include "tex/containers/container.h"
#include "tex/containers/ktx_metadata.h"

/* The sanitizer checks both ends, and so all that lies between. */
static void touch(const void *bytes, size_t size)
{
    const volatile uint8_t *first = bytes;

    if (size > 0)
        (void)first[0], (void)first[size - 1];
}

static void read_image(const struct texture *texture, struct image_index index)
{
    struct failure failure = { "" };
    struct image image;

    if (!texture_get_image(texture, index, &image, &failure)) {
        require(texture->zstd && failure.cause[0], "only a zstd stream fails late, with a cause");
        return;
    }

    unsigned block_height = texture->format->block.height;

    touch(image.bytes, divide_up(image.height, block_height) * image.pitch);
    image_free(&image);
}

static bool read_texture(struct span file, struct failure *failure)
{
    struct texture texture;
    struct ktx_entry entry;
    struct image image;

    if (!container_read(file, &texture, failure))
        return false;
    for (struct span rest = texture.metadata; ktx_next_entry(&rest, texture.byte_order, &entry);) {
        touch(entry.key.bytes, entry.key.size);
        touch(entry.value.bytes, entry.value.size);
    }
    for (uint32_t level = 0; level < texture.levels; level++) {
        uint32_t layers = texture.layers * size_at_level(texture.depth, level);
        struct image_index past = { level, layers, 0 };

        read_image(&texture, (struct image_index){ level, 0, 0 });
        read_image(&texture, (struct image_index){ level, layers - 1, texture.faces - 1 });
        require(!texture_get_image(&texture, past, &image, failure), "a missing layer is refused");
    }
    return true;
}

static bool read_picture(struct span file, struct failure *failure)
{
    struct picture picture;
    float rgba[4];

    if (!picture_load(file.bytes, file.size, &picture, failure))
        return false;
    picture_get(&picture, picture.width - 1, picture.height - 1, rgba);
    picture_free(&picture);
    return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    bool is_picture = picture_is_known(data, size);
    struct failure failure = { "" };

    if (!(is_picture ? read_picture : read_texture)((struct span){ data, size }, &failure))
        require(failure.cause[0], "a refusal has a cause");
    return 0;
}
