structure_uses = [base_dep]
structure_dep = declare_dependency(
  include_directories: '.',
  dependencies: structure_uses,
  link_with: static_library('frc-structure',
    'frc-chain.c',
    'frc-fibres.c',
    'frc-portal-search.c',
    'frc-portal.c',
    'frc-steel.c',
    'frc-strut.c',
    dependencies: structure_uses),
)
