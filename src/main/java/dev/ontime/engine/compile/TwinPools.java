package dev.ontime.engine.compile;

import dev.ontime.engine.instance.Instance;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the pools that are alike after all, although the problem tells their machines apart. */
final class TwinPools {
  private TwinPools() {}

  /** Returns, for each pool, the first pool that has the same options and changeovers. */
  static int[] of(Instance raw, OptionBuilder builder) {
    long[] hash = new long[raw.pools()];
    for (int o = 0; o < raw.options(); o++) {
      hash[raw.pool[o]] =
          (((hash[raw.pool[o]] * 31 + raw.job[o]) * 1_000_003 + raw.first[o]) * 31 + raw.last[o])
                  * 8191
              + raw.duration[o];
    }
    int[][] options = raw.optionsByPool();
    int[] twin = new int[raw.pools()];
    Map<List<Object>, Integer> byHash = new HashMap<>();
    for (int p = 0; p < twin.length; p++) {
      Integer earlier = byHash.putIfAbsent(List.of(hash[p], builder.traitsBeyondOptions(p)), p);
      twin[p] = earlier != null && sameOptions(raw, options[earlier], options[p]) ? earlier : p;
    }
    return twin;
  }

  private static boolean sameOptions(Instance raw, int[] these, int[] those) {
    if (these.length != those.length) {
      return false;
    }
    for (int i = 0; i < these.length; i++) {
      int a = these[i];
      int b = those[i];
      if (raw.job[a] != raw.job[b]
          || raw.first[a] != raw.first[b]
          || raw.last[a] != raw.last[b]
          || raw.duration[a] != raw.duration[b]) {
        return false;
      }
    }
    return true;
  }
}
