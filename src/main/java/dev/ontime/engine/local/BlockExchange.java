package dev.ontime.engine.local;

import static java.util.stream.Collectors.joining;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.order.Chains;
import dev.ontime.engine.order.Delays;
import dev.ontime.engine.order.PartialOrder;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Swaps and or-opt, the quick moves for late costs. Two blocks of running jobs, of which one may be
 * empty, change places on one machine or between two. A move is made only if its {@link Delays}
 * promise.
 */
final class BlockExchange {
  /** With changeovers, long blocks keep their cheap order as they move. */
  private static final int LONGEST_WITH_CHANGEOVERS = 16;

  private static final int LONGEST = 3;

  /** Near moves are quicker to judge and more often kept. Far ones leave a valley. */
  private static final int NEAR = 8;

  private final Move move;
  private final Instance instance;
  private final PartialOrder order;
  private final Chains chains;
  private final Delays delays;
  private final Dice dice;
  private final int longest;

  /** The jobs of {@code [from, to)} on a machine. */
  private record Block(int machine, int from, int to) {
    int size() {
      return to - from;
    }
  }

  BlockExchange(Move move, Dice dice) {
    this.move = move;
    this.dice = dice;
    instance = move.instance;
    order = move.order;
    chains = order.chains;
    delays = new Delays(order);
    longest = instance.changeovers.any() ? LONGEST_WITH_CHANGEOVERS : LONGEST;
  }

  /** Tries a move of a running job, and returns what it gained. */
  double tryFrom(int j, double threshold) {
    int k = chains.machineOf(j);
    int position = chains.positionOf(j);
    Block one = block(k, position, 1);
    int other = dice.pick(instance.machinesOf[instance.pool[dice.optionOf(instance, j)]]);
    int near =
        other == k ? position : chains.firstAbove(other, order.heads.end, order.heads.start[j]);
    int reach = other == k ? NEAR : 2;
    int at =
        dice.below(3) == 0
            ? dice.below(chains.size[other] + 1)
            : near + dice.below(2 * reach + 1) - reach;
    Block two = block(other, Math.max(0, Math.min(chains.size[other], at)), dice.below(2));
    if (other == k && two.from <= one.from) {
      return two.to > one.from || (two.size() == 0 && two.to == one.from)
          ? 0
          : tryAlong(two, one, threshold);
    }
    if (other == k) {
      return one.to > two.from || (two.size() == 0 && one.to == two.from)
          ? 0
          : tryAlong(one, two, threshold);
    }
    double limit = -threshold - detour(one, two) - detour(two, one);
    return costIn(one, two) + costIn(two, one) <= limit ? make(one, two, two.from, threshold) : 0;
  }

  private Block block(int k, int from, int least) {
    int size = least == 0 || dice.below(2) == 0 ? least : 1 + dice.below(1 + dice.below(longest));
    return new Block(k, from, Math.min(chains.size[k], from + size));
  }

  private double tryAlong(Block first, Block second, double threshold) {
    int k = first.machine;
    delays.open(k, first.from);
    delays.append(k, second.from, second.to);
    delays.append(k, first.to, second.from);
    delays.append(k, first.from, first.to);
    double limit = -threshold - detour(first, second) - detour(second, first);
    return delays.close(second.to, limit) <= limit
        ? make(first, second, second.to - first.size(), threshold)
        : 0;
  }

  private double costIn(Block place, Block guest) {
    delays.open(place.machine, place.from);
    delays.append(guest.machine, guest.from, guest.to);
    return delays.close(place.to, Double.POSITIVE_INFINITY);
  }

  /** Returns about what the rent of changeovers rises by if one block takes another's place. */
  private double detour(Block place, Block guest) {
    return instance.changeovers.any() ? joining(place, guest) - joining(place, place) : 0;
  }

  private double joining(Block place, Block guest) {
    int k = place.machine;
    int before = chains.at(k, place.from - 1);
    int after = chains.at(k, place.to);
    return guest.size() == 0
        ? move.changeover(k, before, after)
        : move.changeover(k, before, chains.at(guest.machine, guest.from))
            + move.changeover(k, chains.at(guest.machine, guest.to - 1), after);
  }

  /** The first block comes to begin at a position. */
  private double make(Block first, Block second, int position, double threshold) {
    int[] ones = Arrays.copyOfRange(chains.jobs[first.machine], first.from, first.to);
    int[] twos = Arrays.copyOfRange(chains.jobs[second.machine], second.from, second.to);
    if (IntStream.concat(Arrays.stream(ones), Arrays.stream(twos)).anyMatch(move::isPinned)) {
      return 0;
    }
    Arrays.stream(ones).forEach(move::takeOut);
    Arrays.stream(twos).forEach(move::takeOut);
    return move.close(
        order.settle()
            && putIn(twos, first.machine, first.from)
            && putIn(ones, second.machine, position),
        threshold);
  }

  private boolean putIn(int[] jobs, int k, int position) {
    for (int i = 0; i < jobs.length; i++) {
      move.insertion.begin(jobs[i], true);
      move.insertion.tryPosition(k, position + i);
      if (!move.putIn(jobs[i], Double.POSITIVE_INFINITY)) {
        return false;
      }
    }
    return true;
  }
}
