/* Bounds on what a shader may ask of the compiler. Each is far above real use. */
#pragma once

enum {
    LIMIT_SOURCE_BYTES = 8 << 20,
    LIMIT_MEMORY_BYTES = 256 << 20, /* for one compilation or one link */
    LIMIT_STEPS = 1 << 25,          /* of work that is not in step with the source */
    LIMIT_MACRO_TOKENS = 1 << 21,
    LIMIT_TOKEN_BYTES = 64,   /* a longer one counts as several, since each use reads all of it */
    LIMIT_MACRO_NESTING = 64, /* of calls within the arguments of calls */
    /* The next three keep recursion within a stack of 256 KiB. */
    LIMIT_NESTING = 128,
    LIMIT_TYPE_NESTING = 32,
    LIMIT_INLINED_NESTING = 256,
    LIMIT_TYPE_COMPONENTS = 1 << 20,
    LIMIT_BUFFER_COMPONENTS = 1 << 29, /* for a member of a storage block */
    LIMIT_INLINED_NODES = 1 << 21,
    LIMIT_ES_NAME_BYTES = 1024, /* GLSL ES 3.00 demands an error beyond it */
    LIMIT_WARNINGS = 32,        /* later ones are dropped */
};
