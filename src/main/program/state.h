/* The program in use. */
#pragma once

struct tsr_program_state {
    int unused;
};
