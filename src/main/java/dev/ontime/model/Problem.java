package dev.ontime.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Machines, and the jobs that compete for them. */
public final class Problem {
  /** The most jobs in a problem. */
  public static final int MAX_JOBS = 5_000_000;

  /** The most machines in a problem. */
  public static final int MAX_MACHINES = 10_000;

  private final List<Machine> machines;
  private final List<Job> jobs;
  private final Map<String, Rational> resources;
  private final Changeovers changeovers;
  private final Rational begins;
  private final Rational turnaround;
  private final TimeAxis timeAxis;
  private final @Nullable Hours hours;
  private final List<OpenTime> openTimes;

  private final Map<String, Integer> machineIndex = new HashMap<>();
  private final Map<String, Integer> jobIndex;
  private final Rational totalWeight;
  private final @Nullable Rational lateCostPer;
  private final boolean hasLateCosts;
  private final List<Job> operations;
  private final List<Job> inOrder;

  /** By job and step, where there are steps: its place among the operations. */
  private final Map<List<String>, Integer> operationIndex = new HashMap<>();

  private Problem(Builder builder) {
    Set<String> ids = builder.machines.stream().map(Machine::id).collect(Collectors.toSet());
    machines = builder.machines.stream().map(machine -> machine.among(ids)).toList();
    hours = builder.hours;
    jobs = List.copyOf(builder.jobs);
    resources = Collections.unmodifiableMap(new LinkedHashMap<>(builder.resources));
    turnaround = builder.turnaround;
    timeAxis = builder.timeAxis;
    if (machines.isEmpty()) {
      throw new InvalidInputException("machines: there must be at least one");
    }
    for (Machine machine : machines) {
      if (machineIndex.put(machine.id(), machineIndex.size()) != null) {
        throw new InvalidInputException("machine " + machine.id() + ", id: used twice");
      }
    }

    openTimes =
        machines.stream()
            .map(machine -> new OpenTime(machine, builder.hours, builder.timeAxis))
            .toList();

    jobIndex = new HashMap<>(2 * jobs.size());
    for (Job job : jobs) {
      if (jobIndex.put(job.id(), jobIndex.size()) != null) {
        throw new InvalidInputException("job " + job.id() + ", id: used twice");
      }
    }
    totalWeight = Consistency.totalWeight(jobs);
    lateCostPer = builder.lateCostPer;
    hasLateCosts = jobs.stream().anyMatch(job -> job.lateCost().isPresent());
    changeovers = builder.changeovers;
    begins = timeAxis.isNumeric() ? Rational.ZERO : span().from();
    boolean plain = jobs.stream().allMatch(job -> job.steps().isEmpty());
    operations = plain ? jobs : jobs.stream().flatMap(job -> job.operations().stream()).toList();
    for (Job each : plain ? List.<Job>of() : operations) {
      operationIndex.put(
          List.of(each.id(), each.step().map(Step::id).orElse("")), operationIndex.size());
    }
    Consistency.check(this);
    inOrder = JobOrder.of(this);
  }

  /** Starts an empty problem. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns this problem with other jobs. */
  public Problem withJobs(Collection<Job> newJobs) {
    return copy(machines, newJobs);
  }

  /** Returns this problem with other machines. */
  public Problem withMachines(Collection<Machine> newMachines) {
    return copy(newMachines, jobs);
  }

  private Problem copy(Collection<Machine> newMachines, Collection<Job> newJobs) {
    Builder builder = builder().changeovers(changeovers).turnaround(turnaround).timeAxis(timeAxis);
    builder.lateCostPer = lateCostPer;
    hours().ifPresent(builder::hours);
    resources.forEach(builder::resource);
    newMachines.forEach(builder::machine);
    newJobs.forEach(builder::job);
    return builder.build();
  }

  /** Returns the machines in the order given. */
  public List<Machine> machines() {
    return machines;
  }

  /** Returns the jobs in the order given. */
  public List<Job> jobs() {
    return jobs;
  }

  /** Returns a job's position in {@link #jobs}, or -1. */
  public int indexOfJob(String id) {
    return jobIndex.getOrDefault(id, -1);
  }

