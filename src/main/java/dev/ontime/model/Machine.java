package dev.ontime.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Something that runs one job at a time: a press, a room, a night at a telescope. */
public final class Machine {
  /**
   * A period in which a machine runs nothing. A job may end at {@code from} or start at {@code to}.
   *
   * @param from when the machine stops
   * @param to when it is back
   */
  public record Downtime(Rational from, Rational to) {}

  private final String id;
  private final Rational speed;
  private final List<Downtime> downtime;

  private Machine(String id, Rational speed, List<Downtime> downtime) {
    this.id = id;
    this.speed = speed;
    this.downtime = downtime;
  }

  /** Returns a machine of speed 1 that is always up. */
  public static Machine of(String id) {
    return new Machine(Checks.id("machine", id), Rational.ONE, List.of());
  }

  /** Returns this machine with a speed, by which a job's duration is divided. */
  public Machine withSpeed(Number newSpeed) {
    Rational value = Checks.amount("machine " + id + ", speed", newSpeed);
    if (value.signum() == 0) {
      throw new InvalidInputException("machine " + id + ", speed: 0 must be positive");
    }
    return new Machine(id, value, downtime);
  }

  /** Returns this machine with one more period of downtime. Periods may overlap. */
  public Machine withDowntime(Number from, Number to) {
    return withDowntime(List.of(new Downtime(Rational.of(from), Rational.of(to))));
  }

  /** Returns this machine with more periods of downtime. Periods may overlap. */
  public Machine withDowntime(List<Downtime> periods) {
    String field = "machine " + id + ", downtime";
    List<Downtime> all = new ArrayList<>(downtime);
    for (Downtime period : periods) {
      int order = Checks.amount(field, period.from()).compareTo(Checks.amount(field, period.to()));
      if (order > 0) {
        throw new InvalidInputException(
            field + ": it ends at " + period.to() + ", before it begins at " + period.from());
      }
      if (order < 0) {
        all.add(period);
      }
    }
    all.sort(Comparator.comparing(Downtime::from));
    List<Downtime> merged = new ArrayList<>();
    for (Downtime period : all) {
      int top = merged.size() - 1;
      if (top < 0 || merged.get(top).to().compareTo(period.from()) < 0) {
        merged.add(period);
      } else if (merged.get(top).to().compareTo(period.to()) < 0) {
        merged.set(top, new Downtime(merged.get(top).from(), period.to()));
      }
    }
    return new Machine(id, speed, List.copyOf(merged));
  }

  /** Returns the name, which is unique in a problem. */
  public String id() {
    return id;
  }

  /** Returns the speed. */
  public Rational speed() {
    return speed;
  }

  /** Returns the downtime in time order, with overlapping periods merged. */
  public List<Downtime> downtime() {
    return downtime;
  }
}
