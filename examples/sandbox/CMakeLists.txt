cmake_minimum_required(VERSION 3.21)
project(sandbox C)

# The host's own Lua: here the system's, though any target that carries lua.h will do.
find_package(PkgConfig REQUIRED)
pkg_check_modules(lua REQUIRED IMPORTED_TARGET lua5.4)

add_subdirectory(../.. faststr)
target_link_libraries(faststr_lua PUBLIC PkgConfig::lua)

add_executable(sandbox host.c)
target_link_libraries(sandbox PRIVATE faststr::lua)
