/* The state of the compatibility profile. */
#pragma once

struct tsr_legacy_state {
    int unused;
};
