/* Random sub-images under random pack and unpack modes, against a model of the bytes. */
#include <stdlib.h>
#include <string.h>

#include "helpers.h"

enum { ROUNDS = 40, LAYERS = 3, MEMORY = 1 << 15 };

/* In blocks. */
struct box {
    int x, y, z, width, height, depth;
};

struct modes {
    /* 0 to 4: how many of the block's size, width, height and depth are described, in that order */
    int described;
    int row_length, image_height; /* in texels */
    struct box skip;
    int offset; /* into a pixel buffer; -1 for the client's memory */
};

struct model {
    const struct block_format *format;
    GLuint texture;
    int width, height; /* in texels */
    uint8_t *blocks;
};

static struct box random_box(struct rng *rng, const struct model *model)
{
    int columns = blocks_in(model->width, model->format->width);
    int rows = blocks_in(model->height, model->format->height);
    struct box box = { .x = rng_below(rng, columns) };

    box.y = rng_below(rng, rows);
    box.z = rng_below(rng, LAYERS);
    box.width = 1 + rng_below(rng, columns - box.x);
    box.height = 1 + rng_below(rng, rows - box.y);
    box.depth = 1 + rng_below(rng, LAYERS - box.z);
    return box;
}

static struct modes random_modes(struct rng *rng, const struct model *model)
{
    struct modes modes = { .described = rng_below(rng, 5), .skip = random_box(rng, model) };

    modes.row_length = rng_below(rng, 3) ? model->width + rng_below(rng, 20) : 0;
    modes.image_height = rng_below(rng, 3) ? model->height + rng_below(rng, 20) : 0;
    modes.offset = rng_below(rng, 2) ? (int)rng_below(rng, 50) : -1;
    return modes;
}

static void set_modes(const struct modes *modes, const struct block_format *format, bool packs)
{
    const struct {
        GLenum unpack, pack;
        int value;
    } settings[] = {
        { GL_UNPACK_COMPRESSED_BLOCK_SIZE, GL_PACK_COMPRESSED_BLOCK_SIZE,
          modes->described > 0 ? format->bytes : 0 },
        { GL_UNPACK_COMPRESSED_BLOCK_WIDTH, GL_PACK_COMPRESSED_BLOCK_WIDTH,
          modes->described > 1 ? format->width : 0 },
        { GL_UNPACK_COMPRESSED_BLOCK_HEIGHT, GL_PACK_COMPRESSED_BLOCK_HEIGHT,
          modes->described > 2 ? format->height : 0 },
        { GL_UNPACK_COMPRESSED_BLOCK_DEPTH, GL_PACK_COMPRESSED_BLOCK_DEPTH, modes->described > 3 },
        { GL_UNPACK_ROW_LENGTH, GL_PACK_ROW_LENGTH, modes->row_length },
        { GL_UNPACK_IMAGE_HEIGHT, GL_PACK_IMAGE_HEIGHT, modes->image_height },
        { GL_UNPACK_SKIP_PIXELS, GL_PACK_SKIP_PIXELS, modes->skip.x * format->width },
        { GL_UNPACK_SKIP_ROWS, GL_PACK_SKIP_ROWS, modes->skip.y * format->height },
        { GL_UNPACK_SKIP_IMAGES, GL_PACK_SKIP_IMAGES, modes->skip.z },
        { GL_UNPACK_SWAP_BYTES, GL_PACK_SWAP_BYTES, GL_TRUE },
    };

    for (size_t i = 0; i < COUNT_OF(settings); i++)
        glPixelStorei(packs ? settings[i].pack : settings[i].unpack, settings[i].value);
}

static size_t address_in_memory(const struct modes *modes, const struct block_format *format,
                                const struct box *box, int x, int y, int z)
{
    int columns = box->width, rows = box->height;

    if (modes->described > 1) {
        x += modes->skip.x;
        columns = modes->row_length ? blocks_in(modes->row_length, format->width) : columns;
    }
    if (modes->described > 2) {
        y += modes->skip.y;
        rows = modes->image_height ? blocks_in(modes->image_height, format->height) : rows;
    }
    if (modes->described > 3)
        z += modes->skip.z;
    return (size_t)((z * rows + y) * columns + x) * format->bytes +
           (modes->offset > 0 ? modes->offset : 0);
}

