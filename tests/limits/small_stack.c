#include "limits/small_stack.h"

#include <pthread.h>

#include "support/test.h"

/* A sanitizer takes far more. */
enum { STACK_BYTES = IS_SANITIZED ? 8 << 20 : 256 << 10 };

int run_on_small_stack(void *(*run_group)(void *failures))
{
    pthread_attr_t attributes;
    pthread_t thread;
    int failures;

    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    assert_int_equal(pthread_create(&thread, &attributes, run_group, &failures), 0);
    pthread_join(thread, NULL);
    pthread_attr_destroy(&attributes);
    return failures;
}
