# Gives the builds that follow one compiler process of the SDK in use, which warms up once and not for every project.
# The caller ends it as $compiler: one that a build started would outlive the run and hold its output open.
start_compiler() {
  export UseSharedCompilation=true SharedCompilationId=mecactors-ci-$$
  local sdk
  sdk=$(dotnet --info | sed -n 's/^ *Base Path: *//p')
  dotnet exec "${sdk}Roslyn/bincore/VBCSCompiler.dll" "-pipename:$SharedCompilationId" </dev/null &>/dev/null &
  compiler=$!
}
