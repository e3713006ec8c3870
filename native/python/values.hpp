// Python's values as the library's, and back. All of these need the GIL.
#pragma once

#include <pybind11/pybind11.h>

#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "capscale/capscale.hpp"

namespace capscale::python {

namespace py = pybind11;

[[noreturn]] inline void refuse(const std::string& cause) {
  throw Error(Error::Kind::kInput, cause);
}

inline py::object owned(PyObject* result) {
  if (result == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::object>(result);
}

inline std::string type_of(py::handle value) { return Py_TYPE(value.ptr())->tp_name; }

/// A message may quote a path or a file that is not UTF-8.
inline py::object to_python(const std::string& text) {
  return owned(PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "replace"));
}
inline py::object to_python(bool on) { return py::bool_(on); }
inline py::object to_python(int number) { return py::int_(number); }
inline py::object to_python(double number) { return py::float_(number); }
template <class... Kinds>
py::object to_python(const std::variant<Kinds...>& value) {
  return std::visit([](const auto& held) { return to_python(held); }, value);
}
template <class Value>
py::object to_python(const std::optional<Value>& value) {
  return value ? to_python(*value) : py::none();
}
inline py::object to_python(const OptionInfo& option);
inline py::object to_python(const MethodInfo& method);
inline py::object to_python(const ResultTable& table);
template <class Item>
py::object to_python(const std::vector<Item>& items) {
  py::list list;
  for (const Item& item : items) list.append(to_python(item));
  return {std::move(list)};
}

class Record {
 public:
  template <class Value>
  Record& with(const char* key, const Value& value) {
    dict_[key] = to_python(value);
    return *this;
  }
  py::object dict() const { return dict_; }

