set(CMAKE_C_STANDARD 11)
include_directories(${PROJECT_SOURCE_DIR}/src)

add_library(suites OBJECT
  support/main.c support/memory.c
  backend/cpu_test.c backend/tagging_test.c
  text/bytes_test.c text/case_test.c text/huge_test.c text/sets_test.c text/utf8_test.c
  keys/hostile_loose_test.c keys/loose_test.c keys/options_test.c
  prefilter/near_miss_test.c
  substring/hard_search_test.c substring/search_test.c
  finder/unicode_test.c
  dictionary/dictionary_test.c dictionary/exact_test.c
  fuzzy/fuzzy_test.c
  pattern/pattern_steps_test.c pattern_set/set_test.c
  stream/stream_test.c)
# The oracles run about as fast at -O1, and compile in half the time.
if(CMAKE_C_FLAGS_RELEASE MATCHES "-O[23]")
  target_compile_options(suites PRIVATE $<$<CONFIG:Release>:-O1>)
endif()
add_executable(faststr_tests)
target_link_libraries(faststr_tests PRIVATE suites faststr)

# Built on demand. The AVX-512 source on any CPU, with its intrinsics emulated:
if(NOT CMAKE_CROSSCOMPILING)
  add_executable(simde_tests EXCLUDE_FROM_ALL backend/simde_avx512.c)
  target_link_libraries(simde_tests PRIVATE suites faststr)
  target_compile_options(simde_tests PRIVATE -O1 -Wno-psabi)

  # Patterns over characters against PCRE2:
  add_executable(pcre_test EXCLUDE_FROM_ALL pattern/pcre_test.c)
  target_link_libraries(pcre_test PRIVATE faststr pcre2-8)
endif()

# And hosts of the system's Lua 5.4:
find_path(SYSTEM_LUA_INCLUDE_DIR lua.h PATH_SUFFIXES lua5.4)
find_library(SYSTEM_LUA_LIBRARY lua5.4)
if(SYSTEM_LUA_LIBRARY AND NOT CMAKE_CROSSCOMPILING)
  target_include_directories(faststr_lua SYSTEM PUBLIC ${SYSTEM_LUA_INCLUDE_DIR})
  foreach(test allocation_test threads_test)
    add_executable(${test} EXCLUDE_FROM_ALL bindings/${test}.c)
    target_link_libraries(${test} PRIVATE faststr_lua ${SYSTEM_LUA_LIBRARY} pthread)
  endforeach()
  foreach(source backend/kernels pattern/patterns finder/unicode dictionary/dictionary)
    if(FASTSTR_FUZZ)
      cmake_path(GET source FILENAME fuzzer)
      add_executable(fuzz_${fuzzer} EXCLUDE_FROM_ALL ${source}_fuzz.c)
      target_link_libraries(fuzz_${fuzzer} PRIVATE faststr_lua ${SYSTEM_LUA_LIBRARY} -fsanitize=fuzzer)
    endif()
  endforeach()
endif()

set(backends swar)
if(EMSCRIPTEN)
  # Memory that cannot grow, so that an input can end at its last byte.
  faststr_wasm_program(faststr_tests -sINITIAL_MEMORY=80MB)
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
