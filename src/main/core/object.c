#include "main/core/object.h"

#include <string.h>

#include "util/memory.h"

void *tsr_object_create(const struct tsr_object_class *class, size_t size, GLuint name)
{
    struct tsr_object *object = tsr_alloc_zeroed(1, size);

    if (object)
        *object = (struct tsr_object){ .class = class, .references = 1, .name = name };
    return object;
}

void *tsr_ref(void *object)
{
    if (object)
        ((struct tsr_object *)object)->references++;
    return object;
}

void tsr_unref(void *object)
{
    struct tsr_object *header = object;

    if (header && --header->references == 0) {
        free(header->label);
        header->class->destroy(header);
    }
}

void tsr_assign(void *reference_address, void *object)
{
    void *previous;

    memcpy(&previous, reference_address, sizeof previous);
    tsr_ref(object);
    memcpy(reference_address, &object, sizeof object);
    tsr_unref(previous);
}
