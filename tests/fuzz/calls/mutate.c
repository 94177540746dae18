/* Mutates calls by whole records and single arguments, so that the others keep their sense. */
#include <string.h>

#include "fuzz/calls/commands.h"
#include "fuzz/calls/record.h"
#include "fuzz/calls/steps.h"
#include "fuzz/fuzzer.h"

static struct record random_record(struct rng *rng)
{
    unsigned action = rng_below(rng, STEP_COUNT);
    struct record record;

    if (rng_below(rng, 6)) {
        do
            action = rng_below(rng, command_count);
        while (rng_below(rng, HEAVIEST) >= commands[action].weight);
        action += STEP_COUNT;
    }
    record.action[0] = action % 256;
    record.action[1] = action / 256;
    rng_fill(rng, record.choices, sizeof record.choices);
    return record;
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned seed)
{
    struct rng rng = rng_seeded(seed);
    struct record *records = (struct record *)data;
    size_t count = size / sizeof *records, at = rng_below(&rng, count);
    unsigned way = count ? rng_below(&rng, 10) : 0;

    if (way < 4 && (count + 1) * sizeof *records <= most) {
        struct record added = way < 3 ? random_record(&rng) : records[rng_below(&rng, count)];

        at += count > 0;
        memmove(records + at + 1, records + at, (count++ - at) * sizeof *records);
        records[at] = added;
    } else if (way < 6 && count > 1) {
        memmove(records + at, records + at + 1, (--count - at) * sizeof *records);
    } else if (count > 0) {
        /* Most commands have few parameters, so the first choices matter most. */
        records[at].choices[rng_below(&rng, 1 + rng_below(&rng, CHOICE_BYTES))] = rng_next(&rng);
    }
    return count * sizeof *records;
}

size_t LLVMFuzzerCustomCrossOver(const uint8_t *first, size_t first_size, const uint8_t *second,
                                 size_t second_size, uint8_t *out, size_t most, unsigned seed)
{
    const size_t unit = sizeof(struct record);
    struct rng rng = rng_seeded(seed);
    size_t head = unit * rng_below(&rng, first_size / unit + 1);
    size_t tail = unit * rng_below(&rng, second_size / unit + 1);

    if (head + tail > most)
        return 0;
    memcpy(out, first, head);
    memcpy(out + head, second + second_size / unit * unit - tail, tail);
    return head + tail;
}
