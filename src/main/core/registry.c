#include "main/core/registry.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "main/core/call.h"

static int compare_name(const void *name, const void *row)
{
    return strcmp(name, tsr_registry_text + ((const struct tsr_name_row *)row)->name);
}

static int compare_value(const void *value, const void *row)
{
    uint32_t a = *(const GLenum *)value, b = ((const struct tsr_name_row *)row)->value;

    return (a > b) - (a < b);
}

/* It can stand in for any command, since the caller cleans up the arguments. */
static uintptr_t GLAPIENTRY refuse_unknown_command(void)
{
    struct tsr_context *ctx = tsr_current_context;

    if (ctx) {
        ctx->command = TSR_COMMAND_COUNT;
        tsr_report_error(ctx, GL_INVALID_OPERATION,
                         "it belongs to a version or an extension that Tessera does not have");
    }
    return 0;
}

tsr_entry_point tsr_find_entry_point(const char *name)
{
    const struct tsr_name_row *row =
        bsearch(name, tsr_spellings, tsr_spelling_count, sizeof *row, compare_name);

    if (row)
        return tsr_commands[row->value].entry;
    if (strncmp(name, "gl", 2) == 0 && name[2] != 'X')
        return (tsr_entry_point)refuse_unknown_command;
    return NULL;
}

static int compare_extension(const void *name, const void *row)
{
    return strcmp(name, tsr_registry_text + ((const struct tsr_extension_row *)row)->name);
}

int tsr_find_extension(const char *name)
{
    const struct tsr_extension_row *row =
        bsearch(name, tsr_extensions, tsr_extension_count, sizeof *row, compare_extension);

    return row ? (int)(row - tsr_extensions) : -1;
}

struct tsr_enum_name tsr_enum_name(GLenum value)
{
    const struct tsr_name_row *row =
        bsearch(&value, tsr_enums, tsr_enum_count, sizeof *row, compare_value);
    struct tsr_enum_name name;

    if (row)
        snprintf(name.text, sizeof name.text, "%s", tsr_registry_text + row->name);
    else
        snprintf(name.text, sizeof name.text, "0x%04x", value);
    return name;
}
