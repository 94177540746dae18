#include "tex/containers/container.h"

#include "common/macros.h"

static const struct container *const containers[] = {
    &dds_container, &ktx_container, &ktx2_container, &pkm_container, &astc_container,
};

bool container_read(struct span file, struct texture *texture, struct failure *failure)
{
    if (file.size == 0)
        return fail(failure, "the file is empty");
    for (size_t i = 0; i < COUNT_OF(containers); i++) {
        const struct container *container = containers[i];

        if (!span_starts_with(file, container->magic))
            continue;
        if (file.size < container->header_bytes)
            return fail(failure, "truncated: the %s header needs %zu bytes, and the file has %zu",
                        container->name, container->header_bytes, file.size);
        *texture = BLANK_TEXTURE;
        texture->container = container->name;
        return container->read(file, texture, failure);
    }
    return fail(failure, "not a DDS, KTX, KTX2, PKM or ASTC file");
}
