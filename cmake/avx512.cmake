# AVX-512 code that keeps to registers 16 to 31 needs no vzeroupper, which is a third of a short call.
# GCC can be told to, but then crashes if it picks an instruction that has only registers 0 to 15. Its
# vectoriser does that from version 15 on. So that is turned off, and a trial build has the last word.
function(faststr_avoid_vzeroupper source)
  string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
  get_directory_property(inherited COMPILE_OPTIONS) # from a parent project
  list(FILTER inherited INCLUDE REGEX "^-[Ofm][^$<>]*$")
  set(compiler "${CMAKE_C_COMPILER_VERSION} ${CMAKE_C_FLAGS} ${CMAKE_C_FLAGS_${build_type}} ${inherited}")
  if(NOT build_type OR NOT compiler MATCHES " -O[1-3s]")
    return() # there is little to gain, or no one set of flags to try
  endif()
  set(flags -mavx512bw -mavx512vl -fno-lto -fno-tree-slp-vectorize -fno-tree-loop-vectorize)
  foreach(register RANGE 15)
    list(APPEND flags -ffixed-xmm${register})
  endforeach()

  if(NOT compiler STREQUAL "${faststr_tried_compiler}")
    set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
    set(CMAKE_TRY_COMPILE_CONFIGURATION ${CMAKE_BUILD_TYPE})
    set(CMAKE_POSITION_INDEPENDENT_CODE ON)
    try_compile(faststr_trial_passed ${PROJECT_BINARY_DIR}/trial ${PROJECT_SOURCE_DIR}/${source}
      COMPILE_DEFINITIONS ${inherited} ${flags} C_STANDARD 11)
    set(faststr_tried_compiler "${compiler}" CACHE INTERNAL "The version and flags of the trial build")
  endif()
  if(faststr_trial_passed)
    set_property(SOURCE ${source} PROPERTY COMPILE_OPTIONS ${flags})
  else()
    message(STATUS "This GCC cannot keep ${source} to the high registers, so it is built without that")
  endif()
endfunction()
