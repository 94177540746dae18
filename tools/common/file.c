#include "common/file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define FIRST_CAPACITY ((size_t)1 << 16)
#define MAX_FILE_BYTES ((size_t)1 << 31)

static bool read_to_end(FILE *stream, uint8_t **bytes, size_t *size, struct failure *failure)
{
    for (size_t capacity = FIRST_CAPACITY; capacity <= MAX_FILE_BYTES; capacity *= 2) {
        uint8_t *grown = realloc(*bytes, capacity);

        if (!grown)
            return fail(failure, "out of memory");
        *bytes = grown;
        *size += fread(grown + *size, 1, capacity - *size, stream);
        if (ferror(stream))
            return fail(failure, "%s", strerror(errno));
        if (*size < capacity)
            return true;
    }
    return fail(failure, "the file is too large: the limit is 2 GiB");
}

bool file_read(const char *path, uint8_t **bytes, size_t *size, struct failure *failure)
{
    FILE *stream = fopen(path, "rb");

    *bytes = NULL;
    *size = 0;
    if (!stream)
        return fail(failure, "%s", strerror(errno));

    bool ok = read_to_end(stream, bytes, size, failure);

    fclose(stream);
    if (!ok) {
        free(*bytes);
        *bytes = NULL;
    }
    return ok;
}

static bool cannot_write(struct failure *failure)
{
    return fail(failure, "cannot write: %s", strerror(errno));
}

static bool write_in_place(const char *path, file_writer *writer, const void *contents,
                           struct failure *failure)
{
    FILE *stream = fopen(path, "wb");

    if (!stream)
        return cannot_write(failure);

    bool ok = writer(stream, contents, failure);

    /* A stream's error is the cause of whatever the writer reported. */
    if (ferror(stream) || fflush(stream) != 0)
        ok = cannot_write(failure);
    if (fclose(stream) != 0 && ok)
        ok = cannot_write(failure);
    return ok;
}

static bool write_and_rename(const char *path, mode_t mode, file_writer *writer,
                             const void *contents, struct failure *failure)
{
    const char *slash = strrchr(path, '/');
    char *temporary;

    if (asprintf(&temporary, "%.*s.tessera-XXXXXX", slash ? (int)(slash + 1 - path) : 0, path) < 0)
        return fail(failure, "out of memory");

    int descriptor = mkstemp(temporary);
    bool ok = descriptor >= 0 ? write_in_place(temporary, writer, contents, failure)
                              : cannot_write(failure);

    if (ok) {
        /* Some file systems have no modes, which is no reason to give up. */
        fchmod(descriptor, mode);
        if (fsync(descriptor) != 0 || rename(temporary, path) != 0)
            ok = cannot_write(failure);
    }
    if (descriptor >= 0) {
        close(descriptor);
        if (!ok)
            unlink(temporary);
    }
    free(temporary);
    return ok;
}

static mode_t mode_of_new_files(void)
{
    mode_t mask = umask(0);

    umask(mask);
    return 0666 & ~mask;
}

bool file_replace(const char *path, file_writer *writer, const void *contents,
                  struct failure *failure)
{
    struct stat old;

    if (stat(path, &old) != 0)
        return write_and_rename(path, mode_of_new_files(), writer, contents, failure);
    if (!S_ISREG(old.st_mode))
        return write_in_place(path, writer, contents, failure);

    char *target = access(path, W_OK) == 0 ? realpath(path, NULL) : NULL;
    bool ok = target ? write_and_rename(target, old.st_mode & 0777, writer, contents, failure)
                     : cannot_write(failure);

    free(target);
    return ok;
}

bool file_has_suffix(const char *path, const char *suffix)
{
    size_t length = strlen(path);

    return length >= strlen(suffix) && strcasecmp(path + length - strlen(suffix), suffix) == 0;
}
