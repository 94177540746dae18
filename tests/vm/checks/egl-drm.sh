#!/bin/bash
exec "$BUILD/tests/vm/egl-drm"
