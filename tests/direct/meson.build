if not is_sanitized
  test(
    'direct-exports',
    find_program('exports.sh'),
    args: direct_files,
    env: {'HAS_GLX': has_x11.to_int().to_string()},
    suite: 'gl',
  )
endif
test(
  'direct-egl',
  executable('direct-egl', 'egl.c', dependencies: gl_support, build_by_default: false),
  env: direct_environment,
  depends: direct_files,
  suite: 'gl',
)
