package bands.discovery.border;

import bands.graph.Exposure;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.graph.Monitor;
import bands.parallel.Pool;
import bands.parallel.Workers;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds the exact borders, which are the level sets of the matrix's isotonic regression. It finds
 * them on demand, and in memory linear in the graph.
 *
 * <p>At first the whole matrix is one block. To split a block, a {@link CornerSweep} takes the
 * block's own density as its threshold, and finds the cells that the regression puts above that
 * density. If there are none, the block is one segment; otherwise they end at a border. The edges
 * are then regrouped, so that those of each block lie together. A split takes O(the block's edges +
 * nodes).
 */
public final class ExactBorders implements Borders {
  /**
   * This factor raises a threshold past rounding errors, so that cells of equal density stay
   * together.
   */
  private static final double NUDGE = 1 + 1e-11;

  /**
   * The most blocks that are split in parallel. Each needs a sweep and a corner of its own, so this
   * bounds the memory.
   */
  private static final int SPLITS_AT_ONCE = 4;

  /**
   * The first splits lie this factor, about 2, above and below each expected density. The score is
   * flat around its best cuts, so closer splits would leave large blocks that must be split again.
   * The factor is irrational, so that a threshold does not fall exactly on the density of a
   * segment.
   */
  private static final double BRACKET = Math.exp(0.7);

  /**
   * A block, whose edges lie at the indexes from {@code from} up to but not including {@code to},
   * sorted by row.
   *
   * @param frontier the edges that span the block's outer border together with those of earlier
   *     blocks, as row, column, row, column and so on. The last block needs none.
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record EdgeBlock(
      int from,
      int to,
      long area,
      double weight,
      double highestDensity,
      double lowestDensity,
      int[] frontier)
      implements Block {
    @Override
    public boolean isSegment() {
      return from == to || area == 1 || highestDensity <= lowestDensity;
    }

    EdgeBlock asSegment() {
      return withDensities(weight / area, weight / area);
    }

    EdgeBlock withDensities(double highest, double lowest) {
      return new EdgeBlock(from, to, area, weight, highest, lowest, frontier);
    }

    /** Returns those of the densities at which this block may hide a border. */
    double[] within(double[] densities) {
      return Arrays.stream(densities)
          .filter(d -> d > lowestDensity && d < highestDensity)
          .toArray();
    }

