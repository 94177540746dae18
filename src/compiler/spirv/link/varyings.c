/* Takes the inputs and outputs of an entry point apart, and gives each word its IR location. */
#include "compiler/program/varyings.h"

#include "compiler/spirv/link/linker.h"

struct placer {
    struct linker *linker;
    struct stage *stage;
    struct module *m;
    struct tsr_varying_space spaces[2][2]; /* by whether it is an output, and per patch */
    uint8_t results[TSR_RESULT_COUNT];     /* masks of the fragment outputs' components */
    /* The variable that is being taken apart, and where its next part goes. */
    struct varying *varying;
    bool is_output, has_location;
    uint32_t location, offset;
};

static void set_decoration(struct decorations *decorations, enum decoration which, uint32_t value)
{
    decorations->present |= 1u << which;
    decorations->values[which] = value;
}

static bool is_attribute(const struct placer *p)
{
    return p->m->stage == TSR_STAGE_VERTEX && !p->is_output;
}

/* An attribute takes one location for each column, even a column of four doubles. */
static void place_attribute(struct placer *p, const struct varying_leaf *leaf, uint16_t *locations)
{
    uint32_t column = tsr_column_words(tsr_spirv_without_arrays(leaf->type)->shape);
    uint32_t component = leaf->decorations.values[DECORATION_COMPONENT];

    tsr_check_link_limit(&p->linker->out, (uint64_t)p->location + leaf->type->words / column,
                         "the locations of attributes", TSR_MAX_GENERIC_ATTRIBUTES);
    for (uint32_t word = 0; word < leaf->type->words; word++)
        locations[word] =
            tsr_attribute_location(p->location + word / column, component + word % column);
    p->location += leaf->type->words / column;
}

static void place_result(struct placer *p, const struct varying_leaf *leaf, uint16_t *locations)
{
    uint32_t column = tsr_spirv_without_arrays(leaf->type)->shape->rows;
    uint32_t component = leaf->decorations.values[DECORATION_COMPONENT];
    uint32_t index = leaf->decorations.values[DECORATION_INDEX];
    uint64_t end = (uint64_t)p->location + leaf->type->words / column;

    require(p->m, !leaf->type->holds_double, "a fragment output cannot be a double");
    require(p->m, index <= 1 && end <= (index ? 1 : TSR_MAX_DRAW_BUFFERS),
            "a fragment output lies beyond the last location or index");
    for (uint32_t word = 0; word < leaf->type->words; word++) {
        uint32_t slot = index ? TSR_RESULT_SECOND_SOURCE : p->location + word / column;
        uint32_t bit = 1u << (component + word % column);

        require(p->m, !(p->results[slot] & bit), "two fragment outputs share a location");
        p->results[slot] |= bit;
        locations[word] = 4 * slot + component + word % column;
    }
    p->location = end;
}

static void place_varying(struct placer *p, const struct varying_leaf *leaf, uint16_t *locations)
{
    const struct tsr_data_type *shape = tsr_spirv_without_arrays(leaf->type)->shape;
    bool is_per_patch = has_decoration(&leaf->decorations, DECORATION_PATCH);
    struct tsr_varying_cursor cursor = {
        .space = &p->spaces[p->is_output][is_per_patch],
        .is_per_patch = is_per_patch,
        .name = tsr_session_format(p->m->session, "%%%u", p->varying->variable->id),
        .slot = p->location,
        .component = leaf->decorations.values[DECORATION_COMPONENT],
        .locations = locations,
    };
    uint32_t count = tsr_spirv_element_count(leaf->type);

    require(p->m,
            !is_per_patch ||
                p->m->stage == (p->is_output ? TSR_STAGE_TESS_CONTROL : TSR_STAGE_TESS_EVALUATION),
            "only what goes between the tessellation stages can belong to a patch");
    /* Locations mean nothing where no stage follows, and glslang has let them overlap there. */
    if (p->is_output && !stage_after(p->linker, p->stage) && !p->linker->out.program->is_separable)
        tsr_pack_varying(&p->linker->out, &cursor, leaf->type->words);
    else
        for (uint32_t i = 0; i < count; i++)
            tsr_claim_varying(&p->linker->out, &cursor, shape);
    p->location += count * tsr_varying_slots(shape);
}

