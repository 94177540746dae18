test(
  'manual',
  find_program('manual.sh'),
  args: [installed_tools, man_pages],
  suite: 'tools',
  timeout: 300,
)
