/* The cache must show what the blocks hold, whatever its budget and however many threads read. */
#include <pthread.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "drivers/soft/sampler/reference.h"
#include "drivers/soft/sampler/textures.h"
#include "drivers/statistics.h"
#include "formats/codec.h"
#include "util/macros.h"

enum { BRICK = 64, SMALL_BUDGET = 1 << 20, BRICKS_IN_SMALL_BUDGET = 57 };

static _Thread_local struct batch batch;

static struct tsr_texture_binding noise(enum tsr_format format, int width, int height)
{
    struct rng rng = rng_seeded(width);
    struct tsr_texture_binding binding = {
        .kind = TSR_TEXTURE_2D,
        .format = format,
        .swizzle = { 0, 1, 2, 3 },
        .level_count = 1,
        .levels = { random_image(&rng, format, (int[]){ width, height, 1 }, 1) },
        .layer_count = 1,
        .sampling = { .minify = TSR_FILTER_LINEAR, .magnify = TSR_FILTER_LINEAR },
    };

    return binding;
}

/* Filters halfway between texels from (x, y) on, `step` apart. Counts the wrong lanes. */
static int count_errors(const struct tsr_texture_binding *binding, int x, int y, int step)
{
    const struct tsr_image *image = binding->levels[0];
    int errors = 0;

    batch.op = TSR_TEXTURE_SAMPLE_LOD;
    batch.width = TSR_BATCH_LANES;
    batch.active = ~(tsr_lanes)0;
    for (int lane = 0; lane < TSR_BATCH_LANES; lane++) {
        batch.coord[0].f[lane] = (float)(x + lane % 16 * step) / (float)image->width;
        batch.coord[1].f[lane] = (float)(y + (lane >> 4) * step) / (float)image->height;
    }
    sample_batch(binding, tsr_isa_in_use(), &batch);
    for (int lane = 0; lane < TSR_BATCH_LANES; lane++) {
        struct lookup lookup = { .coord = { batch.coord[0].f[lane], batch.coord[1].f[lane] } };
        struct answer answer = reference_sample(binding, &lookup);
        double error = answer.rgba[0] - batch.results[0].f[lane];

        errors +=
            !answer.is_unsure && !(error * error < 1e-6 * answer.magnitude * answer.magnitude);
    }
    return errors;
}

static int count_resident(const struct tsr_texture_binding *binding)
{
    const struct tsr_brick_table *table = binding->levels[0]->bricks;
    int count = 0;

    for (int i = 0; table && i < table->grid.per_layer; i++)
        count += table->entries[i].offset >= TSR_FIRST_BRICK_OFFSET;
    return count;
}

static void touch_every_brick(const struct tsr_texture_binding *binding)
{
    for (int y = 0; y < binding->levels[0]->height; y += BRICK) {
        for (int x = 0; x < binding->levels[0]->width; x += BRICK)
            assert_int_equal(count_errors(binding, x + 8, y + 8, 1), 0);
    }
}

/* Each size cuts bricks and blocks in another way, which also shows that the scratch is enough. */
static void bricks_of_every_format_join_up(void **state)
{
    (void)state;
    tsr_brick_store_set_budget(SMALL_BUDGET);
    for (enum tsr_format format = TSR_FORMAT_BC1_RGB; format < TSR_FORMAT_COUNT; format++) {
        struct tsr_texture_binding binding = noise(format, 384 - format % 2, 256 + format % 3);

        for (int at = 0; at <= 384; at += 32)
            assert_int_equal(count_errors(&binding, at - 4, at - 4, 1), 0);
        release_texture(&binding);
    }
}

static void a_change_drops_only_the_bricks_that_show_it(void **state)
{
    static const struct {
        struct tsr_box box;
        int bricks;
    } changes[] = {
        { { 72, 72, 0, 4, 4, 1 }, 1 },
        { { 64, 72, 0, 4, 4, 1 }, 2 },
        { { 64, 64, 0, 4, 4, 1 }, 4 },
        { { 0, 0, 0, 4, 4, 1 }, 4 },
    };
    struct tsr_texture_binding binding = noise(TSR_FORMAT_BC1_RGB, 4 * BRICK, 4 * BRICK);

    (void)state;
    for (size_t i = 0; i < TSR_COUNT(changes); i++) {
        const struct tsr_box *box = &changes[i].box;
        uint8_t *block = tsr_image_address(binding.levels[0], box->x, box->y, 0);

        touch_every_brick(&binding);
        assert_int_equal(count_resident(&binding), 16);
        block[1] ^= 0x80;
        block[3] ^= 0x80;
        tsr_image_changed(binding.levels[0], box);
        assert_int_equal(count_resident(&binding), 16 - changes[i].bricks);
        assert_int_equal(count_errors(&binding, box->x - 2, box->y - 2, 1), 0);
    }
    release_texture(&binding);
}

