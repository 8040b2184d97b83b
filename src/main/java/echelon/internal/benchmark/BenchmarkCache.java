package echelon.internal.benchmark;

import echelon.core.BadInputException;
import echelon.core.Policy;
import echelon.core.Sight;
import echelon.internal.io.AtomicFiles;
import echelon.internal.io.Build;
import echelon.internal.sim.DecisionTable;
import echelon.internal.sim.DecisionTable.Axis;
import echelon.internal.state.StateStream;
import echelon.spi.Indicator;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * Solved benchmarks on disk, by the scenario's content and the build that solved them. It only
 * saves time, so an entry that cannot be read or written is ignored.
 */
public final class BenchmarkCache {
  /** Keeps nothing. */
  public static final BenchmarkCache NONE = new BenchmarkCache("", Optional.empty());

  private static final int MAX_ENTRIES = 1 << 26;

  private final Optional<Path> folder;
  private final String key;

  /** A benchmark without its tables' entries, which follow it in binary. */
  record Header(
      Method method,
      List<Double> rewards,
      String detail,
      List<Shape> tables,
      List<Indicator> figures,
      Optional<Bound> bound,
      boolean unsettled) {
    Benchmark with(List<DecisionTable> all) {
      Optional<IntFunction<Policy>> policies = Optional.of(all::get);
      return new Benchmark(
          method, rewards, detail, policies, all, figures, Optional.empty(), bound, unsettled);
    }
  }

  record Shape(Sight sight, List<Axis> axes, int otherChoices) {}

  public BenchmarkCache(String scenario, Optional<Path> folder) {
    this.folder = folder;
    key = Build.id() + " " + scenario;
  }

  /** ECHELON_CACHE, which may be "off"; else the user's cache folder. */
  public static Optional<Path> usualFolder() {
    String chosen = System.getenv("ECHELON_CACHE");
    if (chosen != null && !chosen.isBlank()) {
      return chosen.equals("off") ? Optional.empty() : Optional.of(Path.of(chosen));
    }
    String base = Objects.requireNonNullElse(System.getenv("XDG_CACHE_HOME"), "");
    return Optional.of(
        base.isBlank()
            ? Path.of(System.getProperty("user.home"), ".cache", "echelon")
            : Path.of(base, "echelon"));
  }

  private Optional<Path> file(String name) {
    return folder.map(path -> path.resolve(DigestUtils.sha256Hex(key + name) + ".gz"));
  }

  /** Reads or writes an entry. */
  private interface Codec<T> {
    T sync(StateStream stream) throws IOException;
  }

  public Optional<Benchmark> load(String name) {
    return read(
        name,
        stream -> {
          Header header = stream.sync(Optional.<Header>empty()::orElseThrow, Header.class);
          List<DecisionTable> tables = new ArrayList<>();
          for (Shape shape : header.tables()) {
            int[] orders = new int[stream.syncCount(0, MAX_ENTRIES)];
            stream.sync(orders, orders.length);
            tables.add(
                new DecisionTable(shape.sight(), shape.axes(), orders, shape.otherChoices()));
          }
          return header.with(tables);
        });
  }

  /** A record from which a solver makes a benchmark that has no tables. */
  public <T extends Record> Optional<T> load(String name, Class<T> type) {
    return read(name, stream -> stream.sync(Optional.<T>empty()::orElseThrow, type));
  }

  private <T> Optional<T> read(String name, Codec<T> codec) {
    Optional<Path> file = file(name).filter(Files::isRegularFile);
    if (file.isEmpty()) {
      return Optional.empty();
    }
    try (InputStream raw = Files.newInputStream(file.get());
        InputStream in = new GZIPInputStream(raw)) {
      T entry = codec.sync(StateStream.restoring(in));
      // Reading past the end makes gzip check its sum.
      return in.read() < 0 ? Optional.of(entry) : Optional.empty();
    } catch (IOException | BadInputException damaged) {
      return Optional.empty();
    }
  }

  public void store(String name, Benchmark solved) {
    List<Shape> shapes =
        solved.tables().stream()
            .map(table -> new Shape(table.sight(), table.axes(), table.otherChoices()))
            .toList();
    Header header =
        new Header(
            solved.method(),
            solved.rewards(),
            solved.detail(),
            shapes,
            solved.figures(),
            solved.bound(),
            solved.unsettled());
    write(
        name,
        stream -> {
          stream.sync(() -> header, Header.class);
          for (DecisionTable table : solved.tables()) {
            stream.syncCount(table.orders().length, MAX_ENTRIES);
            stream.sync(table.orders(), table.orders().length);
          }
          return solved;
        });
  }

  public <T extends Record> void store(String name, T found, Class<T> type) {
    write(name, stream -> stream.sync(() -> found, type));
  }

  private void write(String name, Codec<?> codec) {
    Optional<Path> file = file(name);
    try {
      if (file.isPresent()) {
        Files.createDirectories(folder.orElseThrow());
        AtomicFiles.write(file.get(), out -> zip(codec, out));
      }
    } catch (IOException | UncheckedIOException unwritable) {
      // The benchmark is simply solved again next time.
    }
  }

  private static void zip(Codec<?> codec, OutputStream out) throws IOException {
    GZIPOutputStream zipped =
        new GZIPOutputStream(out) {
          {
            def.setLevel(1);
          }
        };
    codec.sync(StateStream.saving(zipped));
    zipped.finish();
  }
}
