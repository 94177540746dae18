/* An input of the call fuzzer is a list of records, which each stand for one call or one step. */
#pragma once

#include "support/test.h"

enum { CHOICE_BYTES = 14 };

struct record {
    uint8_t action[2];             /* little-endian: the steps come first, then the commands */
    uint8_t choices[CHOICE_BYTES]; /* one for each argument */
};

/* The element of an array that a choice stands for. */
#define PICK(array, choice) ((array)[(choice) % COUNT_OF(array)])
