/* TESSERA_DEVICE, which chooses the device for a program that does not. */
#pragma once

#include "drivers/device.h"

/* A new reference; NULL if the setting names none that can be opened. */
struct tsr_device *tsr_open_default_device(void);
