package dev.ontime.experiment;

import dev.ontime.model.Changeovers;
import dev.ontime.model.Job;
import dev.ontime.model.Machine;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.model.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/** Draws the order book of a whole shop, in minutes from a Monday's midnight. */
final class ShopGenerator {
  private static final long DAY = 1440;
  private static final long OPENS = 6 * 60;
  private static final long CLOSES = 22 * 60;
  private static final int RECIPES = 20;

  /** A work centre, with the share of the orders that visit it and their median minutes there. */
  private record Centre(String name, double visits, double median) {}

  private static final List<Centre> CENTRES =
      List.of(
          new Centre("saw", 0.8, 30),
          new Centre("lathe", 0.6, 120),
          new Centre("mill", 0.75, 150),
          new Centre("grind", 0.35, 70),
          new Centre("inspect", 1, 28));

  /**
   * The centre of each machine in turn. The mills are the bottleneck, and the lathes nearly one.
   */
  private static final int[] LAYOUT = {2, 1, 4, 0, 3, 2, 1, 2};

  /** Calendars are listed day by day, so they end somewhere. */
  private static final double MAX_DAYS = 50_000;

  private final Recipe recipe;
  private final Draws draws;
  private final Problem.Builder problem = Problem.builder();
  private final int machines;

  ShopGenerator(Recipe recipe) {
    this.recipe = recipe;
    draws = new Draws(recipe.seed());
    machines = recipe.machines();
  }

  Problem generate() {
    switch (recipe.family()) {
      case PACKING -> packing();
      case MACHINING, WORKSHOP -> machining(recipe.family() == Family.WORKSHOP);
      case JOBSHOP -> jobShop();
      default -> moulding(recipe.family() == Family.FACTORY);
    }
    return problem.build();
  }

  private void moulding(boolean everyRule) {
    int moulds = perMachine("moulds", 1);
    int days =
        addMachines(
            370,
            (machines + 1) / 2,
            (machine, k) -> machine.withSpeed(everyRule && k % 4 == 3 ? 0.5 : 1));
    addChangeovers(moulds, () -> 15 * draws.between(3, 6));
    List<List<String>> presses = new ArrayList<>();
    for (int mould = 0; mould < moulds; mould++) {
      problem.resource("mould " + (mould + 1), 1);
      int unfit = machines < 3 ? -1 : mould % 3;
      presses.add(
          IntStream.range(0, machines)
              .filter(k -> k % 3 != unfit)
              .mapToObj(k -> "M" + (k + 1))
              .toList());
    }
    if (everyRule) {
      problem.turnaround(5).resource("operator", perMachine("crew", 3));
    }
    for (int j = 0; j < recipe.jobs(); j++) {
      // A few moulds make most of the orders.
      int mould = (int) (moulds * StrictMath.pow(draws.random.nextDouble(), 1.5));
      Job.Builder job =
          order(j, 290, days, 15)
              .family("F" + (mould + 1))
              .uses("mould " + (mould + 1), 1)
              .machines(presses.get(mould))
              .pausable(true);
      if (everyRule) {
        job.uses("operator", draws.between(1, 3)).pausable(j % 4 > 0);
      }
      problem.job(job.build());
    }
  }

  private void packing() {
    int days = addMachines(115, machines, (machine, k) -> machine);
    addChangeovers(RECIPES, () -> draws.between(1, 5) == 1 ? 45 : 15);
    problem.resource("operator", perMachine("crew", 3));
    for (int j = 0; j < recipe.jobs(); j++) {
      problem.job(
          order(j, 90, days, 5)
              .family("F" + draws.between(1, RECIPES))
              .uses("operator", draws.between(1, 3))
              .build());
    }
  }

  private void machining(boolean everyRule) {
    int fixtures = perMachine("fixtures", 1);
    int days =
        addMachines(
            385,
            everyRule ? (machines + 1) / 2 : machines,
            (machine, k) -> machine.withGroup(CENTRES.get(LAYOUT[k % LAYOUT.length]).name()));
    if (everyRule) {
      addChangeovers(fixtures, () -> 5 * draws.between(2, 6));
      IntStream.rangeClosed(1, fixtures)
          .forEach(fixture -> problem.resource("fixture " + fixture, 1));
      problem.turnaround(2).resource("operator", perMachine("crew", 2));
    }
    for (int j = 0; j < recipe.jobs(); j++) {
      List<Step> steps = route(everyRule ? draws.between(1, fixtures) : 0);
      Job.Builder job =
          orderOf(
                  j,
                  steps.stream().mapToLong(step -> step.duration().orElseThrow().longValue()).sum(),
                  days,
                  2,
                  9)
              .pausable(true);
      steps.forEach(job::step);
      if (everyRule && j >= 10 && j % 10 == 0) {
        job.after("J" + draws.between(j - 9, j));
      }
      problem.job(job.build());
    }
  }

