gl_tests += {
  'winsys-egl': files('egl.c'),
  'winsys-egl-sharing': files('egl_sharing.c'),
}

test('winsys-exports', find_program('exports.sh'), args: driver_files, suite: 'gl')

if has_x11 and find_program('Xvfb', required: false).found()
  x11_tests = {
    'winsys-egl-x11': files('egl_x11.c'),
    'winsys-glx': files('glx.c', 'glx_scene.c'),
    'winsys-hud': files('glx_scene.c', 'hud.c'),
    'winsys-presentation': files('glx_scene.c', 'presentation.c'),
  }
  x11_libraries = [dependency('glx'), dependency('x11'), dependency('x11-xcb')]

  foreach name, sources : x11_tests
    program = executable(
      name,
      sources + files('x_server.c'),
      dependencies: [gl_support, x11_libraries],
      build_by_default: false,
    )
    test(name, program, suite: 'gl', timeout: 300, env: driver_environment, depends: driver_files)
    test(name + '-direct', program, suite: 'gl', timeout: 300, env: direct_environment, depends: direct_files)
  endforeach
endif
