/* Checks that the declarations of an interface block agree, within a stage and between stages. */
#include "compiler/glsl/link/linker.h"

#include <string.h>

static struct name *key_of(struct linker *linker, struct name_table *table, enum storage storage,
                           const char *name)
{
    return tsr_glsl_intern(linker->session, table,
                           tsr_session_format(linker->session, "%d %s", storage, name));
}

/* gl_in or gl_out, as it is when no one redeclares it. */
static bool is_implied(const struct block *block)
{
    return block->members.items[0]->built_in && !block->members.items[0]->is_redeclared;
}

static const struct type *member_type(const struct block *block, size_t index)
{
    const struct type *type = block->members.items[index]->type;

    for (uint32_t i = 0; i < block->dimensions->nesting && !tsr_glsl_is_in_buffer(block->storage);
         i++)
        type = type->element;
    return type;
}

static bool members_agree(struct linker *linker, const struct block *a, const struct block *b,
                          size_t index)
{
    const struct variable *x = a->members.items[index], *y = b->members.items[index];
    bool is_between_stages = a->storage != b->storage;
    qualifier_set heeded = 0;

    if (!is_between_stages || linker->version < 440)
        heeded |= QUALIFIER_FLAT | QUALIFIER_NOPERSPECTIVE;
    if (!is_between_stages || (!linker->is_es && linker->version < 430))
        heeded |= QUALIFIER_CENTROID | QUALIFIER_SAMPLE;
    /* ES 3.1 compares the order of matrices even for a member that holds none. */
    if (tsr_glsl_without_arrays(x->type)->shape->columns != 1 ||
        (linker->is_es && linker->version >= 310))
        heeded |= QUALIFIER_ROW_MAJOR;
    /* An array that runs to the end of the buffer takes no size from another declaration. */
    if (a->storage == STORAGE_BUFFER && index + 1 == a->members.count &&
        tsr_glsl_is_unsized(x->type) != tsr_glsl_is_unsized(y->type))
        return false;
    return !strcmp(x->name, y->name) && x->qualifiers.offset == y->qualifiers.offset &&
           x->qualifiers.align == y->qualifiers.align &&
           !((x->qualifiers.flags ^ y->qualifiers.flags) & heeded) &&
           tsr_glsl_common_type(linker->session, member_type(a, index), member_type(b, index));
}

static void check_members(struct linker *linker, const struct block *a, const struct block *b)
{
    if (a->members.count != b->members.count)
        tsr_session_fail(linker->session,
                         "the declarations of the block '%s' have different members", a->name);
    for (size_t i = 0; i < a->members.count; i++) {
        if (!members_agree(linker, a, b, i))
            tsr_session_fail(linker->session,
                             "the declarations of the block '%s' differ at the member '%s'",
                             a->name, a->members.items[i]->name);
    }
}

static void check_lengths(struct linker *linker, const char *name, const struct type *a,
                          const struct type *b)
{
    if (!tsr_glsl_common_type(linker->session, a, b))
        tsr_session_fail(linker->session, "the declarations of the block '%s' have different sizes",
                         name);
}

static void check_same_block(struct linker *linker, const struct block *a, const struct block *b)
{
    const struct qualifiers *x = &a->qualifiers, *y = &b->qualifiers;

    check_members(linker, a, b);
    check_lengths(linker, a->name, a->dimensions, b->dimensions);
    if (!a->instance_name != !b->instance_name ||
        (a->instance_name && !tsr_glsl_is_in_buffer(a->storage) &&
         strcmp(a->instance_name, b->instance_name) != 0))
        tsr_session_fail(linker->session,
                         "the declarations of the block '%s' have different instance names",
                         a->name);
    if (((x->flags ^ y->flags) & QUALIFIERS_PACKING) ||
        ((x->flags & y->flags & QUALIFIER_BINDING) && x->binding != y->binding))
        tsr_session_fail(linker->session,
                         "the declarations of the block '%s' have different layouts", a->name);
}

static void merge_buffer_block(struct linker *linker, const struct block *block)
{
    struct name *key = key_of(linker, &linker->buffer_blocks, block->storage, block->name);
    const struct block **known = key->meaning;

    if (!known) {
        known = key->meaning = tsr_session_scratch(linker->session, 1, sizeof *known);
        *known = block;
        LIST_APPEND(linker->session, linker->blocks, known);
    }
    check_same_block(linker, *known, block);
    if (block->qualifiers.flags & QUALIFIER_BINDING)
        *known = block;
}

void tsr_glsl_merge_blocks(struct linker *linker, struct stage *stage,
                           const struct tsr_glsl_unit *unit)
{
    for (size_t i = 0; i < unit->blocks.count; i++) {
        struct block *block = unit->blocks.items[i];
        struct name *key;

        if (tsr_glsl_is_in_buffer(block->storage)) {
            merge_buffer_block(linker, block);
            continue;
        }
        key = key_of(linker, &stage->blocks, block->storage, block->name);
        if (!key->meaning)
            key->meaning = block;
        else if (!is_implied(key->meaning) || !is_implied(block))
            check_same_block(linker, key->meaning, block);
    }
}

/* Those of the blocks that one vertex has. */
static const struct type *vertex_dimensions(const struct stage *stage, const struct block *block)
{
    return block->is_array &&
                   tsr_glsl_is_per_vertex(stage->linked.stage, block->storage, &block->qualifiers)
               ? block->dimensions->element
               : block->dimensions;
}

void tsr_glsl_match_blocks(struct linker *linker, struct stage *producer, struct stage *consumer)
{
    for (size_t i = 0; i < consumer->variables.count; i++) {
        const struct variable *member = tsr_glsl_declaration(consumer->variables.items[i]);
        const struct block *input = member->block, *output;

        if (!input || input->storage != STORAGE_INPUT || member != input->members.items[0])
            continue;
        output = key_of(linker, &producer->blocks, STORAGE_OUTPUT, input->name)->meaning;
        /* Blocks at different locations are not each other's match, whatever their names. */
        if (!output || ((output->qualifiers.flags & input->qualifiers.flags & QUALIFIER_LOCATION) &&
                        output->qualifiers.location != input->qualifiers.location))
            continue;
        if (!is_implied(output) || !is_implied(input))
            check_members(linker, output, input);
        check_lengths(linker, output->name, vertex_dimensions(producer, output),
                      vertex_dimensions(consumer, input));
    }
}
