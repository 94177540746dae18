/*
 * Usage: soak SECONDS
 * Streams textures and shaders, prints what the process holds, and fails if that is not flat.
 */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "main/texture/helpers.h"
#include "robustness/usage.h"
#include "robustness/workload.h"

/* The first periods fill the caches. A period ends only after whole cycles of the same work. */
enum { PERIODS = 10, WARM_UP_PERIODS = 3, ROUNDS_PER_CYCLE = 60, RESIDENTS = 12 };
enum { HEAP_SLACK = 1 << 20, RESIDENT_SLACK = 8 << 20, MAPPING_SLACK = 16 };

static double seconds;

static double now(void)
{
    struct timespec time;

    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

/* Long-lived textures in ever other formats keep the brick cache evicting. */
static void replace_resident(unsigned round)
{
    enum { SIZE = 256 };
    static const struct block_format *format = block_formats;
    GLuint program = use_texture_program(round);
    int size = image_size(format, SIZE, SIZE, 1);
    uint8_t *blocks = random_bytes(size, round);

    /* Far above the names that the driver hands out at first. */
    glBindTexture(GL_TEXTURE_2D, (1u << 30) + round % RESIDENTS);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, format->name, SIZE, SIZE, 0, size, blocks);
    cover_surface();
    glDeleteProgram(program);
    free(blocks);
    format = format[1].name ? format + 1 : block_formats;
}

static void run_cycle(unsigned first_round)
{
    EGLDisplay display = eglGetCurrentDisplay();
    EGLContext lasting = eglGetCurrentContext();

    for (unsigned round = first_round; round < first_round + ROUNDS_PER_CYCLE; round++) {
        replace_resident(round);
        stream_round(round);
    }
    enter_new_context(lasting);
    bind_new_target(TARGET_SIZE, TARGET_SIZE);
    stream_round(first_round);
    leave_context();
    assert_true(eglBindAPI(EGL_OPENGL_API));
    assert_true(eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, lasting));
}

static void assert_flat(const struct usage *first, const struct usage *last)
{
    assert_int_equal(last->threads, first->threads);
    assert_int_equal(last->descriptors, first->descriptors);
    if (first->heap_bytes == 0)
        return; /* a sanitizer holds on to freed memory, and looks for leaks itself */
    assert_in_range(last->mappings, 0, first->mappings + MAPPING_SLACK);
    assert_in_range(last->heap_bytes, 0, first->heap_bytes + HEAP_SLACK);
    assert_in_range(last->resident_bytes, 0, first->resident_bytes + RESIDENT_SLACK);
}

static void usage_stays_flat(void **state)
{
    struct usage usage[PERIODS];
    double start = now();
    unsigned rounds = 0;

    (void)state;
    bind_new_target(TARGET_SIZE, TARGET_SIZE);
    puts("seconds   rounds  heap KiB  resident KiB  mappings  descriptors  threads");
    for (int period = 0; period < PERIODS; period++) {
        struct usage *u = &usage[period];

        do {
            run_cycle(rounds);
            rounds += ROUNDS_PER_CYCLE;
        } while (now() - start < seconds * (period + 1) / PERIODS);
        *u = measure_usage();
        printf("%7.0f %8u %9zu %13zu %9zu %12zu %8zu\n", now() - start, rounds, u->heap_bytes >> 10,
               u->resident_bytes >> 10, u->mappings, u->descriptors, u->threads);
        fflush(stdout);
    }
    for (int period = WARM_UP_PERIODS; period < PERIODS; period++)
        assert_flat(&usage[WARM_UP_PERIODS - 1], &usage[period]);
}

int main(int count, char **arguments)
{
    const struct CMUnitTest tests[] = { gl_test(usage_stays_flat) };

    seconds = count == 2 ? strtod(arguments[1], NULL) : 0;
    if (!(seconds > 0)) {
        fputs("Usage: soak SECONDS\n", stderr);
        return 2;
    }
    setenv("TESSERA_CACHE_MB", "2", 0);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
