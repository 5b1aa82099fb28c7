# scripts/bench fetches and builds the peers first.
set(peers ${PROJECT_SOURCE_DIR}/build/peers)

file(GLOB sections CONFIGURE_DEPENDS c/*.c)
list(TRANSFORM pattern_sources PREPEND ${PROJECT_SOURCE_DIR}/ OUTPUT_VARIABLE pattern_engine)
add_executable(faststr_bench ${sections} ${pattern_engine} peers/hyperscan.c peers/stringzilla.c)
target_include_directories(faststr_bench PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_compile_definitions(faststr_bench PRIVATE BENCH_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}")
faststr_compile_settings(faststr_bench)
target_compile_definitions(faststr_bench PRIVATE _GNU_SOURCE)
target_include_directories(faststr_bench SYSTEM PRIVATE ${peers}/stringzilla/include)
set_source_files_properties(peers/stringzilla.c PROPERTIES COMPILE_OPTIONS "-O3;-march=native")
target_link_libraries(faststr_bench PRIVATE faststr ${peers}/librust.a pcre2-8 hs pthread dl m)
