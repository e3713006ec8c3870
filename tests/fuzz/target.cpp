#include <cstddef>
#include <cstdint>
#include <string>

#include "fuzz/reader_checks.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chooses the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string bytes(data, data + size);
#ifdef CAPSCALE_FUZZED_FORMAT
  capscale::testing::check_reader(capscale::CAPSCALE_FUZZED_FORMAT(), bytes);
#elif defined(CAPSCALE_FUZZED_MAPPING)
  capscale::testing::check_mapping(bytes);
#else
  capscale::testing::check_workbook(bytes);
#endif
  return 0;
}
