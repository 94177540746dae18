# There are two copies of tessera-run, which differ in where they look for the driver. The top-level
# meson.build links the one for the build folder, so that it lies at the top of that.
run_common = declare_dependency(
  link_with: static_library(
    'run-common',
    files('check.c', 'child.c', 'main.c', 'program.c', 'selection.c'),
    c_args: '-DHAS_GLX=@0@'.format(has_x11.to_int()),
    dependencies: tool_failure,
  ),
  sources: files('installation.c'),
  dependencies: [tool_failure, dependency('dl')],
)

run_layouts = {
  'built': {
    'HOME_FOLDER': meson.project_build_root(),
    'DRIVER_FOLDER': 'src/winsys',
    'DIRECT_FOLDER': 'src/direct',
    'VENDOR_FILE': 'tessera-egl.json',
    'PROBE': 'tools/probe/tessera-probe',
  },
  'installed': {
    'HOME_FOLDER': bindir,
    'DRIVER_FOLDER': libdir_from_bindir / 'tessera',
    'DIRECT_FOLDER': libdir_from_bindir / 'tessera/direct',
    'VENDOR_FILE': vendors_from_bindir / vendor_file_name,
    'PROBE': libdir_from_bindir / 'tessera/tessera-probe',
  },
}

run_arguments = {}
foreach layout, paths : run_layouts
  definitions = []
  foreach name, path : paths
    definitions += '-D@0@="@1@"'.format(name, path)
  endforeach
  run_arguments += {layout: definitions}
endforeach

installed_tools += executable(
  'tessera-run',
  c_args: run_arguments['installed'],
  dependencies: run_common,
  install: true,
  install_tag: 'tools',
)
