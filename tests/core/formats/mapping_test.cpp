#include <filesystem>

#include "formats/tables/guessing/proposal.hpp"
#include "formats/tables/mapping/column_options.hpp"
#include "formats/tables/mapping/conversion.hpp"
#include "formats/tables/mapping/mapping_json.hpp"
#include "formats/tables/words/heading.hpp"
#include "own_tables.hpp"
#include "support/benchmark_files.hpp"

namespace capscale::testing::mappings {
namespace {

using enum Meaning;
namespace fs = std::filesystem;

const fs::path kRoot = CAPSCALE_SOURCE_DIR;

const std::string kMapping = R"({"format": "capscale-mapping", "version": 1,
"tables": [
{"name": "links", "describes": "arcs", "range": "A1:E", "columns": [
{"at": "A", "heading": "from", "meaning": "from"},
{"at": "B", "heading": "to", "meaning": "to"},
{"at": "C", "heading": "unit_cost", "meaning": "unit_cost"},
{"at": "D", "heading": "capacity", "meaning": "capacity"},
{"at": "E", "heading": "fixed_cost", "meaning": "fixed_cost"}]},
{"name": "orders", "describes": "demands", "range": "A6", "columns": [
{"heading": "origin", "meaning": "origin"},
{"heading": "destination", "meaning": "destination"},
{"heading": "demand", "meaning": "demand"}]}]}
)";

ReadOptions through(const std::string& mapping, ReadOptions options = {}) {
  options.mapping = {"m.json", mapping};
  return options;
}

std::string arcs_of(const InstanceData& data) {
  std::string text;
  for (const Arc& arc : data.arcs) {
    text += Message("test.arc", "{0}>{1} {2} {3} {4}\n", data.nodes[arc.from].name,
                    data.nodes[arc.to].name, arc.unit_cost, arc.capacity, arc.fixed_cost)
                .text();
  }
  return text;
}

TEST_CASE("A bad mapping is refused at its line and column") {
  struct Bad {
    std::string old;
    std::string fresh;  // The fault is at its ^, or else at the start of the line that has it.
    std::string words;
  };
  const std::string capacity = R"("meaning": "capacity")";
  const std::string range = R"("range": "A1:E")";
  const Bad all[] = {
      {R"("capscale-mapping")", R"(^"capscale-instance")", "this is no mapping"},
      {R"("version": 1)", R"("version": ^2, "novelty": 1)", "a newer one may read it"},
      {R"("tables")", R"(^"tabels")", R"(Did you mean "tables"?)"},
      {R"("tables")", R"("open": [^"Which is it?"], "tables")", "is open"},
      {R"("tables")", R"("utilisation": ^80, "tables")", "up to 1"},
      {R"("tables")", R"("two_way": ^"both", "tables")", "shared, each-way"},
      {R"("arcs")", R"(^"arks")", R"(Did you mean "arcs"?)"},
      {R"("arcs")", R"(^"matrix")", "expected one of nothing, arcs"},
      {R"("name": "orders")", R"("name": ^"links")", "two tables are named"},
      {R"("describes": "demands", )", "", R"(lacks "describes")"},
      {R"("A1:E")", R"(^"E1:A")", "from top left to bottom right"},
      {R"("A1:E")", R"(^"A0")", "expected a range"},
      {R"("A1:E")", R"(^"A1:E99999999999")", "expected a range"},
      {R"("A1:E")", R"(^"A1:ZZZZZZZZZZ")", "expected a range"},
      {R"("A1:E")", "^5", "expected text"},
      {range, range + R"(, "header": ^"no")", "true or false"},
      {range, range + R"(, "separator": ^"comma")", "expected a separator"},
      {range, range + R"(, "skip": ["Total", ^0])", "a whole number from 1"},
      {range, range + R"(, "extends": ^"orders")", "an earlier table"},
      {range, range + R"(, "separate": ^true)", "only for tables of nodes"},
      {range, range + R"(, ^"range": "A2")", "appears twice"},
      {R"("demands")", R"(^"demands", "extends": "links")", "must describe the same"},
      {R"("at": "E")", R"("at": ^"F")", "outside the range A1:E"},
      {R"("at": "E")", R"("at": ^5)", "a column's letter"},
      {R"("at": "E")", R"("at": ^"cells")", "only a matrix"},
      {R"("at": "E")", R"("at": "E", "value": 3)", "only one of"},
      {R"("heading": "demand", )", "", R"(needs "at")"},
      {capacity, R"("meaning": ^"capcity")", R"(Did you mean "capacity"?)"},
      {capacity, R"("meaning": ^"supply")", "no column of the arcs table can mean"},
      {capacity, R"("meaning": ^"to")", "an earlier column also means"},
      {capacity, capacity + R"(, "unit": ^"furlongs")", "no unit that we know"},
      {capacity, capacity + R"(, "factor": ^0)", "above 0"},
      {capacity, capacity + R"(, "factor": ^1e99)", "past the limits"},
      {capacity, capacity + R"(, "empty": ^"none")", "expected a number"},
      {capacity, capacity + R"(, "per_distance": ^true)", "only for costs"},
      {capacity, capacity + R"(, "size": ^1e9)", "from 1 to 1000"},
      {capacity, capacity + R"(, "replace": ^["-1"])", "an object"},
      {capacity, capacity + R"(, "times": ^"lanes")", "no other column"},
      {R"("meaning": "to")", R"("meaning": "to", "refers_to": ^"orders")", "no table of nodes"},
      {R"("demands")", R"("demands", "layout": "matrix")", "a matrix needs"},
  };
  for (const Bad& bad : all) {
    const std::string marked = with(kMapping, bad.old, bad.fresh);
    const std::size_t mark = marked.find('^');
    const std::size_t at = std::min(mark, marked.size()) == mark ? mark : kMapping.find(bad.old);
    const std::size_t line_start = marked.rfind('\n', at) + 1;
    INFO(marked);
    try {
      mapping_in({"m.json", mark == std::string::npos ? marked : with(marked, "^", "")});
      FAIL_CHECK("read, though it should say: " << bad.words);
    } catch (const InputError& error) {
      const std::string message = error.what();
      CHECK_THAT(message.substr(0, message.find('\n')), Catch::Contains(bad.words));
      CHECK(error.place().file == "m.json");
      CHECK(error.place().line == 1 + std::count(marked.data(), marked.data() + at, '\n'));
      CHECK(error.place().column == int(mark == std::string::npos ? 1 : at - line_start + 1));
    }
  }
  CHECK_THROWS_WITH(mapping_in({"m", with(kMapping, R"("meaning": "to")", R"("meaning": null)")}),
                    Catch::Contains("needs a column with one of these meanings: to"));
}

