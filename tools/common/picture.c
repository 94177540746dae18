#include "common/picture.h"

#include <math.h>
#include <stdlib.h>

bool picture_allocate(struct picture *picture, struct failure *failure)
{
    picture->samples =
        calloc((size_t)picture->width * picture->height, (size_t)picture->channels * picture->type);
    if (!picture->samples)
        return fail(failure, "out of memory for a %ux%u picture", picture->width, picture->height);
    return true;
}

void picture_free(struct picture *picture)
{
    free(picture->samples);
    picture->samples = NULL;
}

static unsigned quantise(float value, unsigned most)
{
    if (isnan(value) || value <= 0)
        return 0;
    return value >= 1 ? most : (unsigned)lround((double)value * most);
}

void picture_set(struct picture *picture, uint32_t x, uint32_t y, const float *values)
{
    size_t first = ((size_t)y * picture->width + x) * picture->channels;

    for (unsigned c = 0; c < picture->channels; c++) {
        if (picture->type == SAMPLE_U8)
            ((uint8_t *)picture->samples)[first + c] = quantise(values[c], UINT8_MAX);
        else if (picture->type == SAMPLE_U16)
            ((uint16_t *)picture->samples)[first + c] = quantise(values[c], UINT16_MAX);
        else
            ((float *)picture->samples)[first + c] = values[c];
    }
}

static float sample_at(const struct picture *picture, size_t index)
{
    if (picture->type == SAMPLE_U8)
        return ((const uint8_t *)picture->samples)[index] / (float)UINT8_MAX;
    if (picture->type == SAMPLE_U16)
        return ((const uint16_t *)picture->samples)[index] / (float)UINT16_MAX;
    return ((const float *)picture->samples)[index];
}

void picture_get(const struct picture *picture, uint32_t x, uint32_t y, float rgba[4])
{
    size_t first = ((size_t)y * picture->width + x) * picture->channels;

    for (unsigned c = 0; c < 3; c++)
        rgba[c] = sample_at(picture, first + (picture->channels < 3 ? 0 : c));
    rgba[3] = picture_has_alpha(picture) ? sample_at(picture, first + picture->channels - 1) : 1;
}

bool picture_is_known(const uint8_t *bytes, size_t size)
{
    return picture_is_png(bytes, size) || picture_is_radiance(bytes, size);
}

bool picture_load(const uint8_t *bytes, size_t size, struct picture *picture,
                  struct failure *failure)
{
    if (picture_is_png(bytes, size))
        return picture_load_png(bytes, size, picture, failure);
    if (picture_is_radiance(bytes, size))
        return picture_load_radiance(bytes, size, picture, failure);
    return fail(failure, "not a PNG or Radiance file");
}
