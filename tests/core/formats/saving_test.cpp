// What editors, spreadsheets and mail do to a file of any format.
#include <utility>

#include "formats/text/numeral.hpp"
#include "model/limits.hpp"
#include "sample.hpp"

using namespace capscale;
using namespace capscale::testing;
using namespace std::string_literals;
using Catch::Contains;

namespace {

std::string utf16(const std::string& ascii, bool little) {
  std::string bytes;
  for (const char byte : ascii) bytes += little ? std::string{byte, 0} : std::string{0, byte};
  return bytes;
}

std::string first_name(const std::string& bytes) {
  return read_text(with(kCsv, "Quay", bytes)).instance.node(0).name;
}

std::string whole_numbers() { return with(kCsv, ".5", ""); }

double first_fixed_cost(const std::string& text) {
  return read_text(text).instance.arc(0).fixed_cost;
}

}  // namespace

TEST_CASE("every format is told from its content, however it was saved") {
  for (const auto& [format, text] :
       {std::pair("dow", kDow), std::pair("dat", kDat), std::pair("flowty", kFlowty),
        std::pair("csv", kCsv), std::pair("json", kJson)}) {
    CHECK(read_text(text).format == format);
    CHECK(check_sample(text).empty());
    check_sample("\xEF\xBB\xBF" + text);
    check_sample("\xFF\xFE" + utf16(text, true));
    check_sample("\xFE\xFF" + utf16(text, false));
    check_sample(utf16(text, true));
    check_sample(utf16(text, false));
    for (const char* end : {"\r\n", "\r", "\r\r\n", "\n\n", " \t\n", "\n# 1 \"2,\n", "\n\u00A0 "}) {
      check_sample(with(text, "\n", end));
    }
    check_sample(text.substr(0, text.size() - 1));
    check_sample("\n\n# from, to, unit_cost, capacity, fixed_cost\n" + text + "\x1A");
  }
}

TEST_CASE("names keep their letters in a legacy encoding") {
  CHECK(first_name("Z\xFCrich") == "Zürich");
  CHECK(first_name("Besan\xE7on") == "Besançon");  // These are valid Shift-JIS too.
  CHECK(first_name("\xC9vry") == "Évry");
  CHECK(first_name("King\x92s") == "King’s");
  CHECK(first_name("\x8E\x44\x96\x79") == "札幌");
  CHECK(first_name("\x92\xC3") == "津");
  CHECK(first_name("\x95\x5C\x8E\x51\x93\xB9") == "表参道");  // A backslash as second byte.
  CHECK(first_name("\xC5\xBA\xDE\xD4") == "ﾅｺﾞﾔ");
  CHECK_THAT(check_sample(with(kCsv, "Quay", "Z\xFCrich")), Contains("Windows-1252"));
}

TEST_CASE("mixed or broken encodings are refused") {
  check_refusal(with(kArcsCsv, "Quay", "Zürich") + "Z\xFCrich,Forge,1,1,1\n", 5, "encoding");
  check_refusal(kDow + utf16(kDow.substr(0, 4), true), 7, "zero byte");
  check_refusal("\xFF\xFE" + utf16(kDow, true) + "x", 0, "UTF-16");
  CHECK_THROWS_WITH(read_instance({{"", with(kCsv, "Quay", "Z\xFCrich")}}), Contains("UTF-8"));
}

