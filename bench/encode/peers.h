/* Other projects' encoders of one block, from 16 RGBA texels. libsquish has only a C++ header. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* BC3 if `has_alpha`, else BC1. */
typedef void peer_encoder(uint8_t *block, const uint8_t *texels, bool has_alpha);

peer_encoder encode_with_stb, encode_with_stb_high, encode_with_squish;

#ifdef __cplusplus
}
#endif
