package dev.ontime.engine.local;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.instance.SetupTimetable;
import dev.ontime.engine.primitives.Ranking;
import dev.ontime.engine.primitives.Sorting;
import dev.ontime.engine.run.Budget;
import dev.ontime.engine.run.SearchContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Simulated annealing for instances with changeovers, after Christiaens and Vanden Berghe's string
 * removals. A move takes a few jobs in a row off each of a few machines near one instant. They, and
 * late jobs that fit the gaps, then go where they add the least time. It is judged by weight less a
 * rent for that time.
 */
public final class StringRemoval {

  private static final int MAX_MACHINES = 3;
  private static final int LATE_OFFERED = 5;
  private static final int LATE_SEEN = 80;
  private static final int OTHER_MACHINES_TRIED = 6;
  private static final int POSITIONS_ASIDE = 10;
  private static final int MOVES_PER_TAIL_EXCHANGE = 2;
  private static final long LOOKS_PER_BUDGET_CHECK = 32;

  // The more of the machines' time goes on changeovers, the more rugged the search, so these grow
  // with that share.
  private static final double LEAST_CHANGING = 0.12;
  private static final double LEAST_RENT = 0.12;
  private static final double RENT_FOR_CHANGING = 0.2;
  private static final double SHORT_STRING = 4;
  private static final double STRING_FOR_CHANGING = 12;

  private static final double COLD = 0.14;
  private static final double BURST_HEAT = 0.4;
  private static final double NOISE = 0.4;
  private static final double TIME_NOISE = 0.1;
  private static final long NANOS_PER_MOVE = 8000;

  /**
   * A splice to take back: so many jobs at a position give way to the ruined ones from an offset.
   */
  private record Undo(int machine, int position, int added, int offset, int removed) {}

  private final Instance instance;
  private final SetupTimetable timetable;
  private final OptionsByTime offers;
  private final MissingJobs missing;
  private final Dice dice;
  private final double scale;
  private final double heat;
  private final double rent;
  private final int longestString;
  private final boolean fixedStarts;

  // The present move.
  private final List<Undo> undo = new ArrayList<>();
  private final int[] machines = new int[MAX_MACHINES];
  private final int[] gaps = new int[MAX_MACHINES];
  private final int[] ruined;
  private final long[] ruinedStart;
  private final Ranking offered;
  private final Ranking late = new Ranking(LATE_OFFERED);
  private int machineCount;
  private int ruinedCount;
  private long instant;
  private double gain;

  /** Prepares a search with the rent and heat that suit a plan. */
  public StringRemoval(Plan start, long seed) {
    instance = start.instance;
    timetable = new SetupTimetable(start);
    offers = new OptionsByTime(instance, Sorting.range(instance.options()));
    missing = new MissingJobs(instance, timetable::runs);
    dice = new Dice(seed);
    fixedStarts = instance.resources.any();
    ruined = new int[instance.jobs()];
    ruinedStart = new long[instance.jobs()];
    offered = new Ranking(instance.jobs() + MAX_MACHINES * LATE_OFFERED);
    // One average job is counted too, for a plan that has none.
    double weight =
        Math.max(1.0, (double) instance.plainFittingWeight() / Math.max(1, instance.jobs()));
    double time = (double) instance.meanDuration();
    double changing = 0;
    int running = 1;
    for (int k = 0; k < instance.machines(); k++) {
      for (int i = 1; i <= timetable.size[k]; i++, running++) {
        weight += instance.plainWeight(timetable.jobAt(k, i));
        time += timeOf(k, i, i + 1);
        changing += link(k, i, k, i);
      }
    }
    scale = weight / running;
    double share = Math.max(LEAST_CHANGING, changing / time);
    heat = scale * share;
    rent = (LEAST_RENT + RENT_FOR_CHANGING * share) * weight / time;
    longestString = (int) (SHORT_STRING + STRING_FOR_CHANGING * share);
  }

  /**
   * Cools over the whole budget from a temperature, of which 1 is enough to forget the start. Stops
   * early at the goal. Returns the best plan seen.
   */
  public static Plan run(Plan start, double hot, long goal, SearchContext context) {
    StringRemoval search = new StringRemoval(start, context.seed());
    Budget budget = context.budget();
    // Keeping a plan takes time for each job.
    int movesPerLook = 1 + start.option.length / 400;
    Plan best = start;
    while (start.instance.options() > 0
        && best.value() < goal
        && budget.spend(LOOKS_PER_BUDGET_CHECK * movesPerLook * NANOS_PER_MOVE)) {
      double temperature = search.heat * hot * Math.pow(COLD / hot, budget.progress());
      for (int move = 1; move <= LOOKS_PER_BUDGET_CHECK * movesPerLook; move++) {
        search.move(temperature);
        if (move % movesPerLook == 0 && search.timetable.value() > best.value()) {
          best = search.timetable.toPlan();
        }
      }
    }
    return search.timetable.value() == best.value() ? search.timetable.toPlan() : best;
  }

