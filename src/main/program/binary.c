/* Program binaries: a link's serialized inputs, behind the identity of this build and a checksum.
 */
#include <link.h>
#include <string.h>

#include "main/program/objects.h"
#include "util/memory.h"

struct header {
    uint64_t build, checksum;
};

#define HASH_START UINT64_C(0xcbf29ce484222325)

/* FNV-1a. */
static uint64_t hash_more(uint64_t hash, const void *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        hash = (hash ^ ((const uint8_t *)bytes)[i]) * UINT64_C(0x100000001b3);
    return hash;
}

static const char version[] = TESSERA_VERSION;

static bool holds_this_driver(const struct dl_phdr_info *module)
{
    for (size_t i = 0; i < module->dlpi_phnum; i++) {
        const ElfW(Phdr) *segment = &module->dlpi_phdr[i];

        if (segment->p_type == PT_LOAD &&
            (uintptr_t)version - (module->dlpi_addr + segment->p_vaddr) < segment->p_memsz)
            return true;
    }
    return false;
}

/* The notes hold the linker's build ID, a digest of the whole library. */
static int hash_own_notes(struct dl_phdr_info *module, size_t size, void *result)
{
    uint64_t *hash = result;

    (void)size;
    if (!holds_this_driver(module))
        return 0;
    for (size_t i = 0; i < module->dlpi_phnum; i++) {
        const ElfW(Phdr) *segment = &module->dlpi_phdr[i];

        if (segment->p_type == PT_NOTE)
            *hash = hash_more(*hash, (const void *)(module->dlpi_addr + segment->p_vaddr),
                              segment->p_memsz);
    }
    return 1;
}

static struct header header_for(const void *blob, size_t size)
{
    struct header header = { hash_more(HASH_START, version, sizeof version),
                             hash_more(HASH_START, blob, size) };

    dl_iterate_phdr(hash_own_notes, &header.build);
    return header;
}

size_t tsr_binary_size(const struct tsr_executable *executable)
{
    return sizeof(struct header) + executable->link_inputs.size;
}

static bool check_room(struct tsr_context *ctx, const struct tsr_executable *executable,
                       GLsizei size, const void *binary)
{
    if (!tsr_check_not_negative(ctx, "bufSize", size))
        return false;
    if ((size_t)size < tsr_binary_size(executable))
        return tsr_reject(ctx, GL_INVALID_OPERATION, "the binary has %zu bytes, but bufSize is %d",
                          tsr_binary_size(executable), size);
    return binary || tsr_reject(ctx, GL_INVALID_VALUE, "binary is NULL");
}

void tsr_GetProgramBinary(struct tsr_context *ctx, GLuint program, GLsizei bufSize, GLsizei *length,
                          GLenum *binaryFormat, void *binary)
{
    const struct tsr_executable *executable = tsr_find_executable(ctx, program);

    if (!executable || !check_room(ctx, executable, bufSize, binary))
        return;

    struct header header = header_for(executable->link_inputs.bytes, executable->link_inputs.size);

    memcpy(binary, &header, sizeof header);
    memcpy((uint8_t *)binary + sizeof header, executable->link_inputs.bytes,
           executable->link_inputs.size);
    if (length)
        *length = tsr_binary_size(executable);
    if (binaryFormat)
        *binaryFormat = TSR_PROGRAM_BINARY_FORMAT;
}

/* NULL if it may be loaded. */
static const char *find_fault(const uint8_t *binary, size_t size)
{
    struct header found;

    if (!binary || size <= sizeof found)
        return "error: the program binary is too short\n";
    memcpy(&found, binary, sizeof found);

    struct header wanted = header_for(binary + sizeof found, size - sizeof found);

    if (found.build != wanted.build)
        return "error: the program binary is from another build of the driver\n";
    return found.checksum == wanted.checksum ? NULL : "error: the program binary is damaged\n";
}

static void load(struct tsr_context *ctx, struct tsr_program *program, const uint8_t *binary,
                 size_t size)
{
    const char *fault = find_fault(binary, size);

    if (fault) {
        tsr_refuse_link(ctx, program, fault);
        return;
    }

    struct tsr_blob blob = { .size = size - sizeof(struct header) };

    blob.bytes = tsr_memdup(binary + sizeof(struct header), blob.size);
    if (blob.bytes)
        tsr_link_serialized(ctx, program, blob, false);
    else
        tsr_out_of_memory(ctx);
}

void tsr_ProgramBinary(struct tsr_context *ctx, GLuint program, GLenum binaryFormat,
                       const void *binary, GLsizei length)
{
    struct tsr_program *object = tsr_find_program(ctx, program);

    if (!object || !tsr_check_relink(ctx, object) || !tsr_check_not_negative(ctx, "length", length))
        return;
    if (binaryFormat == TSR_PROGRAM_BINARY_FORMAT) {
        load(ctx, object, binary, length);
        return;
    }
    /* A format that we never returned fails the load as well as the call. */
    tsr_refuse_link(ctx, object, "error: the program binary has an unknown format\n");
    tsr_reject_enum(ctx, "binaryFormat", binaryFormat);
}
