/* How many CPUs this process can keep busy. */
#pragma once

/* By the affinity mask and the cgroup quota; at least 1. */
unsigned tsr_cpu_count(void);

/*
 * The smallest quota, in CPUs rounded up, of the group and its ancestors in the cgroup file system
 * at `root`, which may be of version 1 or 2. UINT_MAX if there is none.
 */
unsigned tsr_cgroup_quota(const char *root, const char *group);
