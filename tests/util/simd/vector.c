/* Runs the checks of the ISA that the argument names, if this CPU has it. */
#include <string.h>

#include "util/simd/checks.h"
#include "util/simd/isa.h"

int main(int argc, char **argv)
{
    enum { SKIPPED = 77 };

    for (enum tsr_isa isa = TSR_BASELINE; argc == 2 && isa < TSR_ISA_COUNT; isa++)
        if (strcmp(argv[1], tsr_isa_name(isa)) == 0)
            return isa <= tsr_isa_supported() ? run_vector_checks() : SKIPPED;
    return 1;
}
