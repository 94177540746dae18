/* A context's buffer bindings. */
#pragma once

struct tsr_buffer_state {
    struct tsr_buffer *array, *pixel_pack, *pixel_unpack, *copy_read, *copy_write, *texture;
};
