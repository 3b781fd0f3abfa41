package dev.ontime.experiment;

import dev.ontime.model.Rational;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * All that was measured on one problem.
 *
 * @param measurements one for each method
 */
public record Outcome(List<Measurement> measurements) {
  /** Returns the problem's name. */
  public String problem() {
    return measurements.get(0).problem();
  }

  /** Returns the tightest bound that any method proved. */
  public Rational bound() {
    return measurements.stream()
        .map(Measurement::bound)
        .filter(Objects::nonNull)
        .min(Comparator.naturalOrder())
        .orElse(measurements.get(0).total());
  }

  /** Returns whether some method reached the bound, which is then the optimum. */
  public boolean isProved() {
    return measurements.stream().anyMatch(each -> bound().equals(each.value()));
  }

  /** Returns by what percentage a value falls short of the bound. */
  public double gap(Rational value) {
    return bound().signum() == 0
        ? 0
        : 100 * bound().minus(value).doubleValue() / bound().doubleValue();
  }

  /** Returns a method's on-time weight, or its bound if it is a bound. */
  double onTime(String method) {
    return measurements.stream()
        .filter(each -> each.method().equals(method))
        .flatMap(each -> Stream.of(each.value(), each.bound()))
        .filter(Objects::nonNull)
        .mapToDouble(Rational::doubleValue)
        .findFirst()
        .orElse(Double.NaN);
  }

  double late(String method) {
    return measurements.get(0).total().doubleValue() - onTime(method);
  }

  double leastLate() {
    return measurements.get(0).total().minus(bound()).doubleValue();
  }

  /** Returns a parameter from a study's problem name, such as {@code m=2 n=10 sample=1}. */
  double parameter(String name) {
    return Stream.of(problem().split(" ", -1))
        .filter(pair -> pair.startsWith(name + "="))
        .mapToDouble(pair -> Double.parseDouble(pair.substring(name.length() + 1)))
        .findFirst()
        .orElse(Double.NaN);
  }
}
