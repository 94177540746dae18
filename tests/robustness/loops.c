/* A finite loop runs to its end, however long it is and whatever other invocations do. */
#include <stdlib.h>

#include "main/texture/helpers.h"
#include "robustness/workload.h"

static void bind_float_target(int width, int height)
{
    GLuint framebuffer, target = new_texture(GL_TEXTURE_2D);

    glTexStorage2D(GL_TEXTURE_2D, 1, GL_R32F, width, height);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, target, 0);
    glViewport(0, 0, width, height);
}

/* Valid until the next call. */
static const float *draw_and_read(int width, int height)
{
    static float pixels[256 * 256];

    cover_surface();
    glReadPixels(0, 0, width, height, GL_RED, GL_FLOAT, pixels);
    return pixels;
}

static void one_fragment_sums_a_whole_frame(void **state)
{
    static const uint8_t white = 255;

    (void)state;
    bind_float_target(1, 1);

    GLuint image = new_texture(GL_TEXTURE_2D);

    glTexStorage2D(GL_TEXTURE_2D, 1, GL_R8, 1920, 1080);
    glClearTexImage(image, 0, GL_RED, GL_UNSIGNED_BYTE, &white);
    use_fragment_shader("#version 330\n uniform sampler2D image; out float sum; void main() {"
                        "ivec2 size = textureSize(image, 0); sum = 0.0;"
                        "for (int y = 0; y < size.y; y++) for (int x = 0; x < size.x; x++)"
                        "    sum += texelFetch(image, ivec2(x, y), 0).r; }");
    assert_int_equal(*draw_and_read(1, 1), 1920 * 1080);
}

static void a_path_tracer_takes_all_its_samples(void **state)
{
    enum { WIDTH = 16, HEIGHT = 4, SAMPLES = 4096 };
    GLuint program = use_fragment_shader(
        "#version 330\n uniform int samples, bounces, spheres; out float taken; void main() {"
        "taken = 0.0;"
        "for (int s = 0; s < samples; s++) {"
        "    vec3 from = vec3(0), ray = normalize(vec3(gl_FragCoord.xy, s + 1));"
        "    for (int b = 0; b < bounces; b++) {"
        "        float nearest = 100.0;"
        "        for (int i = 0; i < spheres; i++) {"
        "            vec3 to = vec3(i % 10, i / 10, 5) - from;"
        "            float along = dot(to, ray), gap = along * along - dot(to, to) + 0.2;"
        "            if (gap > 0.0 && along > 1.0) nearest = min(nearest, along - sqrt(gap));"
        "        }"
        "        from += nearest * ray; ray = -ray.yzx;"
        "    }"
        "    taken += step(length(from), 1000.0);"
        "} }");

    (void)state;
    bind_float_target(WIDTH, HEIGHT);
    glUniform1i(glGetUniformLocation(program, "samples"), SAMPLES);
    glUniform1i(glGetUniformLocation(program, "bounces"), 8);
    glUniform1i(glGetUniformLocation(program, "spheres"), 100);

    const float *taken = draw_and_read(WIDTH, HEIGHT);

    for (int i = 0; i < WIDTH * HEIGHT; i++)
        assert_int_equal(taken[i], SAMPLES);
}

enum { SIZE = 256, TURNS = 1000, LONG_TURNS = 16000000 };

/* Twelve pixels of the diagonal take `long_turns`, in batches that lie all over the target. */
static void check_turns(GLuint program, int long_turns)
{
    glUniform1i(glGetUniformLocation(program, "long_turns"), long_turns);

    const float *turns = draw_and_read(SIZE, SIZE);

    for (int y = 0; y < SIZE; y++) {
        for (int x = 0; x < SIZE; x++)
            assert_int_equal(turns[y * SIZE + x], x == y && x % 22 == 0 ? long_turns : TURNS);
    }
}

static void long_loops_harm_neither_their_neighbours_nor_later_draws(void **state)
{
    GLuint program =
        use_fragment_shader("#version 330\n uniform int long_turns; out float turns; void main() {"
                            "ivec2 at = ivec2(gl_FragCoord.xy); turns = 0.0;"
                            "int wanted = at.x == at.y && at.x % 22 == 0 ? long_turns : 1000;"
                            "for (int i = 0; i < wanted; i++) turns += 1.0; }");

    (void)state;
    bind_float_target(SIZE, SIZE);
    check_turns(program, LONG_TURNS);
    check_turns(program, TURNS);
    for (int draw = 0; draw < 12; draw++)
        check_turns(program, LONG_TURNS / 100);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(one_fragment_sums_a_whole_frame),
        gl_test(a_path_tracer_takes_all_its_samples),
        gl_test(long_loops_harm_neither_their_neighbours_nor_later_draws),
    };

    /* Under a sanitizer these loops would outlast the default. */
    setenv("TESSERA_TIMEOUT", "0", 1);
    setenv("TESSERA_THREADS", "2", 1);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
