# A project of its own, since it needs Clang and instruments everything it links. See run.sh.
cmake_minimum_required(VERSION 3.20)
project(capscale_fuzzers LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(root ${CMAKE_CURRENT_SOURCE_DIR}/../..)
set(checks -fsanitize=address,undefined -fno-sanitize-recover=all)

file(GLOB_RECURSE formats CONFIGURE_DEPENDS ${root}/core/formats/*.cpp)
add_library(readers STATIC
  ${formats} ${root}/core/model/instance.cpp ${root}/core/model/limits.cpp
  ${root}/core/model/errors.cpp ${root}/core/model/message.cpp ${root}/core/model/number_text.cpp
  ${root}/core/model/wide_feature.cpp ${root}/native/system/iconv_decoder.cpp reader_checks.cpp)
target_include_directories(readers PUBLIC ${root}/core ${root}/native ${root}/tests)
find_package(ZLIB REQUIRED)
target_link_libraries(readers PUBLIC ZLIB::ZLIB)
target_compile_definitions(readers PUBLIC FMT_HEADER_ONLY CAPSCALE_HAS_RAPIDXML CAPSCALE_HAS_ZLIB
                           FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION _GLIBCXX_ASSERTIONS)
target_compile_options(readers PUBLIC -O1 -gline-tables-only ${checks} -fsanitize=fuzzer-no-link)
target_link_options(readers PUBLIC ${checks} -fsanitize=fuzzer)

foreach(format dow dat flowty csv json sndlib tntp orlib)
  add_executable(fuzz_${format} target.cpp)
  target_compile_definitions(fuzz_${format} PRIVATE CAPSCALE_FUZZED_FORMAT=${format}_format)
  target_link_libraries(fuzz_${format} PRIVATE readers)
endforeach()
add_executable(fuzz_xlsx target.cpp)
target_link_libraries(fuzz_xlsx PRIVATE readers)
add_executable(fuzz_mapping target.cpp)
target_compile_definitions(fuzz_mapping PRIVATE CAPSCALE_FUZZED_MAPPING)
target_link_libraries(fuzz_mapping PRIVATE readers)
