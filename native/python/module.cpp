// capscale._core: the public C++ interface for Python. capscale/_core.pyi describes it.
#include "values.hpp"
#include "watch.hpp"

namespace capscale::python {
namespace {

using py::arg;
using Object = const py::object&;

// They last as long as the process.
PyObject* input_error = nullptr;
PyObject* solver_error = nullptr;

PyObject* add_error(py::module_& module, const std::string& name, const char* doc, PyObject* base) {
  py::object type =
      owned(PyErr_NewExceptionWithDoc(("capscale." + name).c_str(), doc, base, nullptr));
  module.attr(name.c_str()) = type;
  return type.release().ptr();
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 fixes the signature.
void translate_error(std::exception_ptr thrown) {
  try {
    if (thrown) std::rethrow_exception(thrown);
  } catch (const Error& error) {
    PyObject* type = error.kind() == Error::Kind::kInput    ? input_error
                     : error.kind() == Error::Kind::kSolver ? solver_error
                                                            : PyExc_OSError;
    PyErr_SetObject(type, to_python(std::string(error.what())).ptr());
  }
}

template <class Work>
py::object computed(const Work& work) {
  return to_python(without_gil(work));
}

template <class Owner, class Method>
auto getter(Method method) {
  return
      [method](const Owner& owner) { return computed([&] { return std::invoke(method, owner); }); };
}

template <class Method>
auto of_result(Method method) {
  return [method](const Problem& problem, Object result) {
    const std::string json = text_from(result, "the result");
    return computed([&] { return (problem.*method)(json); });
  };
}

template <class Owner>
auto pickling() {
  return py::pickle(
      [](const Owner& owner) { return py::bytes(without_gil([&] { return owner.saved(); })); },
      [](const py::bytes& state) {
        return without_gil([saved = std::string(state)] { return Owner::restored(saved); });
      });
}

/// pybind11's own pickling ends the process under protocols 0 and 1, so they get that of 2.
template <class Owner>
void add_pickling(py::class_<Owner>& type) {
  type.def(pickling<Owner>()).def("__reduce__", [](Object self) {
    return py::make_tuple(py::module_::import("copyreg").attr("__newobj__"),
                          py::make_tuple(py::type::of(self)), self.attr("__getstate__")());
  });
}

/// The callback must outlive the options.
SolveOptions solve_options(Watch& watch, Object named, Object on_iteration) {
  SolveOptions options;
  options.named = options_from(named);
  options.should_stop = watch.stop_check();
  if (!on_iteration.is_none()) {
    options.on_iteration = [&watch, &on_iteration](const Progress& row) {
      watch.call([&] { on_iteration(to_python(row)); });
    };
  }
  return options;
}

template <class Work>
py::tuple watched(Watch& watch, const Work& work) {
  auto result = watch.run(work);
  return py::make_tuple(std::move(result), watch.interrupt());
}

py::tuple solve(const Problem& problem, Object method, Object named, Object start,
                Object on_iteration, Object next_capacity, Object should_stop) {
  Watch watch(should_stop);
  SolveOptions options = solve_options(watch, named, on_iteration);
  if (!method.is_none()) options.method = text_from(method, "method");
  if (!start.is_none()) options.start = design_from(start);
  if (!next_capacity.is_none()) {
    options.next_capacity = [&](const ArcState& arc) {
      double next = arc.capacity;  // After an exception, until the run has stopped.
      watch.call([&] {
        next = number_from(next_capacity(ArcState(arc)),
                           "what next_capacity gives for arc " + std::to_string(arc.arc));
      });
      return next;
    };
  }
  return watched(watch, [&] { return problem.solve(options); });
}

py::tuple bound(const Problem& problem, Object relaxation, Object named, Object on_iteration,
                Object should_stop) {
  Watch watch(should_stop);
  const SolveOptions options = solve_options(watch, named, on_iteration);
  const std::string name = text_from(relaxation, "relaxation");
  return watched(watch, [&] { return problem.bound(name, options); });
}

py::tuple evaluate(const Problem& problem, Object design, Object named, Object should_stop) {
  Watch watch(should_stop);
  const py::object no_callback = py::none();
  const SolveOptions options = solve_options(watch, named, no_callback);
  const DesignInput input = design_from(design);
  return watched(watch, [&] { return problem.evaluate(input, options); });
}

py::tuple failures(const Problem& problem, Object design) {
  Watch watch{py::none()};
  const DesignInput input = design_from(design);
  const auto table = watch.run([&] { return problem.failures(input, watch.stop_check()); });
  if (!table || !watch.interrupt().is_none()) {
    PyErr_SetObject(PyExc_KeyboardInterrupt, watch.interrupt().ptr());
    throw py::error_already_set();
  }
  return py::make_tuple(to_python(table->json), to_python(table->notices));
}

py::tuple compare(const Problem& problem, Object study, Object named, Object design_folder,
                  Object on_variant, Object should_stop) {
  Watch watch(should_stop);
  CompareOptions options{.design_folder = path_from(design_folder),
                         .should_stop = watch.stop_check(),
                         .named = options_from(named)};
  if (!on_variant.is_none()) {
    options.on_variant = [&](const VariantAnswer& variant) {
      watch.call([&] { on_variant(to_python(variant.answer.json)); });
    };
  }
  const std::string json = text_from(study, "the study");
  return watched(watch, [&] { return problem.compare(json, options); });
}

Problem read(const py::iterable& given, Object named) {
  const FileOptions options = file_options_from(named);
  std::vector<NamedFile> files = files_from(given);
  return without_gil([&] { return Problem::read_named_files(std::move(files), options); });
}

py::tuple inspect(const py::iterable& given, Object named) {
  const FileOptions options = file_options_from(named);
  std::vector<NamedFile> files = files_from(given);
  const Inspection found =
      without_gil([&] { return inspect_named_files(std::move(files), options); });
  return py::make_tuple(found.readable, to_python(found.text), to_python(found.mapping));
}

Problem generate(Object named) {
  return without_gil([options = options_from(named)] { return Problem::generate(options); });
}

py::tuple convert(const Problem& problem, Object format, bool weak, bool by_origin) {
  const std::string name = text_from(format, "format");
  const Conversion made = without_gil([&] { return problem.convert(name, {weak, by_origin}); });
  return py::make_tuple(to_python(made.text), to_python(made.notices));
}

Problem changed(const Problem& problem, Object changes) {
  const std::string json = text_from(changes, "the changes");
  return without_gil([&] { return problem.changed_by_json(json); });
}

Comparison comparison_from(const Problem& problem, Object results, Object title) {
  const std::string json = text_from(results, "the results");
  const std::string heading = text_from(title, "the title");
  return without_gil([&] { return problem.comparison_from(json, heading); });
}

py::object write_plan(const Problem& problem, Object result, Object folder) {
  const std::string json = text_from(result, "the result");
  return computed([&, path = path_from(folder)] { return problem.write_plan(json, path); });
}

py::list answers(const Comparison& comparison) {
  py::list list;
  for (const VariantAnswer& variant : comparison.variants()) list.append(Answer(variant.answer));
  return list;
}

py::object workbook(const Comparison& comparison) {
  const std::optional<std::string> bytes = without_gil([&] { return comparison.workbook(); });
  return bytes ? py::object(py::bytes(*bytes)) : py::none();
}

py::object write_study(const Comparison& comparison, Object folder) {
  return computed([&, path = path_from(folder)] { return comparison.write(path); });
}

py::object describe(const ArcState& arc) {
  return py::str(
             "ScaledArc(arc={}, capacity={}, true_capacity={}, openness={}, load={}, lambda_={}, "
             "iteration={})")
      .format(arc.arc, arc.capacity, arc.true_capacity, arc.openness, arc.load, arc.lambda,
              arc.iteration);
}

void add_functions(py::module_& module) {
  module.def("run_options", [] { return to_python(run_option_table()); })
      .def("generator_options", [] { return to_python(generator_option_table()); })
      .def("change_options", [] { return to_python(change_option_table()); })
      .def("methods", [] { return to_python(method_table()); })
      .def("relaxations", [] { return to_python(relaxation_table()); })
      .def("formats", [] { return to_python(format_names()); })
      .def("read", read, arg("files"), arg("options") = py::dict())
      .def("inspect", inspect, arg("files"), arg("options") = py::dict())
      .def("generate", generate, arg("options"));
}

void add_records(py::module_& module) {
  py::class_<ArcState>(module, "ScaledArc", py::is_final(), "What next_capacity may go by.")
      .def_readonly("arc", &ArcState::arc)
      .def_readonly("capacity", &ArcState::capacity)
      .def_readonly("true_capacity", &ArcState::true_capacity)
      .def_readonly("openness", &ArcState::openness)
      .def_readonly("load", &ArcState::load)
      .def_readonly("lambda_", &ArcState::lambda)
      .def_readonly("iteration", &ArcState::iteration)
      .def("__repr__", describe);
  py::class_<Answer>(module, "Answer", py::is_final())
      .def_property_readonly("json", getter<Answer>(&Answer::json))
      .def_property_readonly("notices", getter<Answer>(&Answer::notices))
      .def_property_readonly("infeasibility", getter<Answer>(&Answer::infeasibility));
}

void add_problem(py::module_& module) {
  const auto options = arg("options") = py::dict();
  const auto on_iteration = arg("on_iteration") = py::none();
  const auto should_stop = arg("should_stop") = py::none();
  py::class_<Problem> type(module, "Problem", py::is_final());
  add_pickling(type);
  type.def_property_readonly("notices", getter<Problem>(&Problem::notices))
      .def_property_readonly("changes_json", getter<Problem>(&Problem::changes_json))
      .def_property_readonly("node_count", &Problem::node_count)
      .def_property_readonly("arc_count", &Problem::arc_count)
      .def_property_readonly("commodity_count", &Problem::commodity_count)
      .def("unchanged", &Problem::unchanged)
      .def("json", getter<Problem>(&Problem::json))
      .def("hash", getter<Problem>(&Problem::hash))
      .def("summary", getter<Problem>(&Problem::summary))
      .def("convert", convert, arg("format"), arg("weak") = false, arg("by_origin") = false)
      .def("changed", changed, arg("changes_json"))
      .def("solve", solve, arg("method") = py::none(), options, arg("start") = py::none(),
           on_iteration, arg("next_capacity") = py::none(), should_stop)
      .def("bound", bound, arg("relaxation"), options, on_iteration, should_stop)
      .def("evaluate", evaluate, arg("design"), options, should_stop)
      .def("failures", failures, arg("design"))
      .def("verify", of_result(&Problem::verify), arg("result_json"))
      .def("compare", compare, arg("study_json"), options, arg("design_folder") = "",
           arg("on_variant") = py::none(), should_stop)
      .def("comparison_from", comparison_from, arg("results_json"), arg("title") = "")
      .def("plan", of_result(&Problem::plan), arg("result_json"))
      .def("overview_json", of_result(&Problem::overview_json), arg("result_json"))
      .def("geojson", of_result(&Problem::geojson), arg("result_json"))
      .def("write_plan", write_plan, arg("result_json"), arg("folder"));
}

void add_comparison(py::module_& module) {
  py::class_<Comparison> type(module, "Comparison", py::is_final());
  add_pickling(type);
  type.def_property_readonly("title", getter<Comparison>(&Comparison::title))
      .def_property_readonly("problem", &Comparison::problem)
      .def("json", getter<Comparison>(&Comparison::json))
      .def("answers", answers)
      .def("report_html", getter<Comparison>(&Comparison::report_html))
      .def("workbook", workbook)
      .def("write", write_study, arg("folder"));
}

void add_all(py::module_& module) {
  module.attr("__version__") = library_version();
  input_error = add_error(module, "InputError",
                          "A bad file, table or option. The message names the place and the cause.",
                          PyExc_ValueError);
  solver_error =
      add_error(module, "SolverError", "A fault of capscale's or GLPK's.", PyExc_RuntimeError);
  py::register_local_exception_translator(translate_error);
  add_records(module);
  add_problem(module);
  add_comparison(module);
  add_functions(module);
}

}  // namespace
}  // namespace capscale::python

PYBIND11_MODULE(_core, module) { capscale::python::add_all(module); }
