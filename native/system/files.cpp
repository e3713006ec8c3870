#include "system/files.hpp"

#include <sys/stat.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include <filesystem>
#include "formats/format.hpp"
#include "model/errors.hpp"
#include "model/limits.hpp"
#include "system/iconv_decoder.hpp"

namespace capscale {
namespace {

struct FileCloser {
  void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};

[[noreturn]] void refuse(const std::string& name, const std::string& cause) {
  throw InputError(name + ": " + cause, {.file = name});
}

[[noreturn]] void refuse_unreadable(const std::string& name) {
  refuse(name, "cannot be read: " + std::generic_category().message(errno));
}

void check_length(const std::string& name, std::size_t bytes) {
  if (bytes <= kMaxFileBytes) return;
  refuse(name, "the file is past the limit of " + std::to_string(kMaxFileBytes >> 20U) + " MB");
}

InputFile read_all(std::FILE* stream, const std::string& name) {
  InputFile file{.name = name};
  struct stat facts {};
  if (fstat(fileno(stream), &facts) == 0 && S_ISREG(facts.st_mode)) {
    check_length(name, facts.st_size);
    file.bytes.reserve(facts.st_size);
  }
  std::array<char, 1U << 16U> block{};
  while (std::feof(stream) == 0) {
    const std::size_t count = std::fread(block.data(), 1, block.size(), stream);
    if (std::ferror(stream) != 0) refuse_unreadable(name);
    check_length(name, file.bytes.size() + count);
    file.bytes.append(block.data(), count);
  }
  return file;
}

}  // namespace

InputFile load_file(const std::string& path) {
  if (path == kStandardInput) return read_all(stdin, "standard input");
  const std::unique_ptr<std::FILE, FileCloser> stream(std::fopen(path.c_str(), "rb"));
  if (!stream) refuse_unreadable(path);
  return read_all(stream.get(), path);
}

NetworkFiles load_network_files(const std::vector<std::string>& paths, const ReadOptions& options) {
  NetworkFiles source{.decoder = decode_with_iconv, .options = options};
  source.files.reserve(paths.size());
  for (const std::string& path : paths) source.files.push_back(load_file(path));
  return source;
}

DesignFiles load_design(const std::string& path) {
  std::error_code error;
  if (path == kStandardInput || !std::filesystem::is_directory(path, error))
    return {load_file(path)};
  DesignFiles files;
  for (const char* name : {"design.csv", "sites.csv", "result.json"}) {
    const std::filesystem::path file = std::filesystem::path(path) / name;
    if (std::filesystem::exists(file, error)) files.push_back(load_file(file.string()));
  }
  if (files.empty()) refuse(path, "this folder holds no plan: it has no design.csv");
  return files;
}

Reading read_network(const NetworkFiles& source, std::string_view offer) {
  try {
    return read_instance(source.files, source.decoder, source.options);
  } catch (const InputError& error) {
    if (!lacks_mapping(source.files, source.decoder, source.options)) throw;
    throw InputError(error.message().text() + '\n' + std::string(offer), error.place());
  }
}

Reading load_instance(const std::vector<std::string>& paths, const ReadOptions& options) {
  return read_instance(load_network_files(paths, options).files, decode_with_iconv, options);
}

}  // namespace capscale