    /** Extends a corner to this block's frontier. {@link Staircases#close} must follow. */
    void include(int[] reach) {
      for (int i = 0; i < frontier.length; i += 2) {
        reach[frontier[i]] = Math.max(reach[frontier[i]], frontier[i + 1]);
      }
    }
  }

  private final OrderedEdges edges;
  private final Workers workers;
  private final Monitor monitor;
  private final Pool<CornerSweep> sweeps;
  // These three arrays are scratch space. A split uses only the indexes of its own block's edges,
  // so splits in parallel can share them.
  private final int[] spareRows;
  private final int[] spareColumns;
  private final double[] spareWeights;
  private List<EdgeBlock> blocks = new ArrayList<>();

  public ExactBorders(Graph graph, int[] order, Exposure exposure, Workers workers) {
    this.workers = workers;
    this.monitor = workers.monitor();
    this.edges = new OrderedEdges(graph, order, exposure, monitor);
    this.sweeps = new Pool<>(() -> new CornerSweep(order.length));
    int size = edges.size();
    spareRows = new int[size];
    spareColumns = new int[size];
    spareWeights = new double[graph.isWeighted() ? size : 0];
    blocks.add(
        new EdgeBlock(
            0,
            size,
            exposure.total(),
            edges.weight(0, size),
            exposure.isUniform() ? graph.highestWeight() : edges.highestDensity(),
            0,
            new int[0]));
  }

  /** Returns the bytes that the borders take, beside the graph. */
  public static long bytes(GraphSize size, int concurrency) {
    long positionsAndReach = size.perNode(2 * Integer.BYTES);
    long innerCorners = size.perNode(SPLITS_AT_ONCE * Integer.BYTES);
    long sweeps = size.perNode(CornerSweep.BYTES_PER_NODE) * Math.min(concurrency, SPLITS_AT_ONCE);
    long edgesAndSpares = 2 * OrderedEdges.bytes(size);
    // Few edges lie on a frontier, so a byte for each edge is allowed for them.
    long frontiers = size.perEdge(1);
    return positionsAndReach + innerCorners + sweeps + edgesAndSpares + frontiers;
  }

  @Override
  public List<? extends Block> blocks() {
    return blocks;
  }

  @Override
  public boolean didConverge() {
    return true;
  }

  @Override
  public void split(BitSet chosen) {
    splitEach(chosen.stream().filter(i -> !blocks.get(i).isSegment()).toArray(), this::split);
  }

  /**
   * Splits above and below each density, so that the blocks far from the cuts probably need no
   * further split.
   */
  @Override
  public void expectCutsNear(double[] densities) {
    double[] thresholds =
        Arrays.stream(densities)
            .flatMap(density -> DoubleStream.of(density / BRACKET, density * BRACKET))
            .sorted()
            .toArray();
    while (true) {
      int[] open =
          IntStream.range(0, blocks.size())
              .filter(
                  i -> !blocks.get(i).isSegment() && blocks.get(i).within(thresholds).length > 0)
              .toArray();
      if (open.length == 0) {
        return;
      }
      splitEach(open, (block, inner) -> splitAtMedian(block, inner, block.within(thresholds)));
    }
  }

  /**
   * Splits a block at the middle threshold. If one part would be empty, the block stays whole and
   * its bounds on density are tightened.
   */
  private List<EdgeBlock> splitAtMedian(EdgeBlock block, int[] inner, double[] thresholds) {
    double threshold = thresholds[thresholds.length / 2];
    List<EdgeBlock> parts = splitAt(block, inner, threshold);
    if (parts.get(0).area == 0) {
      return List.of(block.withDensities(threshold, block.lowestDensity));
    }
    return parts.get(1).area <= 0
        ? List.of(block.withDensities(block.highestDensity, threshold))
        : parts;
  }

  /**
   * Replaces the blocks at these rising indexes by their parts, several at a time. The splitter
   * gets each block with the corner that lies inside it.
   */
  private void splitEach(int[] indexes, BiFunction<EdgeBlock, int[], List<EdgeBlock>> splitter) {
    Map<Integer, List<EdgeBlock>> parts = new ConcurrentHashMap<>();
    int[] reach = edges.shape.emptyCorner();
    int included = 0;
    for (int first = 0; first < indexes.length; first += SPLITS_AT_ONCE) {
      int[] batch =
          Arrays.copyOfRange(indexes, first, Math.min(indexes.length, first + SPLITS_AT_ONCE));
      int[][] inners = corners(batch, reach, included);
      included = batch[batch.length - 1];
      workers.run(
          batch.length, i -> parts.put(batch[i], splitter.apply(blocks.get(batch[i]), inners[i])));
    }
    List<EdgeBlock> result = new ArrayList<>();
    for (int i = 0; i < blocks.size(); i++) {
      result.addAll(parts.getOrDefault(i, List.of(blocks.get(i))));
    }
    blocks = result;
  }

  /**
   * Splits the whole matrix at each of these falling thresholds, which gives one block for each
   * band. Some blocks may be empty. It must be called before any other split. The middle threshold
   * comes first, so that the two halves can go on in parallel.
   */
  public void splitAt(double[] thresholds) {
    blocks = splitAtAll(blocks.get(0), edges.shape.emptyCorner(), thresholds);
  }

  private List<EdgeBlock> splitAtAll(EdgeBlock block, int[] inner, double[] thresholds) {
    if (thresholds.length == 0) {
      return List.of(block);
    }
    int middle = thresholds.length / 2;
    List<EdgeBlock> parts = splitAt(block, inner, thresholds[middle]);
    int[] reach = inner.clone();
    parts.get(0).include(reach);
    Staircases.close(reach);
    return workers
        .map(
            2,
            part ->
                part == 0
                    ? splitAtAll(parts.get(0), inner, Arrays.copyOf(thresholds, middle))
                    : splitAtAll(
                        parts.get(1),
                        reach,
                        Arrays.copyOfRange(thresholds, middle + 1, thresholds.length)))
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  private List<EdgeBlock> split(EdgeBlock block, int[] inner) {
    List<EdgeBlock> parts = splitAt(block, inner, block.weight / block.area * NUDGE);
    return parts.get(0).area == 0 || parts.get(1).area <= 0 ? List.of(block.asSegment()) : parts;
  }

  /**
   * Returns the part of the block that is denser than the threshold, and the rest. Either may be
   * empty.
   */
  private List<EdgeBlock> splitAt(EdgeBlock block, int[] inner, double threshold) {
    int[] frontier = sweeps.with(sweep -> bestFrontier(sweep, block, inner, threshold));
    long area = areaOutside(inner, frontier);
    int middle = area == 0 ? block.from : partition(block, frontier);
    return List.of(
        new EdgeBlock(
            block.from,
            middle,
            area,
            edges.weight(block.from, middle),
            block.highestDensity,
            threshold,
            frontier),
        new EdgeBlock(
            middle,
            block.to,
            block.area - area,
            edges.weight(middle, block.to),
            threshold,
            block.lowestDensity,
            outside(block.frontier, frontier)));
  }

  private int[] bestFrontier(CornerSweep sweep, EdgeBlock block, int[] inner, double threshold) {
    sweep.begin(edges.exposure, inner, threshold, spareRows);
    for (int edge = block.from; edge < block.to; edge++) {
      monitor.check(edge - block.from);
      sweep.add(edge, edges.rows[edge], edges.columns[edge], edges.weight(edge));
    }
    int[] frontierEdges = sweep.finish(inner.length);
    int[] frontier = new int[2 * frontierEdges.length];
    for (int i = 0; i < frontierEdges.length; i++) {
      frontier[2 * i] = edges.rows[frontierEdges[i]];
      frontier[2 * i + 1] = edges.columns[frontierEdges[i]];
    }
    return frontier;
  }

  /** Returns the area that lies under the frontier and outside the inner corner. */
  private long areaOutside(int[] inner, int[] frontier) {
    long area = 0;
    for (int i = 0; i < frontier.length; i += 2) {
      int end = i + 2 < frontier.length ? frontier[i + 2] : inner.length;
      for (int row = frontier[i]; row < end && inner[row] < frontier[i + 1]; row++) {
        area +=
            (long) edges.exposure.width(row) * edges.exposure.between(inner[row], frontier[i + 1]);
      }
    }
    return area;
  }

  /**
   * Returns those of the points that lie beyond the frontier. Keeping only these means that each
   * edge is stored in at most one block's frontier.
   */
  private static int[] outside(int[] points, int[] frontier) {
    IntArrayList kept = new IntArrayList();
    int next = 0;
    for (int i = 0; i < points.length; i += 2) {
      while (next < frontier.length && frontier[next] <= points[i]) {
        next += 2;
      }
      if (next == 0 || points[i + 1] > frontier[next - 1]) {
        kept.addElements(kept.size(), points, i, 2);
      }
    }
    return kept.toIntArray();
  }

  /**
   * Moves the block's edges that lie under the frontier to its front, and returns the index at
   * which the others begin. Both parts stay sorted by row.
   */
  private int partition(EdgeBlock block, int[] frontier) {
    int[] rows = edges.rows;
    int[] columns = edges.columns;
    double[] weights = edges.weights;
    int inside = block.from;
    int outside = block.from;
    int next = 0;
    int reach = -1;
    for (int edge = block.from; edge < block.to; edge++) {
      int row = rows[edge];
      int column = columns[edge];
      for (; next < frontier.length && frontier[next] <= row; next += 2) {
        reach = frontier[next + 1];
      }
      // The edge is written to both parts, and only one of them grows. That avoids a branch.
      rows[inside] = row;
      columns[inside] = column;
      spareRows[outside] = row;
      spareColumns[outside] = column;
      if (weights != null) {
        spareWeights[outside] = weights[edge];
        weights[inside] = weights[edge];
      }
      // Without a branch: column > reach ? 1 : 0.
      int beyond = (reach - column) >>> 31;
      outside += beyond;
      inside += 1 - beyond;
    }
    System.arraycopy(spareRows, block.from, rows, inside, block.to - inside);
    System.arraycopy(spareColumns, block.from, columns, inside, block.to - inside);
    if (weights != null) {
      System.arraycopy(spareWeights, block.from, weights, inside, block.to - inside);
    }
    return inside;
  }

  @Override
  public int[][] corners(int[] blockCounts) {
    return corners(blockCounts, edges.shape.emptyCorner(), 0);
  }

  /**
   * Returns the corner for each count of blocks, by growing a corner that already holds the first
   * {@code included} blocks.
   */
  private int[][] corners(int[] blockCounts, int[] reach, int included) {
    int[][] corners = new int[blockCounts.length][];
    for (int i = 0, block = included; i < corners.length; i++) {
      monitor.check();
      while (block < blockCounts[i]) {
        blocks.get(block++).include(reach);
      }
      Staircases.close(reach);
      corners[i] = reach.clone();
    }
    return corners;
  }
}
