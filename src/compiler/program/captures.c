/* Lays out the varyings that transform feedback captures. */
#include "compiler/program/builder.h"

#include <string.h>

int tsr_capture_marker(const char *name)
{
    static const char *const markers[] = { "gl_NextBuffer", "gl_SkipComponents1",
                                           "gl_SkipComponents2", "gl_SkipComponents3",
                                           "gl_SkipComponents4" };

    for (size_t i = 0; i < TSR_COUNT(markers); i++) {
        if (!strcmp(name, markers[i]))
            return (int)i;
    }
    return -1;
}

void tsr_widen_capture(struct tsr_program_builder *b, unsigned binding, uint64_t stride)
{
    uint32_t *strides = b->program->stream_layout.strides;

    tsr_check_link_limit(b, (uint64_t)binding + 1, "transform feedback buffers",
                         TSR_MAX_STREAM_BUFFERS);
    tsr_check_link_limit(b, stride / sizeof(uint32_t), "the components captured in one buffer",
                         b->program->separate_captures ? TSR_MAX_SEPARATE_CAPTURE_COMPONENTS
                                                       : TSR_MAX_STREAM_COMPONENTS);
    strides[binding] = TSR_MAX(strides[binding], stride);
}

static uint32_t buffer_at(struct tsr_program_builder *b, unsigned binding)
{
    const struct tsr_resource_list *list = &b->program->interfaces[TSR_INTERFACE_FEEDBACK_BUFFER];
    struct tsr_program_resource buffer = tsr_plain_resource(NULL, TSR_NO_TYPE);

    buffer.binding = binding;
    for (size_t i = 0; i < list->count; i++) {
        if (list->items[i].binding == buffer.binding)
            return i;
    }
    return tsr_add_resource(b, TSR_INTERFACE_FEEDBACK_BUFFER, &buffer);
}

static void add_word(struct tsr_program_builder *b, const char *name, struct tsr_stream_word word)
{
    struct tsr_stream_layout *layout = &b->program->stream_layout;

    for (unsigned i = 0; i < layout->count; i++) {
        if (layout->words[i].location == word.location)
            tsr_fail_link(b, "'%s' is captured twice", name);
        if (layout->words[i].buffer == word.buffer && layout->words[i].offset == word.offset)
            tsr_fail_link(b, "'%s' is captured in the same place as another varying", name);
    }
    tsr_check_link_limit(b, layout->count + 1, "captured components", TSR_COUNT(layout->words));
    layout->words[layout->count++] = word;
}

static void set_stream(struct tsr_program_builder *b, const char *name, unsigned binding,
                       unsigned stream)
{
    struct tsr_stream_layout *layout = &b->program->stream_layout;

    for (unsigned i = 0; i < layout->count; i++) {
        if (layout->words[i].buffer == binding && layout->streams[binding] != stream)
            tsr_fail_link(b, "'%s' is in vertex stream %u, but buffer %u records stream %u", name,
                          stream, binding, layout->streams[binding]);
    }
    layout->streams[binding] = stream;
}

void tsr_add_capture(struct tsr_program_builder *b, struct tsr_program_resource varying,
                     unsigned binding, unsigned stream, const uint16_t *locations)
{
    uint64_t words = (uint64_t)varying.array_size * tsr_type_words(varying.type);

    tsr_widen_capture(b, binding, (uint32_t)varying.offset + words * sizeof(uint32_t));
    set_stream(b, varying.name, binding, stream);
    for (unsigned i = 0; i < words; i++)
        add_word(b, varying.name,
                 (struct tsr_stream_word){ locations[i], binding,
                                           varying.offset + i * sizeof(uint32_t) });
    varying.buffer = buffer_at(b, binding);

    uint32_t index = tsr_add_resource(b, TSR_INTERFACE_FEEDBACK_VARYING, &varying);

    tsr_add_member(b, tsr_resource_at(b->program, TSR_INTERFACE_FEEDBACK_BUFFER, varying.buffer),
                   index);
}

static unsigned alignment_of(const struct tsr_linked_program *program, unsigned binding)
{
    const struct tsr_resource_list *varyings = &program->interfaces[TSR_INTERFACE_FEEDBACK_VARYING];

    for (size_t i = 0; i < varyings->count; i++) {
        const struct tsr_program_resource *varying = &varyings->items[i];

        if (varying->type->scalar == TSR_SCALAR_DOUBLE &&
            tsr_resource_at(program, TSR_INTERFACE_FEEDBACK_BUFFER, varying->buffer)->binding ==
                (int32_t)binding)
            return sizeof(double);
    }
    return sizeof(float);
}

void tsr_settle_capture_stride(struct tsr_program_builder *b, unsigned binding, int64_t declared)
{
    uint32_t needed = b->program->stream_layout.strides[binding];
    unsigned alignment = alignment_of(b->program, binding);
    uint32_t stride = declared < 0 ? tsr_round_up(needed, alignment) : (uint32_t)declared;

    if (stride < needed || stride % alignment)
        tsr_fail_link(
            b,
            "the stride of transform feedback buffer %u must be at least %u, and a multiple of %u",
            binding, needed, alignment);
    if (needed)
        tsr_widen_capture(b, binding, stride);
}
