/*
 * Fails each allocation of a run in turn, and every third also with all that follow it. Each trial
 * is a child of a process that has not yet used the driver, so first-time allocations fail too.
 */
#pragma once

#include <stdbool.h>

/* The seconds after which a child counts as hung. */
enum { PATIENCE = 60 };

struct trial {
    void (*run)(void);
    long successes, failures; /* without failures, the trial is the reference for the others */
};

/* Must come before any EGL or GLX call. */
void prepare_trials(void);

/* `try` gets a struct trial, plans its failures, and calls the next two. */
void fail_each_allocation(void (*try)(void *trial), void (*run)(void));
/* Ends the failures. Some trial of each run must have seen the driver report one. */
void end_trial(const struct trial *trial, bool was_reported);
/* For when all that lasts as long as the process has been made, so that any more is a leak. */
void check_for_leaks(const struct trial *trial);