TEST_CASE("a numeral means the same under either decimal mark, or under one only") {
  const auto meaning = [](const char* word) {
    const Numeral numeral = parse_numeral(word);
    return std::pair(numeral.with_point.value_or(-9), numeral.with_comma.value_or(-9));
  };
  for (const char* word : {"1200", "+1200", "12e2", "12D+02", "1 200", "1\u00A0200", "1\u202F200",
                           "1'200", "１２００", "$1200", "1200 €", "1200円", "0001200", "1200."}) {
    INFO(word);
    CHECK(meaning(word).first == 1200);
  }
  CHECK(meaning("1,200") == std::pair(1200.0, 1.2));
  CHECK(meaning("1.200") == std::pair(1.2, 1200.0));
  CHECK(meaning("1,200.5") == std::pair(1200.5, -9.0));
  CHECK(meaning("1.200,5") == std::pair(-9.0, 1200.5));
  CHECK(meaning("1,20,000") == std::pair(120000.0, -9.0));
  CHECK(meaning("0,125") == std::pair(-9.0, 0.125));
  CHECK(meaning("1234.567") == std::pair(1234.567, -9.0));
  CHECK(meaning("1,200E+03") == std::pair(-9.0, 1200.0));
  CHECK(meaning("−.５") == std::pair(-0.5, -9.0));
  for (const char* word : {"", ".", "-", "e5", "1e", "1.2.3", "1,2,3", "12 34", "0x10", "5%", "nan",
                           "(5)", "5-", "1/2", "$", "--1", "1.2.2024"}) {
    INFO(word);
    CHECK_FALSE(is_numeral(word));
  }
}

TEST_CASE("a file's other numbers settle a thousands separator") {
  const std::string german = with(with(kCsv, ",", ";"), ".", ",");
  CHECK_THAT(check_sample(with(german, "1200", "1.200")), Contains("as 1200"));
  CHECK(first_fixed_cost(with(german, "1200", "1,200")) == 1.2);
  check_sample(with(kCsv, "1200", "\"1,200\""));
  check_sample(with(with(kCsv, ",", "\t"), "1200", "1,200"));
  check_sample(with(with(kDow, ".", ","), "1200", "1.200"));
  check_sample(with(with(kDow, " ", "\t"), "1200", "1 200"));
  check_sample(with(kDow, "1200", "1\u00A0200"));
  CHECK(first_fixed_cost(with(whole_numbers(), "1200", "\"1,200\"")) == 1200);
  CHECK(first_fixed_cost(with(whole_numbers(), "1200", "1.200")) == 1.2);
}

TEST_CASE("an unsettled thousands separator is refused") {
  for (const char* separator : {";", "\t"}) {
    for (const char* number : {"1,200", "1.200"}) {
      check_refusal(with(with(whole_numbers(), ",", separator), "1200", number), 2, "ambiguous");
    }
  }
  check_refusal(with(with(kCsv, ",", ";"), "1200", "1.200"), 2, "ambiguous");
  check_refusal(with(with(kDow, "22.5", "22,5"), "1200", "1,200"), 2, "ambiguous");
  // A name is no evidence.
  check_refusal(with(with(with(whole_numbers(), ",", ";"), "1200", "1.200"), "Quay", "1,5"), 2,
                "ambiguous");
  check_refusal(with(kDow, "1200", "1 200"), 2, "found 6");
  check_refusal("2 2 1\n1 2 1 5 1 200\n2 1 1 5 3 400\n1 2 3\n", 2, "found 6");
  check_refusal(with(kCsv, "2.5,60", "2,5,60"), 2, "longer than the header");
}

TEST_CASE("a bad number is refused in every format") {
  for (const auto& [text, line] : {std::pair(kDow, 3), std::pair(kDat, 5), std::pair(kFlowty, 6),
                                   std::pair(kCsv, 3), std::pair(kJson, 4)}) {
    check_refusal(with(text, "800", "-800"), line, "the fixed cost \"-800\" is negative");
    for (const char* number : {"1e31", "1e999", "1e-31", "1e-999"}) {
      check_refusal(with(text, "800", number), line, "past the limits");
    }
    for (const char* word : {"8OO", "NaN", "inf", "#N/A"}) {
      check_refusal(with(text, "800", word), line, text == kJson ? "not valid JSON" : word);
    }
  }
}

