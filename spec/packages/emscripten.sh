#!/usr/bin/env bash
# Usage: emscripten.sh CONDA_FOLDER VERSION
# Builds both wasm presets and the npm package with the Emscripten in that folder, and runs their suites.
# shellcheck source=spec/support/checks.sh
source spec/support/checks.sh
git clone -q "$FASTSTR_REPOSITORY" "$scratch/clone"
mkdir "$scratch/clone/build"
cp -r build/sources "$scratch/clone/build"
cd "$scratch/clone"
export PATH=$1/emscripten/bin:$PATH EM_BINARYEN_ROOT=$1/binaryen
says " $2" "$(emcc --version)"

scripts/web package
for pair in wasm:simd128 wasm-swar:swar; do
    preset=${pair%:*}
    export FASTSTR_EXPECT=${pair#*:}
    says ' 0 failures / 0 errors' "$(scripts/lua --target "$preset" spec/run.lua)"
    cmake --build "build/$preset" --target faststr_tests
    says 'checks passed' "$(node scripts/host/node.js "build/$preset/spec/c/faststr_tests.js" "$FASTSTR_EXPECT")"
    says '^# fail 0' "$(node --test --test-reporter=tap web/test/{search,unicode,loose,dictionary,misuse}.test.js)"
done
