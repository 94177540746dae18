#include "util/memory.h"

#include <string.h>

#include "support/test.h"
#include "util/arena.h"
#include "util/checked.h"

static void sizes_stick_at_overflow(void **state)
{
    (void)state;
    assert_int_equal(tsr_size_mul(6, 7), 42);
    assert_int_equal(tsr_size_add(tsr_size_mul(SIZE_MAX / 2, 3), 1), TSR_SIZE_OVERFLOW);
    assert_true(tsr_range_fits(4, 4, 8));
    assert_false(tsr_range_fits(SIZE_MAX - 1, 4, 8));
    assert_null(tsr_alloc(TSR_SIZE_OVERFLOW));
}

static void failed_growth_keeps_the_array(void **state)
{
    int *items = NULL;
    size_t capacity = 0;

    (void)state;
    assert_true(tsr_reserve(&items, &capacity, 3, sizeof *items));
    items[2] = 5;
    assert_false(tsr_reserve(&items, &capacity, SIZE_MAX / 2, sizeof *items));
    assert_true(tsr_reserve(&items, &capacity, 1000, sizeof *items));
    assert_int_equal(items[2], 5);
    free(items);
}

static void arena_pieces_are_aligned_and_apart(void **state)
{
    enum { PIECES = 200, STEP = 37 };
    struct tsr_arena arena = { 0 };
    uint8_t *pieces[PIECES];

    (void)state;
    for (size_t i = 0; i < PIECES; i++) {
        pieces[i] = tsr_arena_alloc(&arena, i * STEP + 1);
        assert_int_equal((uintptr_t)pieces[i] % 16, 0);
        memset(pieces[i], (int)i, i * STEP + 1);
    }
    for (size_t i = 0; i < PIECES; i++)
        assert_true(pieces[i][0] == i && pieces[i][i * STEP] == i);
    assert_null(tsr_arena_alloc(&arena, TSR_SIZE_OVERFLOW));
    tsr_arena_reset(&arena);
    assert_string_equal(tsr_arena_memdup(&arena, "tessera", 8), "tessera");
    tsr_arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sizes_stick_at_overflow),
        cmocka_unit_test(failed_growth_keeps_the_array),
        cmocka_unit_test(arena_pieces_are_aligned_and_apart),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
