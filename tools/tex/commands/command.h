/* The commands of tessera-tex. Each has a file here, and a row in the table in main.c. */
#pragma once

#include "tex/arguments.h"

/* The man page and the completion are derived from the texts; see tools/manual. */
struct command {
    const char *name;
    const char *usage;
    const char *description; /* whole lines, indented for --help */
    const char *examples;    /* likewise */
    struct syntax syntax;
    /* `inputs` holds the bytes of each input. A failure is reported against `*subject`, which
     * starts as the last input's name. */
    bool (*run)(const struct arguments *arguments, const struct span *inputs, const char **subject,
                struct failure *failure);
};

extern const struct command compare_command, decode_command, encode_command, info_command,
    show_command, upload_command, view_command;
