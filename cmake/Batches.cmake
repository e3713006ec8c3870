# Most of a small file's compile time goes in the standard headers, so the files of one folder are
# compiled in batches (a unity build). Private names must therefore be unique within a folder.
# CMake's own unity builds cannot give folders different options.

option(CAPSCALE_UNITY_BUILD "Compile the files of each folder in batches" ON)
set(CAPSCALE_BATCH_FILES 12)

# Replaces the files in a list by generated ones, which lie under batches/ and include them.
function(capscale_batch list)
  if(NOT CAPSCALE_UNITY_BUILD)
    return()
  endif()
  set(batches)
  foreach(source IN LISTS ${list})
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    # A file's using directives would leak into the files after it, so only like ones share a batch.
    file(STRINGS ${source} directives REGEX "^using (enum|namespace) ")
    list(FILTER directives EXCLUDE REGEX " (capscale|std)")
    string(MAKE_C_IDENTIFIER "batch ${directives}" kind)
    list(APPEND files_of_${folder}_${kind} ${source})
    list(LENGTH files_of_${folder}_${kind} count)
    math(EXPR number "(${count} - 1) / ${CAPSCALE_BATCH_FILES} + 1")
    set(batch ${PROJECT_BINARY_DIR}/batches/${folder}/${kind}_${number}.cpp)
    list(APPEND batches ${batch})
    # A relative path lets ccache serve another checkout.
    cmake_path(RELATIVE_PATH source BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    string(APPEND text_of_${batch} "#include \"${source}\"\n")
  endforeach()
  list(REMOVE_DUPLICATES batches)
  foreach(batch IN LISTS batches)
    file(CONFIGURE OUTPUT ${batch} CONTENT "${text_of_${batch}}")
  endforeach()
  set_property(SOURCE ${batches} APPEND PROPERTY COMPILE_OPTIONS
               -iquote${PROJECT_SOURCE_DIR} $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
  set(${list} ${batches} PARENT_SCOPE)
endfunction()

# Sets `result` to the batches of the files that match the patterns.
function(capscale_sources result)
  file(GLOB sources CONFIGURE_DEPENDS ${ARGN})
  capscale_batch(sources)
  set(${result} ${sources} PARENT_SCOPE)
endfunction()
