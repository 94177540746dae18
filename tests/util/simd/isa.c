/* TESSERA_CPU. The ISA is chosen once in a process, so each case runs in a child. */
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/test.h"
#include "util/macros.h"
#include "util/simd/isa.h"

static enum tsr_isa level_with(const char *setting)
{
    int status = 0;
    pid_t child = fork();

    if (child == 0) {
        setenv("TESSERA_CPU", setting, 1);
        _exit(tsr_isa_in_use());
    }
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_true(WIFEXITED(status));
    return WEXITSTATUS(status);
}

static void the_setting_lowers_the_isa_and_never_raises_it(void **state)
{
    (void)state;
    for (enum tsr_isa isa = TSR_BASELINE; isa < TSR_ISA_COUNT; isa++)
        assert_int_equal(level_with(tsr_isa_name(isa)), TSR_MIN(isa, tsr_isa_supported()));
    assert_int_equal(level_with(""), tsr_isa_supported());
    assert_int_equal(level_with("mmx"), tsr_isa_supported());
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_setting_lowers_the_isa_and_never_raises_it),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
