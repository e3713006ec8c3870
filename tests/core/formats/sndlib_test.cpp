#include <utility>

#include "sample.hpp"
#include "support/benchmark_files.hpp"
#include "support/brute_force.hpp"

using namespace capscale;
using namespace capscale::testing;
using Catch::Contains;

namespace {

std::string seed(const std::string& name) {
  return file_bytes(CAPSCALE_SOURCE_DIR "/tests/fuzz/seeds/sndlib/" + name);
}

Reading under(const std::string& model, const std::string& network = seed("network")) {
  return read_instance({{"in", network}}, decode_with_iconv, {.sndlib_model = model});
}

Reading together(const std::string& one, const std::string& other) {
  return read_instance({{"one", one}, {"other", other}}, decode_with_iconv);
}

const std::string kOneLink =
    "NODES (\n P ( 0 0 )\n Q ( 3 0 )\n)\nLINKS (\n L ( P Q ) 0 0 2 30 ( 8 7 )\n)\n"
    "DEMANDS (\n D ( P Q ) 1 5 UNLIMITED\n)\n";

}  // namespace

TEST_CASE("sndlib: links become arcs, and demands commodities") {
  const Reading reading = under("U-U-M-N-C-A-N-N");
  const std::vector<Arc> arcs{
      {0, 1, 1, 0, 3, Direction::kShared, 10, ArcStatus::kRequired, {{40, 25}, {10, 9}}},
      {1, 2, 2, 0, 0, Direction::kShared, 0, ArcStatus::kCandidate, {{kInfinity, 70}}},
      {0, 2, 0, 0, 0, Direction::kShared}};
  const InstanceData& data = reading.instance.data();
  CHECK(data.arcs == arcs);
  CHECK(data.commodities == std::vector<Commodity>{{2, 0, 13}, {0, 1, 4}});
  CHECK(data.nodes[0] == Node{"Quay", Position{4.5, 51.9}});
  CHECK(data.ids == Ids{{}, {"L1", "L2", "L3"}, {"D1", "D2"}});
  CHECK_FALSE(data.geographic);
  CHECK(reading.format == "sndlib");
  CHECK(reading.notices.empty());
}

TEST_CASE("sndlib: each letter of the model") {
  const auto first_arc = [](const char* model) { return under(model).instance.arc(0); };
  CHECK(first_arc("D-B-M-N-C-A-N-N").direction == Direction::kEachWay);
  CHECK(first_arc("d-d-m-n-c-a-n-n").direction == Direction::kOneWay);
  CHECK(first_arc("U-U-S-N-C-A-N-N").modules == std::vector<Module>{{10, 9}});
  CHECK(first_arc("U-U-E-N-C-A-N-N").max_modules == 1);
  CHECK(first_arc("U-U-M-Y-C-A-N-N").fixed_cost == 20 + 3);
  CHECK_THAT(joined(under("U-D-M-N-C-A-N-N").notices), Contains("first node to its second"));
  for (const auto& [model, words] :
       {std::pair("U-U-L-N-C-A-N-N", "linear capacities"),
        std::pair("U-U-M-N-I-A-N-N", "integer routing"),
        std::pair("U-U-M-N-C-E-N-N", "admissible paths"),
        std::pair("U-U-M-N-C-A-I-N", "hop limits"), std::pair("U-U-M-N-C-A-N-S", "path protection"),
        std::pair("U-X-M-N-C-A-N-N", "U, B, D"), std::pair("U-U-M", "eight letters")}) {
    CHECK_THROWS_WITH(under(model), Contains(words));
  }
}

TEST_CASE("sndlib: native and XML agree, in either order") {
  InstanceData expected = under("U-U-S-Y-C-A-N-N").instance.data();
  for (const std::string network : {"network", "network-xml"}) {
    expected.geographic = network == "network-xml";
    for (const char* model : {"model", "model-xml"}) {
      CHECK(together(seed(network), seed(model)).instance.data() == expected);
      CHECK(together(seed(model), seed(network)).instance.data() == expected);
    }
  }
}

TEST_CASE("sndlib: single paths and survivability, by name, native and in XML") {
  const InstanceData plain = under("U-U-S-Y-C-A-N-N").instance.data();
  InstanceData single = plain;
  for (Commodity& commodity : single.commodities) commodity.single_path = true;
  InstanceData survivable = plain;
  survivable.failures = {{.arcs = {0}}, {.arcs = {1}}, {.arcs = {2}}};
  CHECK(under("U-U-S-Y-S-A-N-N").instance.data() == single);
  CHECK(under("U-U-S-Y-C-A-N-U").instance.data() == survivable);
  for (const char* name : {"model", "model-xml"}) {
    const auto read_with = [&](const char* old, const char* fresh) {
      return together(seed("network"), with(seed(name), old, fresh)).instance.data();
    };
    CHECK(read_with("CONTINUOUS", "SINGLE_PATH") == single);
    CHECK(read_with("NO_SURVIVABILITY", "UNRESTRICTED_FLOW_RECONFIGURATION") == survivable);
    CHECK_THROWS_WITH(read_with("NO_SURVIVABILITY", "ONE_PLUS_ONE_PROTECTION"),
                      Contains("path protection"));
  }
}

