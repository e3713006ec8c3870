// What an SNDlib file holds, native or XML: a network, or the choices of a model.
#pragma once

#include <string>
#include <vector>

#include "formats/node_names.hpp"
#include "formats/sndlib/model.hpp"

namespace capscale {

struct SndlibLink {
  int from = 0;
  int to = 0;
  double installed_capacity = 0;
  double installed_cost = 0;
  double routing_cost = 0;
  double setup_cost = 0;
  std::vector<Module> modules{};
};

struct SndlibContents {
  bool is_model = false;
  std::vector<SndlibChoice> choices;

  NodeNames nodes;
  std::vector<SndlibLink> links;
  std::vector<Commodity> demands;
  Ids ids;
  bool geographic = false;
};

bool is_native_sndlib(const Source& source);
SndlibContents read_native_sndlib(const Source& source, Notices& notices);

bool is_xml_sndlib(const Source& source);
SndlibContents read_xml_sndlib(const Source& source, Notices& notices);

}  // namespace capscale
