# What only the project's own builds need: the Lua module, the tests and the benchmarks.
option(FASTSTR_TESTS "Build the C tests" OFF)
option(FASTSTR_BENCH "Build the C benchmark" OFF)
option(FASTSTR_MODULE "Build the loadable Lua module" OFF)
option(FASTSTR_INTERPRETER "Build Lua itself, with faststr linked in" OFF)
option(FASTSTR_WERROR "Treat warnings in the library's source as errors" OFF)

# For scripts/host/ to start: a factory in a CommonJS file, which exits as a C program does.
function(faststr_wasm_program target)
  target_link_options(${target} PRIVATE -sMODULARIZE=1 -sEXPORT_NAME=createProgram -sEXIT_RUNTIME=1
    -sTOTAL_STACK=5MB -sFORCE_FILESYSTEM=1 -sEXPORTED_RUNTIME_METHODS=ENV,FS ${ARGN})
  file(WRITE ${PROJECT_BINARY_DIR}/package.json "{ \"type\": \"commonjs\" }\n")
endfunction()

if(FASTSTR_MODULE)
  find_path(FASTSTR_LUA_INCLUDE_DIR lua.h PATH_SUFFIXES lua5.4 lua-5.4 lua54 REQUIRED)
  add_library(faststr_module MODULE ${binding_sources})
  faststr_compile_settings(faststr_module)
  target_include_directories(faststr_module SYSTEM PRIVATE ${FASTSTR_LUA_INCLUDE_DIR})
  target_link_libraries(faststr_module PRIVATE faststr)
  set_target_properties(faststr_module PROPERTIES OUTPUT_NAME faststr PREFIX "")
endif()

# The JavaScript package's module, which has no imports and needs no loader.
if(EMSCRIPTEN)
  add_executable(faststr_js web/lib/exports.c)
  faststr_compile_settings(faststr_js)
  target_link_libraries(faststr_js PRIVATE faststr)
  target_link_options(faststr_js PRIVATE -Os --no-entry -sSTANDALONE_WASM=1 -sMALLOC=emmalloc
    -sALLOW_MEMORY_GROWTH=1 -sINITIAL_MEMORY=256KB -sTOTAL_STACK=64KB)
  set_target_properties(faststr_js PROPERTIES OUTPUT_NAME faststr SUFFIX .wasm)
endif()

if(FASTSTR_INTERPRETER)
  include(cmake/interpreter.cmake)
endif()

if(FASTSTR_WERROR)
  foreach(target faststr faststr_module)
    if(TARGET ${target})
      target_compile_options(${target} PRIVATE -Wall -Wextra -Werror)
    endif()
  endforeach()
endif()

if(FASTSTR_TESTS)
  enable_testing()
  add_subdirectory(spec/c)
endif()
if(FASTSTR_BENCH)
  add_subdirectory(bench)
endif()
