package dev.ontime.engine.mip;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.primitives.Sorting;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * Redundant rows that tighten a model's LP: the work that must fall in a period cannot exceed the
 * machine time there.
 */
public final class EnergyRows {
  /** Receives one row: {@code sum(work[i] * runs(options[i])) <= room}. */
  @FunctionalInterface
  public interface Sink {
    void add(int[] options, long[] work, long room);
  }

  private EnergyRows() {}

  /**
   * Lists the rows that can bind, for the periods between up to so many releases and due times of
   * one pool.
   */
  public static void forEach(
      Instance instance, int[] options, int machines, int borders, Sink sink) {
    if ((double) instance.horizon() * (machines + options.length) > 1e17) {
      return;
    }
    long[] opens =
        sample(Arrays.stream(options).mapToLong(o -> instance.first[o]).toArray(), borders);
    long[] closes =
        sample(
            Arrays.stream(options)
                .mapToLong(o -> instance.last[o] + instance.duration[o])
                .toArray(),
            borders);
    for (long from : opens) {
      for (long to : closes) {
        IntToLongFunction work =
            o ->
                Math.min(
                    Math.min(instance.duration[o], to - from),
                    Math.min(
                        instance.first[o] + instance.duration[o] - from, to - instance.last[o]));
        int[] inside = Arrays.stream(options).filter(o -> work.applyAsLong(o) > 0).toArray();
        long[] amounts = Arrays.stream(inside).mapToLong(work).toArray();
        if (to > from && Arrays.stream(amounts).sum() > machines * (to - from)) {
          sink.add(inside, amounts, machines * (to - from));
        }
      }
    }
  }

  private static long[] sample(long[] times, int count) {
    long[] distinct = Sorting.distinct(times);
    if (distinct.length <= count) {
      return distinct;
    }
    return IntStream.range(0, count)
        .mapToLong(i -> distinct[(int) ((long) i * (distinct.length - 1) / (count - 1))])
        .toArray();
  }
}
