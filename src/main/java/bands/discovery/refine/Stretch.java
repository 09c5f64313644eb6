package bands.discovery.refine;

import bands.discovery.border.Staircases;
import bands.graph.Graph;
import bands.graph.Shape;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Values one stretch of the order, where it stands or in any gap between two positions. Its
 * <i>value</i> is what its edges to all other nodes earn at the order's {@link Prices}, less what
 * its cells with those nodes cost.
 *
 * <p>In a gap, the stretch must join every corner that crosses the gap. It may also widen a corner
 * on either side, to take in more of its edges. All other pairs keep their bands. So the value is
 * one that real corners can reach, and redrawing them can only add to it.
 *
 * <p>Call {@link #load} and {@link #sortEdges} once for a stretch, and then {@link #enter} and
 * {@link #valueFacing} for each gap. An instance serves one thread, and reuses its arrays from
 * stretch to stretch.
 */
final class Stretch {
  /**
   * Widening a corner looks at this many edges on each side, the nearest first. The limit bounds
   * the time for a gap, and was chosen by trial.
   */
  private static final int MOST_EDGES_AHEAD = 24;

  private final PricedOrder priced;
  private final Shape shape;
  private int first;
  private int last;
  // These describe the edges that leave the stretch, sorted by their far end: the position outside
  // the stretch, the position inside it, and the total weight of the edges before each.
  private int[] farEnds = new int[0];
  private int[] nearEnds = new int[0];
  private double[] weightBefore = new double[1];
  private int count;
  private double weight;
  // These hold the edges before they are sorted. A key has the far end in its upper half, and the
  // edge's index in its lower half.
  private long[] keys = new long[0];
  private int[] unsortedNearEnds = new int[0];
  private double[] weights = new double[0];
  // For each corner, these hold the ends of the stretch's interval in the gap that was valued last.
  private final int[] lows;
  private final int[] highs;
  private final int[] widenings;
  // These are the far and the near end of the cell that the last call of widen reached. The near
  // end is -1 if the corner stayed as it was.
  private int widenedTo;
  private int widenedFrom;

  // These are the positions on both sides of the gap that was entered last, and what each corner
  // holds there.
  private int left;
  private int right;
  private final Span[] spans;

  /** What the stretch would be worth there if widening the corners cost nothing. */
  private double mostInGap;

  /**
   * What one corner gives the stretch in a gap before any widening, which is the same whichever way
   * the stretch faces. The interval goes from {@code low} to {@code high}, and the edges into it
   * have the indexes from {@code from} up to but not including {@code to}.
   */
  private static final class Span {
    int low;
    int high;
    int from;
    int to;
    boolean crossesGap;
    double value;

    /** What the edges outside the interval would earn in it, which no widening can exceed. */
    double unearned;
  }

  Stretch(PricedOrder priced) {
    this.priced = priced;
    shape = priced.graph.shape();
    lows = new int[priced.reaches.length];
    highs = new int[lows.length];
    widenings = new int[4 * lows.length];
    spans = Stream.generate(Span::new).limit(lows.length).toArray(Span[]::new);
  }

  /**
   * Takes the stretch between these two positions, both included, and returns its value where it
   * stands.
   */
  double load(int from, int to) {
    first = from;
    last = to;
    count = 0;
    weight = 0;
    double value = 0;
    for (int position = first; position <= last; position++) {
      value += collect(position) - cost(position);
    }
    return value;
  }

  /** Lists the edges from a position that leave the stretch, and returns what they earn. */
  private double collect(int position) {
    Graph graph = priced.graph;
    int node = priced.order[position];
    int listed = count;
    makeRoom(count + graph.degree(node));
    for (int e = graph.start(node); e < graph.end(node); e++) {
      int far = priced.positions[graph.neighbour(e)];
      if (far < first || far > last) {
        keys[count] = ((long) far << 32) | count;
        unsortedNearEnds[count] = position;
        weights[count++] = graph.weight(e);
        weight += graph.weight(e);
      }
    }
    double earned = 0;
    for (int corner = 0; corner < lows.length; corner++) {
      int start = priced.starts[corner][position];
      int reach = priced.reaches[corner][position];
      double inside = 0;
      for (int i = listed; i < count; i++) {
        int far = (int) (keys[i] >> 32);
        // Without a branch: if (start <= far && far <= reach) inside += weights[i].
        inside += weights[i] * (~((far - start) | (reach - far)) >>> 31);
      }
      earned += priced.prices.rewards()[corner] * inside;
    }
    return earned;
  }

  /** Returns what the cells between a position and the nodes outside the stretch cost. */
  private double cost(int position) {
    double cost = 0;
    for (int corner = 0; corner < lows.length; corner++) {
      double width =
          priced.width(priced.starts[corner][position], lastBefore(first - 1))
              + priced.width(firstAfter(last + 1), priced.reaches[corner][position]);
      cost += priced.prices.costs()[corner] * width;
    }
    return cost * priced.exposure.width(position);
  }

  /**
   * Sorts the edges by their far end. It must be called after {@link #load}, before any single edge
   * or any gap is asked about.
   */
  void sortEdges() {
    Arrays.sort(keys, 0, count);
    for (int i = 0; i < count; i++) {
      farEnds[i] = (int) (keys[i] >> 32);
      nearEnds[i] = unsortedNearEnds[(int) keys[i]];
      weightBefore[i + 1] = weightBefore[i] + weights[(int) keys[i]];
    }
  }

  private void makeRoom(int edges) {
    if (edges > keys.length) {
      keys = LongArrays.grow(keys, edges);
      unsortedNearEnds = Arrays.copyOf(unsortedNearEnds, keys.length);
      weights = Arrays.copyOf(weights, keys.length);
      farEnds = new int[keys.length];
      nearEnds = new int[keys.length];
      weightBefore = new double[keys.length + 1];
    }
  }

  int edgeCount() {
    return count;
  }

  double weight() {
    return weight;
  }

  /** Returns the position at the far end of an edge that leaves the stretch. */
  int far(int edge) {
    return farEnds[edge];
  }

  int band(int edge) {
    return Staircases.band(
        priced.reaches,
        Math.min(nearEnds[edge], farEnds[edge]),
        Math.max(nearEnds[edge], farEnds[edge]));
  }

  /**
   * Returns the last position, up to the given one on the left, with which the stretch has cells.
   * In a two-mode matrix it has none with its own side.
   */
  private int lastBefore(int position) {
    return shape.isTwoMode() ? shape.sideStart(first) - 1 : position;
  }

  /**
   * Returns the first position, from the given one on the right, with which the stretch has cells.
   */
  private int firstAfter(int position) {
    return shape.isTwoMode() ? shape.sideEnd(first) : position;
  }

  /**
   * Prepares to value the stretch in the gap before a position outside it. Its own first position
   * stands for the place where it is now.
   */
  void enter(int gap) {
    left = gap - 1;
    right = gap == first ? last + 1 : gap;
    int before = lastBefore(left);
    int after = firstAfter(right);
    double own = priced.width(first, last);
    mostInGap = 0;
    for (int corner = 0; corner < lows.length; corner++) {
      Span span = spans[corner];
      span.low = Math.min(before + 1, right < shape.size() ? priced.starts[corner][right] : right);
      span.high = Math.max(after - 1, left < 0 ? left : priced.reaches[corner][left]);
      span.crossesGap = span.low <= before && span.high >= after;
      span.from = firstEdgeFrom(span.low);
      span.to = firstEdgeFrom(span.high + 1);
      double area = own * (widthOfOthers(span.low, before) + widthOfOthers(after, span.high));
      area += span.crossesGap ? priced.missingArea(corner, first, last) : 0;
      span.value =
          priced.prices.rewards()[corner] * (weightBefore[span.to] - weightBefore[span.from])
              - priced.prices.costs()[corner] * area;
      span.unearned =
          priced.prices.rewards()[corner]
              * (weightBefore[count] - weightBefore[span.to] + weightBefore[span.from]);
      mostInGap += span.value + span.unearned;
    }
  }

  /**
   * Returns the stretch's value in the gap that it has entered, including what it gains by widening
   * the corners. Most gaps are poor, so it returns negative infinity as soon as it is clear that
   * the value lies below the given one.
   */
  double valueFacing(boolean reversed, double toBeat) {
    double value = 0;
    double mostToCome = mostInGap;
    for (int corner = 0; corner < lows.length; corner++) {
      if (value + mostToCome < toBeat) {
        return Double.NEGATIVE_INFINITY;
      }
      Span span = spans[corner];
      mostToCome -= span.value + span.unearned;
      value += span.value;
      value += widen(corner, span.from - 1, span.low, left, !reversed, span.crossesGap);
      lows[corner] = noteWidening(2 * corner);
      value += widen(corner, span.to, span.high, right, reversed, span.crossesGap);
      highs[corner] = noteWidening(2 * corner + 1);
    }
    return value;
  }

  private int noteWidening(int cell) {
    widenings[2 * cell] = widenedFrom;
    widenings[2 * cell + 1] = widenedTo;
    return widenedTo;
  }

  /** Returns the {@link Relocation#widenings} for the gap that was valued last. */
  int[] widenings() {
    return widenings.clone();
  }

  /**
   * Returns the most that a corner gains by taking in more edges on one side of the gap.
   *
   * @param edge the index of the nearest edge beyond the bound
   * @param bound the position that the corner reaches on that side without widening
   * @param beside the position next to the gap on that side
   * @param firstFaces whether the stretch's first node faces that side, rather than its last
   * @param crossesGap whether the corner holds the whole stretch already
   */
  private double widen(
      int corner, int edge, int bound, int beside, boolean firstFaces, boolean crossesGap) {
    widenedTo = bound;
    widenedFrom = -1;
    if (edge < 0 || edge == count) {
      return 0;
    }
    boolean leftward = farEnds[edge] < bound;
    int end =
        leftward ? Math.max(-1, edge - MOST_EDGES_AHEAD) : Math.min(count, edge + MOST_EDGES_AHEAD);
    double reward = priced.prices.rewards()[corner];
    double most =
        reward
            * (leftward
                ? weightBefore[edge + 1] - weightBefore[end + 1]
                : weightBefore[end] - weightBefore[edge]);
    double best = 0;
    double earned = 0;
    int depth = 0;
    for (int i = edge; i != end; i += leftward ? -1 : 1) {
      depth = Math.max(depth, firstFaces ? nearEnds[i] - first : last - nearEnds[i]);
      int from = firstFaces ? first : last - depth;
      double area = crossesGap ? 0 : priced.missingArea(corner, from, from + depth);
      area += areaToReach(corner, farEnds[i], bound, beside, priced.width(from, from + depth));
      double cost = priced.prices.costs()[corner] * area;
      if (most - cost <= best) {
        break;
      }
      earned += reward * (weightBefore[i + 1] - weightBefore[i]);
      if (earned - cost > best) {
        best = earned - cost;
        widenedTo = farEnds[i];
        widenedFrom = firstFaces ? first + depth : last - depth;
      }
    }
    return best;
  }

  /**
   * Returns the area that a corner gains if a part of the stretch with this width reaches a far
   * position. That includes the cells among other nodes that the staircase then encloses.
   */
  private double areaToReach(int corner, int far, int bound, int beside, double width) {
    return far < bound
        ? width * widthOfOthers(far, bound - 1) + priced.missingArea(corner, far, beside)
        : width * widthOfOthers(bound + 1, far) + priced.missingArea(corner, beside, far);
  }

  /** Returns the weight of the edges whose band changes in the gap that was valued last. */
  double disturbedWeight() {
    double disturbed = 0;
    for (int i = 0; i < count; i++) {
      int band = 0;
      while (band < lows.length && (farEnds[i] < lows[band] || farEnds[i] > highs[band])) {
        band++;
      }
      disturbed += band == band(i) ? 0 : weightBefore[i + 1] - weightBefore[i];
    }
    return disturbed;
  }

  /**
   * Returns the width of the positions from one to another, less the part that the stretch itself
   * takes.
   */
  private double widthOfOthers(int from, int to) {
    return priced.width(from, to) - priced.width(Math.max(from, first), Math.min(to, last));
  }

  /**
   * Returns the index of the first edge whose far end is at or after the position. This binary
   * search has no branch, because the processor would mispredict one half of the time.
   */
  private int firstEdgeFrom(int position) {
    int low = 0;
    for (int length = count; length > 1; length -= length >>> 1) {
      low += (length >>> 1) & ((farEnds[low + (length >>> 1) - 1] - position) >> 31);
    }
    return low + ((farEnds[low] - position) >>> 31);
  }
}
