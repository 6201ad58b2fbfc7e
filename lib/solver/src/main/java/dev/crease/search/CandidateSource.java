package dev.crease.search;

/** One way to come by candidates for a bilevel program. Each candidate goes through the check. */
interface CandidateSource {
  void explore(Refiner refiner, Attempt attempt);
}
