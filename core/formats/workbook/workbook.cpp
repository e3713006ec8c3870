#include "formats/workbook/workbook.hpp"

#include <functional>
#include <map>
#include <string>
#include <utility>

#include "formats/foreign.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/decoding.hpp"
#include "formats/workbook/elements.hpp"
#include "formats/workbook/package.hpp"
#include "formats/workbook/worksheet.hpp"
#include "model/limits.hpp"

namespace capscale {
namespace {

constexpr std::size_t kMostSheets = 200;

std::vector<NumberFormat> formats_of_styles(const Source& styles) {
  std::map<std::string, NumberFormat, std::less<>> own;
  for_each_element(styles, "numFmt", [&](const XmlElement& each) {
    own.emplace(attribute_of(each, "numFmtId"), attribute_of(each, "formatCode"));
  });
  constexpr std::size_t kMostStyles = std::size_t{1} << 20U;  // Excel stops at 65,490.
  std::vector<NumberFormat> formats;
  const std::string_view list = first_element(styles, styles.text, "cellXfs");
  for_each_element(styles, list, "xf", [&](const XmlElement& style) {
    if (formats.size() == kMostStyles) return;
    const std::string id = attribute_of(style, "numFmtId");
    const auto found = own.find(id);
    formats.push_back(found == own.end() ? NumberFormat::built_in(id) : found->second);
  });
  return formats;
}

SharedParts shared_parts(Package& package, const Source& book, Package::Paths& paths) {
  SharedParts shared{.room = kMaxFileBytes};
  if (const std::optional<Source> strings = package.part(paths["sharedStrings"])) {
    for_each_element(*strings, "si",
                     [&](const XmlElement& each) { shared.strings.push_back(string_in(each)); });
  }
  if (const std::optional<Source> styles = package.part(paths["styles"]))
    shared.formats = formats_of_styles(*styles);
  for_each_element(book, "calcPr", [&](const XmlElement& each) {
    shared.awaits_calculation = is_set(each, "fullCalcOnLoad");
  });
  return shared;
}

}  // namespace

bool is_workbook(std::string_view bytes) {
  return bytes.starts_with("PK\3\4") && (bytes.find("workbook.xml") != std::string_view::npos ||
                                         bytes.find(".xml.rels") != std::string_view::npos);
}

std::vector<Source> sheets_of(const InputFile& workbook, const Decoder& decoder, Notices& notices) {
  const Source whole{workbook.name};
  check_file_size(workbook);
  Package package(workbook, decoder);
  Package::Paths roots = package.related_to("");
  const std::string path = roots.try_emplace("officeDocument", "xl/workbook.xml").first->second;
  const Source book = path.ends_with(".bin") ? Source{} : package.needed_part(path);
  if (const auto advice = foreign_bytes(workbook.bytes);
      advice && first_element(book, book.text, "sheet").empty()) {
    whole.refuse(*advice);
  }
  Package::Paths paths = package.related_to(path);
  SharedParts shared = shared_parts(package, book, paths);

  std::vector<Source> sheets;
  std::size_t count = 0;
  for_each_element(book, "sheet", [&](const XmlElement& each) {
    if (++count > kMostSheets)
      whole.refuse({"sheet.too_many", "the sheets are past the limit of {0}", kMostSheets});
    const std::string name = printable(attribute_of(each, "name"));
    Source sheet{workbook.name, {}, name.empty() ? std::to_string(count) : name};
    if (each.attribute("state").value_or("visible") != "visible") {
      return sheet.note(notices, {"sheet.hidden", "ignored this sheet, as it is hidden"});
    }
    read_worksheet(package.needed_part(paths[attribute_of(each, "id")]), shared, sheet, notices);
    if (sheet.text.find_first_not_of('\n') != std::string::npos) sheets.push_back(std::move(sheet));
  });
  if (sheets.empty()) whole.refuse({"sheet.none", "the workbook is empty"});
  return sheets;
}

}  // namespace capscale
