# FASTSTR_LUA_CXX: the host's Lua is compiled as C++, so its names are mangled and its errors are
# exceptions. The binding stays C. It calls Lua through pointers that a generated C++ file sets.

# Run as a script while building, by when the host has said where its Lua is.
if(CMAKE_SCRIPT_MODE_FILE)
  find_path(lua_folder lua.h PATHS ${INCLUDES} NO_DEFAULT_PATH)
  if(NOT lua_folder)
    message(FATAL_ERROR "faststr: no lua.h in '${INCLUDES}'; link your Lua's target to faststr_lua")
  endif()
  file(READ ${lua_folder}/lua.h core)
  file(READ ${lua_folder}/lauxlib.h auxiliary)
  set(declaration "LUA(LIB)?_API[^;(]*[ *(](luaL?_[a-z_]+)\\)? *\\(")
  string(REGEX MATCHALL "${declaration}" names "${core}${auxiliary}")
  list(TRANSFORM names REPLACE "${declaration}" "\\2")
  list(FILTER names EXCLUDE REGEX "openlib|pushmodule|_[gs]etn$") # declared only for old programs
  list(APPEND names luaopen_string)

  # After these macros, Lua's own headers declare the pointers.
  set(header "#include <luaconf.h>\n")
  foreach(prefix LUA_API LUALIB_API)
    string(APPEND header "#undef ${prefix}\n#define ${prefix} extern\n")
  endforeach()
  set(source "#include <lua.h>\n#include <lauxlib.h>\n#include <lualib.h>\n")
  foreach(name IN LISTS names)
    string(APPEND header "#define ${name} (*faststr_cxx_${name})\n")
    string(APPEND source "extern \"C\" { decltype(&${name}) faststr_cxx_${name} = &${name}; }\n")
  endforeach()
  file(WRITE ${FOLDER}/faststr_lua_cxx.h "${header}")
  file(WRITE ${FOLDER}/pointers.cpp "${source}")
  return()
endif()

enable_language(CXX)

function(faststr_bind_to_cxx target)
  set(folder ${PROJECT_BINARY_DIR}/${target}_cxx)
  set(generated ${folder}/faststr_lua_cxx.h ${folder}/pointers.cpp)
  add_custom_command(OUTPUT ${generated} DEPENDS ${CMAKE_CURRENT_FUNCTION_LIST_FILE} VERBATIM
    COMMAND ${CMAKE_COMMAND} "-DINCLUDES=$<TARGET_PROPERTY:${target},INCLUDE_DIRECTORIES>"
      -DFOLDER=${folder} -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE})
  target_sources(${target} PRIVATE ${generated})
  target_include_directories(${target} PRIVATE ${folder})
  target_compile_definitions(${target} PRIVATE FASTSTR_LUA_CXX)
  target_compile_features(${target} PRIVATE cxx_std_11)
  # An error passes through the core too, when the state's allocator fails it in a dictionary.
  if(NOT MSVC)
    target_compile_options(${target} PRIVATE -fexceptions)
    target_compile_options(faststr PRIVATE -fexceptions)
  endif()
endfunction()
