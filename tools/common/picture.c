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
