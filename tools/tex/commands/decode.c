/* tessera-tex decode: one image of a texture, as a picture file. */
#include "common/file.h"
#include "tex/commands/command.h"
#include "tex/decoder.h"

static bool run_decode(const struct arguments *arguments, const struct span *inputs,
                       const char **subject, struct failure *failure)
{
    bool radiance = file_has_suffix(arguments->output, ".hdr");
    struct picture picture;

    if (!decode_file(inputs[0], arguments->image, radiance ? DECODE_FLOAT_RGB : DECODE_INTEGERS,
                     &picture, failure))
        return false;
    *subject = arguments->output;

    bool ok = radiance ? picture_save_radiance(&picture, arguments->output, failure)
                       : picture_save_png(&picture, arguments->output, failure);

    picture_free(&picture);
    return ok;
}

const struct command decode_command = {
    .name = "decode",
    .usage = "FILE -o OUT.png [--level N] [--layer N] [--face N]",
    .description = "      Write one image as PNG, or as Radiance if OUT ends in .hdr.\n"
                   "      --level N   the mipmap level; 0, the default, is the largest\n"
                   "      --layer N   the layer of an array, or the slice of a volume\n"
                   "      --face N    the face of a cube: 0 to 5 are +X, -X, +Y, -Y, +Z, -Z\n",
    .examples = "  tessera-tex decode wall.dds -o wall.png\n"
                "  tessera-tex decode sky.ktx2 --face 2 --level 1 -o up.hdr\n",
    .syntax = { .inputs = 1, .options = OPTION_OUTPUT | OPTION_IMAGE },
    .run = run_decode,
};
