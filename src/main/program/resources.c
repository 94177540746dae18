/* The program interface queries. */
#include "main/program/resources.h"

#include <string.h>

#include "main/program/objects.h"
#include "main/program/stage_names.h"

/* Sets of interfaces. */
#define OF(name) (1u << TSR_INTERFACE_##name)
enum {
    SUBROUTINES = TSR_ALL_STAGES << TSR_INTERFACE_SUBROUTINE0,
    SUBROUTINE_UNIFORMS = TSR_ALL_STAGES << TSR_INTERFACE_SUBROUTINE_UNIFORM0,
    IN_BLOCKS = OF(UNIFORM) | OF(BUFFER_VARIABLE),
    IN_AND_OUT = OF(INPUT) | OF(OUTPUT),
    VARIABLES = IN_BLOCKS | IN_AND_OUT | OF(FEEDBACK_VARYING),
    BLOCKS = OF(UNIFORM_BLOCK) | OF(STORAGE_BLOCK),
    BUFFERS = BLOCKS | OF(COUNTER_BUFFER) | OF(FEEDBACK_BUFFER),
    NAMED = VARIABLES | BLOCKS | SUBROUTINES | SUBROUTINE_UNIFORMS,
    LOCATED = OF(UNIFORM) | IN_AND_OUT | SUBROUTINE_UNIFORMS,
    REFERENCED = IN_BLOCKS | IN_AND_OUT | BLOCKS | OF(COUNTER_BUFFER),
};

static const struct {
    GLenum name;
    uint8_t contexts;
} interfaces[TSR_INTERFACE_SUBROUTINE0] = {
    [TSR_INTERFACE_UNIFORM] = { GL_UNIFORM, TSR_IN_ALL },
    [TSR_INTERFACE_UNIFORM_BLOCK] = { GL_UNIFORM_BLOCK, TSR_IN_ALL },
    [TSR_INTERFACE_COUNTER_BUFFER] = { GL_ATOMIC_COUNTER_BUFFER, TSR_IN_ALL },
    [TSR_INTERFACE_BUFFER_VARIABLE] = { GL_BUFFER_VARIABLE, TSR_IN_ALL },
    [TSR_INTERFACE_STORAGE_BLOCK] = { GL_SHADER_STORAGE_BLOCK, TSR_IN_ALL },
    [TSR_INTERFACE_INPUT] = { GL_PROGRAM_INPUT, TSR_IN_ALL },
    [TSR_INTERFACE_OUTPUT] = { GL_PROGRAM_OUTPUT, TSR_IN_ALL },
    [TSR_INTERFACE_FEEDBACK_VARYING] = { GL_TRANSFORM_FEEDBACK_VARYING, TSR_IN_ALL },
    [TSR_INTERFACE_FEEDBACK_BUFFER] = { GL_TRANSFORM_FEEDBACK_BUFFER, TSR_IN_DESKTOP },
};

enum source { FROM_FIELD, FROM_MEMBERS, FROM_NAME, FROM_TYPE, FROM_STAGES };

#define FIELD(member) FROM_FIELD, offsetof(struct tsr_program_resource, member)

