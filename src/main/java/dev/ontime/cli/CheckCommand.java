package dev.ontime.cli;

import dev.ontime.cli.flags.InputFlags;
import dev.ontime.cli.flags.OutputFlags;
import dev.ontime.cli.terminal.Terminal;
import dev.ontime.io.SavedSchedule;
import dev.ontime.model.Problem;
import dev.ontime.model.ScheduleChecker;
import dev.ontime.model.Verdict;
import dev.ontime.report.render.Answer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code ontime check}. */
@Command(
    description = "Verify anyone's schedule against a problem.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  ontime check models/uniform.json result.json",
      "  ontime check orders.csv plan.xlsx --machines 3"
    })
final class CheckCommand extends BaseCommand {
  @Parameters(index = "0", paramLabel = "FILE", description = InputFlags.FILE_HELP)
  private Path file;

  @Parameters(
      index = "1",
      paramLabel = "RESULT",
      description = "A JSON result, or a table with job, machine and start.")
  private Path result;

  @Mixin private final OutputFlags output = new OutputFlags();
  @Mixin private final InputFlags input = new InputFlags();

  @Override
  int run(Terminal terminal) throws IOException {
    output.check(input.and(List.of(file, result)));
    Problem problem = input.read(file, terminal);
    SavedSchedule saved =
        result.toString().equals("-")
            ? SavedSchedule.read(terminal.in, "standard input", problem)
            : SavedSchedule.read(result, problem);
    Verdict verdict = ScheduleChecker.check(problem, saved.schedule());
    List<String> faults = new ArrayList<>(verdict.violations());
    verdict
        .missingRequired()
        .forEach(job -> faults.add("job " + job + " is required, but left out"));
    faults.addAll(saved.falseClaims());
    faults.addAll(ScheduleChecker.checkLate(problem, saved.schedule(), saved.lateSchedule()));
    output.write(Answer.ofCheck(problem, verdict, faults), terminal);
    return faults.isEmpty() ? 0 : Main.FAILED;
  }
}
