#include "winsys/socket.h"

#include <sys/stat.h>

struct tsr_socket tsr_identify_socket(int descriptor)
{
    struct stat status;

    if (fstat(descriptor, &status) != 0 || !S_ISSOCK(status.st_mode))
        return (struct tsr_socket){ 0 };
    return (struct tsr_socket){ descriptor, (uint32_t)status.st_ino };
}

bool tsr_socket_is_closed(struct tsr_socket socket)
{
    return socket.inode && tsr_identify_socket(socket.descriptor).inode != socket.inode;
}
