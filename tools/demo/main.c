/* tessera-demo OUT.png: draws the scene with no display, and saves it. */
#include "common/context.h"
#include "common/picture.h"
#include "demo/scene.h"

#include <stdlib.h>

enum { WIDTH = 1280, HEIGHT = 720, SUPERSAMPLING = 3 };

/* Averages the squares of samples under row `y` of the picture. */
static void read_row(struct picture *picture, int y)
{
    uint8_t samples[SUPERSAMPLING][WIDTH * SUPERSAMPLING][4];

    glReadPixels(0, (HEIGHT - 1 - y) * SUPERSAMPLING, WIDTH * SUPERSAMPLING, SUPERSAMPLING, GL_RGBA,
                 GL_UNSIGNED_BYTE, samples);
    for (int x = 0; x < WIDTH; x++) {
        float mean[3] = { 0 };

        for (int i = 0; i < SUPERSAMPLING * SUPERSAMPLING; i++) {
            const uint8_t *sample =
                samples[i / SUPERSAMPLING][x * SUPERSAMPLING + i % SUPERSAMPLING];

            for (int c = 0; c < 3; c++)
                mean[c] += sample[c] / (255.0f * SUPERSAMPLING * SUPERSAMPLING);
        }
        picture_set(picture, x, y, mean);
    }
}

static bool draw_and_save(const char *path, struct failure *failure)
{
    struct picture picture = { WIDTH, HEIGHT, .channels = 3, .type = SAMPLE_U8 };

    if (!context_bind_framebuffer(WIDTH * SUPERSAMPLING, HEIGHT * SUPERSAMPLING, failure) ||
        !scene_draw((float)WIDTH / HEIGHT, failure) || !picture_allocate(&picture, failure))
        return false;
    for (int y = 0; y < HEIGHT; y++)
        read_row(&picture, y);

    bool ok = context_check("read the frame", failure) && picture_save_png(&picture, path, failure);

    if (ok)
        printf("%s: drawn by %s\n", path, glGetString(GL_RENDERER));
    picture_free(&picture);
    return ok;
}

int main(int argc, char **argv)
{
    struct failure failure;

    if (argc != 2 || argv[1][0] == '-') {
        fputs("Usage: tessera-demo OUT.png\n", stderr);
        return 2;
    }
    context_prefer_tessera(".");

    bool ok = context_open("Tessera", &failure);

    if (ok) {
        ok = draw_and_save(argv[1], &failure);
        context_close();
    }
    if (!ok)
        failure_print(&failure, argv[1]);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