static void declare_interpolation(struct placer *p, const struct varying_leaf *leaf)
{
    const struct decorations *decorations = &leaf->decorations;
    const struct varying_word *words = p->varying->words + leaf->first_word;
    struct tsr_ir_layout *layout = &p->stage->layout;

    layout->shades_samples |= has_decoration(decorations, DECORATION_SAMPLE);
    for (const struct varying_word *word = words; word < words + leaf->type->words; word++) {
        if (word->source != SOURCE_LOCATION)
            continue;
        if (has_decoration(decorations, DECORATION_FLAT) || word->scalar != TSR_SCALAR_FLOAT)
            layout->interpolation[word->index] = TSR_INTERPOLATE_FLAT;
        else if (has_decoration(decorations, DECORATION_NO_PERSPECTIVE))
            layout->interpolation[word->index] = TSR_INTERPOLATE_LINEAR;
        layout->centroid[word->index] = has_decoration(decorations, DECORATION_CENTROID) ||
                                        has_decoration(decorations, DECORATION_SAMPLE);
    }
}

static void place_own(struct placer *p, struct varying_leaf *leaf)
{
    const struct tsr_data_type *shape = tsr_spirv_without_arrays(leaf->type)->shape;
    uint32_t component = leaf->decorations.values[DECORATION_COMPONENT];
    uint16_t *locations = allocate(p->m, leaf->type->words, sizeof *locations);

    if (!p->has_location)
        tsr_spirv_fail(p->m, "%%%u has no location", p->varying->variable->id);
    require(p->m, p->m->stage != TSR_STAGE_COMPUTE && shape->scalar != TSR_SCALAR_BOOL,
            "an input or an output has a type that this stage does not allow");
    require(p->m, !component || (component < 4 && component + tsr_column_words(shape) <= 4),
            "an input or an output runs past the last component of its location");
    set_decoration(&leaf->decorations, DECORATION_LOCATION, p->location);
    if (is_attribute(p))
        place_attribute(p, leaf, locations);
    else if (p->m->stage == TSR_STAGE_FRAGMENT && p->is_output)
        place_result(p, leaf, locations);
    else
        place_varying(p, leaf, locations);
    for (uint32_t i = 0; i < leaf->type->words; i++)
        p->varying->words[leaf->first_word + i].index = locations[i];
}

static void place_leaf(struct placer *p, struct varying_leaf leaf)
{
    for (uint32_t i = 0; i < leaf.type->words; i++)
        p->varying->words[leaf.first_word + i].scalar =
            tsr_spirv_without_arrays(leaf.type)->shape->scalar;
    if (has_decoration(&leaf.decorations, DECORATION_BUILT_IN))
        tsr_spirv_place_built_in(p->m, p->varying, &leaf);
    else
        place_own(p, &leaf);
    if (p->m->stage == TSR_STAGE_FRAGMENT && !p->is_output)
        declare_interpolation(p, &leaf);
    leaf.decorations.values[DECORATION_OFFSET] = p->offset;
    p->offset += 4 * leaf.type->words;
    LIST_APPEND(p->m->session, p->varying->leaves, leaf);
}

static bool is_block(const struct type *type)
{
    return has_decoration(tsr_spirv_without_arrays(type)->decorations, DECORATION_BLOCK);
}

/* Within a captured structure, the members follow each other whatever their offsets say. */
static void enter_member(struct placer *p, const struct type *parent, const struct member *member,
                         struct decorations *decorations)
{
    const struct decorations *own = &member->decorations;

    if (has_decoration(own, DECORATION_OFFSET) &&
        (is_block(parent) || !has_decoration(decorations, DECORATION_OFFSET)))
        p->offset = own->values[DECORATION_OFFSET];
    if (has_decoration(own, DECORATION_LOCATION)) {
        p->has_location = true;
        p->location = own->values[DECORATION_LOCATION];
    }
    tsr_spirv_merge_decorations(decorations, own);
}

