/*
 * Random uploads, updates, copies, clears and reads, with random storage modes and buffer offsets,
 * against plain arrays of bytes. A cell is a texel, or a block of a compressed format.
 */
#include <string.h>

#include "helpers.h"

enum { SEQUENCES = 400, STEPS = 30, MOST_CELLS = 7, MOST_CELL_BYTES = 16, MEMORY = 1 << 15 };

struct format {
    GLenum name, format, type; /* no format if it is compressed */
    int cell[3], bytes, swapped_bytes;
};

/* In these, every pattern of bits survives the way in and out. */
static const struct format plain_formats[] = {
    { GL_R8, GL_RED, GL_UNSIGNED_BYTE, { 1, 1, 1 }, 1, 1 },
    { GL_RGB8, GL_BGR, GL_UNSIGNED_BYTE, { 1, 1, 1 }, 3, 1 },
    { GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE, { 1, 1, 1 }, 4, 1 },
    { GL_SRGB8_ALPHA8, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8, { 1, 1, 1 }, 4, 4 },
    { GL_RGB565, GL_RGB, GL_UNSIGNED_SHORT_5_6_5, { 1, 1, 1 }, 2, 2 },
    { GL_RGBA4, GL_BGRA, GL_UNSIGNED_SHORT_4_4_4_4_REV, { 1, 1, 1 }, 2, 2 },
    { GL_RGB10_A2, GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV, { 1, 1, 1 }, 4, 4 },
    { GL_RGB16, GL_RGB, GL_UNSIGNED_SHORT, { 1, 1, 1 }, 6, 2 },
    { GL_RG16I, GL_RG_INTEGER, GL_SHORT, { 1, 1, 1 }, 4, 2 },
    { GL_RGB32UI, GL_BGR_INTEGER, GL_UNSIGNED_INT, { 1, 1, 1 }, 12, 4 },
    { GL_RGBA32I, GL_RGBA_INTEGER, GL_INT, { 1, 1, 1 }, 16, 4 },
    { GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT, { 1, 1, 1 }, 2, 2 },
    { GL_DEPTH24_STENCIL8, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, { 1, 1, 1 }, 4, 4 },
    { GL_STENCIL_INDEX8, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, { 1, 1, 1 }, 1, 1 },
};

struct texture {
    GLuint name;
    int texels[3], cells[3];
    uint8_t bytes[MOST_CELLS][MOST_CELLS][MOST_CELLS][MOST_CELL_BYTES];
};

/* In cells, and for GL in texels. */
struct box {
    int first[3], count[3], at[3], size[3];
};

/* Where the storage modes put a box in the client's memory. */
struct layout {
    size_t start, pitch[3];
    bool swaps;
    void *pointer;
};

static struct rng rng;
static struct format format;
static uint8_t noise[2 * MEMORY], memory[MEMORY];
static GLuint buffer;

static int below(int limit)
{
    return (int)rng_below(&rng, limit);
}

static struct box box_at(const struct texture *texture, const int first[3], const int count[3])
{
    struct box box;

    for (int axis = 0; axis < 3; axis++) {
        int at = first[axis] * format.cell[axis], size = count[axis] * format.cell[axis];

        box.first[axis] = first[axis];
        box.count[axis] = count[axis];
        box.at[axis] = at;
        box.size[axis] = size < texture->texels[axis] - at ? size : texture->texels[axis] - at;
    }
    return box;
}

static struct box whole_box(const struct texture *texture)
{
    return box_at(texture, (const int[3]){ 0 }, texture->cells);
}

static struct box random_box(const struct texture *texture)
{
    int first[3], count[3];

    for (int axis = 0; axis < 3; axis++) {
        first[axis] = below(texture->cells[axis]);
        count[axis] = 1 + below(texture->cells[axis] - first[axis]);
    }
    return box_at(texture, first, count);
}

static void set_mode(bool packs, GLenum pack_name, GLenum unpack_name, int value)
{
    glPixelStorei(packs ? pack_name : unpack_name, value);
}

#define SET_MODE(name, value) set_mode(packs, GL_PACK_##name, GL_UNPACK_##name, value)

static struct layout set_random_modes(bool packs, const struct box *box)
{
    int row = below(2) * (box->count[0] + below(3)), rows = below(2) * (box->count[1] + below(3));
    int skip[3] = { row ? below(row - box->count[0] + 1) : 0, below(3), below(3) };
    int alignment = 1 << below(4), unit = format.format ? alignment : 1;
    struct layout layout = { .pitch = { format.bytes }, .swaps = below(2) };

