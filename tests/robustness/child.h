/* Runs part of a test in a process of its own, where it may crash, hang or exit. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/*
 * Whether the child ended with status 0 within the time; if not, the reason is printed.
 * A function that returns counts as status 0, and an assertion that fails aborts the child.
 */
bool child_succeeds(void (*function)(void *argument), void *argument, unsigned seconds);

/* Zeroed memory through which later children report to their parent and to each other. */
void *share_with_children(size_t size);
