/* tessera-tex encode: a picture, as a compressed texture file. */
#include "common/context.h"
#include "tex/commands/command.h"
#include "tex/decoder.h"
#include "tex/difference.h"
#include "tex/encode/mipmap.h"
#include "tex/encode/writers.h"

#include <math.h>
#include <stdlib.h>

static bool choose_format(const struct arguments *arguments, struct encoded *encoded,
                          struct failure *failure)
{
    const struct format *format = format_by_name(arguments->format);

    encoded->coding = format ? coding_of(format) : NULL;
    if (!encoded->coding)
        return fail(failure, "\"%s\" is not a format that can be encoded (see encode --help)",
                    arguments->format);
    if (arguments->srgb && !format->ids[REGISTRY_GL][VARIANT_SRGB])
        return fail(failure, "%s has no sRGB form", format->name);
    encoded->texture = BLANK_TEXTURE;
    encoded->texture.format = format;
    encoded->texture.srgb = arguments->srgb;
    return true;
}

/* Radiance holds light without bound, and the format may hold less, or hold it as sRGB. */
static void fit_light(struct picture *picture, const struct encoded *encoded)
{
    float most = encoded->hdr || coding_is_float(encoded->coding) ? LARGEST_HALF : 1;
    float *samples = picture->samples;

    for (size_t i = 0; i < (size_t)picture->width * picture->height * picture->channels; i++) {
        float light = fminf(samples[i], most);

        samples[i] = encoded->texture.srgb ? light_to_srgb(light) : light;
    }
}

static void take_shape(struct encoded *encoded, struct picture *picture, bool mipmaps)
{
    encoded->texture.width = picture->width;
    encoded->texture.height = picture->height;
    if (mipmaps)
        encoded->texture.levels = texture_full_chain(&encoded->texture);
    if (picture->type == SAMPLE_FLOAT) {
        encoded->hdr = format_is_astc(encoded->texture.format) && !encoded->texture.srgb;
        fit_light(picture, encoded);
    }
}

static unsigned channels_kept(const struct encoded *encoded, const struct picture *picture)
{
    return ((1u << encoded->coding->channels) - 1) & (picture_has_alpha(picture) ? 0xf : 0x7);
}

static bool encode_and_measure(struct encoded *encoded, const struct picture *picture,
                               enum effort effort, struct difference *difference,
                               struct failure *failure)
{
    enum decode_target target = picture->type == SAMPLE_U8 ? DECODE_INTEGERS : DECODE_FLOATS;
    struct picture decoded = { 0 };

    if (!context_open("Tessera", failure))
        return false;

    bool ok = encode_levels(encoded, picture, effort, failure) &&
              decode_at(&encoded->texture, (struct image_index){ 0 }, target, &decoded, failure);

    if (ok)
        *difference = measure_difference(picture, &decoded, channels_kept(encoded, picture));
    picture_free(&decoded);
    context_close();
    return ok;
}

static bool encode_to_file(const struct arguments *arguments, struct encoded *encoded,
                           const struct picture *picture, struct failure *failure)
{
    const struct texture *texture = &encoded->texture;
    file_writer *writer = choose_writer(arguments->output, encoded, failure);
    struct difference difference;

    if (!writer || !encode_and_measure(encoded, picture, arguments->effort, &difference, failure) ||
        !file_replace(arguments->output, writer, encoded, failure))
        return false;
    printf("%s%s, %ux%u, %u level%s, ", texture->format->name, texture->srgb ? " sRGB" : "",
           texture->width, texture->height, texture->levels, texture->levels == 1 ? "" : "s");
    print_psnr(&difference, channels_kept(encoded, picture));
    putchar('\n');
    return true;
}

static bool run_encode(const struct arguments *arguments, const struct span *inputs,
                       const char **subject, struct failure *failure)
{
    struct encoded encoded = { 0 };
    struct picture picture;

    *subject = NULL;
    if (!choose_format(arguments, &encoded, failure))
        return false;
    *subject = arguments->inputs[0];
    if (!picture_load(inputs[0].bytes, inputs[0].size, &picture, failure))
        return false;
    take_shape(&encoded, &picture, arguments->mipmaps);
    *subject = arguments->output;

    bool ok = encode_to_file(arguments, &encoded, &picture, failure);

    free(encoded.blocks);
    picture_free(&picture);
    return ok;
}

const struct command encode_command = {
    .name = "encode",
    .usage = "IN.png --format NAME -o OUT.ktx2 [--mipmaps] [--srgb] [--effort E]",
    .description =
        "      Compress a PNG or Radiance file to KTX2, KTX or DDS, and print the PSNR.\n"
        "      --format NAME   one of: bc1, bc2, bc3, bc4, bc4-signed, bc5, bc5-signed,\n"
        "                      bc6h, bc6h-signed, bc7, etc2, etc2a, etc2a1, eac-r11,\n"
        "                      eac-r11-signed, eac-rg11, eac-rg11-signed, astc4x4,\n"
        "                      astc5x4, astc5x5, astc6x5, astc6x6, astc8x5, astc8x6,\n"
        "                      astc8x8, astc10x5, astc10x6, astc10x8, astc10x10,\n"
        "                      astc12x10, astc12x12.\n"
        "      --mipmaps       add every level down to 1x1\n"
        "      --srgb          mark the colours as sRGB, and filter them as light\n"
        "      --effort E      one of: fast, normal, best. The default is normal\n",
    .examples = "  tessera-tex encode wall.png --format bc7 --srgb --mipmaps -o wall.ktx2\n",
    .syntax = { .inputs = 1, .options = OPTION_OUTPUT | OPTION_ENCODING },
    .run = run_encode,
};
