/* Saves a picture as Radiance RGBE (.hdr). */
#include "common/file.h"
#include "common/picture.h"

#include <math.h>

#define LARGEST 0x1.fep126f
#define SMALLEST 0x1p-120f

/* The largest mantissa is at least 128, so no pixel can be taken for the mark of a run. */
static void pack_rgbe(const float rgb[3], uint8_t rgbe[4])
{
    float held[3];
    int exponent;

    for (int c = 0; c < 3; c++)
        held[c] = fminf(fmaxf(rgb[c], 0), LARGEST);

    float peak = fmaxf(held[0], fmaxf(held[1], held[2]));

    frexpf(peak, &exponent);
    for (int c = 0; c < 3; c++)
        rgbe[c] = peak < SMALLEST ? 0 : (uint8_t)ldexpf(held[c], 8 - exponent);
    rgbe[3] = peak < SMALLEST ? 0 : exponent + 128;
}

static bool write_radiance(FILE *stream, const void *contents, struct failure *failure)
{
    const struct picture *picture = contents;
    const float *rgb = picture->samples;

    fprintf(stream, "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y %u +X %u\n", picture->height,
            picture->width);
    for (size_t i = 0; i < (size_t)picture->width * picture->height; i++) {
        uint8_t rgbe[4];

        pack_rgbe(rgb + 3 * i, rgbe);
        if (fwrite(rgbe, sizeof rgbe, 1, stream) != 1)
            return fail(failure, "cannot write the pixels");
    }
    return true;
}

bool picture_save_radiance(const struct picture *picture, const char *path, struct failure *failure)
{
    return file_replace(path, write_radiance, picture, failure);
}
