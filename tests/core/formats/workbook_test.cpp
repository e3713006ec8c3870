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

Parts parts_of(const Parts& sheets, const std::string& strings = "") {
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
  return parts;
}

std::string workbook(const Parts& sheets, const std::string& strings = "") {
  return zipped(parts_of(sheets, strings));
}

/// Replaces a text wherever it occurs in the parts and their paths.
Parts edited(Parts parts, const std::string& old, const std::string& fresh) {
  int changed = 0;
  for (auto& [path, text] : parts) {
    for (std::string* each : {&path, &text}) {
      if (each->find(old) == std::string::npos) continue;
      *each = with(*each, old, fresh);
      ++changed;
    }
  }
  REQUIRE(changed > 0);
  return parts;
}

Parts one_sheet(const std::string& csv = kCsv) { return parts_of({{"All", rows_of(csv)}}); }

/// Gives the cells that hold these numbers a number format.
Parts formatted(Parts parts, const std::vector<std::string>& numbers, const std::string& code) {
  const std::string& styles = parts[1].second;
  int count = 0;
  for (std::size_t at = 0; (at = styles.find("<xf", at + 1)) != std::string::npos;) ++count;
  const std::string id = "numFmtId=\"" + std::to_string(200 + count) + '"';
  parts = edited(parts, "<cellXfs>", "<numFmt " + id + " formatCode='" + code + "'/><cellXfs>");
  parts = edited(parts, "</cellXfs>", "<xf " + id + "/></cellXfs>");
  for (const std::string& number : numbers) {
    const std::string value = "><v>" + number + '<';
    parts = edited(parts, value, " s=\"" + std::to_string(count) + '"' + value);
  }
  return parts;
}

InstanceData data_in(const Parts& parts) { return read_text(zipped(parts)).instance.data(); }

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
  CHECK_THAT(check_sample(book),
             Contains("sheet \"Read me\": ignored") &&
                 Contains("sheet \"Lanes\", cell B1: took \"Candidate lanes\" for the title"));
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

TEST_CASE("a formula that was never calculated is not read as 0") {
  const auto flagged = [](const Parts& parts) {
    return zipped(edited(parts, "</sheets>", "</sheets><calcPr fullCalcOnLoad=\"1\"/>"));
  };
  const Parts zero = edited(one_sheet(), "<v>800<", "<f>D3*200</f><v>0<");
  check_refusal(flagged(zero), 3, "\"=D3*200\" has no stored value");
  check_refusal(flagged(edited(zero, "fixed_cost", "Setup charge per lane")), 3, "=D3*200");
  check_refusal(flagged(edited(one_sheet(), "t=\"inlineStr\"><is><t>Forge</t></is>",
                               "><f>Sites!A2</f><v>0</v>")),
                2, "=Sites!A2");
  // A writer that gives one result in a column gives them all.
  const Reading mixed = read_text(flagged(edited(zero, "<v>1200<", "<f>D2*480</f><v>1200<")));
  CHECK(mixed.instance.arc(0).fixed_cost == 1200);
  CHECK(mixed.instance.arc(1).fixed_cost == 0);
  CHECK_THAT(joined(read_text(zipped(zero)).notices), Contains("never have been calculated"));
  check_sample(flagged(edited(one_sheet(with_column(kArcsCsv, "colour", {"7", "7", "7"})), "<v>7<",
                              "<f>1</f><v>0<")));
}

TEST_CASE("a spreadsheet's error value is no name") {
  for (const std::string error : {"#N/A", "#REF!", "#VALUE!"}) {
    check_refusal(zipped(one_sheet(with(kCsv, "Forge,Bazaar,4", error + ",Bazaar,4"))), 3, error);
    check_refusal(with(kCsv, "Forge,Bazaar,4", error + ",Bazaar,4"), 3, error);
    check_refusal(with(kCsv, "Quay,Forge", "Quay," + error), 2, error);
    check_refusal(zipped(one_sheet(with_column(kDemandsCsv, "product", {"oil", error}))), 8, error);
    check_sample(zipped(one_sheet(with_column(kArcsCsv, "comment", {"new", error, "old"}))));
  }
}

