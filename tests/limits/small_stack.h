#pragma once

/* Runs the group on a stack of 256 KiB, and returns the count of failures that it stores. */
int run_on_small_stack(void *(*run_group)(void *failures));
