/* The locations of uniforms, and their storage in the default block. */
#include "compiler/program/builder.h"

#include <string.h>

#include "util/memory.h"

static struct tsr_location *location_at(struct tsr_program_builder *b, enum tsr_interface interface,
                                        uint64_t location)
{
    struct tsr_resource_list *list = &b->program->interfaces[interface];

    if (interface == TSR_INTERFACE_UNIFORM)
        tsr_check_link_limit(b, location + 1, "uniform locations", TSR_MAX_UNIFORM_LOCATIONS);
    else
        tsr_check_link_limit(b, location + 1, "subroutine uniform locations",
                             TSR_MAX_SUBROUTINE_UNIFORM_LOCATIONS);
    if (!tsr_reserve(&list->locations, &list->location_capacity, location + 1,
                     sizeof *list->locations))
        b->fail(b->user, NULL);
    while (list->location_count <= location)
        list->locations[list->location_count++] = (struct tsr_location){ .resource = -1 };
    return &list->locations[location];
}

void tsr_reserve_locations(struct tsr_program_builder *b, enum tsr_interface interface,
                           const char *name, uint32_t first, uint32_t count)
{
    for (uint64_t i = 0; i < count; i++) {
        struct tsr_location *location = location_at(b, interface, first + i);

        if (location->is_reserved)
            tsr_fail_link(b, "the uniform '%s' shares a location with another", name);
        location->is_reserved = true;
    }
}

uint32_t tsr_find_free_locations(struct tsr_program_builder *b, enum tsr_interface interface,
                                 uint32_t count)
{
    uint32_t first = b->first_free_locations[interface];

    for (uint32_t at = first; at - first < count; at++) {
        const struct tsr_location *location = location_at(b, interface, at);

        if (location->is_reserved || location->resource >= 0)
            first = at + 1;
    }
    b->first_free_locations[interface] = first + count;
    return first;
}

void tsr_assign_locations(struct tsr_program_builder *b, enum tsr_interface interface,
                          uint32_t index, int first)
{
    struct tsr_program_resource *uniform = tsr_resource_at(b->program, interface, index);
    uint32_t count = uniform->array_size;

    uniform->location = first < 0 ? (int)tsr_find_free_locations(b, interface, count) : first;
    for (uint32_t i = 0; i < count; i++)
        *location_at(b, interface, (uint64_t)uniform->location + i) =
            (struct tsr_location){ .resource = index, .element = i };
}

uint32_t tsr_allocate_constants(struct tsr_program_builder *b, uint32_t words)
{
    struct tsr_linked_program *program = b->program;
    size_t used = program->default_block_size / sizeof(uint32_t);

    if (!words)
        return program->default_block_size;
    if (!tsr_reserve(&program->default_block, &b->default_block_capacity, used + words,
                     sizeof(uint32_t)))
        b->fail(b->user, NULL);
    memset(program->default_block + used, 0, words * sizeof(uint32_t));
    program->default_block_size += words * sizeof(uint32_t);
    return used * sizeof(uint32_t);
}

uint32_t tsr_allocate_uniform(struct tsr_program_builder *b, uint32_t words)
{
    /* Assigning the locations would find this too, but only after the memory is taken. */
    tsr_check_link_limit(
        b, (b->program->default_block_size + (uint64_t)words * 4) / sizeof(double[4][4]),
        "uniform locations", TSR_MAX_UNIFORM_LOCATIONS);
    return tsr_allocate_constants(b, words);
}

void tsr_count_uniform(struct tsr_program_builder *b, enum tsr_stage stage, uint32_t words)
{
    tsr_check_link_limit(b, (uint64_t)b->uniform_components[stage] + words,
                         "the uniform components of one stage", TSR_MAX_UNIFORM_COMPONENTS);
    b->uniform_components[stage] += words;
}

uint32_t tsr_checked_unit(struct tsr_program_builder *b, const struct tsr_data_type *type,
                          uint64_t unit)
{
    tsr_check_link_limit(b, unit + 1, "the bindings of samplers or images",
                         type->scalar == TSR_SCALAR_IMAGE ? TSR_MAX_IMAGE_UNITS
                                                          : TSR_MAX_COMBINED_SAMPLERS);
    return unit;
}
