package dev.ontime.engine.primitives;

/** A few items in falling order of a key. When it is full, the lowest drops out. */
public final class Ranking {
  private final int[] items;
  private final double[] keys;
  private int size;

  /** Starts empty, with room for so many items. */
  public Ranking(int capacity) {
    items = new int[capacity + 1];
    keys = new double[capacity + 1];
  }

  /** Forgets all items. */
  public void clear() {
    size = 0;
  }

  /** Returns how many items it holds. */
  public int size() {
    return size;
  }

  /** Returns an item, counting from the highest key. */
  public int get(int rank) {
    return items[rank];
  }

  /** Adds an item behind those with the same key. */
  public void add(int item, double key) {
    if (size == items.length - 1 && size > 0 && key <= keys[size - 1]) {
      return;
    }
    int i = size;
    for (; i > 0 && keys[i - 1] < key; i--) {
      keys[i] = keys[i - 1];
      items[i] = items[i - 1];
    }
    keys[i] = key;
    items[i] = item;
    size = Math.min(size + 1, items.length - 1);
  }
}
