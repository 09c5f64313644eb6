package bands.discovery.refine;

import bands.discovery.border.Staircases;
import bands.graph.Graph;
import bands.graph.Shape;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * A run of positions, and what its ties to all other nodes are worth: where it is, or in any gap of
 * the order. One instance serves one thread, and is loaded with one stretch after another.
 *
 * <p>In a gap, the stretch must join every corner that spans the gap. It may also widen a corner on
 * either side to take in more of its edges. All other pairs keep their bands, so the value is one
 * that the corners can reach, and redrawing them can only add to it.
 */
final class Stretch {
  // Widening a corner looks at this many edges on each side, the nearest first.
  private static final int MOST_EDGES_AHEAD = 24;

  private final PricedOrder state;
  private final Shape shape;
  private int first;
  private int last;
  // The edges that leave the stretch, by the position of their far end: that position, the near
  // end's, and the total weight of the edges before each.
  private int[] fars = new int[0];
  private int[] nears = new int[0];
  private double[] sums = new double[1];
  private int count;
  private double weight;
  // Scratch space for sorting them.
  private long[] keys = new long[0];
  private int[] unsortedNears = new int[0];
  private double[] weights = new double[0];
  // For each corner, the interval that the stretch had in the gap that was valued last.
  private final int[] lows;
  private final int[] highs;
  private final int[] widenings;
  // The far and the near end of the cell that the last widening reached; the near one is -1 if the
  // corner stayed as it was.
  private int widenedTo;
  private int widenedFrom;

  // The positions beside the gap that it has entered, and what each corner holds there.
  private int left;
  private int right;
  private final Span[] spans;

  /**
   * A corner's interval at a gap, the stretch's edges into it, and their value either way round.
   */
  private static final class Span {
    int low;
    int high;
    int from;
    int to;
    boolean crossesGap;
    double value;
  }

  Stretch(PricedOrder state) {
    this.state = state;
    shape = state.graph.shape();
    lows = new int[state.reaches.length];
    highs = new int[lows.length];
    widenings = new int[4 * lows.length];
    spans = Stream.generate(Span::new).limit(lows.length).toArray(Span[]::new);
  }

  /** Takes a stretch, and gives what its edges earn now, less what its cells cost. */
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

  /** Lists the edges from a position that leave the stretch, and gives what they earn. */
  private double collect(int position) {
    Graph graph = state.graph;
    int node = state.order[position];
    int listed = count;
    makeRoom(count + graph.degree(node));
    for (int e = graph.start(node); e < graph.end(node); e++) {
      int far = state.positions[graph.neighbour(e)];
      if (far < first || far > last) {
        keys[count] = ((long) far << 32) | count;
        unsortedNears[count] = position;
        weights[count++] = graph.weight(e);
        weight += graph.weight(e);
      }
    }
    double earned = 0;
    for (int corner = 0; corner < lows.length; corner++) {
      int start = state.starts[corner][position];
      int reach = state.reaches[corner][position];
      double inside = 0;
      for (int i = listed; i < count; i++) {
        int far = (int) (keys[i] >> 32);
        inside += weights[i] * (~((far - start) | (reach - far)) >>> 31);
      }
      earned += state.prices.rewards()[corner] * inside;
    }
    return earned;
  }

  private double cost(int position) {
    double cost = 0;
    for (int corner = 0; corner < lows.length; corner++) {
      double width =
          state.width(state.starts[corner][position], lastBefore(first - 1))
              + state.width(firstAfter(last + 1), state.reaches[corner][position]);
      cost += state.prices.costs()[corner] * width;
    }
    return cost * state.exposure.width(position);
  }

  /** Must follow {@link #load} before single edges or other places are asked about. */
  void sortEdges() {
    Arrays.sort(keys, 0, count);
    for (int i = 0; i < count; i++) {
      fars[i] = (int) (keys[i] >> 32);
      nears[i] = unsortedNears[(int) keys[i]];
      sums[i + 1] = sums[i] + weights[(int) keys[i]];
    }
  }

  private void makeRoom(int edges) {
    if (edges > keys.length) {
      keys = LongArrays.grow(keys, edges);
      unsortedNears = Arrays.copyOf(unsortedNears, keys.length);
      weights = Arrays.copyOf(weights, keys.length);
      fars = new int[keys.length];
      nears = new int[keys.length];
      sums = new double[keys.length + 1];
    }
  }

  int edgeCount() {
    return count;
  }

  double weight() {
    return weight;
  }

  /** The position at the far end of an edge that leaves the stretch. */
  int far(int edge) {
    return fars[edge];
  }

  int band(int edge) {
    return Staircases.band(
        state.reaches, Math.min(nears[edge], fars[edge]), Math.max(nears[edge], fars[edge]));
  }