 private:
  py::dict dict_;
};

inline py::object to_python(const OptionInfo& option) {
  return Record()
      .with("name", option.name)
      .with("help", option.help)
      .with("kind", option.kind)
      .with("required", option.required)
      .with("default", option.by_default)
      .with("least", option.least)
      .with("most", option.most)
      .with("choices", option.choices)
      .dict();
}

inline py::object to_python(const MethodInfo& method) {
  return Record()
      .with("name", method.name)
      .with("summary", method.summary)
      .with("parameters", method.parameters)
      .with("default_iterations", method.default_iterations)
      .with("default_time_limit", method.default_time_limit)
      .dict();
}

inline py::object to_python(const ResultTable& table) {
  return py::make_tuple(to_python(table.name), to_python(table.columns), to_python(table.rows));
}

inline py::object to_python(const Progress& row) {
  return Record()
      .with("iteration", row.iteration)
      .with("phase", row.phase)
      .with("seconds", row.seconds)
      .with("relaxation", row.relaxation)
      .with("lower_bound", row.lower_bound)
      .with("candidate", row.candidate)
      .with("upper_bound", row.upper_bound)
      .dict();
}

inline std::string text_from(py::handle value, const std::string& name) {
  if (!py::isinstance<py::str>(value)) refuse(name + " must be a text, not " + type_of(value));
  Py_ssize_t size = 0;
  const char* bytes = PyUnicode_AsUTF8AndSize(value.ptr(), &size);
  if (bytes != nullptr) return {bytes, static_cast<std::size_t>(size)};
  if (PyErr_ExceptionMatches(PyExc_UnicodeError) == 0) throw py::error_already_set();
  PyErr_Clear();
  refuse("there is a lone surrogate, which is not valid Unicode, in " + name);
}

/// In the file system's encoding, so that any name that `os.listdir` gives can be opened.
inline std::string path_from(py::handle value) {
  PyObject* bytes = nullptr;
  if (PyUnicode_FSConverter(value.ptr(), static_cast<void*>(&bytes)) != 0)
    return py::reinterpret_steal<py::bytes>(bytes);
  const py::error_already_set cause;
  refuse("this is no path: " + std::string(py::str(cause.value())));
}

/// NumPy's too.
inline bool is_switch(py::handle value) {
  const std::string type = type_of(value);
  return type == "bool" || type == "numpy.bool" || type == "numpy.bool_";
}

/// Nothing for what is no number. An exception in the value's own conversion passes.
inline std::optional<double> number_in(py::handle value) {
  if (is_switch(value)) return std::nullopt;
  const double number = PyFloat_AsDouble(value.ptr());
  if (PyErr_Occurred() == nullptr) return number;
  if (PyErr_ExceptionMatches(PyExc_TypeError) == 0 &&
      PyErr_ExceptionMatches(PyExc_OverflowError) == 0)
    throw py::error_already_set();
  PyErr_Clear();
  return std::nullopt;
}

inline double number_from(py::handle value, const std::string& name) {
  if (const std::optional<double> number = number_in(value)) return *number;
  refuse(name + " must be a number, not " + type_of(value));
}

/// The items of a mapping, but for those whose value is None.
inline std::vector<std::pair<std::string, py::object>> items_of(py::handle mapping,
                                                                const std::string& name) {
  if (!py::hasattr(mapping, "items")) refuse(name + " must be a mapping, not " + type_of(mapping));
  std::vector<std::pair<std::string, py::object>> items;
  for (const py::handle item : mapping.attr("items")()) {
    const py::tuple pair(py::reinterpret_borrow<py::object>(item));
    if (!pair[1].is_none()) items.emplace_back(text_from(pair[0], "a key of " + name), pair[1]);
  }
  return items;
}

inline NamedOptions options_from(py::handle mapping) {
  NamedOptions options;
  for (const auto& [name, value] : items_of(mapping, "options")) {
    if (is_switch(value)) {
      options.emplace_back(name, value.cast<bool>());
    } else if (py::isinstance<py::str>(value)) {
      options.emplace_back(name, text_from(value, name));
    } else if (const std::optional<double> number = number_in(value)) {
      options.emplace_back(name, *number);
    } else {
      refuse(name + " cannot be this " + type_of(value));
    }
  }
  return options;
}

inline Description::Direction two_way_from(const std::string& name) {
  if (name == "shared") return Description::Direction::kShared;
  if (name == "each-way") return Description::Direction::kEachWay;
  refuse("two_way must be shared or each-way, not \"" + name + "\"");
}

inline FileOptions file_options_from(py::handle mapping) {
  FileOptions options;
  for (const auto& [name, value] : items_of(mapping, "options")) {
    if (name == "sndlib_model") {
      options.sndlib_model = text_from(value, name);
    } else if (name == "columns" || name == "answers") {
      auto& pairs = name == "columns" ? options.columns : options.answers;
      for (const auto& [key, text] : items_of(value, name))
        pairs.emplace_back(key, text_from(text, "a value of " + name));
    } else if (name == "two_way") {
      options.two_way = two_way_from(text_from(value, name));
    } else if (name == "fixed_cost_factor") {
      options.fixed_cost_factor = number_from(value, name);
    } else if (name == "capacity_factor") {
      options.capacity_factor = number_from(value, name);
    } else if (name == "mapping") {
      options.mapping = text_from(value, name);
    } else {
      refuse("\"" + name + "\" is no option for reading");
    }
  }
  return options;
}

inline DesignInput design_from(py::handle design) {
  if (py::isinstance<py::bytes>(design)) return DesignInput::from_text(design.cast<std::string>());
  return DesignInput::from_path(path_from(design));
}

template <class Work>
auto without_gil(const Work& work) {
  const py::gil_scoped_release released;
  return work();
}

inline std::vector<NamedFile> files_from(const py::iterable& given) {
  std::vector<NamedFile> files;
  for (const py::handle file : given) {
    if (py::isinstance<py::tuple>(file)) {
      const auto pair = py::reinterpret_borrow<py::tuple>(file);
      if (pair.size() != 2 || !py::isinstance<py::bytes>(pair[1]))
        refuse("a file in memory must be a pair of its name and its bytes");
      files.push_back({path_from(pair[0]), pair[1].cast<std::string>()});
    } else {
      files.push_back(without_gil([path = path_from(file)] { return NamedFile::load(path); }));
    }
  }
  return files;
}

}  // namespace capscale::python
