package dev.ontime.model;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The rules that every name and number in a problem must meet. */
final class Checks {
  private static final Rational LARGEST = Rational.of(1_000_000_000_000_000L, 1);

  private Checks() {}

  static Rational amount(String field, Number value) {
    Rational amount;
    try {
      amount = Rational.of(value);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(field + ": " + e.getMessage(), e);
    }
    if (amount.signum() < 0) {
      throw new InvalidInputException(field + ": " + amount + " must not be negative");
    }
    if (amount.compareTo(LARGEST) > 0) {
      throw new InvalidInputException(field + ": " + amount + " is above the limit of 10^15");
    }
    return amount;
  }

  static String family(String owner, String name) {
    if (name.isBlank() || name.equals(Changeovers.ANY)) {
      throw new InvalidInputException(
          owner + ", family: \"" + name + "\" is not a name; leave it out for none");
    }
    return name;
  }

  static String id(String owner, String id) {
    if (id.isBlank()) {
      throw new InvalidInputException("a " + owner + "'s id must not be empty");
    }
    return id;
  }

  static Set<String> machines(String owner, Collection<String> ids) {
    if (ids.isEmpty()) {
      throw new InvalidInputException(
          owner + ", machines: the list is empty; leave it out to allow every machine");
    }
    return Collections.unmodifiableSet(new LinkedHashSet<>(ids));
  }

  static void oneDuration(String owner, @Nullable Rational duration, Map<String, Rational> each) {
    if ((duration == null) == each.isEmpty()) {
      throw new InvalidInputException(
          owner
              + ", duration: "
              + (duration == null
                  ? "missing"
                  : "give one duration or one for each machine, not both"));
    }
  }
}