  // In a two-mode matrix, a node has cells only with the other side.
  private int lastBefore(int position) {
    return shape.isTwoMode() ? shape.sideStart(first) - 1 : position;
  }

  private int firstAfter(int position) {
    return shape.isTwoMode() ? shape.sideEnd(first) : position;
  }

  /** Goes just before a position outside it, or to its own place if that is its first. */
  void enter(int gap) {
    left = gap - 1;
    right = gap == first ? last + 1 : gap;
    int before = lastBefore(left);
    int after = firstAfter(right);
    double own = state.width(first, last);
    for (int corner = 0; corner < lows.length; corner++) {
      Span span = spans[corner];
      span.low = Math.min(before + 1, right < shape.size() ? state.starts[corner][right] : right);
      span.high = Math.max(after - 1, left < 0 ? left : state.reaches[corner][left]);
      span.crossesGap = span.low <= before && span.high >= after;
      span.from = firstEdgeFrom(span.low);
      span.to = firstEdgeFrom(span.high + 1);
      double area = own * (others(span.low, before) + others(after, span.high));
      area += span.crossesGap ? state.missingArea(corner, first, last) : 0;
      span.value =
          state.prices.rewards()[corner] * (sums[span.to] - sums[span.from])
              - state.prices.costs()[corner] * area;
    }
  }

  /** Its value in the gap that it has entered, with what it gains by widening the corners. */
  double valueFacing(boolean reversed) {
    double value = 0;
    for (int corner = 0; corner < lows.length; corner++) {
      Span span = spans[corner];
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

  /** The {@link Relocation#widenings} in the gap that was valued last. */
  int[] widenings() {
    return widenings.clone();
  }

  /**
   * The most that a corner gains by taking in more edges on one side of the gap.
   *
   * @param edge the nearest edge beyond the bound, which the corner reaches anyway
   * @param beside the position next to the gap on that side
   * @param firstFaces whether the stretch's first node faces that side, as against its last
   */
  private double widen(
      int corner, int edge, int bound, int beside, boolean firstFaces, boolean spanned) {
    widenedTo = bound;
    widenedFrom = -1;
    if (edge < 0 || edge == count) {
      return 0;
    }
    boolean leftward = fars[edge] < bound;
    int end =
        leftward ? Math.max(-1, edge - MOST_EDGES_AHEAD) : Math.min(count, edge + MOST_EDGES_AHEAD);
    double reward = state.prices.rewards()[corner];
    double most = reward * (leftward ? sums[edge + 1] - sums[end + 1] : sums[end] - sums[edge]);
    double best = 0;
    double earned = 0;
    int depth = 0;
    for (int i = edge; i != end; i += leftward ? -1 : 1) {
      depth = Math.max(depth, firstFaces ? nears[i] - first : last - nears[i]);
      int from = firstFaces ? first : last - depth;
      double area = spanned ? 0 : state.missingArea(corner, from, from + depth);
      area += areaToReach(corner, fars[i], bound, beside, state.width(from, from + depth));
      double cost = state.prices.costs()[corner] * area;
      if (most - cost <= best) {
        break;
      }
      earned += reward * (sums[i + 1] - sums[i]);
      if (earned - cost > best) {
        best = earned - cost;
        widenedTo = fars[i];
        widenedFrom = firstFaces ? first + depth : last - depth;
      }
    }
    return best;
  }

  /** The cells of so wide a part of the stretch out to a far position, and those they enclose. */
  private double areaToReach(int corner, int far, int bound, int beside, double width) {
    return far < bound
        ? width * others(far, bound - 1) + state.missingArea(corner, far, beside)
        : width * others(bound + 1, far) + state.missingArea(corner, beside, far);
  }

  /** The weight of the edges whose band changes in the gap that was valued last. */
  double disturbedWeight() {
    double disturbed = 0;
    for (int i = 0; i < count; i++) {
      int band = 0;
      while (band < lows.length && (fars[i] < lows[band] || fars[i] > highs[band])) {
        band++;
      }
      disturbed += band == band(i) ? 0 : sums[i + 1] - sums[i];
    }
    return disturbed;
  }

  /** The width of a range of positions, less the part that the stretch itself takes. */
  private double others(int from, int to) {
    return state.width(from, to) - state.width(Math.max(from, first), Math.min(to, last));
  }

  /** A binary search without a branch, which would be missed half of the time. */
  private int firstEdgeFrom(int position) {
    int low = 0;
    for (int length = count; length > 1; length -= length >>> 1) {
      low += (length >>> 1) & ((fars[low + (length >>> 1) - 1] - position) >> 31);
    }
    return low + ((fars[low] - position) >>> 31);
  }
}
