#include <cstddef>
#include <cstdint>
#include <string>

#include "fuzz/reader_checks.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chooses the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  capscale::testing::check_reader(capscale::CAPSCALE_FUZZED_FORMAT(),
                                  std::string(data, data + size));
  return 0;
}
