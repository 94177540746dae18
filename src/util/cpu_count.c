#include "util/cpu_count.h"

#include <fcntl.h>
#include <limits.h>
#include <sched.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "util/macros.h"

enum { PATH_SIZE = 1024, TEXT_SIZE = 2048 };

static bool read_text(const char *path, char *text, size_t size)
{
    int file = open(path, O_RDONLY | O_CLOEXEC);

    if (file < 0)
        return false;

    ssize_t length = read(file, text, size - 1);

    close(file);
    text[TSR_MAX(length, 0)] = '\0';
    return length > 0;
}

/* A missing file, and a word such as "max", give 0. */
static long read_number(const char *folder, const char *name, bool second)
{
    char path[2 * PATH_SIZE], text[64], *end;

    snprintf(path, sizeof path, "%s/%s", folder, name);
    if (!read_text(path, text, sizeof text))
        return 0;

    long first = strtol(text, &end, 10);

    return second ? strtol(end, NULL, 10) : first;
}

static unsigned folder_quota(const char *folder)
{
    long quota = read_number(folder, "cpu.max", false), period;

    if (quota > 0) {
        period = read_number(folder, "cpu.max", true);
    } else {
        quota = read_number(folder, "cpu.cfs_quota_us", false);
        period = read_number(folder, "cpu.cfs_period_us", false);
    }
    if (quota <= 0 || period <= 0)
        return UINT_MAX;
    return TSR_MIN(tsr_div_round_up(quota, period), UINT_MAX);
}

unsigned tsr_cgroup_quota(const char *root, const char *group)
{
    char folder[PATH_SIZE];
    size_t root_length = strlen(root);
    unsigned smallest = UINT_MAX;

    if (snprintf(folder, sizeof folder, "%s%s", root, group) >= PATH_SIZE)
        return UINT_MAX;
    for (;;) {
        unsigned quota = folder_quota(folder);
        char *last_slash = strrchr(folder + root_length, '/');

        smallest = TSR_MIN(smallest, quota);
        if (!last_slash)
            return smallest;
        *last_slash = '\0';
    }
}

/* Each line is "number:controllers:group". Version 2 names no controllers. */
static unsigned own_quota(void)
{
    char text[TEXT_SIZE], *rest;
    unsigned smallest = UINT_MAX;

    if (!read_text("/proc/self/cgroup", text, sizeof text))
        return UINT_MAX;
    for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        const char *group = strstr(line, ":/");
        unsigned quota = UINT_MAX;

        if (group && strstr(line, "::/"))
            quota = tsr_cgroup_quota("/sys/fs/cgroup", group + 1);
        else if (group && (strstr(line, ":cpu,") || strstr(line, "cpu:")))
            quota = tsr_cgroup_quota("/sys/fs/cgroup/cpu", group + 1);
        smallest = TSR_MIN(smallest, quota);
    }
    return smallest;
}

unsigned tsr_cpu_count(void)
{
    cpu_set_t allowed;
    long count = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                     ? CPU_COUNT(&allowed)
                     : sysconf(_SC_NPROCESSORS_ONLN);
    long quota = own_quota();

    return TSR_CLAMP(count, 1, quota);
}
