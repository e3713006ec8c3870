#include "system/file_swap.hpp"

#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <system_error>
#include <utility>

#include "system/output_error.hpp"

namespace capscale {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail_to_write(const fs::path& path, int error = errno) {
  throw OutputError(error, std::generic_category(), path.string() + ": cannot be written");
}

/// Hidden, and beside the file, since a rename cannot leave its file system.
fs::path sibling(const fs::path& path, const char* ending) {
  return path.parent_path() /
         ("." + path.filename().string() + "." + std::to_string(getpid()) + ending);
}

bool write_to_disk(const fs::path& path, const std::string& text) {
  std::FILE* file = std::fopen(path.c_str(), "wbx");
  if (file == nullptr) return false;
  const bool written = std::fwrite(text.data(), 1, text.size(), file) == text.size() &&
                       std::fflush(file) == 0 && fsync(fileno(file)) == 0;
  return std::fclose(file) == 0 && written;
}

/// Undoes itself unless it is completed. Signals wait until it is gone.
class Swap {
 public:
  Swap() {
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &signals_);
  }
  Swap(const Swap&) = delete;
  Swap& operator=(const Swap&) = delete;
  ~Swap() {
    std::error_code ignored;
    for (; !renamed_.empty(); renamed_.pop_back())
      fs::rename(renamed_.back().second, renamed_.back().first, ignored);
    for (const Entry& entry : entries_) fs::remove(entry.fresh, ignored);
    pthread_sigmask(SIG_SETMASK, &signals_, nullptr);
  }

  void prepare(const FileChange& change) {
    check_replaceable(change.path);
    std::error_code absent;
    const fs::path resolved = fs::canonical(change.path, absent);
    const fs::path& path = absent || !change.text ? change.path : resolved;
    const Entry& entry = entries_.emplace_back(Entry{
        path, sibling(path, ".new"), sibling(path, ".old"), !absent, change.text.has_value()});
    if (!change.text) return;
    std::error_code ignored;
    fs::remove(entry.fresh, ignored);
    if (!write_to_disk(entry.fresh, *change.text)) fail_to_write(change.path);
    if (entry.existed) fs::permissions(entry.fresh, fs::status(path).permissions(), ignored);
  }

  /// The old files all leave first, so that even a power cut leaves no mixture.
  void complete() {
    for (const Entry& entry : entries_) {
      if (entry.existed && !move(entry.path, entry.old)) fail_to_write(entry.path);
    }
    for (const Entry& entry : entries_) {
      if (entry.wanted && !move(entry.fresh, entry.path)) fail_to_write(entry.path);
    }
    renamed_.clear();
    std::error_code ignored;
    for (const Entry& entry : entries_) fs::remove(entry.old, ignored);
  }

 private:
  struct Entry {
    fs::path path;
    fs::path fresh;
    fs::path old;
    bool existed;
    bool wanted;
  };

  bool move(const fs::path& from, const fs::path& to) {
    if (std::rename(from.c_str(), to.c_str()) != 0) return false;
    renamed_.emplace_back(from, to);
    return true;
  }

  sigset_t signals_{};
  std::vector<Entry> entries_;
  std::vector<std::pair<fs::path, fs::path>> renamed_;
};

}  // namespace

void check_replaceable(const fs::path& path) {
  std::error_code ignored;
  const fs::file_status status = fs::status(path, ignored);
  if (!fs::exists(status)) return;
  if (!fs::is_regular_file(status)) fail_to_write(path, fs::is_directory(status) ? EISDIR : EPERM);
  // The superuser could write a read-only file, but it was made so to keep it.
  constexpr auto kWrite = fs::perms::owner_write | fs::perms::group_write | fs::perms::others_write;
  if ((status.permissions() & kWrite) == fs::perms::none) fail_to_write(path, EACCES);
  if (access(path.c_str(), W_OK) != 0) fail_to_write(path);
}

void replace_together(const std::vector<FileChange>& changes) {
  Swap swap;
  for (const FileChange& change : changes) swap.prepare(change);
  swap.complete();
}

}  // namespace capscale
