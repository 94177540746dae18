/* Shader and program objects, which share one set of names. */
#pragma once

#include "main/core/context.h"
#include "main/program/executable.h"

/* What both kinds begin with. A deleted one keeps its name for as long as it has users. */
struct tsr_glsl_object {
    struct tsr_object object;
    unsigned users; /* of a shader: programs; of a program: contexts and pipelines */
    bool deleted;
    char *log;
};

struct tsr_text {
    char *bytes; /* NULL, or ending with a NUL that `length` does not count */
    size_t length;
};

struct tsr_shader_object {
    struct tsr_glsl_object base;
    GLenum type;
    enum tsr_stage stage;
    struct tsr_text source;
    struct tsr_glsl_unit *unit;  /* NULL unless the last compilation succeeded */
    struct tsr_text unit_source; /* or the specialized module */
    struct tsr_text module;      /* of SPIR-V; a shader that has one has no source and no unit */
    bool is_specialized;
};

static inline bool tsr_is_compiled(const struct tsr_shader_object *shader)
{
    return shader->unit || shader->is_specialized;
}

bool tsr_has_spirv(const struct tsr_context *ctx);
void tsr_drop_module(struct tsr_shader_object *shader);

/* Names that the next link uses. They are owned. */
struct tsr_binding_list {
    struct tsr_glsl_binding *items;
    size_t count, capacity;
};

struct tsr_program {
    struct tsr_glsl_object base;
    struct tsr_shader_object **shaders;
    size_t shader_count, shader_capacity;
    struct tsr_binding_list attributes, outputs, captures;
    bool separate_captures, separable; /* for the next link */
    bool linked, validated;
    bool binary_hint, next_binary_hint; /* it takes effect at a link */
    /* Of the last link that succeeded: contexts keep drawing with it after one that fails. */
    struct tsr_executable *executable;
    unsigned active_feedbacks;
};

/* The format of our program binaries: "TSRB", far from the registered enums. */
enum { TSR_PROGRAM_BINARY_FORMAT = 0x54535242 };

static inline bool tsr_is_program(const struct tsr_glsl_object *object)
{
    return object->object.class->identifier == GL_PROGRAM;
}

/* These report a name that is not of the kind, and return NULL. */
struct tsr_glsl_object *tsr_find_glsl_object(struct tsr_context *ctx, GLuint name);
struct tsr_shader_object *tsr_find_shader(struct tsr_context *ctx, GLuint name);
struct tsr_program *tsr_find_program(struct tsr_context *ctx, GLuint name);
/* Also reports a program whose last link failed. */
struct tsr_executable *tsr_find_executable(struct tsr_context *ctx, GLuint name);
/* For the queries that treat a program without a link as one that has nothing in it. */
const struct tsr_linked_program *tsr_find_resources(struct tsr_context *ctx, GLuint name);
const struct tsr_linked_program *tsr_resources_of(const struct tsr_program *program);
/* The program if it has one of the stages, and else one that has nothing in it. */
const struct tsr_linked_program *tsr_if_it_has(const struct tsr_linked_program *linked,
                                               unsigned stages);

/* A new object with a new name; NULL after reporting that there is no memory. */
void *tsr_create_glsl_object(struct tsr_context *ctx, const struct tsr_object_class *class,
                             size_t size);
void tsr_delete_glsl_object(struct tsr_context *ctx, struct tsr_glsl_object *object);
/* A user holds a reference too. */
void tsr_add_user(struct tsr_glsl_object *object);
void tsr_remove_user(struct tsr_context *ctx, struct tsr_glsl_object *object);

/* Takes over the text, which may be NULL. */
void tsr_set_log(char **log, char *text);
void tsr_copy_to_log(char **log, const char *text);
/* With TESSERA_DEBUG=shaders, prints a shader's source or a log under a heading. */
void tsr_trace_text(const char *what, const struct tsr_glsl_object *object, const char *text);
/* Sends the log of a compilation or a link to the debug output, and traces it. */
void tsr_announce_log(struct tsr_context *ctx, const struct tsr_glsl_object *object, bool failed);
/* With its NUL, or 0 if it is empty. */
GLint tsr_log_length(const char *log);
void tsr_return_log(struct tsr_context *ctx, const char *log, GLsizei size, GLsizei *length,
                    GLchar *out);

struct tsr_glsl_options tsr_compiler_options(const struct tsr_context *ctx);
void tsr_binding_list_free(struct tsr_binding_list *list);
/* Links the inputs in a blob, which it takes over. Without `from_shaders` it compiles the sources
 * first. */
void tsr_link_serialized(struct tsr_context *ctx, struct tsr_program *program, struct tsr_blob blob,
                         bool from_shaders);
/* Reports a program that transform feedback is using. */
bool tsr_check_relink(struct tsr_context *ctx, const struct tsr_program *program);
void tsr_refuse_link(struct tsr_context *ctx, struct tsr_program *program, const char *reason);
size_t tsr_binary_size(const struct tsr_executable *executable);

/* The values of glGetShaderiv and glGetProgramiv. They report a name that has none. */
bool tsr_shader_parameter(struct tsr_context *ctx, const struct tsr_shader_object *shader,
                          GLenum name, GLint *value);
bool tsr_program_parameter(struct tsr_context *ctx, const struct tsr_program *program, GLenum name,
                           GLint *value);
