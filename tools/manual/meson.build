# A tool's --help is the one source of its man page and of its completion.
man_pages = []
foreach tool : installed_tools
  install_data(
    tool.name() + '.bash',
    rename: tool.name(),
    install_dir: get_option('datadir') / 'bash-completion/completions',
    install_tag: 'tools',
  )
  if meson.can_run_host_binaries()
    man_pages += custom_target(
      input: custom_target(output: tool.name() + '.help', command: [tool, '--help'], capture: true),
      output: tool.name() + '.1',
      command: [
        python,
        files('generate_man_page.py'),
        '@INPUT@',
        files('../../docs/settings.md'),
        meson.project_version(),
        prefix / doc_folder,
        '@OUTPUT@',
      ],
      install: true,
      install_dir: get_option('mandir') / 'man1',
      install_tag: 'tools',
    )
  endif
endforeach
