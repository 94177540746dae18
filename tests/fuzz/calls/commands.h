/* GL's commands as data, which generate_commands.py writes from Khronos's registry. */
#pragma once

#include "fuzz/context.h"

/* What a parameter means, which decides the values that it gets. */
enum meaning {
    ENUM,
    BITS,
    SETTING, /* the value of a texture parameter or the like: an enum or a number */
    NAME,
    REAL,
    PLACE,      /* a level, an offset or an index */
    SIDE,       /* of an image */
    BYTES,      /* a size */
    IMAGE_SIZE, /* mostly the one that fits the format and the sides */
    COUNT,      /* of items or of work, so it is never huge */
    TEXT,
    HANDLE,
    CLIENT_DATA, /* this and the next four are addresses, or offsets in a bound buffer */
    UNPACKED,
    PACKED,
    VERTICES,
    INDICES,
    INDIRECT, /* an offset in a buffer of small numbers, since they are amounts of work */
    RESULT,   /* of a query: an address, or an offset in the query buffer */
    OUTPUT,   /* of a size that the registry does not give */
    NOTHING,
};

/* Parameters of one name share a key, under which their latest value is kept. */
enum key {
    NO_KEY,
    FORMAT_KEY,
    WIDTH_KEY,
    HEIGHT_KEY,
    DEPTH_KEY,
    LENGTH_KEY,
    PROGRAM_KEY,
    KEYS = 512
};

struct parameter {
    enum meaning meaning;
    enum key key;
    const GLenum *choices; /* their number comes first */
    /* An array has `items` of these, times the value of `count_key` if it has one. */
    unsigned items, item_bytes;
    bool is_real;
    enum key count_key;
};

union argument {
    int64_t integer;
    double real;
    void *pointer;
};

enum { MOST_PARAMETERS = 16 };

struct command {
    const char *name;
    /* Gives the command's result if that is a pointer. */
    void *(*call)(void (*function)(void), const union argument *arguments);
    unsigned weight; /* how often mutation brings it in, from 1 to HEAVIEST */
    unsigned parameter_count;
    const struct parameter *parameters;
};

enum { HEAVIEST = 16 };

extern const struct command commands[];
extern const unsigned command_count;
/* Every enum of our contexts, and every sized internal format. */
extern const GLenum any_enum[], sized_formats[];
