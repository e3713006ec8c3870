// One call of the API: an instance, and what is done with it. Typed in ../api/core.d.ts.
#include <emscripten.h>
#include <emscripten/bind.h>

#include <utility>

#include "host.hpp"
#include "options.hpp"
#include "report/claim.hpp"
#include "report/report.hpp"
#include "tables.hpp"

namespace capscale {
namespace {

std::vector<InputFile> inputs_of(const val& files) {
  std::vector<InputFile> inputs;
  for (const val& file : emscripten::vecFromJSArray<val>(files)) {
    inputs.push_back({bytes_of(file["name"]), bytes_of(file["data"])});
  }
  return inputs;
}

class Job {
 public:
  val read(const val& files, const val& options) {
    Reading reading = read_instance(inputs_of(files), decode_with_host, read_options_of(options));
    notices_ = reading.notices;
    instance_ = std::make_unique<Instance>(std::move(reading.instance));
    val answer = val::object();
    answer.set("format", js_text(reading.format));
    set_notices(answer, reading.notices);
    return answer;
  }

  val preview(const val& files, const val& options) {
    const ReadOptions reading = read_options_of(options);
    Preview found = preview_files(inputs_of(files), decode_with_host, reading);
    val answer = js_preview(found, reading);
    if (found.instance) instance_ = std::make_unique<Instance>(std::move(*found.instance));
    return answer;
  }

  val plan(const val& result) {
    const InputFile file{"result", bytes_of(result)};
    const std::vector<std::string> faults = verify_result(*instance_, file, decode_with_host);
    if (!faults.empty())
      throw InputError({"plan.invalid", "this result gives no plan: {0}", faults[0]});
    return js_plan(plan_of(*instance_, read_claim(file, decode_with_host).solution(*instance_)));
  }

  val generate(const val& options) {
    instance_ = std::make_unique<Instance>(capscale::generate(recipe_of(options)));
    return val::undefined();
  }

  val hash() { return js_text(instance_hash(*instance_)); }

  val write(const val& format, bool weak, bool by_origin) {
    const Writing writing = write_instance(*instance_, format.as<std::string>(), {weak, by_origin});
    val answer = val::object();
    answer.set("text", js_text(writing.text));
    set_notices(answer, writing.notices);
    return answer;
  }

  val verify(const val& result) {
    return js_texts(verify_result(*instance_, {"result", bytes_of(result)}, decode_with_host));
  }

  val route(const val& open_arcs, const val& more) {
    Solution built = building_from_json(*instance_, bytes_of(open_arcs), bytes_of(more));
    return js_text(routing_json(*instance_, route_design(*instance_, std::move(built))));
  }

  val start(bool bound_only, const val& options, const val& on_iteration) {
    RunHooks hooks;
    hooks.seconds = [start = emscripten_get_now()] {
      return (emscripten_get_now() - start) / 1000;
    };
    hooks.should_stop = [this] { return stopped_; };
    if (!on_iteration.isUndefined()) {
      hooks.on_iteration = [this, listener = on_iteration, detail = options["detail"].isTrue()](
                               const Iteration& iteration) mutable {
        listener(js_text(iteration_json(*instance_, iteration, detail)));
      };
    }
    run_ = std::make_unique<Run>(*instance_, bound_only ? Goal::kBound : Goal::kSolve,
                                 settings_of(options), std::move(hooks));
    return val::undefined();
  }

  val step() { return val(run_->step()); }

  void stop() { stopped_ = true; }

  val adopt(const val& design) {
    if (const auto solution = solution_from_json(*instance_, bytes_of(design))) {
      run_->adopt(*solution);
    }
    return val::undefined();
  }

  val receive(const val& bytes) {
    run_->mail().inbox.push_back(bytes_of(bytes));
    return val::undefined();
  }

  val letters() {
    val list = val::array();
    for (const WorkerMessage& letter : std::exchange(run_->mail().outbox, {})) {
      const auto* first = reinterpret_cast<const std::uint8_t*>(letter.bytes.data());
      val each = val::object();
      each.set("to", letter.to);
      each.set("bytes",
               val(emscripten::typed_memory_view(letter.bytes.size(), first)).call<val>("slice"));
      list.call<void>("push", each);
    }
    return list;
  }

  double upper_bound() const { return run_->bounds().upper().value_or(kInfinity); }

  val result(bool with_iterations) {
    Result so_far = run_->result();
    if (!with_iterations) so_far.iterations.clear();
    return js_text(result_json(*instance_, so_far, notices_));
  }

 private:
  std::unique_ptr<Instance> instance_;
  Notices notices_;
  std::unique_ptr<Run> run_;
  bool stopped_ = false;
};

/// A method of Job that returns its error instead of throwing it.
template <auto kMethod>
struct Caught;

template <class... Arguments, val (Job::*kMethod)(Arguments...)>
struct Caught<kMethod> {
  static val call(Job& job, Arguments... arguments) {
    return or_error([&] { return (job.*kMethod)(arguments...); });
  }
};

}  // namespace

EMSCRIPTEN_BINDINGS(job) {
  emscripten::class_<Job>("Job")
      .constructor()
      .function("read", &Caught<&Job::read>::call)
#ifndef CAPSCALE_STARTER  // What the page's first screen does without: see ../CMakeLists.txt.
      .function("preview", &Caught<&Job::preview>::call)
      .function("plan", &Caught<&Job::plan>::call)
      .function("generate", &Caught<&Job::generate>::call)
#endif
      .function("hash", &Caught<&Job::hash>::call)
      .function("write", &Caught<&Job::write>::call)
      .function("verify", &Caught<&Job::verify>::call)
      .function("route", &Caught<&Job::route>::call)
      .function("start", &Caught<&Job::start>::call)
      .function("step", &Caught<&Job::step>::call)
      .function("adopt", &Caught<&Job::adopt>::call)
      .function("receive", &Caught<&Job::receive>::call)
      .function("letters", &Caught<&Job::letters>::call)
      .function("result", &Caught<&Job::result>::call)
      .function("stop", &Job::stop)
      .function("upperBound", &Job::upper_bound);
}

}  // namespace capscale
