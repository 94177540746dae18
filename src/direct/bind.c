#include "direct/bind.h"

#include <string.h>

#include "winsys/lookup.h"

/* A window-system extension that the driver lacks is exported all the same, and reports failure. */
static intptr_t absent_function(void)
{
    return 0;
}

void tsr_direct_bind(tsr_direct_target *targets, const char *names, size_t count)
{
    for (size_t i = 0; i < count; i++, names += strlen(names) + 1) {
        tsr_direct_target target = tsr_proc_address(names);

        targets[i] = target ? target : (tsr_direct_target)absent_function;
    }
}