TEST_CASE("a number format gives its unit") {
  const Parts tonnes = formatted(one_sheet(), {"35", "22.5"}, R"(0.0" t")");
  for (const char* code : {R"(0" kg")", R"(#,##0\ \k\g;[Red]\-0)", R"(General" kg")", "0.0 kg",
                           R"([&lt;100]_(0"kg"_);0.0," t")"}) {
    INFO(code);
    const InstanceData data = data_in(formatted(tonnes, {"60", "40", "25"}, code));
    CHECK(data.arcs[0].capacity == 0.06);
    CHECK(data.commodities[1].demand == 22.5);
  }
  CHECK(data_in(formatted(tonnes, {"60", "40", "25"}, R"(0.00," t")")).arcs[1].capacity == 0.04);
  const Parts kilos = formatted(tonnes, {"60", "40", "25"}, R"(0" kg")");
  const Parts as_text = edited(kilos, "><v>40</v>", " t=\"inlineStr\"><is><t>40</t></is>");
  CHECK(data_in(as_text).arcs[1].capacity == 0.04);
  const Parts by_kilo = formatted(tonnes, {"2.5", "4", "9"}, R"("€"0.00"/kg")");
  CHECK(data_in(formatted(by_kilo, {"60", "40", "25"}, R"(0" t")")).arcs[1].unit_cost == 4000);
  // Capacities without a unit could be in either.
  check_refusal(zipped(by_kilo), 1, "may differ");

  const std::vector<std::string> fixed{"1200", "800", "2100"};
  const Parts euros = formatted(one_sheet(), {"2.5", "4", "9"}, "0.00 [$€-407]");
  check_sample(zipped(formatted(euros, fixed, R"(0.0," k€")")));
  const Parts thousands = formatted(euros, fixed, R"(0" k€")");
  CHECK(data_in(thousands).arcs[1].fixed_cost == 800'000);
  CHECK(data_in(edited(thousands, "fixed_cost", "fixed cost (k€)")).arcs[1].fixed_cost == 800'000);
  check_refusal(zipped(formatted(euros, fixed, "$#,##0")), 1, "may differ");
  check_refusal(zipped(formatted(formatted(euros, {"1200"}, "€0"), {"800"}, "£0")), 3, "the unit");
}

TEST_CASE("a number format tells times and percentages") {
  for (const char* code : {"[h]:mm", "[mm]:ss", "mm:ss.0", "[$-409]mmm", "[ss]"})
    check_refusal(zipped(formatted(one_sheet(), {"4"}, code)), 3, "date or time");
  for (const char* code : {"0.00E+00", "[Red]0", "General", "@", R"(0" hours")", "# ?/?"})
    check_sample(zipped(formatted(one_sheet(), {"4"}, code)));
  const Parts limited = one_sheet(kCsv + "\nMax utilisation,0.8\n");
  CHECK(data_in(limited).arcs[0].capacity == 48);
  CHECK(data_in(formatted(limited, {"0.8"}, "0%")).arcs[0].capacity == 48);
  check_refusal(zipped(formatted(one_sheet(), {"4"}, "0%")), 3, "400%");
}

TEST_CASE("names are as the sheet shows them") {
  const auto second_name = [](const Parts& parts) { return data_in(parts).nodes[1].name; };
  const auto named = [](const std::string& name) { return one_sheet(with(kCsv, "Forge", name)); };
  CHECK(second_name(named("1.101")) == "1.101");
  CHECK(second_name(named("1.1000000000000001")) == "1.1");
  CHECK(second_name(formatted(named("2134"), {"2134"}, "00000")) == "02134");
  CHECK(second_name(named("_x0141__x00F3_d_x017a_ _xD83D__xDE9A_")) == "Łódź 🚚");
  CHECK(second_name(named("a_x005F_x0041_ _xZZZZ_ _xD83D_")) == "a_x0041_ _xZZZZ_ \uFFFD");
  CHECK(second_name(edited(one_sheet(), "<t>Forge</t>",
                           "<r><t>Old</t></r><r><t xml:space=\"preserve\"> </t></r>"
                           "<r><t/></r><r><t>Forge</t></r>")) == "Old Forge");
}

TEST_CASE("a workbook may be packed in any legal way") {
  Parts parts = one_sheet();
  parts.emplace_back("_rels/.rels", R"(<Relationships><Relationship Type="x/officeDocument" )"
                                    R"(Target="xl/workbook.xml"/></Relationships>)");
  check_sample(zipped(edited(parts, "xl/", "")));
  check_sample(zipped(edited(edited(parts, "xl/", "a/b/"), "workbook.xml", "main.xml")));
  check_sample(zipped(edited(parts, "Target=\"2.xml", "Target=\"./../xl/2.xml")));
  check_sample(zipped(edited(parts, "name=\"All\"", "name=\"A->B\"")));
  check_sample(zipped(edited(parts, "<sheetData>", "<sheetData><!-- <row> -->")));
  const auto document = edited(edited(parts, "sheets>", "body>"), "<sheet ", "<p ");
  check_refusal(zipped(edited(document, "xl/workbook", "word/document")), 0, "word processor");

  std::string styles;
  for (int count = 0; count < 30'000; ++count)
    styles += R"(<xf numFmtId="0" fontId="0" fillId="0"><alignment horizontal="center"/></xf>)";
  check_sample(zipped(edited(parts, "</cellXfs>", styles + "</cellXfs>")));

  Parts backslashes = parts;
  for (auto& [path, text] : backslashes) path = with(path, "/", "\\");
  check_sample(zipped(backslashes));

  for (auto& [path, text] : parts) {
    std::string wide = "\xFF\xFE";
    for (const char byte : text) wide += bytes(byte, 2);
    text = wide;
  }
  check_sample(zipped(parts));
}
