test(
  'examples',
  tex_python,
  args: [
    '-B',
    files('examples.py'),
    examples['decode_blocks'],
    examples['render_ktx2'],
    meson.project_build_root() / 'tessera-tex',
  ],
  depends: [driver_files, tessera_tex],
  suite: 'tools',
  timeout: 300,
)
