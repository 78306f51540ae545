test('formula-corpus',
  executable('replay-formula', 'fuzz-formula.c', 'replay.c', dependencies: formula_dep),
  args: ['--tap', meson.current_source_dir() / 'corpus'],
  env: engine_environment,
  protocol: 'tap',
  suite: 'engine',
)
