package bands.discovery.border;

import bands.graph.Exposure;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.graph.Groups;
import bands.graph.Monitor;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Approximates the borders by the paper's sparse heuristic (sections 4.3 and 4.4), in memory linear
 * in the graph.
 *
 * <p>An iteration lists the edges so that every prefix of the list spans a corner ({@link
 * EdgeLattice}), and takes those of denser segments first where it has a choice. It then pools
 * neighbours in that list into segments of falling density. Within a segment, each iteration
 * prefers the reverse of the last list. Once the lists repeat, one iteration shuffles the edges of
 * each segment instead. The method has converged when enough shuffles in a row have changed no
 * border. An iteration takes O(edges log nodes).
 */
public final class HeuristicBorders implements Borders {
  /** The method has converged after this many shuffles in a row that changed no border. */
  private static final int QUIET_SHUFFLES = 20;

  /**
   * A shuffle comes at least once in so many iterations, since only a cycle of two lists is
   * recognised as a repeat.
   */
  private static final int FORCED_SHUFFLE_EVERY = 50;

  /** Two densities within this factor count as equal, so that rounding errors make no border. */
  private static final double EQUAL_DENSITY = 1 - 1e-12;

  /**
   * A segment, whose edges lie in the sequence from the end of the segment before it up to but not
   * including {@code end}.
   */
  private record Segment(int end, long area, double weight) implements Block {
    @Override
    public boolean isSegment() {
      return true;
    }

    @Override
    public double highestDensity() {
      return weight / area;
    }

    @Override
    public double lowestDensity() {
      return highestDensity();
    }
  }

  private final OrderedEdges edges;
  private final Monitor monitor;
  private final int[] sequence;
  private List<Segment> segments;
  private boolean converged;
  // These three arrays are the stack of segments during pooling. All iterations reuse them.
  private int[] ends = new int[0];
  private long[] areas = new long[0];
  private double[] weights = new double[0];

  private HeuristicBorders(OrderedEdges edges, Monitor monitor) {
    this.edges = edges;
    this.monitor = monitor;
    // Every prefix of the edges by rising length spans a corner, and this is a better start than
    // the paper's random one.
    int[] lengths = new int[edges.size()];
    Arrays.setAll(lengths, edge -> edges.columns[edge] - edges.rows[edge]);
    Groups byLength = Groups.of(lengths, edges.shape.size(), monitor);
    sequence = IntStream.range(0, lengths.length).map(byLength::member).toArray();
    segments = pool();
  }

  /** Iterates until the borders converge or the limit of iterations is reached. */
  public static Borders find(
      Graph graph, int[] order, Exposure exposure, int maxIterations, long seed, Monitor monitor) {
    HeuristicBorders borders =
        new HeuristicBorders(new OrderedEdges(graph, order, exposure, monitor), monitor);
    borders.iterate(maxIterations, new Random(seed));
    return borders;
  }

  /** Returns the bytes that the borders take, beside the graph. */
  public static long bytes(GraphSize size) {
    long positions = size.perNode(Integer.BYTES);
    long frontier = size.perNode(Frontier.BYTES_PER_NODE);
    long prioritiesAndThreeSequences = size.perEdge(4 * Integer.BYTES);
    // Segments are far fewer than edges, so two bytes for each edge are allowed for them.
    long segments = size.perEdge(2);
    return OrderedEdges.bytes(size)
        + EdgeLattice.bytes(size)
        + positions
        + frontier
        + prioritiesAndThreeSequences
        + segments;
  }

