/* Joins the outputs of one stage to the inputs of the next, by location or by name. */
#include "compiler/glsl/link/linker.h"

#include "compiler/glsl/builtins/variables.h"

static struct name *interface_name(struct linker *linker, struct name_table *table,
                                   const struct variable *variable, bool is_for_api)
{
    const char *name = variable->name;

    if (variable->block && !variable->built_in && (!is_for_api || variable->block->instance_name))
        name = tsr_session_format(linker->session, "%s.%s", variable->block->name, name);
    return tsr_glsl_intern(linker->session, table, name);
}

struct name_table tsr_glsl_index_outputs(struct linker *linker, const struct stage *stage,
                                         bool is_for_api)
{
    struct name_table table = { 0 };

    for (size_t i = 0; i < stage->variables.count; i++) {
        struct merged *output = stage->variables.items[i];

        if (tsr_glsl_storage(output) == STORAGE_OUTPUT)
            interface_name(linker, &table, tsr_glsl_declaration(output), is_for_api)->meaning =
                output;
    }
    return table;
}

static void check_match(struct linker *linker, const struct stage *producer,
                        const struct merged *output, const struct stage *consumer,
                        const struct merged *input)
{
    struct session *session = linker->session;
    const char *name = tsr_glsl_declaration(input)->name;
    const struct type *written = tsr_glsl_vertex_type(output), *type = tsr_glsl_vertex_type(input);
    qualifier_set differences = output->qualifiers.flags ^ input->qualifiers.flags;
    bool heeds_invariance =
        !producer->is_all_invariant && linker->version < (linker->is_es ? 300 : 420);

    if (!tsr_glsl_matching_members(session, written, type))
        tsr_session_fail(session, "'%s' is %s in the %s stage and %s in the %s stage", name,
                         tsr_glsl_type_name(session, written), producer->name,
                         tsr_glsl_type_name(session, type), consumer->name);
    if (!tsr_glsl_matching_type(session, written, type))
        tsr_session_warn(session, "the type of '%s' has different names in two stages", name);
    if (differences & QUALIFIER_PATCH)
        tsr_session_fail(session, "'%s' belongs to a patch in only one of two stages", name);
    if (linker->version < 440 && (differences & (QUALIFIER_FLAT | QUALIFIER_NOPERSPECTIVE)))
        tsr_session_fail(session, "'%s' is interpolated differently in two stages", name);
    if (!linker->is_es && linker->version < 430 && (differences & QUALIFIER_SAMPLE))
        tsr_session_fail(session, "'%s' is qualified with 'sample' in only one of two stages",
                         name);
    if (heeds_invariance && (differences & QUALIFIER_INVARIANT))
        tsr_session_fail(session, "'%s' is invariant in only one of two stages", name);
}

/* Up to GLSL 1.20 an input must be written. Drivers ask that only after they have optimised. */
static bool needs_written_inputs(const struct linker *linker)
{
    return !linker->is_es && linker->version <= 120;
}

/* Without locations, the input reads as zero. */
static void link_undeclared(struct linker *linker, struct stage *producer,
                            const struct stage *consumer, struct merged *input, const char *name)
{
    const char *fault = tsr_session_format(
        linker->session, "the %s stage reads '%s', which the %s stage does not declare",
        consumer->name, name, producer->name);

    if (linker->is_es || tsr_glsl_declaration(input)->block || input->location >= 0)
        tsr_session_fail(linker->session, "%s", fault);
    tsr_session_warn(linker->session, "%s", fault);
    input->must_be_dead = needs_written_inputs(linker);
    /* Locations of its own show whether the optimised code reads it. */
    if (input->must_be_dead)
        tsr_glsl_pack_varying(linker, producer->varyings[true], input);
}

static void link_declared(struct linker *linker, struct stage *producer, struct merged *output,
                          struct merged *input)
{
    if (output->qualifiers.stream != 0)
        tsr_session_fail(linker->session, "'%s' is in vertex stream %u, which is not rasterized",
                         tsr_glsl_declaration(input)->name, output->qualifiers.stream);
    tsr_glsl_place_varying(linker, producer, output);
    input->global.locations = output->global.locations;
    input->must_be_dead = needs_written_inputs(linker) && !output->global.is_written;
    if (input->must_be_dead)
        tsr_session_warn(linker->session, "'%s' is read, but never written",
                         tsr_glsl_declaration(input)->name);
}