TEST_CASE("A mapping may have a byte-order mark, comments, and any columns in a table left out") {
  CHECK(is_sample(Instance(data_of(kCsv, through("\xEF\xBB\xBF// Ours\n" + kMapping)))));
  const std::string twice = with(kMapping, R"("meaning": "to")", R"("meaning": "from")");
  CHECK_NOTHROW(mapping_in({"m", with(twice, R"("arcs")", R"("nothing")")}));
}

TEST_CASE("Ranges and columns are written as in a spreadsheet") {
  CHECK(column_letters(25) == "Z");
  CHECK(column_letters(26) == "AA");
  CHECK(column_letters(16383) == "XFD");
  for (const std::string range : {"A1", "A1:E", "A1:20", "A3:AB100"})
    CHECK(range_text(*mapping_in({"m", with(kMapping, "A1:E", range)}).tables[0].range) == range);
  CHECK(mapping_in({"m", with(kMapping, "A1:E", "$a$2:$ab$10")}).tables[0].range ==
        Range{1, 0, 9, 27});
}

TEST_CASE("The unit of any heading returns through its text") {
  const auto units = {"k",     "万",   "crore", "cent",  "bn k", "$",    "€",      "₹",   "brl",
                      "m",     "mm",   "cm",    "mi",    "nmi",  "tkm",  "hour",   "day", "quarter",
                      "month", "kg",   "lbs",   "t",     "cwt",  "m³",   "l",      "bps", "Gbps",
                      "MB",    "MB/s", "mb/s",  "KiB/s", "B/s",  "PB/s", "GWh",    "mt",  "truck",
                      "teu",   "100",  "250",   "case",  "pax",  "vph",  "pallet", "ft",  ""};
  for (const std::string first : units) {
    for (const std::string second : units) {
      for (const std::string noun : {"cost ", "demand "}) {
        const Unit unit = heading_of(noun + first + " per " + second).unit;
        for (const Meaning meaning : {kUnitCost, kCapacity, kDistance}) {
          const std::string text = unit_text(unit, meaning);
          if (unit_in(text, meaning) != unit) FAIL(noun << first << '/' << second << ": " << text);
        }
      }
    }
  }
  CHECK(unit_text(heading_of("Rate (k€/tkm)").unit, kUnitCost) == "thousand EUR per t per km");
  CHECK(unit_in("€/100 kg", kUnitCost) == unit_in("EUR per 100 kg", kUnitCost));
  for (const char* unclear : {"M€", "EUR per USD", "EUR per t per kg", "EUR t", "apples"})
    CHECK(!unit_in(unclear, kUnitCost));
  CHECK(!unit_in("mb/s", kCapacity));
}

