/* Captures the outputs that xfb_offset picks, where a stage lays out transform feedback itself. */
#include "compiler/glsl/link/linker.h"

#include <stdlib.h>

/* A basic type or an array of one, as the API lists it. */
struct capture {
    const char *name;
    const struct type *type;
    const struct merged *output;
    uint32_t word, binding, offset;
};

struct gatherer {
    struct linker *linker;
    struct stage *stage;
    LIST_OF(struct capture) captures;
    struct capture next; /* all but its name and type */
};

static void align(struct gatherer *g, const struct type *type)
{
    g->next.offset = tsr_round_up(g->next.offset, tsr_glsl_capture_alignment(type));
}

static void gather(struct gatherer *g, const char *name, const struct type *type)
{
    struct session *session = g->linker->session;

    align(g, type);
    if (!(type->holds & HOLDS(BASE_STRUCT)) && !tsr_glsl_is_array_of_arrays(type)) {
        g->next.name = name;
        g->next.type = type;
        LIST_APPEND(session, g->captures, g->next);
        g->next.word += type->words;
        g->next.offset += type->words * sizeof(uint32_t);
        return;
    }
    for (uint32_t i = 0; i < type->length; i++) {
        if (type->base == BASE_ARRAY)
            gather(g, tsr_session_format(session, "%s[%u]", name, i), type->element);
        else
            gather(g, tsr_session_format(session, "%s.%s", name, type->fields[i].name),
                   type->fields[i].type);
    }
    align(g, type);
}

/* `element` counts in the array of blocks that the output is a member of, if it is in one. */
static void gather_output(struct gatherer *g, struct merged *output, const char *name,
                          uint32_t element)
{
    const struct type *type = tsr_glsl_member_type(output);

    tsr_glsl_place_varying(g->linker, g->stage, output);
    if (output->qualifiers.flags & QUALIFIER_XFB_OFFSET)
        g->next.offset = output->qualifiers.xfb_offset;
    g->next.output = output;
    g->next.word = element * type->words;
    g->next.binding = output->qualifiers.xfb_buffer + element;
    gather(g, name, type);
}

static const char *member_name(struct session *session, const struct merged *member,
                               uint32_t element)
{
    const struct variable *declaration = tsr_glsl_declaration(member);
    const struct block *block = declaration->block;
    const struct type *dimensions =
        member->is_over_vertices ? block->dimensions->element : block->dimensions;

    if (!block->instance_name || declaration->built_in)
        return declaration->name;
    if (tsr_glsl_is_unsized(dimensions))
        dimensions =
            tsr_glsl_array_type(session, dimensions->element, tsr_glsl_vertex_type(member)->length);
    return tsr_session_format(session, "%s.%s",
                              tsr_glsl_element_name(session, block->name, dimensions, element),
                              declaration->name);
}

/* Each block of an array goes to the next buffer, with the same offsets and stride. */
static void gather_block(struct gatherer *g, const struct block *block)
{
    struct name_table *globals = &g->stage->globals;
    const struct merged *first = tsr_glsl_find_member(g->linker, globals, block->members.items[0]);
    uint32_t count = tsr_glsl_vertex_type(first)->words / tsr_glsl_member_type(first)->words;

    for (uint32_t element = 0; element < TSR_MIN(count, TSR_MAX_STREAM_BUFFERS + 1); element++) {
        g->next.offset = block->qualifiers.xfb_offset;
        for (size_t i = 0; i < block->members.count; i++) {
            struct merged *member =
                tsr_glsl_find_member(g->linker, globals, block->members.items[i]);

            if ((block->qualifiers.flags | member->qualifiers.flags) & QUALIFIER_XFB_OFFSET)
                gather_output(g, member, member_name(g->linker->session, member, element), element);
        }
    }
}

static int compare_places(const void *a, const void *b)
{
    const struct capture *x = a, *y = b;

    if (x->binding != y->binding)
        return x->binding < y->binding ? -1 : 1;
    return (x->offset > y->offset) - (x->offset < y->offset);
}

static void add_capture(struct gatherer *g, const struct capture *capture)
{
    struct tsr_program_resource varying =
        tsr_plain_resource(capture->name, tsr_glsl_without_arrays(capture->type)->shape);
    struct qualifiers *buffers = g->stage->layout.xfb_buffers;

    varying.array_size = tsr_glsl_element_count(capture->type);
    varying.offset = capture->offset;
    tsr_add_capture(&g->linker->out, varying, capture->binding, capture->output->qualifiers.stream,
                    capture->output->global.locations + capture->word);
    if (tsr_glsl_merge_qualifiers(&buffers[capture->binding],
                                  &buffers[capture->output->qualifiers.xfb_buffer],
                                  QUALIFIER_XFB_STRIDE))
        tsr_session_fail(g->linker->session, "the buffers of '%s' have different strides",
                         capture->name);
}

void tsr_glsl_link_declared_captures(struct linker *linker, struct stage *stage)
{
    struct gatherer g = { .linker = linker, .stage = stage };

    linker->out.program->separate_captures = false;
    for (size_t i = 0; i < stage->variables.count; i++) {
        struct merged *output = stage->variables.items[i];
        const struct variable *declaration = tsr_glsl_declaration(output);

        if (declaration->storage != STORAGE_OUTPUT)
            continue;
        if (declaration->block && declaration == declaration->block->members.items[0])
            gather_block(&g, declaration->block);
        else if (!declaration->block && (output->qualifiers.flags & QUALIFIER_XFB_OFFSET))
            gather_output(&g, output, declaration->name, 0);
    }
    if (g.captures.count)
        qsort(g.captures.items, g.captures.count, sizeof *g.captures.items, compare_places);
    for (size_t i = 0; i < g.captures.count; i++)
        add_capture(&g, &g.captures.items[i]);
    for (unsigned binding = 0; binding < TSR_MAX_STREAM_BUFFERS; binding++) {
        const struct qualifiers *buffer = &stage->layout.xfb_buffers[binding];

        tsr_settle_capture_stride(&linker->out, binding,
                                  buffer->flags & QUALIFIER_XFB_STRIDE ? (int64_t)buffer->xfb_stride
                                                                       : -1);
    }
}
