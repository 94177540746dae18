/* One picture from a shared resource's two copies. A letter pair is a texel of two bytes. */
#include "drivers/virtio/merge.h"

#include "support/test.h"

enum { ROW_BYTES = 6, TEXEL_BYTES = 2 };

struct history {
    uint8_t merged[ROW_BYTES], guest[ROW_BYTES], host[ROW_BYTES];
};

static void assert_merges(struct history *history, const char *guest, const char *host,
                          const char *want)
{
    tsr_virtio_merge_row(
        history->merged, (struct tsr_virtio_row){ (const uint8_t *)guest, history->guest },
        (struct tsr_virtio_row){ (const uint8_t *)host, history->host }, ROW_BYTES, TEXEL_BYTES);
    assert_memory_equal(history->merged, want, ROW_BYTES);
}

static void each_texel_follows_the_copy_that_changed(void **state)
{
    struct history history = { 0 };

    (void)state;
    assert_merges(&history, "aabbcc", "\0\0\0\0\0", "aabbcc");
    assert_merges(&history, "aabbcc", "aabbcc", "aabbcc");
    assert_merges(&history, "Aabbcc", "aabbcC", "AabbcC");
    assert_merges(&history, "Aabbcc", "aabbcC", "AabbcC");
}

static void a_texel_that_changed_in_both_is_the_hosts_whole(void **state)
{
    struct history history = { 0 };

    (void)state;
    assert_merges(&history, "aabbcc", "aabbcc", "aabbcc");
    assert_merges(&history, "aaBbcc", "aabBcc", "aabBcc");
}

/* The display fetches a dumb buffer's frame, and the program goes on to the next. */
static void a_copy_that_catches_up_hides_no_write(void **state)
{
    struct history history = { 0 };

    (void)state;
    assert_merges(&history, "aabbcc", "\0\0\0\0\0", "aabbcc");
    assert_merges(&history, "ddeeff", "aabbcc", "ddeeff");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_texel_follows_the_copy_that_changed),
        cmocka_unit_test(a_texel_that_changed_in_both_is_the_hosts_whole),
        cmocka_unit_test(a_copy_that_catches_up_hides_no_write),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
