package echelon.internal.pomdp;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;

/**
 * Remembers which vectors each alpha vector was backed up from.
 *
 * <p>A vector's value assumes that its successors are played after it. The search prunes vectors
 * freely, and the pruned set is still a lower bound, but playing it may earn far less. If a set
 * holds every member's successors, or vectors that dominate them, then playing the action of its
 * highest vector earns at least that vector's value (Hauskrecht, "Value-function approximations for
 * partially observable Markov decision processes").
 */
final class PolicyGraph {
  private IdentityHashMap<AlphaVector, Node> nodes = new IdentityHashMap<>();

  /** Keeps all initial vectors reachable, because they depend on each other. */
  private final Node origin = new Node(0, new AlphaVector(0, new double[0]));

  private static final class Node {
    final int phase;
    final AlphaVector vector;
    List<Node> successors = List.of();

    Node(int phase, AlphaVector vector) {
      this.phase = phase;
      this.vector = vector;
    }
  }

  /** Takes each phase's initial vectors, which must include their own successors. */
  PolicyGraph(List<List<AlphaVector>> first) {
    List<Node> all = new ArrayList<>();
    for (int phase = 0; phase < first.size(); phase++) {
      for (AlphaVector vector : first.get(phase)) {
        all.add(new Node(phase, vector));
      }
    }
    origin.successors = all;
    all.forEach(node -> nodes.put(node.vector, node));
  }

  void add(int phase, AlphaVector vector, Collection<AlphaVector> successors) {
    Node node = new Node(phase, vector);
    node.successors = successors.stream().map(this::node).distinct().toList();
    nodes.put(vector, node);
  }

  private Node node(AlphaVector vector) {
    return Objects.requireNonNull(nodes.get(vector));
  }

  /** Each phase's searched vectors plus all that they depend on. Other nodes are dropped. */
  List<List<AlphaVector>> close(List<AlphaSet> searched) {
    List<List<AlphaVector>> closed = new ArrayList<>();
    IdentityHashMap<AlphaVector, Node> kept = new IdentityHashMap<>();
    Deque<Node> open = new ArrayDeque<>(List.of(origin));
    for (AlphaSet set : searched) {
      closed.add(new ArrayList<>(set.vectors()));
      for (AlphaVector vector : set.vectors()) {
        kept.put(vector, node(vector));
        open.add(node(vector));
      }
    }
    while (!open.isEmpty()) {
      Node node = open.remove();
      List<Node> successors = new ArrayList<>();
      for (Node next : node.successors) {
        Node standIn =
            kept.containsKey(next.vector)
                ? next
                : searched.get(next.phase).dominating(next.vector).map(this::node).orElse(next);
        successors.add(standIn);
        if (kept.put(standIn.vector, standIn) == null) {
          closed.get(standIn.phase).add(standIn.vector);
          open.add(standIn);
        }
      }
      node.successors = successors;
    }
    nodes = kept;
    return closed;
  }

  int size() {
    return nodes.size();
  }
}
