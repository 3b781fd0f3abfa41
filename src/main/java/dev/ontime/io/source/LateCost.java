package dev.ontime.io.source;

import dev.ontime.model.InvalidInputException;
import dev.ontime.model.Rational;

/**
 * A late cost as a person states it.
 *
 * @param amount the cost, or the percentage
 * @param isShare whether it is a percentage of the job's weight
 */
public record LateCost(Rational amount, boolean isShare) {
  /** Reads text such as 50 or 2%. */
  public static LateCost parse(String text) {
    if (!text.matches("(\\d+[.]?\\d*|[.]\\d+) ?%?|\\d+,\\d\\d? ?%")) {
      throw new InvalidInputException(
          Words.quote(text) + " is not a cost such as 50, or a share of the weight such as 2%");
    }
    return new LateCost(
        Rational.parse(text.replace("%", "").replace(',', '.').strip()), text.endsWith("%"));
  }

  /** Returns the cost for a job of this weight. */
  public Rational of(Rational weight) {
    return isShare ? weight.times(amount).dividedBy(Rational.of(100)) : amount;
  }
}
