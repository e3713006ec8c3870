// Workbooks that are put together here, part by part.
#include <zlib.h>

#include <cstdint>
#include <sstream>

#include "model/limits.hpp"
#include "own_tables.hpp"

using namespace capscale;
using namespace capscale::testing;
using Catch::Contains;

namespace {

using Parts = std::vector<std::pair<std::string, std::string>>;

std::string bytes(std::uint64_t number, int size) {
  std::string text;
  for (; size > 0; --size, number >>= 8U) text += static_cast<char>(number & 0xFFU);
  return text;
}

std::string zipped(const Parts& parts) {
  std::string members;
  std::string directory;
  for (const auto& [name, text] : parts) {
    const auto* data = reinterpret_cast<const Bytef*>(text.data());
    uLongf size = compressBound(text.size());
    std::string packed(size, '\0');
    compress2(reinterpret_cast<Bytef*>(packed.data()), &size, data, text.size(), 1);
    packed = packed.substr(2, size - 6);  // Without zlib's own header and checksum.
    const std::string facts = bytes(20, 4) + bytes(8, 6) + bytes(crc32(0, data, text.size()), 4) +
                              bytes(packed.size(), 4) + bytes(text.size(), 4) +
                              bytes(name.size(), 4);
    directory.append("PK\1\2")
        .append(bytes(20, 2))
        .append(facts)
        .append(bytes(0, 10))
        .append(bytes(members.size(), 4))
        .append(name);
    members.append("PK\3\4").append(facts).append(name).append(packed);
  }
  return members + directory + "PK\5\6" + bytes(0, 4) + bytes(parts.size(), 2) +
         bytes(parts.size(), 2) + bytes(directory.size(), 4) + bytes(members.size(), 4) +
         bytes(0, 2);
}

/// Numbers are stored as numbers, and all else as inline strings.
std::string rows_of(const std::string& csv, int row = 1) {
  std::string xml;
  std::istringstream lines(csv);
  for (std::string line; std::getline(lines, line); ++row) {
    xml += "<row r=\"" + std::to_string(row) + "\">";
    std::istringstream cells(line);
    char column = 'B';
    for (std::string cell; std::getline(cells, cell, ','); ++column) {
      if (cell.empty()) continue;
      xml += "<c r=\"" + (column + std::to_string(row)) + '"';
      xml += std::isdigit(cell[0]) != 0 ? "><v>" + cell + "</v></c>"
                                        : " t=\"inlineStr\"><is><t>" + cell + "</t></is></c>";
    }
    xml += "</row>";
  }
  return xml;
}

std::string workbook(const Parts& sheets, const std::string& strings = "") {
  std::string list;
  std::string links =
      R"(<Relationship Id="s" Type="x/sharedStrings" Target="/xl/s.xml"/><Relationship Id="y" Type="x/styles" Target="y.xml"/>)";
  Parts parts{
      {"xl/s.xml", "<sst>" + strings + "</sst>"},
      {"xl/y.xml",
       R"(<styleSheet><numFmt numFmtId="164" formatCode="0&quot; days&quot;"/><numFmt numFmtId="165" formatCode="d\.m"/>
                              <cellXfs><xf/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>)"}};
  for (const auto& [name, rows] : sheets) {
    const std::string id = std::to_string(parts.size());
    list.append("<sheet name=\"").append(name).append("\" r:id=\"").append(id).append("\"/>");
    links.append("<Relationship Id=\"")
        .append(id)
        .append("\" Target=\"")
        .append(id)
        .append(".xml\"/>");
    parts.emplace_back("xl/" + id + ".xml",
                       "<worksheet><sheetData>" + rows + "</sheetData></worksheet>");
  }
  parts.emplace_back("xl/workbook.xml", "<workbook><sheets>" + list + "</sheets></workbook>");
  parts.emplace_back("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
  return zipped(parts);
}

std::string with_lanes(const std::string& rows, const std::string& strings = "") {
  return workbook(
      {{"Read me", rows_of("Our plan")}, {"Lanes", rows}, {"Orders", rows_of(kDemandsCsv, 3)}},
      strings);
}

std::string with_cell(const std::string& old, const std::string& fresh) {
  return with_lanes(with(rows_of(kArcsCsv), old, fresh));
}

}  // namespace

TEST_CASE("a workbook's sheets are its tables") {
  const std::string book = with_lanes(rows_of("Candidate lanes\n\n" + kArcsCsv));
  CHECK(read_text(book).format == "xlsx");
  CHECK_THAT(check_sample(book), Contains("sheet \"Read me\": ignored") &&
                                     Contains("sheet \"Lanes\", cell B1: ignored the row"));
  check_sample(workbook({{"All", rows_of(kCsv)}}));
  CHECK(is_sample(
      read_instance({{"a", workbook({{"A", rows_of(kArcsCsv)}})}, {"b", kDemandsCsv}}).instance));
  CHECK_THAT(
      check_sample(workbook({{"Old\" state=\"hidden", rows_of(kArcsCsv)}, {"New", rows_of(kCsv)}})),
      Contains("hidden"));
  CHECK_THROWS_WITH(read_text(with_cell("<v>40<", "<v>-40<")),
                    Contains("sheet \"Lanes\", cell E3: the capacity"));
}

TEST_CASE("a workbook's cells") {
  check_sample(with_cell("<v>1200</v>", "<f>60*20</f><v>1.2E3</v>"));
  check_refusal(with_cell("<v>1200</v>", "<f>60*20</f><v/>"), 2, "\"=60*20\" has no stored value");
  check_refusal(with_cell("><v>1200<", " t=\"e\"><v>#DIV/0!<"), 2, "#DIV/0!");
  check_sample(with_cell("><v>1200<", " s=\"1\"><v>1200<"));
  check_refusal(with_cell("><v>1200<", " s=\"2\"><v>45413<"), 2, "date");
  // A decimal comma in a text does not turn a stored number into thousands.
  const std::string mixed =
      with(with(rows_of(kArcsCsv), "><v>2.5<", " t=\"str\"><v>2,5<"), "<v>4<", "<v>1.125<");
  CHECK(data_of(with_lanes(mixed)).arcs[1].unit_cost == 1.125);

  const std::string shared =
      with(rows_of(kArcsCsv), "t=\"inlineStr\"><is><t>Forge</t></is>", "t=\"s\"><v>1</v>");
  check_sample(with_lanes(
      shared, "<si/><si><r><t>For</t></r><r><t>ge_x000D_</t></r><rPh><t>フォージ</t></rPh></si>"));
  const std::string merged =
      rows_of(kArcsHeader + "\nQuay,Forge,1,2,3\n,Bazaar,4,5,6\n") + "<mergeCell ref=\"B2:B3\"/>";
  CHECK(data_of(with_lanes(merged)).arcs[1] == Arc{0, 2, 4, 5, 6});
  check_sample(with_lanes(with(with(rows_of(kArcsCsv), "<row", "<x:row"), "</row", "</x:row")));
}

TEST_CASE("a damaged or oversized workbook is refused") {
  const std::string book = with_lanes(rows_of(kArcsCsv));
  check_refusal(book.substr(0, book.size() - 30), 0, "damaged");
  std::string flipped = book;
  flipped[book.find("xl/3.xml") + 40] ^= 1;
  check_refusal(flipped, 0, "damaged");
  check_refusal(with_lanes(std::string(kMaxFileBytes, ' ')), 0, "limit of 64 MB");
  // A member may claim to be smaller than it is.
  std::string liar = book;
  liar.replace(book.rfind("xl/3.xml") - 22, 4, bytes(10, 4));
  check_refusal(liar, 0, "damaged");
  std::string echoes;
  for (int row = 0; row < 100; ++row) echoes += "<row><c t=\"s\"><v>0</v></c></row>";
  check_refusal(with_lanes(echoes, "<si><t>" + std::string(1U << 20U, 'a') + "</t></si>"), 0,
                "limit of 64 MB");
}
