# As a game engine has it: its own Lua, compiled as C++, in a Debug build.
cmake_minimum_required(VERSION 3.21)
project(engine C CXX)

file(GLOB sources ${LUA}/*.c)
list(FILTER sources EXCLUDE REGEX "/luac?\\.c$")
set_source_files_properties(${sources} PROPERTIES LANGUAGE CXX)
add_library(engine_lua STATIC ${sources})
target_include_directories(engine_lua PUBLIC ${LUA})

set(FASTSTR_LUA_CXX ON)
add_subdirectory(../../.. faststr)
target_link_libraries(faststr_lua PUBLIC engine_lua)

add_executable(engine engine.cpp)
target_link_libraries(engine PRIVATE faststr::lua)
