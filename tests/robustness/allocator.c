#include "robustness/allocator.h"

#include <errno.h>
#include <link.h>
#include <pthread.h>
#include <search.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "support/gl.h"

static atomic_long requests, first_failure, failure_count, live;
static atomic_bool threads_are_refused;

/* The driver also frees what other libraries allocate, such as XCB's replies. */
static void *own_blocks;
static pthread_mutex_t own_blocks_lock = PTHREAD_MUTEX_INITIALIZER;

void plan_failures(long successes, long failures)
{
    requests = 0;
    first_failure = successes;
    failure_count = failures;
}

long end_failures(void)
{
    failure_count = 0;
    return requests;
}

void refuse_threads(void)
{
    threads_are_refused = true;
}

long live_allocations(void)
{
    return live;
}

static bool is_granted(void)
{
    long past_first = requests++ - first_failure;

    if (past_first < 0 || past_first >= failure_count)
        return true;
    errno = ENOMEM;
    return false;
}

static int compare_addresses(const void *a, const void *b)
{
    return ((uintptr_t)a > (uintptr_t)b) - ((uintptr_t)a < (uintptr_t)b);
}

static void remember(void *block)
{
    pthread_mutex_lock(&own_blocks_lock);
    live += block && tsearch(block, &own_blocks, compare_addresses);
    pthread_mutex_unlock(&own_blocks_lock);
}

static void forget(void *block)
{
    pthread_mutex_lock(&own_blocks_lock);
    live -= tdelete(block, &own_blocks, compare_addresses) != NULL;
    pthread_mutex_unlock(&own_blocks_lock);
}

/* The brick cache is left alone, since filling it would cost more than a whole test. */
static void *hand_out(void *block, size_t stale_size)
{
    remember(block);
    return block && stale_size < 16 << 20 ? memset(block, STALE_BYTE, stale_size) : block;
}

static void *own_malloc(size_t size)
{
    return is_granted() ? hand_out(malloc(size), size) : NULL;
}

static void *own_calloc(size_t count, size_t size)
{
    return is_granted() ? hand_out(calloc(count, size), 0) : NULL;
}

static void *own_realloc(void *block, size_t size)
{
    if (!block)
        return own_malloc(size);
    if (!is_granted())
        return NULL;
    forget(block);

    void *moved = realloc(block, size);

    remember(moved ? moved : block);
    return moved;
}

static int own_posix_memalign(void **block, size_t alignment, size_t size)
{
    if (!is_granted() || posix_memalign(block, alignment, size) != 0)
        return ENOMEM;
    hand_out(*block, size);
    return 0;
}

static void own_free(void *block)
{
    forget(block);
    free(block);
}

static void *own_mmap(void *address, size_t size, int protection, int flags, int file, off_t offset)
{
    void *pages = is_granted() ? mmap(address, size, protection, flags, file, offset) : MAP_FAILED;

    live += pages != MAP_FAILED && !(flags & MAP_FIXED);
    return pages;
}

static int own_munmap(void *pages, size_t size)
{
    live--;
    return munmap(pages, size);
}

static int own_pthread_create(pthread_t *thread, const pthread_attr_t *attributes,
                              void *(*function)(void *), void *argument)
{
    if (threads_are_refused || !is_granted())
        return EAGAIN;
    return pthread_create(thread, attributes, function, argument);
}

typedef void any_function(void);

static any_function *stand_in_for(const char *name)
{
    static const struct {
        const char *name;
        any_function *function;
    } rows[] = {
        { "malloc", (any_function *)own_malloc },
        { "calloc", (any_function *)own_calloc },
        { "realloc", (any_function *)own_realloc },
        { "posix_memalign", (any_function *)own_posix_memalign },
        { "free", (any_function *)own_free },
        { "mmap", (any_function *)own_mmap },
        { "munmap", (any_function *)own_munmap },
        { "pthread_create", (any_function *)own_pthread_create },
        { "mmap64", (any_function *)own_mmap },
    };

    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        if (strcmp(rows[i].name, name) == 0)
            return rows[i].function;
    }
    return NULL;
}

static void *as_pointer(uintptr_t address)
{
    return (void *)address;
}

/* The loader has made the addresses among these values absolute. */
static uintptr_t dynamic_value(const struct link_map *library, Elf64_Sxword tag)
{
    const Elf64_Dyn *entry = library->l_ld;

    while (entry->d_tag != DT_NULL && entry->d_tag != tag)
        entry++;
    return entry->d_un.d_val;
}

static int redirect(const struct link_map *library, Elf64_Sxword table_tag, Elf64_Sxword size_tag)
{
    const Elf64_Rela *table = as_pointer(dynamic_value(library, table_tag));
    const Elf64_Sym *symbols = as_pointer(dynamic_value(library, DT_SYMTAB));
    const char *names = as_pointer(dynamic_value(library, DT_STRTAB));
    uintptr_t page_size = sysconf(_SC_PAGESIZE);
    int count = 0;

    for (size_t i = 0; i < dynamic_value(library, size_tag) / sizeof *table; i++) {
        any_function *function =
            stand_in_for(names + symbols[ELF64_R_SYM(table[i].r_info)].st_name);
        uintptr_t slot = library->l_addr + table[i].r_offset;

        if (!function)
            continue;
        assert_int_equal(mprotect(as_pointer(slot & -page_size), 1, PROT_READ | PROT_WRITE), 0);
        memcpy(as_pointer(slot), &function, sizeof function);
        count++;
    }
    return count;
}

void intercept_allocations(void)
{
    int count = 0;

    assert_non_null(eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS));
    for (const struct link_map *library = _r_debug.r_map; library; library = library->l_next) {
        if (strstr(library->l_name, "libtessera-driver"))
            count +=
                redirect(library, DT_JMPREL, DT_PLTRELSZ) + redirect(library, DT_RELA, DT_RELASZ);
    }
    assert_true(count > 0);
}
