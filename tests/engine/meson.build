engine_environment = environment({
  'FRACTILE_CLI': fractile_cli.full_path(),
  'LC_ALL': 'C',
  'LANGUAGE': '',
  # Every block comes from malloc, where the sanitizers see it.
  'G_SLICE': 'always-malloc',
  'G_DEBUG': 'gc-friendly',
  'ASAN_OPTIONS': 'detect_leaks=1:detect_stack_use_after_return=1',
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions="@0@"'.format(
    meson.project_source_root() / 'tests' / 'lsan.supp'),
})

support_uses = [analysis_dep, io_dep, json_dep]
engine_support_dep = declare_dependency(
  include_directories: '.',
  dependencies: support_uses,
  link_with: static_library('engine-support', 'same-dossier.c', 'run-cli.c', 'support.c', 'support-models.c',
    c_args: '-DTEST_SOURCE_ROOT="@0@"'.format(meson.project_source_root()),
    dependencies: support_uses),
)

workbook_maker_dep = declare_dependency(
  include_directories: '.',
  link_with: static_library('workbook-maker', 'ole-maker.c', 'workbook-maker.c',
    dependencies: [gio_dep, zip_dep]),
)

# Each subject, and what it needs beyond the support.
engine_tests = {
  'additive': [],
  'admission': [],
  'annex-d': [],
  'brackets': [],
  'catalogue': [],
  'command-line': [],
  'correlations': [],
  'direction': [render_dep],
  'distributions': [],
  'dossier': [xml_dep],
  'evaluator': [formula_dep],
  'experiments': [experiment_dep],
  'export': [],
  'files': [],
  'fingerprint': [],
  'formula': [formula_dep],
  'fractile-factors': [],
  'frame': [],
  'glossary': [experiment_dep],
  'import': [],
  'import-dialects': [],
  'import-sheets': [workbook_maker_dep],
  'kernels': [],
  'library': [],
  'library-files': [],
  'members': [],
  'model-problems': [],
  'models': [],
  'modes': [],
  'monte-carlo': [],
  'options': [xml_dep],
  'problems': [],
  'properties': [],
  'quantiles': [],
  'reliability': [],
  'render': [render_dep],
  'report': [render_dep],
  'reproducibility': [],
  'review': [],
  'samples': [xml_dep],
  'sheet': [],
  'statistics': [],
  'streams': [],
  'structure': [],
  'studies': [],
  'sweep': [],
  'table': [],
  'text': [],
  'variables': [],
  'virtual-tests': [],
  'warnings': [],
  'workbook-commands': [workbook_maker_dep],
  'workbook-refusals': [workbook_maker_dep],
  'workbooks': [workbook_maker_dep],
}

foreach subject, uses : engine_tests
  test(subject,
    executable('test-' + subject, 'test-@0@.c'.format(subject),
      dependencies: [engine_support_dep, uses]),
    args: ['--tap', '--keep-going'],
    depends: fractile_cli,
    env: engine_environment,
    protocol: 'tap',
    suite: 'engine',
    timeout: 120,
  )
endforeach
