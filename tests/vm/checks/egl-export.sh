#!/bin/bash
exec "$BUILD/tests/vm/egl-export"
