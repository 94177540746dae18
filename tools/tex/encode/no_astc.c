/* Stands in for astc.cpp in a build without libastcenc. */
#include "tex/encode/astc.h"

static const char cause[] = "this build was made without libastcenc";

const char *astc_open(const struct astc_settings *settings, struct astc_encoder **encoder)
{
    (void)settings;
    *encoder = NULL;
    return cause;
}

const char *astc_encode(struct astc_encoder *encoder, float *rgba, unsigned width, unsigned height,
                        uint8_t *blocks, size_t size)
{
    (void)encoder, (void)rgba, (void)width, (void)height, (void)blocks, (void)size;
    return cause;
}

void astc_close(struct astc_encoder *encoder)
{
    (void)encoder;
}
