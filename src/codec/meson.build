# The top-level meson.build links the library, so that it lies at the top of the build folder.
codec_sources = files('codec.c')
