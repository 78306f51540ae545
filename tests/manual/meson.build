test('validation', find_program('python3'),
  args: files('test_validation.py'),
  depends: fractile_cli,
  env: {'FRACTILE_CLI': fractile_cli.full_path(), 'PYTHONDONTWRITEBYTECODE': '1'},
  protocol: 'tap',
  suite: 'manual',
  timeout: 120)
