/* Where the driver's files lie, in a build folder or under a prefix. */
#pragma once

#include <limits.h>

struct installation {
    char driver_folder[PATH_MAX]; /* the driver, and its libraries for libglvnd */
    char direct_folder[PATH_MAX]; /* its own libGL, libEGL and the like */
    char vendor_file[PATH_MAX];   /* its entry in libglvnd's list of EGL drivers */
    char probe[PATH_MAX];
};

/* The paths are absolute. Whether the files are there is for their user to check. */
void installation_find(struct installation *installation);