  /** Returns the jobs so that each follows those in its {@link Job#after}. */
  public List<Job> jobsInOrder() {
    return inOrder;
  }

  /**
   * Returns every job's {@link Job#operations}, which are the jobs themselves if none has steps.
   */
  public List<Job> operations() {
    return operations;
  }

  /**
   * Returns the position in {@link #operations} of a job's step, which is empty if it has none, or
   * -1.
   */
  public int indexOfOperation(String job, String step) {
    if (!hasSteps()) {
      return step.isEmpty() ? indexOfJob(job) : -1;
    }
    return operationIndex.getOrDefault(List.of(job, step), -1);
  }

  /** Returns the position of one of the {@link #operations}. */
  public int indexOfOperation(Job operation) {
    return indexOfOperation(operation.id(), operation.step().map(Step::id).orElse(""));
  }

  /** Returns the position among the {@link #operations} of a known job's last. */
  public int indexOfLastOperation(String job) {
    List<Job> own = jobs.get(indexOfJob(job)).operations();
    return indexOfOperation(own.get(own.size() - 1));
  }

  /** Returns the job or step that runs, or empty if the problem has none such. */
  public Optional<Job> operationOf(Assignment run) {
    int index = indexOfOperation(run.job(), run.step());
    return index < 0 ? Optional.empty() : Optional.of(operations.get(index));
  }

  /** Returns whether any job has steps. */
  public boolean hasSteps() {
    return !operationIndex.isEmpty();
  }

  /** Returns whether any job has several steps, or comes after another. */
  public boolean hasPrecedence() {
    return operations.size() > jobs.size() || jobs.stream().anyMatch(job -> !job.after().isEmpty());
  }

  /** Returns a machine's position in {@link #machines}, or -1. */
  public int indexOfMachine(String id) {
    return machineIndex.getOrDefault(id, -1);
  }

  /** Returns the capacity of each shared resource, in the order given. */
  public Map<String, Rational> resources() {
    return resources;
  }

  /** Returns the changeovers of the machines that have none of their own. */
  public Changeovers changeovers() {
    return changeovers;
  }

  /** Returns the changeovers that hold on a machine. */
  public Changeovers changeoversOn(Machine machine) {
    return machine.changeovers().orElse(changeovers);
  }

  /** Returns whether any machine has a changeover. */
  public boolean hasChangeovers() {
    return machines.stream().anyMatch(machine -> !changeoversOn(machine).isEmpty());
  }

  /**
   * Returns the open time that a machine needs before a job: after another, or if that is null
   * after the plan {@link #begins}.
   */
  public Rational changeover(Machine machine, @Nullable Job before, Job job) {
    if (before == null && machine.family().isEmpty()) {
      return Rational.ZERO;
    }
    return changeoversOn(machine)
        .between(
            (before == null ? machine.family() : before.family()).orElse(null),
            job.family().orElse(null));
  }

  /**
   * Returns when the plan begins: at 0 if times are plain numbers, and else at the first release.
   */
  public Rational begins() {
    return begins;
  }

  /** Returns whether any job has a late cost. */
  public boolean hasLateCosts() {
    return hasLateCosts;
  }

  /**
   * Returns the elapsed time for which a late cost is stated: by default 1 with plain numbers, an
   * hour with clock times, and else a day.
   */
  public Rational lateCostPer() {
    return Objects.requireNonNullElseGet(
        lateCostPer,
        () ->
            Rational.of(
                timeAxis.isNumeric() ? 1 : timeAxis.equals(TimeAxis.CLOCK) ? 3600 : 86_400));
  }

  /** Returns the least gap between two jobs on one machine. */
  public Rational turnaround() {
    return turnaround;
  }

  /** Returns what the times mean. */
  public TimeAxis timeAxis() {
    return timeAxis;
  }

  /** Returns the hours of the machines that have none of their own. */
  public Optional<Hours> hours() {
    return Optional.ofNullable(hours);
  }

