/* The inside of a sample counter. */
#pragma once

#include "drivers/driver.h"

struct tsr_sample_counter {
    atomic_uint references;
    atomic_uint_least64_t samples;
};

struct tsr_sample_counter *tsr_sample_counter_ref(struct tsr_sample_counter *counter);
