#define CATCH_CONFIG_MAIN  // For Catch2 2. Version 3 has `main` in a library.
#include "support/catch.hpp"

#include <cstdlib>
#include <fstream>
#include <iostream>

#if CAPSCALE_CATCH_VERSION >= 3
#include <catch2/interfaces/catch_interfaces_capture.hpp>
#endif

namespace capscale {

void skip_test(const std::string& reason) {
  const std::string name = Catch::getResultCapture().getCurrentTestName();
  std::cout << "Skipped \"" << name << "\": " << reason << "\n";
  if (const char* log = std::getenv("CAPSCALE_SKIPS")) {
    std::ofstream(log, std::ios::app) << reason + "\t" + name + "\n";
  }
}

}  // namespace capscale
