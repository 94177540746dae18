/*
 * Gives locations to the user's varyings. Those without an explicit one are packed: within a
 * program as they turn out to be needed, and towards another program all of them, in the order of
 * their names. So two separable programs that declare the same varyings agree on where they are.
 */
#include "compiler/glsl/link/linker.h"

#include <stdlib.h>
#include <string.h>

static struct tsr_varying_space *spaces_of(struct stage *stage, const struct merged *varying)
{
    return stage->varyings[tsr_glsl_storage(varying) == STORAGE_OUTPUT];
}

static struct tsr_varying_cursor
cursor_for(struct linker *linker, struct tsr_varying_space spaces[2], const struct merged *varying)
{
    uint32_t words = tsr_glsl_vertex_type(varying)->words;

    return (struct tsr_varying_cursor){
        .space = &spaces[tsr_glsl_is_per_patch(varying)],
        .is_per_patch = tsr_glsl_is_per_patch(varying),
        .name = tsr_glsl_declaration(varying)->name,
        .component = varying->qualifiers.component,
        .locations = tsr_session_scratch(linker->session, words, sizeof(uint16_t)),
    };
}

uint32_t tsr_glsl_count_slots(const struct type *type)
{
    uint32_t slots = 0;

    if (type->base == BASE_ARRAY)
        return type->length * tsr_glsl_count_slots(type->element);
    if (type->base != BASE_STRUCT)
        return tsr_varying_slots(type->shape);
    for (uint32_t i = 0; i < type->length; i++)
        slots += tsr_glsl_count_slots(type->fields[i].type);
    return slots;
}

static void claim_value(struct linker *linker, struct stage *stage, const struct merged *varying,
                        struct tsr_varying_cursor *cursor, const struct type *type)
{
    struct location_user *users =
        stage->location_users[tsr_glsl_storage(varying) == STORAGE_OUTPUT];
    uint32_t slot = cursor->slot;

    if (type->base != BASE_ARRAY && type->base != BASE_STRUCT) {
        tsr_claim_varying(&linker->out, cursor, type->shape);
        for (; slot < cursor->slot; slot++)
            tsr_glsl_share_location(linker, &users[slot], varying, type);
        return;
    }
    for (uint32_t i = 0; i < type->length; i++)
        claim_value(linker, stage, varying, cursor,
                    type->base == BASE_ARRAY ? type->element : type->fields[i].type);
}

/* In an array of blocks, each block's copy of a member lies `block_slots` after the last. */
static void claim(struct linker *linker, struct stage *stage, struct merged *varying,
                  uint32_t block_slots)
{
    struct tsr_varying_cursor cursor = cursor_for(linker, spaces_of(stage, varying), varying);
    const struct type *type = tsr_glsl_member_type(varying);
    uint32_t copies = tsr_glsl_vertex_type(varying)->words / type->words;

    varying->claimed = cursor.locations;
    for (uint32_t i = 0; i < copies; i++) {
        cursor.slot = varying->location + i * block_slots;
        claim_value(linker, stage, varying, &cursor, type);
    }
}

/* A member without a location of its own follows the one before it. */
static void claim_block(struct linker *linker, struct stage *stage, const struct block *block)
{
    int64_t next = -1, lowest = INT32_MAX, end = 0;

    if (block->qualifiers.flags & QUALIFIER_LOCATION)
        next = block->qualifiers.location;
    for (size_t i = 0; i < block->members.count; i++) {
        struct merged *member =
            tsr_glsl_find_member(linker, &stage->globals, block->members.items[i]);

        if (member->qualifiers.flags & QUALIFIER_LOCATION)
            next = member->qualifiers.location;
        if (next < 0)
            continue;
        member->location = next;
        lowest = TSR_MIN(lowest, next);
        next += tsr_glsl_count_slots(tsr_glsl_member_type(member));
        end = TSR_MAX(end, next);
        tsr_check_link_limit(&linker->out, end, "the locations of varyings",
                             TSR_MAX_GENERIC_VARYINGS);
    }
    for (size_t i = 0; i < block->members.count; i++) {
        struct merged *member =
            tsr_glsl_find_member(linker, &stage->globals, block->members.items[i]);

        if (member->location >= 0)
            claim(linker, stage, member, end - lowest);
    }
}

void tsr_glsl_claim_varyings(struct linker *linker, struct stage *stage)
{
    for (size_t i = 0; i < stage->variables.count; i++) {
        struct merged *varying = stage->variables.items[i];
        const struct variable *declaration = tsr_glsl_declaration(varying);

        if (!tsr_glsl_is_varying(stage, varying))
            continue;
        if (declaration->block && declaration == declaration->block->members.items[0]) {
            claim_block(linker, stage, declaration->block);
        } else if (!declaration->block && (varying->qualifiers.flags & QUALIFIER_LOCATION)) {
            varying->location = varying->qualifiers.location;
            claim(linker, stage, varying, 0);
        }
    }
}

void tsr_glsl_pack_varying(struct linker *linker, struct tsr_varying_space spaces[2],
                           struct merged *varying)
{
    struct tsr_varying_cursor cursor = cursor_for(linker, spaces, varying);

    varying->global.locations = cursor.locations;
    tsr_pack_varying(&linker->out, &cursor, tsr_glsl_vertex_type(varying)->words);
}

void tsr_glsl_place_varying(struct linker *linker, struct stage *stage, struct merged *varying)
{
    if (varying->claimed)
        varying->global.locations = varying->claimed;
    else if (!varying->global.locations)
        tsr_glsl_pack_varying(linker, spaces_of(stage, varying), varying);
}

static int compare_names(const void *a, const void *b)
{
    const struct variable *x = tsr_glsl_declaration(*(struct merged *const *)a);
    const struct variable *y = tsr_glsl_declaration(*(struct merged *const *)b);
    int order = strcmp(x->block ? x->block->name : "", y->block ? y->block->name : "");

    return order ? order : strcmp(x->name, y->name);
}

void tsr_glsl_place_open_interface(struct linker *linker, struct stage *stage, enum storage storage)
{
    struct merged_list varyings = { 0 };

    for (size_t i = 0; i < stage->variables.count; i++) {
        struct merged *varying = stage->variables.items[i];

        if (tsr_glsl_storage(varying) == storage && tsr_glsl_is_varying(stage, varying))
            LIST_APPEND(linker->session, varyings, varying);
    }
    if (varyings.count)
        qsort(varyings.items, varyings.count, sizeof *varyings.items, compare_names);
    for (size_t i = 0; i < varyings.count; i++) {
        tsr_glsl_place_varying(linker, stage, varyings.items[i]);
        tsr_glsl_list_signature(linker, varyings.items[i]);
    }
}
