package dev.ontime.engine.pareto;

import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The value pairs that one state can reach and that none of its others dominates: A's descend, B's
 * ascend. Never changed once built.
 */
final class Labels {
  /** The options taken so far, newest first. */
  static final class Trail {
    final int option;
    final @Nullable Trail before;
    int census;

    Trail(int option, @Nullable Trail before) {
      this.option = option;
      this.before = before;
    }
  }

  static final Labels NONE = new Labels(0);

  final long[] a;
  final long[] b;
  final @Nullable Trail[] trail;
  int size;

  private Labels(int capacity) {
    a = new long[capacity];
    b = new long[capacity];
    trail = new Trail[capacity];
  }

  /** Returns the one label of the empty plan. */
  static Labels start() {
    Labels labels = new Labels(1);
    labels.size = 1;
    return labels;
  }

  /**
   * Returns these labels together with the other's after an option is taken, or unchanged if that
   * is -1.
   */
  Labels merge(Labels other, int option, long gainA, long gainB, Criteria criteria) {
    if (size == 0 && option < 0) {
      return other;
    }
    Labels merged = new Labels(size + other.size);
    int mine = 0;
    int theirs = 0;
    long lastB = -1;
    while (mine < size || theirs < other.size) {
      long theirA = theirs < other.size ? other.a[theirs] + gainA : -1;
      long theirB = theirs < other.size ? criteria.combine(other.b[theirs], gainB) : -1;
      if (mine < size && (a[mine] > theirA || (a[mine] == theirA && b[mine] >= theirB))) {
        if (b[mine] > lastB) {
          lastB = merged.add(a[mine], b[mine], trail[mine]);
        }
        mine++;
      } else {
        if (theirB > lastB) {
          lastB =
              merged.add(
                  theirA,
                  theirB,
                  option < 0 ? other.trail[theirs] : new Trail(option, other.trail[theirs]));
        }
        theirs++;
      }
    }
    return merged;
  }

  private long add(long newA, long newB, @Nullable Trail newTrail) {
    a[size] = newA;
    b[size] = newB;
    trail[size++] = newTrail;
    return newB;
  }

  /**
   * Returns the labels left when each is dropped unless its B is above what the last one kept
   * stands for.
   */
  Labels trim(LongUnaryOperator standsFor) {
    Labels kept = new Labels(size);
    long covered = -1;
    for (int i = 0; i < size; i++) {
      if (b[i] > covered) {
        covered = standsFor.applyAsLong(kept.add(a[i], b[i], trail[i]));
      }
    }
    return kept;
  }

  /** Returns at most so many labels, evenly spread and with both ends. */
  Labels sample(int count) {
    if (size <= count) {
      return this;
    }
    Labels kept = new Labels(count);
    for (int i = 0; i < count; i++) {
      int index = (int) ((long) i * (size - 1) / (count - 1));
      kept.add(a[index], b[index], trail[index]);
    }
    return kept;
  }
}
