# Each NAME has a target fuzz-NAME.c and a folder corpus-NAME.
fuzz_targets = {
  'dossier': [engine_support_dep],
  'formula': [formula_dep],
  'table': [io_dep],
  'workbook': [io_dep, workbook_maker_dep],
}

foreach name, uses : fuzz_targets
  test(name + '-corpus',
    executable('replay-' + name, 'fuzz-' + name + '.c', 'replay.c', dependencies: uses),
    args: ['--tap', meson.current_source_dir() / 'corpus-' + name],
    env: engine_environment,
    protocol: 'tap',
    suite: 'engine',
  )
  if get_option('fuzzers')
    executable('fuzz-' + name, 'fuzz-' + name + '.c',
      dependencies: uses, link_args: '-fsanitize=fuzzer')
  endif
endforeach