/* Each block of an array is captured in the next buffer. */
static void enter_block(struct placer *p, const struct type *block, uint32_t index,
                        struct decorations *decorations)
{
    decorations->values[DECORATION_XFB_BUFFER] += index * tsr_spirv_element_count(block);
    p->offset = decorations->values[DECORATION_OFFSET];
}

static void align_capture(struct placer *p, const struct type *type)
{
    if (type->holds_double)
        p->offset = tsr_round_up(p->offset, sizeof(double));
}

static void place_parts(struct placer *p, const struct varying_leaf *whole)
{
    const struct type *type = whole->type;

    tsr_session_spend(p->m->session, 1);
    align_capture(p, type);
    if (is_leaf(type)) {
        place_leaf(p, *whole);
        return;
    }
    for (uint32_t i = 0; i < type->length; i++) {
        struct varying_leaf part = { part_type(type, i),
                                     whole->first_word + part_first_word(type, i),
                                     whole->decorations };

        if (type->kind == TYPE_STRUCT)
            enter_member(p, type, &type->members[i], &part.decorations);
        else if (is_block(type))
            enter_block(p, part.type, i, &part.decorations);
        place_parts(p, &part);
    }
    align_capture(p, type);
}

static bool is_over_vertices(const struct placer *p, const struct variable *variable)
{
    const struct tsr_stage_info *stage = &tsr_stages[p->m->stage];
    const struct type *inner = tsr_spirv_without_arrays(variable->type);
    struct decorations decorations = *variable->decorations;

    if (!(p->is_output ? stage->has_arrayed_outputs : stage->has_arrayed_inputs))
        return false;
    if (inner->kind == TYPE_STRUCT && inner->length)
        tsr_spirv_merge_decorations(&decorations, &inner->members[0].decorations);
    if (has_decoration(&decorations, DECORATION_BUILT_IN))
        return tsr_spirv_is_per_vertex(p->m, decorations.values[DECORATION_BUILT_IN], p->is_output);
    return !has_decoration(&decorations, DECORATION_PATCH);
}

static void place_variable(struct placer *p, struct variable *variable)
{
    struct varying *varying = p->varying = variable->varying = allocate(p->m, 1, sizeof *varying);

    p->is_output = variable->storage == SpvStorageClassOutput;
    p->has_location = has_decoration(variable->decorations, DECORATION_LOCATION);
    p->location = variable->decorations->values[DECORATION_LOCATION];
    p->offset = variable->decorations->values[DECORATION_OFFSET];
    varying->variable = variable;
    varying->is_over_vertices = is_over_vertices(p, variable);
    if (varying->is_over_vertices && variable->type->kind != TYPE_ARRAY)
        tsr_spirv_fail(p->m, "%%%u must be an array over the vertices", variable->id);
    varying->type = varying->is_over_vertices ? variable->type->element : variable->type;
    require(p->m, !varying->type->holds_opaque, "an image cannot be an input or an output");
    tsr_check_link_limit(&p->linker->out, varying->type->words,
                         "the components of one input or output", TSR_MAX_LOCATIONS);
    varying->words = allocate(p->m, varying->type->words, sizeof *varying->words);
    varying->is_touched = allocate(p->m, varying->type->words, sizeof(bool));
    place_parts(p, &(struct varying_leaf){ varying->type, 0, *variable->decorations });
    LIST_APPEND(p->m->session, p->stage->varyings, varying);
}

void tsr_spirv_place_varyings(struct linker *linker, struct stage *stage)
{
    struct module *m = &stage->module;
    struct placer p = { .linker = linker, .stage = stage, .m = m };
    uint32_t first;

    tsr_spirv_string(m, &m->entry_point, 2, &first);
    for (uint32_t i = first; i < m->entry_point.count; i++) {
        struct variable *variable =
            tsr_spirv_find(m, m->entry_point.operands[i], ID_VARIABLE)->variable;

        if (!variable->varying && (variable->storage == SpvStorageClassInput ||
                                   variable->storage == SpvStorageClassOutput))
            place_variable(&p, variable);
    }
    for (int slot = 1; slot < TSR_MAX_DRAW_BUFFERS; slot++)
        require(m, !p.results[slot] || !p.results[TSR_RESULT_SECOND_SOURCE],
                "with an output of index 1, no output can have a location above 0");
}
