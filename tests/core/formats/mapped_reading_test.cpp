// What the reader makes of mappings that are written by hand, under headings that mean nothing.
#include <numbers>

#include "formats/json/instance_json.hpp"
#include "formats/questions.hpp"
#include "own_tables.hpp"

using namespace capscale;
using namespace capscale::testing;
using Catch::Contains;

namespace {

/// Tables in a file each. Their columns stand in order, under the headings a, b, c and so on.
class Mapped {
 public:
  /// A column is a meaning, and then any further members of its JSON after a space.
  Mapped& table(const std::string& name, const std::string& kind, const std::string& rows,
                const std::vector<std::string>& columns, const std::string& members = "") {
    std::string header;
    std::string list;
    for (const std::string& column : columns) {
      const std::size_t space = std::min(column.find(' '), column.size());
      list += (list.empty() ? "{" : ",{") + ("'meaning':'" + column.substr(0, space) + "'");
      if (space < column.size()) list += ',' + column.substr(space);
      if (column.find("'value'") == std::string::npos) {
        const char letter = static_cast<char>('a' + header.size() / 2);
        header += {letter, ','};
        list += std::string(",'heading':'") + letter + "'";
      }
      list += '}';
    }
    tables_ += (tables_.empty() ? "{" : ",{") + members + (members.empty() ? "" : ",");
    if (!header.empty()) {
      header.back() = '\n';
      files_.push_back({name + ".csv", header + rows});
      tables_ += "'file':'" + name + ".csv','range':'A1',";
    }
    tables_ += "'name':'" + name + "','describes':'" + kind + "','columns':[" + list + "]}";
    return *this;
  }

  Mapped& with_sources(const std::string& role) {
    top_ = "'sources':['" + role + "'],";
    return *this;
  }

  Reading read(ReadOptions options = {}) const {
    std::string json = "{'format':'capscale-mapping','version':1," + top_ + "'tables':[" + tables_;
    std::replace(json.begin(), json.end(), '\'', '"');
    options.mapping = {"map.json", json + "]}"};
    return read_instance(files_, {}, options);
  }
  InstanceData data() const { return read().instance.data(); }

  /// After the answer with this label to the first question.
  InstanceData answered(const std::string& label) const {
    try {
      read();
    } catch (const QuestionError& error) {
      INFO(error.what());
      for (const Answer& answer : error.questions()[0].answers) {
        if (answer.label == label) return read(answer.options).instance.data();
      }
      FAIL("no answer is labelled " << label);
    }
    FAIL("nothing was asked");
    return {};
  }

 private:
  std::vector<InputFile> files_;
  std::string top_;
  std::string tables_;
};

std::string arc_ends_of(const InstanceData& data) {
  std::string text;
  for (const Arc& arc : data.arcs)
    text += data.nodes[arc.from].name + '>' + data.nodes[arc.to].name + ' ';
  return text;
}

/// The plants P and Q, with these columns, can each serve 5 to C.
Mapped two_plants(const std::string& rows, const std::vector<std::string>& columns) {
  return Mapped()
      .table("plants", "nodes", rows, columns)
      .table("shops", "nodes", "C,5\n", {"node", "demand"})
      .table("roads", "arcs", "P,C,1\nQ,C,2\n", {"from", "to", "unit_cost"})
      .with_sources("Plants");
}

Mapped one_arc(const std::string& cell, const std::string& column) {
  return Mapped()
      .table("roads", "arcs", "A,B," + cell + '\n', {"from", "to", column})
      .table("wants", "demands", "A,B,5\n", {"from", "to", "demand"});
}

/// Depots at (0, 0) and (6, 0), and a shop at (3, 4) and another at (6, 8).
Mapped on_a_plane(const std::string& rows, const std::vector<std::string>& columns) {
  return Mapped()
      .table("places", "nodes", "D,depot,0,0,\nE,depot,6,0,\nS,shop,3,4,1\nT,shop,6,8,2\n",
             {"node", "role", "x", "y", "demand"})
      .table("rates", "lanes", rows, columns)
      .with_sources("depot");
}

/// The arcs of this text and its table, over which 5 go from A to B.
Reading read_roads(const std::string& text, const std::string& table, ReadOptions options = {}) {
  std::string json =
      "{'format':'capscale-mapping','version':1,'tables':[{'describes':'arcs','range':'A1'," +
      table +
      "},{'describes':'demands','columns':[{'value':'A','meaning':'from'},"
      "{'value':'B','meaning':'to'},{'value':5,'meaning':'demand'}]}]}";
  std::replace(json.begin(), json.end(), '\'', '"');
  options.mapping = {"map.json", json};
  return read_instance({{"roads.csv", text}}, {}, options);
}

const std::string kRoadEnds =
    "'columns':[{'heading':'x','meaning':'from'},{'heading':'y','meaning':'to'},";

}  // namespace

