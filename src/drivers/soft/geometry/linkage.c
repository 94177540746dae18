/* Works out which outputs a vertex has to carry, and in what order. */
#include "drivers/soft/geometry/vertex.h"

#include <string.h>

#include "drivers/driver.h"

/* The groups that are not interpolated. */
enum { FLAT = TSR_ALL_GROUP_COUNT, FLAT_ON_DEMAND };
enum { NO_LOCATION = TSR_MAX_LOCATIONS };

/* What the fragment stage, or a capture, wants. */
struct request {
    unsigned group; /* or one of those above */
    unsigned location;
    uint32_t port;
    enum tsr_system_value system; /* counts if there is no location */
};

struct linker {
    struct tsr_linkage *linkage;
    const struct tsr_draw_state *state;
    const uint32_t *outputs;
    const uint8_t *written;
    struct request requests[TSR_MAX_VALUES];
    unsigned request_count, groups;
    uint16_t locations[TSR_MAX_VALUES]; /* of each value */
};

static bool is_color(unsigned slot)
{
    return slot >= TSR_VARYING_COLOR && slot <= TSR_VARYING_BACK_SECONDARY_COLOR;
}

static bool is_tex_coord(unsigned slot)
{
    return slot >= TSR_VARYING_TEX_COORD0 && slot < TSR_VARYING_GENERIC0;
}

/* A built-in vector that nothing writes is (0, 0, 0, 1). */
static struct tsr_word_source source_of(const struct linker *linker, unsigned location)
{
    unsigned slot = location / 4;

    if (location == NO_LOCATION)
        return (struct tsr_word_source){ 0 };
    return (struct tsr_word_source){
        .port = linker->outputs[location],
        .clamps = is_color(slot) && linker->state->rasterization.clamps_vertex_color,
        .constant = location % 4 == 3 && (is_color(slot) || is_tex_coord(slot)) &&
                    !(linker->written[slot] & 8),
    };
}

static void add_word(struct tsr_word_list *list, struct tsr_word_source source)
{
    list->sources[list->count++] = source;
}

static void pad_words(struct tsr_word_list *list)
{
    while (list->count % 4)
        add_word(list, (struct tsr_word_source){ 0 });
}

static void request(struct linker *linker, struct request wanted)
{
    linker->requests[linker->request_count++] = wanted;
    linker->groups |= 1u << wanted.group;
}

static unsigned group_of(const struct tsr_draw_state *state, const struct tsr_ir_layout *layout,
                         unsigned location)
{
    enum tsr_interpolation mode = layout->interpolation[location];
    bool leaves_centre = layout->centroid[location] || state->rasterization.shades_samples;

    if (mode == TSR_INTERPOLATE_FLAT ||
        (mode == TSR_INTERPOLATE_SHADE_MODEL && state->rasterization.flat_shade))
        return FLAT;
    return (mode == TSR_INTERPOLATE_LINEAR ? TSR_GROUP_LINEAR : 0) |
           (leaves_centre && tsr_multisamples(state) ? TSR_GROUP_CENTROID : 0);
}

static void request_for_shader(struct linker *linker, const struct tsr_shader *shader)
{
    static const struct request system_requests[] = {
        { 0, NO_LOCATION, 0, TSR_SYSTEM_POINT_S },
        { 0, NO_LOCATION, 0, TSR_SYSTEM_POINT_T },
        { FLAT, NO_LOCATION, 0, TSR_SYSTEM_PRIMITIVE_ID },
        { FLAT, NO_LOCATION, 0, TSR_SYSTEM_FRONT_FACING },
        { FLAT, 4 * TSR_VARYING_LAYER, 0, TSR_SYSTEM_LAYER },
        { FLAT, 4 * TSR_VARYING_VIEWPORT, 0, TSR_SYSTEM_VIEWPORT },
    };
    const struct tsr_shader_ports *ports = tsr_shader_ports(shader);
    const uint8_t *read = tsr_shader_usage(shader)->inputs;

    linker->linkage->has_interpolants = tsr_shader_usage(shader)->interpolates;
    for (unsigned slot = 0; slot < TSR_MAX_SLOTS; slot++) {
        for (unsigned rest = read[slot]; rest; rest &= rest - 1) {
            unsigned location = 4 * slot + __builtin_ctz(rest);
            unsigned group = group_of(linker->state, tsr_shader_layout(shader), location);

            linker->linkage->interpolants[location].group = group;
            if (ports->inputs[location] == TSR_NO_REGISTER)
                group = group == FLAT ? FLAT_ON_DEMAND
                                      : TSR_GROUP_ON_DEMAND | (group & TSR_GROUP_LINEAR);
            request(linker, (struct request){ group, location, ports->inputs[location], 0 });
        }
    }
    for (size_t i = 0; i < TSR_COUNT(system_requests); i++) {
        struct request wanted = system_requests[i];

        wanted.port = ports->system_values[wanted.system];
        if (wanted.port == TSR_NO_REGISTER)
            continue;
        if (wanted.group != FLAT && tsr_shades_samples(linker->state))
            wanted.group = TSR_GROUP_CENTROID;
        request(linker, wanted);
    }
}

