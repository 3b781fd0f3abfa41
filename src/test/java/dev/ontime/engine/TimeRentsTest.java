package dev.ontime.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ontime.engine.bound.TimeRents;
import dev.ontime.engine.compile.Compilation;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.run.Budget;
import dev.ontime.experiment.Family;
import dev.ontime.support.Fixtures;
import org.junit.jupiter.api.Test;

class TimeRentsTest {
  @Test
  void theFirstGuessKnowsThatSlowMachinesAreCheaper() {
    Instance instance = new Compilation(Fixtures.generated(Family.UNIFORM, 2000, 9, 1)).instance;
    long guessed = new TimeRents(instance, Budget.ofWork(0, () -> false)).bound();
    assertThat((double) guessed)
        .isLessThan(1.02 * new TimeRents(instance, Budget.unlimited()).bound());
  }
}