/// The sample's mapping, with these units on its columns of figures.
Mapping with_units(const std::vector<std::string>& units) {
  Mapping mapping = mapping_in({"m", kMapping});
  std::size_t next = 0;
  for (MappedTable& table : mapping.tables) {
    for (MappedColumn& column : table.columns) {
      if (is_numeric(column.meaning)) column.unit = unit_in(units[next++], column.meaning).value();
    }
  }
  return mapping;
}

TEST_CASE("Columns are brought to the demands' unit, and to whole units of money") {
  Mapping mapping = with_units({"EUR per 100 kg", "kt", "thousand EUR", "t"});
  mapping.utilisation = 0.5;
  const Conversion conversion = conversion_of(mapping);
  CHECK(conversion.factors == std::vector<std::vector<double>>{{1, 1, 10, 500, 1000}, {1, 1, 1}});
  CHECK(conversion.conflicts.empty());
  CHECK(conversion_of(with_units({"k EUR", "", "k EUR", ""})).factors[0][4] == 1);
}

TEST_CASE("Units that no fixed factor joins are a conflict, which a factor settles") {
  Mapping mapping = with_units({"", "t per day", "", "t per year"});
  const std::vector<UnitConflict> conflicts = conversion_of(mapping).conflicts;
  REQUIRE(conflicts.size() == 1);
  CHECK(conflicts[0].about.column == 3);
  CHECK(conflicts[0].beside.table == 1);
  CHECK(conflicts[0].factors == std::vector<double>{365, 1});
  CHECK(!conflicts[0].only_unstated);
  mapping.tables[0].columns[3].factor = 250;
  CHECK(conversion_of(mapping).conflicts.empty());
  CHECK(conversion_of(with_units({"EUR", "", "USD", ""})).conflicts.size() == 1);
  CHECK(conversion_of(with_units({"", "truck", "", "pallet"})).conflicts.size() == 1);
  CHECK(conversion_of(with_units({"", "", "thousand", ""})).conflicts.at(0).only_unstated);
}

TEST_CASE("--column changes a mapping that is given") {
  const auto read = [](const std::string& key, const std::string& meaning) {
    return data_of(kCsv, through(kMapping, {.columns = {{key, meaning}}}));
  };
  CHECK(read("Capacity", "capacity*10,25:inf").arcs[0].capacity == 600);
  CHECK(read("1:#4", "capacity*10,25:inf").arcs[2].capacity == kInfinity);
  CHECK(read("fixed_cost", "ignore").arcs[0].fixed_cost == 0);
  CHECK(read("fixed_cost", "unit_cost").arcs[0].unit_cost == 1202.5);
  CHECK(read("fixed_cost", "capacity").arcs[0].capacity == 1200);
  CHECK_THROWS_WITH(read("toll", "unit_cost"), Catch::Contains("the mapping lists no column"));
  CHECK_THROWS_WITH(read("to", "ignore"), Catch::Contains("needs a column"));
  CHECK_THROWS_WITH(read("capacity", "capacity?many"), Catch::Contains("but not by"));
  CHECK_THROWS_WITH(data_of(kCsv, through(kMapping, {.answers = {{"table 1", "nodes"}}})),
                    Catch::Contains("in the mapping"));
}

TEST_CASE("The parts of --column come in any order, and names may have marks in them") {
  const auto choice = [](const std::string& text) {
    const ColumnPlace place{.at = 0};
    return choices_for({{0, &place, "a"}}, {.columns = {{"a", text}}}).choices[0].value();
  };
  CHECK(choice("supply@Dry, #2 (a@b)*1,000?0").product == "Dry, #2 (a@b)");
  CHECK(choice("supply@Dry, #2 (a@b)*1,000?0").factor == 1000);
  CHECK(choice("module_cost?2.5#3").empty == 2.5);
  CHECK(choice("module_cost?2.5#3").size == 3);
  CHECK(choice("capacity,?:0,#N/A:inf").replace ==
        decltype(ColumnMeaning::replace){{"?", "0"}, {"#N/A", "inf"}});
}

