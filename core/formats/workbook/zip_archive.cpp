#include "formats/workbook/zip_archive.hpp"

#include <algorithm>

#include "formats/text/characters.hpp"
#include "model/errors.hpp"
#include "model/limits.hpp"

#ifdef CAPSCALE_HAS_ZLIB
#include <zlib.h>
#endif

namespace capscale {
namespace {

constexpr std::uint64_t kStored = 0;
constexpr std::uint64_t kDeflated = 8;
/// Stands for a number that the 64-bit extension holds.
constexpr std::uint64_t kElsewhere = 0xFFFFFFFF;

#ifdef CAPSCALE_HAS_ZLIB
/// Fills `out`, and writes no further whatever the stream holds.
bool unpack_into(std::string& out, std::string_view packed, bool deflated, std::uint64_t checksum) {
  auto* const bytes = reinterpret_cast<Bytef*>(out.data());
  if (deflated) {
    z_stream stream{};
    if (inflateInit2(&stream, -MAX_WBITS) != Z_OK) return false;
    // NOLINTNEXTLINE(cppcoreguidelines-pro-type-const-cast): zlib only reads it.
    stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(packed.data()));
    stream.avail_in = static_cast<uInt>(packed.size());
    stream.next_out = bytes;
    stream.avail_out = static_cast<uInt>(out.size());
    const bool whole = inflate(&stream, Z_FINISH) == Z_STREAM_END && stream.avail_out == 0;
    inflateEnd(&stream);
    if (!whole) return false;
  } else {
    packed.copy(out.data(), out.size());
  }
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
  checksum = crc32(0, bytes, static_cast<uInt>(out.size()));  // Or no mutant would get past.
#endif
  return crc32(0, bytes, static_cast<uInt>(out.size())) == checksum;
}
#else
bool unpack_into(std::string&, std::string_view, bool, std::uint64_t) {
  throw InputError({"zip.not_built",
                    "this build reads no workbooks: install zlib (on Debian, zlib1g-dev) and build "
                    "capscale again"});
}
#endif

}  // namespace

// The offsets are those of PKWARE's APPNOTE.TXT, section 4.3.
ZipArchive::ZipArchive(const InputFile& file) : file_(file) {
  const std::size_t end = file.bytes.rfind("PK\5\6");
  if (end == std::string::npos) refuse_damaged();
  std::uint64_t at = number_at(end + 16, 4);
  if (at == kElsewhere) at = number_at(number_at(end - 12, 8) + 48, 8);
  while (bytes_at(at, 4) == "PK\1\2") {
    Member member{number_at(at + 10, 2), number_at(at + 16, 4), number_at(at + 20, 4),
                  number_at(at + 24, 4), number_at(at + 42, 4)};
    const std::uint64_t extras = at + 46 + number_at(at + 28, 2);
    const std::uint64_t comment = extras + number_at(at + 30, 2);
    take_long_sizes(member, extras, comment);
    std::string path = folded(bytes_at(at + 46, extras - at - 46));
    std::replace(path.begin(), path.end(), '\\', '/');
    if (path.starts_with('/')) path.erase(0, 1);
    members_.emplace(std::move(path), member);
    at = comment + number_at(at + 32, 2);
  }
}

void ZipArchive::take_long_sizes(Member& member, std::uint64_t extras, std::uint64_t end) const {
  for (std::uint64_t at = extras; at + 4 <= end; at += 4 + number_at(at + 2, 2)) {
    if (number_at(at, 2) != 1) continue;
    std::uint64_t next = at + 4;
    for (std::uint64_t* field : {&member.size, &member.packed_size, &member.offset}) {
      if (*field != kElsewhere) continue;
      *field = number_at(next, 8);
      next += 8;
    }
  }
}

std::optional<InputFile> ZipArchive::unpack(std::string_view path) {
  const auto found = members_.find(folded(path));
  if (found == members_.end()) return std::nullopt;
  const auto& [method, checksum, packed_size, size, offset] = found->second;
  if (size > kMaxFileBytes - unpacked_) {
    Source{file_.name}.refuse({"zip.too_large",
                               "unpacked, the workbook is past the limit of {0} MB",
                               kMaxFileBytes >> 20U});
  }
  unpacked_ += size;
  if (bytes_at(offset, 4) != "PK\3\4" || (method != kStored && method != kDeflated))
    refuse_damaged();
  const std::uint64_t start = offset + 30 + number_at(offset + 26, 2) + number_at(offset + 28, 2);
  InputFile member{file_.name + " (" + printable(path) + ")", std::string(size, '\0')};
  if (!unpack_into(member.bytes, bytes_at(start, packed_size), method == kDeflated, checksum))
    refuse_damaged();
  return member;
}

std::string_view ZipArchive::bytes_at(std::uint64_t offset, std::uint64_t size) const {
  const std::string_view bytes = file_.bytes;
  if (offset > bytes.size() || size > bytes.size() - offset) refuse_damaged();
  return bytes.substr(offset, size);
}

std::uint64_t ZipArchive::number_at(std::uint64_t offset, std::size_t size) const {
  const std::string_view bytes = bytes_at(offset, size);
  std::uint64_t number = 0;
  for (auto byte = bytes.rbegin(); byte != bytes.rend(); ++byte) {
    number = (number << 8U) | static_cast<unsigned char>(*byte);
  }
  return number;
}

void ZipArchive::refuse_damaged() const {
  Source{file_.name}.refuse({"zip.damaged", "this workbook is damaged or cut off; save it again"});
}

}  // namespace capscale
