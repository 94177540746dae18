/* tessera-tex compare: the difference between two pictures or textures. */
#include "tex/commands/command.h"
#include "tex/decoder.h"
#include "tex/difference.h"
#include "tex/json.h"

enum { RGB = 0x7, RGBA = 0xf };

static bool load(struct span file, struct image_index index, enum decode_target target,
                 struct picture *picture, struct failure *failure)
{
    if (picture_is_known(file.bytes, file.size))
        return picture_load(file.bytes, file.size, picture, failure);
    return decode_file(file, index, target, picture, failure);
}

static bool is_opaque(const struct picture *picture)
{
    for (uint32_t y = 0; picture_has_alpha(picture) && y < picture->height; y++) {
        for (uint32_t x = 0; x < picture->width; x++) {
            float rgba[4];

            picture_get(picture, x, y, rgba);
            if (rgba[3] != 1)
                return false;
        }
    }
    return true;
}

/* Values that end at 1 are reported as bytes. */
static double scale_of(const struct difference *difference)
{
    return difference->peak > 1 ? 1 : 255;
}

static void print_text(const struct difference *difference, unsigned channels)
{
    double scale = scale_of(difference);

    print_psnr(difference, channels);
    if (difference->largest == 0)
        puts(", identical");
    else
        printf(", largest difference %.4g of %.4g\n", difference->largest * scale,
               difference->peak * scale);
}

static void print_json(const struct difference *difference, unsigned channels)
{
    double scale = scale_of(difference);

    printf("{\"identical\": %s, \"channels\": \"%s\", \"psnr\": ",
           json_boolean(difference->largest == 0), channels == RGBA ? "RGBA" : "RGB");
    json_print_number(difference->psnr);
    fputs(", \"largest_difference\": ", stdout);
    json_print_number(difference->largest * scale);
    fputs(", \"peak\": ", stdout);
    json_print_number(difference->peak * scale);
    puts("}");
}

static bool report(const struct picture *a, const struct picture *b, bool json,
                   struct failure *failure)
{
    if (a->width != b->width || a->height != b->height)
        return fail(failure, "it is %ux%u, and the other is %ux%u", b->width, b->height, a->width,
                    a->height);

    unsigned channels = is_opaque(a) && is_opaque(b) ? RGB : RGBA;
    struct difference difference = measure_difference(a, b, channels);

    if (json)
        print_json(&difference, channels);
    else
        print_text(&difference, channels);
    return true;
}

static bool run_compare(const struct arguments *arguments, const struct span *inputs,
                        const char **subject, struct failure *failure)
{
    /* Beside a PNG a texture is rounded, so that it equals the PNG that `decode` makes of it. */
    bool has_png = picture_is_png(inputs[0].bytes, inputs[0].size) ||
                   picture_is_png(inputs[1].bytes, inputs[1].size);
    enum decode_target target = has_png ? DECODE_INTEGERS : DECODE_FLOATS;
    struct picture pictures[2] = { 0 };
    bool ok = true;

    for (int i = 0; ok && i < 2; i++) {
        *subject = arguments->inputs[i];
        ok = load(inputs[i], arguments->image, target, &pictures[i], failure);
    }
    ok = ok && report(&pictures[0], &pictures[1], arguments->json, failure);
    picture_free(&pictures[0]);
    picture_free(&pictures[1]);
    return ok;
}

const struct command compare_command = {
    .name = "compare",
    .usage = "A B [--level N] [--layer N] [--face N] [--json]",
    .description = "      Print the PSNR of B against A, and the largest difference. Each is a\n"
                   "      texture, a PNG or a Radiance file. --level, --layer and --face pick the\n"
                   "      image of a texture, as they do for decode.\n"
                   "      --json      print them as one JSON object\n",
    .examples = "  tessera-tex compare wall.png wall.ktx2\n",
    .syntax = { .inputs = 2, .options = OPTION_IMAGE | OPTION_JSON },
    .run = run_compare,
};
