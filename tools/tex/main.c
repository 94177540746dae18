/* tessera-tex: picks the command, reads its inputs, and reports how it went. */
#include "common/context.h"
#include "common/file.h"
#include "common/macros.h"
#include "tex/commands/command.h"

#include <errno.h>
#include <locale.h>
#include <signal.h>
#include <stdlib.h>

enum { EXIT_USAGE = 2 };

static const struct command *const commands[] = { &info_command,   &decode_command,
                                                  &encode_command, &compare_command,
                                                  &view_command,   &upload_command,
                                                  &show_command };

static void print_help(void)
{
    puts("Usage: tessera-tex COMMAND ...\n"
         "Describes, decodes, encodes, compares and shows texture files.\n"
         "It reads DDS, KTX, KTX2, PKM and .astc.\n\n"
         "Commands:");
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        printf("  %s %s\n%s\n", commands[i]->name, commands[i]->usage, commands[i]->description);
    puts("Options:\n"
         "  -h, --help  show this text, or after a command, its part of it\n"
         "  --version   show the version\n\n"
         "Exit status:\n"
         "0 on success, 1 on failure, and 2 for a wrong command line.\n\n"
         "Examples:");
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        fputs(commands[i]->examples, stdout);
}

static void print_command_help(const struct command *command)
{
    printf("Usage: tessera-tex %s %s\n%s", command->name, command->usage, command->description);
    printf("\nExamples:\n%s", command->examples);
}

static int refuse_usage(const struct failure *failure)
{
    struct failure hinted;

    fail(&hinted, "%s (see --help)", failure->cause);
    failure_print(&hinted, NULL);
    return EXIT_USAGE;
}

static int run_on_inputs(const struct command *command, const struct arguments *arguments)
{
    uint8_t *bytes[MAX_INPUTS] = { 0 };
    struct span inputs[MAX_INPUTS] = { 0 };
    struct failure failure;
    const char *subject = NULL;
    bool ok = true;

    for (unsigned i = 0; ok && i < MAX_INPUTS && arguments->inputs[i]; i++) {
        subject = arguments->inputs[i];
        ok = file_read(subject, &bytes[i], &inputs[i].size, &failure);
        inputs[i].bytes = bytes[i];
    }
    ok = ok && command->run(arguments, inputs, &subject, &failure);
    if (!ok)
        failure_print(&failure, subject);
    for (unsigned i = 0; i < MAX_INPUTS; i++)
        free(bytes[i]);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}

static int run_command(const struct command *command, int count, char **words)
{
    struct arguments arguments;
    struct failure failure;

    if (!arguments_parse(count, words, command->syntax, &arguments, &failure))
        return refuse_usage(&failure);
    if (!arguments.help)
        return run_on_inputs(command, &arguments);
    print_command_help(command);
    return EXIT_SUCCESS;
}

static int dispatch(int count, char **words)
{
    struct failure failure;

    if (count < 1) {
        fail(&failure, "no command");
        return refuse_usage(&failure);
    }
    if (strcmp(words[0], "--help") == 0 || strcmp(words[0], "-h") == 0) {
        print_help();
        return EXIT_SUCCESS;
    }
    if (strcmp(words[0], "--version") == 0) {
        puts("tessera-tex " TESSERA_VERSION);
        return EXIT_SUCCESS;
    }
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (strcmp(words[0], commands[i]->name) == 0)
            return run_command(commands[i], count, words);
    }
    fail(&failure, "unknown command \"%s\"", words[0]);
    return refuse_usage(&failure);
}

int main(int argc, char **argv)
{
    struct failure failure;

    setlocale(LC_CTYPE, "");
    /* A limit on file size then fails the write, and the temporary file is removed. */
    signal(SIGXFSZ, SIG_IGN);
    context_prefer_tessera(".");

    int status = dispatch(argc - 1, argv + 1);

    if (fflush(stdout) == 0 && !ferror(stdout))
        return status;
    fail(&failure, "cannot write: %s", strerror(errno));
    failure_print(&failure, "standard output");
    return EXIT_FAILURE;
}
