#include "main/program/uniform.h"

#include <math.h>
#include <string.h>

#include "main/program/objects.h"

union word {
    float f;
    int32_t i;
    uint32_t u;
};

/* The caller's values may lie at any alignment. */
static union word word_at(const void *values, size_t index)
{
    union word word;

    memcpy(&word, (const uint8_t *)values + index * sizeof word, sizeof word);
    return word;
}

static const struct tsr_location *find_location(const struct tsr_executable *executable,
                                                GLint location)
{
    static const struct tsr_location nothing = { .resource = -1 };
    const struct tsr_resource_list *list = &executable->linked->interfaces[TSR_INTERFACE_UNIFORM];

    return (size_t)location < list->location_count ? &list->locations[location] : &nothing;
}

static bool reject_location(struct tsr_context *ctx, GLint location)
{
    return tsr_reject(ctx, GL_INVALID_OPERATION, "the program has no uniform at location %d",
                      location);
}

static bool takes_form(const struct tsr_data_type *type, struct tsr_uniform_form form)
{
    enum tsr_scalar scalar = tsr_is_opaque(type) ? TSR_SCALAR_INT : type->scalar;

    return type->rows == form.rows && type->columns == form.columns &&
           (scalar == form.scalar ||
            (scalar == TSR_SCALAR_BOOL && form.scalar != TSR_SCALAR_DOUBLE));
}

static bool check_form(struct tsr_context *ctx, const struct tsr_program_resource *uniform,
                       GLsizei count, struct tsr_uniform_form form)
{
    if (!takes_form(uniform->type, form))
        return tsr_reject(ctx, GL_INVALID_OPERATION, "the command does not suit %s, a %s",
                          uniform->name, TSR_ENUM(uniform->type->gl_type));
    if (count > 1 && !uniform->is_array)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "count is %d, but %s is no array", count,
                          uniform->name);
    return true;
}

static bool check_units(struct tsr_context *ctx, enum tsr_scalar scalar, const void *values,
                        size_t count)
{
    bool is_image = scalar == TSR_SCALAR_IMAGE;

    if (is_image && ctx->api == TSR_API_ES)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "only the shader can give an image its unit");
    for (size_t i = 0; i < count; i++) {
        if (word_at(values, i).u >= (is_image ? TSR_MAX_IMAGE_UNITS : TSR_MAX_TEXTURE_UNITS))
            return tsr_reject(ctx, GL_INVALID_VALUE, "there is no %s unit %d",
                              is_image ? "image" : "texture", word_at(values, i).i);
    }
    return true;
}

static void store_booleans(uint32_t *words, size_t count, bool are_floats, const void *values)
{
    for (size_t i = 0; i < count; i++)
        words[i] = are_floats ? word_at(values, i).f != 0 : word_at(values, i).u != 0;
}

static void store_transposed(uint32_t *words, size_t count, struct tsr_uniform_form form,
                             const void *values)
{
    size_t width = form.scalar == TSR_SCALAR_DOUBLE ? 2 : 1;

    for (size_t first = 0; first < count; first += width * form.rows * form.columns) {
        for (size_t column = 0; column < form.columns; column++) {
            for (size_t row = 0; row < form.rows; row++) {
                size_t at = first + width * (row * form.columns + column);

                *words++ = word_at(values, at).u;
                if (width == 2)
                    *words++ = word_at(values, at + 1).u;
            }
        }
    }
}

/* Whether anything may have changed. Programs often set what is set already. */
static bool store(uint32_t *words, size_t count, enum tsr_scalar scalar,
                  struct tsr_uniform_form form, const void *values)
{
    if (scalar == TSR_SCALAR_BOOL)
        store_booleans(words, count, form.scalar == TSR_SCALAR_FLOAT, values);
    else if (form.transposed)
        store_transposed(words, count, form, values);
    else if (memcmp(words, values, count * sizeof *words) != 0)
        memcpy(words, values, count * sizeof *words);
    else
        return false;
    return true;
}

static void set_elements(struct tsr_context *ctx, const struct tsr_executable *executable,
                         const struct tsr_location *first, GLsizei count,
                         struct tsr_uniform_form form, const void *values)
{
    const struct tsr_program_resource *uniform =
        tsr_resource_at(executable->linked, TSR_INTERFACE_UNIFORM, first->resource);
    enum tsr_scalar scalar = uniform->type->scalar;
    bool is_unit = scalar == TSR_SCALAR_SAMPLER || scalar == TSR_SCALAR_IMAGE;
    /* Values beyond the end of the array are ignored. */
    size_t elements = TSR_MIN((size_t)count, uniform->array_size - first->element);

    if (!check_form(ctx, uniform, count, form) || !values ||
        (is_unit && !check_units(ctx, scalar, values, elements)))
        return;
    if (store(tsr_uniform_words(executable, uniform, first->element),
              elements * tsr_type_words(uniform->type), scalar, form, values))
        ctx->dirty |= is_unit ? TSR_DIRTY_TEXTURES : TSR_DIRTY_UNIFORMS;
}

static void set_location(struct tsr_context *ctx, const struct tsr_executable *executable,
                         GLint location, GLsizei count, struct tsr_uniform_form form,
                         const void *values)
{
    if (!tsr_check_not_negative(ctx, "count", count) || location == -1)
        return;

    const struct tsr_location *first = find_location(executable, location);

    if (first->resource >= 0)
        set_elements(ctx, executable, first, count, form, values);
    else if (!first->is_reserved)
        reject_location(ctx, location);
}

