package echelon.internal.cli;

import java.util.Objects;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Print a script that completes commands and options in bash and zsh.",
    footer = {"", "Example:", "  source <(echelon completion)"})
final class CompletionCommand extends Subcommand {
  @Override
  public void run() {
    out().print(AutoComplete.bash("echelon", Objects.requireNonNull(spec).root().commandLine()));
  }
}
