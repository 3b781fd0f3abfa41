package dev.ontime.engine.local;

import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.order.Chains;
import dev.ontime.engine.order.Insertion;
import dev.ontime.engine.order.PartialOrder;

/**
 * One move on a {@link PartialOrder}, as it is made: jobs leave and enter, its gain adds up, and it
 * is kept or taken back whole. The gain is weight less the {@link Tariff}'s rents.
 */
final class Move {
  /**
   * The share of its worth that a missing job gains with each try. More ends dead ends sooner, and
   * undoes more that was right.
   */
  private static final double INSISTENCE = 5e-4;

  /** The share of its rent that waiting costs on tours, where a later job often fills the gap. */
  private static final double WAITING_ON_TOURS = 0.3;

  final Instance instance;
  final PartialOrder order;
  final Insertion insertion;
  final Tariff tariff;
  final LateJobs late;

  /**
   * The late jobs that are required. They are few among many, so moves go to them on purpose, as to
   * Nagata and Bräysy's ejection pool.
   */
  final LateJobs missing;

  /** The jobs that have been taken out. */
  final int[] ruined;

  int ruinedCount;

  /** By job: what it is worth, and the rent that it paid when it was put in. */
  private final double[] weight;

  private final double[] paid;

  private final boolean[] pinned;
  private final double[] refund;
  private double gain;

  Move(Plan start, Tariff tariff) {
    this.tariff = tariff;
    instance = start.instance;
    order = new PartialOrder(start);
    insertion =
        new Insertion(
            order, tariff, tariff.tickRent, tariff.between(WAITING_ON_TOURS, 1) * tariff.tickRent);
    late = new LateJobs(instance, order::runs, j -> true);
    missing = new LateJobs(instance, order::runs, instance::required);
    weight = new double[instance.jobs()];
    paid = new double[weight.length];
    pinned = new boolean[weight.length];
    for (int j = 0; j < weight.length; j++) {
      weight[j] = Rents.worth(instance, j, tariff.weight);
      paid[j] =
          start.runs(j) && !instance.isPinned(j)
              ? tariff.of(order.heads.option[j], order.heads.start[j])
              : 0;
      pinned[j] = instance.isPinned(j);
    }
    ruined = new int[weight.length];
    refund = new double[weight.length];
  }

  /**
   * Makes a missing required job worth a little more. One that stays missing can in the end eject
   * two others, which is the only way out of some dead ends.
   */
  void insistOn(int j) {
    weight[j] += INSISTENCE * Rents.ofRequired(tariff.weight);
  }

  double weightOf(int j) {
    return weight[j];
  }

  /** Returns a running job's weight less its rent. */
  double worthOf(int j) {
    return weight[j] - paid[j];
  }

  boolean isPinned(int j) {
    return pinned[j];
  }

  /**
   * Returns the rent of the changeover between two jobs on a machine, either of which may be -1.
   */
  double changeover(int k, int before, int after) {
    return tariff.tickRent * order.changeover(k, before, after);
  }

  void takeOut(int j) {
    Chains chains = order.chains;
    gain +=
        tariff.tickRent * order.detour(chains.machineOf(j), chains.previous(j), j, chains.next(j))
            - worthOf(j);
    refund[ruinedCount] = paid[j];
    ruined[ruinedCount++] = j;
    order.remove(j);
  }

  /**
   * Runs the job of the present {@link Insertion} if its rent is at most a limit, and returns
   * whether it runs.
   */
  boolean putIn(int j, double limit) {
    double rent = insertion.finish(limit);
    if (order.runs(j)) {
      paid[j] = insertion.paidRent();
      gain += weight[j] - rent;
    }
    return order.runs(j);
  }

  /**
   * Keeps the move if it is whole and gains at least the threshold, and else takes it back. Returns
   * what was gained.
   */
  double close(boolean whole, double threshold) {
    double gained = whole && gain >= threshold ? gain : 0;
    if (whole && gain >= threshold) {
      order.commit();
    } else {
      order.rollBack(0);
      for (int i = 0; i < ruinedCount; i++) {
        paid[ruined[i]] = refund[i];
      }
    }
    for (int i = 0; i < ruinedCount; i++) {
      late.add(ruined[i]);
      missing.add(ruined[i]);
    }
    ruinedCount = 0;
    gain = 0;
    return gained;
  }
}
