package dev.ontime.engine.primitives;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;

/** Sorts and searches indices by primitive keys, without boxing. */
public final class Sorting {
  private static final int INSERTION_LIMIT = 16;
  private static final int RADIX_FROM = 1000;
  private static final int RADIX_BITS = 11;

  /** No indices. */
  public static final int[] NOTHING = {};

  private Sorting() {}

  /** Returns the items in ascending order of the key. Ties keep their order. */
  public static int[] by(int[] items, IntToLongFunction key) {
    int[] sorted = items.clone();
    long[] keys = new long[items.length];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = key.applyAsLong(items[i]);
    }
    if (keys.length >= RADIX_FROM) {
      return radixSorted(sorted, keys);
    }
    mergeSort(sorted.clone(), keys.clone(), sorted, keys, 0, keys.length);
    return sorted;
  }

  /** Returns the items in descending order of the key. Ties keep their order. */
  public static int[] byDescending(int[] items, IntToDoubleFunction key) {
    return by(
        items,
        item -> {
          long bits = Double.doubleToLongBits(key.applyAsDouble(item) + 0.0);
          return ~(bits ^ ((bits >> 63) & Long.MAX_VALUE));
        });
  }

  /** Returns, for each group, the indices whose key it is, in order. Negative keys are left out. */
  public static int[][] groupBy(int[] keys, int groups) {
    int[] count = new int[groups];
    for (int key : keys) {
      if (key >= 0) {
        count[key]++;
      }
    }
    int[][] members = new int[groups][];
    for (int g = 0; g < groups; g++) {
      members[g] = new int[count[g]];
    }
    for (int i = keys.length - 1; i >= 0; i--) {
      if (keys[i] >= 0) {
        members[keys[i]][--count[keys[i]]] = i;
      }
    }
    return members;
  }

  /** Returns 0, 1, ..., count - 1. */
  public static int[] range(int count) {
    int[] items = new int[count];
    Arrays.setAll(items, i -> i);
    return items;
  }

  /**
   * Returns the first index in {@code [from, to)} of ascending values that holds at least the key,
   * else {@code to}.
   */
  public static int firstAtLeast(long[] values, int from, int to, long key) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (values[middle] < key) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Sorts the values in place and returns each once. */
  public static long[] distinct(long[] values) {
    Arrays.sort(values);
    int count = 0;
    for (long value : values) {
      if (count == 0 || values[count - 1] != value) {
        values[count++] = value;
      }
    }
    return Arrays.copyOf(values, count);
  }

  /**
   * Sorts by one digit after another, skipping those in which all keys agree. Uses up its
   * arguments.
   */
  private static int[] radixSorted(int[] unsorted, long[] unsortedKeys) {
    int[] items = unsorted;
    long[] keys = unsortedKeys;
    int[] spare = new int[items.length];
    long[] spareKeys = new long[items.length];
    long varying = 0;
    for (long key : keys) {
      varying |= key ^ keys[0];
    }
    for (int shift = 0; shift < Long.SIZE; shift += RADIX_BITS) {
      if ((varying >>> shift & ((1 << RADIX_BITS) - 1)) == 0) {
        continue;
      }
      int[] next = new int[(1 << RADIX_BITS) + 1];
      for (long key : keys) {
        next[digit(key, shift) + 1]++;
      }
      for (int digit = 1; digit < next.length; digit++) {
        next[digit] += next[digit - 1];
      }
      for (int i = 0; i < keys.length; i++) {
        int slot = next[digit(keys[i], shift)]++;
        spare[slot] = items[i];
        spareKeys[slot] = keys[i];
      }
      int[] used = items;
      long[] usedKeys = keys;
      items = spare;
      keys = spareKeys;
      spare = used;
      spareKeys = usedKeys;
    }
    return items;
  }

  /** The sign is flipped, so that negative keys come first. */
  private static int digit(long key, int shift) {
    return (int) ((key ^ Long.MIN_VALUE) >>> shift) & ((1 << RADIX_BITS) - 1);
  }

  private static void mergeSort(
      int[] spare, long[] spareKeys, int[] items, long[] keys, int from, int to) {
    if (to - from <= INSERTION_LIMIT) {
      insertionSort(items, keys, from, to);
      return;
    }
    int middle = (from + to) >>> 1;
    mergeSort(items, keys, spare, spareKeys, from, middle);
    mergeSort(items, keys, spare, spareKeys, middle, to);
    int left = from;
    int right = middle;
    for (int i = from; i < to; i++) {
      int source =
          right == to || (left < middle && spareKeys[left] <= spareKeys[right]) ? left++ : right++;
      items[i] = spare[source];
      keys[i] = spareKeys[source];
    }
  }

  private static void insertionSort(int[] items, long[] keys, int from, int to) {
    for (int i = from + 1; i < to; i++) {
      int item = items[i];
      long key = keys[i];
      int slot = i;
      for (; slot > from && keys[slot - 1] > key; slot--) {
        items[slot] = items[slot - 1];
        keys[slot] = keys[slot - 1];
      }
      items[slot] = item;
      keys[slot] = key;
    }
  }
}
