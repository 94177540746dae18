/*
 * Usage: bench-encode [PICTURE.png...]
 * Encoding speed on one thread, and PSNR, at each effort and beside other encoders. The pictures
 * are taken as one; by default they are photographs from Debian's glmark2-data.
 */
#include <math.h>
#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/rig.h"
#include "encode/etc1tool.h"
#include "encode/peers.h"
#include "formats/codec.h"
#include "formats/encode/encode.h"
#include "formats/pixels.h"
#include "util/macros.h"

#define PHOTOGRAPHS "/usr/share/glmark2/textures/"

/* Each picture is cropped or repeated to a square, and the squares are stacked. */
enum { SIDE = 512, MOST_PICTURES = 8, MOST_TEXELS = SIDE * SIDE * MOST_PICTURES };

static uint8_t source[MOST_TEXELS][4], result[MOST_TEXELS][4], plain[MOST_TEXELS * 8],
    blocks[MOST_TEXELS];
static size_t height;

static bool append_picture(const char *path)
{
    png_image image = { .version = PNG_IMAGE_VERSION };

    if (height == SIDE * MOST_PICTURES || !png_image_begin_read_from_file(&image, path))
        return false;
    image.format = PNG_FORMAT_RGBA;

    uint8_t(*texels)[4] = calloc((size_t)image.width * image.height, 4);
    bool is_read = texels && png_image_finish_read(&image, NULL, texels, 0, NULL);

    for (size_t i = 0; is_read && i < SIDE * SIDE; i++)
        memcpy(source[height * SIDE + i],
               texels[i / SIDE % image.height * image.width + i % SIDE % image.width], 4);
    height += SIDE;
    png_image_free(&image);
    free(texels);
    return is_read;
}

/* Photographs are opaque, so BC3 gets the mirror image of green as its alpha. */
static void set_alpha(enum tsr_format format)
{
    for (size_t i = 0; i < SIDE * height; i++)
        source[i][3] = format == TSR_FORMAT_BC3 ? source[i ^ (SIDE - 1)][1] : 255;
}

static void report(enum tsr_format format, const char *encoder, double seconds)
{
    const struct tsr_format_info *info = tsr_format_info(format),
                                 *output = tsr_format_info(info->decodes_to);
    size_t channels = format == TSR_FORMAT_BC3 ? 4 : TSR_MIN(info->channels, 3),
           texels = SIDE * height;
    double sum = 0;

    tsr_decode_rect(format, info->decodes_to, plain, SIDE * output->block.bytes, blocks,
                    SIDE / 4 * info->block.bytes, (struct tsr_texel_rect){ 0, 0, SIDE, height });
    tsr_convert_colors(tsr_format_info(TSR_FORMAT_RGBA8_UNORM), result, output, plain, texels);
    for (size_t i = 0; i < texels; i++)
        for (size_t c = 0; c < channels; c++)
            sum += pow(source[i][c] - result[i][c], 2);
    printf("%-14s %-20s %8.1f %8.2f\n", info->name, encoder, texels / seconds / 1e6,
           10 * log10(255.0 * 255 * texels * channels / sum));
}

static void run_peer(peer_encoder *peer, enum tsr_format format)
{
    for (size_t i = 0; i < SIDE * height / 16; i++) {
        uint8_t texels[4][16];

        for (size_t y = 0; y < 4; y++)
            memcpy(texels[y], source[(i / (SIDE / 4) * 4 + y) * SIDE + i * 4 % SIDE],
                   sizeof texels[y]);
        peer(blocks + i * tsr_format_info(format)->block.bytes, (uint8_t *)texels,
             format == TSR_FORMAT_BC3);
    }
}

/* Ours at `effort`, unless there is a peer. */
static void measure(enum tsr_format format, const char *name, enum tsr_effort effort,
                    peer_encoder *peer)
{
    const struct tsr_format_info *info = tsr_format_info(format),
                                 *input = tsr_format_info(info->decodes_to);
    double end = rig_thread_seconds() + 0.3, best = INFINITY;

    tsr_convert_colors(input, plain, tsr_format_info(TSR_FORMAT_RGBA8_UNORM), source,
                       SIDE * height);
    do {
        double start = rig_thread_seconds();

        if (peer)
            run_peer(peer, format);
        else
            tsr_encode_image(format, effort, blocks, SIDE / 4 * info->block.bytes, plain,
                             SIDE * input->block.bytes, SIDE, height);
        best = fmin(best, rig_thread_seconds() - start);
    } while (rig_thread_seconds() < end);
    report(format, name, best);
}

static void measure_peers(enum tsr_format format)
{
    struct picture picture = { SIDE, height, 4, SAMPLE_U8, source };
    double seconds;

    if (format == TSR_FORMAT_BC1_RGB || format == TSR_FORMAT_BC3) {
        measure(format, "stb_dxt", 0, encode_with_stb);
        measure(format, "stb_dxt high", 0, encode_with_stb_high);
        measure(format, "libsquish cluster", 0, encode_with_squish);
    } else if (format == TSR_FORMAT_ETC1) {
        if (encode_with_etc1tool(blocks, &picture, &seconds))
            report(format, "etc1tool", seconds);
        else
            puts("etc1tool could not be run");
    }
}

int main(int argc, char **argv)
{
    static char *photographs[] = { PHOTOGRAPHS "nasa1.png", PHOTOGRAPHS "nasa3.png",
                                   PHOTOGRAPHS "crate-base.png" };
    static const char *const efforts[] = { "Tessera fast", "Tessera normal", "Tessera best" };
    static const enum tsr_format formats[] = {
        TSR_FORMAT_BC1_RGB,   TSR_FORMAT_BC3,         TSR_FORMAT_BC4_UNORM,
        TSR_FORMAT_BC5_UNORM, TSR_FORMAT_BC6H_UFLOAT, TSR_FORMAT_BC7,
        TSR_FORMAT_ETC1,      TSR_FORMAT_ETC2_RGB,    TSR_FORMAT_EAC_R_UNORM,
    };
    char **paths = argc > 1 ? argv + 1 : photographs;

    for (size_t i = 0; i < (argc > 1 ? (size_t)argc - 1 : TSR_COUNT(photographs)); i++) {
        if (!append_picture(paths[i])) {
            fprintf(stderr, "%s: cannot add %s; give up to %d PNG files\n", argv[0], paths[i],
                    MOST_PICTURES);
            return EXIT_FAILURE;
        }
    }
    printf("%-35s %8s %8s\n", tsr_isa_name(tsr_isa_in_use()), "Mpx/s", "dB");
    for (size_t i = 0; i < TSR_COUNT(formats); i++) {
        set_alpha(formats[i]);
        for (enum tsr_effort effort = 0; effort < TSR_EFFORT_COUNT; effort++)
            measure(formats[i], efforts[effort], effort, NULL);
        measure_peers(formats[i]);
    }
    return EXIT_SUCCESS;
}
