#include "system/workbook.hpp"

#ifdef CAPSCALE_HAS_XLSXWRITER

#include <unistd.h>
#include <xlsxwriter.h>

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <memory>

#include "model/number_text.hpp"
#include "system/output_error.hpp"

namespace capscale {
namespace {

constexpr std::size_t kLongestCellText = 32'767;  // Excel's limit, which bytes meet too.
constexpr std::size_t kNarrowestColumn = 10;
constexpr std::size_t kWidestColumn = 60;

[[noreturn]] void fail_workbook(int error, const std::string& cause) {
  throw OutputError(error, std::generic_category(), "the workbook cannot be written: " + cause);
}

void check_workbook(lxw_error error) {
  if (error != LXW_NO_ERROR) fail_workbook(EIO, lxw_strerror(error));
}

/// Before version 1.1.5, the library writes only to files.
class ScratchFile {
 public:
  ScratchFile() {
    std::error_code error;
    folder_ = std::filesystem::temp_directory_path(error).string();
    if (error) fail_workbook(error.value(), "there is no folder for temporary files");
    path_ = folder_ + "/capscale-XXXXXX";
    const int descriptor = mkstemp(path_.data());
    if (descriptor < 0) fail_workbook(errno, folder_);
    close(descriptor);
  }
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;
  ~ScratchFile() { unlink(path_.c_str()); }

  char* folder() { return folder_.data(); }
  const char* path() const { return path_.c_str(); }

 private:
  std::string folder_;
  std::string path_;
};

struct CellFormats {
  lxw_format* heading;
  lxw_format* amount;
  lxw_format* percent;

  explicit CellFormats(lxw_workbook* book)
      : heading(workbook_add_format(book)),
        amount(workbook_add_format(book)),
        percent(workbook_add_format(book)) {
    if (heading == nullptr || amount == nullptr || percent == nullptr) throw std::bad_alloc();
    format_set_bold(heading);
    format_set_num_format(amount, "#,##0.00");
    format_set_num_format(percent, "0.00%");
  }

  lxw_format* of(const ReportSheet& sheet, std::size_t column) const {
    using Format = ReportSheet::Format;
    const Format format = column < sheet.formats.size() ? sheet.formats[column] : Format::kPlain;
    if (format == Format::kPlain) return nullptr;
    return format == Format::kAmount ? amount : percent;
  }
};

std::string fitting_cell(const std::string& text) {
  if (text.size() <= kLongestCellText) return text;
  constexpr std::string_view kEllipsis = "…";
  std::size_t length = kLongestCellText - kEllipsis.size();
  while (length > 0 && (static_cast<unsigned char>(text[length]) & 0xC0U) == 0x80U) --length;
  return text.substr(0, length).append(kEllipsis);
}

/// Gives about the width that the cell needs, in characters.
std::size_t write_cell(lxw_worksheet* sheet, lxw_row_t row, lxw_col_t column, const PlanCell& cell,
                       lxw_format* format) {
  if (const double* number = std::get_if<double>(&cell)) {
    if (!std::isfinite(*number)) return 0;
    check_workbook(worksheet_write_number(sheet, row, column, *number, format));
    constexpr std::size_t kSeparatorsAndDecimals = 6;
    return readable_text(std::round(*number)).size() + kSeparatorsAndDecimals;
  }
  const std::string text = fitting_cell(std::get<std::string>(cell));
  if (text.empty()) return 0;
  // The library copies a text that looks like its own rich text into the file as XML.
  if (text.starts_with("<r>") && text.ends_with("</r>")) {
    std::string first = text.substr(0, 1);
    std::string rest = text.substr(1);
    lxw_rich_string_tuple parts[] = {{nullptr, first.data()}, {nullptr, rest.data()}};
    lxw_rich_string_tuple* list[] = {&parts[0], &parts[1], nullptr};
    check_workbook(worksheet_write_rich_string(sheet, row, column, list, format));
  } else {
    check_workbook(worksheet_write_string(sheet, row, column, text.c_str(), format));
  }
  return text.size();
}

void write_sheet(lxw_workbook* book, const ReportSheet& sheet, const CellFormats& formats) {
  if (sheet.rows.size() >= LXW_ROW_MAX)
    fail_workbook(EFBIG, "the sheet \"" + sheet.name + "\" has more rows than Excel takes");
  check_workbook(workbook_validate_sheet_name(book, sheet.name.c_str()));
  lxw_worksheet* written = workbook_add_worksheet(book, sheet.name.c_str());
  if (written == nullptr) throw std::bad_alloc();
  worksheet_set_landscape(written);
  worksheet_freeze_panes(written, 1, 0);
  for (std::size_t c = 0; c < sheet.columns.size(); ++c) {
    const auto column = static_cast<lxw_col_t>(c);
    std::size_t width = write_cell(written, 0, column, sheet.columns[c], formats.heading);
    for (lxw_row_t r = 0; r < sheet.rows.size(); ++r) {
      if (c >= sheet.rows[r].size()) continue;
      width = std::max(width,
                       write_cell(written, r + 1, column, sheet.rows[r][c], formats.of(sheet, c)));
    }
    width = std::clamp(width + 2, kNarrowestColumn, kWidestColumn);
    check_workbook(
        worksheet_set_column(written, column, column, static_cast<double>(width), nullptr));
  }
}

}  // namespace

std::optional<std::string> workbook_bytes(const std::vector<ReportSheet>& sheets) {
  ScratchFile file;
  lxw_workbook_options options{};
  options.tmpdir = file.folder();
  std::unique_ptr<lxw_workbook, decltype(&lxw_workbook_free)> book(
      workbook_new_opt(file.path(), &options), lxw_workbook_free);
  if (!book) throw std::bad_alloc();
  const CellFormats formats(book.get());
  for (const ReportSheet& sheet : sheets) write_sheet(book.get(), sheet, formats);
  check_workbook(workbook_close(book.release()));
  std::ifstream stream(file.path(), std::ios::binary);
  if (!stream) fail_workbook(errno, file.path());
  return std::string(std::istreambuf_iterator<char>(stream), {});
}

}  // namespace capscale

#else

std::optional<std::string> capscale::workbook_bytes(const std::vector<ReportSheet>& /*sheets*/) {
  return std::nullopt;
}

#endif
