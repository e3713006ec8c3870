cmake_minimum_required(VERSION 3.20)
project(capscale VERSION 0.1.0 LANGUAGES C CXX)

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" CAPSCALE_TOP_LEVEL)
option(CAPSCALE_TESTS "Build the native tests" ${CAPSCALE_TOP_LEVEL})
option(CAPSCALE_SIMD "Use vector instructions; turn off only to measure their gain" ON)

if(CAPSCALE_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(cmake/Dependencies.cmake)
add_subdirectory(core)
if(EMSCRIPTEN)
  add_subdirectory(wasm)
else()
  add_subdirectory(native)
endif()

# Only for Clang, which builds the sanitizers' tests. Everywhere, it would hide a missing #include.
set(CAPSCALE_COMMON_HEADERS <algorithm> <array> <cmath> <deque> <functional> <map> <memory> <numeric>
    <optional> <set> <stdexcept> <string> <vector> <fmt/format.h>)
if(CMAKE_CXX_COMPILER_ID STREQUAL Clang AND NOT EMSCRIPTEN)
  target_precompile_headers(capscale_core PRIVATE ${CAPSCALE_COMMON_HEADERS})
endif()

if(CAPSCALE_TESTS AND NOT EMSCRIPTEN)
  enable_testing()
  add_subdirectory(tests)
endif()
