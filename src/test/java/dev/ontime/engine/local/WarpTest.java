package dev.ontime.engine.local;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ontime.engine.bound.TimeRents;
import dev.ontime.engine.compile.Compilation;
import dev.ontime.engine.construct.ListScheduling;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.instance.Timetable;
import dev.ontime.engine.run.Budget;
import dev.ontime.experiment.Family;
import dev.ontime.model.Rational;
import dev.ontime.support.Exhaustive;
import dev.ontime.support.Fixtures;
import dev.ontime.support.ScaledProblems;
import dev.ontime.support.TinyProblems;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WarpTest {
  private static long warpFromScratch(Timetable timetable) {
    Instance instance = timetable.instance;
    long warp = 0;
    for (int k = 0; k < instance.machines(); k++) {
      long time = 0;
      for (int i = 1; i <= timetable.size[k]; i++) {
        int o = timetable.option[k][i];
        time = Math.max(time, instance.first[o]);
        warp += Math.max(0, time - instance.last[o]);
        time = Math.min(time, instance.last[o]) + instance.duration[o];
      }
    }
    return warp;
  }

  @Test
  void movesKeepCountOfTheWarp() {
    long[] overloaded = {0};
    Fixtures.forSeeds(
        300,
        seed ->
            seed % 10 == 0
                ? Fixtures.generated(Family.ORDERS, 60, 2, seed)
                : new TinyProblems(seed).any(),
        (problem, seed) -> {
          Instance instance = new Compilation(problem).instance;
          Plan empty = new Plan(instance);
          Timetable timetable = new Timetable(empty, empty.sequences());
          Dice dice = new Dice(seed);
          WarpMoves moves = new WarpMoves(timetable, dice);
          Arrays.setAll(moves.worth, o -> dice.below(10));
          moves.penalty = 3.0 / instance.meanDuration();
          for (int move = 0; move < 500 && instance.options() > 0; move++) {
            moves.tryOption(dice.below(instance.options()), 3 * dice.logChance());
            assertThat(moves.warp()).isEqualTo(warpFromScratch(timetable));
            assertThat(IntStream.range(0, instance.jobs()).filter(timetable::runs).count())
                .isEqualTo(Arrays.stream(timetable.size).sum());
            overloaded[0] += Long.signum(moves.warp());
          }
        });
    assertThat(overloaded[0]).isGreaterThan(10_000);
  }

  @Test
  void annealingEndsOnValidPlansThatAreMostlyOptimal() {
    int[] optimal = {0};
    Fixtures.forSeeds(
        400,
        seed -> seed % 2 == 0 ? new TinyProblems(seed).any() : ScaledProblems.any(seed),
        (problem, seed) -> {
          Compilation compilation = new Compilation(problem);
          Instance instance = compilation.instance;
          double[] cost = new TimeRents(instance, Budget.unlimited()).rents();
          Plan plan =
              WarpAnnealer.run(
                  ListScheduling.anyJob(instance),
                  cost,
                  Heat.FULL,
                  Long.MAX_VALUE,
                  Fixtures.context(0.004));
          Optional<Rational> optimum = new Exhaustive(problem).optimum();
          boolean complete = plan.value() >= instance.requiredValue();
          Optional<Rational> found =
              complete ? Optional.of(Fixtures.checkedWeight(compilation, plan)) : Optional.empty();
          optimal[0] += found.equals(optimum) ? 1 : 0;
        });
    assertThat(optimal[0]).isGreaterThan(300);
  }
}
