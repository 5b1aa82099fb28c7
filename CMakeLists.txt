cmake_minimum_required(VERSION 3.21)
project(faststr VERSION 0.4.0 DESCRIPTION "SIMD string kernels" LANGUAGES C)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()

# The kernels are many times slower without inlining, so a parent's Debug build optimises them too,
# unless it names a level itself. These variables hold for this folder alone.
if(NOT PROJECT_IS_TOP_LEVEL AND NOT " ${CMAKE_C_FLAGS}" MATCHES " [-/]O")
  string(REGEX REPLACE "[-/](RTC[1csu]+|Od|Ob0|O0)" "" CMAKE_C_FLAGS_DEBUG "${CMAKE_C_FLAGS_DEBUG}")
  add_compile_options($<$<OR:$<CONFIG:Debug>,$<CONFIG:>>:-O2>)
endif()

# The rockspec is the one list of source files, since LuaRocks can read no other.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS faststr-dev-1.rockspec)
file(READ faststr-dev-1.rockspec rockspec)
string(REGEX MATCHALL "src/[a-z0-9_/]+\\.c" core_sources "${rockspec}")
string(REGEX MATCHALL "bindings/[a-z0-9_/]+\\.c" binding_sources "${rockspec}")

if(CMAKE_C_COMPILER_ID STREQUAL "GNU" AND CMAKE_C_COMPILER_VERSION VERSION_GREATER_EQUAL 12
   AND CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64" AND CMAKE_SIZEOF_VOID_P EQUAL 8)
  include(cmake/avx512.cmake)
  faststr_avoid_vzeroupper(src/x86/avx512.c)
endif()

function(faststr_compile_settings target)
  set_target_properties(${target} PROPERTIES
    C_STANDARD 11 C_STANDARD_REQUIRED ON C_VISIBILITY_PRESET hidden)
  if(NOT EMSCRIPTEN)
    set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  endif()
  if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    # Short calls are mostly calls: spare them the PLT, and start each on a fresh fetch block.
    target_compile_options(${target} PRIVATE -fno-plt -falign-functions=64
      $<$<NOT:$<AND:$<C_COMPILER_ID:Clang>,$<VERSION_LESS:$<C_COMPILER_VERSION>,14>>>:-falign-loops=32>)
  endif()
endfunction()

# Users see copies of the public headers, so that no private one can shadow a header of theirs.
set(public_headers ${PROJECT_BINARY_DIR}/include)
configure_file(src/faststr.h ${public_headers}/faststr.h COPYONLY)
configure_file(src/faststr_fuzzy.h ${public_headers}/faststr_fuzzy.h COPYONLY)
configure_file(src/faststr_patterns.h ${public_headers}/faststr_patterns.h COPYONLY)
configure_file(bindings/lua/faststr_lua.h ${public_headers}/faststr_lua.h COPYONLY)

add_library(faststr STATIC ${core_sources})
add_library(faststr::faststr ALIAS faststr)
faststr_compile_settings(faststr)
target_include_directories(faststr INTERFACE $<BUILD_INTERFACE:${public_headers}>)

# The binding, for a host with a Lua of its own: it links that Lua's target to `faststr_lua`.
add_library(faststr_lua STATIC EXCLUDE_FROM_ALL ${binding_sources})
add_library(faststr::lua ALIAS faststr_lua)
faststr_compile_settings(faststr_lua)
target_link_libraries(faststr_lua PUBLIC faststr)
target_compile_definitions(faststr_lua PRIVATE FASTSTR_LINKED_INTO_HOST)
if(FASTSTR_LUA_CXX)
  include(cmake/lua_cxx.cmake)
  faststr_bind_to_cxx(faststr_lua)
endif()

if(PROJECT_IS_TOP_LEVEL)
  include(cmake/module.cmake)
  include(cmake/install.cmake)
  include(cmake/development.cmake)
endif()
