gl_tests += {
  'winsys-egl': files('egl.c'),
  'winsys-egl-debug': files('devices.c', 'egl_debug.c'),
  'winsys-egl-device': files('devices.c', 'egl_device.c'),
  'winsys-egl-pbuffer': files('egl_pbuffer.c'),
  'winsys-egl-sharing': files('egl_sharing.c'),
}

vm_programs += {
  'egl-drm': files('devices.c', 'egl_drm.c'),
  'egl-export': files('devices.c', 'egl_export.c'),
}

test(
  'winsys-egl-bystander',
  executable('winsys-egl-bystander', 'egl_bystander.c', dependencies: gl_support, build_by_default: false),
  args: egl_vendor_file,
  suite: 'gl',
  depends: driver_files,
)

if not is_sanitized
  test('winsys-exports', find_program('exports.sh'), args: driver_files, suite: 'gl')
endif

has_x_server = has_x11 and find_program('Xvfb', required: false).found()
if has_x_server
  x11_tests = {
    'winsys-egl-x11': files('egl_x11.c'),
    'winsys-glx': files('glx.c', 'glx_scene.c'),
    'winsys-glx-connections': files('glx_connections.c', 'glx_scene.c'),
    'winsys-hud': files('glx_scene.c', 'hud.c'),
    'winsys-presentation': files('glx_scene.c', 'presentation.c'),
    'winsys-ten-bits': files('glx_scene.c', 'ten_bits.c'),
  }
  x_server_support = declare_dependency(
    sources: files('x_server.c'),
    dependencies: [dependency('glx'), dependency('x11'), dependency('x11-xcb'), dependency('xcb')],
  )

  foreach name, sources : x11_tests
    program = executable(name, sources, dependencies: [gl_support, x_server_support], build_by_default: false)
    test(name, program, suite: 'gl', timeout: 300, env: driver_environment, depends: driver_files)
    test(name + '-direct', program, suite: 'gl', timeout: 300, env: direct_environment, depends: direct_files)
  endforeach
endif

wayland_protocols = dependency('wayland-protocols', required: false)
has_compositor = has_wayland and wayland_protocols.found() and find_program('weston', required: false).found()
if has_compositor
  compositor_support = declare_dependency(
    sources: files('compositor.c'),
    dependencies: [dependency('wayland-egl'), dependency('libpng')],
  )
  xdg_shell = []
  foreach kind, file : {'client-header': 'xdg-shell.h', 'private-code': 'xdg-shell.c'}
    xdg_shell += custom_target(
      input: wayland_protocols.get_variable('pkgdatadir') / 'stable/xdg-shell/xdg-shell.xml',
      output: file,
      command: [find_program('wayland-scanner'), kind, '@INPUT@', '@OUTPUT@'],
      # The linter reads the header, whether or not the tests were built.
      build_by_default: true,
    )
  endforeach

  wayland_tests = {
    'winsys-egl-wayland': files('egl_wayland.c', 'wayland_scene.c') + xdg_shell,
    'winsys-wayland-buffers': files('wayland_buffers.c', 'wayland_scene.c') + xdg_shell,
  }
  # Other people's programs lack the runtime that a driver with sanitizers needs.
  if not is_sanitized
    wayland_tests += {'winsys-wayland-programs': files('wayland_programs.c')}
  endif
  foreach name, sources : wayland_tests
    program = executable(name, sources, dependencies: [gl_support, compositor_support], build_by_default: false)
    test(name, program, suite: 'gl', timeout: 300, env: driver_environment, depends: driver_files)
    test(name + '-direct', program, suite: 'gl', timeout: 300, env: direct_environment, depends: direct_files)
  endforeach
endif
