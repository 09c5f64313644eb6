package bands.affinity;

import bands.neighbourhood.Direction;
import bands.neighbourhood.Neighbourhood;
import bands.neighbourhood.Neighbourhoods;
import it.unimi.dsi.fastutil.ints.Int2BooleanMap;
import it.unimi.dsi.fastutil.ints.Int2BooleanOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntPriorityQueue;
import it.unimi.dsi.fastutil.ints.IntSet;

/**
 * Finds out whether a node lies in a table: a part of the graph whose edges run between two sides,
 * as those between customers and products do. It looks only at the node's surroundings, so the
 * answer is the same whether the graph is in memory or is read as far as needed.
 *
 * <p>The search spreads out from the node, and puts each node that it meets opposite the one that
 * it came from. An edge to a node that was met before closes a cycle, which is odd if both ends are
 * on one side. Among nodes of one kind about half of the cycles are odd, and in a table none are.
 *
 * <p>A chain of friends has no odd cycle either, so their absence is not enough. There must also be
 * even cycles, or all arcs must point from one side to the other.
 */
final class TableSearch {
  // The search ends after so many cycles, or so many nodes whose arcs point one way. Among nodes of
  // one kind each is like a toss of a coin, so a run of this length is no accident.
  private static final int ENOUGH = 20;
  // One in so many cycles may be odd, so that a few stray edges do not hide a table.
  private static final int CYCLES_PER_ODD = 10;
  // Where cycles are rare, the search gives up after so many nodes. With five edges each, that is
  // as much reading as it takes to recognise one hub.
  private static final int MOST_VISITS = 200;

  private final Neighbourhoods graph;
  private final double rootOutShare;
  // For each node that has been met, this says whether it is on the side of the root.
  private final Int2BooleanMap besideRoot = new Int2BooleanOpenHashMap();
  private final IntPriorityQueue waitingBeside = new IntArrayFIFOQueue();
  private final IntPriorityQueue waitingOpposite = new IntArrayFIFOQueue();
  private final IntSet visited = new IntOpenHashSet();
  private int cycles;
  private int oddCycles;
  private boolean arcsPointOneWay;

  private TableSearch(Neighbourhoods graph, Neighbourhood root) {
    this.graph = graph;
    rootOutShare = root.outShare();
    arcsPointOneWay = rootOutShare == 0 || rootOutShare == 1;
    besideRoot.put(root.centre(), true);
    visit(root, true);
  }

  static boolean isInTable(Neighbourhoods graph, int key) {
    return new TableSearch(graph, graph.of(key, Direction.BOTH)).run();
  }

  private boolean run() {
    for (int visits = 0; visits < MOST_VISITS && !isExhausted() && !isSettled(); visits++) {
      // The sides take turns. Visiting only the root's neighbours would close mostly even cycles
      // in any graph that has few triangles.
      boolean beside = waitingOpposite.isEmpty() || (visits % 2 == 1 && !waitingBeside.isEmpty());
      int key = (beside ? waitingBeside : waitingOpposite).dequeueInt();
      Neighbourhood node = graph.unlessHub(key, Direction.BOTH);
      if (node != null) {
        visit(node, beside);
      }
    }
    boolean hasEvidence = arcsPointOneWay || cycles >= ENOUGH || (isExhausted() && cycles > 0);
    return hasEvidence && oddCycles <= cycles / CYCLES_PER_ODD;
  }

  private boolean isExhausted() {
    return waitingBeside.isEmpty() && waitingOpposite.isEmpty();
  }

  private boolean isSettled() {
    return cycles >= ENOUGH
        || oddCycles > ENOUGH / CYCLES_PER_ODD
        || (arcsPointOneWay && visited.size() >= ENOUGH);
  }

  private void visit(Neighbourhood node, boolean beside) {
    visited.add(node.centre());
    arcsPointOneWay &= node.outShare() == (beside ? rootOutShare : 1 - rootOutShare);
    for (int edge = 0; edge < node.degree(); edge++) {
      int key = node.key(edge);
      if (!besideRoot.containsKey(key)) {
        besideRoot.put(key, !beside);
        (beside ? waitingOpposite : waitingBeside).enqueue(key);
      } else if (!visited.contains(key)) {
        // An edge to a visited node has been followed from that end already.
        cycles++;
        oddCycles += besideRoot.get(key) == beside ? 1 : 0;
      }
    }
  }
}
