package echelon.internal.eval;

import echelon.internal.store.PolicyMapping;
import echelon.internal.store.PolicySpec;
import echelon.internal.store.RunFolder;
import echelon.internal.store.RunSpec;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The run, and its snapshot, in which the network that plays an agent was trained. */
public record PolicySource(int agent, RunFolder folder, RunSpec spec, long day) {
  /** Empty if that run's agent had no learner. */
  private static Optional<PolicySource> inRun(
      PolicyMapping mapping, int agent, RunFolder folder, Optional<Long> day) {
    RunSpec spec = folder.readSpec();
    return mapping.policyIn(folder, spec, agent) instanceof PolicySpec.Learning
        ? Optional.of(new PolicySource(agent, folder, spec, folder.snapshotDay(day)))
        : Optional.empty();
  }

  /**
   * The source of a policy that {@link PolicyMapping#policy} read from a run folder, or a policy
   * file that is still in one.
   */
  static Optional<PolicySource> of(PolicyMapping mapping, int agent, String text) {
    if (mapping.isNamed(text)) {
      return Optional.empty();
    }
    Path path = Path.of(text);
    return Files.isDirectory(path)
        ? inRun(mapping, agent, new RunFolder(path), Optional.empty())
        : RunFolder.snapshotOf(path)
            .flatMap(found -> inRun(mapping, agent, found.run(), Optional.of(found.day())));
  }
}
