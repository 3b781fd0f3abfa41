package dev.ontime.experiment;

import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Problem;
import java.util.Map;

/**
 * How to generate one problem.
 *
 * @param family the kind of problem
 * @param jobs the number of jobs
 * @param machines the number of machines
 * @param seed the same seed gives the same problem on every platform
 * @param settings values for some of the family's parameters
 */
public record Recipe(
    Family family, int jobs, int machines, long seed, Map<String, Double> settings) {
  /** Refuses sizes and settings that the family cannot take. */
  public Recipe {
    if (jobs < 0 || jobs > Problem.MAX_JOBS) {
      throw new InvalidInputException("--jobs: " + jobs + " must be from 0 to " + Problem.MAX_JOBS);
    }
    if (machines < 1 || machines > Problem.MAX_MACHINES) {
      throw new InvalidInputException(
          "--machines: " + machines + " must be from 1 to " + Problem.MAX_MACHINES);
    }
    settings.forEach(
        (name, value) -> {
          if (!family.defaults().containsKey(name)) {
            throw new InvalidInputException(
                "--set: the family "
                    + family
                    + " has no parameter \""
                    + name
                    + "\"; it has "
                    + String.join(", ", family.defaults().keySet()));
          }
          if (value.isNaN() || value < 0 || value > 1e12 || (value == 0 && !name.equals("slack"))) {
            throw new InvalidInputException(
                "--set " + name + ": " + value + " must be above 0 and at most 10^12");
          }
        });
  }

  /** Returns the problem. */
  public Problem generate() {
    if (family.isWholeShop()) {
      return new ShopGenerator(this).generate();
    }
    return family.isEveryday()
        ? new EverydayGenerator(this).generate()
        : new Generator(this).generate();
  }

  double get(String name) {
    return settings.getOrDefault(name, family.defaults().getOrDefault(name, 0.0));
  }
}
