/* More compressed textures than the brick cache holds, each shown once, a texel to a pixel. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "common/file.h"
#include "common/scenery.h"
#include "targets/workloads.h"

/* Three times the default cache, counting four bytes to a texel. Some formats decode to eight. */
enum { MIB = 1 << 20, DECODED_BYTES = 3 * 32 * MIB, TEXEL_BYTES = 4, MOST_TEXTURES = 1024 };

/* The words of a KTX file's header. */
enum { KTX_FORMAT = 7, KTX_WIDTH = 9, KTX_HEIGHT, KTX_KEY_BYTES = 15, KTX_HEADER_WORDS };

struct layers {
    uint8_t *file;
    const uint8_t *blocks;
    uint32_t format, size;
    int width, height, count;
    GLuint textures[MOST_TEXTURES];
};

/* The caller frees layers->file. */
static bool read_layers(struct layers *layers, const char *path, struct failure *failure)
{
    uint32_t header[KTX_HEADER_WORDS] = { 0 };
    size_t size;

    if (!file_read(path, &layers->file, &size, failure))
        return false;
    memcpy(header, layers->file, size < sizeof header ? size : sizeof header);

    size_t start = sizeof header + header[KTX_KEY_BYTES] + sizeof layers->size;
    size_t decoded = (size_t)header[KTX_WIDTH] * header[KTX_HEIGHT] * TEXEL_BYTES;

    if (start >= size || decoded < DECODED_BYTES / MOST_TEXTURES ||
        header[KTX_WIDTH] >= FRAME_WIDTH || header[KTX_HEIGHT] >= FRAME_HEIGHT)
        return fail(failure, "%s is not a KTX file of a suitable size", path);
    layers->blocks = layers->file + start;
    layers->size = size - start;
    layers->format = header[KTX_FORMAT];
    layers->width = header[KTX_WIDTH];
    layers->height = header[KTX_HEIGHT];
    layers->count = (DECODED_BYTES + decoded - 1) / decoded;
    return true;
}

static void upload_layers(struct layers *layers)
{
    glGenTextures(layers->count, layers->textures);
    for (int i = 0; i < layers->count; i++) {
        glBindTexture(GL_TEXTURE_2D, layers->textures[i]);
        glCompressedTexImage2D(GL_TEXTURE_2D, 0, layers->format, layers->width, layers->height, 0,
                               layers->size, layers->blocks);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    }
}

/* Every layer is blended, so that no driver may leave one out. */
static bool prepare_frame(struct failure *failure)
{
    scenery_use_square();
    scenery_set_extent(1, 1);
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_BLEND);
    glBlendFunc(GL_CONSTANT_ALPHA, GL_ONE_MINUS_CONSTANT_ALPHA);
    glBlendColor(0, 0, 0, 0.5f);
    return context_bind_framebuffer(FRAME_WIDTH, FRAME_HEIGHT, failure);
}

static void draw_layers(const void *data)
{
    enum { ACROSS = 4 };
    const struct layers *layers = data;

    for (int i = 0; i < layers->count; i++) {
        glBindTexture(GL_TEXTURE_2D, layers->textures[i]);
        glViewport(i % ACROSS * (FRAME_WIDTH - layers->width) / (ACROSS - 1),
                   i / ACROSS % 2 * (FRAME_HEIGHT - layers->height), layers->width, layers->height);
        scenery_draw_square();
    }
}

bool measure_layers(const char *argument, double *result, struct failure *failure)
{
    struct layers layers = { 0 };
    bool ok = read_layers(&layers, argument, failure) && prepare_frame(failure);

    if (ok) {
        upload_layers(&layers);
        ok = scenery_time(draw_layers, &layers, result, failure);
    }
    free(layers.file);
    return ok;
}

/* Without the pages of files, which code that runs for the first time brings in. */
static bool read_resident_bytes(double *bytes, struct failure *failure)
{
    FILE *stream = fopen("/proc/self/statm", "r");
    char line[128], *next = line;
    long pages[3];

    if (!stream)
        return fail(failure, "cannot open /proc/self/statm");

    bool ok = fgets(line, sizeof line, stream) != NULL;

    fclose(stream);
    if (!ok)
        return fail(failure, "cannot read /proc/self/statm");
    for (int i = 0; i < 3; i++)
        pages[i] = strtol(next, &next, 10);
    *bytes = (double)(pages[1] - pages[2]) * sysconf(_SC_PAGESIZE);
    return true;
}

/* A plain texture first brings in the framebuffer, the threads and the shaders. */
static bool measure_growth(struct layers *layers, double *result, struct failure *failure)
{
    double before = 0, after = 0;

    if (!scenery_noise_texture(4))
        return fail(failure, "out of memory");
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    scenery_draw_square();
    glFinish();
    if (!read_resident_bytes(&before, failure))
        return false;
    upload_layers(layers);
    for (int frame = 0; frame < 2; frame++) {
        draw_layers(layers);
        glFinish();
    }
    if (!context_check("draw the textures", failure) || !read_resident_bytes(&after, failure))
        return false;
    *result = (after - before - (double)layers->size * layers->count) / MIB;
    return true;
}

bool measure_memory(const char *argument, double *result, struct failure *failure)
{
    struct layers layers = { 0 };
    bool ok = read_layers(&layers, argument, failure) && prepare_frame(failure) &&
              measure_growth(&layers, result, failure);

    free(layers.file);
    return ok;
}
