package dev.ontime.engine.local;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.order.Chains;
import dev.ontime.engine.order.Draft;
import dev.ontime.engine.order.Modes;
import dev.ontime.engine.order.PartialOrder;
import dev.ontime.engine.primitives.Ranking;

/**
 * Slack induction by string removals (SISR; Christiaens and Vanden Berghe). A move takes strings of
 * jobs off a few machines and tools near one instant. They, and late jobs that fit the gaps, then
 * go to their cheapest places.
 */
final class StringRemoval {
  // A larger move escapes more dead ends, but takes longer and is seldom kept.
  private static final int MAX_STRINGS = 3;
  private static final double SHORT_STRING = 3;
  private static final double STRING_FOR_CHANGING = 12;
  private static final int MAX_GAPS = 32;

  // For each gap. Trying more finds better jobs and places, in fewer moves.
  private static final int LATE_OFFERED = 3;
  private static final int LATE_TRIED = 40;
  private static final int LATE_SEEN = 10 * LATE_TRIED;
  private static final int OTHER_MACHINES_TRIED = 6;

  /** The share of further strings that are taken off a tool, and not off a machine. */
  private static final double TOOL_STRINGS = 0.6;

  /** The share of the steps taken out that take their routes along, to compete with late ones. */
  private static final double WHOLE_ROUTES = 0.3;

  /**
   * With late costs, the share that lie anywhere in time, so that distant jobs can change places.
   */
  private static final double FAR_STRINGS = 0.5;

  // As shares of a weight. Without noise a move mostly rebuilds what it took apart.
  private static final double ORDER_NOISE = 0.4;
  private static final double PLACE_NOISE = 0.04;

  private final Move move;
  private final Instance instance;
  private final PartialOrder order;
  private final Modes modes;
  private final Chains chains;
  private final Dice dice;
  private final Draft draft;
  private final int longestString;

  // The gaps of the present move: their machines, and the jobs after them or -1.
  private final int[] machines = new int[MAX_GAPS];
  private final int[] gaps = new int[MAX_GAPS];
  private int gapCount;

  private final Ranking offered;
  private final Ranking fitting = new Ranking(LATE_OFFERED);
  private long instant;

  StringRemoval(Move move, Dice dice) {
    this.move = move;
    this.dice = dice;
    instance = move.instance;
    order = move.order;
    modes = order.modes;
    chains = order.chains;
    draft = new Draft(order, j -> false);
    offered = new Ranking(instance.jobs() + MAX_GAPS * LATE_OFFERED);
    longestString = (int) (SHORT_STRING + STRING_FOR_CHANGING * move.tariff.changing);
  }

  /** Tries a move near a job or a place that it could take, and returns what it gained. */
  double tryAround(int j, double threshold) {
    int o = dice.optionOf(instance, j);
    boolean here = order.runs(j) && dice.below(2) == 0;
    instant = here ? order.actual().start[j] : dice.between(instance.first[o], instance.due(o) - 1);
    gapCount = 0;
    boolean whole =
        ruin(j, here ? chains.machineOf(j) : dice.pick(instance.machinesOf[instance.pool[o]]));
    return move.close(whole && recreate(j), threshold);
  }

  private boolean ruin(int j, int k) {
    ruinString(k);
    for (int more = dice.below(MAX_STRINGS); more > 0; more--) {
      ruinAnotherString(j);
    }
    if (order.runs(j) && dice.below(2) == 0) {
      takeOut(j);
    }
    for (int i = instance.precedence.any() ? move.ruinedCount - 1 : -1; i >= 0; i--) {
      if (order.floats(move.ruined[i]) && dice.share() < WHOLE_ROUTES) {
        giveUp(move.ruined[i]);
      }
    }
    // Without the triangle inequality, a job may be unable to follow the one before a gap.
    for (int i = 0; i < gapCount; i++) {
      while (i < gapCount && gaps[i] >= 0 && !order.canJoin(chains.previous(gaps[i]), gaps[i])) {
        if (!takeOut(gaps[i])) {
          return false;
        }
      }
    }
    return order.settle();
  }

  private void ruinAnotherString(int j) {
    if (instance.lateCosts.any() && dice.share() < FAR_STRINGS) {
      int other = dice.below(instance.jobs());
      instant = order.runs(other) ? order.actual().start[other] : instant;
    }

    int subject =
        move.ruinedCount > 0 && dice.below(2) == 0 ? move.ruined[dice.below(move.ruinedCount)] : j;
    int tools = chains.linksFrom[subject + 1] - chains.linksFrom[subject] - 1;
    if (tools > 0 && dice.share() < TOOL_STRINGS) {
      ruinString(chains.chain[chains.linksFrom[subject] + 1 + dice.below(tools)]);
    } else {
      // A job on any machine may hold the crew that this one needs.
      ruinString(
          order.hasCrews() && dice.below(2) == 0
              ? dice.below(instance.machines())
              : dice.pick(instance.machinesOf[instance.pool[dice.optionOf(instance, subject)]]));
    }
  }

  private void ruinString(int c) {
    int length = 1 + dice.below(1 + dice.below(longestString));
    int position =
        Math.max(0, chains.firstAbove(c, order.actual().end, instant) - dice.below(length + 1));
    if (c < instance.machines()) {
      noteGap(c, -1, chains.at(c, position));
    }
    for (int left = length; left > 0 && position < chains.size[c]; left--) {
      position += takeOut(chains.at(c, position)) ? 0 : 1;
    }
  }

