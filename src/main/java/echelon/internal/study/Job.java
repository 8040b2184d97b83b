package echelon.internal.study;

import com.google.gson.JsonElement;
import echelon.internal.benchmark.Solver;
import echelon.internal.data.DemandFiles;
import echelon.internal.data.Note;
import echelon.internal.io.Build;
import echelon.internal.json.Node;
import echelon.internal.json.RecordReader;
import echelon.internal.json.RecordWriter;
import echelon.internal.json.Tagged;
import echelon.internal.scenario.Benchmarks;
import echelon.internal.scenario.BundledProblem;
import echelon.internal.scenario.Models;
import echelon.internal.solve.search.RandomProblems;
import echelon.internal.store.RunSpec;
import echelon.internal.train.Run;
import echelon.spi.Default;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.codec.digest.DigestUtils;

/** All that decides one run of a study. It names no file, so any machine can carry it out. */
@Tagged("task")
sealed interface Job {
  /** Trains, and scores on the episodes of the run's own seed. */
  @Tagged.As("train")
  record Train(
      RunSpec run,
      Optional<Integer> episodes,
      boolean deviation,
      @Default("false") boolean backtest)
      implements Job {
    @Override
    public void check() {
      Run.check(run, Map.of(), new Benchmarks(run.openScenario()));
    }
  }

  /** Scores the benchmarks. */
  @Tagged.As("solve")
  record Solve(Node scenario, long seed, Optional<Integer> episodes) implements Job {}

  /** Compares the patterns of sharing. */
  @Tagged.As("compare")
  record Compare(Node scenario) implements Job {
    @Override
    public void check() {
      open(scenario).solver(Solver.Comparing.class, "the task compare");
    }
  }

  /** Finds the transfer prices. */
  @Tagged.As("negotiate")
  record Negotiate(Node scenario, Solver.Terms terms) implements Job {
    @Override
    public void check() {
      open(scenario).solver(Solver.Negotiating.class, "the task negotiate");
    }
  }

  /** Sets the local searches against enumeration on one random problem. */
  @Tagged.As("search")
  record Search(RandomProblems.Shape shape, long seed) implements Job {}

  /** Refuses, at little cost, a job that could only fail. */
  default void check() {}

  /** This job as it would be written today, with any field that is newer than it at its default. */
  default Job current() {
    Node stored = Node.of(RecordWriter.of(this), "job");
    Function<Node, JsonElement> reread = scenario -> Models.node(Models.read(scenario)).json();
    return RecordReader.read(
        stored.rewritten(node -> node.field("model").isPresent(), reread), Job.class);
  }

  /** The scenario, if the job makes a scoreboard of one. */
  private Optional<Node> scored() {
    if (this instanceof Train train) {
      return Optional.of(train.run().scenario());
    }
    return this instanceof Solve solve ? Optional.of(solve.scenario()) : Optional.empty();
  }

  /** The build that would run it, including any plug-in. */
  default String build() {
    return scored().map(node -> Build.id(Models.modelOf(node).getClass())).orElse(Build.id());
  }

  /**
   * The notes of its result that only describe its sales files. Results store no kinds, so the
   * notes are made again.
   */
  default List<String> descriptions() {
    return scored().map(node -> Models.read(node).problem()).orElse(null)
            instanceof BundledProblem own
        ? own.demandNotes().stream()
            .filter(note -> note.kind() == Note.Kind.DESCRIPTION)
            .map(Note::text)
            .toList()
        : List.of();
  }

  default String json() {
    return RecordWriter.of(this).toString();
  }

  /** The name under which the result is kept. Any change to the job changes it. */
  default String key() {
    Node job = Node.of(RecordWriter.of(this), "job");
    return DigestUtils.sha256Hex(DemandFiles.essentials(job).json().toString()).substring(0, 20);
  }

  static Job parse(String json) {
    return RecordReader.read(Node.parse("job", json), Job.class);
  }

  private static Benchmarks open(Node scenario) {
    return new Benchmarks(Models.read(scenario));
  }
}
