/* The names that can stand in layout(...). */
#pragma once

#include "compiler/glsl/tree/qualifiers.h"

struct layout_name {
    const char *text;
    qualifier_set flag;
    enum feature feature;
    unsigned stages;        /* the only ones that have the name; 0 for all */
    qualifier_set replaces; /* the flags of which only the last counts */
    uint32_t value;         /* that the name itself stands for */
    uint32_t least, most;   /* of the value after "="; `most` is 0 if it takes none */
};

/* NULL if there is none. Desktop GLSL ignores the case of these names. */
const struct layout_name *tsr_glsl_find_layout_name(const struct language *language,
                                                    const char *text);
