#include "formats/pixels.h"

#include <string.h>

#include "formats/plain/kernels.h"
#include "util/float_mode.h"
#include "util/macros.h"

static const struct tsr_pixel_ops *pixel_ops(void)
{
    return TSR_PICK_ISA(tsr_pixel_ops, tsr_isa_in_use());
}

bool tsr_pixel_ops_accept(const struct tsr_format_info *layout)
{
    if (layout->type == TSR_CHANNEL_FLOAT)
        return true;
    return (layout->type == TSR_CHANNEL_UNORM || layout->type == TSR_CHANNEL_SNORM) &&
           layout->bits[0] <= 16;
}

void tsr_unpack_float(const struct tsr_format_info *layout, float *rgba, const void *texels,
                      size_t count, bool srgb)
{
    tsr_float_mode mode = tsr_float_mode_enter();

    if (tsr_pixel_ops_accept(layout))
        pixel_ops()->unpack_float(layout, rgba, texels, count, srgb);
    else
        tsr_reference_unpack_float(layout, rgba, texels, count, srgb);
    tsr_float_mode_leave(mode);
}

void tsr_pack_float(const struct tsr_format_info *layout, void *texels, const float *rgba,
                    size_t count, bool srgb)
{
    tsr_float_mode mode = tsr_float_mode_enter();

    if (tsr_pixel_ops_accept(layout))
        pixel_ops()->pack_float(layout, texels, rgba, count, srgb);
    else
        tsr_reference_pack_float(layout, texels, rgba, count, srgb);
    tsr_float_mode_leave(mode);
}

/* Whether the texel is nothing but channels of `bits`, each of whole bytes. */
static bool is_array_of(const struct tsr_format_info *layout, unsigned bits)
{
    for (unsigned c = 0; c < layout->channels; c++)
        if (layout->bits[c] != bits || layout->shift[c] % 8)
            return false;
    return bits % 8 == 0 && layout->channels * bits == layout->block.bytes * 8u;
}

static struct tsr_byte_map map_between(const struct tsr_format_info *to,
                                       const struct tsr_format_info *from)
{
    struct tsr_byte_map map = { .src_bytes = from->block.bytes, .dst_bytes = to->block.bytes };
    uint32_t one = tsr_channel_one(to->type, to->bits[0]);

    for (unsigned c = 0; c < to->channels; c++) {
        unsigned component = tsr_component_of_channel(to, c);
        unsigned source = component < 4 ? from->swizzle[component] : TSR_SOURCE_ONE;

        for (unsigned i = 0, byte = to->shift[c] / 8; i < to->bits[c] / 8u; i++, byte++) {
            map.source[byte] = source <= TSR_SOURCE_W ? from->shift[source] / 8 + i : TSR_NO_SOURCE;
            map.constant[byte] = source == TSR_SOURCE_ONE ? one >> 8 * i : 0;
        }
    }
    return map;
}

/* Padding may hold anything, so only layouts without it can be copied as they are. */
static bool is_plain_copy(const struct tsr_format_info *to, const struct tsr_format_info *from)
{
    if (to->type != from->type || to->block.bytes != from->block.bytes ||
        to->channels != from->channels)
        return false;
    if (to->type == TSR_CHANNEL_SHARED_EXPONENT)
        return true;
    for (unsigned c = 0; c < to->channels; c++) {
        unsigned component = tsr_component_of_channel(to, c);

        if (component == 4 || from->swizzle[component] != c || to->bits[c] != from->bits[c] ||
            to->shift[c] != from->shift[c])
            return false;
    }
    return true;
}

static void convert_by_value(const struct tsr_format_info *to, uint8_t *dst,
                             const struct tsr_format_info *from, const uint8_t *src, size_t count)
{
    enum { CHUNK = 256 };
    union {
        float floats[CHUNK * 4];
        uint32_t integers[CHUNK * 4];
    } rgba;

    for (size_t done = 0; done < count; done += CHUNK) {
        size_t texels = TSR_MIN(count - done, CHUNK);

        if (from->type == TSR_CHANNEL_UINT || from->type == TSR_CHANNEL_SINT) {
            tsr_unpack_integer(from, rgba.integers, src + done * from->block.bytes, texels);
            tsr_pack_integer(to, dst + done * to->block.bytes, rgba.integers, texels,
                             from->type == TSR_CHANNEL_SINT);
        } else {
            tsr_unpack_float(from, rgba.floats, src + done * from->block.bytes, texels, false);
            tsr_pack_float(to, dst + done * to->block.bytes, rgba.floats, texels, false);
        }
    }
}

void tsr_convert_colors(const struct tsr_format_info *to, void *dst,
                        const struct tsr_format_info *from, const void *src, size_t count)
{
    if (is_plain_copy(to, from)) {
        memcpy(dst, src, count * to->block.bytes);
    } else if (to->type == from->type && is_array_of(to, to->bits[0]) &&
               is_array_of(from, to->bits[0])) {
        struct tsr_byte_map map = map_between(to, from);

        pixel_ops()->map_bytes(&map, dst, src, count);
    } else {
        convert_by_value(to, dst, from, src, count);
    }
}
