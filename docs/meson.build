install_subdir(
  '.',
  install_dir: doc_folder,
  strip_directory: true,
  exclude_files: 'meson.build',
  install_tag: 'doc',
)
install_data('../LICENSE', rename: 'copyright', install_dir: doc_folder, install_tag: 'doc')