TEST_CASE("One key serves all the cells of a matrix of demands") {
  const std::string text = kArcsCsv + "\nO/D,Forge,Bazaar\nQuay,1,2\nForge,,3\n";
  const std::string mapping = mapping_text(preview_of(text).mapping.value());
  const ReadOptions options{.columns = {{"2:*", "demand*10"}}};
  CHECK(data_of(text, options).commodities.at(2).demand == 30);
  CHECK(data_of(text, through(mapping, options)).commodities.at(2).demand == 30);
  CHECK(column_keys(mapping_in({"m", mapping}))[1].back() == "2:*");
}

TEST_CASE("A proposed mapping reads next month's longer and reordered files") {
  Notices notices;
  const std::vector<Source> may{{"may/links.csv", "Links\n" + kArcsCsv}, {"may.csv", kDemandsCsv}};
  const ReadOptions options = through(mapping_text(propose_mapping(may, {}, notices).mapping));
  const Reading june = read_instance(
      {{"june.csv", "demand,destination,origin\n1,Forge,Quay\n2,Mill,Quay\n3,Mill,Forge\n"},
       {"june/links.csv",
        "Links\nin June\n\nto,from,fixed_cost,capacity,unit_cost\nForge,Quay,1,2,3\n"
        "Mill,Forge,4,5,6\nMill,Quay,7,8,9\nQuay,Mill,10,11,12\n"}},
      {}, options);
  CHECK(arcs_of(june.instance.data()) ==
        "Quay>Forge 3 2 1\nForge>Mill 6 5 4\nQuay>Mill 9 8 7\nMill>Quay 12 11 10\n");
  CHECK(june.instance.data().commodities ==
        std::vector<Commodity>{{0, 1, 1}, {0, 2, 2}, {1, 2, 3}});
  CHECK_THAT(joined(june.notices), Catch::Contains("june.csv"));

  const std::string longer = kArcsCsv + "Bazaar,Quay,1,2,3\nForge,Quay,4,5,6\n\n" + kDemandsCsv;
  CHECK(data_of(longer, through(kMapping)).arcs.size() == 5);
  CHECK(data_of(kDemandsCsv + '\n' + kArcsCsv, through(kMapping)).arcs == kSampleArcs);
}

/// The files of a rule's example, whose other parts are passed over.
std::vector<InputFile> files_of_example(const std::string& text) {
  std::vector<InputFile> files;
  for (std::size_t at = 0; text.compare(at, 3, "== ") == 0;) {
    const std::size_t body = text.find('\n', at) + 1;
    const std::size_t end = std::min(text.find("\n== ", at), text.size() - 1) + 1;
    const std::string name = text.substr(at + 3, body - at - 4);
    if (name.find('.') != std::string::npos) files.push_back({name, text.substr(body, end - body)});
    at = end;
  }
  return files;
}

TEST_CASE("A proposed mapping survives its text, and reads the same") {
  std::vector<std::vector<InputFile>> samples;
  for (const auto& entry : fs::directory_iterator(kRoot / "tests/fixtures/rules"))
    samples.push_back(files_of_example(file_bytes(entry)));
  for (const char* folder : {"tests/fuzz/seeds/csv", "examples/templates"}) {
    for (const auto& entry : fs::directory_iterator(kRoot / folder))
      samples.push_back({{entry.path().filename().string(), file_bytes(entry)}});
  }
  samples.push_back({{"in.csv", file_bytes(kRoot / "tests/fixtures/version-3/instance.csv")}});
  int read = 0;
  for (const std::vector<InputFile>& files : samples) {
    const Preview guessed = preview_files(files, decode_with_iconv, {});
    if (!guessed.instance) continue;
    ++read;
    const std::string text = mapping_text(guessed.mapping.value());
    INFO(files[0].bytes.substr(0, 600) << '\n' << text);
    const Preview mapped = preview_files(files, decode_with_iconv, through(text));
    INFO((mapped.error ? mapped.error->what() : "read"));
    CHECK((mapped.instance && mapped.instance->data() == guessed.instance->data()));
    if (mapped.instance) CHECK(mapping_text(mapping_in({"m", text})) == text);
  }
  CHECK(read >= 20);
}

