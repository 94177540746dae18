/* A setting that makes no sense costs one line on standard error. Only children load the driver. */
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "robustness/child.h"
#include "robustness/workload.h"

enum { PATIENCE = 60 };

struct trial {
    const char *variable, *value;
    int capture;
};

/* The loop runs long enough to meet a time-out that was misread as a short one. */
static void draw_with_setting(void *argument)
{
    const struct trial *trial = argument;

    setenv(trial->variable, trial->value, 1);
    dup2(trial->capture, STDERR_FILENO);
    enter_new_context(EGL_NO_CONTEXT);
    bind_new_target(1, 1);
    use_fragment_shader("#version 330\n uniform int start; out vec4 result; void main() {"
                        "int n = start; while (n < 1000000) n++; result = vec4(n == 1000000); }");
    cover_surface();
    assert_pixel(0, 0, 0xffffffff);
    assert_gl_error(GL_NO_ERROR);
}

static void check_setting(const char *variable, const char *value, bool is_bad)
{
    struct trial trial = { variable, value, memfd_create("stderr", 0) };
    char text[512] = "";

    assert_true(child_succeeds(draw_with_setting, &trial, PATIENCE));

    ssize_t size = pread(trial.capture, text, sizeof text - 1, 0);

    close(trial.capture);
    if (is_bad) {
        assert_non_null(strstr(text, variable));
        assert_ptr_equal(strchr(text, '\n'), text + size - 1);
    } else {
        assert_string_equal(text, "");
    }
}

static void a_bad_number_is_reported_and_ignored(void **state)
{
    (void)state;
    check_setting("TESSERA_TIMEOUT", "0.0001s", true);
    check_setting("TESSERA_TIMEOUT", "-1", true);
    check_setting("TESSERA_TIMEOUT", "nan", true);
    check_setting("TESSERA_THREADS", "many", true);
}

static void a_good_or_empty_one_is_not(void **state)
{
    (void)state;
    check_setting("TESSERA_TIMEOUT", "0", false);
    check_setting("TESSERA_TIMEOUT", "", false);
    check_setting("TESSERA_THREADS", "1", false);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bad_number_is_reported_and_ignored),
        cmocka_unit_test(a_good_or_empty_one_is_not),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
