#include "encode/etc1tool.h"

#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static bool run(char *input, char *output, double *seconds)
{
    char *arguments[] = { "etc1tool", input, "--encodeNoHeader", "-o", output, NULL };
    struct rusage usage;
    pid_t child;
    int status;

    if (posix_spawnp(&child, arguments[0], NULL, NULL, arguments, environ) != 0 ||
        wait4(child, &status, 0, &usage) != child)
        return false;
    *seconds = usage.ru_utime.tv_sec + usage.ru_utime.tv_usec * 1e-6;
    return status == 0;
}

static bool read_blocks(uint8_t *blocks, size_t count, const char *path)
{
    FILE *file = fopen(path, "rb");
    bool complete = file && fread(blocks, 8, count, file) == count;

    if (file)
        fclose(file);
    return complete;
}

bool encode_with_etc1tool(uint8_t *blocks, const struct picture *picture, double *seconds)
{
    char folder[] = P_tmpdir "/bench-encode-XXXXXX", input[64], output[64];
    struct failure failure;

    if (!mkdtemp(folder))
        return false;
    snprintf(input, sizeof input, "%s/in.png", folder);
    snprintf(output, sizeof output, "%s/out.etc1", folder);

    bool done = picture_save_png(picture, input, &failure) && run(input, output, seconds) &&
                read_blocks(blocks, picture->width * picture->height / 16, output);

    unlink(input);
    unlink(output);
    rmdir(folder);
    return done;
}
