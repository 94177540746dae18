/* Usage: reload PLUGIN. Loading, drawing and unloading must not add up to anything. */
#include <dlfcn.h>
#include <stdbool.h>
#include <stdlib.h>

#include "robustness/usage.h"
#include "support/test.h"

enum { WARM_UP_ROUNDS = 10, ROUNDS = 100 };

static const char *plugin_path;

static void load_draw_and_unload(unsigned seed)
{
    void *plugin = dlopen(plugin_path, RTLD_NOW | RTLD_LOCAL);
    void (*draw)(unsigned seed);

    if (!plugin) {
        fail_msg("%s", dlerror());
        return;
    }
    *(void **)&draw = dlsym(plugin, "draw_in_plugin");
    assert_non_null(draw);
    draw(seed);
    assert_int_equal(dlclose(plugin), 0);
    assert_null(dlopen("libEGL.so.1", RTLD_NOW | RTLD_NOLOAD));
}

static void a_hundred_rounds_leave_nothing(void **state)
{
    (void)state;
    for (unsigned seed = 0; seed < WARM_UP_ROUNDS; seed++)
        load_draw_and_unload(seed);

    struct usage before = measure_usage();

    for (unsigned seed = 0; seed < ROUNDS; seed++)
        load_draw_and_unload(seed);

    struct usage after = measure_usage();

    assert_int_equal(after.threads, before.threads);
    assert_int_equal(after.descriptors, before.descriptors);
    assert_in_range(after.mappings, 0, before.mappings + ROUNDS / 2);
    assert_in_range(after.heap_bytes, 0, before.heap_bytes + (64 << 10));
}

static void a_new_loader_starts_with_es(void **state)
{
    (void)state;
    for (int round = 0; round < 2; round++) {
        void *plugin = dlopen(plugin_path, RTLD_NOW | RTLD_LOCAL);
        bool (*gets_es)(void);

        if (!plugin) {
            fail_msg("%s", dlerror());
            return;
        }
        *(void **)&gets_es = dlsym(plugin, "gets_es_and_leaves_gl_bound");
        assert_true(gets_es && gets_es());
        assert_int_equal(dlclose(plugin), 0);
    }
}

int main(int count, char **arguments)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_hundred_rounds_leave_nothing),
        cmocka_unit_test(a_new_loader_starts_with_es),
    };

    if (count != 2)
        return 2;
    plugin_path = arguments[1];
    setenv("TESSERA_THREADS", "4", 1);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
