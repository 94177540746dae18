/* Many draws of one small square each, with a change of state between any two. */
#include <string.h>

#include "common/macros.h"
#include "common/scenery.h"
#include "targets/workloads.h"

enum { COLUMNS = 125, ROWS = 80, TEXTURES = 8, TEXTURE_SIDE = 16, PROGRAMS = 2 };

static GLuint textures[TEXTURES];
static struct program {
    GLuint name;
    GLint tint;
} programs[PROGRAMS];

static void change_uniform(int draw)
{
    glUniform4f(programs[0].tint, (float)(draw % 7) / 6, 1, 1, 1);
}

static void change_texture(int draw)
{
    glBindTexture(GL_TEXTURE_2D, textures[draw % TEXTURES]);
}

static void change_blending(int draw)
{
    (draw % 2 ? glEnable : glDisable)(GL_BLEND);
}

static void change_program(int draw)
{
    glUseProgram(programs[draw % PROGRAMS].name);
}

static void change_fixed_function(int draw)
{
    change_texture(draw);
    change_blending(draw);
    glLoadIdentity();
    glTranslatef((float)(draw % 2) / 8, 0, 0);
}

static const struct change {
    const char *name;
    void (*apply)(int draw);
    bool uses_programs;
} changes[] = {
    { "uniform", change_uniform, true },       { "texture", change_texture, true },
    { "blend", change_blending, true },        { "program", change_program, true },
    { "fixed", change_fixed_function, false },
};

static void attach_shader(GLuint program, GLenum stage, const char *source)
{
    GLuint shader = glCreateShader(stage);

    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
}

static void create_programs(void)
{
#define FRAGMENT_SHADER(operation)                                                                 \
    "uniform sampler2D image; uniform vec4 tint; varying vec2 at;"                                 \
    "void main() { gl_FragColor = texture2D(image, at) " operation " tint; }"
    static const char *const fragment_shaders[PROGRAMS] = { FRAGMENT_SHADER("*"),
                                                            FRAGMENT_SHADER("* 0.5 + 0.1 *") };

    for (int i = PROGRAMS - 1; i >= 0; i--) {
        GLuint name = glCreateProgram();

        attach_shader(name, GL_VERTEX_SHADER,
                      "varying vec2 at;"
                      "void main() { at = gl_MultiTexCoord0.xy; gl_Position = ftransform(); }");
        attach_shader(name, GL_FRAGMENT_SHADER, fragment_shaders[i]);
        glLinkProgram(name);
        glUseProgram(name);
        programs[i] = (struct program){ name, glGetUniformLocation(name, "tint") };
        glUniform4f(programs[i].tint, 1, 1, 1, 1);
    }
}

static void load_squares(void)
{
    static float vertices[COLUMNS * ROWS * 4][5];

    for (int i = 0; i < COLUMNS * ROWS * 4; i++) {
        int s = i & 1, t = i >> 1 & 1, column = i / 4 % COLUMNS, row = i / 4 / COLUMNS;

        memcpy(vertices[i], (const float[]){ s, t, column + s, row + t, 0 }, sizeof vertices[i]);
    }
    scenery_load_buffer(GL_ARRAY_BUFFER, sizeof vertices, vertices);
    glInterleavedArrays(GL_T2F_V3F, 0, NULL);
    scenery_set_extent(COLUMNS, ROWS);
}

static void draw_squares(const void *data)
{
    const struct change *change = data;

    for (int i = 0; i < COLUMNS * ROWS; i++) {
        change->apply(i);
        glDrawArrays(GL_TRIANGLE_STRIP, 4 * i, 4);
    }
}

bool measure_draws(const char *argument, double *result, struct failure *failure)
{
    const struct change *change = changes;

    while (strcmp(change->name, argument) != 0) {
        if (++change == changes + COUNT_OF(changes))
            return fail(failure, "there is no change of state named %s", argument);
    }
    if (!context_bind_framebuffer(FRAME_WIDTH, FRAME_HEIGHT, failure))
        return false;
    for (int i = 0; i < TEXTURES; i++) {
        textures[i] = scenery_noise_texture(TEXTURE_SIDE);
        if (!textures[i])
            return fail(failure, "out of memory");
    }
    if (change->uses_programs)
        create_programs();
    load_squares();
    glEnable(GL_TEXTURE_2D);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    return scenery_time(draw_squares, change, result, failure);
}
