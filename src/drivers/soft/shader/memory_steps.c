/* The steps that load, store and change words of buffers and of a work group's memory. */
#include "drivers/soft/shader/atomics.h"
#include "drivers/soft/shader/operand.h"

struct memory {
    uint8_t *bytes;
    uint32_t size;
    const union tsr_register *starts; /* or NULL */
};

TSR_ALWAYS_INLINE struct memory memory_of(const struct tsr_step *step, const struct tsr_run *run)
{
    if (step->immediates[0] == TSR_MEMORY_SHARED)
        return (struct memory){ run->io->shared.bytes, run->bound.shader->layout.shared_bytes & ~3u,
                                run->io->shared.starts };

    struct tsr_memory_view view = run->bound.memories[step->immediates[0]];

    return (struct memory){ view.bytes, view.size, NULL };
}

/* The offsets of one vector of lanes. `*reached` gets those of `lanes` that lie inside. */
TSR_ALWAYS_INLINE vu32 locate(struct memory memory, struct tsr_operand offsets, tsr_lanes lanes,
                              size_t lane, vmask *reached)
{
    vu32 offset = tsr_operand_read(offsets, lane) & ~3u;

    *reached = tsr_lanes_mask(lanes, lane) & (offset < memory.size);
    return memory.starts ? offset + vu32_load(memory.starts->u + lane) : offset;
}

TSR_ALWAYS_INLINE bool is_whole_row(vu32 offset, vmask reached)
{
    return vmask_all(reached & (offset == offset[0] + (vu32)vi32_iota() * 4));
}

TSR_ALWAYS_INLINE uint32_t load_word(const uint8_t *address)
{
    uint32_t word;

    memcpy(&word, address, sizeof word);
    return word;
}

static const struct tsr_step *load(const struct tsr_step *step, struct tsr_run *run)
{
    struct memory memory = memory_of(step, run);
    struct tsr_operand offsets = tsr_operand(step, run, 0);
    union tsr_register *result = &run->registers[step->result];

    if (tsr_is_scalar(step, 0) && !memory.starts) {
        uint32_t offset = tsr_scalar(step, run, 0) & ~3u;

        tsr_register_fill(result, offset < memory.size ? load_word(memory.bytes + offset) : 0,
                          run->width);
        return step + 1;
    }
    for (size_t lane = 0, width = run->width; lane < width; lane += TSR_LANES) {
        vmask reached;
        vu32 offset = locate(memory, offsets, run->active, lane, &reached), words;

        if (is_whole_row(offset, reached))
            words = vu32_load(memory.bytes + offset[0]);
        else if (vmask_all(reached & (offset == offset[0])))
            words = vu32_splat(load_word(memory.bytes + offset[0]));
        else
            words = vu32_gather_masked(memory.bytes, (vi32)offset, reached);
        vu32_store(result->u + lane, words);
    }
    return step + 1;
}

static const struct tsr_step *store(const struct tsr_step *step, struct tsr_run *run)
{
    struct memory memory = memory_of(step, run);
    struct tsr_operand offsets = tsr_operand(step, run, 0), values = tsr_operand(step, run, 1);
    tsr_lanes writers = run->active & run->live;

    for (size_t lane = 0, width = run->width; lane < width; lane += TSR_LANES) {
        vmask reached;
        vu32 offset = locate(memory, offsets, writers, lane, &reached);
        vu32 words = tsr_operand_read(values, lane);

        if (is_whole_row(offset, reached)) {
            vu32_store(memory.bytes + offset[0], words);
            continue;
        }
        for (unsigned rest = vmask_bits(reached); rest; rest &= rest - 1) {
            uint32_t word = words[__builtin_ctz(rest)];

            memcpy(memory.bytes + offset[__builtin_ctz(rest)], &word, sizeof word);
        }
    }
    return step + 1;
}

static const struct tsr_step *change_atomically(const struct tsr_step *step, struct tsr_run *run)
{
    struct memory memory = memory_of(step, run);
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
        vmask reached;

        vu32_store(offsets.u + lane, locate(memory, tsr_operand(step, run, 0),
                                            run->active & run->live, lane, &reached));
        vu32_store(values.u + lane, tsr_operand_read(tsr_operand(step, run, 1), lane));
        vu32_store(expected.u + lane, tsr_operand_read(tsr_operand(step, run, 2), lane));
        lanes |= tsr_lanes_from_mask(reached, lane);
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

const struct tsr_step_table TSR_AT_LEVEL(tsr_memory_operations) = { {
    [TSR_IR_MEMORY_LOAD] = load,
    [TSR_IR_MEMORY_STORE] = store,
    [TSR_IR_MEMORY_ATOMIC] = change_atomically,
    [TSR_IR_MEMORY_FENCE] = fence,
} };
