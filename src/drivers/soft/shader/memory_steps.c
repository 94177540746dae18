/* The steps that load, store and change words of buffers and of a work group's memory. */
#include "drivers/soft/shader/atomics.h"
#include "drivers/soft/shader/operand.h"

struct memory {
    uint8_t *bytes;
    uint32_t size;
    const union tsr_register *starts; /* or NULL */
};

TSR_ALWAYS_INLINE struct memory memory_of(const struct tsr_run *run, enum tsr_memory which)
{
    if (which == TSR_MEMORY_SHARED)
        return (struct memory){ run->io->shared.bytes, run->bound.shader->layout.shared_bytes & ~3u,
                                run->io->shared.starts };

    struct tsr_memory_view view = run->bound.memories[which];

    return (struct memory){ view.bytes, view.size, NULL };
}

/* Where one vector of lanes accesses memory. */
struct places {
    vu32 offsets;
    vmask reached; /* the lanes that take part, and whose words all lie inside */
};

TSR_ALWAYS_INLINE struct places locate(struct memory memory, vu32 offsets, unsigned word_count,
                                       vmask lanes, size_t lane)
{
    uint32_t further_bytes = 4 * (word_count - 1);
    uint32_t end = memory.size - TSR_MIN(memory.size, further_bytes);

    return (struct places){ memory.starts ? offsets + vu32_load(memory.starts->u + lane) : offsets,
                            lanes & (offsets < end) };
}

/* Whether every lane takes part, each this many bytes after the one before. */
TSR_ALWAYS_INLINE bool has_stride(struct places places, uint32_t bytes)
{
    return vmask_all(places.reached &
                     (places.offsets == places.offsets[0] + (vu32)vi32_iota() * bytes));
}

TSR_ALWAYS_INLINE vu32 span_offsets(const struct tsr_step *step, struct tsr_operand base,
                                    size_t lane)
{
    return (tsr_operand_read(base, lane) & ~3u) + step->span.displacement;
}

/* Loads */

TSR_ALWAYS_INLINE uint32_t load_word(const uint8_t *address)
{
    uint32_t word;

    memcpy(&word, address, sizeof word);
    return word;
}

TSR_ALWAYS_INLINE vu32 load_words(const uint8_t *bytes, struct places places)
{
    if (has_stride(places, 4))
        return vu32_load(bytes + places.offsets[0]);
    if (has_stride(places, 0))
        return vu32_splat(load_word(bytes + places.offsets[0]));
    return vu32_gather_masked(bytes, (vi32)places.offsets, places.reached);
}

/* Four words for each lane, of which some may lie in the slack after the memory. */
TSR_ALWAYS_INLINE void load_records(const uint8_t *bytes, struct places places,
                                    vu32 words[TSR_MAX_SPAN_WORDS])
{
    uint32_t offsets[TSR_LANES];

    vu32_store(offsets, places.offsets & (vu32)places.reached);
    TSR_UNROLL
    for (unsigned i = 0; i < 4; i++) {
        const void *records[TSR_VECTOR_QUADS];

        TSR_UNROLL
        for (unsigned quad = 0; quad < TSR_VECTOR_QUADS; quad++)
            records[quad] = bytes + offsets[4 * quad + i];
        words[i] = (vu32)vu8_join_quads(records, 0);
    }
    vu32_transpose(words);
}

static void load_for_all(const struct tsr_step *step, struct tsr_run *run, struct memory memory)
{
    uint32_t offset = (tsr_scalar(step, run, 0) & ~3u) + step->span.displacement;

    for (unsigned i = 1; i <= step->span.word_count; i++, offset += 4) {
        if (step->args[i] != TSR_NO_REGISTER)
            tsr_register_fill(&run->registers[step->args[i]],
                              offset < memory.size ? load_word(memory.bytes + offset) : 0,
                              run->width);
    }
}

static void load_single_words(const struct tsr_step *step, struct tsr_run *run,
                              struct memory memory)
{
    struct tsr_operand base = tsr_operand(step, run, 0);
    uint32_t *result = run->registers[step->args[1]].u;

    for (size_t lane = 0, width = run->width; lane < width; lane += TSR_LANES)
        vu32_store(result + lane,
                   load_words(memory.bytes, locate(memory, span_offsets(step, base, lane), 1,
                                                   tsr_lanes_mask(run->active, lane), lane)));
}

static void load_spans(const struct tsr_step *step, struct tsr_run *run, struct memory memory)
{
    struct tsr_operand base = tsr_operand(step, run, 0);

    for (size_t lane = 0, width = run->width; lane < width; lane += TSR_LANES) {
        vmask active = tsr_lanes_mask(run->active, lane);
        vu32 offsets = span_offsets(step, base, lane), words[TSR_MAX_SPAN_WORDS] = { { 0 } };
        struct places places = locate(memory, offsets, step->span.word_count, active, lane);
        bool is_inside = !vmask_any(active & ~places.reached);

        if (!vmask_any(active))
            continue;
        if (is_inside)
            load_records(memory.bytes, places, words);
        TSR_UNROLL
        for (unsigned i = 0; i < TSR_MAX_SPAN_WORDS; i++) {
            if (step->args[1 + i] == TSR_NO_REGISTER)
                continue;
            if (TSR_UNLIKELY(!is_inside))
                words[i] =
                    load_words(memory.bytes, locate(memory, offsets + 4 * i, 1, active, lane));
            vu32_store(run->registers[step->args[1 + i]].u + lane, words[i]);
        }
    }
}

