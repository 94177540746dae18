#include "util/cpu_count.h"

#include <limits.h>
#include <sched.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "util/macros.h"

/* Room for the two paths in a line of mountinfo. */
enum { LINE_SIZE = 3 * PATH_MAX };

static FILE *open_in(const char *folder, const char *name)
{
    char path[PATH_MAX];

    return snprintf(path, sizeof path, "%s/%s", folder, name) < PATH_MAX ? fopen(path, "re") : NULL;
}

/* Drops the end of a line that is too long, such as the list of an overlay's layers. */
static bool read_line(FILE *file, char *line, int size)
{
    if (!fgets(line, size, file))
        return false;

    char *end = strchrnul(line, '\n');

    for (int c = (unsigned char)*end; c != '\n' && c != EOF;)
        c = getc(file);
    *end = '\0';
    return true;
}

/* A missing file, and a word such as "max", give 0. */
static long read_number(const char *folder, const char *name, bool second)
{
    FILE *file = open_in(folder, name);
    char text[64], *end;

    if (!file)
        return 0;

    bool has_text = read_line(file, text, sizeof text);

    fclose(file);
    if (!has_text)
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

static unsigned quota_with_ancestors(const char *mount_point, const char *group)
{
    char folder[PATH_MAX];
    unsigned smallest = UINT_MAX;

    if (snprintf(folder, sizeof folder, "%s%s", mount_point, group) >= PATH_MAX)
        return UINT_MAX;
    for (;;) {
        unsigned quota = folder_quota(folder);
        char *last_slash = strrchr(folder + strlen(mount_point), '/');

        smallest = TSR_MIN(smallest, quota);
        if (!last_slash)
            return smallest;
        *last_slash = '\0';
    }
}

/* The list has commas between its words, and is used up. */
static bool lists_cpu(char *list)
{
    for (const char *word; (word = strsep(&list, ","));) {
        if (strcmp(word, "cpu") == 0)
            return true;
    }
    return false;
}

/* mountinfo writes a space or a backslash in a path as a backslash and three octal digits. */
static char *unescape(char *path)
{
    char *to = path;

    for (const char *from = path; *from; to++) {
        bool is_escape = *from == '\\' && strspn(from + 1, "01234567") >= 3;

        *to = is_escape ? (char)((from[1] - '0') << 6 | (from[2] - '0') << 3 | (from[3] - '0'))
                        : *from;
        from += is_escape ? 4 : 1;
    }
    *to = '\0';
    return path;
}

struct mount {
    const char *root; /* the group that is seen at the mount point */
    const char *point;
    int version; /* 0 unless it may have the CPU controller */
};

/* "ID PARENT DEVICE ROOT POINT OPTIONS... - TYPE SOURCE OPTIONS" */
static struct mount parse_mount(char *line)
{
    char *rest = strstr(line, " - "), *fields[5];

    if (!rest)
        return (struct mount){ 0 };
    rest += strlen(" - ");

    const char *type = strsep(&rest, " ");

    strsep(&rest, " ");
    for (size_t i = 0; i < TSR_COUNT(fields); i++)
        fields[i] = strsep(&line, " ");
    if (!fields[4])
        return (struct mount){ 0 };
    return (struct mount){
        .root = unescape(fields[3]),
        .point = unescape(fields[4]),
        .version =
            strcmp(type, "cgroup2") == 0 ? 2 : strcmp(type, "cgroup") == 0 && lists_cpu(rest),
    };
}

/*
 * The group's path below the mount point, or NULL if it is not there. A container without a cgroup
 * namespace has its own group as the root. In a namespace, ".." leads to groups outside it.
 */
static const char *path_below(const char *root, const char *group)
{
    size_t length = strcmp(root, "/") == 0 ? 0 : strlen(root);

    if (strncmp(group, root, length) != 0 || (group[length] != '/' && group[length] != '\0'))
        return NULL;
    return strncmp(group + length, "/..", 3) == 0 ? NULL : group + length;
}

static unsigned group_quota(const char *process, int version, const char *group)
{
    FILE *mounts = open_in(process, "mountinfo");
    char line[LINE_SIZE];
    unsigned smallest = UINT_MAX;

    if (!mounts)
        return UINT_MAX;
    while (read_line(mounts, line, sizeof line)) {
        struct mount mount = parse_mount(line);
        const char *path = mount.version == version ? path_below(mount.root, group) : NULL;
        unsigned quota = path ? quota_with_ancestors(mount.point, path) : UINT_MAX;

        smallest = TSR_MIN(smallest, quota);
    }
    fclose(mounts);
    return smallest;
}

/* Each line is "NUMBER:CONTROLLERS:GROUP". Version 2 names no controllers. */
unsigned tsr_cgroup_quota(const char *process)
{
    FILE *groups = open_in(process, "cgroup");
    char line[LINE_SIZE];
    unsigned smallest = UINT_MAX;

    if (!groups)
        return UINT_MAX;
    while (read_line(groups, line, sizeof line)) {
        char *group = line;

        strsep(&group, ":");

        char *controllers = strsep(&group, ":");
        int version = !group ? 0 : !*controllers ? 2 : lists_cpu(controllers);
        unsigned quota = version ? group_quota(process, version, group) : UINT_MAX;

        smallest = TSR_MIN(smallest, quota);
        /* A controller belongs to one hierarchy, so version 2 cannot have it as well. */
        if (version == 1)
            break;
    }
    fclose(groups);
    return smallest;
}

unsigned tsr_cpu_count(void)
{
    cpu_set_t allowed;
    long count = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                     ? CPU_COUNT(&allowed)
                     : sysconf(_SC_NPROCESSORS_ONLN);
    long quota = tsr_cgroup_quota("/proc/self");

    return TSR_CLAMP(count, 1, quota);
}
