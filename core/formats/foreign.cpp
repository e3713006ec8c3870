#include "formats/foreign.hpp"

#include <cstddef>

namespace capscale {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kWorkbook =
    "this is a spreadsheet workbook (Excel, OpenDocument or Numbers); save its sheets as CSV, or "
    "paste the cells";
constexpr std::string_view kOldOffice =
    "this is an old or encrypted Excel workbook or Office document; save its tables as CSV, or "
    "paste the cells";
constexpr std::string_view kDocument =
    "this is a word processor's document; save it as plain text, or copy its tables into a "
    "spreadsheet and save them as CSV";
constexpr std::string_view kZip = "this is a zip archive; unpack it and give the files inside";
constexpr std::string_view kGzip = "this is a gzip archive; unpack it and give the file inside";
constexpr std::string_view kArchive =
    "this is a compressed file or an archive; unpack it and give the files inside";
constexpr std::string_view kPdf =
    "this is a PDF document; copy its tables into a spreadsheet and save them as CSV";
constexpr std::string_view kPicture =
    "this is an image; type the arcs and demands into a spreadsheet and save them as CSV";
constexpr std::string_view kUtf32 = "this is UTF-32 text; save it again as UTF-8";
constexpr std::string_view kTntp =
    "this is a TNTP traffic assignment file, which has no fixed costs. Write its links and trips "
    "as CSV tables of arcs and demands, and add a fixed_cost column";
constexpr std::string_view kModel =
    "this is an LP or MPS model, which can be written but not read; give the instance that it was "
    "made from";
constexpr std::string_view kWebPage =
    "this is an HTML page; open it in a browser, or download the raw file that it shows";
constexpr std::string_view kXml =
    "this is an XML file; export the arcs and demands as CSV tables instead";
constexpr std::string_view kLfsPointer =
    "this is a Git LFS pointer; fetch the file itself with \"git lfs pull\"";

struct Mark {
  std::string_view text;
  std::string_view advice;
};

constexpr Mark kOpenings[] = {
    {"\xD0\xCF\x11\xE0", kOldOffice},
    {"{\\rtf", kDocument},
    {"%PDF-", kPdf},
    {"\x1F\x8B", kGzip},
    {"BZh91AY", kArchive},
    {"\xFD\x37zXZ", kArchive},
    {"\x28\xB5\x2F\xFD", kArchive},
    {"7z\xBC\xAF", kArchive},
    {"Rar!\x1A", kArchive},
    {"\x89PNG", kPicture},
    {"\xFF\xD8\xFF", kPicture},
    {"GIF8", kPicture},
    {"\xFF\xFE\0\0"sv, kUtf32},
    {"\0\0\xFE\xFF"sv, kUtf32},
};

/// A zip archive lists its members' names as plain text.
constexpr Mark kZipMembers[] = {
    {"xl/workbook", kWorkbook},
    {"xl/worksheets", kWorkbook},
    {"opendocument.spreadsheet", kWorkbook},
    {"Index/Document.iwa", kWorkbook},
    {"word/document", kDocument},
    {"opendocument.text", kDocument},
    {"[Content_Types].xml", kWorkbook},
};

constexpr Mark kPhrases[] = {
    {"<NUMBER OF ", kTntp},       {"<END OF METADATA>", kTntp},
    {"git-lfs", kLfsPointer},     {"office:spreadsheet", kWorkbook},
    {"<!DOCTYPE html", kWebPage}, {"<!doctype html", kWebPage},
    {"<html", kWebPage},          {"<?xml", kXml},
    {"\nROWS", kModel},           {"Minimize\n", kModel},
    {"Minimize\r", kModel},       {"\nSubject To", kModel},
};

template <std::size_t kCount>
std::optional<std::string_view> advice_for(std::string_view text, const Mark (&marks)[kCount]) {
  for (const Mark& mark : marks) {
    if (text.find(mark.text) != std::string_view::npos) return mark.advice;
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string_view> foreign_bytes(std::string_view bytes) {
  if (bytes.starts_with("PK\3\4") || bytes.starts_with("PK\5\6")) {
    return advice_for(bytes, kZipMembers).value_or(kZip);
  }
  for (const Mark& mark : kOpenings) {
    if (bytes.starts_with(mark.text)) return mark.advice;
  }
  constexpr std::size_t kTarMarkAt = 256;
  if (bytes.size() > kTarMarkAt && bytes.substr(kTarMarkAt).starts_with("\0ustar"sv)) {
    return kArchive;
  }
  return std::nullopt;
}

std::optional<std::string_view> foreign_text(std::string_view text) {
  return advice_for(text.substr(0, 4096), kPhrases);
}

}  // namespace capscale
