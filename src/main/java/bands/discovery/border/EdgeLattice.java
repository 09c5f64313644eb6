package bands.discovery.border;

import bands.graph.GraphSize;
import bands.graph.Monitor;
import bands.graph.Permutations;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * The paper's FindOrder, on the edges alone. One edge must come before another if every corner that
 * holds the other also holds it. This class lists the edges in an order that respects that rule. An
 * edge is <i>free</i> once all that must come before it are listed, and the free edge of the
 * highest priority always comes next.
 *
 * <p>The paper builds the lattice of that rule, whose size can be quadratic in the edges. This
 * class does without it. An edge is free if it is the first one remaining in its row, and lies left
 * of all that remain in later rows. A tree of minima over the rows finds such edges in O(log
 * nodes).
 */
final class EdgeLattice {
  /** Stands for the first column of a row that has no edge left. */
  private static final int EXHAUSTED = Integer.MAX_VALUE;

  private static final int NOT_FREE = -1;

  private final OrderedEdges edges;
  private final Monitor monitor;
  private final int[] byRowAndColumn;
  private final int[] rowStarts;

  /** For each row, the index in {@link #byRowAndColumn} of its first remaining edge. */
  private final int[] heads;

  /**
   * For a row whose first edge is free, the next such row; for any other row, {@link #NOT_FREE}.
   * The row past the last ends that list.
   */
  private final int[] nextFree;

  private final int leaves;

  /**
   * A binary tree, stored like a heap. Each row's leaf holds the column of its first remaining
   * edge, and every other entry holds the minimum of its two children.
   */
  private final int[] firstColumns;

  /** The priorities of the free edges. */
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

  /**
   * Fills the sequence with all edges. The priorities must be a permutation of the edge numbers.
   */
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
    int entry = leaves + row;
    int lowest = head < rowStarts[row + 1] ? edges.columns[byRowAndColumn[head]] : EXHAUSTED;
    for (; entry > 0 && firstColumns[entry] != lowest; entry >>= 1) {
      firstColumns[entry] = lowest;
      lowest = Math.min(lowest, firstColumns[entry ^ 1]);
    }
  }

  /**
   * Queues the edges that have become free, going back from the given row until it meets a row that
   * was free before.
   */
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

  /**
   * Returns the last row, up to the given one, whose first remaining edge lies left of the column,
   * or -1 if there is none.
   */
  private int lastRowLeftOf(int row, int column) {
    if (row < 0) {
      return -1;
    }
    int entry = leaves + row;
    while (firstColumns[entry] >= column) {
      entry >>= Integer.numberOfTrailingZeros(entry);
      if (entry == 1) {
        return -1;
      }
      entry--;
    }
    while (entry < leaves) {
      entry = firstColumns[2 * entry + 1] < column ? 2 * entry + 1 : 2 * entry;
    }
    return entry - leaves;
  }
}
