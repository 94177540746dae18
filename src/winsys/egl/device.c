#include "winsys/egl/device.h"

#include <string.h>

#include "util/mutex.h"
#include "winsys/default_device.h"
#include "winsys/egl/display.h"

/* Room for devices that are plugged in later. */
enum { SOFTWARE = 0, CAPACITY = 1 + 2 * TSR_MAX_DEVICES };

/* A handle is the address of a row. Rows are only added, so readers need no lock. */
static struct tsr_device_nodes known[CAPACITY];
static atomic_int known_count = 1;
static struct tsr_mutex known_lock;

/* With no room left, a device passes for software. */
static struct tsr_device_nodes *find_or_add(const struct tsr_device_nodes *nodes)
{
    int row = 0;

    tsr_mutex_lock(&known_lock);
    while (row < known_count && (strcmp(known[row].primary, nodes->primary) != 0 ||
                                 strcmp(known[row].render, nodes->render) != 0))
        row++;
    if (row == known_count && row < CAPACITY) {
        known[row] = *nodes;
        known_count++;
    }
    tsr_mutex_unlock(&known_lock);
    return &known[row < CAPACITY ? row : SOFTWARE];
}

/* Takes over the reference. */
static struct tsr_device_nodes *handle_of(struct tsr_device *device)
{
    struct tsr_device_nodes *handle = device ? find_or_add(&device->nodes) : &known[SOFTWARE];

    tsr_device_unref(device);
    return handle;
}

/* Many programs take the first, so that is the default device. Software comes last. */
static int list_devices(EGLDeviceEXT handles[CAPACITY])
{
    struct tsr_device_nodes listed[TSR_MAX_DEVICES];
    size_t listed_count = tsr_device_list(listed);
    struct tsr_device_nodes *first = handle_of(tsr_open_default_device());
    int count = 0;

    if (first != &known[SOFTWARE])
        handles[count++] = first;
    for (size_t i = 0; i < listed_count; i++) {
        struct tsr_device_nodes *handle = find_or_add(&listed[i]);

        if (handle != first && handle != &known[SOFTWARE])
            handles[count++] = handle;
    }
    handles[count++] = &known[SOFTWARE];
    return count;
}

const struct tsr_device_nodes *tsr_egl_first_drm_device(void)
{
    EGLDeviceEXT handles[CAPACITY];

    return list_devices(handles) > 1 ? handles[0] : NULL;
}

const struct tsr_device_nodes *tsr_egl_device_nodes(EGLDeviceEXT handle)
{
    for (int row = 0; row < known_count; row++) {
        if (handle == &known[row])
            return handle;
    }
    tsr_egl_fail(EGL_BAD_DEVICE_EXT, "%p is not a device", handle);
    return NULL;
}

static EGLBoolean query_devices(EGLint capacity, EGLDeviceEXT *devices, EGLint *returned)
{
    EGLDeviceEXT handles[CAPACITY];

    if (!returned)
        return tsr_egl_fail(EGL_BAD_PARAMETER, "the pointer for the number of devices is NULL");
    if (devices && capacity <= 0)
        return tsr_egl_fail(EGL_BAD_PARAMETER, "the array has no room for a device");

    int count = list_devices(handles);

    *returned = devices ? TSR_MIN(capacity, count) : count;
    for (int i = 0; devices && i < *returned; i++)
        devices[i] = handles[i];
    return tsr_egl_succeed();
}

static EGLBoolean query_device_attrib(EGLDeviceEXT handle, EGLint name, EGLAttrib *value)
{
    (void)value;
    return tsr_egl_device_nodes(handle) &&
           tsr_egl_fail(EGL_BAD_ATTRIBUTE, "devices have no attribute %#x", name);
}

static const char *query_device_string(EGLDeviceEXT handle, EGLint name)
{
    const struct tsr_device_nodes *nodes = tsr_egl_device_nodes(handle);
    bool is_drm = nodes != &known[SOFTWARE];

    if (!nodes)
        return NULL;
    tsr_egl_succeed();
    if (name == EGL_EXTENSIONS)
        return is_drm ? "EGL_EXT_device_drm EGL_EXT_device_drm_render_node"
                      : "EGL_MESA_device_software";
    if (is_drm && name == EGL_DRM_DEVICE_FILE_EXT)
        return nodes->primary[0] ? nodes->primary : NULL;
    if (is_drm && name == EGL_DRM_RENDER_NODE_FILE_EXT)
        return nodes->render[0] ? nodes->render : NULL;
    tsr_egl_fail(EGL_BAD_PARAMETER, "this device has no string %#x", name);
    return NULL;
}

static EGLBoolean query_display_attrib(EGLDisplay handle, EGLint name, EGLAttrib *value)
{
    struct tsr_egl_display *display = tsr_egl_display(handle);

    if (!display)
        return EGL_FALSE;
    if (name != EGL_DEVICE_EXT)
        return tsr_egl_fail(EGL_BAD_ATTRIBUTE, "displays have no attribute %#x", name);
    if (!value)
        return tsr_egl_fail(EGL_BAD_PARAMETER, "the pointer for the value is NULL");
    *value = (EGLAttrib)handle_of(tsr_egl_ref_device(display));
    return tsr_egl_succeed();
}

const struct tsr_function tsr_egl_device_functions[] = {
    { TSR_FUNCTION(eglQueryDeviceAttribEXT, query_device_attrib) },
    { TSR_FUNCTION(eglQueryDeviceStringEXT, query_device_string) },
    { TSR_FUNCTION(eglQueryDevicesEXT, query_devices) },
    { TSR_FUNCTION(eglQueryDisplayAttribEXT, query_display_attrib) },
    { 0 },
};