void tsr_set_uniform(struct tsr_context *ctx, GLint location, GLsizei count,
                     struct tsr_uniform_form form, const void *values)
{
    const struct tsr_program *program = ctx->programs.for_uniforms;

    if (program)
        set_location(ctx, program->executable, location, count, form, values);
    else
        tsr_report_error(ctx, GL_INVALID_OPERATION, "no program is in use");
}

void tsr_set_program_uniform(struct tsr_context *ctx, GLuint program, GLint location, GLsizei count,
                             struct tsr_uniform_form form, const void *values)
{
    const struct tsr_executable *executable = tsr_find_executable(ctx, program);

    if (executable)
        set_location(ctx, executable, location, count, form, values);
}

static size_t size_of(enum tsr_scalar scalar)
{
    return scalar == TSR_SCALAR_DOUBLE ? sizeof(double) : sizeof(union word);
}

/* A double holds every value of the other types exactly. */
static double read_scalar(const void *in, enum tsr_scalar scalar)
{
    union word word = word_at(in, 0);
    double value;

    if (scalar != TSR_SCALAR_DOUBLE)
        return scalar == TSR_SCALAR_FLOAT  ? word.f
               : scalar == TSR_SCALAR_UINT ? (double)word.u
                                           : (double)word.i;
    memcpy(&value, in, sizeof value);
    return value;
}

static union word to_word(double value, enum tsr_scalar scalar)
{
    if (scalar == TSR_SCALAR_FLOAT)
        return (union word){ .f = (float)value };
    if (scalar == TSR_SCALAR_INT)
        return (union word){ .i = tsr_float_to_int(value) };
    return (union word){ .u = llround(TSR_CLAMP(value, 0, UINT32_MAX)) };
}

static void convert(void *out, enum tsr_scalar to, const void *in, enum tsr_scalar from)
{
    double value = read_scalar(in, from);
    union word word = to_word(value, to);

    if (from == to)
        memcpy(out, in, size_of(to));
    else if (to == TSR_SCALAR_DOUBLE)
        memcpy(out, &value, sizeof value);
    else
        memcpy(out, &word, sizeof word);
}

static bool get_uniform(struct tsr_context *ctx, GLuint program, GLint location, GLsizei size,
                        enum tsr_scalar wanted, void *out)
{
    const struct tsr_executable *executable = tsr_find_executable(ctx, program);

    if (!executable)
        return false;

    const struct tsr_location *place = find_location(executable, location);

    if (place->resource < 0)
        return reject_location(ctx, location);

    const struct tsr_program_resource *uniform =
        tsr_resource_at(executable->linked, TSR_INTERFACE_UNIFORM, place->resource);
    const uint8_t *in = (const uint8_t *)tsr_uniform_words(executable, uniform, place->element);
    enum tsr_scalar stored = uniform->type->scalar;
    int count = uniform->type->rows * uniform->type->columns;

    if (size < count * (int)size_of(wanted))
        return tsr_reject(ctx, GL_INVALID_OPERATION, "%s needs %zu bytes, but bufSize is %d",
                          uniform->name, count * size_of(wanted), size);
    for (int i = 0; out && i < count; i++)
        convert((uint8_t *)out + i * size_of(wanted), wanted, in + i * size_of(stored), stored);
    return true;
}

void tsr_GetUniformfv(struct tsr_context *ctx, GLuint program, GLint location, GLfloat *params)
{
    get_uniform(ctx, program, location, INT32_MAX, TSR_SCALAR_FLOAT, params);
}

void tsr_GetnUniformfv(struct tsr_context *ctx, GLuint program, GLint location, GLsizei bufSize,
                       GLfloat *params)
{
    get_uniform(ctx, program, location, bufSize, TSR_SCALAR_FLOAT, params);
}

void tsr_GetUniformdv(struct tsr_context *ctx, GLuint program, GLint location, GLdouble *params)
{
    get_uniform(ctx, program, location, INT32_MAX, TSR_SCALAR_DOUBLE, params);
}

void tsr_GetnUniformdv(struct tsr_context *ctx, GLuint program, GLint location, GLsizei bufSize,
                       GLdouble *params)
{
    get_uniform(ctx, program, location, bufSize, TSR_SCALAR_DOUBLE, params);
}

void tsr_GetUniformiv(struct tsr_context *ctx, GLuint program, GLint location, GLint *params)
{
    get_uniform(ctx, program, location, INT32_MAX, TSR_SCALAR_INT, params);
}

void tsr_GetnUniformiv(struct tsr_context *ctx, GLuint program, GLint location, GLsizei bufSize,
                       GLint *params)
{
    get_uniform(ctx, program, location, bufSize, TSR_SCALAR_INT, params);
}

void tsr_GetUniformuiv(struct tsr_context *ctx, GLuint program, GLint location, GLuint *params)
{
    get_uniform(ctx, program, location, INT32_MAX, TSR_SCALAR_UINT, params);
}

void tsr_GetnUniformuiv(struct tsr_context *ctx, GLuint program, GLint location, GLsizei bufSize,
                        GLuint *params)
{
    get_uniform(ctx, program, location, bufSize, TSR_SCALAR_UINT, params);
}
