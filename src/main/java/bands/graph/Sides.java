package bands.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/**
 * The two sides of a bipartite graph, in which every edge leads from one side to the other. A
 * one-mode graph has them if it is really a table, such as customers by products. They are not
 * given, as the rows and columns of a two-mode graph are, but found by a breadth-first search that
 * puts each node opposite its neighbours.
 */
public final class Sides {
  /**
   * The bytes that finding the sides takes: an int for the queue, and a byte that covers two bit
   * sets.
   */
  public static final int BYTES_PER_NODE = 5;

  private final BitSet smaller;

  private Sides(BitSet smaller) {
    this.smaller = smaller;
  }

  /**
   * Returns the sides, or nothing if the graph has a cycle of odd length. Each component has two
   * parts, and either could go on either side. The smaller parts of all components form the smaller
   * side.
   */
  public static Optional<Sides> of(Graph graph, Monitor monitor) {
    BitSet seen = new BitSet();
    BitSet side = new BitSet();
    int[] queue = new int[graph.nodeCount()];

    for (int root = 0; root < graph.nodeCount(); root = seen.nextClearBit(root)) {
      seen.set(root);
      queue[0] = root;
      int size = 1;
      int opposite = 0;
      for (int i = 0; i < size; i++) {
        monitor.check(queue[i]);
        boolean other = !side.get(queue[i]);
        for (int e = graph.start(queue[i]); e < graph.end(queue[i]); e++) {
          int neighbour = graph.neighbour(e);
          if (!seen.get(neighbour)) {
            seen.set(neighbour);
            side.set(neighbour, other);
            opposite += other ? 1 : 0;
            queue[size++] = neighbour;
          } else if (side.get(neighbour) != other) {
            return Optional.empty();
          }
        }
      }
      if (2 * opposite > size) {
        Arrays.stream(queue, 0, size).forEach(side::flip);
      }
    }
    return Optional.of(new Sides(side));
  }

  public boolean isOnSmaller(int node) {
    return smaller.get(node);
  }
}
