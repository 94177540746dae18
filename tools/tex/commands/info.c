/* tessera-tex info: what a file holds. It needs no driver. */
#include "tex/commands/command.h"
#include "tex/containers/container.h"
#include "tex/containers/ktx_metadata.h"
#include "tex/json.h"

#include <inttypes.h>

static void print_size(const struct texture *texture, uint32_t level)
{
    printf("%ux%u", size_at_level(texture->width, level), size_at_level(texture->height, level));
    if (texture->depth > 1)
        printf("x%u", size_at_level(texture->depth, level));
}

static void print_format(const struct texture *texture)
{
    const struct format *format = texture->format;

    printf("format:      %s%s%s\n", format->name, texture->srgb ? ", sRGB" : "",
           texture->premultiplied ? ", premultiplied alpha" : "");
    if (format_is_compressed(format))
        printf("block:       %ux%u in %u bytes\n", format->block.width, format->block.height,
               format->block.bytes);
}

static void print_metadata(const struct texture *texture)
{
    struct span rest = texture->metadata;
    struct ktx_entry entry;

    while (ktx_next_entry(&rest, texture->byte_order, &entry)) {
        fputs("metadata:    ", stdout);
        print_escaped(stdout, entry.key.bytes, entry.key.size);
        fputs(" = ", stdout);
        print_escaped(stdout, entry.value.bytes, entry.value.size);
        putchar('\n');
    }
}

static void print_text(const struct texture *texture)
{
    printf("container:   %s%s%s\n", texture->container, texture->zstd ? ", zstd" : "",
           texture->byte_order == BIG_END ? ", big-endian" : "");
    print_format(texture);
    fputs("size:        ", stdout);
    print_size(texture, 0);
    printf("\nlevels:      %u\nlayers:      %u\nfaces:       %u\n", texture->levels,
           texture->layers, texture->faces);
    printf("first texel: %s %s\n", texture->bottom_up ? "bottom" : "top",
           texture->right_to_left ? "right" : "left");
    for (uint32_t level = 0; level < texture->levels; level++) {
        printf("level %u:%*s", level, level < 10 ? 5 : 4, "");
        print_size(texture, level);
        printf(", %" PRIu64 " bytes\n", texture_level_bytes(texture, level));
    }
    print_metadata(texture);
}

static void print_json_levels(const struct texture *texture)
{
    for (uint32_t level = 0; level < texture->levels; level++)
        printf("%s\n    {\"width\": %u, \"height\": %u, \"depth\": %u, \"bytes\": %" PRIu64 "}",
               level ? "," : "", size_at_level(texture->width, level),
               size_at_level(texture->height, level), size_at_level(texture->depth, level),
               texture_level_bytes(texture, level));
}

static void print_json_metadata(const struct texture *texture)
{
    struct span rest = texture->metadata;
    struct ktx_entry entry;

    for (bool first = true; ktx_next_entry(&rest, texture->byte_order, &entry); first = false) {
        fputs(first ? "" : ", ", stdout);
        json_print_string(entry.key.bytes, entry.key.size);
        fputs(": ", stdout);
        json_print_string(entry.value.bytes, entry.value.size);
    }
}

static void print_json(const struct texture *texture)
{
    const struct format *format = texture->format;

    printf("{\n  \"container\": \"%s\", \"zstd\": %s, \"big_endian\": %s,\n", texture->container,
           json_boolean(texture->zstd), json_boolean(texture->byte_order == BIG_END));
    printf("  \"format\": \"%s\", \"compressed\": %s, \"srgb\": %s, \"premultiplied\": %s,\n",
           format->name, json_boolean(format_is_compressed(format)), json_boolean(texture->srgb),
           json_boolean(texture->premultiplied));
    printf("  \"block\": {\"width\": %u, \"height\": %u, \"bytes\": %u},\n", format->block.width,
           format->block.height, format->block.bytes);
    printf("  \"width\": %u, \"height\": %u, \"depth\": %u,\n", texture->width, texture->height,
           texture->depth);
    printf("  \"levels\": %u, \"layers\": %u, \"faces\": %u,\n", texture->levels, texture->layers,
           texture->faces);
    printf("  \"bottom_up\": %s, \"right_to_left\": %s,\n  \"level_sizes\": [",
           json_boolean(texture->bottom_up), json_boolean(texture->right_to_left));
    print_json_levels(texture);
    fputs("\n  ],\n  \"metadata\": {", stdout);
    print_json_metadata(texture);
    puts("}\n}");
}

static bool run_info(const struct arguments *arguments, const struct span *inputs,
                     const char **subject, struct failure *failure)
{
    struct texture texture;

    *subject = arguments->inputs[0];
    if (!container_read(inputs[0], &texture, failure))
        return false;
    if (arguments->json)
        print_json(&texture);
    else
        print_text(&texture);
    return true;
}

const struct command info_command = {
    .name = "info",
    .usage = "FILE [--json]",
    .description = "      Print the format, size, levels, layers, faces and metadata.\n"
                   "      --json      print them as one JSON object\n",
    .examples = "  tessera-tex info wall.dds\n"
                "  tessera-tex info --json wall.dds\n",
    .syntax = { .inputs = 1, .options = OPTION_JSON },
    .run = run_info,
};
