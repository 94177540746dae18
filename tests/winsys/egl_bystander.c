/*
 * Usage: winsys-egl-bystander VENDOR_FILE
 * A program that did not select Tessera sees the same EGL whether or not libglvnd finds our file.
 */
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include "winsys/common.h"

struct sight {
    char extensions[2048];
    EGLint devices;
    bool has_default_display, has_surfaceless_display;
};

static const char *vendor_file;

static void look(struct sight *sight)
{
    const char *extensions = eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS);

    snprintf(sight->extensions, sizeof sight->extensions, "%s", extensions ? extensions : "");
    GL_EXTENSION(PFNEGLQUERYDEVICESEXTPROC, eglQueryDevicesEXT)(0, NULL, &sight->devices);
    sight->has_default_display = eglGetDisplay(EGL_DEFAULT_DISPLAY) != EGL_NO_DISPLAY;
    sight->has_surfaceless_display =
        eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL) != EGL_NO_DISPLAY;
}

/* libglvnd loads its vendors once, so each look takes a process. */
static struct sight look_with(const char *variable, const char *value)
{
    struct sight *shared =
        mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    int status;

    assert_ptr_not_equal(shared, MAP_FAILED);

    pid_t child = fork();

    if (child == 0) {
        unsetenv("__EGL_VENDOR_LIBRARY_FILENAMES");
        setenv(variable, value, 1);
        look(shared);
        _exit(0);
    }
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(status, 0);

    struct sight sight = *shared;

    munmap(shared, sizeof *shared);
    return sight;
}

static void an_installed_driver_is_unseen(void **state)
{
    char folder[] = "/tmp/tessera-vendors-XXXXXX", link[sizeof folder + 16];

    (void)state;
    assert_non_null(mkdtemp(folder));
    snprintf(link, sizeof link, "%s/90_tessera.json", folder);

    struct sight before = look_with("__EGL_VENDOR_LIBRARY_DIRS", folder);

    assert_int_equal(symlink(vendor_file, link), 0);

    struct sight after = look_with("__EGL_VENDOR_LIBRARY_DIRS", folder);
    struct sight selected = look_with("__EGL_VENDOR_LIBRARY_FILENAMES", link);

    unlink(link);
    rmdir(folder);
    assert_true(selected.devices > 0 && selected.has_surfaceless_display);
    assert_int_equal(after.devices, before.devices);
    assert_string_equal(after.extensions, before.extensions);
    assert_int_equal(after.has_default_display, before.has_default_display);
    assert_int_equal(after.has_surfaceless_display, before.has_surfaceless_display);
}

int main(int argc, char **argv)
{
    const struct CMUnitTest tests[] = { cmocka_unit_test(an_installed_driver_is_unseen) };

    vendor_file = argc > 1 ? argv[1] : "";
    return cmocka_run_group_tests(tests, NULL, NULL);
}