  /** Takes a job out and returns true, unless it is pinned. */
  private boolean takeOut(int j) {
    if (!move.isPinned(j)) {
      noteGap(chains.machineOf(j), j, chains.next(j));
      move.takeOut(j);
    }
    return !move.isPinned(j);
  }

  private void giveUp(int j) {
    for (int step : instance.precedence.route(j)) {
      if (order.runs(step)) {
        takeOut(step);
      }
    }
    move.giveUp(j);
    // Jobs that came after it have left too.
    for (int i = gapCount - 1; i >= 0; i--) {
      if (gaps[i] >= 0 && !order.runs(gaps[i])) {
        machines[i] = machines[--gapCount];
        gaps[i] = gaps[gapCount];
      }
    }
  }

  /**
   * Notes a gap before a job or -1, which takes the place of any gap before a job that is leaving.
   */
  private void noteGap(int k, int leaving, int next) {
    boolean known = false;
    for (int i = gapCount - 1; i >= 0; i--) {
      if (leaving >= 0 && gaps[i] == leaving) {
        machines[i] = machines[--gapCount];
        gaps[i] = gaps[gapCount];
      } else {
        known |= machines[i] == k && gaps[i] == next;
      }
    }
    if (!known && gapCount < gaps.length) {
      machines[gapCount] = k;
      gaps[gapCount++] = next;
    }
  }

  /** Returns whether the schedule is still whole. */
  private boolean recreate(int seed) {
    int ranking = dice.below(3);
    boolean early = dice.below(2) == 0;
    offered.clear();
    for (int i = 0; i < move.ruinedCount; i++) {
      if (order.floats(move.ruined[i]) || instance.precedence.isLast(move.ruined[i])) {
        offer(move.ruined[i], ranking);
      }
    }
    for (int i = 0; i < gapCount; i++) {
      offerLateJobs(machines[i], gaps[i], ranking);
    }
    boolean whole = !(instance.required(seed) || dice.below(2) == 0) || insert(seed, early);
    for (int i = 0; whole && i < offered.size(); i++) {
      whole = insert(offered.get(i), early);
    }
    return whole;
  }

  /** Offers the late jobs that seem to use a gap best. */
  private void offerLateJobs(int k, int next, int ranking) {
    int position = next < 0 ? chains.size[k] : chains.positionOf(next);
    long until = next < 0 ? Long.MAX_VALUE : order.tails.start[next];
    draft.open(k, position);
    int previous = draft.lastJob();
    long from = draft.end();
    LateJobs late = move.late;
    fitting.clear();
    for (int seen = 0, tried = 0, i = dice.below(late.size() + 1);
        seen < Math.min(LATE_SEEN, late.size()) && tried < LATE_TRIED;
        seen++) {
      i = i + 1 < late.size() ? i + 1 : 0;
      int j = late.get(i);
      int m = j < 0 ? -1 : modes.of(j, instance.poolOf[k]);
      if (m >= 0
          && modes.last[m] >= from
          && Math.max(from, modes.first[m]) + modes.shortest[m] <= until) {
        tried++;
        draft.size = 0;
        if (draft.append(j) && draft.reaches(position)) {
          Tariff tariff = move.tariff;
          double rent =
              tariff.of(draft.lastOption(), draft.start())
                  + tariff.tickRent * order.detour(k, previous, j, next);
          fitting.add(
              j,
              (move.weightOf(j) - instance.lateCost(draft.lastOption(), draft.start()))
                  / Math.max(tariff.tickRent, rent)
                  * (1 - ORDER_NOISE * dice.share()));
        }
      }
    }
    for (int i = 0; i < fitting.size(); i++) {
      offer(fitting.get(i), ranking);
    }
  }

  /** Jobs are put in by weight, by weight over duration, or at random. */
  private void offer(int j, int ranking) {
    double weight = move.weightOf(j) * (1 - ORDER_NOISE * dice.share());
    offered.add(
        j,
        ranking == 0
            ? weight
            : ranking == 1 ? weight / modes.shortest[modes.ofJob[j]] : dice.share());
  }

  /** Runs a job if it can, and returns whether the schedule is still whole. */
  private boolean insert(int j, boolean early) {
    if (order.runs(j)) {
      return true;
    }
    // A job that is not worth its rent may still be all that a gap can take.
    boolean choosy = dice.below(2) == 0 || instance.lateCosts.any();
    if (!instance.precedence.binds(j)) {
      place(j, early, choosy ? move.weightOf(j) : Double.POSITIVE_INFINITY);
    } else if (move.isLate(j)) {
      move.putInRoute(
          j,
          step -> place(step, early, Double.POSITIVE_INFINITY),
          choosy ? 0 : Double.NEGATIVE_INFINITY);
    } else if (!place(j, early, Double.POSITIVE_INFINITY)) {
      move.giveUp(j);
      return order.settle();
    }
    return true;
  }

  private boolean place(int j, boolean early, double mostRent) {
    move.insertion.begin(j, early);
    for (int m = modes.ofJob[j]; m < modes.ofJob[j + 1]; m++) {
      int[] pool = instance.machinesOf[modes.pool[m]];
      boolean all = pool.length <= gapCount + OTHER_MACHINES_TRIED;
      for (int tried = 0; tried < (all ? pool.length : gapCount + OTHER_MACHINES_TRIED); tried++) {
        int k = all ? pool[tried] : tried < gapCount ? machines[tried] : dice.pick(pool);
        if (instance.poolOf[k] == modes.pool[m]) {
          move.insertion.tryMachine(m, k, PLACE_NOISE * move.tariff.weight * dice.share());
        }
      }
    }
    return move.putIn(j, mostRent);
  }
}
