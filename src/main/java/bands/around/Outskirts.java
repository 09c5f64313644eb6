package bands.around;

import bands.graph.Monitor;
import bands.neighbourhood.Direction;
import bands.neighbourhood.Neighbourhood;
import bands.neighbourhood.Neighbourhoods;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds nodes beyond those that the walk has reached, by a breadth-first search from those. It is
 * needed to fill a list where the walk reaches too few: along a long chain, or behind a hub that
 * was too large to read. It reads at most a given number of new arcs, and so may read a part of a
 * hub.
 */
final class Outskirts {
  private final Neighbourhoods graph;
  private final IntPredicate isRead;
  private final Monitor monitor;
  private int arcsLeft;

  /** Gets a node that has just been found, and the neighbour that led to it. */
  @FunctionalInterface
  interface Found {
    void accept(int node, int from);
  }

  /**
   * Prepares the search.
   *
   * @param isRead tells which nodes have been read already, so that their edges cost nothing
   */
  Outskirts(Neighbourhoods graph, IntPredicate isRead, int maxArcs, Monitor monitor) {
    this.graph = graph;
    this.isRead = isRead;
    this.monitor = monitor;
    arcsLeft = maxArcs;
  }

  /**
   * Visits new nodes for as long as more are wanted.
   *
   * @param reached the nodes to set out from, in that order
   */
  void visitWhile(int[] reached, BooleanSupplier wantsMore, Found action) {
    IntArrayList queue = IntArrayList.wrap(reached);
    BitSet queued = new BitSet();
    Arrays.stream(reached).forEach(queued::set);
    for (int next = 0; next < queue.size() && wantsMore.getAsBoolean(); next++) {
      monitor.check();
      int from = queue.getInt(next);
      Neighbourhood edges = edgesOf(from);
      for (int edge = 0; edges != null && edge < edges.degree(); edge++) {
        int node = edges.key(edge);
        if (!queued.get(node)) {
          queued.set(node);
          queue.add(node);
          action.accept(node, from);
        }
      }
    }
  }

  /** Gives as many of a node's edges as the arcs that are left allow; null if none are left. */
  private @Nullable Neighbourhood edgesOf(int node) {
    if (isRead.test(node)) {
      return graph.of(node, Direction.BOTH);
    } else if (arcsLeft == 0) {
      return null;
    }
    int arcs = Math.min(arcsLeft, graph.arcCount(node));
    arcsLeft -= arcs;
    return graph.partOf(node, arcs);
  }
}
