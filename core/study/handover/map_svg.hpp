// A variant's design as a picture, with what differs from another marked.
#pragma once

#include "study/handover/map_layout.hpp"
#include "study/handover/markup.hpp"

namespace capscale {

/// The land and the symbols, which every map refers to. Once for a document.
void add_map_definitions(Markup& out, const ComparedStudy& study, const MapLayout& layout);

/// One bit for each entry of a legend.
using MapMarks = unsigned;

/// The variant must have a design. Gives the marks that it has used.
MapMarks add_map(Markup& out, const ComparedStudy& study, const MapLayout& layout, int v,
                 const DesignDifference& changes);

void add_legend(Markup& out, const ComparedStudy& study, const MapLayout& layout, MapMarks marks);

}  // namespace capscale
