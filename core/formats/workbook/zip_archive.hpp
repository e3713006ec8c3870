// The members of a zip archive, unpacked by zlib.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "formats/formats.hpp"
#include "formats/text/source.hpp"

namespace capscale {

class ZipArchive {
 public:
  /// Reads only the directory. Refuses a damaged one.
  explicit ZipArchive(const InputFile& file);

  /// Nothing if there is no such member. All that is unpacked may be as long as one file: a member
  /// that would pass that limit is refused unread.
  std::optional<InputFile> unpack(std::string_view path);

  [[noreturn]] void refuse_damaged() const;

 private:
  struct Member {
    std::uint64_t method;
    std::uint64_t checksum;
    std::uint64_t packed_size;
    std::uint64_t size;
    std::uint64_t offset;
  };

  std::string_view bytes_at(std::uint64_t offset, std::uint64_t size) const;
  std::uint64_t number_at(std::uint64_t offset, std::size_t size) const;
  void take_long_sizes(Member& member, std::uint64_t extras, std::uint64_t end) const;

  const InputFile& file_;
  std::map<std::string, Member, std::less<>> members_;  // By path, in lower case.
  std::uint64_t unpacked_ = 0;
};

}  // namespace capscale
