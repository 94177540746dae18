/* Moves texels along a link. The links are locked, and each int is 0 or an errno value. */
#pragma once

#include "main/device/link.h"

/* Whether the device has the image's own bytes. This one needs no lock. */
bool tsr_link_is_native(const struct tsr_link *link);

/* Sends a box of the image. */
int tsr_transfer_out(struct tsr_link *link, const struct tsr_box *box);
/* Fills the image from a dma-buf, and widens `changed` by what may now differ. */
int tsr_transfer_in(const struct tsr_link *link, struct tsr_box *changed);

int tsr_read_device_bytes(const struct tsr_link *link, void *data);
int tsr_read_device_floats(const struct tsr_link *link, void *data);