static struct merged *output_at(const struct stage *producer, const struct merged *input)
{
    for (size_t i = 0; i < producer->variables.count; i++) {
        struct merged *output = producer->variables.items[i];

        if (tsr_glsl_storage(output) == STORAGE_OUTPUT && output->claimed &&
            output->claimed[0] == input->claimed[0] &&
            !tsr_glsl_declaration(output)->block == !tsr_glsl_declaration(input)->block)
            return output;
    }
    return NULL;
}

/* On the desktop a name still serves where only one side gives a location. */
static struct merged *find_output(const struct linker *linker, const struct stage *producer,
                                  const struct merged *input, struct merged *named)
{
    if (!input->claimed)
        return named;

    struct merged *located = output_at(producer, input);

    return located || !named || named->claimed || linker->is_es ? located : named;
}

void tsr_glsl_link_varyings(struct linker *linker, struct stage *producer, struct stage *consumer)
{
    struct name_table outputs = tsr_glsl_index_outputs(linker, producer, false);

    tsr_glsl_match_blocks(linker, producer, consumer);
    for (size_t i = 0; i < consumer->variables.count; i++) {
        struct merged *input = consumer->variables.items[i], *output;
        struct name *name;

        if (tsr_glsl_storage(input) != STORAGE_INPUT || tsr_glsl_declaration(input)->built_in)
            continue;
        name = interface_name(linker, &outputs, tsr_glsl_declaration(input), false);
        output = find_output(linker, producer, input, name->meaning);
        if (output)
            check_match(linker, producer, output, consumer, input);
        if (!input->global.is_used)
            continue;
        if (output)
            link_declared(linker, producer, output, input);
        else
            link_undeclared(linker, producer, consumer, input, name->text);
    }
}

void tsr_glsl_check_dead_inputs(struct linker *linker, const struct stage *stage,
                                const struct tsr_ir_usage *usage)
{
    for (size_t i = 0; i < stage->variables.count; i++) {
        const struct merged *input = stage->variables.items[i];

        for (uint32_t word = 0; input->must_be_dead && word < tsr_glsl_vertex_type(input)->words;
             word++) {
            unsigned location = input->global.locations[word];

            if (usage->inputs[location / 4] >> location % 4 & 1)
                tsr_session_fail(
                    linker->session,
                    "the %s stage needs '%s', which the stage before it does not write",
                    stage->name, tsr_glsl_declaration(input)->name);
        }
    }
}

static enum tsr_interpolation interpolation_of(const struct merged *input)
{
    const struct built_in_variable *row = tsr_glsl_declaration(input)->built_in;
    qualifier_set flags = input->qualifiers.flags;

    if (flags & QUALIFIER_FLAT)
        return TSR_INTERPOLATE_FLAT;
    if (flags & QUALIFIER_NOPERSPECTIVE)
        return TSR_INTERPOLATE_LINEAR;
    if (row && !(flags & QUALIFIER_SMOOTH) &&
        (row->where == TSR_VARYING_COLOR || row->where == TSR_VARYING_SECONDARY_COLOR))
        return TSR_INTERPOLATE_SHADE_MODEL;
    return TSR_INTERPOLATE_SMOOTH;
}

void tsr_glsl_declare_interpolation(const struct stage *fragment, struct tsr_ir_layout *layout)
{
    for (size_t i = 0; i < fragment->variables.count; i++) {
        const struct merged *input = fragment->variables.items[i];

        if (tsr_glsl_storage(input) != STORAGE_INPUT)
            continue;
        layout->shades_samples |= (input->qualifiers.flags & QUALIFIER_SAMPLE) != 0;
        for (uint32_t word = 0; input->global.locations && word < input->global.type->words;
             word++) {
            unsigned location = input->global.locations[word];

            layout->interpolation[location] = interpolation_of(input);
            layout->centroid[location] =
                input->qualifiers.flags & (QUALIFIER_CENTROID | QUALIFIER_SAMPLE);
        }
    }
}
