package dev.ontime.experiment;

import dev.ontime.model.Changeovers;
import dev.ontime.model.Job;
import dev.ontime.model.Machine;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/** Draws the order book of a whole shop, in minutes from a Monday's midnight. */
final class ShopGenerator {
  private static final long DAY = 1440;
  private static final long OPENS = 6 * 60;
  private static final long CLOSES = 22 * 60;
  private static final int RECIPES = 20;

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
    if (recipe.family() == Family.PACKING) {
      packing();
    } else {
      moulding(recipe.family() == Family.FACTORY);
    }
    return problem.build();
  }

  private void moulding(boolean everyRule) {
    int moulds = perMachine("moulds", 1);
    int days = addMachines(370, (machines + 1) / 2, everyRule);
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
    int days = addMachines(115, machines, false);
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
  private int addMachines(double meanLength, int twoShifts, boolean someSlow) {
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
          Machine.of("M" + (k + 1))
              .withSpeed(someSlow && k % 4 == 3 ? 0.5 : 1)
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
    long due = draws.between(0, days - 1);
    return Job.builder("J" + (j + 1))
        .duration(minutes)
        .release(midnight(Math.max(0, due - draws.between(1, lead))))
        .due(midnight(due) + CLOSES)
        .weight(Math.max(1, minutes * draws.between(70, 150) / 100));
  }
}
