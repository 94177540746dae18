#include "winsys/default_device.h"

#include "util/settings.h"

struct tsr_device *tsr_open_default_device(void)
{
    const char *path = tsr_setting_path("TESSERA_DEVICE");
    struct tsr_device *device = NULL;

    return path && tsr_device_open(path, &device) == 0 ? device : NULL;
}