/* Table 7.2 of OpenGL 4.6. GL_REFERENCED_BY_* comes from the table of stages. */
static const struct property {
    GLenum name;
    uint32_t interfaces, desktop_interfaces;
    enum source source;
    unsigned where; /* an offset, or a stage */
} properties[] = {
    { GL_NAME_LENGTH, NAMED, 0, FROM_NAME, 0 },
    { GL_TYPE, VARIABLES, 0, FROM_TYPE, 0 },
    { GL_ARRAY_SIZE, VARIABLES, SUBROUTINE_UNIFORMS, FIELD(array_size) },
    { GL_LOCATION, LOCATED, 0, FIELD(location) },
    { GL_LOCATION_COMPONENT, 0, IN_AND_OUT, FIELD(component) },
    { GL_LOCATION_INDEX, 0, OF(OUTPUT), FIELD(color_index) },
    { GL_IS_PER_PATCH, IN_AND_OUT, 0, FIELD(is_per_patch) },
    { GL_BLOCK_INDEX, IN_BLOCKS, 0, FIELD(block) },
    { GL_ATOMIC_COUNTER_BUFFER_INDEX, OF(UNIFORM), 0, FIELD(buffer) },
    { GL_TRANSFORM_FEEDBACK_BUFFER_INDEX, 0, OF(FEEDBACK_VARYING), FIELD(buffer) },
    { GL_OFFSET, IN_BLOCKS, OF(FEEDBACK_VARYING), FIELD(offset) },
    { GL_ARRAY_STRIDE, IN_BLOCKS, 0, FIELD(array_stride) },
    { GL_MATRIX_STRIDE, IN_BLOCKS, 0, FIELD(matrix_stride) },
    { GL_IS_ROW_MAJOR, IN_BLOCKS, 0, FIELD(is_row_major) },
    { GL_TOP_LEVEL_ARRAY_SIZE, OF(BUFFER_VARIABLE), 0, FIELD(top_level_array_size) },
    { GL_TOP_LEVEL_ARRAY_STRIDE, OF(BUFFER_VARIABLE), 0, FIELD(top_level_array_stride) },
    { GL_BUFFER_BINDING, BUFFERS, 0, FIELD(binding) },
    { GL_BUFFER_DATA_SIZE, BLOCKS | OF(COUNTER_BUFFER), 0, FIELD(size) },
    { GL_TRANSFORM_FEEDBACK_BUFFER_STRIDE, 0, OF(FEEDBACK_BUFFER), FIELD(size) },
    { GL_NUM_ACTIVE_VARIABLES, BUFFERS, 0, FIELD(member_count) },
    { GL_ACTIVE_VARIABLES, BUFFERS, 0, FROM_MEMBERS, 0 },
    { GL_NUM_COMPATIBLE_SUBROUTINES, 0, SUBROUTINE_UNIFORMS, FIELD(member_count) },
    { GL_COMPATIBLE_SUBROUTINES, 0, SUBROUTINE_UNIFORMS, FROM_MEMBERS, 0 },
};

/* Its `interfaces` are those that have it in this context: none if the name is unknown here. */
static struct property find_property(const struct tsr_context *ctx, GLenum name)
{
    for (size_t i = 0; i < TSR_COUNT(properties); i++) {
        struct property property = properties[i];

        if (property.name != name)
            continue;
        if (tsr_context_is(ctx, TSR_IN_DESKTOP))
            property.interfaces |= property.desktop_interfaces;
        return property;
    }

    int stage = tsr_find_stage(ctx, TSR_REFERENCED_BY, name);

    return (struct property){ name, stage < 0 ? 0 : REFERENCED, 0, FROM_STAGES, TSR_MAX(stage, 0) };
}

static const char first_subscript[] = "[0]";

static GLint single_value(const struct tsr_program_resource *resource, struct property property)
{
    switch (property.source) {
    case FROM_NAME:
        return strlen(resource->name) +
               (resource->is_array && *resource->name ? sizeof first_subscript : 1);
    case FROM_TYPE:
        return resource->type->gl_type;
    case FROM_STAGES:
        return resource->stages >> property.where & 1;
    default:
        return *(const int32_t *)((const char *)resource + property.where);
    }
}

GLsizei tsr_read_property(const struct tsr_context *ctx,
                          const struct tsr_program_resource *resource, GLenum property,
                          GLsizei room, GLint *values)
{
    struct property found = find_property(ctx, property);
    bool is_list = found.source == FROM_MEMBERS;
    GLsizei count = TSR_MIN(room, is_list ? resource->member_count : 1);

    for (GLsizei i = 0; i < count; i++)
        values[i] = is_list ? resource->members[i] : single_value(resource, found);
    return count;
}

GLint tsr_highest_property(const struct tsr_context *ctx, const struct tsr_linked_program *linked,
                           enum tsr_interface interface, GLenum property)
{
    const struct tsr_resource_list *list = &linked->interfaces[interface];
    struct property found = find_property(ctx, property);
    GLint highest = 0;

    for (size_t i = 0; i < list->count; i++) {
        GLint value = single_value(&list->items[i], found);

        highest = TSR_MAX(highest, value);
    }
    return highest;
}

