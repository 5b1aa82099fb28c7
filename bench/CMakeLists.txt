# scripts/bench fetches and builds the peers first.
set(peers ${PROJECT_SOURCE_DIR}/build/peers)

file(GLOB sections CONFIGURE_DEPENDS */*.c support/peers/*.c)
list(FILTER sections EXCLUDE REGEX "/(arm_calls|hunt)\\.c$") # programs of their own, for Arm and wasm
add_library(sections OBJECT ${sections} ${peers}/fzy/src/match.c)
target_include_directories(sections PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_compile_definitions(sections PRIVATE BENCH_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}")
faststr_compile_settings(sections)
target_compile_definitions(sections PRIVATE _GNU_SOURCE)
target_include_directories(sections SYSTEM PRIVATE ${peers}/stringzilla/include)
set_source_files_properties(support/peers/stringzilla.c PROPERTIES COMPILE_OPTIONS "-O3;-march=native")
target_link_libraries(sections INTERFACE ${peers}/librust.a pcre2-8 hs icui18n icuuc pthread dl m)

add_executable(faststr_bench)
target_link_libraries(faststr_bench PRIVATE sections faststr)

# The same on the amalgamation, which scripts/bench compiles as a user would.
add_executable(faststr_bench_amalgamated EXCLUDE_FROM_ALL)
target_link_libraries(faststr_bench_amalgamated PRIVATE sections ${PROJECT_BINARY_DIR}/amalgamation/faststr.o)
