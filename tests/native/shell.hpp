// A user's shell, in a folder of its own, with the program on PATH.
#pragma once

#include <filesystem>
#include <string>

namespace capscale {

/// Twelve units go from node 1 to node 3. Arc 3 alone costs 4 + 12 × 5 = 64. The optimum opens all
/// three and sends ten by way of node 2: 24 + 10 × 2 + 2 × 5 = 54. The LPs pay for only a part of
/// arc 3: 2/20 of it in the weak one and 2/12 in the strong.
constexpr const char* kTriangle = "3 3 1\n1 2 1 10 10\n2 3 1 10 10\n1 3 5 20 4\n1 3 12\n";
constexpr double kTriangleOptimum = 54;
constexpr double kTriangleWeakLp = 50 + 4 * 2.0 / 20;
constexpr double kTriangleStrongLp = 50 + 4 * 2.0 / 12;
/// Thirty-one units cannot leave node 1.
constexpr const char* kOverloaded = "3 3 1\n1 2 1 10 10\n2 3 1 10 10\n1 3 5 20 4\n1 3 31\n";

struct Ending {
  int status = 0;
  std::string out;
  std::string err;

  /// Of the JSON on standard output, by a pointer such as "/settings/seed".
  std::string json(const std::string& pointer) const;
  double number(const std::string& pointer) const { return std::stod(json(pointer)); }
};

/// Starts with triangle.dow and overloaded.dow.
class Shell {
 public:
  Shell();
  Shell(const Shell&) = delete;
  Shell& operator=(const Shell&) = delete;
  ~Shell();

  void write(const std::string& name, const std::string& bytes) const;
  /// In bash. A pipeline's status is that of its last command to fail.
  Ending run(const std::string& script) const;

 private:
  std::filesystem::path folder_;
};

std::string shell_word(const std::filesystem::path& path);

}  // namespace capscale