TEST_CASE("an exact heading comes first, and one that fits two columns is refused") {
  const std::string table =
      kRoadEnds + "{'heading':'c','meaning':'unit_cost'},{'heading':'C','meaning':'capacity'}]";
  const auto arc_of = [&](const ReadOptions& options) {
    const Arc arc = read_roads("x,y,C,c\nA,B,9,2\n", table, options).instance.arc(0);
    return std::vector{arc.unit_cost, arc.capacity, arc.fixed_cost};
  };
  CHECK(arc_of({}) == std::vector<double>{2, 9, 0});
  CHECK(arc_of({.columns = {{"c", "fixed_cost"}}}) == std::vector<double>{0, 9, 2});
  const std::string cost = kRoadEnds + "{'heading':'cost','meaning':'unit_cost'}]";
  CHECK(read_roads("x,y,Cost\nA,B,2\n", cost).instance.arc(0).unit_cost == 2);
  CHECK_THAT(read_roads("x,y,Cost,cost\nA,B,9,2\n", cost).notices.at(0).text(),
             Contains("ignored the column \"Cost\""));
  CHECK_THROWS_WITH(read_roads("x,y,Cost,COST\nA,B,9,2\n", cost),
                    Contains("column 10") && Contains("more than once"));
}

TEST_CASE("a file with another separator than its mapping's is told so") {
  const std::string table = kRoadEnds + "{'heading':'c','meaning':'unit_cost'}]";
  CHECK_THROWS_WITH(read_roads("x;y;c\nA;B;2\n", table), Contains("\"separator\": \";\""));
  CHECK_THROWS_WITH(read_roads("x\ty\tc\nA\tB\t2\n", table), Contains("\"separator\": \"tab\""));
}

TEST_CASE("the totals of a matrix are not taken for a place") {
  const auto table = [](const std::string& more) {
    return "'layout':'matrix','columns':[{'at':'header','meaning':'to'},"
           "{'at':'cells','meaning':'unit_cost'},{'at':'A','meaning':'from'" +
           more + "}]";
  };
  const std::string text = GENERATE(",B\nA,2\nTotal,2\n", ",B,Total\nA,2,2\n");
  CHECK_THROWS_WITH(read_roads(text, table("")), Contains("\"Total\" looks like a total"));
  CHECK(read_roads(text, "'skip':'Total'," + table("")).instance.arc_count() == 1);
  CHECK(read_roads(text, table(",'replace':{'Total':'Total'}")).instance.arc_count() == 2);
}

TEST_CASE("the sources may be whichever nodes no arc enters") {
  const auto sources = [](const std::string& roads) {
    const InstanceData data = Mapped()
                                  .table("shops", "nodes", "C,5\n", {"node", "demand"})
                                  .table("roads", "arcs", roads, {"from", "to"})
                                  .with_sources("origins")
                                  .data();
    std::string names;
    for (const Terminal& source : data.commodities[0].sources)
      names += data.nodes[source.node].name;
    return names;
  };
  CHECK(sources("P,D\nD,C\n") == "P");
  CHECK(sources("P,D\nD,C\nQ,D\n") == "PQ");
}

TEST_CASE("the other end of a node's only arc is not what its name was meant to be") {
  const std::string table = kRoadEnds + "{'value':1,'meaning':'unit_cost'}]";
  CHECK(read_roads("x,y\nA,B\nB,HubWest\nHubWest,HubEast\n", table).notices.empty());
  CHECK(read_roads("x,y\nA,B\nB,HubWest\nHubWest,A\nA,HubEast\n", table).notices.size() == 1);
}

