/* How far one picture is from another. */
#pragma once

#include "common/picture.h"

struct difference {
    double psnr;    /* in decibels; infinite if they are equal */
    double largest; /* in any one sample */
    double peak;    /* 1, or the brightest finite sample of the original if that is more */
};

/* The pictures have one size. `channels` has a bit for each of red, green, blue and alpha. */
struct difference measure_difference(const struct picture *original, const struct picture *copy,
                                     unsigned channels);

/* Prints "PSNR 41.25 dB (RGB)", without ending the line. */
void print_psnr(const struct difference *difference, unsigned channels);
