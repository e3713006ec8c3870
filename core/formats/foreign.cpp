#include "formats/foreign.hpp"

#include <cstddef>
#include <string>

#include "formats/text/characters.hpp"

namespace capscale {
namespace {

using namespace std::string_view_literals;

using Advice = Message (*)();

Message other_workbook() {
  return {"foreign.workbook",
          "this is a workbook of a kind that is not read (OpenDocument, Numbers or .xlsb); save it "
          "as .xlsx, or paste the cells"};
}
Message old_office() {
  return {"foreign.old_office",
          "this is an old or encrypted Excel workbook or Office document; save it as .xlsx without "
          "a password, or paste the cells"};
}
Message document() {
  return {"foreign.document",
          "this is a word processor's document; save it as plain text, or copy its tables into a "
          "spreadsheet"};
}
Message zip() {
  return {"foreign.zip", "this is a zip archive; unpack it and give the files inside"};
}
Message gzip() {
  return {"foreign.gzip", "this is a gzip archive; unpack it and give the file inside"};
}
Message archive() {
  return {"foreign.archive",
          "this is a compressed file or an archive; unpack it and give the files inside"};
}
Message pdf() {
  return {"foreign.pdf", "this is a PDF document; copy its tables into a spreadsheet"};
}
Message picture() {
  return {"foreign.picture", "this is an image; type the arcs and demands into a spreadsheet"};
}
Message utf32() { return {"foreign.utf32", "this is UTF-32 text; save it again as UTF-8"}; }
Message model() {
  return {"foreign.model",
          "this is an LP or MPS model, which can be written but not read; give the instance that "
          "it was made from"};
}
Message web_page() {
  return {"foreign.html",
          "this is an HTML page; open it in a browser, or download the raw file that it shows"};
}
Message xml() {
  return {"foreign.xml", "this is an XML file; export the arcs and demands as CSV tables instead"};
}
Message lfs_pointer() {
  return {"foreign.lfs", "this is a Git LFS pointer; fetch the file itself with \"git lfs pull\""};
}

Message of_tool(const char* tool) {
  return {"foreign.tool",
          "this is {0} data, which is not read. Copy its rows into two tables, under the headers "
          "{1} and {2}",
          tool, "from,to,unit_cost,capacity,fixed_cost", "origin,destination,demand"};
}
Message ampl() { return of_tool("AMPL (MathProg, Pyomo)"); }
Message gams() { return of_tool("GAMS"); }
Message opl() { return of_tool("OPL (MiniZinc)"); }
Message graph() { return of_tool("GraphML (GML, GEXF, DOT, Pajek)"); }

struct Mark {
  std::string_view text;
  Advice advice;
};

constexpr Mark kOpenings[] = {
    {"\xD0\xCF\x11\xE0", old_office},
    {"{\\rtf", document},
    {"%PDF-", pdf},
    {"\x1F\x8B", gzip},
    {"BZh91AY", archive},
    {"\xFD\x37zXZ", archive},
    {"\x28\xB5\x2F\xFD", archive},
    {"7z\xBC\xAF", archive},
    {"Rar!\x1A", archive},
    {"\x89PNG", picture},
    {"\xFF\xD8\xFF", picture},
    {"GIF8", picture},
    {"\xFF\xFE\0\0"sv, utf32},
    {"\0\0\xFE\xFF"sv, utf32},
};

/// A zip archive lists its members' names as plain text.
constexpr Mark kZipMembers[] = {
    {"xl/workbook", other_workbook},        {"opendocument.spreadsheet", other_workbook},
    {"Index/Document.iwa", other_workbook}, {"word/document", document},
    {"opendocument.text", document},        {"[Content_Types].xml", other_workbook},
};

constexpr Mark kPhrases[] = {
    {"<graphml", graph},
    {"<gexf", graph},
    {"git-lfs", lfs_pointer},
    {"office:spreadsheet", other_workbook},
    {"<!DOCTYPE html", web_page},
    {"<!doctype html", web_page},
    {"<html", web_page},
    {"<?xml", xml},
    {"\nROWS", model},
    {"Minimize\n", model},
    {"Minimize\r", model},
    {"\nSubject To", model},
};

/// Any title may hold these words, so each must start a line, and the text have the second too.
struct Statement {
  std::string_view opening;
  std::string_view sign;
  Advice advice;
};

constexpr Statement kStatements[] = {
    {"param", ":=", ampl},      {"set ", ":=", ampl},    {"sets", "/;", gams},
    {"sets", "/ ;", gams},      {"set ", "/;", gams},    {"set ", "/ ;", gams},
    {"graph [", "node", graph}, {"digraph", "{", graph}, {"graph", " -- ", graph},
    {"*vertices", "*", graph},  {"arcs =", "];", opl},   {"arcs =", "};", opl},
    {"nodes =", "];", opl},     {"edges =", "];", opl},
};

template <std::size_t kCount>
std::optional<Message> advice_for(std::string_view text, const Mark (&marks)[kCount]) {
  for (const Mark& mark : marks) {
    if (text.find(mark.text) != std::string_view::npos) return mark.advice();
  }
  return std::nullopt;
}

}  // namespace

std::optional<Message> foreign_bytes(std::string_view bytes) {
  if (bytes.starts_with("PK\3\4") || bytes.starts_with("PK\5\6")) {
    return advice_for(bytes, kZipMembers).value_or(zip());
  }
  for (const Mark& mark : kOpenings) {
    if (bytes.starts_with(mark.text)) return mark.advice();
  }
  constexpr std::size_t kTarMarkAt = 256;
  if (bytes.size() > kTarMarkAt && bytes.substr(kTarMarkAt).starts_with("\0ustar"sv)) {
    return archive();
  }
  return std::nullopt;
}

std::optional<Message> foreign_text(std::string_view text) {
  text = text.substr(0, 4096);
  if (std::optional<Message> advice = advice_for(text, kPhrases)) return advice;
  for (std::string_view rest = text; !rest.empty();) {
    const std::string line = folded(trimmed(take_line(rest)));
    for (const auto& [opening, sign, advice] : kStatements) {
      if (line.starts_with(opening) && text.find(sign) != std::string_view::npos) return advice();
    }
  }
  return std::nullopt;
}

}  // namespace capscale
