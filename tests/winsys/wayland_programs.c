/* Other people's Wayland programs, as Debian builds them. */
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#include "winsys/common.h"
#include "winsys/compositor.h"

static bool shows_the_triangle(void)
{
    take_screenshot();
    return area_near(RED, 60).pixels && area_near(GREEN, 60).pixels && area_near(BLUE, 60).pixels;
}

static void weston_simple_egl_draws_its_triangle(void **state)
{
    pid_t program = spawn((char *[]){ "weston-simple-egl", NULL });
    int status, tries = 0;

    (void)state;
    while (!shows_the_triangle())
        assert_in_range(++tries, 0, 200);
    /* It does not print its renderer, but only Tessera has buffers of this name. */
    assert_in_range(count_shared_images_of(program), 1, 4);
    assert_int_equal(kill(program, SIGINT), 0);
    assert_int_equal(waitpid(program, &status, 0), program);
    assert_int_equal(status, 0);
}

static void glmark2_gives_a_score(void **state)
{
    static char script[] = "glmark2-wayland --size 200x150 -b build:duration=0.3 >output && "
                           "grep 'GL_RENDERER: *Tessera' output && grep 'Score: [1-9]' output && "
                           "glmark2-wayland --validate -b build | grep 'Validation: Success'";
    pid_t shell = spawn((char *[]){ "sh", "-c", script, NULL });
    int status;

    (void)state;
    assert_int_equal(waitpid(shell, &status, 0), shell);
    assert_int_equal(status, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(weston_simple_egl_draws_its_triangle),
        cmocka_unit_test(glmark2_gives_a_score),
    };

    return cmocka_run_group_tests(tests, start_compositor, stop_compositor);
}
