#include "drivers/soft/scene/counter.h"

#include "util/memory.h"

struct tsr_sample_counter *tsr_sample_counter_create(void)
{
    return tsr_sample_counter_ref(TSR_NEW(struct tsr_sample_counter));
}

struct tsr_sample_counter *tsr_sample_counter_ref(struct tsr_sample_counter *counter)
{
    if (counter)
        atomic_fetch_add(&counter->references, 1);
    return counter;
}

void tsr_sample_counter_unref(struct tsr_sample_counter *counter)
{
    if (counter && atomic_fetch_sub(&counter->references, 1) == 1)
        free(counter);
}

uint64_t tsr_sample_counter_read(const struct tsr_sample_counter *counter)
{
    return atomic_load(&counter->samples);
}

bool tsr_sample_counter_is_final(const struct tsr_sample_counter *counter)
{
    return atomic_load(&counter->references) == 1;
}
