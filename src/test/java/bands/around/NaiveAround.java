package bands.around;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rings around some sources, computed from their definition on the whole matrix. */
final class NaiveAround {
  static final int NO_RING = -1;

  final double[] scores;
  final int[] rings;
  final boolean[] connected;

  private final int size;
  private final double[][] weights;
  private final double[] strengths;
  private final double[][] chances = new double[11][];

  /**
   * Computes everything.
   *
   * @param sources the weight of each node as a source; 0 for the others
   */
  NaiveAround(double[][] given, double[] sources, int ringCount) {
    size = given.length;
    weights = byOverlap(given);
    strengths = byNode(node -> sum(other -> weights[node][other]));
    double total = sum(node -> sources[node] * strengths[node]);
    chances[0] = byNode(node -> total == 0 ? 0 : sources[node] * strengths[node] / total);
    for (int step = 1; step <= 10; step++) {
      double[] before = chances[step - 1];
      chances[step] = byNode(to -> sum(from -> before[from] * move(from, to)));
    }
    double[] sums = byNode(node -> chance(node, 2, 10));
    double mean =
        sum(node -> sums[node] > 0 ? strengths[node] : 0) / sum(node -> sums[node] > 0 ? 1 : 0);
    double ofSources = total / sum(node -> strengths[node] > 0 ? sources[node] : 0);
    scores =
        byNode(
            node ->
                sums[node] == 0 || sources[node] > 0
                    ? 0
                    : sums[node] * mean / (strengths[node] + 0.05 * mean + 0.1 * ofSources));
    connected = new boolean[size];
    nodes()
        .forEach(
            node ->
                connected[node] =
                    sources[node] == 0 && sum(other -> sources[other] * given[node][other]) > 0);
    rings = new int[size];
    Arrays.fill(rings, NO_RING);
    int made = cut(ringCount, (int) sum(node -> sources[node] > 0 ? 1 : 0));
    addNeighbours(Math.min(made, ringCount - 1));
  }

  /** The chance that arrives at a node from another, less what it had passed there before. */
  double gain(int node, int from) {
    return chance(from, 0, 9) * move(from, node) - chance(node, 0, 8) * move(node, from);
  }

  private double move(int from, int to) {
    return weights[from][to] == 0 ? 0 : weights[from][to] / strengths[from];
  }

  private double chance(int node, int first, int last) {
    return IntStream.rangeClosed(first, last).mapToDouble(step -> chances[step][node]).sum();
  }

  private double[][] byOverlap(double[][] given) {
    double[] degrees = byNode(node -> sum(other -> Math.signum(given[node][other])));
    return nodes()
        .mapToObj(
            x ->
                byNode(
                    y ->
                        given[x][y] == 0
                            ? 0
                            : given[x][y]
                                * (1 + sum(z -> Math.signum(given[x][z] * given[y][z])))
                                / Math.sqrt((degrees[x] + 1) * (degrees[y] + 1))))
        .toArray(double[][]::new);
  }

  /** Gives the nodes their rings, and returns how many there are. */
  private int cut(int ringCount, int sourceCount) {
    List<Integer> order =
        nodes()
            .filter(node -> scores[node] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(node -> -scores[node]))
            .toList();
    double[] logs = order.stream().mapToDouble(node -> Math.log(scores[node])).toArray();
    List<Integer> ends = clearCuts(logs, ringCount + 1);
    if (ends.isEmpty()) {
      ends.add(logs.length);
    }
    while (ends.get(0) > 100 * sourceCount
        && !clearCuts(Arrays.copyOf(logs, ends.get(0)), 2).isEmpty()) {
      ends.addAll(0, clearCuts(Arrays.copyOf(logs, ends.get(0)), 2));
    }
    int made = Math.min(ringCount, ends.size());
    for (int ring = made - 1; ring >= 0; ring--) {
      for (int node : order.subList(0, ends.get(ring))) {
        rings[node] = ring;
      }
    }
    return made;
  }

  private void addNeighbours(int ring) {
    double bestOutside =
        nodes()
            .filter(node -> rings[node] == NO_RING && !connected[node])
            .mapToDouble(node -> scores[node])
            .reduce(0, Math::max);
    for (int node = 0; node < size; node++) {
      if (rings[node] == NO_RING && connected[node]) {
        rings[node] = ring;
        scores[node] = Math.max(scores[node], bestOutside);
      }
    }
  }

  private static List<Integer> clearCuts(double[] logs, int steps) {
    List<Integer> bounds = new ArrayList<>(bestBounds(logs, steps));
    while (bounds.size() > 2) {
      IntToDoubleFunction fall =
          i ->
              mean(logs, bounds.get(i - 1), bounds.get(i))
                  - mean(logs, bounds.get(i), bounds.get(i + 1));
      int slightest =
          IntStream.range(1, bounds.size() - 1)
              .boxed()
              .min(Comparator.comparingDouble(fall::applyAsDouble))
              .orElseThrow();
      if (fall.applyAsDouble(slightest) >= Math.log(1.15)) {
        return new ArrayList<>(bounds.subList(1, bounds.size() - 1));
      }
      bounds.remove(slightest);
    }
    return new ArrayList<>();
  }

  /** The first rank of each step of the best staircase, followed by the number of ranks. */
  private static List<Integer> bestBounds(double[] logs, int steps) {
    record Staircase(double error, List<Integer> bounds) {}
    int[] allowed =
        IntStream.rangeClosed(0, logs.length)
            .filter(i -> i == 0 || i == logs.length || logs[i - 1] - logs[i] > 1e-10)
            .toArray();
    Map<Integer, Staircase> best = new HashMap<>(Map.of(0, new Staircase(0, List.of(0))));
    for (int step = 0; step < steps; step++) {
      Map<Integer, Staircase> before = Map.copyOf(best);
      for (int to : allowed) {
        before.forEach(
            (from, start) -> {
              double error = from < to ? start.error + error(logs, from, to) : Double.NaN;
              if (error < (best.containsKey(to) ? best.get(to).error : Double.MAX_VALUE)) {
                best.put(
                    to,
                    new Staircase(
                        error, Stream.concat(start.bounds.stream(), Stream.of(to)).toList()));
              }
            });
      }
    }
    return best.get(logs.length).bounds;
  }

  private static double error(double[] logs, int from, int to) {
    double mean = mean(logs, from, to);
    double error = 0;
    for (int rank = from; rank < to; rank++) {
      error += (logs[rank] - mean) * (logs[rank] - mean) * weightOf(rank);
    }
    return error;
  }

  private static double mean(double[] logs, int from, int to) {
    double sum = 0;
    double weight = 0;
    for (int rank = from; rank < to; rank++) {
      sum += weightOf(rank) * logs[rank];
      weight += weightOf(rank);
    }
    return sum / weight;
  }

  private static double weightOf(int rank) {
    return 1.0 / ((rank + 150) * (rank + 150));
  }

  private IntStream nodes() {
    return IntStream.range(0, size);
  }

  private double[] byNode(IntToDoubleFunction value) {
    return nodes().mapToDouble(value).toArray();
  }

  private double sum(IntToDoubleFunction value) {
    return nodes().mapToDouble(value).sum();
  }
}
