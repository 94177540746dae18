/* Stands between the process and the kernel's ioctl, to make requests fail and to count handles. */
#pragma once

#include <stdbool.h>

struct faults {
    int passing; /* so many requests reach the kernel first */
    int failing; /* then so many fail */
    int error;
    bool interrupts;   /* each request fails once, with EINTR and EAGAIN in turn */
    bool has_old_host; /* the capability set of a virtio-gpu ends before its later features */
    int injected;      /* counts the failures */
};

extern struct faults faults;

/* Buffer handles that were made and not yet closed. */
extern int open_handles;
/* DMA_BUF_IOCTL_SYNC requests that started and that ended an access. */
extern int started_accesses, ended_accesses;
/* Transfers to the host since the last wait for it. */
extern int unfenced_transfers;
