package dev.ontime.engine.pack;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ontime.engine.bound.TimeRents;
import dev.ontime.engine.compile.Compilation;
import dev.ontime.engine.construct.ListScheduling;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.run.Budget;
import dev.ontime.model.ScheduleChecker;
import dev.ontime.support.Exhaustive;
import dev.ontime.support.Fixtures;
import dev.ontime.support.ScaledProblems;
import dev.ontime.support.TinyProblems;
import java.util.List;
import org.junit.jupiter.api.Test;

class PackingTest {
  @Test
  void theKnapsackIsExactForJobsThatAreReleasedTogether() {
    Fixtures.forSeeds(
        1000,
        seed -> new TinyProblems(seed).knapsacks(1, false),
        (problem, seed) -> {
          Compilation compilation = new Compilation(problem);
          Instance instance = compilation.instance;
          Knapsack knapsack = new Knapsack(instance);
          knapsack.open(0, instance.horizon());
          for (int o = 0; o < instance.options(); o++) {
            knapsack.offer(o, (double) instance.weight[instance.job[o]]);
          }
          Plan plan = new Plan(instance);
          long free = 0;
          for (int o : knapsack.solve()) {
            free = plan.runAfter(o, free, 0);
          }
          assertThat(new Exhaustive(problem).optimum())
              .contains(Fixtures.checkedWeight(compilation, plan));
        });
  }

  @Test
  void packedPlansAreValidWhateverTheRulesAndTheScale() {
    int[] packed = {0};
    Fixtures.forSeeds(
        3000,
        seed ->
            switch ((int) (seed % 3)) {
              case 0 -> new TinyProblems(seed).any();
              case 1 -> new TinyProblems(seed).replanned(seed % 2 == 0 ? 1 : 1_000_003);
              default -> ScaledProblems.any(seed);
            },
        (problem, seed) -> {
          Compilation compilation = new Compilation(problem);
          Instance instance = compilation.instance;
          Shifts shifts = Shifts.of(instance);
          if (shifts == null) {
            return;
          }
          double[] cost = new TimeRents(instance, Budget.unlimited()).rents();
          Plan filled =
              ShiftFilling.build(shifts, ListScheduling.anyJob(instance), cost, Budget.unlimited());
          Plan repacked =
              Repacking.run(shifts, filled, cost, 0.02, Long.MAX_VALUE, Fixtures.context(3e-4));
          assertThat(repacked.value()).isGreaterThanOrEqualTo(filled.value());
          for (Plan plan : List.of(filled, repacked)) {
            assertThat(ScheduleChecker.check(problem, compilation.toSchedule(plan)).violations())
                .isEmpty();
          }
          packed[0]++;
        });
    assertThat(packed[0]).isGreaterThan(500);
  }

  @Test
  void repackingSolvesTinyKnapsacks() {
    Fixtures.forSeeds(
        300,
        seed -> new TinyProblems(seed).knapsacks(3, true),
        (problem, seed) -> {
          Compilation compilation = new Compilation(problem);
          Instance instance = compilation.instance;
          Shifts shifts = Shifts.of(instance);
          double[] cost = new TimeRents(instance, Budget.unlimited()).rents();
          Plan plan =
              shifts == null
                  ? new Plan(instance)
                  : Repacking.run(
                      shifts,
                      new Plan(instance),
                      cost,
                      0.5,
                      Long.MAX_VALUE,
                      Fixtures.context(0.003));
          assertThat(new Exhaustive(problem).optimum())
              .contains(Fixtures.checkedWeight(compilation, plan));
        });
  }
}
