package dev.ontime.timefold;

import ai.timefold.solver.core.api.domain.entity.PlanningEntity;
import ai.timefold.solver.core.api.domain.entity.PlanningPin;
import ai.timefold.solver.core.api.domain.lookup.PlanningId;
import ai.timefold.solver.core.api.domain.variable.PlanningVariable;
import dev.ontime.engine.instance.Instance;
import dev.ontime.engine.instance.Precedence;
import dev.ontime.model.Job;
import dev.ontime.model.Machine;
import dev.ontime.model.Rational;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The planning entity: a job, or one of its steps, with its machine, or none if it is late, and its
 * start.
 */
@PlanningEntity
public class PlannedJob {
  private static final int UNKNOWN = -2;

  final Setting setting;
  private final int index;

  /** It stays the same when a change of the problem gives the job another index. */
  @PlanningId final Integer serial;

  private @Nullable Machine machine;
  private Long startTick = 0L;
  private boolean pinned;

  /** Where a mirror wants to hear that the job was changed. Copies have none. */
  @Nullable BitSet changes;

  // Constraints ask for these many times between two changes.
  private int machineIndex = -1;
  private int option = -1;

  /** Creates a late job. */
  PlannedJob(Setting setting, int index, Integer serial) {
    this.setting = setting;
    this.index = index;
    this.serial = serial;
  }

  /** Returns the job as the problem states it, or its step as one of the {@link Job#operations}. */
  public Job getJob() {
    return setting.compilation().problem.operations().get(index);
  }

  /** Returns the machine, or null if the job is late. */
  @PlanningVariable(allowsUnassigned = true, valueRangeProviderRefs = "machines")
  public @Nullable Machine getMachine() {
    return machine;
  }

  /** Sets the machine. Null makes the job late. */
  public void setMachine(@Nullable Machine machine) {
    this.machine = machine;
    machineIndex = setting.indexOf(machine);
    changed();
  }

  /**
   * Returns the start in ticks, the solver's whole unit of time. {@link #getStart} gives the
   * problem's time.
   */
  @PlanningVariable(valueRangeProviderRefs = "ticks")
  public Long getStartTick() {
    return startTick;
  }

  /** Sets the start in ticks. */
  public void setStartTick(Long startTick) {
    this.startTick = startTick;
    changed();
  }

  /**
   * Returns whether no move may change the job: it has been told to stay, or it runs at the
   * problem's pin.
   */
  @PlanningPin
  public boolean isPinned() {
    return pinned || (setting.pins(index) && isOnTime());
  }

  /**
   * Tells the job to stay as it is, or frees it. Call it before solving, or in a problem change.
   */
  public void setPinned(boolean pinned) {
    this.pinned = pinned;
  }

  /**
   * Returns the tick at which the machine is free again, turnaround included. A job outside its
   * windows takes no time.
   */
  public long getEndTick() {
    return startTick + (isOnTime() ? setting.instance.duration[option()] : 0);
  }

  /** Returns the start in the problem's time. */
  public Rational getStart() {
    return setting.compilation().timeAt(startTick);
  }

  /** Returns the end in the problem's time. */
  public Rational getEnd() {
    if (isOnTime()) {
      return setting.compilation().runOf(index, machineIndex, startTick, getEndTick()).end();
    }
    return machine == null
        ? getStart()
        : getStart().plus(getJob().durationOn(machine).orElse(Rational.ZERO));
  }

  /**
   * Returns whether the job has a machine that may run it, inside a window or as late as its late
   * cost allows, and in open time.
   */
  public boolean isOnTime() {
    return option() >= 0;
  }

  /**
   * Returns the weight in the soft score's units: the problem's weights and late costs divided by
   * their greatest common divisor. Any late cost from the present start is taken off. Of a job's
   * steps, only the last has any.
   */
  public long getScoreWeight() {
    return setting.instance.plainWeight(index)
        - (isOnTime() ? setting.instance.lateCost(option(), startTick) : 0);
  }

  private void changed() {
    option = UNKNOWN;
    if (changes != null) {
      changes.set(index);
    }
  }

  int index() {
    return index;
  }

  int machineIndex() {
    return machineIndex;
  }

  void setMachineIndex(int k) {
    setMachine(k < 0 ? null : setting.machines.get(k));
  }

  boolean isToldToStay() {
    return pinned;
  }

  boolean isRequired() {
    return setting.instance.required(index);
  }

  int option() {
    if (option == UNKNOWN) {
      option =
          machineIndex < 0
              ? -1
              : setting.instance.optionAt(index, setting.instance.poolOf[machineIndex], startTick);
    }
    return option;
  }

  /**
   * Returns a key for the machine's stretch of time in which the job starts, or for one so many
   * later. No job is longer than one.
   */
  Stretch stretch(int later) {
    return new Stretch(machineIndex, startTick / setting.longest + later);
  }

  /** A stretch of one machine's time. */
  record Stretch(int machine, long number) {}

  boolean meets(PlannedJob other) {
    return startTick < other.getEndTick() && other.startTick < getEndTick();
  }

  /** Returns whether the job is on time in a problem with changeovers. */
  boolean changesOver() {
    return setting.instance.changeovers.any() && isOnTime();
  }

  /** Returns whether such a job leaves too little time after another, or as its machine's first. */
  boolean isRushedAfter(@Nullable PlannedJob before) {
    return setting.instance.changeovers.rushes(
        setting.instance.poolOf[machineIndex],
        before == null ? -1 : before.index,
        before == null ? 0 : before.getEndTick(),
        index,
        startTick);
  }

  /** Returns whether the job is on time and uses a resource. */
  boolean holdsAny() {
    return setting.instance.resources.of(index).length > 0 && isOnTime();
  }

  /** Returns what such a job holds. */
  List<Hold> holds() {
    Instance instance = setting.instance;
    return Arrays.stream(instance.resources.of(index))
        .map(
            use ->
                new Hold(
                    this,
                    use.resource(),
                    use.amount(),
                    instance.resources.capacity[use.resource()],
                    startTick,
                    startTick + instance.held(option())))
        .toList();
  }

  /** Returns whether the job is on time, and comes before or after another. */
  boolean isBound() {
    return setting.instance.precedence.binds(index) && isOnTime();
  }

  /** Returns what such a job needs: each predecessor, and its next step. */
  List<Need> needs() {
    Precedence precedence = setting.instance.precedence;
    Stream<Need> earlier =
        Arrays.stream(precedence.before(index))
            .mapToObj(other -> new Need(this, other, startTick - precedence.waitOf(index)));
    return precedence.isLast(index)
        ? earlier.toList()
        : Stream.concat(
                earlier, Stream.of(new Need(this, precedence.after(index)[0], Long.MAX_VALUE)))
            .toList();
  }

  /** Returns the tick at which a job that is on time is done. */
  long doneTick() {
    return startTick + setting.instance.untilDone(option());
  }

  PlannedJob copy() {
    return copy(serial);
  }

  PlannedJob copy(Integer itsSerial) {
    PlannedJob copy = new PlannedJob(setting, index, itsSerial);
    copy.machine = machine;
    copy.startTick = startTick;
    copy.pinned = pinned;
    copy.machineIndex = machineIndex;
    copy.option = option;
    return copy;
  }

  @Override
  public String toString() {
    return setting.nameOf(index);
  }
}