TEST_CASE("separate tables keep equal names apart, and only those get a suffix") {
  const auto tables = [](const std::string& from) {
    return Mapped()
        .table("plants", "nodes", "Hill,9\nPort,9\n", {"node", "supply"}, "'separate':true")
        .table("shops", "nodes", "Hill,4\nTown,3\n", {"node", "demand"}, "'separate':true")
        .table("rents", "nodes", "Hill,70\n", {"node 'refers_to':'plants'", "fixed_cost"})
        .table("roads", "arcs", "Hill,Hill\nPort,Town\n", {from, "to 'refers_to':'shops'"});
  };
  const InstanceData data = tables("from 'refers_to':'plants'").data();
  CHECK(arc_ends_of(data) == "Hill (plants)>Hill (shops) Port>Town ");
  CHECK(data.nodes.size() == 4);
  CHECK(data.nodes[0].fixed_cost == 70);
  CHECK(data.commodities[0].sinks == std::vector<Terminal>{{2, 4}, {3, 3}});
  CHECK_THROWS_WITH(tables("from").read(), Contains("line 2") && Contains("refers_to"));
  CHECK_THROWS_WITH(tables("from 'refers_to':'shops'").read(),
                    Contains("line 3") && Contains("\"Port\": it is not in the table \"shops\""));
}

TEST_CASE("keys may be the numbers of records") {
  const auto tables = [](const std::string& roads) {
    return Mapped()
        .table("towns", "nodes", "2\n0\nX\n", {"node"})
        .table("roads", "arcs", roads, {"from 'numbered_from':0", "to 'numbered_from':0"})
        .table("wants", "demands", "2,X,5\n2,X,6\n", {"from", "to", "demand"})
        .table("tolls", "by_commodity", "1,10,7\n",
               {"arc 'numbered_from':0", "commodity 'numbered_from':10", "limit"});
  };
  const InstanceData data = tables("0,1\n1,2\n").data();
  CHECK(arc_ends_of(data) == "2>0 0>X ");
  CHECK(data.limits == std::vector<double>{kInfinity, kInfinity, 7, kInfinity});
  CHECK_THROWS_WITH(tables("0,3\n").read(), Contains("line 2") && Contains("from 0 to 2"));
}

TEST_CASE("tables of nodes that refer to each other in a circle are refused") {
  CHECK_THROWS_WITH(two_plants("P,1\n", {"node 'refers_to':'plants'", "capacity"}).read(),
                    Contains("circle"));
}

TEST_CASE("lanes join the nodes of two roles") {
  const std::string rate = "unit_cost 'per_distance':true";
  const InstanceData all = on_a_plane("Depot,Shop,2\n", {"from", "to", rate}).data();
  CHECK(arc_ends_of(all) == "D>S D>T E>S E>T ");
  CHECK(all.distances == std::vector<std::optional<double>>{5, 10, 5, 8});
  CHECK(all.arcs[1] == Arc{0, 3, 20, kInfinity, 0});

  const InstanceData near = on_a_plane("depot,shop,2,1.5,12\ndepot,depot,1,,\n",
                                       {"from", "to", rate, "detour", "max_distance"})
                                .data();
  CHECK(arc_ends_of(near) == "D>S E>S E>T D>E E>D ");
  CHECK(near.arcs[2].unit_cost == 24);
  CHECK(near.distances[3] == 6);

  CHECK_THROWS_WITH(on_a_plane("depot,store\n", {"from", "to"}).read(),
                    Contains("line 2") && Contains("no node has the role \"store\""));
  CHECK_THROWS_WITH(on_a_plane("depot,shop,1\n", {"from", "to", "max_distance"}).read(),
                    Contains("no lane within"));
}

TEST_CASE("lanes on the globe follow great circles, with a rate for each product") {
  const auto tables = [](const std::string& shop) {
    return Mapped()
        .table("plants", "nodes", "P,0,0\n", {"node", "latitude", "longitude"})
        .table(
            "shops", "nodes", shop,
            {"node", "latitude", "longitude", "demand 'product':'Oil'", "demand 'product':'Gas'"})
        .table("rates", "lanes", "",
               {"from 'value':'plants'", "to 'value':'shops'",
                "unit_cost 'value':1,'product':'Oil','per_distance':true",
                "unit_cost 'value':3,'product':'Gas','per_distance':true"})
        .with_sources("plants");
  };
  const InstanceData data = tables("Pole,90,0,1,1\n").data();
  const double quarter = 6371.0088 * std::numbers::pi / 2;
  CHECK(data.distances[0].value() == Approx(quarter));
  CHECK(data.unit_costs[0] == Approx(quarter));
  CHECK(data.unit_costs[1] == Approx(3 * quarter));
  CHECK_THROWS_WITH(tables("Pole,,,1,1\n").read(),
                    Contains("shops.csv, line 2") && Contains("no position"));
}

