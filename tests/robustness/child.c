#include "robustness/child.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/test.h"

/* Otherwise cmocka would catch the failure, and the child would go on with the next test. */
static void let_failures_end_the_process(void)
{
    static const int caught[] = { SIGFPE, SIGILL, SIGSEGV, SIGBUS, SIGSYS };

    setenv("CMOCKA_TEST_ABORT", "1", 1);
    for (size_t i = 0; i < COUNT_OF(caught); i++)
        signal(caught[i], SIG_DFL);
}

bool child_succeeds(void (*function)(void *argument), void *argument, unsigned seconds)
{
    int status;

    fflush(NULL);

    pid_t child = fork();

    if (child == 0) {
        let_failures_end_the_process();
        alarm(seconds);
        function(argument);
        _exit(0);
    }
    assert_true(child > 0);
    assert_int_equal(waitpid(child, &status, 0), child);
    if (WIFSIGNALED(status))
        print_error("the child was ended by a signal: %s\n", strsignal(WTERMSIG(status)));
    else if (status != 0)
        print_error("the child's status is %d\n", WEXITSTATUS(status));
    return status == 0;
}

void *share_with_children(size_t size)
{
    void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);

    assert_ptr_not_equal(memory, MAP_FAILED);
    return memory;
}
