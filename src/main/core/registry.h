/* The tables that are generated from gl.xml and extensions.txt. */
#pragma once

#include "main/api.h"
#include "main/core/commands.h"
#include "main/core/offer.h"

/* Every name, each ended by a NUL. The rows hold offsets into it. */
extern const char tsr_registry_text[];

struct tsr_command_row {
    tsr_entry_point entry;
    uint32_t name;
    uint8_t modes; /* those of enum tsr_mode in which it cannot simply run */
};

extern const struct tsr_command_row tsr_commands[TSR_COMMAND_COUNT];

struct tsr_name_row {
    uint32_t name, value;
};

/* Entry points with their commands, sorted by name. */
extern const struct tsr_name_row tsr_spellings[];
/* Sorted by value. */
extern const struct tsr_name_row tsr_enums[];
extern const size_t tsr_spelling_count, tsr_enum_count;

/* A version for each enum tsr_api, in the form of tsr_api_version(). */
typedef uint8_t tsr_versions[TSR_API_COUNT];
enum { TSR_NO_VERSION = UINT8_MAX };

extern const tsr_versions tsr_highest_versions;
/* The first version that has each command without an extension. */
extern const tsr_versions tsr_command_versions[TSR_COMMAND_COUNT];

struct tsr_extension_row {
    uint32_t name;
    tsr_versions lowest;
};

/* Sorted by name. */
extern const struct tsr_extension_row tsr_extensions[];
extern const size_t tsr_extension_count;

/* The extension's index in that table; -1 if no context has it. */
int tsr_find_extension(const char *name);

/* Each command that an extension brings. */
struct tsr_extension_command {
    uint16_t extension, command;
    uint8_t contexts; /* TSR_IN_* */
};

extern const struct tsr_extension_command tsr_extension_commands[];
extern const size_t tsr_extension_command_count;

/* Every value that ES 1 has a name for, sorted. */
extern const GLenum tsr_es1_enums[];
extern const size_t tsr_es1_enum_count;
