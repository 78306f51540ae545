render_uses = [sheet_dep, pango_dep]
render_dep = declare_dependency(
  include_directories: '.',
  dependencies: render_uses,
  link_with: static_library('frc-render',
    'frc-equation.c',
    'frc-markup.c',
    'frc-math-box.c',
    'frc-palette.c',
    'frc-plot-export.c',
    'frc-plot-layers.c',
    'frc-plot-legend.c',
    'frc-plot-markers.c',
    'frc-plot-range.c',
    'frc-plot.c',
    'frc-scale.c',
    'frc-typesetter.c',
    dependencies: render_uses),
)
