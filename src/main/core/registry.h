/* The tables that are generated from gl.xml and extensions.txt. */
#pragma once

#include "main/api.h"
#include "main/core/commands.h"

/* Every name, each ended by a NUL. The rows hold offsets into it. */
extern const char tsr_registry_text[];

struct tsr_command_row {
    tsr_entry_point entry;
    uint32_t name;
    uint8_t contexts; /* TSR_IN_* */
    uint8_t modes;    /* those of enum tsr_mode in which it cannot simply run */
};

extern const struct tsr_command_row tsr_commands[TSR_COMMAND_COUNT];

struct tsr_name_row {
    uint32_t name, value;
};

/* Entry points with their commands, and extensions with their contexts, both sorted by name. */
extern const struct tsr_name_row tsr_spellings[], tsr_extensions[];
/* Sorted by value. */
extern const struct tsr_name_row tsr_enums[];
extern const size_t tsr_spelling_count, tsr_extension_count, tsr_enum_count;

/* Every value that ES 1 has a name for, sorted. */
extern const GLenum tsr_es1_enums[];
extern const size_t tsr_es1_enum_count;
