#include "drivers/soft/scene/samples.h"

#include "drivers/driver.h"
#include "drivers/soft/scene/command.h"

/*
 * The standard sample locations of the Vulkan specification.
 * The pattern for n starts at n - 1. Shaders rely on each being a whole number of 16ths.
 */
static const struct tsr_sample_offset patterns[2 * TSR_MAX_SAMPLES - 1] = {
    { 128, 128 }, { 192, 192 }, { 64, 64 },  { 96, 32 },   { 224, 96 },
    { 32, 160 },  { 160, 224 }, { 144, 80 }, { 112, 176 }, { 208, 144 },
    { 80, 48 },   { 48, 208 },  { 16, 112 }, { 176, 240 }, { 240, 16 },
};

const struct tsr_sample_offset *tsr_sample_pattern(int samples)
{
    return &patterns[TSR_MAX(samples, 1) - 1];
}

void tsr_sample_position(int samples, int index, float position[2])
{
    struct tsr_sample_offset offset = tsr_sample_pattern(samples)[index];

    position[0] = (float)offset.x / TSR_SUBPIXELS;
    position[1] = (float)offset.y / TSR_SUBPIXELS;
}