static void views_that_decode_differently_have_their_own_bricks(void **state)
{
    struct tsr_texture_binding binding = noise(TSR_FORMAT_BC4_UNORM, 32, 32);

    (void)state;
    assert_int_equal(count_errors(&binding, 0, 0, 1), 0);
    binding.format = TSR_FORMAT_BC4_SNORM;
    assert_int_equal(count_errors(&binding, 0, 0, 1), 0);
    release_texture(&binding);
}

/* The second texture gets the slots, and perhaps the table's address, that the first one had. */
static void a_reader_forgets_the_bricks_that_have_gone(void **state)
{
    (void)state;
    tsr_brick_store_set_budget(SMALL_BUDGET);
    batch.reader = tsr_brick_reader_create();
    for (int width = 4 * BRICK; width < 4 * BRICK + 2; width++) {
        struct tsr_texture_binding binding = noise(TSR_FORMAT_BC1_RGB, width, 4 * BRICK);
        const struct tsr_box box = { 72, 72, 0, 4, 4, 1 };

        for (int round = 0; round < 6; round++) {
            assert_int_equal(count_errors(&binding, 60, 60 + round % 3 * 6, 1), 0);
            if (round % 3 != 2)
                continue;
            memset(tsr_image_address(binding.levels[0], box.x, box.y, 0), 40 * round, 4);
            tsr_image_changed(binding.levels[0], &box);
            assert_int_equal(count_errors(&binding, 66, 70, 1), 0);
        }
        release_texture(&binding);
    }
    tsr_brick_reader_destroy(batch.reader);
    batch.reader = NULL;
}

static void astc_follows_hdr_blocks_as_they_come_and_go(void **state)
{
    /* A void extent whose channels are all 4. */
    static const uint8_t bright[16] = { 0xfc, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff,
                                        0,    0x44, 0,    0x44, 0,    0x44, 0,    0x44 };
    struct tsr_texture_binding binding = noise(TSR_FORMAT_ASTC_6X5, 200, 99);
    struct tsr_image *image = binding.levels[0];
    const struct tsr_box other = { 0, 50, 0, 6, 5, 1 };

    (void)state;
    for (int y = 0; y < image->height; y += 19) {
        const struct tsr_box box = { 2 * y / 6 * 6, y / 5 * 5, 0, 6, 5, 1 };
        uint8_t *block = tsr_image_address(image, box.x, box.y, 0), before[16];

        assert_int_equal(count_errors(&binding, box.x + 2, box.y + 2, 1), 0);
        memcpy(before, block, sizeof before);
        memcpy(block, bright, sizeof bright);
        tsr_image_changed(image, &box);
        for (int round = 0; round < 2; round++) {
            tsr_image_changed(image, &other);
            assert_int_equal(count_errors(&binding, box.x + 2, box.y + 2, 1), 0);
            assert_true(batch.results[0].f[0] == 4.0f);
        }
        memcpy(block, before, sizeof before);
        tsr_image_changed(image, &box);

        struct tsr_brick_table *table =
            tsr_brick_table_of(image, image->format, TSR_ASTC_FRACTIONS);

        assert_true(tsr_ldr_check_passes(&table->ldr_check, &table->source));
    }
    release_texture(&binding);
}

static void only_a_lookup_that_decodes_counts_as_a_miss(void **state)
{
    struct tsr_texture_binding binding = noise(TSR_FORMAT_BC1_RGB, 32, 32);
    struct tsr_brick_counts before = tsr_brick_cache_counts();

    (void)state;
    for (int i = 0; i < 3; i++)
        assert_int_equal(count_errors(&binding, 0, 0, 1), 0);
    assert_int_equal(tsr_brick_cache_counts().lookups - before.lookups, 3);
    assert_int_equal(tsr_brick_cache_counts().misses - before.misses, 1);
    release_texture(&binding);
}

static void a_scan_pushes_nothing_out_but_a_new_scene_moves_in(void **state)
{
    tsr_brick_store_set_budget(SMALL_BUDGET);

    struct tsr_texture_binding old = noise(TSR_FORMAT_BC1_RGB, 6 * BRICK, 6 * BRICK);
    struct tsr_texture_binding scanned = noise(TSR_FORMAT_BC1_RGB, 12 * BRICK, 12 * BRICK);
    struct tsr_texture_binding fresh = noise(TSR_FORMAT_BC1_RGB, 6 * BRICK, 6 * BRICK);

    (void)state;
    touch_every_brick(&old);
    touch_every_brick(&scanned);
    assert_int_equal(count_resident(&old), 36);
    assert_in_range(count_resident(&scanned), 1, BRICKS_IN_SMALL_BUDGET - 36);
    for (int frame = 0; frame < 3; frame++)
        touch_every_brick(&fresh);
    assert_int_equal(count_resident(&fresh), 36);
    release_texture(&old);
    release_texture(&scanned);
    release_texture(&fresh);
}

