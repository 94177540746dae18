/* The CPU quota, in the layouts that container runtimes make. */
#include "util/cpu_count.h"

#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/test.h"

#define POD "/kubepods.slice/kubepods-burstable.slice/kubepods-burstable-pod0123456789abcdef.slice"
#define CONTAINER                                                                                  \
    POD "/cri-containerd-0123456789abcdef0123456789abcdef0123456789abcdef0123456789abcdef.scope"

static int enter_new_folder(void **state)
{
    *state = strdup("/tmp/tessera-quota-XXXXXX");
    return *state && mkdtemp(*state) ? chdir(*state) : -1;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status, (void)kind, (void)place;
    return remove(path);
}

static int remove_folder(void **state)
{
    int result = nftw(*state, remove_entry, 8, FTW_DEPTH | FTW_PHYS);

    free(*state);
    return result;
}

/* Makes the file and its folders if need be. */
static void append(const char *path, const char *text)
{
    char folder[PATH_MAX];

    for (const char *slash = path; (slash = strchr(slash + 1, '/'));) {
        snprintf(folder, sizeof folder, "%.*s", (int)(slash - path), path);
        mkdir(folder, 0700);
    }

    FILE *file = fopen(path, "a");

    assert_non_null(file);
    fputs(text, file);
    fclose(file);
}

#define SET_V1_QUOTA(folder, microseconds)                                                         \
    (append(folder "/cpu.cfs_quota_us", #microseconds "\n"),                                       \
     append(folder "/cpu.cfs_period_us", "100000\n"))

static void kubernetes_with_version_1_and_long_files(void **state)
{
    (void)state;
    for (int i = 0; i < 20; i++)
        append("cgroup", "9:cpuset:" CONTAINER "\n");
    append("cgroup", "2:cpu,cpuacct:" CONTAINER "\n0::/\n");
    append("mountinfo", "1 0 0:1 / / rw - overlay overlay rw,lowerdir=");
    for (int i = 0; i < 1000; i++)
        append("mountinfo", "/var/lib/containerd/snapshots/1/fs:");
    append("mountinfo",
           "\n2 1 0:2 " CONTAINER " cpuset ro - cgroup cgroup rw,cpuset\n"
           "3 1 0:3 " CONTAINER " cpu,cpuacct ro,nosuid master:9 - cgroup cgroup rw,cpu,cpuacct\n");
    SET_V1_QUOTA("cpuset", 100000);
    SET_V1_QUOTA("cpu,cpuacct", 200000);
    assert_int_equal(tsr_cgroup_quota("."), 2);
}

static void the_tightest_ancestor_counts(void **state)
{
    (void)state;
    append("cgroup", "4:cpuacct,cpu:" CONTAINER "\n");
    append("mountinfo", "3 1 0:3 / mount rw - cgroup none rw,cpuacct,cpu\n");
    SET_V1_QUOTA("mount" CONTAINER, -1);
    assert_int_equal(tsr_cgroup_quota("."), UINT_MAX);
    SET_V1_QUOTA("mount" POD, 800000);
    SET_V1_QUOTA("mount/kubepods.slice", 450000);
    assert_int_equal(tsr_cgroup_quota("."), 5);
}

static void version_2_in_a_namespace(void **state)
{
    (void)state;
    append("cgroup", "0::/init:scope\n");
    append("mountinfo", "3 1 0:3 / mount rw - cgroup2 cgroup rw,nsdelegate\n");
    append("mount/init:scope/cpu.max", "max 100000\n");
    assert_int_equal(tsr_cgroup_quota("."), UINT_MAX);
    append("mount/cpu.max", "150000 100000\n");
    assert_int_equal(tsr_cgroup_quota("."), 2);
}

static void a_group_below_an_escaped_root(void **state)
{
    (void)state;
    append("cgroup", "0::/machine\\x2done/job\n");
    append("mountinfo", "3 1 0:3 /machine\\134x2done my\\040mount rw - cgroup2 none rw\n");
    append("my mount/job/cpu.max", "30000 10000\n");
    assert_int_equal(tsr_cgroup_quota("."), 3);
}

static void the_mounts_of_other_groups_do_not_count(void **state)
{
    (void)state;
    append("cgroup", "1:cpu:/job2\n0::/../outside\nnonsense\n");
    append("mountinfo", "2 1 0:2 /job one rw - cgroup none rw,cpu\n"
                        "3 1 0:3 / two rw - cgroup2 none rw\n - \n");
    SET_V1_QUOTA("one", 100000);
    append("two/cpu.max", "100000 100000\n");
    assert_int_equal(tsr_cgroup_quota("."), UINT_MAX);
}

#define folder_test(name) cmocka_unit_test_setup_teardown(name, enter_new_folder, remove_folder)

int main(void)
{
    const struct CMUnitTest tests[] = {
        folder_test(kubernetes_with_version_1_and_long_files),
        folder_test(the_tightest_ancestor_counts),
        folder_test(version_2_in_a_namespace),
        folder_test(a_group_below_an_escaped_root),
        folder_test(the_mounts_of_other_groups_do_not_count),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
