/* The one way to ask about a program's resources. Every query command is a view of it. */
#pragma once

#include "compiler/program/linked.h"
#include "main/core/gl.h"

struct tsr_context;

/* Reports an index that the interface does not have, and returns NULL. */
const struct tsr_program_resource *tsr_indexed_resource(struct tsr_context *ctx,
                                                        const struct tsr_linked_program *linked,
                                                        enum tsr_interface interface, GLuint index);
/* GL_INVALID_INDEX or -1 for a name that means none, and for NULL. */
GLuint tsr_resource_index(const struct tsr_linked_program *linked, enum tsr_interface interface,
                          const char *name);
GLint tsr_resource_location(const struct tsr_linked_program *linked, enum tsr_interface interface,
                            const char *name);
GLint tsr_resource_color_index(const struct tsr_linked_program *linked, const char *name);

/* Like tsr_return_string(). */
void tsr_return_resource_name(const struct tsr_program_resource *resource, GLsizei size,
                              GLsizei *length, GLchar *out);

/*
 * Writes at most `room` values of a property, such as GL_ARRAY_SIZE, and returns how many.
 * The context must have the property.
 */
GLsizei tsr_read_property(const struct tsr_context *ctx,
                          const struct tsr_program_resource *resource, GLenum property,
                          GLsizei room, GLint *values);
/* The highest value that a property with one value has in the interface; 0 if that is empty. */
GLint tsr_highest_property(const struct tsr_context *ctx, const struct tsr_linked_program *linked,
                           enum tsr_interface interface, GLenum property);

/* What an older command calls a property. A list of them ends with a zeroed one. */
struct tsr_property_alias {
    GLenum name, property;
    uint8_t contexts;
};

/* The property that `name` stands for. Reports one that the list lacks, and returns GL_NONE. */
GLenum tsr_find_alias(struct tsr_context *ctx, const struct tsr_property_alias *aliases,
                      GLenum name);
