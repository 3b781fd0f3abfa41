package dev.ontime.cli;

import dev.ontime.Ontime;
import dev.ontime.Options;
import dev.ontime.cli.flags.OutputFlags;
import dev.ontime.cli.flags.PluginFlags;
import dev.ontime.cli.terminal.Terminal;
import dev.ontime.report.render.MethodsDocument;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code ontime methods}. */
@Command(
    description = "List the methods with their scope, guarantee and source.",
    footerHeading = "%nExamples:%n",
    footer = {"  ontime methods", "  ontime methods --plugin mine.jar --format json"})
final class MethodsCommand extends BaseCommand {
  @Mixin private final PluginFlags plugins = new PluginFlags();
  @Mixin private final OutputFlags output = new OutputFlags();

  @Override
  int run(Terminal terminal) throws IOException {
    output.check(List.of());
    output.write(new MethodsDocument(Ontime.methods(plugins.addTo(Options.defaults()))), terminal);
    return 0;
  }
}
