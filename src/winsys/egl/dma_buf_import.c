#include "winsys/egl/dma_buf.h"

#include <errno.h>
#include <limits.h>
#include <string.h>

#include "drivers/device.h"

/* DRM_FORMAT_MOD_INVALID, which leaves the layout to us. */
#define IMPLICIT_MODIFIER ((UINT64_C(1) << 56) - 1)

enum { PLANES = 4 };
enum field { FD, OFFSET, PITCH, MODIFIER_LOW, MODIFIER_HIGH, FIELDS };

#define PLANE(n)                                                                                   \
    {                                                                                              \
        EGL_DMA_BUF_PLANE##n##_FD_EXT, EGL_DMA_BUF_PLANE##n##_OFFSET_EXT,                          \
            EGL_DMA_BUF_PLANE##n##_PITCH_EXT, EGL_DMA_BUF_PLANE##n##_MODIFIER_LO_EXT,              \
            EGL_DMA_BUF_PLANE##n##_MODIFIER_HI_EXT                                                 \
    }

static const EGLint plane_attributes[PLANES][FIELDS] = { PLANE(0), PLANE(1), PLANE(2), PLANE(3) };

struct request {
    struct setting {
        bool given;
        EGLAttrib value;
    } width, height, fourcc, planes[PLANES][FIELDS];
};

static struct setting *setting_for(struct request *request, EGLAttrib name)
{
    for (int plane = 0; plane < PLANES; plane++) {
        for (enum field field = FD; field < FIELDS; field++) {
            if (name == plane_attributes[plane][field])
                return &request->planes[plane][field];
        }
    }
    if (name == EGL_WIDTH || name == EGL_HEIGHT)
        return name == EGL_WIDTH ? &request->width : &request->height;
    return name == EGL_LINUX_DRM_FOURCC_EXT ? &request->fourcc : NULL;
}

/* No format is YUV, so the hints are checked and then mean nothing. */
static bool check_hint(const struct tsr_egl_attributes *list)
{
    switch (list->name) {
    case EGL_IMAGE_PRESERVED:
        return true;
    case EGL_YUV_COLOR_SPACE_HINT_EXT:
        return list->value == EGL_ITU_REC601_EXT ||
               tsr_egl_check_either(list, EGL_ITU_REC709_EXT, EGL_ITU_REC2020_EXT);
    case EGL_SAMPLE_RANGE_HINT_EXT:
        return tsr_egl_check_either(list, EGL_YUV_FULL_RANGE_EXT, EGL_YUV_NARROW_RANGE_EXT);
    case EGL_YUV_CHROMA_HORIZONTAL_SITING_HINT_EXT:
    case EGL_YUV_CHROMA_VERTICAL_SITING_HINT_EXT:
        return tsr_egl_check_either(list, EGL_YUV_CHROMA_SITING_0_EXT,
                                    EGL_YUV_CHROMA_SITING_0_5_EXT);
    default:
        return tsr_egl_fail(EGL_BAD_PARAMETER, "a dma-buf has no attribute %#lx", (long)list->name);
    }
}

static bool read_request(struct tsr_egl_attributes list, struct request *request)
{
    while (tsr_egl_next_attribute(&list)) {
        struct setting *setting = setting_for(request, list.name);

        if (setting)
            *setting = (struct setting){ true, list.value };
        else if (!check_hint(&list))
            return false;
    }
    return true;
}

static bool check_complete(const struct request *request)
{
    const struct setting *first = request->planes[0];

    if (!request->width.given || !request->height.given || !request->fourcc.given ||
        !first[FD].given || !first[OFFSET].given || !first[PITCH].given)
        return tsr_egl_fail(
            EGL_BAD_PARAMETER,
            "a dma-buf needs a size, a fourcc, a descriptor, an offset and a pitch");
    for (int plane = 0; plane < PLANES; plane++) {
        if (request->planes[plane][MODIFIER_LOW].given !=
            request->planes[plane][MODIFIER_HIGH].given)
            return tsr_egl_fail(EGL_BAD_PARAMETER, "plane %d has half a modifier", plane);
    }
    return true;
}