TEST_CASE("sndlib: files that make no instance together") {
  const std::string network = seed("network");
  const std::string model = seed("model");
  check_refusal(network, 0, "--sndlib-model");
  check_refusal(model, 0, "give its network");
  CHECK_THROWS_WITH(together(network, network), Contains("second network"));
  CHECK_THROWS_WITH(together(network, kCsv), Contains("does not go with"));
  CHECK_THROWS_WITH(together(kCsv, network), Contains("does not go with"));
  CHECK_THROWS_WITH(under("U-U-M-N-C-A-N-N", model), Contains("U-U-S-Y-C-A-N-N"));
  CHECK_THAT(joined(under("U-U-M-N-C-A-N-N", kDow).notices), Contains("ignored the SNDlib model"));
  check_refusal(with(model, "CONTINUOUS", "INTEGER"), 6, "integer routing");
  check_refusal(with(model, "NO_NODE_HARDWARE", "CARDS"), 10, "node hardware");
  check_refusal(model.substr(0, model.find("SURVIV")), 0, "lacks SURVIVABILITY_MODEL");
}

TEST_CASE("sndlib: a damaged network is refused at its place") {
  const std::string network = seed("network");
  check_refusal(with(network, "( Forge Bazaar", "( Forge Bazar"), 13, "Did you mean \"Bazaar\"");
  check_refusal(with(network, " 10.00 9.00", " 10.00"), 12, "the cost of a module");
  check_refusal(with(network, "30.00", "-30"), 13, "negative");
  check_refusal(network.substr(0, network.find("  D2")), 17, "cut off");
  check_refusal(network.substr(0, network.find("DEMANDS")), 0, "lacks DEMANDS");

  const std::string xml = seed("network-xml");
  check_refusal(with(xml, ">20<", ">twenty<"), 12, "the setup cost");
  check_refusal(with(xml, ">4<", "><"), 24, "the demand");
  check_refusal(with(xml, "</links>", "</link>"), 20, "not valid XML");
  check_refusal(xml.substr(0, xml.find(" </demands>")), 24, "cut off");
  CHECK_THAT(joined(under("U-U-M-N-C-A-N-N", with(xml, "setupCost", "toll")).notices),
             Contains("ignored \"toll\""));
}

TEST_CASE("XML with entities of its own, or nested without end, is refused") {
  const std::string xml = seed("network-xml");
  check_refusal(with(xml, "<network ", "<!DOCTYPE n [<!ENTITY a \"b\">]><network "), 2, "entities");
  for (const std::string tag : {"<a>", "<a b='/>'>", "<a\"/\">", "<a><!-- </a> -->"}) {
    std::string deep;
    for (int level = 0; level < 200'000; ++level) deep += tag;
    CHECK_THROWS_WITH(read_text(with(xml, "<demands>", deep)),
                      Contains("nested past") || Contains("not valid XML"));
  }
}

TEST_CASE("sndlib: the published networks read, and their XML says the same") {
  if (!benchmark_files_present()) return;
  const std::filesystem::path folder = benchmark_folder() / "sndlib";
  const auto published = [&](const std::string& name) {
    return under("U-U-M-Y-C-A-N-N", file_bytes(folder / name)).instance;
  };
  const Instance germany = published("germany50.txt");
  CHECK(std::vector{germany.node_count(), germany.arc_count(), germany.commodity_count()} ==
        std::vector{50, 88, 662});
  for (const std::string name : {"abilene", "pdh", "polska"}) {
    CHECK(instance_hash(published(name + ".txt")) ==
          instance_hash(published("xml/" + name + ".xml")));
  }
}

TEST_CASE("sndlib: brackets may follow an item") {
  const std::string text = with(with(with(kOneLink, "0 )", "0 ) () ( )"), "7 )", "7 ) ( a ( b ) )"),
                                "UNLIMITED", "UNLIMITED ()");
  const Reading reading = under("U-U-M-N-C-A-N-N", text);
  CHECK(reading.instance.data() == under("U-U-M-N-C-A-N-N", kOneLink).instance.data());
  CHECK_THAT(joined(reading.notices), Contains("ignored \"a\""));
}

TEST_CASE("sndlib: a pre-installed cost is a constant, even without capacity") {
  const auto optimum = [](const char* model, const std::string& text) {
    return brute_force_optimum(under(model, text).instance).value();
  };
  const std::string used = with(kOneLink, "0 0 2 30", "0 100 2 30");
  CHECK(optimum("U-U-M-N-C-A-N-N", used) == Approx(100 + 7 + 2 * 5));
  CHECK(optimum("U-U-M-Y-C-A-N-N", used) == Approx(100 + 30 + 7 + 2 * 5));
  const std::string unused = with(used, "( 8 7 )", "( 8 7 )\n M ( P Q ) 0 0 1 0 ( 8 1 )");
  CHECK(optimum("U-U-M-Y-C-A-N-N", unused) == Approx(100 + 1 + 5));
}

TEST_CASE("sndlib: routing costs on bidirected links get a notice") {
  CHECK_THAT(joined(under("D-B-M-N-C-A-N-N", kOneLink).notices), Contains("both directions"));
  CHECK(under("D-B-M-N-C-A-N-N", with(kOneLink, "2 30", "0 30")).notices.empty());
}
