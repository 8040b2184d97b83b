package echelon.internal.cli;

import echelon.internal.io.Names;
import echelon.internal.models.Reproduction;
import echelon.internal.parallel.Crew;
import echelon.internal.run.Models;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "reproduce",
    description = "Compute one of the papers' tables anew. See echelon list for their names.",
    footer = {
      "",
      "Examples:",
      "  echelon reproduce zhao-qiu",
      "  echelon reproduce wei-negotiation --json"
    })
final class ReproduceCommand extends Subcommand {
  @Parameters(paramLabel = "TABLE", description = "A name from echelon list.")
  String name = "";

  @Option(names = "--json", description = "Print one JSON object and nothing else.")
  boolean json;

  @Override
  public void run() {
    List<String> names = Models.reproductions().stream().map(Reproduction::name).toList();
    String match = Names.require(name, names, "unknown table");
    Reproduction reproduction = Models.reproductions().get(names.indexOf(match));
    err().println("Computing " + reproduction.description() + "...");
    print(reproduction.compute().apply(Crew.cores()), json);
  }
}
