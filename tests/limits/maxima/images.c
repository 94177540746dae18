/* The most images, units and samples, and the farthest gathers. */
#include "limits/maxima/maxima.h"

/* Each image gets the number of its unit, plus 1. The stages take the units from the last one down.
 */
static void every_image_of_every_stage_writes_its_own_unit(void **state)
{
    static const struct {
        GLenum type, limit;
        const char *layout, *end;
    } stages[] = {
        { GL_VERTEX_SHADER, GL_MAX_VERTEX_IMAGE_UNIFORMS, "", "" },
        { GL_TESS_CONTROL_SHADER, GL_MAX_TESS_CONTROL_IMAGE_UNIFORMS, "layout(vertices = 1) out;",
          "gl_TessLevelOuter[0] = gl_TessLevelOuter[1] = 1;" },
        { GL_TESS_EVALUATION_SHADER, GL_MAX_TESS_EVALUATION_IMAGE_UNIFORMS, "layout(isolines) in;",
          "" },
        { GL_GEOMETRY_SHADER, GL_MAX_GEOMETRY_IMAGE_UNIFORMS,
          "layout(lines) in; layout(points, max_vertices = 1) out;",
          "gl_Position = vec4(0, 0, 0, 1); EmitVertex();" },
        { GL_FRAGMENT_SHADER, GL_MAX_FRAGMENT_IMAGE_UNIFORMS, "", "" },
        { GL_COMPUTE_SHADER, GL_MAX_COMPUTE_IMAGE_UNIFORMS, "layout(local_size_x = 1) in;", "" },
    };
    GLuint programs[] = { glCreateProgram(), glCreateProgram() }, texture;
    int units = get_integer(GL_MAX_IMAGE_UNITS), unit = units, written[256];

    (void)state;
    assert_in_range(units, get_integer(GL_MAX_COMBINED_IMAGE_UNIFORMS), COUNT_OF(written));
    for (size_t i = 0; i < COUNT_OF(stages); i++) {
        int count = get_integer(stages[i].limit);
        struct text source = { 0 };

        unit -= count;
        append(&source,
               "#version 430\n%s layout(binding = %d) writeonly uniform iimage1D images%zu[%d];"
               "void main() { for (int i = 0; i < %d; i++) imageStore(images%zu[i], 0, ivec4(1 + "
               "%d + i)); %s }",
               stages[i].layout, unit, i, count, count, i, unit, stages[i].end);
        glAttachShader(programs[stages[i].type == GL_COMPUTE_SHADER],
                       compile_shader(stages[i].type, source.letters));
    }
    assert_int_equal(units - unit, get_integer(GL_MAX_COMBINED_IMAGE_UNIFORMS));
    texture = make_texture(GL_TEXTURE_1D_ARRAY);
    glTexStorage2D(GL_TEXTURE_1D_ARRAY, 1, GL_R32I, 1, units);
    for (int i = 0; i < units; i++)
        glBindImageTexture(i, texture, 0, GL_FALSE, i, GL_WRITE_ONLY, GL_R32I);
    link_program(programs[0]);
    link_program(programs[1]);
    glUseProgram(programs[0]);
    glDrawArrays(GL_PATCHES, 0, 3);
    glUseProgram(programs[1]);
    glDispatchCompute(1, 1, 1);
    glMemoryBarrier(GL_TEXTURE_UPDATE_BARRIER_BIT);
    glGetTexImage(GL_TEXTURE_1D_ARRAY, 0, GL_RED_INTEGER, GL_INT, written);
    for (int i = unit; i < units; i++)
        assert_int_equal(written[i], 1 + i);
}

/* No program can exceed it, and the tests of the three parts reach each. */
static void the_output_resources_are_the_sum_of_their_kinds(void **state)
{
    (void)state;
    assert_int_equal(get_integer(GL_MAX_COMBINED_SHADER_OUTPUT_RESOURCES),
                     get_integer(GL_MAX_COMBINED_IMAGE_UNIFORMS) +
                         get_integer(GL_MAX_COMBINED_SHADER_STORAGE_BLOCKS) +
                         get_integer(GL_MAX_DRAW_BUFFERS));
}

static float red_of(const char *source)
{
    use_fragment_shader(source);
    bind_float_target(1, 1);
    cover_surface();
    return red_at(0, 0);
}

static void the_last_sample_of_an_image_keeps_its_value(void **state)
{
    int samples = get_integer(GL_MAX_IMAGE_SAMPLES);
    GLuint texture;

    (void)state;
    glCreateTextures(GL_TEXTURE_2D_MULTISAMPLE, 1, &texture);
    glTextureStorage2DMultisample(texture, samples, GL_R32F, 1, 1, GL_TRUE);
    glBindImageTextures(0, 1, &texture);
    assert_true(
        red_of(
            "#version 450\n layout(r32f) uniform image2DMS i; out vec4 color; void main() {"
            "for (int s = 0; s < gl_MaxImageSamples; s++) imageStore(i, ivec2(0), s, vec4(s + 1));"
            "color = imageLoad(i, ivec2(0), imageSamples(i) - 1); }") == samples);
}

static void the_farthest_gathers_find_their_last_component(void **state)
{
    int offsets[] = { get_integer(GL_MIN_PROGRAM_TEXTURE_GATHER_OFFSET),
                      get_integer(GL_MAX_PROGRAM_TEXTURE_GATHER_OFFSET) };
    int last = get_integer(GL_MAX_PROGRAM_TEXTURE_GATHER_COMPONENTS_ARB) - 1;
    float numbers[256][4] = { { 0 } };

    (void)state;
    for (int i = 0; i < 256; i++)
        numbers[i][last] = (float)(i - 128);
    make_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, 256, 1, 0, GL_RGBA, GL_FLOAT, numbers);
    for (int i = 0; i < 2; i++) {
        struct text source = { 0 };

        append(
            &source,
            "#version 400\n uniform sampler2D s; uniform int offset = %d; out vec4 color;"
            "void main() { color = textureGatherOffset(s, vec2(128.5 / 256), ivec2(offset), %d); }",
            offsets[i], last);
        assert_true(red_of(source.letters) == offsets[i]);
    }
}

int run_image_maxima(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(every_image_of_every_stage_writes_its_own_unit),
        gl_test(the_output_resources_are_the_sum_of_their_kinds),
        gl_test(the_last_sample_of_an_image_keeps_its_value),
        gl_test(the_farthest_gathers_find_their_last_component),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