static const struct tsr_step *load(const struct tsr_step *step, struct tsr_run *run)
{
    struct memory memory = memory_of(run, step->span.memory);

    if (tsr_is_scalar(step, 0) && !memory.starts)
        load_for_all(step, run, memory);
    else if (step->span.word_count == 1)
        load_single_words(step, run, memory);
    else
        load_spans(step, run, memory);
    return step + 1;
}

/* Stores */

TSR_ALWAYS_INLINE void store_words(uint8_t *bytes, struct places places, vu32 words)
{
    if (has_stride(places, 4)) {
        vu32_store(bytes + places.offsets[0], words);
        return;
    }
    for (unsigned rest = vmask_bits(places.reached); rest; rest &= rest - 1) {
        uint32_t word = words[__builtin_ctz(rest)];

        memcpy(bytes + places.offsets[__builtin_ctz(rest)], &word, sizeof word);
    }
}

TSR_ALWAYS_INLINE void store_records(uint8_t *bytes, struct places places,
                                     const vu32 words[TSR_MAX_SPAN_WORDS], unsigned word_count)
{
    uint32_t records[TSR_LANES][TSR_MAX_SPAN_WORDS], offsets[TSR_LANES];

    if (word_count == TSR_MAX_SPAN_WORDS && has_stride(places, sizeof *records)) {
        vu32_store_records(bytes + places.offsets[0], words);
        return;
    }
    vu32_store_records(records, words);
    vu32_store(offsets, places.offsets);
    for (unsigned rest = vmask_bits(places.reached); rest; rest &= rest - 1)
        memcpy(bytes + offsets[__builtin_ctz(rest)], records[__builtin_ctz(rest)],
               word_count * sizeof **records);
}

TSR_ALWAYS_INLINE void store_spans(const struct tsr_step *step, struct tsr_run *run,
                                   unsigned word_count)
{
    struct memory memory = memory_of(run, step->span.memory);
    struct tsr_operand base = tsr_operand(step, run, 0);
    tsr_lanes writers = run->active & run->live;

    for (size_t lane = 0, width = run->width; lane < width; lane += TSR_LANES) {
        vmask active = tsr_lanes_mask(writers, lane);
        vu32 offsets = span_offsets(step, base, lane), words[TSR_MAX_SPAN_WORDS] = { 0 };
        struct places places = locate(memory, offsets, word_count, active, lane);

        if (!vmask_any(active))
            continue;
        TSR_UNROLL
        for (unsigned i = 0; i < word_count; i++)
            words[i] = tsr_operand_read(tsr_operand(step, run, 1 + i), lane);
        if (word_count > 1 && !vmask_any(active & ~places.reached)) {
            store_records(memory.bytes, places, words, word_count);
            continue;
        }
        TSR_UNROLL
        for (unsigned i = 0; i < word_count; i++)
            store_words(memory.bytes, locate(memory, offsets + 4 * i, 1, active, lane), words[i]);
    }
}

static const struct tsr_step *store(const struct tsr_step *step, struct tsr_run *run)
{
    if (step->span.word_count == 1)
        store_spans(step, run, 1);
    else if (step->span.word_count == 2)
        store_spans(step, run, 2);
    else if (step->span.word_count == 3)
        store_spans(step, run, 3);
    else
        store_spans(step, run, TSR_MAX_SPAN_WORDS);
    return step + 1;
}

/* Atomics and fences */

static const struct tsr_step *change_atomically(const struct tsr_step *step, struct tsr_run *run)
{
    struct memory memory = memory_of(run, step->immediates[0]);
    union tsr_register offsets, values, expected;
    struct tsr_atomic_request request = {
        .op = step->immediates[1],
        .is_private = step->immediates[0] == TSR_MEMORY_SHARED,
        .base = memory.bytes,
        .offsets = &offsets,
        .values = &values,
        .expected = &expected,
        .results = &run->registers[step->result],
    };
    tsr_lanes lanes = 0;

    for (size_t lane = 0; lane < run->width; lane += TSR_LANES) {
        struct places places =
            locate(memory, tsr_operand_read(tsr_operand(step, run, 0), lane) & ~3u, 1,
                   tsr_lanes_mask(run->active & run->live, lane), lane);

        vu32_store(offsets.u + lane, places.offsets);
        vu32_store(values.u + lane, tsr_operand_read(tsr_operand(step, run, 1), lane));
        vu32_store(expected.u + lane, tsr_operand_read(tsr_operand(step, run, 2), lane));
        lanes |= tsr_lanes_from_mask(places.reached, lane);
    }
    tsr_register_fill(request.results, 0, run->width);
    tsr_apply_atomics(&request, lanes);
    return step + 1;
}

static const struct tsr_step *fence(const struct tsr_step *step, struct tsr_run *run)
{
    (void)run;
    atomic_thread_fence(memory_order_seq_cst);
    return step + 1;
}

const struct tsr_step_table TSR_FOR_ISA(tsr_memory_operations) = { {
    [TSR_IR_MEMORY_LOAD] = load,
    [TSR_IR_MEMORY_STORE] = store,
    [TSR_IR_MEMORY_ATOMIC] = change_atomically,
    [TSR_IR_MEMORY_FENCE] = fence,
} };