void tsr_return_resource_name(const struct tsr_program_resource *resource, GLsizei size,
                              GLsizei *length, GLchar *out)
{
    GLsizei stem, subscript = 0;

    tsr_return_string(resource->name, size, &stem, out);
    if (resource->is_array && *resource->name && out)
        tsr_return_string(first_subscript, size - stem, &subscript, out + stem);
    if (length)
        *length = stem + subscript;
}

const struct tsr_program_resource *tsr_indexed_resource(struct tsr_context *ctx,
                                                        const struct tsr_linked_program *linked,
                                                        enum tsr_interface interface, GLuint index)
{
    size_t count = linked->interfaces[interface].count;

    if (index < count)
        return tsr_resource_at(linked, interface, index);
    tsr_report_error(ctx, GL_INVALID_VALUE,
                     "the program has %zu active resources of this kind, so no index %u", count,
                     index);
    return NULL;
}

static struct tsr_named_element find_named(const struct tsr_linked_program *linked,
                                           enum tsr_interface interface, const char *name)
{
    return name ? tsr_find_resource(linked, interface, name) : (struct tsr_named_element){ 0 };
}

GLuint tsr_resource_index(const struct tsr_linked_program *linked, enum tsr_interface interface,
                          const char *name)
{
    struct tsr_named_element found = find_named(linked, interface, name);

    return found.resource && !found.element ? found.resource - linked->interfaces[interface].items
                                            : GL_INVALID_INDEX;
}

GLint tsr_resource_location(const struct tsr_linked_program *linked, enum tsr_interface interface,
                            const char *name)
{
    struct tsr_named_element found = find_named(linked, interface, name);

    if (!found.resource || found.resource->location < 0)
        return -1;
    return found.resource->location + found.element * found.resource->location_stride;
}

GLint tsr_resource_color_index(const struct tsr_linked_program *linked, const char *name)
{
    struct tsr_named_element found = find_named(linked, TSR_INTERFACE_OUTPUT, name);

    return found.resource ? found.resource->color_index : -1;
}

GLenum tsr_find_alias(struct tsr_context *ctx, const struct tsr_property_alias *aliases,
                      GLenum name)
{
    for (; aliases->name; aliases++) {
        if (aliases->name == name && tsr_context_is(ctx, aliases->contexts))
            return aliases->property;
    }
    return tsr_reject_enum(ctx, "pname", name);
}

/* The commands */

static int interface_named(const struct tsr_context *ctx, GLenum name)
{
    for (size_t i = 0; i < TSR_COUNT(interfaces); i++) {
        if (interfaces[i].name == name && tsr_context_is(ctx, interfaces[i].contexts))
            return i;
    }
    if (!tsr_context_is(ctx, TSR_IN_DESKTOP))
        return -1;

    int of_subroutines = tsr_find_stage(ctx, TSR_SUBROUTINE_INTERFACE, name);
    int of_uniforms = tsr_find_stage(ctx, TSR_SUBROUTINE_UNIFORM_INTERFACE, name);

    return of_subroutines >= 0 ? TSR_INTERFACE_SUBROUTINE0 + of_subroutines
           : of_uniforms >= 0  ? TSR_INTERFACE_SUBROUTINE_UNIFORM0 + of_uniforms
                               : -1;
}

/* Reports a name that is not one of the `allowed` set. */
static bool find_interface(struct tsr_context *ctx, GLenum name, uint32_t allowed,
                           enum tsr_interface *interface)
{
    int found = interface_named(ctx, name);

    if (found < 0 || !(allowed >> found & 1))
        return tsr_reject_enum(ctx, "programInterface", name);
    *interface = found;
    return true;
}

/* `spelling` is what the application passed for the property. */
static bool check_property(struct tsr_context *ctx, enum tsr_interface interface, GLenum property,
                           GLenum spelling)
{
    uint32_t owners = find_property(ctx, property).interfaces;

    if (!owners)
        return tsr_reject_enum(ctx, "property", spelling);
    return (owners >> interface & 1) ||
           tsr_reject(ctx, GL_INVALID_OPERATION, "%s does not apply to this interface",
                      TSR_ENUM(spelling));
}

