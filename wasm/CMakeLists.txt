# Builds core.js and core.wasm, which pack.js makes into the npm package.

capscale_sources(sources bindings/*.cpp)
add_executable(core ${sources})

# The same for the page's first screen, with only capacity scaling and JSON. Its own short tables of
# methods and formats take the place of the library's, and the linker drops what they do not reach.
add_executable(starter EXCLUDE_FROM_ALL ${sources} ../core/methods/catalogue.cpp ../core/methods/run.cpp
               ../core/formats/formats.cpp)
target_compile_definitions(starter PRIVATE CAPSCALE_STARTER $<TARGET_PROPERTY:capscale_core,COMPILE_DEFINITIONS>)
set_target_properties(starter PROPERTIES OUTPUT_NAME core RUNTIME_OUTPUT_DIRECTORY starter)

# Without this, fmt brings in the standard library's locales.
target_compile_definitions(capscale_core PRIVATE "FMT_STATIC_THOUSANDS_SEPARATOR=','")

foreach(module core starter)
  target_link_libraries(${module} PRIVATE capscale_core)
  target_compile_options(${module} PRIVATE -Oz -Wall -Wextra -Wno-missing-field-initializers)
  target_link_options(${module} PRIVATE
    --bind --no-entry -sALLOW_MEMORY_GROWTH -sFILESYSTEM=0
    # A content security policy forbids evaluating strings.
    -sDYNAMIC_EXECUTION=0
    # The API hands over the compiled module, so the loader needs nothing of Node's, even in Node.
    -sENVIRONMENT=web,worker -sINCOMING_MODULE_JS_API=instantiateWasm,onRuntimeInitialized)
endforeach()
