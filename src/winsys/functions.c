#include "winsys/functions.h"

#include <string.h>

int tsr_function_index(const struct tsr_function *table, const char *name)
{
    for (int i = 0; table[i].name; i++) {
        if (strcmp(table[i].name, name) == 0)
            return i;
    }
    return -1;
}

tsr_entry_point tsr_find_function(const struct tsr_function *const *tables, const char *name)
{
    for (; *tables; tables++) {
        int index = tsr_function_index(*tables, name);

        if (index >= 0)
            return (*tables)[index].address;
    }
    return NULL;
}

static intptr_t absent_function(void)
{
    return 0;
}

tsr_entry_point tsr_gl_function_for_loader(const char *name)
{
    tsr_entry_point function = tsr_find_entry_point(name);

    return function ? function : (tsr_entry_point)absent_function;
}
