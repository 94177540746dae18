/*
 * Decodes compressed blocks with no OpenGL, and prints the texels.
 *
 *     cc decode_blocks.c -o decode_blocks $(pkg-config --cflags --libs tessera-codec)
 *     ./decode_blocks
 */
#include <stdio.h>
#include <stdlib.h>

#include <tessera/codec.h>

enum { WIDTH = 8, HEIGHT = 4 };

/* A BC1 block holds two RGB565 colours, and then two bits a texel that pick a blend of them. */
static const unsigned char blocks[][8] = {
    { 0x00, 0xf8, 0x1f, 0x00, 0x78, 0x78, 0x78, 0x78 }, /* red to blue, from left to right */
    { 0xff, 0xff, 0xe0, 0x07, 0x00, 0xaa, 0xff, 0x55 }, /* white to green, from top to bottom */
};

int main(void)
{
    unsigned char texels[HEIGHT][WIDTH][4];
    enum tessera_status status =
        tessera_codec_decode(TESSERA_FORMAT_BC1_RGB, WIDTH, HEIGHT, blocks, sizeof blocks, 0,
                             TESSERA_TEXELS_RGBA8, texels, sizeof texels, 0);

    if (status != TESSERA_OK) {
        fprintf(stderr, "decode_blocks: %s\n", tessera_status_text(status));
        return EXIT_FAILURE;
    }
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            const unsigned char *texel = texels[y][x];

            printf("%02x%02x%02x%c", texel[0], texel[1], texel[2], x + 1 < WIDTH ? ' ' : '\n');
        }
    }
    return EXIT_SUCCESS;
}
