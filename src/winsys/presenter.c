#include "winsys/presenter.h"

#include <string.h>

#include "formats/pixels.h"
#include "util/float_mode.h"

void tsr_copy_frame(struct tsr_image *to, const struct tsr_image *from)
{
    const struct tsr_format_info *layout = tsr_format_info(from->format);
    tsr_float_mode caller_mode = tsr_float_mode_enter();

    for (int y = 0; y < from->height; y++) {
        uint8_t *row = tsr_image_address(to, 0, y, 0);
        const uint8_t *source = tsr_image_address(from, 0, y, 0);

        if (to->format == from->format)
            memcpy(row, source, (size_t)from->width * layout->block.bytes);
        else
            tsr_convert_colors(tsr_format_info(to->format), row, layout, source, from->width);
    }
    tsr_float_mode_leave(caller_mode);
}
