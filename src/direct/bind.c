#include "direct/bind.h"

#include <string.h>

#include "winsys/lookup.h"

void tsr_direct_bind(tsr_direct_target *targets, const char *names, size_t count)
{
    for (size_t i = 0; i < count; i++, names += strlen(names) + 1)
        targets[i] = tsr_proc_address(names);
}
