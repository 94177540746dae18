/* A program with more privileges than its caller does not open the files that settings name. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "robustness/child.h"
#include "support/test.h"
#include "winsys/default_device.h"

enum { NOBODY = 65534, PATIENCE = 60 };

static bool was_opened;

/* Stands in for the real one. */
int tsr_device_open(const char *path, struct tsr_device **device)
{
    (void)device;
    was_opened = strcmp(path, "/chosen/by/the/caller") == 0;
    return -ENODEV;
}

static void start_again(void *expectation)
{
    setenv("TESSERA_DEVICE", "/chosen/by/the/caller", 1);
    execl("/proc/self/exe", "privileged", expectation, NULL);
    fail();
}

/* To the kernel and the C library, this is the same as starting a file with a set-ID bit. */
static void start_again_with_other_rights(void *expectation)
{
    assert_int_equal(setegid(NOBODY), 0);
    start_again(expectation);
}

static void an_ordinary_program_opens_the_device(void **state)
{
    (void)state;
    assert_true(child_succeeds(start_again, "opens", PATIENCE));
}

static void a_privileged_program_does_not(void **state)
{
    gid_t group = getegid();

    (void)state;
    if (group == NOBODY || setegid(NOBODY) != 0) {
        print_message("only root can give a program other rights\n");
        skip();
    }
    assert_int_equal(setegid(group), 0);
    assert_true(child_succeeds(start_again_with_other_rights, "ignores", PATIENCE));
}

int main(int count, char **arguments)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_ordinary_program_opens_the_device),
        cmocka_unit_test(a_privileged_program_does_not),
    };

    if (count == 1)
        return cmocka_run_group_tests(tests, NULL, NULL);
    tsr_open_default_device();
    /* LeakSanitizer, which runs at exit, cannot inspect a privileged process. */
    _exit(was_opened != (strcmp(arguments[1], "opens") == 0));
}
