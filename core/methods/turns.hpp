// Shares the work between the search and the proof, by what each has lately gained.
#pragma once

#include <deque>

namespace capscale {

struct TurnTuning {
  /// The proof's share lies between these while the search still gains. A better design counts
  /// `design_weight` times as much as a better bound.
  double least_proof_share = 0.1;
  double most_proof_share = 0.65;
  double design_weight = 3;
  /// Each side is credited with this share of the gap beside what it gained.
  double base_credit = 0.005;
  /// The search gains seldom but by much, and a wide gap may hide such a gain. So it is credited
  /// with `room` of the gap more, and with less where the gap is below the share `wide_gap`.
  double room = 0.3;
  double wide_gap = 0.015;
  /// The proof gets this share once it would end within so many doublings of the work, at its
  /// present pace.
  double closing_share = 0.85;
  double doublings = 3;
};

class Turns {
 public:
  explicit Turns(const TurnTuning& tuning) : tuning_(tuning) {}

  /// Notes the work that each side has done so far, and the bounds.
  void note(double search_work, double proof_work, double lower, double upper);
  bool proof_is_due() const { return credit_ >= 0; }
  double proof_share() const;

 private:
  struct Mark {
    double search_work;
    double proof_work;
    double lower;
    double upper;

    double work() const { return search_work + proof_work; }
  };

  TurnTuning tuning_;
  std::deque<Mark> marks_;  // of the latter half of the work
  double credit_ = 0;       // work that the proof is owed
};

}  // namespace capscale
