package dev.ontime.timefold;

import ai.timefold.solver.core.api.domain.valuerange.CountableValueRange;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.primitives.Sorting;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The starts that a job may take. It contains every tick of the horizon, but Timefold indexes each
 * value that a range lists, so a long horizon lists only a sample: the edges of windows, and evenly
 * spaced ticks. Only Timefold's own change moves draw on the list.
 */
final class TickRange implements CountableValueRange<Long> {
  private static final int MAX_SAMPLE = 1 << 15;

  private final long horizon;
  private final long[] listed;

  TickRange(Instance instance) {
    horizon = instance.horizon();
    long spacing = 1 + horizon / MAX_SAMPLE;
    int stride = 1 + instance.options() / MAX_SAMPLE;
    LongStream edges =
        IntStream.iterate(0, o -> o < instance.options(), o -> o + stride)
            .boxed()
            .flatMapToLong(
                o ->
                    LongStream.of(
                        instance.first[o],
                        instance.last[o],
                        instance.first[o] + instance.duration[o]));
    listed =
        Sorting.distinct(
            LongStream.concat(
                    LongStream.rangeClosed(0, horizon / spacing).map(i -> i * spacing), edges)
                .toArray());
  }

  @Override
  public boolean isEmpty() {
    return false;
  }

  @Override
  public boolean contains(@Nullable Long tick) {
    return tick != null && tick >= 0 && tick <= horizon;
  }

  @Override
  public long getSize() {
    return listed.length;
  }

  @Override
  public Long get(long index) {
    return listed[Math.toIntExact(index)];
  }

  @Override
  public Iterator<Long> createOriginalIterator() {
    return Arrays.stream(listed).iterator();
  }

  @Override
  public Iterator<Long> createRandomIterator(Random random) {
    return Stream.generate(() -> listed[random.nextInt(listed.length)]).iterator();
  }
}
