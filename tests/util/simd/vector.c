/* Runs the checks of the level that the argument names, if this CPU has it. */
#include <string.h>

#include "util/simd/checks.h"
#include "util/simd/level.h"

int main(int argc, char **argv)
{
    enum { SKIPPED = 77 };

    for (enum tsr_level level = TSR_BASELINE; argc == 2 && level < TSR_LEVEL_COUNT; level++)
        if (strcmp(argv[1], tsr_level_name(level)) == 0)
            return level <= tsr_level_supported() ? run_vector_checks() : SKIPPED;
    return 1;
}
