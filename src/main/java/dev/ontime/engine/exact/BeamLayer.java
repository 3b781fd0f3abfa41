package dev.ontime.engine.exact;

import dev.ontime.engine.primitives.Sorting;
import java.util.Arrays;

/**
 * The candidate states that have reached about the same point in time, cut down to those that lose
 * least.
 */
final class BeamLayer {
  private final int keep;
  private BeamState[] parent = new BeamState[16];
  private int[] option = new int[16];
  private double[] loss = new double[16];
  private int size;
  private double cutoff = Double.POSITIVE_INFINITY;

  BeamLayer(int keep) {
    this.keep = keep;
  }

  /** Returns a loss below which no candidate has been dropped. */
  double cutoff() {
    return cutoff;
  }

  /** Adds the state reached from the parent by an option, or by closing a machine if that is -1. */
  void add(BeamState from, int by, double newLoss) {
    if (newLoss >= cutoff) {
      return;
    }
    if (size == loss.length) {
      parent = Arrays.copyOf(parent, 2 * size);
      option = Arrays.copyOf(option, 2 * size);
      loss = Arrays.copyOf(loss, 2 * size);
    }
    parent[size] = from;
    option[size] = by;
    loss[size++] = newLoss;
    if (size == 2 * keep) {
      cut();
    }
  }

  /** Keeps the better half, by quickselect. */
  private void cut() {
    int low = 0;
    int high = size - 1;
    while (low < high) {
      double pivot = loss[(low + high) >>> 1];
      int i = low;
      int j = high;
      while (i <= j) {
        while (loss[i] < pivot) {
          i++;
        }
        while (loss[j] > pivot) {
          j--;
        }
        if (i <= j) {
          swap(i++, j--);
        }
      }
      if (keep <= j) {
        high = j;
      } else if (keep >= i) {
        low = i;
      } else {
        break;
      }
    }
    cutoff = loss[keep];
    size = keep;
  }

  private void swap(int i, int j) {
    BeamState state = parent[i];
    parent[i] = parent[j];
    parent[j] = state;
    int by = option[i];
    option[i] = option[j];
    option[j] = by;
    double lost = loss[i];
    loss[i] = loss[j];
    loss[j] = lost;
  }

  /** Returns the candidates' indices, least loss first. */
  int[] ranking() {
    return Sorting.byDescending(Sorting.range(size), i -> -loss[i]);
  }

  BeamState parent(int i) {
    return parent[i];
  }

  int option(int i) {
    return option[i];
  }

  double loss(int i) {
    return loss[i];
  }
}