static void request_for_capture(struct linker *linker)
{
    for (unsigned slot = 0; slot < TSR_VARYING_GENERIC0; slot++) {
        bool is_front_color = slot == TSR_VARYING_COLOR || slot == TSR_VARYING_SECONDARY_COLOR;
        unsigned group = is_front_color && linker->state->rasterization.flat_shade ? FLAT : 0;

        if (!is_front_color && !is_tex_coord(slot) && slot != TSR_VARYING_FOG_COORD)
            continue;
        /* The location stands in for the register, so that the value can be found again. */
        for (unsigned location = 4 * slot; location < 4 * slot + 4; location++)
            request(linker, (struct request){ group, location, location, 0 });
    }
}

unsigned tsr_captured_value(const struct tsr_linkage *linkage, enum tsr_varying slot)
{
    unsigned index = 0;

    while (linkage->inputs.registers[index] != 4 * slot)
        index += 4;
    return index;
}

static void note_special_value(struct linker *linker, const struct request *wanted, unsigned index)
{
    const struct tsr_rasterization *rules = &linker->state->rasterization;
    struct tsr_linkage *linkage = linker->linkage;
    unsigned slot = wanted->location / 4, component = wanted->location % 4;

    if (wanted->location != NO_LOCATION) {
        linkage->interpolants[wanted->location].value = index;
        if (!is_tex_coord(slot) || !rules->point_sprite || wanted->group >= FLAT ||
            !(rules->sprite_coords >> (slot - TSR_VARYING_TEX_COORD0) & 1))
            return;
    } else if (wanted->system == TSR_SYSTEM_PRIMITIVE_ID) {
        linkage->primitive_id_value = index;
        return;
    } else if (wanted->system == TSR_SYSTEM_FRONT_FACING) {
        linkage->front_facing_value = index;
        return;
    } else {
        component = wanted->system - TSR_SYSTEM_POINT_S;
    }
    linkage->sprite_values[linkage->sprite_value_count++] =
        (struct tsr_sprite_value){ index, component };
}

/* Returns where the group ends. */
static unsigned place_group(struct linker *linker, unsigned group)
{
    struct tsr_fragment_inputs *inputs = &linker->linkage->inputs;

    for (unsigned i = 0; linker->groups >> group & 1 && i < linker->request_count; i++) {
        const struct request *wanted = &linker->requests[i];

        if (wanted->group != group)
            continue;
        note_special_value(linker, wanted, inputs->count);
        linker->locations[inputs->count] = wanted->location;
        inputs->registers[inputs->count++] = wanted->port;
    }
    return inputs->count;
}

static unsigned pad_values(struct linker *linker)
{
    struct tsr_fragment_inputs *inputs = &linker->linkage->inputs;

    while (inputs->count % 4) {
        linker->locations[inputs->count] = NO_LOCATION;
        inputs->registers[inputs->count++] = TSR_NO_REGISTER;
    }
    return inputs->count;
}

static void place_values(struct linker *linker)
{
    struct tsr_fragment_inputs *inputs = &linker->linkage->inputs;

    inputs->count = 0;
    for (unsigned group = 0; group < TSR_ALL_GROUP_COUNT; group++)
        inputs->group_ends[group] = place_group(linker, group);
    inputs->first_flat = pad_values(linker);
    inputs->flat_end = place_group(linker, FLAT);
    place_group(linker, FLAT_ON_DEMAND);
    pad_values(linker);
}

static unsigned back_location(const struct linker *linker, unsigned location)
{
    unsigned slot = location / 4, step = TSR_VARYING_BACK_COLOR - TSR_VARYING_COLOR;
    bool has_back = slot == TSR_VARYING_COLOR || slot == TSR_VARYING_SECONDARY_COLOR;

    return has_back && linker->written[slot + step] ? location + 4 * step : location;
}

static void list_words(struct linker *linker)
{
    const struct tsr_stream_output *stream = linker->state->stream_output;
    struct tsr_linkage *linkage = linker->linkage;
    struct tsr_word_list *words = &linkage->words;
    unsigned count = linkage->inputs.count;
    bool two_sided = linker->state->rasterization.two_sided_color &&
                     (linker->written[TSR_VARYING_BACK_COLOR] ||
                      linker->written[TSR_VARYING_BACK_SECONDARY_COLOR]);

    words->count = 0;
    for (unsigned i = 0; i < count; i++)
        add_word(words, source_of(linker, linker->locations[i]));
    linkage->first_back_word = two_sided ? words->count : 0;
    for (unsigned i = 0; two_sided && i < count; i++)
        add_word(words, source_of(linker, back_location(linker, linker->locations[i])));
    linkage->first_stream_word = words->count;
    for (unsigned i = 0; stream && i < stream->layout->count; i++)
        add_word(words, source_of(linker, stream->layout->words[i].location));
    linkage->viewport_word = words->count;
    if (linker->written[TSR_VARYING_VIEWPORT])
        add_word(words, source_of(linker, 4 * TSR_VARYING_VIEWPORT));
    pad_words(words);
}

