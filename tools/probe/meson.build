# It links no GL library, so that it can report on one that is missing.
tessera_probe = executable(
  'tessera-probe',
  files('egl.c', has_x11 ? 'glx.c' : 'no_glx.c', 'main.c'),
  dependencies: [tool_failure, winsys_headers, gl_headers, dependency('dl')],
  install: true,
  install_dir: private_libdir,
  install_tag: 'tools',
)