  /** Returns an order's steps, which keep every rule unless the number of its fixture is 0. */
  private List<Step> route(long fixture) {
    List<Step> steps = new ArrayList<>();
    for (int c = 0; c < CENTRES.size(); c++) {
      Centre centre = CENTRES.get(c);
      if (draws.random.nextDouble() >= centre.visits()) {
        continue;
      }
      Step.Builder step =
          Step.builder(Integer.toString(10 * (c + 1)))
              .duration(
                  (long)
                      Math.max(
                          5,
                          Math.min(8 * centre.median(), draws.longTailed(centre.median(), 0.6))));
      // A small shop lacks some centres, whose work any machine then does.
      if (Arrays.stream(LAYOUT).limit(machines).mapToObj(CENTRES::get).anyMatch(centre::equals)) {
        step.machines(List.of(centre.name()));
      }
      if (fixture > 0) {
        switch (centre.name()) {
          case "mill" -> step.family("F" + fixture).uses(Map.of("fixture " + fixture, 1));
          case "inspect" -> step.waitBefore(60).pausable(false).uses(Map.of("operator", 1));
          default -> step.uses(Map.of("operator", 1));
        }
      }
      steps.add(step.build());
    }
    return steps;
  }

  /**
   * Taillard's recipe, with one due time: a stretch of the longest job or the busiest machine's
   * work.
   */
  private void jobShop() {
    problem.machines(machines);
    List<Job.Builder> jobs = new ArrayList<>();
    long[] load = new long[machines];
    long longest = 0;
    for (int j = 0; j < recipe.jobs(); j++) {
      Job.Builder job = Job.builder("J" + (j + 1));
      long length = 0;
      int number = 0;
      double[] turn = draws.random.doubles(machines).toArray();
      for (int k :
          IntStream.range(0, machines)
              .boxed()
              .sorted(Comparator.comparingDouble(each -> -turn[each]))
              .toList()) {
        long duration = draws.between(1, 99);
        job.step(
            Step.builder(Integer.toString(++number))
                .duration(duration)
                .machines(List.of("M" + (k + 1)))
                .build());
        load[k] += duration;
        length += duration;
        longest = Math.max(longest, Math.max(length, load[k]));
      }
      jobs.add(job);
    }
    long due = (long) (recipe.get("stretch") * longest);
    jobs.forEach(job -> problem.job(job.due(due).build()));
  }

  private int perMachine(String parameter, int least) {
    return (int)
        Math.max(
            least,
            Math.min(Changeovers.MAX_FAMILIES, Math.round(recipe.get(parameter) * machines)));
  }

  /**
   * Adds so many machines that close at night, and the rest that close only at weekends. Returns
   * the working days that the load takes.
   */
  private int addMachines(
      double meanLength, int twoShifts, BiFunction<Machine, Integer, Machine> equip) {
    double daily = twoShifts * (CLOSES - OPENS) + (machines - twoShifts) * DAY;
    int days =
        (int)
            Math.min(
                MAX_DAYS,
                Math.ceil(Math.max(1, recipe.jobs() * meanLength / daily / recipe.get("load"))));
    List<Machine.Downtime> nights = new ArrayList<>();
    List<Machine.Downtime> weekends = new ArrayList<>();
    for (int day = 0; day < days; day++) {
      nights.add(
          new Machine.Downtime(
              Rational.of(day == 0 ? 0 : midnight(day - 1) + CLOSES),
              Rational.of(midnight(day) + OPENS)));
      if (day > 0 && day % 5 == 0) {
        weekends.add(
            new Machine.Downtime(Rational.of(midnight(day) - 2 * DAY), Rational.of(midnight(day))));
      }
    }
    for (int k = 0; k < machines; k++) {
      problem.machine(
          equip
              .apply(Machine.of("M" + (k + 1)), k)
              .withDowntime(k < twoShifts ? nights : weekends));
    }
    return days;
  }

  /** Returns when a working day begins. There are five a week. */
  private static long midnight(long day) {
    return (day / 5 * 7 + day % 5) * DAY;
  }

  private void addChangeovers(int families, LongSupplier minutes) {
    Changeovers.Builder table = Changeovers.builder();
    for (int from = 1; from <= families; from++) {
      for (int to = 1; to <= families; to++) {
        table.put("F" + from, "F" + to, from == to ? 0 : minutes.getAsLong());
      }
    }
    problem.changeovers(table.build());
  }

  /**
   * Returns an order that is due at the end of a working day, and may begin up to so many days
   * before.
   */
  private Job.Builder order(int j, double median, int days, int lead) {
    long minutes = (long) Math.max(10, Math.min(8 * median, draws.longTailed(median, 0.7)));
    return orderOf(j, minutes, days, 1, lead).duration(minutes);
  }

  private Job.Builder orderOf(int j, long minutes, int days, int leastLead, int lead) {
    long due = draws.between(0, days - 1);
    return Job.builder("J" + (j + 1))
        .release(midnight(Math.max(0, due - draws.between(leastLead, lead))))
        .due(midnight(due) + CLOSES)
        .weight(Math.max(1, minutes * draws.between(70, 150) / 100));
  }
}
