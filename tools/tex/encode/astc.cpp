extern "C" {
#include "tex/encode/astc.h"
}

/* The shared library exports C names, which the header declares only on request. */
#define ASTCENC_DYNAMIC_LIBRARY
#include <astcenc.h>

#include <algorithm>
#include <system_error>
#include <thread>
#include <vector>

static unsigned thread_count()
{
    return std::max(1u, std::thread::hardware_concurrency());
}

static const char *cause_of(astcenc_error error)
{
    return error == ASTCENC_SUCCESS ? nullptr : astcenc_get_error_string(error);
}

const char *astc_open(const astc_settings *settings, astc_encoder **encoder)
{
    astcenc_profile profile = settings->hdr    ? ASTCENC_PRF_HDR_RGB_LDR_A
                              : settings->srgb ? ASTCENC_PRF_LDR_SRGB
                                               : ASTCENC_PRF_LDR;
    astcenc_context *context = nullptr;
    astcenc_config config;
    astcenc_error error = astcenc_config_init(
        profile, settings->block_width, settings->block_height, 1, settings->quality, 0, &config);

    if (error == ASTCENC_SUCCESS)
        error = astcenc_context_alloc(&config, thread_count(), &context);
    *encoder = reinterpret_cast<astc_encoder *>(context);
    return cause_of(error);
}

const char *astc_encode(astc_encoder *encoder, float *rgba, unsigned width, unsigned height,
                        uint8_t *blocks, size_t size)
{
    static const astcenc_swizzle identity = { ASTCENC_SWZ_R, ASTCENC_SWZ_G, ASTCENC_SWZ_B,
                                              ASTCENC_SWZ_A };
    auto *context = reinterpret_cast<astcenc_context *>(encoder);
    void *slice = rgba;
    astcenc_image image = { width, height, 1, ASTCENC_TYPE_F32, &slice };
    auto take_part = [&](unsigned index) {
        return astcenc_compress_image(context, &image, &identity, blocks, size, index);
    };
    std::vector<std::thread> others;

    try {
        for (unsigned index = 1; index < thread_count(); index++)
            others.emplace_back(take_part, index);
    } catch (const std::system_error &) {
        /* The threads that did start share all the blocks between them. */
    }

    astcenc_error error = take_part(0);

    for (std::thread &other : others)
        other.join();
    astcenc_compress_reset(context);
    return cause_of(error);
}

void astc_close(astc_encoder *encoder)
{
    if (encoder)
        astcenc_context_free(reinterpret_cast<astcenc_context *>(encoder));
}
