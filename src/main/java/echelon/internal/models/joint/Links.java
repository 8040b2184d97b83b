package echelon.internal.models.joint;

import echelon.internal.json.Node;
import echelon.internal.json.RecordReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** Who can talk to whom: a connected graph on the retailers. */
final class Links {
  private final int[][] neighbours;

  private enum Shape {
    RING,
    LINE,
    STAR,
    COMPLETE
  }

  /** Takes the edges as pairs of retailer indexes. A pair given twice counts once. */
  Links(int size, List<int[]> edges) {
    List<Set<Integer>> sets = Stream.<Set<Integer>>generate(TreeSet::new).limit(size).toList();
    for (int[] edge : edges) {
      if (edge[0] != edge[1]) {
        sets.get(edge[0]).add(edge[1]);
        sets.get(edge[1]).add(edge[0]);
      }
    }
    neighbours =
        sets.stream().map(set -> set.stream().mapToInt(i -> i).toArray()).toArray(int[][]::new);
  }

  /** Reads either a shape's name or a list of pairs of retailers' names. */
  static Links read(Node network, List<String> names) {
    int size = names.size();
    if (!network.isList()) {
      Shape shape = RecordReader.read(network, Shape.class);
      List<int[]> edges = new ArrayList<>();
      for (int to = 1; to < size; to++) {
        for (int from = 0; from < to; from++) {
          if (joins(shape, from, to, size)) {
            edges.add(new int[] {from, to});
          }
        }
      }
      return new Links(size, edges);
    }
    Links links =
        new Links(size, network.elements().stream().map(pair -> edge(pair, names)).toList());
    int cutOff = links.reach(0, new BitSet()).nextClearBit(0);
    if (cutOff < size) {
      throw network.error(
          "the network is not connected: no chain of links joins %s to %s"
              .formatted(names.get(cutOff), names.get(0)));
    }
    return links;
  }

  private static boolean joins(Shape shape, int from, int to, int size) {
    return switch (shape) {
      case RING -> to == from + 1 || to == from + size - 1;
      case LINE -> to == from + 1;
      case STAR -> from == 0;
      case COMPLETE -> true;
    };
  }

  private static int[] edge(Node pair, List<String> names) {
    if (!pair.isList() || pair.elements().size() != 2) {
      throw pair.error("each link of the network must be two names, as in [\"a\", \"b\"]");
    }
    return pair.elements().stream().mapToInt(end -> names.indexOf(end.asOneOf(names))).toArray();
  }

  /** Adds a retailer and all who are connected to it. */
  private BitSet reach(int retailer, BitSet reached) {
    if (!reached.get(retailer)) {
      reached.set(retailer);
      for (int other : neighbours[retailer]) {
        reach(other, reached);
      }
    }
    return reached;
  }

  int size() {
    return neighbours.length;
  }

  int[] neighbours(int retailer) {
    return neighbours[retailer];
  }

  /** Every retailer sends one message to each neighbour. */
  int messagesPerRound() {
    return Arrays.stream(neighbours).mapToInt(own -> own.length).sum();
  }

  /** The Laplacian's eigenvalues, rising from 0. */
  double[] spectrum() {
    RealMatrix laplacian = MatrixUtils.createRealMatrix(size(), size());
    for (int node = 0; node < size(); node++) {
      laplacian.setEntry(node, node, neighbours[node].length);
      for (int other : neighbours[node]) {
        laplacian.setEntry(node, other, -1);
      }
    }
    return Arrays.stream(new EigenDecompositionSymmetric(laplacian).getEigenvalues())
        .sorted()
        .toArray();
  }
}
