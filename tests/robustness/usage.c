#include "robustness/usage.h"

#include <dirent.h>
#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "support/test.h"

static size_t count_entries(const char *path)
{
    DIR *folder = opendir(path);
    size_t count = 0;

    assert_non_null(folder);
    for (const struct dirent *entry; folder && (entry = readdir(folder));)
        count += entry->d_name[0] != '.';
    if (folder)
        closedir(folder);
    return count;
}

static size_t count_lines(const char *path)
{
    FILE *file = fopen(path, "r");
    size_t count = 0;

    assert_non_null(file);
    for (int c; (c = getc(file)) != EOF;)
        count += c == '\n';
    fclose(file);
    return count;
}

static size_t resident_pages(void)
{
    FILE *file = fopen("/proc/self/statm", "r");
    char line[128], *after_size;

    assert_non_null(file);
    assert_non_null(fgets(line, sizeof line, file));
    fclose(file);
    strtoul(line, &after_size, 10);
    return strtoul(after_size, NULL, 10);
}

struct usage measure_usage(void)
{
    struct mallinfo2 heap = mallinfo2();

    return (struct usage){
        .threads = count_entries("/proc/self/task"),
        .descriptors = count_entries("/proc/self/fd"),
        .mappings = count_lines("/proc/self/maps"),
        .heap_bytes = heap.uordblks + heap.hblkhd,
        .resident_bytes = resident_pages() * sysconf(_SC_PAGESIZE),
    };
}