  /** Makes so many moves from a plan while it cools, and returns where they end. */
  public Plan burst(Plan from, int moves, Budget budget) {
    timetable.load(from);
    IntStream.range(0, instance.jobs())
        .filter(j -> instance.fits(j) && !from.runs(j))
        .forEach(missing::mayBeMissing);
    for (int left = instance.options() > 0 ? moves : 0;
        left > 0 && budget.spend(NANOS_PER_MOVE);
        left--) {
      move(heat * COLD * Math.pow(BURST_HEAT / COLD, (left - 1.0) / moves));
    }
    return timetable.toPlan();
  }

  private void move(double temperature) {
    int wanted = dice.below(2) == 0 ? missing.any(dice) : -1;
    int o = wanted < 0 ? dice.below(instance.options()) : dice.optionOf(instance, wanted);
    int j = instance.job[o];
    instant = dice.between(instance.first[o], instance.due(o) - 1);
    int k = dice.pick(instance.machinesOf[instance.pool[o]]);
    if (dice.below(MOVES_PER_TAIL_EXCHANGE) == 0) {
      exchangeTails(k, temperature);
    }
    undo.clear();
    offered.clear();
    machineCount = 0;
    ruinedCount = 0;
    gain = 0;
    ruin(k);
    for (int more = dice.below(MAX_MACHINES); more > 0; more--) {
      ruin(dice.below(instance.machines()));
    }
    int order = dice.below(3);
    for (int i = 0; i < ruinedCount; i++) {
      offer(ruined[i], order);
    }
    for (int i = 0; i < machineCount; i++) {
      offerLateJobs(machines[i], gaps[i], order);
    }
    if (wanted >= 0 || dice.below(2) == 0) {
      insert(j);
    }
    for (int i = 0; i < offered.size(); i++) {
      insert(instance.job[offered.get(i)]);
    }
    if (gain < temperature * dice.logChance()) {
      takeBack();
    }
  }

  private void exchangeTails(int a, double temperature) {
    int b = dice.pick(instance.machinesOf[instance.poolOf[a]]);
    int fromA = timetable.positionAfter(a, instant);
    int fromB =
        Math.max(
            1,
            Math.min(
                timetable.size[b] + 1, timetable.positionAfter(b, instant) + dice.below(3) - 1));
    if (a == b
        || !timetable.canJoin(a, fromA - 1, b, fromB)
        || !timetable.canJoin(b, fromB - 1, a, fromA)) {
      return;
    }
    long saved =
        link(a, fromA, a, fromA)
            + link(b, fromB, b, fromB)
            - link(a, fromA, b, fromB)
            - link(b, fromB, a, fromA);
    if (rent * saved >= temperature * dice.logChance()) {
      timetable.exchangeTails(a, fromA, b, fromB);
    }
  }

  /** Returns the changeover from the job before one position to the job at another. */
  private long link(int k, int position, int other, int next) {
    return timetable.changeover(k, timetable.jobAt(k, position - 1), timetable.jobAt(other, next));
  }

  /**
   * Returns the time that the positions {@code [from, to)} take, each with the changeover before
   * it.
   */
  private long timeOf(int k, int from, int to) {
    long time = 0;
    for (int i = from; i < to; i++) {
      time += link(k, i, k, i) + instance.duration[timetable.option[k][i]];
    }
    return time;
  }

  /**
   * Takes a string off a machine, and as many more jobs as could not then follow the one before it.
   */
  private void ruin(int k) {
    for (int i = 0; i < machineCount; i++) {
      if (machines[i] == k) {
        return;
      }
    }
    int length = 1 + dice.below(1 + dice.below(longestString));
    int from = Math.max(1, timetable.positionAfter(k, instant) - dice.below(length + 1));
    int to = Math.min(timetable.size[k] + 1, from + length);
    while (!timetable.canJoin(k, from - 1, k, to)) {
      to++;
    }
    gain += rent * (timeOf(k, from, to) + link(k, to, k, to) - link(k, from, k, to));
    undo.add(new Undo(k, from, 0, ruinedCount, to - from));
    for (int i = from; i < to; i++) {
      int j = timetable.jobAt(k, i);
      gain -= weightOf(j);
      missing.mayBeMissing(j);
      ruinedStart[ruinedCount] = timetable.putAt[j];
      ruined[ruinedCount++] = timetable.option[k][i];
    }
    timetable.splice(k, from, to, ruined, 0, 0);
    machines[machineCount] = k;
    gaps[machineCount++] = from;
  }

