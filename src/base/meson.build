config = configuration_data()
config.set_quoted('FRC_APP_ID', app_id)
config.set_quoted('FRC_RESOURCE_PATH', resource_path)
config.set_quoted('FRC_VERSION', meson.project_version())
config.set_quoted('FRC_LOCALE_DIR', get_option('prefix') / get_option('localedir'))
config.set_quoted('GETTEXT_PACKAGE', meson.project_name())
config.set_quoted('FRC_SCHEMA_DIR', get_option('prefix') / installed_schema_dir)
configure_file(output: 'frc-config.h', configuration: config)

base_uses = [gio_dep, math_dep]
base_dep = declare_dependency(
  include_directories: '.',
  dependencies: base_uses,
  link_with: static_library('frc-base',
    'frc-catalogue.c',
    'frc-direction.c',
    'frc-error.c',
    'frc-job.c',
    'frc-locale.c',
    'frc-math.c',
    'frc-number.c',
    'frc-simd.c',
    'frc-symbols.c',
    'frc-text.c',
    'frc-vector-math.c',
    'posix/frc-posix-access.c',
    'posix/frc-posix-lock.c',
    'posix/frc-posix-paths.c',
    'posix/frc-posix-signals.c',
    'posix/frc-posix-write.c',
    dependencies: base_uses),
)
