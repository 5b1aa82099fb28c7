# What only the project's own builds need: wasm programs, tests and benchmarks.
option(FASTSTR_TESTS "Build the C tests" OFF)
option(FASTSTR_FUZZ "Offer the libFuzzer targets" OFF)
option(FASTSTR_BENCH "Build the C benchmark" OFF)
option(FASTSTR_INTERPRETER "Build Lua itself, with faststr linked in" OFF)
option(FASTSTR_WASM_SIMD "Compile the wasm backends with SIMD, whatever CMAKE_C_FLAGS says" OFF)
option(FASTSTR_WERROR "Treat warnings in the library's source as errors" OFF)

# For scripts/host/ to start: a factory in a CommonJS file, which exits as a C program does.
function(faststr_wasm_program target)
  target_link_options(${target} PRIVATE -sMODULARIZE=1 -sEXPORT_NAME=createProgram -sEXIT_RUNTIME=1
    -sTOTAL_STACK=5MB -sFORCE_FILESYSTEM=1 -sEXPORTED_RUNTIME_METHODS=ENV,FS ${ARGN}
    # Which of these a program takes by default depends on Emscripten's version.
    -sINCOMING_MODULE_JS_API=arguments,locateFile,onAbort,onExit,preRun,print,printErr,stdin,thisProgram,wasmBinary)
  file(WRITE ${PROJECT_BINARY_DIR}/package.json "{ \"type\": \"commonjs\" }\n")
endfunction()

# A module of the JavaScript package, which has no imports and needs no loader.
function(faststr_wasm_module target name exports)
  add_executable(${target} ${exports})
  faststr_compile_settings(${target})
  target_link_libraries(${target} PRIVATE faststr)
  target_link_options(${target} PRIVATE -Os --no-entry -sSTANDALONE_WASM=1 -sALLOW_MEMORY_GROWTH=1 ${ARGN})
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name} SUFFIX .wasm)
endfunction()

if(EMSCRIPTEN)
  # It is a download, so the files that prepare a search, and never run one, are built for size.
  set_property(SOURCE
    src/keys/normaliser.c src/keys/options.c src/keys/spellings.c src/keys/character_set.c
    src/finder/options.c src/finder/key_landmark.c src/dictionary/arena.c
    src/dictionary/build.c src/dictionary/trie/trie.c src/dictionary/trie/links.c
    src/dictionary/filter/buckets.c src/dictionary/filter/filter.c src/dictionary/filter/spellings.c
    src/dictionary/filter/rare_bytes.c src/backend/dispatch.c
    src/prefilter/tables.c src/prefilter/rank.c src/prefilter/cost.c
    src/fuzzy/query.c src/fuzzy/ranges.c
    src/pattern_set/build.c src/pattern_set/literal.c src/pattern_set/table.c src/pattern_set/openings.c
    src/dictionary/scan/resume.c src/searcher/border.c src/searcher/dictionary.c src/stream/hold.c
    PROPERTY COMPILE_OPTIONS -Oz)
  # These run now and then in a search, or only in an engine without SIMD.
  set_property(SOURCE src/finder/landmark.c src/dictionary/scan/candidates.c src/swar/backend.c
    src/fuzzy/score.c src/fuzzy/order.c src/fuzzy/reader.c src/fuzzy/keys.c
    src/fuzzy/list.c src/fuzzy/rank.c src/fuzzy/match.c src/fuzzy/prune.c src/fuzzy/align.c
    src/searcher/prefixes.c src/stream/stream.c src/pattern/partial.c
    PROPERTY COMPILE_OPTIONS -Os)
  # The package holds a build with SIMD and one without. gzip can share the code that is the same in
  # both, so only the backends are compiled with SIMD.
  set(shared_sources ${core_sources})
  list(FILTER shared_sources EXCLUDE REGEX "src/(backend|simd128|swar)/")
  set_property(SOURCE ${shared_sources} APPEND PROPERTY COMPILE_OPTIONS -mno-simd128)
  if(FASTSTR_WASM_SIMD)
    set(backend_sources ${core_sources})
    list(REMOVE_ITEM backend_sources ${shared_sources})
    set_property(SOURCE ${backend_sources} APPEND PROPERTY COMPILE_OPTIONS -msimd128)
  endif()
  faststr_wasm_module(faststr_js faststr web/lib/exports.c
    # emmalloc is smaller, but cannot extend a free block at the top of the heap.
    -sMALLOC=dlmalloc -sINITIAL_MEMORY=256KB -sTOTAL_STACK=64KB)
  faststr_wasm_module(faststr_fuzzy_js fuzzy web/fuzzy/exports.c
    -Oz -sMALLOC=emmalloc -sINITIAL_MEMORY=384KB -sTOTAL_STACK=128KB)
  faststr_wasm_module(faststr_patterns_js patterns web/patterns/exports.c
    -sMALLOC=dlmalloc -sINITIAL_MEMORY=384KB -sTOTAL_STACK=128KB)
endif()

if(FASTSTR_INTERPRETER)
  include(cmake/interpreter.cmake)
endif()

if(FASTSTR_WERROR)
  foreach(target faststr faststr_lua faststr_module faststr_js faststr_fuzzy_js faststr_patterns_js)
    if(TARGET ${target})
      target_compile_options(${target} PRIVATE -Wall -Wextra -Werror)
    endif()
  endforeach()
endif()

if(FASTSTR_TESTS)
  enable_testing()
  add_subdirectory(spec spec/c) # the C tests are built into spec/c of the build folder
endif()
if(FASTSTR_BENCH)
  add_subdirectory(bench)
endif()
