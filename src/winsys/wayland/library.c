#include "winsys/wayland/library.h"

struct tsr_wayland_symbols tsr_wayland;

#define SYMBOL(name) { #name, &tsr_wayland.name },

bool tsr_wayland_load(void)
{
    static const struct tsr_library_symbol symbols[] = { TSR_WAYLAND_SYMBOLS(SYMBOL){ 0 } };
    static struct tsr_library library = { .file = "libwayland-client.so.0", .symbols = symbols };

    return tsr_library_load(&library);
}

struct wl_proxy *tsr_wayland_wrap(void *object, struct wl_event_queue *queue)
{
    struct wl_proxy *wrapper = queue ? tsr_wayland.wl_proxy_create_wrapper(object) : NULL;

    if (wrapper)
        tsr_wayland.wl_proxy_set_queue(wrapper, queue);
    return wrapper;
}

struct wl_proxy *tsr_wayland_listen(struct wl_proxy *proxy, const void *listener, void *data)
{
    if (proxy)
        tsr_wayland.wl_proxy_add_listener(proxy, (void (**)(void))listener, data);
    return proxy;
}

void tsr_wayland_destroy(struct wl_proxy *proxy, uint32_t opcode)
{
    tsr_wayland.wl_proxy_marshal(proxy, opcode);
    tsr_wayland.wl_proxy_destroy(proxy);
}