  private void iterate(int maxIterations, Random random) {
    EdgeLattice lattice = new EdgeLattice(edges, monitor);
    int[] priorities = new int[sequence.length];
    int[][] earlier = {new int[sequence.length], new int[sequence.length]};
    boolean shuffle = true;
    int flips = 0;
    int quietShuffles = 0;
    for (int iteration = 0; iteration < maxIterations && !converged; iteration++) {
      monitor.progress("borders", (double) iteration / maxIterations);
      prioritise(priorities, shuffle ? random : null);
      lattice.order(priorities, sequence);
      flips = shuffle ? 0 : flips + 1;
      List<Segment> pooled = pool();
      quietShuffles = sameBorders(pooled, segments) ? quietShuffles + (shuffle ? 1 : 0) : 0;
      segments = pooled;
      int[] secondLast = earlier[iteration & 1];
      shuffle =
          (flips >= 2 && Arrays.equals(sequence, secondLast)) || flips + 1 == FORCED_SHUFFLE_EVERY;
      System.arraycopy(sequence, 0, secondLast, 0, sequence.length);
      converged = shuffle && quietShuffles >= QUIET_SHUFFLES;
    }
  }

  /**
   * Gives the edges of denser segments the higher priorities. Within a segment, edges that came
   * later get the higher ones, or random edges do if a generator is given.
   */
  private void prioritise(int[] priorities, @Nullable Random random) {
    int start = 0;
    for (Segment segment : segments) {
      if (random != null) {
        IntArrays.shuffle(sequence, start, segment.end, random);
      }
      for (int i = start; i < segment.end; i++) {
        priorities[sequence[i]] = sequence.length - segment.end + i - start;
      }
      start = segment.end;
    }
  }

  /**
   * Cuts the sequence into segments of falling density, by pooling adjacent violators: a segment
   * that is at least as dense as the one before it joins that one. Each edge brings the empty cells
   * that it encloses.
   */
  private List<Segment> pool() {
    Frontier frontier = new Frontier(edges.shape, edges.exposure);
    long areaLeft = edges.exposure.total();
    int top = 0;
    for (int i = 0; i < sequence.length; i++) {
      monitor.check(i);
      long area = frontier.add(edges.rows[sequence[i]], edges.columns[sequence[i]]);
      double weight = edges.weight(sequence[i]);
      areaLeft -= area;
      while (top > 0 && weight * areas[top - 1] >= weights[top - 1] * area * EQUAL_DENSITY) {
        top--;
        area += areas[top];
        weight += weights[top];
      }
      if (top == ends.length) {
        ends = IntArrays.grow(ends, top + 1);
        areas = Arrays.copyOf(areas, ends.length);
        weights = Arrays.copyOf(weights, ends.length);
      }
      ends[top] = i + 1;
      areas[top] = area;
      weights[top++] = weight;
    }
    List<Segment> pooled = new ArrayList<>();
    for (int i = 0; i < top; i++) {
      pooled.add(new Segment(ends[i], areas[i], weights[i]));
    }
    if (areaLeft > 0 || pooled.isEmpty()) {
      pooled.add(new Segment(sequence.length, areaLeft, 0));
    }
    return pooled;
  }

  /**
   * Compares segments by their ends and areas. Weights are left out, since the order of summing
   * changes their last digits.
   */
  private static boolean sameBorders(List<Segment> first, List<Segment> second) {
    return first.size() == second.size()
        && IntStream.range(0, first.size())
            .allMatch(
                i ->
                    first.get(i).end == second.get(i).end
                        && first.get(i).area == second.get(i).area);
  }

  @Override
  public List<? extends Block> blocks() {
    return segments;
  }

  @Override
  public void split(BitSet chosen) {
    // Every block is a segment already.
  }

  @Override
  public int[][] corners(int[] blockCounts) {
    int[][] corners = new int[blockCounts.length][];
    int[] reach = edges.shape.emptyCorner();
    for (int i = 0, done = 0; i < corners.length; i++) {
      monitor.check();
      while (done < segments.get(blockCounts[i] - 1).end) {
        edges.include(sequence[done++], reach);
      }
      Staircases.close(reach);
      corners[i] = reach.clone();
    }
    return corners;
  }

  @Override
  public boolean didConverge() {
    return converged;
  }
}