    SET_MODE(ROW_LENGTH, row * format.cell[0]);
    SET_MODE(IMAGE_HEIGHT, rows * format.cell[1]);
    SET_MODE(SKIP_PIXELS, skip[0] * format.cell[0]);
    SET_MODE(SKIP_ROWS, skip[1] * format.cell[1]);
    SET_MODE(SKIP_IMAGES, skip[2]);
    SET_MODE(ALIGNMENT, alignment);
    SET_MODE(SWAP_BYTES, layout.swaps);
    SET_MODE(COMPRESSED_BLOCK_WIDTH, format.cell[0]);
    SET_MODE(COMPRESSED_BLOCK_HEIGHT, format.cell[1]);
    SET_MODE(COMPRESSED_BLOCK_DEPTH, 1);
    SET_MODE(COMPRESSED_BLOCK_SIZE, format.bytes);
    layout.pitch[1] = blocks_in((row ? row : box->count[0]) * format.bytes, unit) * unit;
    layout.pitch[2] = layout.pitch[1] * (rows ? rows : box->count[1]);
    for (int axis = 0; axis < 3; axis++)
        layout.start += skip[axis] * layout.pitch[axis];
    return layout;
}

/* Fills the memory with noise, and offers it either as it is or as a buffer object. */
static struct layout prepare_transfer(bool packs, const struct box *box)
{
    struct layout layout = set_random_modes(packs, box);
    size_t offset = below(9) * format.swapped_bytes;
    bool is_buffer = below(2);

    memcpy(memory, noise + below(MEMORY), MEMORY);
    glNamedBufferSubData(buffer, 0, MEMORY, memory);
    glBindBuffer(packs ? GL_PIXEL_PACK_BUFFER : GL_PIXEL_UNPACK_BUFFER, is_buffer ? buffer : 0);
    layout.start += offset;
    layout.pointer = is_buffer ? buffer_offset(offset) : memory + offset;
    return layout;
}

static uint8_t *cell_of(struct texture *texture, const struct box *box, int index, int place[3])
{
    place[0] = index % box->count[0];
    place[1] = index / box->count[0] % box->count[1];
    place[2] = index / box->count[0] / box->count[1];
    return texture
        ->bytes[box->first[2] + place[2]][box->first[1] + place[1]][box->first[0] + place[0]];
}

static int cell_count(const struct box *box)
{
    return box->count[0] * box->count[1] * box->count[2];
}

static void model_transfer(bool packs, struct texture *texture, const struct box *box,
                           const struct layout *layout, uint8_t *client)
{
    int flip = layout->swaps ? format.swapped_bytes - 1 : 0, place[3];

    for (int index = 0; index < cell_count(box); index++) {
        uint8_t *cell = cell_of(texture, box, index, place), *outside = client + layout->start;

        for (int axis = 0; axis < 3; axis++)
            outside += place[axis] * layout->pitch[axis];
        for (int i = 0; i < format.bytes; i++) {
            if (packs)
                outside[i ^ flip] = cell[i];
            else
                cell[i] = outside[i ^ flip];
        }
    }
}

static void specify(struct texture *texture)
{
    for (int axis = 0; axis < 3; axis++) {
        texture->texels[axis] = 1 + below(MOST_CELLS * format.cell[axis]);
        texture->cells[axis] = blocks_in(texture->texels[axis], format.cell[axis]);
    }

    struct box b = whole_box(texture);
    struct layout layout = prepare_transfer(false, &b);

    glBindTexture(GL_TEXTURE_2D_ARRAY, texture->name);
    glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_MAX_LEVEL, 0);
    glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    if (format.format)
        glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, format.name, b.size[0], b.size[1], b.size[2], 0,
                     format.format, format.type, layout.pointer);
    else
        glCompressedTexImage3D(GL_TEXTURE_2D_ARRAY, 0, format.name, b.size[0], b.size[1], b.size[2],
                               0, cell_count(&b) * format.bytes, layout.pointer);
    model_transfer(false, texture, &b, &layout, memory);
}

#define SPREAD(box)                                                                                \
    (box).at[0], (box).at[1], (box).at[2], (box).size[0], (box).size[1], (box).size[2]

