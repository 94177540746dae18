#include "tex/screen.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

enum { MAX_CLONES = 16 };

/* Closing the descriptor frees the buffer and the framebuffer. */
struct screen {
    int fd;
    uint32_t connector, framebuffer;
    drmModeModeInfo mode;
    void *pixels;
    size_t size;
    bool is_shown;

    drmModeCrtc *before;
    uint32_t connectors_before[MAX_CLONES];
    int count_before;
};

static bool fail_to(const char *action, struct failure *failure)
{
    return fail(failure, "cannot %s: %s", action, strerror(errno));
}

/* A render node has no displays, but names the node that has. */
static bool open_primary_node(struct screen *screen, const char *path, struct failure *failure)
{
    screen->fd = open(path, O_RDWR | O_CLOEXEC | O_NOCTTY);
    if (screen->fd >= 0 && drmGetNodeTypeFromFd(screen->fd) == DRM_NODE_RENDER) {
        char *primary = drmGetPrimaryDeviceNameFromFd(screen->fd);

        if (primary) {
            close(screen->fd);
            screen->fd = open(primary, O_RDWR | O_CLOEXEC);
        }
        free(primary);
    }
    if (screen->fd < 0)
        return fail_to("open it", failure);
    return drmGetNodeTypeFromFd(screen->fd) >= 0 || fail(failure, "it is not a DRM device");
}

/* The controller that drives a connector now, or 0. */
static uint32_t present_controller(int fd, const drmModeConnector *connector)
{
    drmModeEncoder *encoder = drmModeGetEncoder(fd, connector->encoder_id);
    uint32_t controller = encoder ? encoder->crtc_id : 0;

    drmModeFreeEncoder(encoder);
    return controller;
}

static uint32_t find_controller(int fd, const drmModeRes *resources,
                                const drmModeConnector *connector)
{
    uint32_t controller = present_controller(fd, connector);

    for (int i = 0; !controller && i < connector->count_encoders; i++) {
        drmModeEncoder *encoder = drmModeGetEncoder(fd, connector->encoders[i]);
        int index = encoder ? __builtin_ffs((int)encoder->possible_crtcs) - 1 : -1;

        if (index >= 0 && index < resources->count_crtcs)
            controller = resources->crtcs[index];
        drmModeFreeEncoder(encoder);
    }
    return controller;
}

/* A display that is lit keeps its mode. The kernel lists the preferred one first. */
static void try_connector(struct screen *screen, const drmModeRes *resources, uint32_t id)
{
    drmModeConnector *connector = drmModeGetConnector(screen->fd, id);

    if (connector && connector->connection == DRM_MODE_CONNECTED && connector->count_modes > 0)
        screen->before =
            drmModeGetCrtc(screen->fd, find_controller(screen->fd, resources, connector));
    if (connector && screen->before) {
        bool is_lit = screen->before->mode_valid && present_controller(screen->fd, connector);

        screen->connector = id;
        screen->mode = is_lit ? screen->before->mode : connector->modes[0];
    }
    drmModeFreeConnector(connector);
}

static void note_connectors_before(struct screen *screen, const drmModeRes *resources)
{
    for (int i = 0; i < resources->count_connectors && screen->count_before < MAX_CLONES; i++) {
        drmModeConnector *connector =
            drmModeGetConnectorCurrent(screen->fd, resources->connectors[i]);

        if (connector && present_controller(screen->fd, connector) == screen->before->crtc_id)
            screen->connectors_before[screen->count_before++] = connector->connector_id;
        drmModeFreeConnector(connector);
    }
}

static bool find_display(struct screen *screen, struct failure *failure)
{
    drmModeRes *resources = drmModeGetResources(screen->fd);

    for (int i = 0; resources && !screen->before && i < resources->count_connectors; i++)
        try_connector(screen, resources, resources->connectors[i]);
    if (resources && screen->before)
        note_connectors_before(screen, resources);
    drmModeFreeResources(resources);
    return screen->before || fail(failure, "it has no display connected");
}

static bool make_frame(struct screen *screen, struct frame *frame, struct failure *failure)
{
    struct drm_mode_create_dumb buffer = { .width = screen->mode.hdisplay,
                                           .height = screen->mode.vdisplay,
                                           .bpp = 32 };

    if (drmIoctl(screen->fd, DRM_IOCTL_MODE_CREATE_DUMB, &buffer) != 0 ||
        drmModeAddFB(screen->fd, buffer.width, buffer.height, 24, 32, buffer.pitch, buffer.handle,
                     &screen->framebuffer) != 0)
        return fail_to("make a frame", failure);

    struct drm_mode_map_dumb place = { .handle = buffer.handle };

    if (drmIoctl(screen->fd, DRM_IOCTL_MODE_MAP_DUMB, &place) == 0)
        screen->pixels = mmap(NULL, buffer.size, PROT_READ | PROT_WRITE, MAP_SHARED, screen->fd,
                              (off_t)place.offset);
    if (screen->pixels == MAP_FAILED)
        return fail_to("map the frame", failure);
    screen->size = buffer.size;
    memset(screen->pixels, 0, screen->size);
    *frame = (struct frame){ buffer.width, buffer.height, buffer.pitch / 4, screen->pixels };
    return true;
}

struct screen *screen_open(const char *path, struct frame *frame, struct failure *failure)
{
    struct screen *screen = calloc(1, sizeof *screen);

    if (!screen) {
        fail(failure, "out of memory");
        return NULL;
    }
    screen->pixels = MAP_FAILED;
    if (open_primary_node(screen, path, failure) && find_display(screen, failure) &&
        make_frame(screen, frame, failure))
        return screen;
    screen_close(screen);
    return NULL;
}

bool screen_show(struct screen *screen, struct failure *failure)
{
    screen->is_shown = drmModeSetCrtc(screen->fd, screen->before->crtc_id, screen->framebuffer, 0,
                                      0, &screen->connector, 1, &screen->mode) == 0;
    if (!screen->is_shown && errno == EACCES)
        return fail(failure, "another program, such as a display server, has the display");
    return screen->is_shown || fail_to("set the display's mode", failure);
}

void screen_close(struct screen *screen)
{
    drmModeCrtc *before = screen->before;

    /* A controller that was off goes off again with our framebuffer. */
    if (screen->is_shown && before->mode_valid)
        drmModeSetCrtc(screen->fd, before->crtc_id, before->buffer_id, before->x, before->y,
                       screen->connectors_before, screen->count_before, &before->mode);
    drmModeFreeCrtc(before);
    if (screen->pixels != MAP_FAILED)
        munmap(screen->pixels, screen->size);
    if (screen->fd >= 0)
        close(screen->fd);
    free(screen);
}
