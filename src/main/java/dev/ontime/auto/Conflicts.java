package dev.ontime.auto;

import dev.ontime.engine.instance.Feature;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Parts;
import dev.ontime.engine.instance.Projection;
import dev.ontime.engine.primitives.Sorting;
import dev.ontime.engine.run.Incumbent;
import dev.ontime.engine.run.SearchContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** A deletion filter, which finds a small set of required jobs that cannot all be on time. */
public final class Conflicts {
  private Conflicts() {}

  /**
   * Shrinks the required jobs, which must be proved not to fit together, by dropping ever smaller
   * groups whenever the rest is still proved not to fit. With enough time no job of the result can
   * be dropped.
   */
  public static int[] find(Instance instance, SearchContext context) {
    int[] conflict =
        Sorting.by(
            IntStream.range(0, instance.jobs()).filter(instance::required).toArray(),
            instance::opens);
    for (int j : conflict) {
      if (!instance.fits(j)) {
        return new int[] {j};
      }
    }
    for (int group = Integer.highestOneBit(conflict.length); group >= 1; group /= 2) {
      for (int from = 0; from < conflict.length && !context.budget().isOver(); ) {
        int[] rest =
            IntStream.concat(
                    Arrays.stream(conflict, 0, from),
                    Arrays.stream(
                        conflict, Math.min(conflict.length, from + group), conflict.length))
                .toArray();
        Incumbent trial = new Incumbent(requiring(instance, rest));
        Auto.solve(trial, context.within(context.budget().share(0.15)));
        if (trial.isInfeasible()) {
          conflict = rest;
        } else {
          from += group;
        }
      }
    }
    Arrays.sort(conflict);
    return conflict;
  }

  /**
   * Returns the question whether some jobs can all run. With changeovers the others stay, since
   * they may shorten the way.
   */
  private static Instance requiring(Instance instance, int[] jobs) {
    if (instance.survivesRemoval()) {
      return Parts.allOf(instance, jobs).instance;
    }
    BitSet required = new BitSet();
    Arrays.stream(jobs).forEach(required::set);
    return Projection.of(instance.without(Feature.LATE_COSTS))
        .weights(j -> required.get(j) ? 1 : 0, 1)
        .build()
        .instance;
  }
}
