project('fractile', 'c',
  version: '0.2.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=gnu17', 'warning_level=2', 'buildtype=debugoptimized'],
)

gnome = import('gnome')
i18n = import('i18n')
cc = meson.get_compiler('c')

app_id = 'app.fractile.Fractile'
resource_path = '/' + app_id.replace('.', '/')

# The oldest libraries that we support are also the newest API that we may call.
floors = {'GLIB': '2.74', 'GDK': '4.8', 'ADW': '1.2'}
foreach library, floor : floors
  version_macro = '@0@_VERSION_@1@'.format(library, floor.underscorify())
  add_project_arguments(
    '-D@0@_VERSION_MIN_REQUIRED=@1@'.format(library, version_macro),
    '-D@0@_VERSION_MAX_ALLOWED=@1@'.format(library, version_macro),
    language: 'c')
endforeach

add_project_arguments(
  cc.get_supported_arguments(
    # Fused multiply-add would make the digits depend on the processor.
    '-ffp-contract=off',
    '-Wformat=2', '-Wmissing-prototypes', '-Wshadow', '-Wstrict-prototypes', '-Wvla'),
  '-DG_LOG_DOMAIN="Fractile"',
  language: 'c')

# Loops with roots and conditions then vectorise, at -O2 as well. No value changes.
if get_option('optimization') != '0'
  add_project_arguments(
    cc.get_supported_arguments(
      '-fno-math-errno', '-fno-trapping-math', '-ftree-vectorize', '-fvect-cost-model=dynamic'),
    language: 'c')
endif

math_dep = cc.find_library('m', required: false)
gio_dep = dependency('gio-2.0', version: '>= ' + floors['GLIB'], include_type: 'system')
gsl_dep = dependency('gsl', version: '>= 2.5', include_type: 'system')
xml_dep = dependency('libxml-2.0', include_type: 'system')
zip_dep = dependency('libzip', version: '>= 1.7', include_type: 'system')
json_dep = dependency('json-glib-1.0', include_type: 'system')
pango_dep = dependency('pangocairo', version: '>= 1.50', include_type: 'system')
cc.has_header('Random123/philox.h', required: true)
if get_option('window')
  gtk_dep = dependency('gtk4', version: '>= ' + floors['GDK'], include_type: 'system')
  adwaita_dep = dependency('libadwaita-1', version: '>= ' + floors['ADW'], include_type: 'system')
  source_view_dep = dependency('gtksourceview-5', version: '>= 5.4', include_type: 'system')
endif

subdir('po')
subdir('data')
if get_option('window')
  subdir('ui')
endif
subdir('src')
if get_option('tests')
  subdir('tests')
endif
