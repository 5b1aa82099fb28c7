# scripts/bench fetches and builds the peers first.
set(peers ${PROJECT_SOURCE_DIR}/build/peers)

add_executable(faststr_bench
  c/main.c c/bytes.c c/contenders.c c/corpus.c c/measure.c c/substring.c peers/stringzilla.c)
faststr_compile_settings(faststr_bench)
target_compile_definitions(faststr_bench PRIVATE _GNU_SOURCE)
target_include_directories(faststr_bench SYSTEM PRIVATE ${peers}/stringzilla/include)
set_source_files_properties(peers/stringzilla.c PROPERTIES COMPILE_OPTIONS "-O3;-march=native")
target_link_libraries(faststr_bench PRIVATE faststr ${peers}/librust_memchr.a pthread dl m)
