// Python's side of a run that has released the GIL: its callbacks, and its signals.
#pragma once

#include <chrono>
#include <exception>
#include <functional>
#include <utility>

#include "values.hpp"

namespace capscale::python {

/// No exception of Python's passes through the solver. The first is kept, the run is told to stop,
/// and so it ends with its best design. Make and destroy this with the GIL.
class Watch {
 public:
  explicit Watch(py::object should_stop) : should_stop_(std::move(should_stop)) {
    const py::module_ threading = py::module_::import("threading");
    // Only the main thread handles signals.
    const py::object main = threading.attr("main_thread")().attr("ident");
    looks_ = !should_stop_.is_none() || main.equal(threading.attr("get_ident")());
  }

  /// Does `work` with the GIL, unless an earlier one has raised an exception.
  template <class Work>
  void call(const Work& work) {
    if (fault_ || interrupt_) return;
    const py::gil_scoped_acquire held;
    try {
      work();
    } catch (py::error_already_set& error) {
      if (error.matches(PyExc_KeyboardInterrupt)) {
        interrupt_ = error.value();
      } else {
        fault_ = std::current_exception();
      }
    } catch (const Error&) {
      fault_ = std::current_exception();
    }
  }

  std::function<bool()> stop_check() {
    return [this] {
      if (looks_ && !stopped_ && Clock::now() >= next_look_) look();
      return stopped_ || fault_ || interrupt_;
    };
  }

  /// Does `work` without the GIL, and raises what a callback raised, but for an interrupt.
  template <class Work>
  auto run(const Work& work) {
    try {
      auto result = without_gil(work);
      // A signal since the last look would otherwise be raised as the result is handed over.
      call(check_signals);
      if (!fault_) return result;
    } catch (const Error&) {
      if (!fault_) throw;
    }
    std::rethrow_exception(fault_);
  }

  /// The KeyboardInterrupt that ended the run, or None.
  py::object interrupt() const { return interrupt_ ? interrupt_ : py::none(); }

 private:
  using Clock = std::chrono::steady_clock;
  /// Taking the GIL from a busy thread costs 5 ms.
  static constexpr std::chrono::milliseconds kBetweenLooks{100};

  static void check_signals() {
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
  }

  void look() {
    call([this] {
      check_signals();
      if (!should_stop_.is_none()) stopped_ = py::bool_(should_stop_());
    });
    next_look_ = Clock::now() + kBetweenLooks;
  }

  py::object should_stop_;
  py::object interrupt_;
  std::exception_ptr fault_;
  Clock::time_point next_look_;
  bool looks_ = false;
  bool stopped_ = false;
};

}  // namespace capscale::python