void tsr_GetProgramInterfaceiv(struct tsr_context *ctx, GLuint program, GLenum programInterface,
                               GLenum pname, GLint *params)
{
    const struct tsr_linked_program *linked = tsr_find_resources(ctx, program);
    GLenum property = pname == GL_MAX_NAME_LENGTH                  ? GL_NAME_LENGTH
                      : pname == GL_MAX_NUM_ACTIVE_VARIABLES       ? GL_NUM_ACTIVE_VARIABLES
                      : pname == GL_MAX_NUM_COMPATIBLE_SUBROUTINES ? GL_NUM_COMPATIBLE_SUBROUTINES
                                                                   : GL_NONE;
    enum tsr_interface interface;

    if (!linked || !find_interface(ctx, programInterface, ~0u, &interface))
        return;
    if (pname == GL_ACTIVE_RESOURCES && params)
        *params = linked->interfaces[interface].count;
    else if (pname != GL_ACTIVE_RESOURCES && check_property(ctx, interface, property, pname) &&
             params)
        *params = tsr_highest_property(ctx, linked, interface, property);
}

GLuint tsr_GetProgramResourceIndex(struct tsr_context *ctx, GLuint program, GLenum programInterface,
                                   const GLchar *name)
{
    const struct tsr_linked_program *linked = tsr_find_resources(ctx, program);
    enum tsr_interface interface;

    if (!linked || !find_interface(ctx, programInterface, NAMED, &interface))
        return GL_INVALID_INDEX;
    return tsr_resource_index(linked, interface, name);
}

void tsr_GetProgramResourceName(struct tsr_context *ctx, GLuint program, GLenum programInterface,
                                GLuint index, GLsizei bufSize, GLsizei *length, GLchar *name)
{
    const struct tsr_linked_program *linked = tsr_find_resources(ctx, program);
    enum tsr_interface interface;

    if (!linked || !find_interface(ctx, programInterface, NAMED, &interface) ||
        !tsr_check_not_negative(ctx, "bufSize", bufSize))
        return;

    const struct tsr_program_resource *resource =
        tsr_indexed_resource(ctx, linked, interface, index);

    if (resource)
        tsr_return_resource_name(resource, bufSize, length, name);
}

static bool check_properties(struct tsr_context *ctx, enum tsr_interface interface, GLsizei count,
                             const GLenum *names)
{
    if (count <= 0 || !names)
        return tsr_reject(ctx, GL_INVALID_VALUE, "no property is asked for");
    for (GLsizei i = 0; i < count; i++) {
        if (!check_property(ctx, interface, names[i], names[i]))
            return false;
    }
    return true;
}

void tsr_GetProgramResourceiv(struct tsr_context *ctx, GLuint program, GLenum programInterface,
                              GLuint index, GLsizei propCount, const GLenum *props, GLsizei count,
                              GLsizei *length, GLint *params)
{
    const struct tsr_linked_program *linked = tsr_find_resources(ctx, program);
    enum tsr_interface interface;
    GLsizei written = 0;

    if (!linked || !find_interface(ctx, programInterface, ~0u, &interface) ||
        !tsr_check_not_negative(ctx, "count", count))
        return;

    const struct tsr_program_resource *resource =
        tsr_indexed_resource(ctx, linked, interface, index);

    if (!resource || !check_properties(ctx, interface, propCount, props))
        return;
    for (GLsizei i = 0; params && i < propCount; i++)
        written += tsr_read_property(ctx, resource, props[i], count - written, params + written);
    if (length)
        *length = written;
}

GLint tsr_GetProgramResourceLocation(struct tsr_context *ctx, GLuint program,
                                     GLenum programInterface, const GLchar *name)
{
    const struct tsr_executable *executable = tsr_find_executable(ctx, program);
    enum tsr_interface interface;

    if (!executable || !find_interface(ctx, programInterface, LOCATED, &interface))
        return -1;
    return tsr_resource_location(executable->linked, interface, name);
}

GLint tsr_GetProgramResourceLocationIndex(struct tsr_context *ctx, GLuint program,
                                          GLenum programInterface, const GLchar *name)
{
    const struct tsr_executable *executable = tsr_find_executable(ctx, program);
    enum tsr_interface interface;

    if (!executable || !find_interface(ctx, programInterface, OF(OUTPUT), &interface))
        return -1;
    return tsr_resource_color_index(executable->linked, name);
}