static bool check_layout(const struct request *request)
{
    const struct setting *first = request->planes[0];
    uint32_t fourcc = (uint32_t)request->fourcc.value;
    uint64_t modifier =
        (uint64_t)first[MODIFIER_HIGH].value << 32 | (uint32_t)first[MODIFIER_LOW].value;

    if (!tsr_format_of_fourcc(fourcc))
        return tsr_egl_fail(EGL_BAD_MATCH, "Tessera has no format with the fourcc %#x", fourcc);
    if (modifier != TSR_LINEAR_MODIFIER && modifier != IMPLICIT_MODIFIER)
        return tsr_egl_fail(EGL_BAD_MATCH, "the modifier must be the linear one");
    for (int plane = 1; plane < PLANES; plane++) {
        for (enum field field = FD; field < FIELDS; field++) {
            if (request->planes[plane][field].given)
                return tsr_egl_fail(EGL_BAD_ATTRIBUTE, "the format has no plane %d", plane);
        }
    }
    if (first[OFFSET].value < 0 || first[PITCH].value <= 0)
        return tsr_egl_fail(EGL_BAD_ACCESS, "the offset is negative, or the pitch not positive");
    return true;
}

/* A value that no int can hold becomes -1, which is as bad. */
static int as_int(struct setting setting)
{
    return setting.value < 0 || setting.value > INT_MAX ? -1 : (int)setting.value;
}

static bool check_imported(int error)
{
    switch (error) {
    case 0:
        return true;
    case EINVAL:
        return tsr_egl_fail(EGL_BAD_PARAMETER, "no image can have that width and height");
    case EBADF:
        return tsr_egl_fail(EGL_BAD_PARAMETER, "the descriptor is not that of a buffer");
    case ERANGE:
        return tsr_egl_fail(EGL_BAD_ACCESS, "the rows overlap, or do not fit in the buffer");
    default:
        return tsr_egl_fail(error == EACCES ? EGL_BAD_ACCESS : EGL_BAD_ALLOC,
                            "the buffer cannot be imported: %s", strerror(error));
    }
}

bool tsr_egl_import_dma_buf(struct tsr_egl_display *display, struct tsr_egl_attributes list,
                            struct tsr_shared_image *shared)
{
    struct request request = { 0 };

    if (!read_request(list, &request) || !check_complete(&request) || !check_layout(&request))
        return false;

    struct tsr_dma_buf buffer = {
        .fd = as_int(request.planes[0][FD]),
        .fourcc = (uint32_t)request.fourcc.value,
        .width = as_int(request.width),
        .height = as_int(request.height),
        .offset = (size_t)request.planes[0][OFFSET].value,
        .pitch = (size_t)request.planes[0][PITCH].value,
    };
    struct tsr_device *device = tsr_egl_ref_device(display);
    int error = tsr_import_dma_buf(device, &buffer, shared);

    tsr_device_unref(device);
    return check_imported(error);
}

static bool check_list(EGLint capacity, const void *array, const EGLint *returned)
{
    if (capacity < 0 || (capacity > 0 && !array))
        return tsr_egl_fail(EGL_BAD_PARAMETER, "the array is NULL, or its size negative");
    return returned || tsr_egl_fail(EGL_BAD_PARAMETER, "the pointer for the count is NULL");
}

static EGLBoolean query_formats(EGLDisplay display, EGLint capacity, EGLint *formats,
                                EGLint *returned)
{
    int count = 0;

    if (!tsr_egl_display(display) || !check_list(capacity, formats, returned))
        return EGL_FALSE;
    for (; tsr_fourcc_at(count) && (count < capacity || capacity == 0); count++) {
        if (capacity > 0)
            formats[count] = (EGLint)tsr_fourcc_at(count);
    }
    *returned = count;
    return tsr_egl_succeed();
}

static EGLBoolean query_modifiers(EGLDisplay display, EGLint format, EGLint capacity,
                                  EGLuint64KHR *modifiers, EGLBoolean *external_only,
                                  EGLint *returned)
{
    if (!tsr_egl_display(display) || !check_list(capacity, modifiers, returned))
        return EGL_FALSE;
    if (!tsr_format_of_fourcc((uint32_t)format))
        return tsr_egl_fail(EGL_BAD_PARAMETER, "Tessera has no format with the fourcc %#x", format);
    if (capacity > 0)
        modifiers[0] = TSR_LINEAR_MODIFIER;
    if (capacity > 0 && external_only)
        external_only[0] = EGL_FALSE;
    *returned = 1;
    return tsr_egl_succeed();
}

const struct tsr_function tsr_egl_import_functions[] = {
    { TSR_FUNCTION(eglQueryDmaBufFormatsEXT, query_formats) },
    { TSR_FUNCTION(eglQueryDmaBufModifiersEXT, query_modifiers) },
    { 0 },
};
