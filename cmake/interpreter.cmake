# The stock Lua 5.4 interpreter with faststr and lfs (which busted needs) linked in, for the targets
# that have no Lua of their own.
set(FASTSTR_LUA_SOURCE ${PROJECT_SOURCE_DIR}/build/sources/lua5.4 CACHE PATH "Lua 5.4, unpacked")
set(FASTSTR_LFS_SOURCE ${PROJECT_SOURCE_DIR}/build/sources/lua-filesystem CACHE PATH
  "LuaFileSystem, unpacked")
file(GLOB lua_sources ${FASTSTR_LUA_SOURCE}/src/*.c ${FASTSTR_LFS_SOURCE}/src/*.c)
if(NOT EXISTS ${FASTSTR_LUA_SOURCE}/src/lua.c OR NOT EXISTS ${FASTSTR_LFS_SOURCE}/src/lfs.c)
  message(STATUS "No source of Lua and lfs, so no interpreter; scripts/lua fetches both")
  return()
endif()

list(FILTER lua_sources EXCLUDE REGEX "/luac\\.c$")
add_library(lua_objects OBJECT ${lua_sources})
target_include_directories(lua_objects SYSTEM PUBLIC ${FASTSTR_LUA_SOURCE}/src)
target_compile_definitions(lua_objects PRIVATE LUA_USE_POSIX LUA_COMPAT_5_3)
set_source_files_properties(${FASTSTR_LUA_SOURCE}/src/lua.c PROPERTIES
  COMPILE_DEFINITIONS luaL_openlibs=open_libraries)

add_library(lua_extras OBJECT ${binding_sources} scripts/host/libraries.c)
faststr_compile_settings(lua_extras)
target_include_directories(lua_extras PRIVATE bindings/lua)
target_link_libraries(lua_extras PRIVATE lua_objects)

add_executable(lua)
target_link_libraries(lua PRIVATE lua_objects lua_extras faststr m)
if(EMSCRIPTEN)
  faststr_wasm_program(lua -sALLOW_MEMORY_GROWTH=1 -sNODERAWFS=1)
  # The same for browsers, with its files in memory.
  add_executable(lua-web)
  target_link_libraries(lua-web PRIVATE lua_objects lua_extras faststr)
  faststr_wasm_program(lua-web -sALLOW_MEMORY_GROWTH=1 -sENVIRONMENT=web,worker)
endif()
