package dev.ontime.engine.compile;

import static java.util.Objects.requireNonNull;

import dev.ontime.engine.instance.ChangeoverTimes;
import dev.ontime.engine.instance.Clocks;
import dev.ontime.engine.instance.Closures;
import dev.ontime.engine.primitives.Arithmetic;
import dev.ontime.model.Changeovers;
import dev.ontime.model.Machine;
import dev.ontime.model.Period;
import dev.ontime.model.Problem;
import dev.ontime.model.Rational;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a problem's changeovers into {@link ChangeoverTimes}. Until the tick is known, times are on
 * the shop's clock in scaled time.
 */
final class ChangeoverBuilder {
  private static final long NEVER = 1L << 61;

  private final Problem problem;
  private final List<Machine> samples;
  private final int[] family;
  private final int[] unnamed;

  /** Each family's name. Family 0 has none. */
  private final List<@Nullable String> names = new ArrayList<>();

  /** By pool and family: when the first job can start, or null if never. */
  private final List<List<@Nullable Rational>> firstStarts = new ArrayList<>();

  /** The times that changeovers between these families take. */
  private final Set<Rational> times = new HashSet<>();

  /** Each table's times from family to family. */
  private final Map<Changeovers, Rational[][]> matrices = new HashMap<>();

  /** Prepares the changeovers of pools that are like these machines. */
  ChangeoverBuilder(Problem problem, List<Machine> samples) {
    this.problem = problem;
    this.samples = samples;
    family = new int[problem.operations().size()];
    unnamed = new int[family.length];
    names.add(null);
    Map<String, Integer> families = new HashMap<>();
    Map<String, Integer> firstJobs = new HashMap<>();
    List<Changeovers> tables = samples.stream().map(problem::changeoversOn).distinct().toList();
    for (int j = 0; j < family.length; j++) {
      int job = j;
      String name = problem.operations().get(j).family().orElse(null);
      unnamed[j] = name == null ? j : firstJobs.computeIfAbsent(name, first -> job);
      family[j] =
          name == null
              ? 0
              : families.computeIfAbsent(
                  name, first -> isNamed(first, tables) && names.add(first) ? names.size() - 1 : 0);
    }
    for (Changeovers table : tables) {
      Rational[][] matrix = table.among(names);
      matrices.put(table, matrix);
      for (Rational[] row : matrix) {
        Collections.addAll(times, row);
      }
    }
    samples.forEach(machine -> firstStarts.add(firstStartsOn(machine)));
  }

  private boolean isNamed(String name, List<Changeovers> tables) {
    return tables.stream().anyMatch(table -> table.mentions(name))
        || samples.stream().anyMatch(machine -> machine.family().equals(Optional.of(name)));
  }

  private List<@Nullable Rational> firstStartsOn(Machine machine) {
    Map<Rational, Optional<Period>> runs = new HashMap<>();
    List<@Nullable Rational> starts = new ArrayList<>();
    for (String name : names) {
      Rational time =
          machine
              .family()
              .map(from -> problem.changeoversOn(machine).between(from, name))
              .orElse(Rational.ZERO);
      times.add(time);
      starts.add(
          runs.computeIfAbsent(
                  time, work -> problem.openTime(machine).firstRun(problem.begins(), work, true))
              .map(Period::to)
              .orElse(null));
    }
    return starts;
  }

  /** Returns whether any changeover takes time. */
  boolean any() {
    return times.stream().anyMatch(time -> time.signum() > 0);
  }

  void admitTo(Scale scale) {
    times.forEach(scale::admit);
    firstStarts.forEach(starts -> starts.stream().filter(Objects::nonNull).forEach(scale::admit));
  }

  /**
   * Returns the greatest tick from an origin on which every changeover begins and ends, given the
   * turnaround and the closures.
   */
  long grain(OptionBuilder options, long origin) {
    long grain = options.scale.whole(problem.turnaround());
    for (Rational time : times) {
      grain = Arithmetic.gcd(grain, options.scale.whole(time));
    }
    for (int p = 0; p < samples.size(); p++) {
      Closures closed = options.closedOnClock(p, origin, 1);
      for (long edge :
          LongStream.concat(Arrays.stream(closed.from), Arrays.stream(closed.to)).toArray()) {
        grain = Arithmetic.gcd(grain, Math.abs(edge));
      }
      for (long start : firstStarts(p, options, origin, 1)) {
        grain = start == NEVER ? grain : Arithmetic.gcd(grain, start);
      }
    }
    return grain;
  }

  private long[] firstStarts(int pool, OptionBuilder options, long origin, long tick) {
    return firstStarts.get(pool).stream()
        .mapToLong(
            start ->
                start == null
                    ? NEVER
                    : Math.max(0, options.shop.clock(options.scale.whole(start)) - origin) / tick)
        .toArray();
  }

  /** Returns the changeovers of some of the pools in ticks, and then none for each milestone. */
  ChangeoverTimes build(OptionBuilder options, int[] pools, Clocks clocks, long origin, long tick) {
    Map<Changeovers, long[][]> tables = new HashMap<>();
    ChangeoverTimes.Pool[] built =
        new ChangeoverTimes.Pool[pools.length + options.precedence.milestones.size()];
    ChangeoverTimes.Pool free = ChangeoverTimes.Pool.free(names.size());
    Arrays.setAll(
        built,
        p ->
            p >= pools.length
                ? free
                : new ChangeoverTimes.Pool(
                    tables.computeIfAbsent(
                        problem.changeoversOn(samples.get(pools[p])),
                        table -> inTicks(requireNonNull(matrices.get(table)), options.scale, tick)),
                    firstStarts(pools[p], options, origin, tick)));
    return new ChangeoverTimes(family, unnamed, built, clocks);
  }

  private static long[][] inTicks(Rational[][] matrix, Scale scale, long tick) {
    long[][] ticks = new long[matrix.length][matrix.length];
    for (int from = 0; from < matrix.length; from++) {
      for (int to = 0; to < matrix.length; to++) {
        long whole = scale.whole(matrix[from][to]);
        ticks[from][to] = tick == 1 ? whole : whole / tick;
      }
    }
    return ticks;
  }
}
