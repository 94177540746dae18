/*
 * Neither XCB nor libwayland says when the program closes a connection, and the next one often
 * gets its address and its descriptor. Its socket tells them apart, without a look at freed memory.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* All zeros for none, which counts as never closed. */
struct tsr_socket {
    int descriptor;
    uint32_t inode;
};

struct tsr_socket tsr_identify_socket(int descriptor);
bool tsr_socket_is_closed(struct tsr_socket socket);
