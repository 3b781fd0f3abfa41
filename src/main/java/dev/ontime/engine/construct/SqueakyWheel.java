package dev.ontime.engine.construct;

import dev.ontime.engine.bound.TimeRents;
import dev.ontime.engine.instance.Allocation;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.instance.Precedence;
import dev.ontime.engine.order.Modes;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.SearchContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * Squeaky-wheel optimisation (Joslin and Clements) of {@link Dispatching}. A route that fails is
 * hurried the next time. It may also drop the least paying route that it queued behind, as in Moore
 * and Hodgson's rule, while routes that nearly pay are given a try. A dispatcher shares a pool's
 * machines out afresh in each round, so it finds room for long steps where insertion into single
 * machines does not.
 */
public final class SqueakyWheel {
  private static final int ROUNDS = 200;

  // What a failure and a success do to a route's patience.
  private static final double HURRY = 0.85;
  private static final double RELAX = 1.003;

  // The chances that a failure drops a route, and at first that one which just pays is added. More
  // finds the right load sooner, and keeps it less well.
  private static final double DROPPING = 0.2;
  private static final double ADDING = 0.1;

  /** The power of its payoff by which a route's chance to be added falls. */
  private static final double CHOOSINESS = 8;

  private static final long NANOS_PER_JOB = 1500;

  private final Instance instance;
  private final Precedence precedence;
  private final Modes modes;
  private final SplittableRandom random;
  private final int[] lasts;

  // By a route's last step.
  private final double[] payoff;
  private final double[] patience;
  private final BitSet chosen = new BitSet();

  private SqueakyWheel(Instance instance, double[] rents, long seed) {
    this.instance = instance;
    precedence = instance.precedence;
    modes = new Modes(instance);
    random = new SplittableRandom(seed);
    payoff = TimeRents.payoffs(instance, rents);
    patience = new double[instance.jobs()];
    Arrays.fill(patience, 1);
    lasts = Arrays.stream(instance.fittingJobs()).filter(precedence::isLast).toArray();
    Arrays.stream(lasts).filter(j -> payoff[j] >= 1).forEach(chosen::set);
  }

  /** Returns the best plan of some rounds, given each option's rent. Stops early at the goal. */
  public static Plan run(Instance instance, double[] rents, long goal, SearchContext context) {
    SqueakyWheel wheel = new SqueakyWheel(instance, rents, context.seed());
    Budget budget = context.budget();
    Plan best = new Plan(instance);
    for (int round = 0;
        round < ROUNDS && best.value() < goal && budget.spend(NANOS_PER_JOB * instance.jobs());
        round++) {
      Plan tried = new Dispatching(wheel.modes, j -> wheel.patience[j]).run(wheel.chosen::get);
      best = tried.value() > best.value() ? tried : best;
      wheel.learn(tried, 1 - Math.max((double) round / ROUNDS, budget.progress()));
    }
    return Allocation.validPart(best);
  }

  private void learn(Plan tried, double boldness) {
    int[][] sequences = tried.sequences();
    for (int j : lasts) {
      if (tried.runs(j)) {
        patience[j] =
            Math.min(
                1,
                patience[j]
                    * (instance.lateCost(tried.option[j], tried.start[j]) > 0
                        ? Math.sqrt(HURRY)
                        : RELAX));
      } else if (chosen.get(j)) {
        patience[j] *= HURRY;
        if (random.nextDouble() < DROPPING) {
          chosen.clear(victim(tried, sequences, j));
        }
      }
    }
    for (int j : lasts) {
      if (!chosen.get(j)
          && random.nextDouble()
              < ADDING * boldness * Math.pow(Math.min(1, payoff[j]), CHOOSINESS)) {
        chosen.set(j);
      }
    }
  }

  /** Returns the least paying of a failed route and those that ran while it queued. */
  private int victim(Plan tried, int[][] sequences, int last) {
    int victim = last;
    long from = 0;
    long longest = Long.MIN_VALUE;
    int pool = -1;
    for (int j : precedence.route(last)) {
      int m = modes.ofJob[j];
      long ready = Math.max(modes.first[m], precedence.ready(tried, j));
      long waited = (tried.runs(j) ? tried.start[j] : modes.last[m]) - ready;
      if (waited > longest) {
        longest = waited;
        from = ready;
        pool = tried.runs(j) ? instance.pool[tried.option[j]] : modes.pool[m];
      }
      if (!tried.runs(j)) {
        break;
      }
    }
    for (int k : instance.machinesOf[pool]) {
      int[] sequence = sequences[k];
      for (int i = tried.firstEndingAfter(sequence, from);
          i < sequence.length && tried.start[sequence[i]] < from + longest;
          i++) {
        int other = precedence.lastOf(sequence[i]);
        if (chosen.get(other) && payoff[other] < payoff[victim]) {
          victim = other;
        }
      }
    }
    return victim;
  }
}
