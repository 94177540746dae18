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

static const struct tsr_glsl_location *find_location(const struct tsr_glsl_program *glsl,
                                                     GLint location)
{
    static const struct tsr_glsl_location nothing = { .uniform = -1 };

    return (size_t)location < glsl->location_count ? &glsl->locations[location] : &nothing;
}

static bool reject_location(struct tsr_context *ctx, GLint location)
{
    return tsr_reject(ctx, GL_INVALID_OPERATION, "the program has no uniform at location %d",
                      location);
}

static bool takes_form(const struct tsr_data_type *shape, struct tsr_uniform_form form)
{
    enum tsr_scalar scalar = shape->scalar == TSR_SCALAR_SAMPLER ? TSR_SCALAR_INT : shape->scalar;

    return shape->rows == form.rows && shape->columns == form.columns &&
           (scalar == form.scalar || scalar == TSR_SCALAR_BOOL);
}

static bool check_form(struct tsr_context *ctx, const struct tsr_glsl_uniform *uniform,
                       GLsizei count, struct tsr_uniform_form form)
{
    if (!takes_form(uniform->shape, form))
        return tsr_reject(ctx, GL_INVALID_OPERATION, "the command does not suit %s, a %s",
                          uniform->name, TSR_ENUM(uniform->shape->gl_type));
    if (count > 1 && !uniform->is_array)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "count is %d, but %s is no array", count,
                          uniform->name);
    return true;
}

static bool check_units(struct tsr_context *ctx, const void *values, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (word_at(values, i).u >= TSR_MAX_TEXTURE_UNITS)
            return tsr_reject(ctx, GL_INVALID_VALUE, "there is no texture unit %d",
                              word_at(values, i).i);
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
    for (size_t first = 0; first < count; first += form.rows * form.columns) {
        for (size_t column = 0; column < form.columns; column++) {
            for (size_t row = 0; row < form.rows; row++)
                *words++ = word_at(values, first + row * form.columns + column).u;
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
                         const struct tsr_glsl_location *first, GLsizei count,
                         struct tsr_uniform_form form, const void *values)
{
    const struct tsr_glsl_uniform *uniform = &executable->glsl->uniforms[first->uniform];
    bool is_sampler = uniform->shape->scalar == TSR_SCALAR_SAMPLER;
    /* Values beyond the end of the array are ignored. */
    size_t elements = TSR_MIN((size_t)count, uniform->array_size - first->element);

    if (!check_form(ctx, uniform, count, form) || !values ||
        (is_sampler && !check_units(ctx, values, elements)))
        return;
    if (store(tsr_uniform_words(executable, uniform, first->element),
              elements * form.rows * form.columns, uniform->shape->scalar, form, values))
        ctx->dirty |= is_sampler ? TSR_DIRTY_TEXTURES : TSR_DIRTY_UNIFORMS;
}

void tsr_set_uniform(struct tsr_context *ctx, GLint location, GLsizei count,
                     struct tsr_uniform_form form, const void *values)
{
    const struct tsr_program *program = ctx->programs.current;

    if (!program) {
        tsr_report_error(ctx, GL_INVALID_OPERATION, "no program is in use");
        return;
    }
    if (!tsr_check_not_negative(ctx, "count", count) || location == -1)
        return;

    const struct tsr_glsl_location *first = find_location(program->executable->glsl, location);

    if (first->uniform >= 0)
        set_elements(ctx, program->executable, first, count, form, values);
    else if (!first->is_reserved)
        reject_location(ctx, location);
}

static union word convert(union word word, enum tsr_scalar from, enum tsr_scalar to)
{
    double value = from == TSR_SCALAR_FLOAT  ? word.f
                   : from == TSR_SCALAR_UINT ? (double)word.u
                                             : (double)word.i;

    if (from == to)
        return word;
    if (to == TSR_SCALAR_FLOAT)
        return (union word){ .f = (float)value };
    if (to == TSR_SCALAR_INT)
        return (union word){ .i = tsr_float_to_int(value) };
    return (union word){ .u = llround(TSR_CLAMP(value, 0, UINT32_MAX)) };
}

static bool get_uniform(struct tsr_context *ctx, GLuint program, GLint location, GLsizei size,
                        enum tsr_scalar wanted, void *out)
{
    const struct tsr_executable *executable = tsr_find_executable(ctx, program);

    if (!executable)
        return false;

    const struct tsr_glsl_location *place = find_location(executable->glsl, location);

    if (place->uniform < 0)
        return reject_location(ctx, location);

    const struct tsr_glsl_uniform *uniform = &executable->glsl->uniforms[place->uniform];
    const uint32_t *words = tsr_uniform_words(executable, uniform, place->element);
    int count = uniform->shape->rows * uniform->shape->columns;

    if (size < count * (int)sizeof *words)
        return tsr_reject(ctx, GL_INVALID_OPERATION, "%s has %zu bytes, but bufSize is %d",
                          uniform->name, count * sizeof *words, size);
    for (int i = 0; out && i < count; i++) {
        union word word = convert(word_at(words, i), uniform->shape->scalar, wanted);

        memcpy((uint8_t *)out + i * sizeof word, &word, sizeof word);
    }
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
