# Debian's own Python is the one that has numpy and Pillow.
tex_python = find_program('/usr/bin/python3', required: false, disabler: true)

foreach name : ['command_line', 'damaged_files', 'limits', 'built_files', 'shared_files', 'encoding', 'viewing']
  test(
    'tex-' + name.replace('_', '-'),
    tex_python,
    args: ['-B', files(name + '.py'), meson.project_build_root() / 'tessera-tex'],
    env: driver_environment,
    depends: [driver_files, tessera_tex],
    suite: ['tools'] + (name == 'limits' ? ['limits'] : []),
    timeout: 300,
  )
endforeach
