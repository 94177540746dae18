codec_sources = files('codec.c')
