#include "system/exchange.hpp"

#include <utility>

namespace capscale {

void Exchange::trade(Run& run) {
  const std::scoped_lock lock(mutex_);
  if (const auto& best = run.bounds().best()) bounds_.offer(*best);
  if (const auto lower = run.bounds().lower()) bounds_.prove(*lower);
  if (const auto& best = bounds_.best()) run.adopt(*best);
  if (const auto lower = bounds_.lower()) run.adopt_lower_bound(*lower);
  if (bounds_.have_met()) bounds_have_met_ = true;

  Mail& mail = run.mail();
  for (WorkerMessage& letter : std::exchange(mail.outbox, {}))
    letters_[letter.to].push_back(std::move(letter.bytes));
  for (std::string& bytes : std::exchange(letters_[run.settings().worker], {}))
    mail.inbox.push_back(std::move(bytes));
}

void Exchange::fail() {
  const std::scoped_lock lock(mutex_);
  if (!failure_) failure_ = std::current_exception();
  close();
}

std::exception_ptr Exchange::failure() const {
  const std::scoped_lock lock(mutex_);
  return failure_;
}

}  // namespace capscale