TEST_CASE("a node's own cost and the units are labels that instance JSON keeps") {
  const Reading reading = two_plants("P,7,30\nQ,0,40\n", {"node", "unit_cost 'unit':'EUR'",
                                                          "fixed_cost 'unit':'EUR per year'"})
                              .read();
  InstanceData data = reading.instance.data();
  CHECK(data.arcs[0].unit_cost == 8);
  CHECK(data.node_costs == std::vector<std::vector<double>>{{7}, {}});
  CHECK(data.units == UnitNames{"EUR/year", ""});
  const std::vector<InputFile> written{{"plants.json", instance_json(reading.instance)}};
  const Reading again = read_instance(written, {}, {});
  CHECK(again.instance.data() == data);
  CHECK(again.notices.empty());
  data.node_costs.clear();
  data.units = {};
  CHECK(instance_hash(Instance(data)) == instance_hash(reading.instance));
}

TEST_CASE("too many lanes are refused") {
  std::string towns;
  for (int n = 0; n < 600; ++n) towns += 'T' + std::to_string(n) + ",0,0,1\n";
  const Mapped tables = Mapped()
                            .table("towns", "nodes", towns, {"node", "x", "y", "demand"})
                            .table("rates", "lanes", "towns,towns\n", {"from", "to"});
  CHECK_THROWS_WITH(tables.read(), Contains("rates.csv, line 2") && Contains("250000"));
}

TEST_CASE("a site's status, and being open today, leave its fixed cost to be paid") {
  const InstanceData data =
      two_plants("P,30,existing\nQ,40,must open\n", {"node", "fixed_cost", "status"}).data();
  CHECK(data.nodes[0] == Node{"P", {}, 30});
  CHECK(data.nodes[1].status == ArcStatus::kRequired);
  CHECK(data.open_today == std::vector<int>{0});

  const InstanceData flags =
      two_plants("P,30,closed,yes\nQ,40,open,no\n", {"node", "fixed_cost", "open_today", "allowed"})
          .data();
  CHECK(flags.nodes[0] == Node{"P", {}, 30});
  CHECK(flags.nodes[1].status == ArcStatus::kForbidden);
  CHECK(flags.open_today == std::vector<int>{1});
}

TEST_CASE("a site is built in at most one of its sizes, unless it says otherwise") {
  const InstanceData wide =
      two_plants("P,4,10,8,15,\nQ,,,9,20,3\n",
                 {"node", "module_capacity 'size':1", "module_cost 'size':1",
                  "module_capacity 'size':2", "module_cost 'size':2", "max_modules"})
          .data();
  CHECK(wide.nodes[0] == Node{"P", {}, 0, 0, ArcStatus::kCandidate, {{4, 10}, {8, 15}}, 1});
  CHECK(wide.nodes[1] == Node{"Q", {}, 0, 0, ArcStatus::kCandidate, {{9, 20}}, 3});

  const InstanceData listed = two_plants("P,\nQ,3\n", {"node", "max_modules"})
                                  .table("sizes", "modules", "P,4,10\nP,8,15\nQ,9,20\n",
                                         {"node", "module_capacity", "module_cost"})
                                  .data();
  CHECK(listed.nodes[0] == wide.nodes[0]);
  CHECK(listed.nodes[2] == wide.nodes[1]);
  CHECK(listed.arcs[0].capacity == kInfinity);
}

TEST_CASE("a cost of making one product is paid on the arcs that leave the plant") {
  const InstanceData data =
      Mapped()
          .table("roads", "arcs", "P,C,1\n", {"from", "to", "unit_cost"})
          .table("makes", "supplies", "P,Oil,9,10\nP,Gas,9,20\n",
                 {"node", "commodity", "supply", "unit_cost"})
          .table("wants", "supplies", "C,Oil,1\nC,Gas,2\n",
                 {"node", "commodity", "demand", "single_source 'value':'yes'"})
          .data();
  CHECK(data.unit_costs == std::vector<double>{11, 21});
  CHECK(data.nodes[1].single_source);
}

