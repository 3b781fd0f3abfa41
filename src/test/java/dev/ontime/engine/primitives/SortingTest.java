package dev.ontime.engine.primitives;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SortingTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 5, 999, 1000, 20_000})
  void ordersAsTheStandardStableSortDoes(int count) {
    SplittableRandom random = new SplittableRandom(count);
    for (int unusedBits : new int[] {0, 20, 50, 62}) {
      long[] keys = random.longs(count).map(key -> key >> unusedBits).toArray();
      assertThat(Sorting.by(Sorting.range(count), i -> keys[i]))
          .isEqualTo(
              IntStream.range(0, count)
                  .boxed()
                  .sorted(Comparator.comparingLong(i -> keys[i]))
                  .mapToInt(Integer::intValue)
                  .toArray());
    }
  }
}
