unit_support = declare_dependency(include_directories: test_includes, dependencies: cmocka)

gl_libraries = [dependency('egl'), dependency('opengl'), libm, threads]
gl_support = declare_dependency(
  link_with: static_library(
    'gl-support',
    'gl.c',
    include_directories: test_includes,
    dependencies: [cmocka, gl_libraries],
    build_by_default: false,
  ),
  dependencies: [unit_support, gl_libraries],
)
