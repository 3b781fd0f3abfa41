package dev.ontime.io.source;

import dev.ontime.model.InvalidInputException;
import java.util.function.Supplier;

/** Adds to an error the place in the input where it arose. */
public final class Place {
  private Place() {}

  public static <T> T at(String place, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (InvalidInputException e) {
      throw new InvalidInputException(place + ": " + e.getMessage(), e);
    }
  }
}
