#include "robustness/trials.h"

#include <limits.h>
#include <stdlib.h>

#include "robustness/allocator.h"
#include "robustness/child.h"
#include "robustness/usage.h"
#include "support/test.h"

enum { ENOUGH_BAD_TRIALS = 4 };

/* Shared with the children. */
static struct {
    long requests, lasting_allocations, reported_trials;
    size_t lasting_descriptors;
} * reference;

void prepare_trials(void)
{
    reference = share_with_children(sizeof *reference);
    setenv("TESSERA_THREADS", "2", 1);
    intercept_allocations();
}

void fail_each_allocation(void (*try)(void *trial), void (*run)(void))
{
    static const long failures[] = { 1, LONG_MAX };
    int bad_trials = 0;

    reference->reported_trials = 0;
    assert_true(child_succeeds(try, &(struct trial){ run, 0, 0 }, PATIENCE));
    for (long successes = 0; successes < reference->requests && bad_trials < ENOUGH_BAD_TRIALS;
         successes++) {
        for (int i = 0; i < (successes % 3 ? 1 : 2); i++) {
            if (child_succeeds(try, &(struct trial){ run, successes, failures[i] }, PATIENCE))
                continue;
            print_error("that was allocation %ld%s\n", successes, i ? " and all after it" : "");
            bad_trials++;
        }
    }
    print_message("%ld allocations\n", reference->requests);
    assert_int_equal(bad_trials, 0);
    assert_true(reference->reported_trials > 0);
}

void end_trial(const struct trial *trial, bool was_reported)
{
    long requests = end_failures();

    if (!trial->failures) {
        assert_false(was_reported);
        reference->requests = requests;
    }
    reference->reported_trials += was_reported;
}

void check_for_leaks(const struct trial *trial)
{
    size_t descriptors = measure_usage().descriptors;

    if (!trial->failures) {
        reference->lasting_allocations = live_allocations();
        reference->lasting_descriptors = descriptors;
    }
    assert_int_equal(live_allocations(), reference->lasting_allocations);
    assert_int_equal(descriptors, reference->lasting_descriptors);
}