/* Under least-recently-used replacement, only the last bricks of the loop would be left. */
static void a_loop_over_three_times_the_budget_keeps_its_start(void **state)
{
    tsr_brick_store_set_budget(SMALL_BUDGET);

    struct tsr_texture_binding start = noise(TSR_FORMAT_BC1_RGB, 7 * BRICK, 7 * BRICK);
    struct tsr_texture_binding rest = noise(TSR_FORMAT_BC1_RGB, 11 * BRICK, 11 * BRICK);

    (void)state;
    for (int frame = 0; frame < 3; frame++) {
        touch_every_brick(&start);
        touch_every_brick(&rest);
        assert_int_equal(count_resident(&start), 49);
    }
    release_texture(&start);
    release_texture(&rest);
}

static void scattered_reads_of_a_full_cache_decode_no_bricks(void **state)
{
    tsr_brick_store_set_budget(SMALL_BUDGET);

    struct tsr_texture_binding filler = noise(TSR_FORMAT_BC1_RGB, 8 * BRICK, 8 * BRICK);
    struct tsr_texture_binding scattered = noise(TSR_FORMAT_BC1_RGB, 16 * BRICK, 8 * BRICK);

    (void)state;
    touch_every_brick(&filler);
    assert_int_equal(count_errors(&scattered, 0, 0, BRICK), 0);
    assert_int_equal(count_resident(&scattered), 0);
    release_texture(&filler);
    release_texture(&scattered);
}

struct reading {
    const struct tsr_texture_binding *binding;
    unsigned seed;
    int errors;
};

static void *read_at_random(void *argument)
{
    struct reading *reading = argument;
    struct rng rng = rng_seeded(reading->seed);

    for (int round = 0; round < 300; round++) {
        int x = (int)rng_below(&rng, 1024), y = (int)rng_below(&rng, 1024);

        reading->errors += count_errors(reading->binding, x, y, 1 + (int)rng_below(&rng, 40));
    }
    return NULL;
}

static void threads_that_evict_each_others_bricks_read_right(void **state)
{
    tsr_brick_store_set_budget(SMALL_BUDGET);

    struct tsr_texture_binding binding = noise(TSR_FORMAT_BC3, 1024, 1024);
    struct reading readings[4];
    pthread_t threads[TSR_COUNT(readings)];

    (void)state;
    for (unsigned i = 0; i < TSR_COUNT(threads); i++) {
        readings[i] = (struct reading){ &binding, i, 0 };
        assert_int_equal(pthread_create(&threads[i], NULL, read_at_random, &readings[i]), 0);
    }
    for (unsigned i = 0; i < TSR_COUNT(threads); i++)
        pthread_join(threads[i], NULL);
    for (unsigned i = 0; i < TSR_COUNT(threads); i++)
        assert_int_equal(readings[i].errors, 0);
    release_texture(&binding);
}

static const struct tsr_texture_binding *drawn_before_fork;

/* The worker pool does the like: it finishes its jobs before a fork. */
static void draw_before_fork(void)
{
    if (drawn_before_fork)
        touch_every_brick(drawn_before_fork);
}

static void the_cache_works_right_before_a_fork_and_in_the_child(void **state)
{
    struct tsr_texture_binding before = noise(TSR_FORMAT_BC1_RGB, BRICK, BRICK);
    struct tsr_texture_binding after = noise(TSR_FORMAT_BC3, BRICK, BRICK);
    int status = -1;

    (void)state;
    drawn_before_fork = &before;
    alarm(60);

    pid_t child = fork();

    if (child == 0)
        _exit(count_errors(&after, 0, 0, 1) != 0);
    waitpid(child, &status, 0);
    alarm(0);
    drawn_before_fork = NULL;
    assert_int_equal(status, 0);
    assert_int_equal(count_resident(&before), 1);
    release_texture(&before);
    release_texture(&after);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bricks_of_every_format_join_up),
        cmocka_unit_test(a_change_drops_only_the_bricks_that_show_it),
        cmocka_unit_test(views_that_decode_differently_have_their_own_bricks),
        cmocka_unit_test(a_reader_forgets_the_bricks_that_have_gone),
        cmocka_unit_test(astc_follows_hdr_blocks_as_they_come_and_go),
        cmocka_unit_test(only_a_lookup_that_decodes_counts_as_a_miss),
        cmocka_unit_test(a_scan_pushes_nothing_out_but_a_new_scene_moves_in),
        cmocka_unit_test(a_loop_over_three_times_the_budget_keeps_its_start),
        cmocka_unit_test(scattered_reads_of_a_full_cache_decode_no_bricks),
        cmocka_unit_test(threads_that_evict_each_others_bricks_read_right),
        cmocka_unit_test(the_cache_works_right_before_a_fork_and_in_the_child),
    };

    pthread_atfork(draw_before_fork, NULL, NULL);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
