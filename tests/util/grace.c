/* What a grace period keeps, and for how long. */
#include "util/grace.h"

#include "support/test.h"

struct thing {
    struct tsr_deferrable lifetime;
    int releases;
};

static void count_release(struct tsr_deferrable *lifetime)
{
    ((struct thing *)lifetime)->releases++;
}

static struct thing new_thing(void)
{
    struct thing thing = { 0 };

    tsr_deferrable_init(&thing.lifetime);
    return thing;
}

static void drop(struct thing *thing)
{
    tsr_release_after_grace(&thing->lifetime, count_release);
}

static void only_what_existed_at_a_wait_is_kept(void **state)
{
    struct tsr_grace grace = { 0 };
    struct thing first = new_thing();

    (void)state;
    tsr_grace_extend(&grace);

    struct thing second = new_thing();

    tsr_grace_extend(&grace);

    struct thing third = new_thing();

    drop(&first);
    drop(&second);
    drop(&third);
    assert_int_equal(first.releases + second.releases, 0);
    assert_int_equal(third.releases, 1);
    tsr_grace_end(&grace);
    assert_int_equal(first.releases, 1);
    assert_int_equal(second.releases, 1);
}

static void a_later_period_does_not_keep_what_had_gone(void **state)
{
    struct tsr_grace early = { 0 }, late = { 0 };
    struct thing gone = new_thing(), alive = new_thing();

    (void)state;
    tsr_grace_extend(&early);
    drop(&gone);
    tsr_grace_extend(&late);
    drop(&alive);
    tsr_grace_end(&early);
    assert_int_equal(gone.releases, 1);
    assert_int_equal(alive.releases, 0);
    tsr_grace_end(&late);
    assert_int_equal(alive.releases, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_what_existed_at_a_wait_is_kept),
        cmocka_unit_test(a_later_period_does_not_keep_what_had_gone),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
