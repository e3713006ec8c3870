# capscale._core, the extension that the Python package in capscale/ is built on.
find_package(Python 3.9 COMPONENTS Interpreter Development.Module)
if(NOT Python_FOUND)
  message(FATAL_ERROR "Python 3.9 or later, with its headers, is missing. On Debian they are in "
                      "python3-dev.")
endif()

# pip's package knows where its CMake files are. Debian's are found without a hint.
execute_process(COMMAND ${Python_EXECUTABLE} -m pybind11 --cmakedir OUTPUT_VARIABLE pybind11_hint
                OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
string(REGEX REPLACE "^['\"](.*)['\"]$" "\\1" pybind11_hint "${pybind11_hint}")
find_package(pybind11 CONFIG QUIET HINTS "${pybind11_hint}")
if(NOT pybind11_FOUND)
  message(FATAL_ERROR "pybind11 is missing. pip has it, and on Debian it is in pybind11-dev.")
endif()

# Not pybind11_add_module, whose link-time optimisation would only cost build time.
Python_add_library(capscale_python MODULE WITH_SOABI module.cpp)
set_target_properties(capscale_python PROPERTIES OUTPUT_NAME _core)
target_link_libraries(capscale_python PRIVATE capscale_library pybind11::headers)
target_compile_options(capscale_python PRIVATE -Wall -Wextra -Wshadow $<$<CONFIG:Release>:-O1>)
# The linker keeps the first copy of each template, so the core's optimised ones must come first.
target_link_options(capscale_python PRIVATE $<TARGET_OBJECTS:capscale_core>
                    $<$<AND:$<CONFIG:Release>,$<PLATFORM_ID:Linux>>:-s>)
