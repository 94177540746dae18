/* How many CPUs this process can keep busy. */
#pragma once

/* By the affinity mask and the cgroup quota; at least 1. */
unsigned tsr_cpu_count(void);

/*
 * The smallest quota, in CPUs rounded up, of the process's cgroups of version 1 and 2 and of their
 * ancestors. UINT_MAX if there is none. `process` is its folder in /proc.
 */
unsigned tsr_cgroup_quota(const char *process);