/* Moves the blocks one by one, and returns the end of the memory that they take. */
static size_t move_blocks(struct model *model, const struct modes *modes, const struct box *box,
                          uint8_t *memory, bool packs)
{
    const struct block_format *format = model->format;
    int columns = blocks_in(model->width, format->width),
        rows = blocks_in(model->height, format->height);
    size_t address = 0;

    for (int i = 0; i < box->width * box->height * box->depth; i++) {
        int x = i % box->width, y = i / box->width % box->height, z = i / box->width / box->height;
        uint8_t *block =
            model->blocks +
            (((box->z + z) * rows + box->y + y) * columns + box->x + x) * format->bytes;

        address = address_in_memory(modes, format, box, x, y, z);
        assert_true(address + format->bytes <= MEMORY);
        memcpy(packs ? memory + address : block, packs ? block : memory + address, format->bytes);
    }
    return address + format->bytes;
}

static void call_gl(const struct model *model, const struct box *box, void *pointer, bool packs)
{
    const struct block_format *format = model->format;
    int x = box->x * format->width, width = box->width * format->width;
    int y = box->y * format->height, height = box->height * format->height;

    width = x + width > model->width ? model->width - x : width;
    height = y + height > model->height ? model->height - y : height;
    if (packs)
        glGetCompressedTextureSubImage(model->texture, 0, x, y, box->z, width, height, box->depth,
                                       MEMORY, pointer);
    else
        glCompressedTexSubImage3D(GL_TEXTURE_2D_ARRAY, 0, x, y, box->z, width, height, box->depth,
                                  format->name, image_size(format, width, height, box->depth),
                                  pointer);
}

/* A buffer that ends with the last block is enough, and one that is a byte shorter is not. */
static void call_with_buffer(const struct model *model, const struct box *box, uint8_t *memory,
                             size_t offset, size_t end, bool packs)
{
    GLenum target = packs ? GL_PIXEL_PACK_BUFFER : GL_PIXEL_UNPACK_BUFFER;
    GLuint buffer = new_buffer(target, end - 1, memory);

    assert_refused(GL_INVALID_OPERATION, call_gl(model, box, buffer_offset(offset), packs));
    glBufferData(target, end, memory, GL_STATIC_DRAW);
    call_gl(model, box, buffer_offset(offset), packs);
    glGetBufferSubData(target, 0, end, memory);
    glDeleteBuffers(1, &buffer);
}

static void run_round(struct model *model, struct rng *rng, bool packs)
{
    struct modes modes = random_modes(rng, model);
    struct box box = random_box(rng, model);
    uint8_t *got = random_bytes(MEMORY, rng_next(rng)), *want = malloc(MEMORY);
    size_t end = move_blocks(model, &modes, &box, memcpy(want, got, MEMORY), packs);

    set_modes(&modes, model->format, packs);
    if (modes.offset < 0)
        call_gl(model, &box, got, packs);
    else
        call_with_buffer(model, &box, got, modes.offset, end, packs);
    assert_memory_equal(want, got, MEMORY);
    glPixelStorei(GL_PACK_COMPRESSED_BLOCK_SIZE, 0);
    assert_blocks(GL_TEXTURE_2D_ARRAY, 0, model->blocks,
                  image_size(model->format, model->width, model->height, LAYERS));
    free(want);
    free(got);
}

static void sub_images_follow_the_model(void **state)
{
    struct rng rng = rng_seeded(11);

    (void)state;
    for (const struct block_format *f = block_formats; f->name; f++) {
        struct model model = { f, new_texture(GL_TEXTURE_2D_ARRAY),
                               .width = 1 + rng_below(&rng, 30) };

        model.height = 1 + rng_below(&rng, 30);
        model.blocks = calloc(1, image_size(f, model.width, model.height, LAYERS));
        glTexStorage3D(GL_TEXTURE_2D_ARRAY, 1, f->name, model.width, model.height, LAYERS);
        for (int round = 0; round < ROUNDS; round++)
            run_round(&model, &rng, round % 2);
        free(model.blocks);
    }
}

static void a_new_flat_image_skips_pixels_and_rows_but_no_images(void **state)
{
    struct modes modes = {
        .described = 4, .row_length = 11, .image_height = 99, .skip = { .x = 1, .y = 2, .z = 7 }
    };
    uint8_t *memory = random_bytes(256, 1), want[32];

    (void)state;
    set_modes(&modes, &block_formats[0], false);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, DXT1, 7, 5, 0, sizeof want, memory);
    memcpy(want, memory + (2 * 3 + 1) * 8, 16);
    memcpy(want + 16, memory + (3 * 3 + 1) * 8, 16);
    assert_blocks(GL_TEXTURE_2D, 0, want, sizeof want);
    free(memory);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(sub_images_follow_the_model),
        gl_test(a_new_flat_image_skips_pixels_and_rows_but_no_images),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
