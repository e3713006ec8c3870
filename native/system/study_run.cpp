#include "system/study_run.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "formats/text/decoding.hpp"
#include "lp/simplex.hpp"
#include "system/files.hpp"

namespace capscale {
namespace {

/// How long a request to stop may go unheard.
constexpr std::chrono::milliseconds kStudyPollInterval{10};

/// Hands out the variants in order, but none before the variants that it builds on have ended.
class StudyQueue {
 public:
  StudyQueue(const StudyJob& job, const Settings& settings)
      : job_(job), settings_(settings), phases_(job.study.variants.size(), Phase::kWaiting) {
    for (const StudyVariant& asked : job.study.variants) outcomes_.push_back({.asked = asked});
  }

  std::vector<VariantOutcome> run(std::size_t thread_count, const StudyHooks& hooks) {
    std::vector<std::thread> threads;
    std::exception_ptr failure;
    try {
      stopping_ = hooks.should_stop && hooks.should_stop();
      while (threads.size() < std::min(thread_count, outcomes_.size()))
        threads.emplace_back([this] { work(); });
      supervise(hooks);
    } catch (...) {
      failure = std::current_exception();
      stopping_ = true;
    }
    for (std::thread& thread : threads) thread.join();
    if (failure) std::rethrow_exception(failure);
    return std::move(outcomes_);
  }

 private:
  enum class Phase { kWaiting, kRunning, kEnded };

  void supervise(const StudyHooks& hooks) {
    for (std::size_t told = 0; told < outcomes_.size();) {
      std::unique_lock lock(mutex_);
      const bool has_news =
          changed_.wait_for(lock, kStudyPollInterval, [&] { return ended_.size() > told; });
      const VariantOutcome* ended = has_news ? &outcomes_[ended_[told++]] : nullptr;
      lock.unlock();
      if (ended != nullptr && hooks.on_variant) hooks.on_variant(*ended);
      if (!stopping_ && hooks.should_stop && hooks.should_stop()) stopping_ = true;
    }
  }

  void work() {
    std::unique_lock lock(mutex_);
    while (std::find(phases_.begin(), phases_.end(), Phase::kWaiting) != phases_.end()) {
      std::size_t index = 0;
      while (index < phases_.size() && !is_ready(index)) ++index;
      if (index == phases_.size()) {
        changed_.wait(lock);
        continue;
      }
      phases_[index] = Phase::kRunning;
      lock.unlock();
      attempt(outcomes_[index]);
      lock.lock();
      phases_[index] = Phase::kEnded;
      ended_.push_back(index);
      changed_.notify_all();
    }
  }

  bool is_ready(std::size_t index) const {
    if (phases_[index] != Phase::kWaiting) return false;
    const std::vector<StudyVariant>& variants = job_.study.variants;
    for (std::size_t i = 0; i < index; ++i) {
      const bool needed = variants[i].name == variants[index].design_from ||
                          variants[i].name == variants[index].installed_from;
      if (needed && phases_[i] != Phase::kEnded) return false;
    }
    return true;
  }

  std::vector<EarlierDesign> designs_so_far() {
    const std::lock_guard lock(mutex_);
    std::vector<EarlierDesign> designs;
    for (const std::size_t index : ended_) {
      if (std::optional<EarlierDesign> design = earlier_design_of(outcomes_[index]))
        designs.push_back(std::move(*design));
    }
    return designs;
  }

  void attempt(VariantOutcome& outcome) {
    outcome.stopped = stopping_;
    if (outcome.stopped) return;
    const auto seconds = [start = std::chrono::steady_clock::now()] {
      return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    };
    // No exception may leave a thread. The run keeps its own, so these are of the work around it.
    try {
      std::optional<Reading> own;
      if (job_.reading_for) own = job_.reading_for(outcome.asked.changes);
      VariantRun run(own ? *own : job_.reading, job_.source, outcome.asked, designs_so_far(),
                     settings_,
                     {.seconds = seconds, .should_stop = [this] { return stopping_.load(); }});
      while (run.step()) {
      }
      outcome = run.outcome();
    } catch (const std::exception& error) {
      outcome.fault = error.what();
    }
  }

  const StudyJob& job_;
  const Settings& settings_;
  std::vector<VariantOutcome> outcomes_;  // Each is its thread's alone until it has ended.
  std::atomic<bool> stopping_ = false;

  std::mutex mutex_;  // Guards all below.
  std::condition_variable changed_;
  std::vector<Phase> phases_;
  std::vector<std::size_t> ended_;  // In the order of their ending.
};

}  // namespace

StudyJob study_job(const Reading& reading, const NetworkFiles& source, const InputFile& study,
                   const std::filesystem::path& folder) {
  std::vector<std::string> inputs{study.name};
  for (const InputFile& file : source.files) inputs.push_back(file.name);
  if (source.options.mapping) inputs.push_back(source.options.mapping->name);
  const auto load = [&](const std::string& path) {
    const std::string whole = (folder / path).string();
    DesignFiles files = load_design(whole == kStandardInput ? "./" + whole : whole);
    for (const InputFile& file : files) inputs.push_back(file.name);
    return files;
  };
  Notices unheard;
  Study read = read_study(decoded(study, source.decoder, unheard), load);
  return {reading, source, std::move(read), std::move(inputs)};
}

std::vector<VariantOutcome> run_study(const StudyJob& job, Settings settings,
                                      const StudyHooks& hooks) {
  settings = variant_settings(settings);
  const int threads = glpk_is_thread_safe() ? settings.threads : 1;
  settings.threads = 1;
  return StudyQueue(job, settings).run(threads, hooks);
}

std::vector<ComparisonRow> compared(const std::vector<VariantOutcome>& outcomes) {
  std::vector<VariantFigures> figures;
  figures.reserve(outcomes.size());
  for (const VariantOutcome& outcome : outcomes) figures.push_back(figures_of(outcome));
  return comparison_of(std::move(figures));
}

std::string study_results_json(const std::vector<VariantOutcome>& outcomes,
                               const std::vector<std::string>& results) {
  std::string variants;
  for (std::size_t i = 0; i < outcomes.size(); ++i)
    variants.append(i == 0 ? "" : ",")
        .append(results.empty() ? outcome_json(outcomes[i]) : results[i]);
  return "{\"variants\":[" + variants + "],\"comparison\":" + comparison_json(compared(outcomes)) +
         "}";
}

}  // namespace capscale
