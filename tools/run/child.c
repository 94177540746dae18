#include "run/child.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

static int spawn(const char *const *command, int output, pid_t *child)
{
    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);

    if (error)
        return error;
    for (int stream = STDOUT_FILENO; !error && stream <= STDERR_FILENO; stream++)
        error = posix_spawn_file_actions_adddup2(&actions, output, stream);
    if (!error)
        error = posix_spawn(child, command[0], &actions, NULL, (char *const *)command, environ);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

static void read_to_end(int source, char *text, size_t size)
{
    char excess[256];
    size_t length = 0;
    ssize_t count;

    while (length + 1 < size && (count = read(source, text + length, size - 1 - length)) > 0)
        length += count;
    text[length] = '\0';
    while (read(source, excess, sizeof excess) > 0)
        continue;
}

int child_run(const char *const *command, char *output, size_t size)
{
    int ends[2], status;
    pid_t child;

    /* If our parent left this signal ignored, the child's status would be discarded. */
    signal(SIGCHLD, SIG_DFL);
    if (pipe2(ends, O_CLOEXEC) != 0)
        return -1;

    int error = spawn(command, ends[1], &child);

    close(ends[1]);
    read_to_end(ends[0], output, size);
    close(ends[0]);
    errno = error;
    return !error && waitpid(child, &status, 0) == child ? status : -1;
}
