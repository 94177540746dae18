/*
 * Grace periods. A thread that lets go of a lock in the middle of its work still has plain pointers
 * to what the lock guarded. While its grace period lasts, nothing is freed that existed when it let
 * go. What is made later is freed as usual, so the memory that is kept back has a bound.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* Zeroed while it is not running. */
struct tsr_grace {
    uint64_t first, latest; /* the times at which its thread let go */
    unsigned fork_generation;
    struct tsr_grace *next;
};

/* Part of a thing that grace periods protect. */
struct tsr_deferrable {
    uint64_t birth, death; /* a birth of 0 goes without protection */
    void (*release)(struct tsr_deferrable *thing);
    struct tsr_deferrable *next;
};

/* Comes each time before the thread lets go, and starts the period if need be. */
void tsr_grace_extend(struct tsr_grace *grace);
/* Releases what only this period kept. It need not be running. */
void tsr_grace_end(struct tsr_grace *grace);

void tsr_deferrable_init(struct tsr_deferrable *thing);
/* Calls `release` now, or on any thread once the grace periods that protect the thing are over. */
void tsr_release_after_grace(struct tsr_deferrable *thing,
                             void (*release)(struct tsr_deferrable *thing));
