formula_uses = [base_dep]
formula_dep = declare_dependency(
  include_directories: '.',
  dependencies: formula_uses,
  link_with: static_library('frc-formula',
    'frc-checker.c',
    'frc-compiler.c',
    'frc-evaluator.c',
    'frc-formula.c',
    'frc-lexer.c',
    'frc-literals.c',
    'frc-notation.c',
    'frc-operation.c',
    'frc-parser.c',
    'frc-plan.c',
    'frc-scope.c',
    'frc-slips.c',
    'frc-solver.c',
    'frc-syntax.c',
    'frc-words.c',
    # Neither changes a digit. They let roots and choices be vectorised.
    c_args: cc.get_supported_arguments('-fno-math-errno', '-fno-trapping-math'),
    dependencies: formula_uses),
)
