package dev.ontime.support;

import dev.ontime.model.Agent;
import dev.ontime.model.Hours;
import dev.ontime.model.Job;
import dev.ontime.model.Machine;
import dev.ontime.model.Period;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import dev.ontime.model.TimeAxis;
import dev.ontime.model.Window;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiPredicate;

/**
 * Seeded small shops with hours, open periods, groups and pausing jobs, whose times are all whole
 * hours.
 */
public final class Shops {
  public static final long HOUR = 3600;

  /**
   * Hours, each with what it says of a day of the week from Monday and an hour, written apart from
   * the parser.
   */
  static final Map<String, BiPredicate<Integer, Integer>> HOURS =
      new TreeMap<>(
          Map.of(
              "Mo-Fr 08:00-12:00,13:00-17:00; Sa 08:00-12:00",
                  (day, hour) ->
                      (day < 6 && hour >= 8 && hour < 12) || (day < 5 && hour >= 13 && hour < 17),
              "Mon-Sun 06:00-22:00", (day, hour) -> hour >= 6 && hour < 22,
              "22:00-06:00", (day, hour) -> hour >= 22 || hour < 6,
              "Sa 20:00-03:00, Su 04:00-09:00,11:00-24:00",
                  (day, hour) ->
                      (day == 5 && hour >= 20)
                          || (day == 6 && hour != 3 && hour != 9 && hour != 10),
              "01:00-02:00,03:00-07:00,09:00-15:00; Su 02:00-05:00",
                  (day, hour) ->
                      day == 6
                          ? hour >= 2 && hour < 5
                          : hour == 1 || (hour >= 3 && hour < 7) || (hour >= 9 && hour < 15)));

  private final SplittableRandom random;
  private final long origin;
  private final int machines;

  private Shops(long seed) {
    random = new SplittableRandom(seed);
    // The Saturdays before the clocks go forward and back in Paris, and a Friday.
    origin =
        Instant.parse(
                List.of("2026-03-28T06:00:00Z", "2026-10-24T06:00:00Z", "2026-03-20T00:00:00Z")
                    .get(random.nextInt(3)))
            .getEpochSecond();
    machines = random.nextInt(1, 4);
  }

  public static Problem any(long seed) {
    return new Shops(seed).problem();
  }

  private boolean oneIn(int odds) {
    return random.nextInt(odds) == 0;
  }

  private long time(int from, int to) {
    return origin + HOUR * random.nextInt(from, to + 1);
  }

  private Hours hours() {
    return Hours.parse(List.copyOf(HOURS.keySet()).get(random.nextInt(HOURS.size())));
  }

  private Problem problem() {
    Problem.Builder problem =
        Problem.builder()
            .timeAxis(oneIn(3) ? TimeAxis.LOCAL : TimeAxis.in(ZoneId.of("Europe/Paris")))
            .turnaround(oneIn(3) ? HOUR * random.nextInt(1, 4) : 0);
    if (!oneIn(4)) {
      problem.hours(hours());
    }
    boolean alike = oneIn(2);
    for (int k = 1; k <= machines; k++) {
      // M1 names both a machine and a group.
      Machine machine =
          Machine.of("M" + k)
              .withGroup(k == 1 || oneIn(2) ? "press" : "M1")
              .withSpeed(!alike && oneIn(3) ? 0.5 : 1);
      machine = !alike && oneIn(3) ? machine.withHours(hours()) : machine;
      machine =
          !alike && oneIn(4)
              ? machine
                  .withOpenPeriod(time(0, 5), time(6, 20))
                  .withOpenPeriod(time(10, 14), time(40, 50))
                  .withOpenPeriod(time(60, 70), time(240, 240))
              : machine;
      long down = time(0, 30);
      long extra = origin + (down - origin) * 7 % (31 * HOUR);
      machine =
          !alike && extra / HOUR % 3 == 0
              ? machine.withOvertime(
                  List.of(new Period(Rational.of(extra), Rational.of(extra + 5 * HOUR))))
              : machine;
      problem.machine(
          !alike && oneIn(3)
              ? machine.withDowntime(down, down + HOUR * random.nextInt(3))
              : machine);
    }
    for (int j = random.nextInt(1, 8); j > 0; j--) {
      problem.job(job("J" + j));
    }
    return problem.build();
  }

  private Job job(String id) {
    int length = random.nextInt(oneIn(10) ? 0 : 1, oneIn(3) ? 13 : 5);
    Job.Builder job =
        Job.builder(id)
            .duration(HOUR * length)
            .weight(random.nextInt(10))
            .pausable(!oneIn(3))
            .required(oneIn(25))
            .agent(oneIn(2) ? Agent.A : Agent.B);
    for (int windows = oneIn(4) ? 2 : 1; windows > 0; windows--) {
      long release = time(0, 26);
      long due = release + HOUR * (length + random.nextInt(oneIn(2) ? 8 : 36));
      Window window = Window.of(release, oneIn(4) ? due - HOUR * random.nextInt(8) : 0, due);
      job.window(oneIn(10) ? window.lasting(HOUR * random.nextInt(1, 6)) : window);
      if (oneIn(25)) {
        job.pin("M" + random.nextInt(1, machines + 1), release + HOUR * random.nextInt(3));
      }
    }
    return (oneIn(4) ? job.machines(List.of(oneIn(2) ? "press" : "M1")) : job).build();
  }
}
