#!/bin/bash
TESSERA_DEVICE=/dev/virgl exec "$BUILD/tests/vm/device-two-copies"