  /** Offers the late jobs that seem to use a gap best. */
  private void offerLateJobs(int k, int position, int order) {
    int[] near = offers.near(instant);
    late.clear();
    for (int seen = 0, i = near.length == 0 ? 0 : dice.below(near.length);
        seen < Math.min(LATE_SEEN, near.length);
        seen++, i = i + 1 == near.length ? 0 : i + 1) {
      int o = near[i];
      if (!timetable.runs(instance.job[o])
          && instance.pool[o] == instance.poolOf[k]
          && timetable.startIn(o, k, position, false) != SetupTimetable.NO_START) {
        late.add(
            o,
            weightOf(instance.job[o])
                / Math.max(1, timetable.timeAdded(o, k, position))
                * (1 - NOISE * dice.share()));
      }
    }
    for (int i = 0; i < late.size(); i++) {
      offer(late.get(i), order);
    }
  }

  /** Jobs are put in by weight, by weight over duration, or at random. */
  private void offer(int o, int order) {
    double weight = weightOf(instance.job[o]) * (1 - NOISE * dice.share());
    offered.add(o, order == 0 ? weight : order == 1 ? weight / instance.duration[o] : dice.share());
  }

  /** Runs a late job where it adds the least time, if it is worth that. */
  private void insert(int j) {
    if (timetable.runs(j)) {
      return;
    }
    double least = Double.POSITIVE_INFINITY;
    int bestOption = -1;
    int bestMachine = 0;
    int bestPosition = 0;
    for (int o = instance.optionsFrom[j]; o < instance.optionsFrom[j + 1]; o++) {
      int[] pool = instance.machinesOf[instance.pool[o]];
      boolean all = pool.length <= machineCount + OTHER_MACHINES_TRIED;
      for (int tried = 0;
          tried < (all ? pool.length : machineCount + OTHER_MACHINES_TRIED);
          tried++) {
        int k = all ? pool[tried] : tried < machineCount ? machines[tried] : dice.pick(pool);
        int position = instance.poolOf[k] == instance.pool[o] ? bestPositionOn(k, o) : 0;
        double time =
            position == 0
                ? least
                : timetable.timeAdded(o, k, position) * (1 + TIME_NOISE * dice.share());
        if (time < least) {
          least = time;
          bestOption = o;
          bestMachine = k;
          bestPosition = position;
        }
      }
    }
    if (bestOption >= 0) {
      put(bestOption, bestMachine, bestPosition);
    }
  }

  /**
   * Returns where near the instant an option adds the least time to a machine, or 0 if it fits
   * nowhere there.
   */
  private int bestPositionOn(int k, int o) {
    int from = timetable.positionAfter(k, instance.first[o]);
    int centre =
        instant > instance.first[o] && timetable.size[k] - from > 2 * POSITIONS_ASIDE
            ? timetable.positionAfter(k, Math.min(instant, instance.last[o]))
            : from;
    from = Math.max(from, centre - POSITIONS_ASIDE);
    return timetable.cheapestPosition(o, k, from, from + 2 * POSITIONS_ASIDE + 1);
  }

  private void put(int o, int k, int position) {
    double worth = weightOf(instance.job[o]) - rent * timetable.timeAdded(o, k, position);
    // A job that is not worth its rent may still be all that a gap can take.
    if (worth >= 0 || dice.below(2) == 0) {
      timetable.insert(
          o, k, position, timetable.startIn(o, k, position, fixedStarts && dice.below(3) == 0));
      undo.add(new Undo(k, position, 1, 0, 0));
      gain += worth;
    }
  }

  private void takeBack() {
    for (int i = undo.size() - 1; i >= 0; i--) {
      Undo step = undo.get(i);
      if (step.added > 0) {
        missing.mayBeMissing(timetable.jobAt(step.machine, step.position));
      }
      for (int r = step.offset; r < step.offset + step.removed; r++) {
        timetable.putAt[instance.job[ruined[r]]] = ruinedStart[r];
      }
      timetable.splice(
          step.machine,
          step.position,
          step.position + step.added,
          ruined,
          step.offset,
          step.removed);
    }
  }

  private double weightOf(int j) {
    return Rents.worth(instance, j, scale);
  }
}