  /** Returns when one of the problem's machines is open. */
  public OpenTime openTime(Machine machine) {
    int index = indexOfMachine(machine.id());
    if (index < 0) {
      throw new InvalidInputException("there is no machine \"" + machine.id() + "\"");
    }
    return openTimes.get(index);
  }

  /**
   * Returns when a job would end from a start, pauses included, or empty if that window does not
   * allow the machine or so early a run. Its due time is not checked.
   */
  public Optional<Rational> endOf(Job job, Window window, Machine machine, Rational start) {
    return job.durationOn(machine, window)
        .filter(work -> window.release().compareTo(start) <= 0)
        .flatMap(
            work ->
                job.pausable()
                    ? openTime(machine).firstRun(start, work, true).map(Period::to)
                    : Optional.of(start.plus(work)))
        .filter(end -> end.compareTo(window.earliestFinish()) >= 0);
  }

  /**
   * Returns the time from the first release to the last due time, which is empty if there are no
   * jobs.
   */
  public Period span() {
    Rational from = jobs.isEmpty() ? Rational.ZERO : jobs.get(0).windows().get(0).release();
    Rational to = from;
    for (Job job : jobs) {
      for (Window window : job.windows()) {
        from = from.min(window.release());
        to = to.max(window.due());
      }
    }
    return new Period(from, to);
  }

  /** Returns the weight of all jobs. */
  public Rational totalWeight() {
    return totalWeight;
  }

  /** Collects machines and jobs. Not thread-safe. */
  public static final class Builder {
    private @Nullable Rational lateCostPer;
    private final List<Machine> machines = new ArrayList<>();
    private final List<Job> jobs = new ArrayList<>();
    private final Map<String, Rational> resources = new LinkedHashMap<>();
    private Changeovers changeovers = Changeovers.NONE;
    private Rational turnaround = Rational.ZERO;
    private TimeAxis timeAxis = TimeAxis.NUMBERS;
    private @Nullable Hours hours;

    private Builder() {}

    /** Adds a machine. */
    public Builder machine(Machine machine) {
      if (machines.size() == MAX_MACHINES) {
        throw new InvalidInputException("machines: more than the limit of " + MAX_MACHINES);
      }
      machines.add(machine);
      return this;
    }

    /** Adds identical machines named M1, M2 and so on. */
    public Builder machines(int count) {
      for (int i = 0; i < count; i++) {
        machine(Machine.of("M" + (machines.size() + 1)));
      }
      return this;
    }

    /** Adds a job. */
    public Builder job(Job job) {
      if (jobs.size() == MAX_JOBS) {
        throw new InvalidInputException("jobs: more than the limit of " + MAX_JOBS);
      }
      jobs.add(job);
      return this;
    }

    /**
     * Sets how much there is of something that jobs on any machines share, such as a mould or
     * fitters.
     */
    public Builder resource(String name, Number capacity) {
      resources.put(Checks.id("resource", name), Checks.amount("resources, " + name, capacity));
      return this;
    }

    /** Sets the changeovers of the machines that have none of their own. */
    public Builder changeovers(Changeovers table) {
      changeovers = table;
      return this;
    }

    /** Sets the least gap between two jobs on one machine. It may pass during downtime. */
    public Builder turnaround(Number value) {
      turnaround = Checks.amount("turnaround", value);
      return this;
    }

    /**
     * Sets the hours of the machines that have none of their own. They need an axis of real time.
     */
    public Builder hours(Hours value) {
      hours = value;
      return this;
    }

    /** Sets what the times mean. The default is plain numbers. */
    public Builder timeAxis(TimeAxis value) {
      timeAxis = value;
      return this;
    }

    /** Sets the elapsed time for which late costs are stated. */
    public Builder lateCostPer(Number time) {
      lateCostPer = Checks.amount("lateCostPer", time);
      if (lateCostPer.signum() == 0) {
        throw new InvalidInputException("lateCostPer: 0 must be positive");
      }
      return this;
    }

    /**
     * Returns the problem, or throws {@link InvalidInputException} for a repeated id, an unknown
     * machine, resource or job, or a cycle.
     */
    public Problem build() {
      return new Problem(this);
    }
  }
}
