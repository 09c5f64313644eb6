package bands.discovery.border;

import bands.graph.GraphSize;
import bands.graph.Monitor;
import bands.graph.Permutations;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * The paper's FindOrder on the edges alone: a topological order of their lattice that always takes
 * the free edge of the highest priority.
 *
 * <p>The lattice can have quadratically many arcs, so it is never built. An edge is free when it is
 * the first one left in its row and lies left of all that are left in later rows, and a tree of
 * minima over the rows answers that in O(log nodes).
 */
final class EdgeLattice {
  private static final int EXHAUSTED = Integer.MAX_VALUE;
  private static final int NOT_FREE = -1;

  private final OrderedEdges edges;
  private final Monitor monitor;
  private final int[] byRowAndColumn;
  private final int[] rowStarts;
  private final int[] heads;
  // For a row whose first edge is free, the next such row; else NOT_FREE. The extra row ends the
  // list.
  private final int[] nextFree;
  private final int leaves;
  private final int[] firstColumns;
  private final IndexSet queue;
  private final int[] edgeOfPriority;

  EdgeLattice(OrderedEdges edges, Monitor monitor) {
    this.edges = edges;
    this.monitor = monitor;
    int size = edges.shape.size();
    rowStarts = new int[size + 1];
    for (int row : edges.rows) {
      rowStarts[row + 1]++;
    }
    byRowAndColumn = Permutations.identity(edges.size());
    for (int row = 0; row < size; row++) {
      monitor.check(row);
      rowStarts[row + 1] += rowStarts[row];
      IntArrays.quickSortIndirect(
          byRowAndColumn, edges.columns, rowStarts[row], rowStarts[row + 1]);
    }
    heads = new int[size];
    nextFree = new int[size];
    Arrays.fill(nextFree, NOT_FREE);
    leaves = HashCommon.nextPowerOfTwo(size + 1);
    firstColumns = new int[2 * leaves];
    queue = new IndexSet(edges.size());
    edgeOfPriority = new int[edges.size()];
  }

  /** Returns the bytes of a lattice's arrays. */
  static long bytes(GraphSize size) {
    long rowStartsHeadsAndNextFree = size.perNode(3 * Integer.BYTES);
    // The tree has twice as many entries as leaves, and up to twice as many leaves as rows.
    long firstColumns = size.perNode(4 * Integer.BYTES);
    long edgesByRowAndByPriority = size.perEdge(2 * Integer.BYTES);
    return rowStartsHeadsAndNextFree + firstColumns + edgesByRowAndByPriority;
  }

  /** Fills the sequence with all edges. The priorities are a permutation of the edge numbers. */
  void order(int[] priorities, int[] sequence) {
    Arrays.fill(firstColumns, EXHAUSTED);
    for (int row = 0; row < heads.length; row++) {
      setHead(row, rowStarts[row]);
    }
    release(heads.length - 1, heads.length, priorities);
    for (int i = 0; i < sequence.length; i++) {
      monitor.check(i);
      int priority = queue.below(sequence.length);
      queue.remove(priority);
      sequence[i] = edgeOfPriority[priority];
      int row = edges.rows[sequence[i]];
      int laterRow = nextFree[row];
      nextFree[row] = NOT_FREE;
      setHead(row, heads[row] + 1);
      release(row, laterRow, priorities);
    }
  }

  private void setHead(int row, int head) {
    heads[row] = head;
    int node = leaves + row;
    int lowest = head < rowStarts[row + 1] ? edges.columns[byRowAndColumn[head]] : EXHAUSTED;
    for (; node > 0 && firstColumns[node] != lowest; node >>= 1) {
      firstColumns[node] = lowest;
      lowest = Math.min(lowest, firstColumns[node ^ 1]);
    }
  }

  /** Queues the edges that have become free, from this row up to the next that was free before. */
  private void release(int fromRow, int laterFreeRow, int[] priorities) {
    int later = laterFreeRow;
    for (int row = lastRowLeftOf(fromRow, firstColumns[leaves + later]);
        row >= 0;
        row = lastRowLeftOf(row - 1, firstColumns[leaves + row])) {
      boolean wasFree = nextFree[row] != NOT_FREE;
      nextFree[row] = later;
      if (wasFree) {
        return;
      }
      int edge = byRowAndColumn[heads[row]];
      queue.add(priorities[edge]);
      edgeOfPriority[priorities[edge]] = edge;
      later = row;
    }
  }

  /** The last row up to the given one whose first edge lies left of the column, or -1. */
  private int lastRowLeftOf(int row, int column) {
    if (row < 0) {
      return -1;
    }
    int node = leaves + row;
    while (firstColumns[node] >= column) {
      node >>= Integer.numberOfTrailingZeros(node);
      if (node == 1) {
        return -1;
      }
      node--;
    }
    while (node < leaves) {
      node = firstColumns[2 * node + 1] < column ? 2 * node + 1 : 2 * node;
    }
    return node - leaves;
  }
}