static void update(struct texture *texture)
{
    struct box box = random_box(texture);
    struct layout layout = prepare_transfer(false, &box);

    if (format.format)
        glTextureSubImage3D(texture->name, 0, SPREAD(box), format.format, format.type,
                            layout.pointer);
    else
        glCompressedTextureSubImage3D(texture->name, 0, SPREAD(box), format.name,
                                      cell_count(&box) * format.bytes, layout.pointer);
    model_transfer(false, texture, &box, &layout, memory);
}

static void clear(struct texture *texture)
{
    struct box box = random_box(texture);
    uint8_t value[MOST_CELL_BYTES];

    rng_fill(&rng, value, sizeof value);
    glPixelStorei(GL_UNPACK_SWAP_BYTES, GL_FALSE);
    glClearTexSubImage(texture->name, 0, SPREAD(box), format.format, format.type, value);
    model_transfer(false, texture, &box, &(struct layout){ 0 }, value);
}

static void copy(struct texture *to, struct texture *from)
{
    struct box source = random_box(from), target = source;
    int place[3];

    for (int axis = 0; axis < 3; axis++) {
        int room = to->texels[axis] / format.cell[axis] - source.count[axis];

        if (room < 0 || source.size[axis] % format.cell[axis])
            return;
        target.first[axis] = below(room + 1);
        target.at[axis] = target.first[axis] * format.cell[axis];
    }
    glCopyImageSubData(from->name, GL_TEXTURE_2D_ARRAY, 0, source.at[0], source.at[1], source.at[2],
                       to->name, GL_TEXTURE_2D_ARRAY, 0, SPREAD(target));
    for (int index = 0; index < cell_count(&source); index++)
        memcpy(cell_of(to, &target, index, place), cell_of(from, &source, index, place),
               format.bytes);
}

/* Also checks that no byte around or between the rows is written. */
static bool reads_as_modelled(struct texture *texture, struct box box)
{
    static uint8_t wanted[MEMORY];
    struct layout layout = prepare_transfer(true, &box);

    memcpy(wanted, memory, MEMORY);
    model_transfer(true, texture, &box, &layout, wanted);
    if (format.format)
        glGetTextureSubImage(texture->name, 0, SPREAD(box), format.format, format.type, MEMORY,
                             layout.pointer);
    else
        glGetCompressedTextureSubImage(texture->name, 0, SPREAD(box), MEMORY, layout.pointer);
    if (get_integer(GL_PIXEL_PACK_BUFFER_BINDING))
        glGetNamedBufferSubData(buffer, 0, MEMORY, memory);
    return glGetError() == GL_NO_ERROR && memcmp(memory, wanted, MEMORY) == 0;
}

static void run_sequence(unsigned seed)
{
    static struct texture textures[2];

    rng = rng_seeded(seed);
    for (int i = 0; i < 2; i++) {
        textures[i].name = 1 + i;
        specify(&textures[i]);
    }
    for (int step = 0; step < STEPS; step++) {
        int which = below(2), action = below(8);
        struct texture *texture = &textures[which];

        if (action == 0)
            specify(texture);
        else if (action == 1 && format.format)
            clear(texture);
        else if (action < 5)
            copy(texture, &textures[!which]);
        else
            update(texture);
        if (!reads_as_modelled(texture, step % 2 ? random_box(texture) : whole_box(texture)))
            fail_msg("format %#x, seed %u, step %d, action %d", format.name, seed, step, action);
    }
}

static void texels_follow_the_model(void **state)
{
    (void)state;
    buffer = new_buffer(GL_COPY_READ_BUFFER, MEMORY, NULL);
    for (unsigned seed = 0; seed < SEQUENCES; seed++) {
        format = plain_formats[seed % COUNT_OF(plain_formats)];
        run_sequence(seed);
    }
}

static void blocks_follow_the_model(void **state)
{
    const struct block_format *f = block_formats;

    (void)state;
    buffer = new_buffer(GL_COPY_READ_BUFFER, MEMORY, NULL);
    for (unsigned seed = 0; seed < SEQUENCES; seed++, f = f[1].name ? f + 1 : block_formats) {
        format = (struct format){ f->name, 0, 0, { f->width, f->height, 1 }, f->bytes, 1 };
        run_sequence(seed);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(texels_follow_the_model),
        gl_test(blocks_follow_the_model),
    };

    rng_fill(&rng, noise, sizeof noise);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
