#include "formats/workbook/workbook.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <string>

#include "formats/tables/vocabulary.hpp"
#include "formats/text/characters.hpp"
#include "formats/text/decoding.hpp"
#include "formats/workbook/worksheet.hpp"
#include "formats/workbook/zip_archive.hpp"
#include "model/limits.hpp"

namespace capscale {
namespace {

constexpr std::size_t kMostSheets = 200;

using Texts = std::map<std::string, std::string, std::less<>>;

std::string attribute(const XmlElement& element, std::string_view name) {
  return std::string(element.attribute(name).value_or(""));
}

/// The parts' paths, by their ids and by the last word of their types.
Texts paths_in(const Source& relationships) {
  Texts paths;
  for_each_element(relationships, "Relationship", [&](const XmlElement& each) {
    const std::string target = attribute(each, "Target");
    const std::string type = attribute(each, "Type");
    const std::string path = target.starts_with('/') ? target.substr(1) : "xl/" + target;
    paths[attribute(each, "Id")] = paths[type.substr(type.rfind('/') + 1)] = path;
  });
  return paths;
}

/// Letters in quotation marks or brackets, or after an escape, are no part of the format.
bool shows_date(std::string_view format) {
  for (std::size_t at = 0; at < format.size(); ++at) {
    const char byte = format[at];
    if (byte == '"' || byte == '[')
      at = std::min(format.find(byte == '"' ? '"' : ']', at + 1), format.size());
    if (byte == '\\' || byte == '_' || byte == '*') ++at;
    if (std::string_view("dyhDYH").find(byte) != std::string_view::npos) return true;
  }
  return false;
}

std::vector<bool> date_styles(const Source& styles) {
  Texts formats;
  for_each_element(styles, "numFmt", [&](const XmlElement& each) {
    formats.emplace(attribute(each, "numFmtId"), attribute(each, "formatCode"));
  });
  constexpr std::string_view kBuiltIn =
      " 14 15 16 17 18 19 20 21 22 27 28 29 30 31 32 33 34 35 36 45 46 47 55 56 57 58 ";
  std::vector<bool> dates;
  for_each_element(styles, "cellXfs", [&](const XmlElement& list) {
    for (const XmlElement& style : list.children()) {
      const std::string id = attribute(style, "numFmtId");
      const auto own = formats.find(id);
      dates.push_back(own == formats.end() ? lists(kBuiltIn, id) : shows_date(own->second));
    }
  });
  return dates;
}

}  // namespace

bool is_workbook(std::string_view bytes) {
  return bytes.starts_with("PK\3\4") && bytes.find("xl/workbook.xml") != std::string_view::npos;
}

std::vector<Source> sheets_of(const InputFile& workbook, Notices& notices) {
  const Source whole{workbook.name};
  check_file_size(workbook);
  ZipArchive archive(workbook);
  const auto needed = [&](std::string_view path) {
    std::optional<Source> part = archive.unpack(path);
    if (!part)
      whole.refuse(
          {"sheet.no_part", "this workbook lacks its part {0}; save it again", cited(path)});
    return std::move(*part);
  };
  const Source book = needed("xl/workbook.xml");
  Texts paths = paths_in(needed("xl/_rels/workbook.xml.rels"));
  SharedParts shared{.room = kMaxFileBytes};
  if (const std::optional<Source> strings = archive.unpack(paths["sharedStrings"])) {
    for_each_element(*strings, "si",
                     [&](const XmlElement& each) { shared.strings.push_back(string_in(each)); });
  }
  if (const std::optional<Source> styles = archive.unpack(paths["styles"]))
    shared.dates = date_styles(*styles);

  std::vector<Source> sheets;
  std::size_t count = 0;
  for_each_element(book, "sheet", [&](const XmlElement& each) {
    if (++count > kMostSheets)
      whole.refuse({"sheet.too_many", "the sheets are past the limit of {0}", kMostSheets});
    const std::string name = printable(attribute(each, "name"));
    Source sheet{workbook.name, {}, name.empty() ? std::to_string(count) : name};
    if (each.attribute("state").value_or("visible") != "visible") {
      return sheet.note(notices, {"sheet.hidden", "ignored this sheet, as it is hidden"});
    }
    read_worksheet(needed(paths[attribute(each, "id")]), shared, sheet, notices);
    if (sheet.text.find_first_not_of('\n') != std::string::npos) sheets.push_back(std::move(sheet));
  });
  if (sheets.empty()) whole.refuse({"sheet.none", "the workbook is empty"});
  return sheets;
}

}  // namespace capscale
