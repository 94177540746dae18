/*
 * Specializing rewrites a module in place: the other entry points become no-ops, and the chosen
 * constants get new default values. So linking and program binaries need only the words.
 */
#include <stdlib.h>
#include <string.h>

#include "compiler/spirv/lower/lowering.h"
#include "compiler/spirv/spirv.h"
#include "util/half.h"

struct setting {
    uint32_t id, value;
    size_t order;
    bool is_found;
};

struct job {
    struct module module;
    uint8_t *bytes;
    size_t size;
    const struct tsr_spirv_specialization *request;
    struct setting *settings; /* sorted, with each id once */
    size_t setting_count;
    enum tsr_spirv_status fault; /* of the request; it counts once the whole module is scanned */
    bool is_scanned;
};

static void write_word(const struct job *job, uint32_t at, uint32_t word)
{
    memcpy(job->bytes + at * sizeof word, &word, sizeof word);
}

static int compare_ids(const void *a, const void *b)
{
    const struct setting *x = a, *y = b;

    return (x->id > y->id) - (x->id < y->id);
}

static int compare_settings(const void *a, const void *b)
{
    const struct setting *x = a, *y = b;

    return x->id != y->id ? compare_ids(a, b) : (x->order < y->order) - (x->order > y->order);
}

/* The last value for an id counts. */
static void sort_settings(struct job *job)
{
    const struct tsr_spirv_specialization *request = job->request;
    struct setting *settings = allocate(&job->module, request->count, sizeof *settings);

    for (size_t i = 0; i < request->count; i++)
        settings[i] = (struct setting){ request->ids[i], request->values[i], i, false };
    qsort(settings, request->count, sizeof *settings, compare_settings);
    for (size_t i = 0; i < request->count; i++) {
        if (!job->setting_count || settings[i].id != settings[job->setting_count - 1].id)
            settings[job->setting_count++] = settings[i];
    }
    job->settings = settings;
}

static void choose_entry_point(struct job *job, const struct instruction *in)
{
    struct module *m = &job->module;

    if (job->fault != TSR_SPIRV_OK &&
        strcmp(tsr_spirv_string(m, in, 2, NULL), job->request->entry_point) == 0) {
        job->fault =
            tsr_spirv_stage_of(in->operands[0]) == m->stage ? TSR_SPIRV_OK : TSR_SPIRV_WRONG_STAGE;
        if (job->fault == TSR_SPIRV_OK)
            return;
    }
    for (uint32_t at = in->at; at < in->next; at++)
        write_word(job, at, 1u << SpvWordCountShift | SpvOpNop);
}

/* The API gives 32 bits, so a double takes the value of that float. */
static void write_double(const struct job *job, uint32_t at, uint32_t bits)
{
    double value = tsr_float_from_bits(bits);
    uint64_t wide;

    memcpy(&wide, &value, sizeof wide);
    write_word(job, at, (uint32_t)wide);
    write_word(job, at + 1, wide >> 32);
}

static void set_constant(struct job *job, const struct instruction *in)
{
    const struct decorations *decorations = tsr_spirv_decorations(&job->module, in->result);
    struct setting key = { .id = decorations->values[DECORATION_SPEC_ID] };
    struct setting *setting =
        bsearch(&key, job->settings, job->setting_count, sizeof key, compare_ids);

    if (!setting || !has_decoration(decorations, DECORATION_SPEC_ID))
        return;
    setting->is_found = true;
    if (in->op != SpvOpSpecConstant)
        write_word(job, in->at,
                   (in->next - in->at) << SpvWordCountShift |
                       (setting->value ? SpvOpSpecConstantTrue : SpvOpSpecConstantFalse));
    else if (in->count == 1)
        write_word(job, in->next - 1, setting->value);
    else if (in->count == 2)
        write_double(job, in->next - 2, setting->value);
}

static void rewrite(struct job *job)
{
    struct module *m = &job->module;

    for (uint32_t at = HEADER_WORDS; at < m->length;) {
        struct instruction in = tsr_spirv_decode(m, at);

        if (in.op == SpvOpEntryPoint)
            choose_entry_point(job, &in);
        else if (in.op >= SpvOpSpecConstantTrue && in.op <= SpvOpSpecConstant)
            set_constant(job, &in);
        else
            tsr_spirv_read_decoration(m, &in);
        at = in.next;
    }
    m->at = 0;
}

static void check_request(struct job *job)
{
    if (job->fault != TSR_SPIRV_OK)
        tsr_spirv_fail(&job->module, "this stage has no entry point '%s'",
                       job->request->entry_point);
    for (size_t i = 0; i < job->setting_count; i++) {
        if (job->settings[i].is_found)
            continue;
        job->fault = TSR_SPIRV_NO_SUCH_CONSTANT;
        tsr_spirv_fail(&job->module, "there is no specialization constant %u", job->settings[i].id);
    }
}

static void specialize(void *argument)
{
    struct job *job = argument;

    tsr_spirv_open(&job->module, job->bytes, job->size);
    sort_settings(job);
    rewrite(job);
    job->is_scanned = true;
    check_request(job);
    /* Reading the result finds most faults of the module now. Linking finds the rest. */
    tsr_spirv_open(&job->module, job->bytes, job->size);
    tsr_spirv_read(&job->module);
}

enum tsr_spirv_status tsr_spirv_specialize(enum tsr_stage stage, void *bytes, size_t size,
                                           const struct tsr_spirv_specialization *request,
                                           char **log)
{
    struct session session = { 0 };
    struct tsr_ir_builder *builder = NULL;
    struct job job = {
        .module = { &session, stage, .evaluate = tsr_spirv_evaluate, .builder = &builder },
        .bytes = bytes,
        .size = size,
        .request = request,
        .fault = TSR_SPIRV_NO_SUCH_ENTRY_POINT,
    };

    tsr_session_run(&session, specialize, &job);
    if (builder)
        tsr_ir_destroy(tsr_ir_finish(builder));

    enum tsr_compile_status status = tsr_session_close(&session, log);

    if (status == TSR_COMPILE_OUT_OF_MEMORY)
        return TSR_SPIRV_OUT_OF_MEMORY;
    if (job.is_scanned && job.fault != TSR_SPIRV_OK)
        return job.fault;
    return status == TSR_COMPILE_OK ? TSR_SPIRV_OK : TSR_SPIRV_REFUSED;
}
