package dev.ontime.engine.compile;

import dev.ontime.engine.instance.Precedence;
import dev.ontime.engine.primitives.Arithmetic;
import dev.ontime.model.Job;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Turns a problem's steps and {@code after} into {@link Precedence}, with its milestones. */
final class PrecedenceBuilder {
  /** The starts in scaled time at which a job takes no time, with a machine on which it does. */
  record Milestone(int job, int machine, long first, long last) {}

  /** Those of the jobs that precedence binds, in the jobs' order. Each gets a pool. */
  final List<Milestone> milestones = new ArrayList<>();

  private final Problem problem;
  private final int[][] before;
  private final Rational[] wait;
  private final BitSet laterSteps = new BitSet();
  private final BitSet bound = new BitSet();

  PrecedenceBuilder(Problem problem) {
    this.problem = problem;
    List<Job> jobs = problem.hasPrecedence() ? problem.operations() : List.of();
    before = new int[jobs.size()][];
    wait = new Rational[jobs.size()];
    for (int j = 0; j < before.length; j++) {
      Job job = jobs.get(j);
      laterSteps.set(j, j > 0 && jobs.get(j - 1).id().equals(job.id()));
      wait[j] = laterSteps.get(j) ? job.step().orElseThrow().waitBefore() : Rational.ZERO;
      before[j] =
          laterSteps.get(j)
              ? new int[] {j - 1}
              : job.after().stream().mapToInt(problem::indexOfLastOperation).toArray();
      bound.set(j, before[j].length > 0 || bound.get(j));
      Arrays.stream(before[j]).forEach(bound::set);
    }
  }

  /** Returns whether a job has a predecessor or a successor. */
  boolean binds(int j) {
    return bound.get(j);
  }

  /** Returns whether time counts while the shop is closed, as it does for waits and milestones. */
  boolean needsClosedTime() {
    return Arrays.stream(wait).anyMatch(each -> each.signum() > 0)
        || bound.stream().anyMatch(j -> problem.operations().get(j).canTakeNoTime());
  }

  void admitTo(Scale scale) {
    Arrays.stream(wait).forEach(scale::admit);
  }

  /** Notes a milestone, unless another machine has given the same. */
  void add(Milestone found) {
    Milestone top = milestones.isEmpty() ? null : milestones.get(milestones.size() - 1);
    if (top == null || top.job != found.job || top.first != found.first || top.last != found.last) {
      milestones.add(found);
    }
  }

  /** Returns whether the job whose options are being listed has a milestone. */
  boolean hasMilestone(int j) {
    return !milestones.isEmpty() && milestones.get(milestones.size() - 1).job == j;
  }

  /** Returns the greatest tick from an origin on which a job can start after its predecessors. */
  long grain(Scale scale, long origin) {
    return LongStream.concat(
            Stream.concat(Arrays.stream(wait), Stream.of(problem.turnaround()).limit(wait.length))
                .mapToLong(scale::whole),
            milestones.stream().mapToLong(each -> each.first - origin))
        .reduce(0, Arithmetic::gcd);
  }

  /** Returns the precedence in ticks, given how many pools come before the milestones'. */
  Precedence build(Scale scale, long tick, int pools) {
    BitSet milestonePools = new BitSet();
    milestonePools.set(pools, pools + milestones.size());
    return new Precedence(
        before,
        laterSteps,
        Arrays.stream(wait).mapToLong(each -> scale.whole(each) / tick).toArray(),
        milestonePools);
  }
}
