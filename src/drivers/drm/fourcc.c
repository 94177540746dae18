/* The kernel's names for the layouts that can be shared. */
#include "drivers/device.h"
#include "util/macros.h"

/* The codes of drm_fourcc.h, spelt out so that importing needs no libdrm. */
static const struct {
    char code[5];
    enum tsr_format format;
} layouts[] = {
    { "AR24", TSR_FORMAT_BGRA8_UNORM },   /* ARGB8888 */
    { "XR24", TSR_FORMAT_BGRX8_UNORM },   /* XRGB8888 */
    { "AB24", TSR_FORMAT_RGBA8_UNORM },   /* ABGR8888 */
    { "XB24", TSR_FORMAT_RGB8_UNORM },    /* XBGR8888 */
    { "RG16", TSR_FORMAT_RGB565_UNORM },  /* RGB565 */
    { "AB30", TSR_FORMAT_RGB10A2_UNORM }, /* ABGR2101010 */
    { "R8  ", TSR_FORMAT_R8_UNORM },      /* R8 */
    { "GR88", TSR_FORMAT_RG8_UNORM },     /* GR88 */
    { "R16 ", TSR_FORMAT_R16_UNORM },     /* R16 */
    { "GR32", TSR_FORMAT_RG16_UNORM },    /* GR1616 */
    { "AB48", TSR_FORMAT_RGBA16_UNORM },  /* ABGR16161616 */
    { "XB48", TSR_FORMAT_RGB16_UNORM },   /* XBGR16161616 */
    { "AB4H", TSR_FORMAT_RGBA16_FLOAT },  /* ABGR16161616F */
    { "XB4H", TSR_FORMAT_RGB16_FLOAT },   /* XBGR16161616F */
};

uint32_t tsr_fourcc_at(size_t index)
{
    uint32_t fourcc = 0;

    for (int i = 0; index < TSR_COUNT(layouts) && i < 4; i++)
        fourcc |= (uint32_t)layouts[index].code[i] << 8 * i;
    return fourcc;
}

enum tsr_format tsr_format_of_fourcc(uint32_t fourcc)
{
    for (size_t i = 0; i < TSR_COUNT(layouts); i++) {
        if (tsr_fourcc_at(i) == fourcc)
            return layouts[i].format;
    }
    return TSR_FORMAT_NONE;
}

uint32_t tsr_fourcc_of_format(enum tsr_format format)
{
    for (size_t i = 0; i < TSR_COUNT(layouts); i++) {
        if (layouts[i].format == tsr_format_linear(format))
            return tsr_fourcc_at(i);
    }
    return 0;
}
