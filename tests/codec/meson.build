test(
  'codec-library',
  executable('codec-library', 'library.c', dependencies: [tessera_codec_dep, gl_support], build_by_default: false),
  suite: 'gl',
  env: driver_environment,
  depends: driver_files,
)