TEST_CASE("an error shows its line and points at the column") {
  try {
    read_instance({{"plan.csv", with(with(kCsv, "Forge", "東京"), ",40,", ",4O,")}});
    FAIL("read");
  } catch (const InputError& error) {
    CHECK(error.what() ==
          "plan.csv, line 3, column 13: expected a number for the capacity, found \"4O\"\n"
          "  東京,Bazaar,4,4O,800\n"
          "                ^"s);
    CHECK(error.place().file == "plan.csv");
    CHECK(error.place().column == 13);
    CHECK(error.place().excerpt == "東京,Bazaar,4,4O,800");
  }
  for (const char* end : {"\r\n", "\r"})
    check_refusal(with(with(kDow, "800", "x"), "\n", end), 3, "x");
}

TEST_CASE("a message stays short and carries no escape code") {
  try {
    read_text(with(kDow, "800", "\x1B[2J" + std::string(100000, 'x')));
    FAIL("read");
  } catch (const InputError& error) {
    CHECK(std::string(error.what()).size() < 400);
    CHECK_THAT(error.what(), !Contains("\x1B"));
  }
}

TEST_CASE("other kinds of file are named") {
  check_refusal("PK\3\4....xl/workbook.bin", 0, "save it as .xlsx");
  check_refusal("set N := 1 2 3;\nparam: A: c u f :=\n1 2 3 4 5\n;\n", 0, "AMPL");
  check_refusal("Sets\n i /a, b/;\n", 0, "GAMS");
  check_refusal("digraph g {\n a -> b;\n}\n", 0, "DOT");
  check_refusal("PK\3\4....r01.dow", 0, "zip archive");
  check_refusal("\xD0\xCF\x11\xE0\xA1\xB1", 0, "Excel");
  check_refusal("\x1F\x8B\x08\0"s, 0, "gzip");
  check_refusal(std::string(257, '\0') + "ustar", 0, "archive");
  check_refusal("%PDF-1.7\n", 0, "PDF");
  check_refusal("\x89PNG\r\n", 0, "image");
  check_refusal("{\\rtf1 3 3 2}", 0, "plain text");
  check_refusal("<NUMBER OF ZONES> 2\n<END OF METADATA>\n~ from to capacity\n1 2 9 6 6 ;\n", 0,
                "TNTP");
  check_refusal("<!DOCTYPE html>\n<p>", 0, "HTML");
  check_refusal(write_instance(read_text(kDow).instance, "lp").text, 0, "LP or MPS");
  check_refusal(write_instance(read_text(kDow).instance, "mps").text, 0, "LP or MPS");
  check_refusal("p min 2 1\na 1 2 0 5 1\n", 1, "DIMACS");
  check_refusal("\nDear class,\nsee you on Monday.\n", 2, "not recognised");
  for (const char* nothing : {"", " \r\n", "\xEF\xBB\xBF", "\xFF\xFE", "# only this\n"}) {
    check_refusal(nothing, 0, "empty");
  }
  check_sample("# From ?SNDlib and <NUMBER OF ZONES>\n" + with(kCsv, "Quay", "<html>"));
}

TEST_CASE("limits are refused from the counts alone") {
  check_refusal("5 2000000000 3\n1 2 3 4 5\n", 1, "limit of 250000");
  check_refusal("5 1e300 3\n", 1, "limit");
  check_refusal("100001 1 1\n", 1, "limit of 100000");
  check_refusal("5 100000 401\n", 1, "limit of 40000000");
  check_refusal("p fcmcf 100000 1 401\n", 1, "limit of 40000000");
  check_refusal(std::string(100000, '['), 1, "nested past the limit");
  check_refusal(std::string(kMaxFileBytes + 1, '1'), 0, "limit of 64 MB");
}

TEST_CASE("tables are refused past the limits") {
  std::string arcs = "from,to,unit_cost,capacity,fixed_cost\n";
  std::string demands = "origin,destination,demand\n";
  for (int row = 0; row < 6400; ++row) {
    arcs += "A,B,1,1,1\n";
    demands += "A,B,1\n";
  }
  // The 6,251st demand is the first too many for 6,400 arcs.
  check_refusal(arcs + demands, 6402 + 6251, "limit of 40000000");
}
