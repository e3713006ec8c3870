#include "native/shell.hpp"

#include <sys/wait.h>
#include <unistd.h>

#include <fstream>
#include <nlohmann/json.hpp>

#include "support/benchmark_files.hpp"

namespace capscale {

std::string Ending::json(const std::string& pointer) const {
  return nlohmann::json::parse(out).at(nlohmann::json::json_pointer(pointer)).dump();
}

std::string shell_word(const std::filesystem::path& path) {
  std::string word = "'";
  for (const char c : path.string()) word += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return word + "'";
}

Shell::Shell() {
  std::string name = std::filesystem::temp_directory_path() / "capscale-test-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make " + name);
  folder_ = name;
  write("triangle.dow", kTriangle);
  write("overloaded.dow", kOverloaded);
}

Shell::~Shell() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

void Shell::write(const std::string& name, const std::string& bytes) const {
  std::ofstream(folder_ / name, std::ios::binary) << bytes;
}

Ending Shell::run(const std::string& script) const {
  const std::string whole = "cd " + shell_word(folder_) + " || exit 99\n" +
                            "exec </dev/null >.out 2>.err; set -o pipefail\n" +
                            "PATH=" + shell_word(CAPSCALE_PROGRAM_FOLDER) + ":$PATH\n" + script;
  const pid_t child = fork();
  if (child == 0) {
    execlp("bash", "bash", "-c", whole.c_str(), nullptr);
    _exit(127);
  }
  int status = 0;
  if (child < 0 || waitpid(child, &status, 0) < 0) throw std::runtime_error("cannot run bash");
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status), file_bytes(folder_ / ".out"),
          file_bytes(folder_ / ".err")};
}

}  // namespace capscale
