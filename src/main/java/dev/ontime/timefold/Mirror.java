package dev.ontime.timefold;

import dev.ontime.engine.instance.Plan;
import dev.ontime.engine.instance.Timetable;
import dev.ontime.engine.local.Neighbourhood;
import dev.ontime.model.Machine;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/**
 * A {@link Timetable} that follows Timefold's working solution. Moves are tried on it, read off,
 * and taken back.
 */
final class Mirror {
  private static final double TEMPERATURE = 0.03;
  private static final double RENT_SHARE = 0.6;
  private static final int MOVES_PER_WILD_MOVE = 10;
  private static final int MAX_ATTEMPTS = 200;

  private final OntimeSolution solution;
  private final Timetable timetable;
  private final EditJournal journal;
  private final Neighbourhood moves;

  /**
   * Jobs that break a rule in the solution, and so are not on the timetable. The next move makes
   * them late.
   */
  private final List<PlannedJob> strays = new ArrayList<>();

  Mirror(OntimeSolution solution, double[] cost, long seed) {
    this.solution = solution;
    Plan plan = solution.compilation.toPlan(solution.toSchedule());
    timetable = new Timetable(plan, plan.sequences());
    journal = new EditJournal(timetable);
    moves = new Neighbourhood(timetable, cost, seed);
    moves.charge(RENT_SHARE);
    for (PlannedJob job : solution.getJobs()) {
      if (job.getMachine() != null && !plan.runs(job.index())) {
        strays.add(job);
      }
    }
  }

  /** Returns a random move, which is empty if none is found. */
  Rearrangement propose(Random random) {
    boolean wild = random.nextInt(MOVES_PER_WILD_MOVE) == 0;
    List<EditJournal.Edit> edits = new ArrayList<>();
    for (int attempt = 0; attempt < MAX_ATTEMPTS && edits.isEmpty(); attempt++) {
      edits = journal.record(wild ? moves::wildStep : () -> moves.step(TEMPERATURE));
    }
    Set<Placement> placements = new LinkedHashSet<>();
    for (PlannedJob stray : strays) {
      if (!timetable.runs(stray.index())) {
        placements.add(Placement.late(stray));
      }
    }
    for (EditJournal.Edit edit : edits) {
      Machine machine = solution.getMachines().get(edit.machine());
      timetable.forEachRun(
          edit.machine(),
          (start, j) -> {
            Placement placement = new Placement(solution.entity(j), machine, start);
            if (!placement.holds()) {
              placements.add(placement);
            }
          });
      for (int o : edit.removed()) {
        int j = solution.compilation.instance.job[o];
        if (!timetable.runs(j)) {
          placements.add(Placement.late(solution.entity(j)));
        }
      }
    }
    journal.undo(edits);
    return new Rearrangement(List.copyOf(placements), edits);
  }

  /** Repeats a move that the solver has made. */
  void follow(Rearrangement move) {
    journal.redo(move.edits);
    strays.clear();
  }
}
