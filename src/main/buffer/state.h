/* A context's buffer bindings. That of the element array belongs to the vertex array. */
#pragma once

struct tsr_buffer_state {
    struct tsr_buffer *array, *pixel_pack, *pixel_unpack, *copy_read, *copy_write, *texture;
    struct tsr_buffer *uniform, *feedback;
    struct tsr_buffer *draw_indirect, *parameter, *query;
    struct tsr_buffer *dispatch_indirect, *storage, *atomic_counter;
};
