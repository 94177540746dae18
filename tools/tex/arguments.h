/* The command line: what follows the name of a command. */
#pragma once

#include "tex/texture.h"

enum option_bit {
    OPTION_OUTPUT = 1 << 0,   /* a command that takes it also requires it */
    OPTION_IMAGE = 1 << 1,    /* --level, --layer and --face */
    OPTION_ENCODING = 1 << 2, /* --format, which it requires, --mipmaps, --srgb and --effort */
    OPTION_JSON = 1 << 3,
    OPTION_DEVICE = 1 << 4, /* a command that takes it also requires it */
};

enum { MAX_INPUTS = 2 };

enum effort { EFFORT_NORMAL, EFFORT_FAST, EFFORT_BEST };

struct syntax {
    unsigned inputs;
    unsigned options;
};

struct arguments {
    const char *inputs[MAX_INPUTS];
    const char *output;
    const char *device;
    struct image_index image;
    const char *format;
    enum effort effort;
    bool mipmaps, srgb;
    bool json;
    bool help;
};

/* `words[0]` is the name of the command. */
bool arguments_parse(int count, char **words, struct syntax syntax, struct arguments *arguments,
                     struct failure *failure);
