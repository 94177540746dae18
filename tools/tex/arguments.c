#include "tex/arguments.h"

#include <ctype.h>
#include <getopt.h>
#include <stdlib.h>

enum {
    KEY_LEVEL = 256,
    KEY_LAYER,
    KEY_FACE,
    KEY_FORMAT,
    KEY_EFFORT,
    KEY_MIPMAPS,
    KEY_SRGB,
    KEY_JSON,
    KEY_DEVICE,
};

static const struct option options[] = {
    { "help", no_argument, NULL, 'h' },
    { "output", required_argument, NULL, 'o' },
    { "level", required_argument, NULL, KEY_LEVEL },
    { "layer", required_argument, NULL, KEY_LAYER },
    { "face", required_argument, NULL, KEY_FACE },
    { "format", required_argument, NULL, KEY_FORMAT },
    { "effort", required_argument, NULL, KEY_EFFORT },
    { "mipmaps", no_argument, NULL, KEY_MIPMAPS },
    { "srgb", no_argument, NULL, KEY_SRGB },
    { "json", no_argument, NULL, KEY_JSON },
    { "device", required_argument, NULL, KEY_DEVICE },
    { 0 },
};

static bool parse_index(const char *option, uint32_t *index, struct failure *failure)
{
    char *end;
    unsigned long long value = strtoull(optarg, &end, 10);

    if (!isdigit((unsigned char)optarg[0]) || *end != '\0' || value > UINT32_MAX)
        return fail(failure, "%s takes a whole number from 0, not \"%s\"", option, optarg);
    *index = value;
    return true;
}

static bool parse_effort(enum effort *effort, struct failure *failure)
{
    static const char *const names[] = {
        [EFFORT_NORMAL] = "normal", [EFFORT_FAST] = "fast", [EFFORT_BEST] = "best"
    };

    for (*effort = EFFORT_NORMAL; *effort <= EFFORT_BEST; ++*effort) {
        if (strcmp(optarg, names[*effort]) == 0)
            return true;
    }
    return fail(failure, "--effort takes fast, normal or best, not \"%s\"", optarg);
}

/* getopt leaves in `optopt` an unknown letter, or the key of a long option that it does know. */
static bool refuse_option(const char *word, struct failure *failure)
{
    if (optopt == 0)
        return fail(failure, "unknown option %s", word);
    for (const struct option *option = options; option->name; option++) {
        if (option->val == optopt)
            return fail(failure, "--%s takes no value", option->name);
    }
    return fail(failure, "unknown option -%c", optopt);
}

/* Notes in `given` which kind of option it was. `word` is the one that getopt last finished. */
static bool take_option(int key, const char *word, struct arguments *arguments, unsigned *given,
                        struct failure *failure)
{
    switch (key) {
    case 'h':
        arguments->help = true;
        return true;
    case 'o':
        *given |= OPTION_OUTPUT;
        arguments->output = optarg;
        return true;
    case KEY_LEVEL:
        *given |= OPTION_IMAGE;
        return parse_index("--level", &arguments->image.level, failure);
    case KEY_LAYER:
        *given |= OPTION_IMAGE;
        return parse_index("--layer", &arguments->image.layer, failure);
    case KEY_FACE:
        *given |= OPTION_IMAGE;
        return parse_index("--face", &arguments->image.face, failure);
    case KEY_FORMAT:
        *given |= OPTION_ENCODING;
        arguments->format = optarg;
        return true;
    case KEY_EFFORT:
        *given |= OPTION_ENCODING;
        return parse_effort(&arguments->effort, failure);
    case KEY_MIPMAPS:
        *given |= OPTION_ENCODING;
        arguments->mipmaps = true;
        return true;
    case KEY_SRGB:
        *given |= OPTION_ENCODING;
        arguments->srgb = true;
        return true;
    case KEY_DEVICE:
        *given |= OPTION_DEVICE;
        arguments->device = optarg;
        return true;
    case KEY_JSON:
        *given |= OPTION_JSON;
        arguments->json = true;
        return true;
    case ':':
        return fail(failure, "%s needs a value", word);
    default:
        return refuse_option(word, failure);
    }
}

bool arguments_parse(int count, char **words, struct syntax syntax, struct arguments *arguments,
                     struct failure *failure)
{
    unsigned given = 0;
    int key, index = -1;

    *arguments = (struct arguments){ 0 };
    while ((key = getopt_long(count, words, ":ho:", options, &index)) != -1) {
        if (!take_option(key, words[optind - 1], arguments, &given, failure))
            return false;
        if (given & ~syntax.options)
            return fail(failure, "%s does not take --%s", words[0],
                        key == 'o' ? "output" : options[index].name);
    }
    if (arguments->help)
        return true;
    if ((unsigned)(count - optind) != syntax.inputs)
        return fail(failure, "%s takes %u file%s, not %d", words[0], syntax.inputs,
                    syntax.inputs == 1 ? "" : "s", count - optind);
    if ((syntax.options & OPTION_OUTPUT) && !arguments->output)
        return fail(failure, "%s needs -o and the file to write", words[0]);
    if ((syntax.options & OPTION_DEVICE) && !arguments->device)
        return fail(failure, "%s needs --device and the path of one, such as /dev/dri/card0",
                    words[0]);
    if ((syntax.options & OPTION_ENCODING) && !arguments->format)
        return fail(failure, "%s needs --format and the name of one, such as bc7", words[0]);
    for (unsigned i = 0; i < syntax.inputs; i++)
        arguments->inputs[i] = words[optind + i];
    return true;
}
