package dev.crease.search;

import dev.crease.search.FollowerCheck.Depth;
import java.util.List;

/** Bilevel programs: the sources of candidates take turns. */
final class BilevelStrategy implements Strategy {
  private final Scaling scaling;
  private final Follower follower;
  private final KktProgram kkt;
  private final Depth fullDepth;
  private final List<CandidateSource> turns;

  BilevelStrategy(Scaling scaling, double effort) {
    this.scaling = scaling;
    follower = Follower.of(scaling);
    kkt = new KktProgram(scaling);
    fullDepth = Depth.full(effort);
    CandidateSource relaxed = new RelaxedKktSource();
    CandidateSource response = new ResponseSource();
    turns =
        List.of(
            response,
            new HighPointSource(),
            relaxed,
            new PenaltySource(scaling),
            new NearbySource(response),
            new FeasibilitySource(),
            relaxed,
            new NearbySource(relaxed));
  }

  @Override
  public int attemptsAtStart() {
    return 4;
  }

  @Override
  public Explorer newExplorer() {
    Refiner refiner = new Refiner(scaling, follower, kkt);
    return new Explorer() {
      @Override
      public void explore(Attempt attempt) {
        long before = refiner.work();
        refiner.reset();
        turns.get(attempt.number % turns.size()).explore(refiner, attempt);
        attempt.work += refiner.work() - before;
      }

      @Override
      public void confirm(Finding finding, Attempt attempt) {
        long before = refiner.work();
        boolean local = finding.local() && !refiner.hasLowerNeighbour(finding, attempt);
        refiner.check(finding.z(), local, finding.runsAway(), fullDepth, attempt);
        attempt.work += refiner.work() - before;
      }
    };
  }
}
