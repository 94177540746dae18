/* The table in docs/formats.md is what the format table says. `--print` writes it afresh. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "main/core/error.h"
#include "main/texture/internal_format.h"
#include "support/test.h"

static const char *yes_or_no(bool yes)
{
    return yes ? "yes" : "no";
}

static const char *contexts_of(const struct tsr_internal_format *format)
{
    static const char *const names[TSR_IN_ALL + 1] = {
        [TSR_IN_ALL] = "all",
        [TSR_IN_DESKTOP] = "desktop",
        [TSR_IN_COMPATIBILITY] = "compatibility",
        [TSR_IN_ES] = "ES",
    };

    return names[format->contexts];
}

static void print_table(FILE *out)
{
    fputs("| Internal format | Block | Bytes | Contexts | 2D, cube | Arrays | 3D | Decodes to | "
          "Encodes |\n"
          "|---|---|---|---|---|---|---|---|---|\n",
          out);
    for (size_t i = 0; i < tsr_internal_format_count; i++) {
        const struct tsr_internal_format *format = &tsr_internal_formats[i];
        const struct tsr_format_info *info = tsr_format_info(format->storage);

        if (!tsr_format_is_compressed(format->storage))
            continue;
        fprintf(out, "| `%s` | %ux%u | %u | %s | %s | %s | %s | %s | %s |\n",
                TSR_ENUM(format->name), info->block.width, info->block.height, info->block.bytes,
                contexts_of(format), yes_or_no(tsr_kind_allows_format(TSR_TEXTURE_2D, format)),
                yes_or_no(tsr_kind_allows_format(TSR_TEXTURE_2D_ARRAY, format)),
                yes_or_no(tsr_kind_allows_format(TSR_TEXTURE_3D, format)),
                tsr_format_info(info->decodes_to)->name,
                yes_or_no(!(format->traits & TSR_NOT_ENCODED)));
    }
}

/* The table is the last thing on the page. */
static void the_page_is_current(void **state)
{
    static char page[1 << 16];
    char *table;
    size_t table_size;
    FILE *memory = open_memstream(&table, &table_size), *file = fopen(*state, "r");

    assert_non_null(memory);
    assert_non_null(file);
    print_table(memory);
    fclose(memory);
    assert_in_range(fread(page, 1, sizeof page, file), table_size, sizeof page - 1);
    fclose(file);
    assert_non_null(strstr(page, "| Internal format"));
    assert_string_equal(strstr(page, "| Internal format"), table);
    free(table);
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fprintf(stderr, "usage: %s PAGE | --print\n", argv[0]);
        return EXIT_FAILURE;
    }
    if (strcmp(argv[1], "--print") == 0) {
        print_table(stdout);
        return EXIT_SUCCESS;
    }

    const struct CMUnitTest tests[] = { cmocka_unit_test_prestate(the_page_is_current, argv[1]) };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
