package dev.ontime.engine.local;

import dev.ontime.engine.instance.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Replacement by crowding, which keeps good plans that differ from each other. A newcomer competes
 * with the member most like it, or with the worst if none is alike. Ever fewer count as alike, so
 * the members draw together, and at last they are all forgotten. Threads may share it.
 */
public final class Population {
  private static final int SIZE = 16;
  private static final int BIRTHS = 900;

  /** Plans are alike if they differ in less than this share of their jobs' predecessors. */
  private static final double FIRST_DISTANCE = 0.43;

  private static final double LAST_DISTANCE = 0.03;
  private static final int LATE = -2;

  @SuppressWarnings("ArrayRecordComponent") // Members are told apart by identity.
  private record Member(Plan plan, int[] predecessor) {
    static Member of(Plan plan) {
      int[] predecessor = new int[plan.option.length];
      Arrays.fill(predecessor, LATE);
      for (int[] sequence : plan.sequences()) {
        for (int i = 0; i < sequence.length; i++) {
          predecessor[sequence[i]] = i == 0 ? -1 : sequence[i - 1];
        }
      }
      return new Member(plan, predecessor);
    }

    double distanceTo(Member other) {
      int running = 1;
      int different = 0;
      for (int j = 0; j < predecessor.length; j++) {
        if (predecessor[j] != LATE) {
          running++;
          different += predecessor[j] == other.predecessor[j] ? 0 : 1;
        }
      }
      return (double) different / running;
    }
  }

  private final List<Member> members = new ArrayList<>();
  private int births;

  /** Returns two members, or none while founders are still wanted. */
  public synchronized List<Plan> parents(SplittableRandom random) {
    if (members.size() < SIZE) {
      return List.of();
    }
    int first = random.nextInt(SIZE);
    return List.of(
        members.get(first).plan, members.get((first + random.nextInt(1, SIZE)) % SIZE).plan);
  }

  /** Takes in a plan, if there is room or it is as good as its rival. */
  public synchronized void offer(Plan plan) {
    Member newcomer = Member.of(plan);
    if (members.size() < SIZE) {
      members.add(newcomer);
      return;
    }
    Member nearest = Collections.min(members, Comparator.comparingDouble(newcomer::distanceTo));
    double alike = FIRST_DISTANCE + (LAST_DISTANCE - FIRST_DISTANCE) * births / BIRTHS;
    Member rival =
        newcomer.distanceTo(nearest) < alike
            ? nearest
            : Collections.min(members, Comparator.comparingLong(member -> member.plan.value()));
    if (plan.value() >= rival.plan.value()) {
      members.set(members.indexOf(rival), newcomer);
    }
    if (++births == BIRTHS) {
      members.clear();
      births = 0;
    }
  }
}