TEST_CASE("a limit of constants covers the sites of a role") {
  const InstanceData data =
      two_plants("P,30\nQ,40\n", {"node", "fixed_cost"})
          .table("count", "limits", "", {"max_open 'value':1"}, "'covers':['plants']")
          .table("budget", "limits", "", {"max_cost 'value':2025", "name 'value':'Budget'"})
          .data();
  CHECK(data.design_limits ==
        std::vector<DesignLimit>{{.nodes = {0, 1}, .max_open = 1},
                                 {.name = "Budget", .covers_all = true, .max_cost = 2025}});
}

TEST_CASE("a cost may be for a whole demand, and a column may multiply another") {
  const InstanceData data = Mapped()
                                .table("ends", "nodes", "P,9\nC,-5\n", {"node", "supply"})
                                .table("roads", "arcs", "P,C,30,4,3\n",
                                       {"from", "to", "unit_cost 'for_whole_demand':true",
                                        "capacity 'times':'e'", "ignore"})
                                .data();
  CHECK(data.arcs[0] == Arc{0, 1, 6, 12, 0});
}

TEST_CASE("a cell that is no number brings a question whose answer leads on") {
  CHECK(one_arc("-1", "capacity").answered("capacity,-1:inf").arcs[0].capacity == kInfinity);
  CHECK(one_arc("lots", "capacity 'factor':2,'empty':3")
            .answered("capacity*2?3,lots:inf")
            .arcs[0]
            .capacity == kInfinity);
  CHECK(one_arc("", "fixed_cost").answered("fixed_cost?0").arcs[0].fixed_cost == 0);
  CHECK(one_arc("", "fixed_cost 'empty':7").data().arcs[0].fixed_cost == 7);
  const Mapped supplied = two_plants("P,-1\nQ,4\n", {"node", "supply"});
  CHECK(supplied.answered("supply,-1:inf").commodities[0].sources[0].amount == kInfinity);
  CHECK(supplied.answered("supply,-1:-1").commodities[0].demand == 6);
  CHECK_THROWS_WITH(one_arc("-1", "fixed_cost").read(), !Contains("Answer with"));

  const std::string pasted =
      "from\tto\tunit_cost\tcapacity\tfixed_cost\nA\tB\t2\t5,000\t1\n\n"
      "origin\tdestination\tdemand\nA\tB\t3\n";
  CHECK(answered(pasted, "ambiguous", "point").arcs[0].capacity == 5000);
  CHECK(answered(pasted, "ambiguous", "comma").arcs[0].capacity == 5);
}

TEST_CASE("a fault in a constant or a replacement names the mapping's table") {
  CHECK_THROWS_WITH(one_arc("", "capacity 'value':'big'").read(), Contains("\"roads\""));
  CHECK_THROWS_WITH(one_arc("1", "capacity 'replace':{'1':'-2'}").read(),
                    Contains("roads") && Contains("negative"));
}

TEST_CASE("a distance is kept in km, and need be a number only where a cost depends on it") {
  const auto tables = [](const std::string& cost) {
    return Mapped()
        .table("roads", "arcs", "A,B,10,2\nA,B,far,2\nA,B,#N/A,2\nA,B,,2\n",
               {"from", "to", "distance 'unit':'miles'", cost})
        .table("wants", "demands", "A,B,5\n", {"from", "to", "demand"});
  };
  const InstanceData data = tables("unit_cost").data();
  CHECK(data.distances[0].value() == Approx(16.09344));
  CHECK(std::count(data.distances.begin(), data.distances.end(), std::nullopt) == 3);
  CHECK_THROWS_WITH(tables("unit_cost 'per_distance':true").read(),
                    Contains("line 3") && Contains("the distance"));
}

TEST_CASE("distances and today's sites survive saving, and leave the version and the hash") {
  const Instance plain(data_of(kJson));
  InstanceData data = plain.data();
  data.distances = {12.5, std::nullopt, 0};
  data.open_today = {1};
  const Instance labelled(data);
  CHECK(instance_hash(labelled) == instance_hash(plain));
  for (const char* format : {"json", "csv"}) {
    const Reading back = read_instance({{"in", write_instance(labelled, format).text}});
    CHECK(back.instance.data() == data);
  }
  std::string json = write_instance(labelled, "json").text;
  CHECK_THAT(json, Contains("\"version\": 1"));
  json.replace(json.find("12.5"), 4, "\"far\"");
  CHECK(data_of(json).distances[0] == std::nullopt);
}
