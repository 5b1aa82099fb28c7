add_executable(faststr_tests
  main.c memory.c bytes_test.c case_test.c cpu_test.c hard_search_test.c search_test.c
  sets_test.c utf8_test.c)
target_link_libraries(faststr_tests PRIVATE faststr)
faststr_compile_settings(faststr_tests)

set(backends swar)
if(EMSCRIPTEN)
  # Memory that cannot grow, so that an input can end at its last byte.
  faststr_wasm_program(faststr_tests -sINITIAL_MEMORY=64MB)
  list(APPEND backends simd128)
  set_target_properties(faststr_tests PROPERTIES
    CROSSCOMPILING_EMULATOR "node;${PROJECT_SOURCE_DIR}/scripts/host/node.js")
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  list(APPEND backends sse2 avx2 avx512)
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "aarch64|arm64|ARM64")
  list(APPEND backends neon sve)
endif()
foreach(backend IN LISTS backends)
  add_test(NAME ${backend} COMMAND faststr_tests --skip ${backend})
  set_tests_properties(${backend} PROPERTIES
    ENVIRONMENT FASTSTR_BACKEND=${backend} SKIP_RETURN_CODE 77 TIMEOUT 600)
endforeach()
