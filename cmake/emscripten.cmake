# Uses the toolchain file of whichever Emscripten is on the PATH: Debian's, or an emsdk.
execute_process(COMMAND em-config EMSCRIPTEN_ROOT
  OUTPUT_VARIABLE emscripten_root OUTPUT_STRIP_TRAILING_WHITESPACE)
if(NOT emscripten_root)
  message(FATAL_ERROR "Emscripten is not on the PATH; `scripts/lua --target wasm` installs it")
endif()
include(${emscripten_root}/cmake/Modules/Platform/Emscripten.cmake)

# Debian's emcc needs Debian's Node modules, which a Node from elsewhere does not search.
if(EXISTS /usr/share/nodejs)
  set(CMAKE_C_LINKER_LAUNCHER env NODE_PATH=/usr/share/nodejs)
  set(ENV{NODE_PATH} /usr/share/nodejs)
endif()
