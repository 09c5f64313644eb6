package bands.testing;

import bands.graph.Aggregation;
import bands.graph.EdgeList;
import bands.graph.Graph;
import bands.graph.Monitor;
import bands.graph.Shape;
import bands.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/**
 * A small dense matrix in the engine's layout, with the method's definitions written out naively.
 * It shares no logic with the code under test.
 */
public record Matrix(Shape shape, double[][] cells) {

  /**
   * Weights that the model holds, in two modes only if it allows them. Gaussian weights are small
   * integers of either sign if signed.
   */
  public static Matrix random(
      Random random, int mostNodes, Model model, boolean twoMode, boolean signed) {
    int size = 2 + random.nextInt(mostNodes - 1);
    int rows = 1 + random.nextInt(size - 1);
    Shape shape =
        twoMode && model != Model.DEGREE_CORRECTED
            ? Shape.twoMode(rows, size - rows)
            : Shape.oneMode(size);
    double density = random.nextDouble();
    double decay = 3 * random.nextDouble();
    double[][] cells = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = shape.base(i) + 1; j < size; j++) {
        if (random.nextDouble() < density * Math.exp(-decay * (j - i - 1) / size)) {
          cells[i][j] = model == Model.BERNOULLI ? 1 : 1 + random.nextInt(6) - (signed ? 3 : 0);
        }
      }
    }
    return new Matrix(shape, cells);
  }

  public int size() {
    return shape.size();
  }

  public Matrix times(double factor) {
    return new Matrix(
        shape,
        Arrays.stream(cells)
            .map(row -> Arrays.stream(row).map(w -> w * factor).toArray())
            .toArray(double[][]::new));
  }

  /** Node i is at place i. */
  public Graph graph() {
    EdgeList edges = new EdgeList();
    for (int i = 0; i < size(); i++) {
      for (int j = shape.base(i) + 1; j < size(); j++) {
        edges.add(j, i, cells[i][j]);
      }
    }
    return edges.toGraph(shape, Aggregation.SUM, Monitor.NONE);
  }

  /** The given order that leaves each node in its place. */
  public int[] ownOrder() {
    return IntStream.range(0, size())
        .map(i -> i < shape.rows() ? shape.rows() - 1 - i : i)
        .toArray();
  }

  /** The same cells, each multiplied by a random fraction. */
  public Matrix withFractions(Random random) {
    return new Matrix(
        shape,
        Arrays.stream(cells)
            .map(row -> Arrays.stream(row).map(w -> w * random.nextDouble()).toArray())
            .toArray(double[][]::new));
  }

  /** A pair's weight, and how much the pair counts. */
  public record Cell(double weight, double area) {}

  private Cell[][] cells(Model model) {
    double[] widths = new double[size()];
    for (int i = 0; i < size(); i++) {
      for (int j = 0; j < size(); j++) {
        widths[i] += cells[i][j] + cells[j][i];
      }
    }
    Cell[][] all = new Cell[size()][size()];
    for (int i = 0; i < size(); i++) {
      for (int j = 0; j < size(); j++) {
        all[i][j] =
            new Cell(cells[i][j], model == Model.DEGREE_CORRECTED ? widths[i] * widths[j] : 1);
      }
    }
    return all;
  }

  /** The cells between two corners. */
  public List<Cell> between(Model model, int[] inner, int[] outer) {
    return between(cells(model), inner, outer);
  }

  private static List<Cell> between(Cell[][] all, int[] inner, int[] outer) {
    List<Cell> band = new ArrayList<>();
    for (int i = 0; i < all.length; i++) {
      band.addAll(Arrays.asList(all[i]).subList(inner[i] + 1, outer[i] + 1));
    }
    return band;
  }

  public static double weight(List<Cell> band) {
    return band.stream().mapToDouble(Cell::weight).sum();
  }

  public static double area(List<Cell> band) {
    return band.stream().mapToDouble(Cell::area).sum();
  }

  private static double rate(List<Cell> band) {
    double weight = weight(band);
    return weight == 0 ? 0 : weight / area(band);
  }

  /** The log-likelihood of some cells at their common rate, cell by cell. */
  public static double score(Model model, List<Cell> band) {
    double rate = rate(band);
    double score = 0;
    for (Cell cell : band) {
      double w = cell.weight;
      score +=
          switch (model) {
            case BERNOULLI -> Math.log(w == 1 ? rate : 1 - rate);
            case POISSON, DEGREE_CORRECTED -> (w == 0 ? 0 : w * Math.log(rate)) - rate * cell.area;
            case GAUSSIAN -> -(w - rate) * (w - rate);
          };
    }
    return score;
  }

  /** The cells of the bands that a function gives to each pair of nodes. */
  public Map<Integer, List<Cell>> bands(Model model, IntBinaryOperator bandOf) {
    Cell[][] all = cells(model);
    Map<Integer, List<Cell>> bands = new HashMap<>();
    for (int i = 0; i < size(); i++) {
      for (int j = shape.base(i) + 1; j < size(); j++) {
        bands.computeIfAbsent(bandOf.applyAsInt(i, j), band -> new ArrayList<>()).add(all[i][j]);
      }
    }
    return bands;
  }

  public double score(Model model, IntBinaryOperator bandOf) {
    return bands(model, bandOf).values().stream().mapToDouble(band -> score(model, band)).sum();
  }

  /** The best score over every nested set of at most k staircases with falling density. */
  public double bruteForce(Model model, int k) {
    List<int[]> corners = new ArrayList<>();
    enumerate(new int[size()], 0, corners);
    return best(model, cells(model), corners, shape.emptyCorner(), Double.POSITIVE_INFINITY, k);
  }

  private void enumerate(int[] reach, int row, List<int[]> corners) {
    if (row == size()) {
      corners.add(reach.clone());
      return;
    }
    for (int last = Math.max(shape.base(row), row == 0 ? 0 : reach[row - 1]);
        last < size();
        last++) {
      reach[row] = last;
      enumerate(reach, row + 1, corners);
    }
  }

  private double best(
      Model model, Cell[][] all, List<int[]> corners, int[] inner, double densityBefore, int k) {
    int[] full = corners.get(corners.size() - 1);
    if (Arrays.equals(inner, full)) {
      return 0;
    }
    double best = Double.NEGATIVE_INFINITY;
    for (int[] outer : k == 1 ? List.of(full) : corners) {
      if (!Arrays.equals(inner, outer)
          && IntStream.range(0, size()).allMatch(i -> outer[i] >= inner[i])) {
        List<Cell> band = between(all, inner, outer);
        double density = rate(band);
        if (density <= densityBefore) {
          best =
              Math.max(best, score(model, band) + best(model, all, corners, outer, density, k - 1));
        }
      }
    }
    return best;
  }

  /**
   * All borders, for whole weights, as the paper defines them: each is the largest of the densest
   * corners around the one before.
   */
  public List<int[]> borders(Model model) {
    Cell[][] all = cells(model);
    List<int[]> borders = new ArrayList<>(List.of(shape.emptyCorner()));
    int[] full = new int[size()];
    Arrays.fill(full, size() - 1);
    while (!Arrays.equals(borders.get(borders.size() - 1), full)) {
      int[] inner = borders.get(borders.size() - 1);
      int[] corner = full;
      for (int[] before = null; !Arrays.equals(before, corner); ) {
        before = corner;
        List<Cell> band = between(all, inner, corner);
        corner = largestBest(all, inner, (long) weight(band), (long) area(band));
      }
      borders.add(corner);
    }
    return borders;
  }

  /** The largest corner that maximises weight - area * (weight / area given), on the full table. */
  private int[] largestBest(Cell[][] all, int[] inner, long weight, long area) {
    long[][] totals = new long[size()][size()];
    for (int i = 0; i < size(); i++) {
      long row = 0;
      long above = i == 0 ? 0 : Long.MIN_VALUE / 2;
      for (int j = 0; j < size(); j++) {
        above = i == 0 ? 0 : Math.max(above, totals[i - 1][j]);
        row += j > inner[i] ? (long) cells[i][j] * area - weight * (long) all[i][j].area : 0;
        totals[i][j] = j < inner[i] ? Long.MIN_VALUE / 2 : above + row;
      }
    }
    int[] reach = new int[size()];
    for (int i = size() - 1, most = size() - 1; i >= 0; most = reach[i--]) {
      for (int j = 0; j <= most; j++) {
        reach[i] = totals[i][j] >= totals[i][reach[i]] ? j : reach[i];
      }
    }
    return reach;
  }
}
