find_package(Catch2 REQUIRED)
if(Catch2_VERSION_MAJOR LESS 3)
  set(catch Catch2::Catch2)
  set(fail_without_tests --warn NoTests)
else()
  set(catch Catch2::Catch2WithMain)
endif()

# Programs with a `main` of their own must not be given the files that need Catch2's.
set(need_catch support/catch.cpp support/benchmark_files.cpp)
file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
list(FILTER support EXCLUDE REGEX "/(catch|benchmark_files)\\.cpp$")
capscale_batch(support)
add_library(test_support STATIC ${support} ${need_catch})
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(test_support PUBLIC CAPSCALE_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                           CAPSCALE_CATCH_VERSION=${Catch2_VERSION_MAJOR})
# Optimising Catch2's macros costs more build time than the tests take to run.
target_compile_options(test_support PUBLIC -O0 -ffp-contract=off)
target_link_libraries(test_support PUBLIC capscale_core ${catch})

# One program for each folder of core/.
file(GLOB folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/core core/*)
foreach(folder IN LISTS folders)
  file(GLOB sources CONFIGURE_DEPENDS core/${folder}/*.cpp)
  capscale_sources(batches core/${folder}/*.cpp)
  add_executable(test_${folder} ${batches})
  target_link_libraries(test_${folder} PRIVATE test_support)
  # One test for each file, so that they run side by side.
  foreach(source IN LISTS sources)
    get_filename_component(file ${source} NAME_WE)
    add_test(NAME ${folder}/${file}
             COMMAND test_${folder} --filenames-as-tags ${fail_without_tests} "[#${file}]")
  endforeach()
endforeach()
# The longest starts first.
set_tests_properties(tree/shared_proof_test PROPERTIES COST 100)

# The core has no decoder of its own.
target_link_libraries(test_formats PRIVATE capscale_library)
target_include_directories(test_formats PRIVATE ${PROJECT_SOURCE_DIR}/native)

# fuzz/ is a project of its own. Its sources are compiled here too, so that they cannot go stale.
add_library(fuzz_sources OBJECT fuzz/target.cpp fuzz/reader_checks.cpp)
target_compile_definitions(fuzz_sources PRIVATE CAPSCALE_FUZZED_FORMAT=dow_format)
target_include_directories(fuzz_sources PRIVATE ${PROJECT_SOURCE_DIR}/native)
target_link_libraries(fuzz_sources PRIVATE test_support)

if(CAPSCALE_PROGRAM)
  add_subdirectory(native)
endif()

# Too long for every run: see docs/development.md.
add_executable(agreement EXCLUDE_FROM_ALL agreement/main.cpp)
target_link_libraries(agreement PRIVATE test_support)
add_executable(units EXCLUDE_FROM_ALL agreement/units.cpp)
target_include_directories(units PRIVATE ${PROJECT_SOURCE_DIR}/native)
target_link_libraries(units PRIVATE test_support capscale_library)
