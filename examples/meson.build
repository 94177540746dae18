examples = {}
foreach name, library : {'decode_blocks': tessera_codec_dep, 'render_ktx2': tessera_gl_dep}
  examples += {name: executable(name, name + '.c', dependencies: library)}
  install_data(name + '.c', install_dir: doc_folder / 'examples', install_tag: 'devel')
endforeach