TEST_CASE("A mapping of version 1 with every key still opens") {
  const fs::path folder = kRoot / "tests/fixtures/mapping-1";
  std::vector<InputFile> files;
  for (const char* name : {"places.csv", "orders.tsv", "links.csv", "walks.txt"})
    files.push_back({name, file_bytes(folder / name)});
  const std::string mapping = file_bytes(folder / "mapping.json");
  const Instance instance = read_instance(files, {}, through(mapping)).instance;
  const InstanceData& data = instance.data();
  CHECK(arcs_of(data) == "Elm (plants)>Oak 5 800 40\nYew>Oak 5 inf 5\nElm (shops)>Oak 2 0 0\n");
  REQUIRE(data.nodes.size() == 4);
  CHECK(data.arcs[2].existing_capacity == 40);
  CHECK(data.arcs[2].direction == Direction::kShared);
  CHECK(data.distances.at(0).value() == Approx(16.09344));
  CHECK(data.geographic);
  CHECK(data.nodes[0].capacity == 1500);
  CHECK(data.nodes[0].modules == std::vector<Module>{{800, 2000}, {1600, 3000}});
  CHECK(data.nodes[0].max_modules == 1);
  CHECK(data.nodes[3].fixed_cost == 70);
  CHECK(data.ids.commodities == std::vector<std::string>{"Dry", "Cold"});
  CHECK(instance.sinks(0) == std::vector<Terminal>{{2, 300}, {3, 200}});
  CHECK(instance.sinks(1) == std::vector<Terminal>{{3, 100}});
  CHECK(instance.sources(1).size() == 2);
  CHECK(instance.flow_limit(0, 1) == 0);
  CHECK(instance.sites_of(data.design_limits.at(0)) == std::vector{0, 1});
  CHECK(data.design_limits[0].max_open == 1);
  CHECK(
      read_instance(files, {}, through(mapping_text(mapping_in({"m", mapping})))).instance.data() ==
      data);
}

std::vector<std::string> blocks_in(const std::string& page, const std::string& language) {
  std::vector<std::string> blocks;
  const std::string fence = "```" + language + '\n';
  for (std::size_t at = page.find(fence); at != std::string::npos; at = page.find(fence, at)) {
    at += fence.size();
    blocks.push_back(page.substr(at, page.find("```", at) - at));
  }
  return blocks;
}

TEST_CASE("The examples of the manual's page on mappings read as it says") {
  const std::string page = file_bytes(kRoot / "docs/mapping.md");
  const std::vector<std::string> json = blocks_in(page, "json");
  REQUIRE(json.size() == 4);
  CHECK(arcs_of(data_of(blocks_in(page, "csv").at(0), through(json[0]))) ==
        "Elm (plants)>Elm (shops) 4 inf 100\nElm (plants)>Oak 6 inf 100\n"
        "Yew>Elm (shops) 5 inf 100\n");

  const auto places = [](const std::string& name, const std::string& figures) {
    return with(
        with(R"({"name": "%", "describes": "nodes", "file": "%.csv", "range": "A1", "columns": [
      {"at": "A", "meaning": "node"}, {"at": "B", "meaning": "x"}, {"at": "C", "meaning": "y"}, @]},)",
             "%", name),
        "@", figures);
  };
  const std::string mapping =
      R"({"format": "capscale-mapping", "version": 1, "tables": [)" +
      places("plants",
             R"({"value": 9, "meaning": "supply"}, {"value": 1, "meaning": "fixed_cost"})") +
      places("shops", R"({"value": 2, "meaning": "demand"})") +
      R"({"name": "roads", "describes": "arcs", "columns": [{"value": "Elm", "meaning": "from"},
         {"value": "Yew", "meaning": "to"}]},)" +
      json[1] + ',' + json[2] + ',' + json[3] + "]}";
  const Instance instance = read_instance({{"plants.csv", "a,b,c\nElm,0,0\nYew,900,0\n"},
                                           {"shops.csv", "a,b,c\nOak,30,40\n"},
                                           {"tolls.csv", "a,b,c\nElm,Yew,7\n"}},
                                          {}, through(mapping))
                                .instance;
  CHECK(arcs_of(instance.data()) == "Elm>Yew 0 inf 7\nElm>Oak 6 inf 0\n");
  CHECK(instance.sites_of(instance.data().design_limits.at(0)) == std::vector{0, 1});
}

}  // namespace
}  // namespace capscale::testing::mappings