static const uint32_t *slot_ports(const struct linker *linker, size_t slot)
{
    return &linker->outputs[4 * slot];
}

static void link_cull_distances(struct linker *linker)
{
    struct tsr_linkage *linkage = linker->linkage;
    const uint32_t *ports = slot_ports(linker, TSR_VARYING_CULL_DISTANCE0);
    unsigned written = linker->written[TSR_VARYING_CULL_DISTANCE0] |
                       linker->written[TSR_VARYING_CULL_DISTANCE1] << 4;

    for (linkage->cull_count = 0; written; written &= written - 1)
        linkage->cull_ports[linkage->cull_count++] = ports[__builtin_ctz(written)];
}

static void link_built_ins(struct linker *linker)
{
    const struct tsr_draw_state *state = linker->state;
    struct tsr_linkage *linkage = linker->linkage;
    const uint8_t *written = linker->written;
    size_t tested =
        written[TSR_VARYING_CLIP_VERTEX] ? TSR_VARYING_CLIP_VERTEX : TSR_VARYING_POSITION;

    memcpy(linkage->position_ports, slot_ports(linker, TSR_VARYING_POSITION),
           sizeof linkage->position_ports);
    linkage->point_size_port = *slot_ports(linker, TSR_VARYING_POINT_SIZE);
    linkage->layer_port = *slot_ports(linker, TSR_VARYING_LAYER);
    linkage->primitive_id_port = *slot_ports(linker, TSR_VARYING_PRIMITIVE_ID);
    linkage->has_distances = state->clipping.enabled && !state->rasterization.window_space;
    linkage->writes_distances =
        written[TSR_VARYING_CLIP_DISTANCE0] || written[TSR_VARYING_CLIP_DISTANCE1];
    if (linkage->writes_distances)
        tested = TSR_VARYING_CLIP_DISTANCE0;
    memcpy(linkage->distance_ports, slot_ports(linker, tested), sizeof linkage->distance_ports);
    linkage->first_distance = linkage->words.count;
    linkage->vertex_size =
        sizeof(struct tsr_vertex) +
        sizeof(float) * (linkage->words.count + linkage->has_distances * TSR_MAX_CLIP_DISTANCES);
}

static void take_outputs_of(struct linker *linker, enum tsr_stage stage)
{
    const struct tsr_shader *shader = linker->state->stages[stage].shader;

    linker->outputs = tsr_shader_ports(shader)->outputs;
    linker->written = tsr_shader_usage(shader)->outputs;
}

static void link_handover(struct linker *linker, enum tsr_stage from, enum tsr_stage to)
{
    const uint8_t *read = tsr_shader_usage(linker->state->stages[to].shader)->inputs;
    struct tsr_handover *handover = &linker->linkage->handovers[from];

    take_outputs_of(linker, from);
    handover->count = handover->row_count = 0;
    for (unsigned slot = 0; slot < TSR_MAX_SLOTS; slot++) {
        for (unsigned rest = read[slot]; rest; rest &= rest - 1) {
            unsigned location = 4 * slot + __builtin_ctz(rest);

            handover->locations[handover->count] = location;
            handover->sources[handover->count++] = source_of(linker, location);
            handover->row_count = location + 1;
        }
    }
}

void tsr_link_stages(struct tsr_linkage *linkage, const struct tsr_draw_state *state,
                     bool runs_fragment_shader)
{
    unsigned chain = tsr_chain_of(state);
    struct linker linker;

    linker.linkage = linkage;
    linker.state = state;
    for (unsigned rest = chain, later; (later = rest & (rest - 1)) != 0; rest = later)
        link_handover(&linker, __builtin_ctz(rest), __builtin_ctz(later));
    take_outputs_of(&linker, tsr_last_stage(chain));
    linker.request_count = linker.groups = 0;
    linkage->primitive_id_value = linkage->front_facing_value = -1;
    linkage->sprite_value_count = 0;
    linkage->has_interpolants = false;
    if (state->capture)
        request_for_capture(&linker);
    else if (runs_fragment_shader)
        request_for_shader(&linker, state->stages[TSR_STAGE_FRAGMENT].shader);
    place_values(&linker);
    list_words(&linker);
    link_built_ins(&linker);
    link_cull_distances(&linker);
}
