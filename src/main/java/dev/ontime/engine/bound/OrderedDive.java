package dev.ontime.engine.bound;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.run.Budget;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Builds a plan by leading each machine through a {@link Diagram}. The surest next job of any
 * machine is fixed, and the rest are priced again, until every day has ended.
 */
final class OrderedDive {
  /**
   * Gains move far during a dive, so its core is a share of their scale, not of its temperature.
   */
  private static final double CORE_REACH = 0.3;

  private static final int STEPS_PER_CORE = 20;
  private static final int WARM_UP_STEPS = 40;

  /** A choice this likely changes the relaxation so little that it needs no new prices. */
  private static final double SURE = 0.9;

  private static final double NO_CHANCE = 1e-3;

  /** A state of the core whose job a machine may take next. */
  private record Choice(int state, double chance) {
    static final Choice NONE = new Choice(0, 0);
  }

  private final Diagram days;
  private final Instance instance;
  private final GainSteps steps;
  private final double scale;
  private final double temperature;
  private final SplittableRandom random;
  private final Plan plan;

  /** Each machine's state in the whole diagram. */
  private final int[] state;

  private final long[] free;
  private final double[] toEnd;
  private final double[] chance;
  private final int[] candidates;
  private int candidateCount;
  private SoftDays soft;
  private int stepsTaken;

  OrderedDive(
      Diagram days, double[] gains, double scale, double temperature, SplittableRandom random) {
    this.scale = scale;
    this.days = days;
    this.temperature = temperature;
    this.random = random;
    instance = days.instance;
    steps = new GainSteps(instance.weight, gains);
    plan = new Plan(instance);
    state = days.root.clone();
    free = new long[state.length];
    toEnd = new double[days.states()];
    chance = new double[instance.jobs()];
    candidates = new int[instance.jobs()];
    soft = new SoftDays(new Diagram(instance));
  }

  /** Takes so many price steps for each doubtful choice. The plan is partial if time runs out. */
  Plan run(int stepsPerChoice, Budget budget) {
    int owed = WARM_UP_STEPS;
    do {
      for (; owed > 0 && !budget.isOver(); owed--) {
        budget.spend(step());
      }
      owed = stepsPerChoice;
    } while (!budget.isOver() && fixSurest());
    return plan;
  }

  private long step() {
    long effort = 0;
    if (stepsTaken++ % STEPS_PER_CORE == 0) {
      days.longest(steps.gain, toEnd);
      soft = new SoftDays(days.near(state, steps.gain, toEnd, CORE_REACH * scale));
      effort = SoftDays.NANOS_PER_STATE * days.states();
    }
    return effort + soft.step(steps, temperature);
  }

  /** Fixes every sure choice, and then the likeliest other. Returns whether it fixed any. */
  private boolean fixSurest() {
    int[] root = soft.diagram.root;
    boolean fixed = false;
    Map<Integer, Integer> machinesAt = new HashMap<>();
    for (int at : root) {
      machinesAt.merge(at, 1, Integer::sum);
    }
    double best = 0;
    int bestMachine = -1;
    int bestState = 0;
    for (int k = 0; k < root.length; k++) {
      // Of the machines in one state, the first speaks for all.
      Integer alike = machinesAt.remove(root[k]);
      Choice next = alike == null ? Choice.NONE : likeliest(root[k]);
      double score = alike == null ? 0 : alike * next.chance();
      while (next.chance() > SURE) {
        fix(k, next.state());
        fixed = true;
        next = likeliest(root[k]);
        score = next.chance();
      }
      score *= 1 + 0.2 * random.nextDouble();
      if (score > best) {
        best = score;
        bestMachine = k;
        bestState = next.state();
      }
    }
    if (bestMachine >= 0 && !plan.runs(soft.diagram.job[bestState])) {
      fix(bestMachine, bestState);
    }
    return fixed || bestMachine >= 0;
  }

  /** Returns what a machine in this state most likely takes next. */
  private Choice likeliest(int from) {
    candidateCount = 0;
    follow(from, 1);
    Choice best = Choice.NONE;
    for (int i = 0; i < candidateCount; i++) {
      int j = soft.diagram.job[candidates[i]];
      if (chance[j] > best.chance()) {
        best = new Choice(candidates[i], chance[j]);
      }
      chance[j] = 0;
    }
    return best;
  }

  private void follow(int from, double arriving) {
    Diagram core = soft.diagram;
    double left = arriving;
    for (int s = from; s > 0 && left > NO_CHANCE; s = core.skip[s]) {
      double share = left * soft.taken[s];
      left -= share;
      if (core.isFork(s)) {
        follow(core.take[s], share);
      } else if (share > 0 && !plan.runs(core.job[s])) {
        if (chance[core.job[s]] == 0) {
          candidates[candidateCount++] = s;
        }
        chance[core.job[s]] += share;
      }
    }
  }

  private void fix(int k, int coreState) {
    int whole = soft.diagram.label[coreState];
    free[k] = plan.runAfter(days.label[whole], free[k], k);
    steps.gain[days.job[whole]] = Double.NEGATIVE_INFINITY;
    state[k] = days.take[whole];
    soft.diagram.root[k] = soft.diagram.take[coreState];
  }
}
