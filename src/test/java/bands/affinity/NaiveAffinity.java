package bands.affinity;

import bands.discovery.Banding;
import bands.discovery.Discovery;
import bands.discovery.Options;
import bands.discovery.Place;
import bands.graph.Aggregation;
import bands.graph.EdgeList;
import bands.graph.Graph;
import bands.graph.Monitor;
import bands.graph.Shape;
import bands.neighbourhood.Direction;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A random result with the package's definition of the score, written out on the full matrix. */
final class NaiveAffinity {
  final Shape shape;
  final Banding banding;
  final GraphNeighbourhoods graph;
  // The weight from one node to another. Without direction, a pair has the sum of its two.
  private final double[][] arcs;
  private final boolean weighted;
  private final int[] kinds;

  /** How a random graph's nodes are labelled and discovered. */
  enum Kinds {
    ONE,
    THREE_LABELS,
    CORNERS
  }

  NaiveAffinity(Shape shape, EdgeList links, boolean weighted, int[] kinds, int k) {
    this.shape = shape;
    this.weighted = weighted;
    this.kinds = kinds;
    arcs = new double[shape.size()][shape.size()];
    IntStream.range(0, links.size())
        .forEach(link -> arcs[links.source(link)][links.target(link)] = links.weight(link));
    Aggregation aggregation = weighted ? Aggregation.SUM : Aggregation.MAX;
    Graph merged = links.toGraph(shape, aggregation, Monitor.NONE);
    Options quick = Options.defaults().withConcurrency(1).withRefinement(Options.Refinement.NONE);
    banding = Discovery.discover(merged, k, quick, Monitor.NONE).banding();
    graph =
        new GraphNeighbourhoods(
            merged,
            new GraphNeighbourhoods.Arcs(links, aggregation, true),
            node -> Place.of(banding, node),
            node -> List.of("L" + kinds[node]),
            Monitor.NONE);
  }

  static NaiveAffinity random(long seed, Kinds kinds, boolean weighted) {
    Random random = new Random(seed);
    int size = 4 + random.nextInt(random.nextInt(4) == 0 ? 40 : 14);
    Shape shape =
        kinds == Kinds.CORNERS ? Shape.twoMode(size / 3, size - size / 3) : Shape.oneMode(size);
    double density = 0.05 + 0.6 * random.nextDouble();
    double backwards = random.nextInt(3) * density / 2;
    EdgeList links = new EdgeList();
    for (int x = 0; x < size; x++) {
      for (int y = 0; y < size; y++) {
        if (Math.max(x, y) > shape.base(Math.min(x, y))
            && random.nextDouble() < (x < y ? density : backwards)) {
          links.add(x, y, weighted ? 1 + random.nextInt(5) : 1);
        }
      }
    }
    int[] labels = random.ints(size, 0, kinds == Kinds.THREE_LABELS ? 3 : 1).toArray();
    return new NaiveAffinity(shape, links, weighted, labels, 1 + random.nextInt(4));
  }

  IntStream nodes() {
    return IntStream.range(0, shape.size());
  }

  IntStream partners(int x) {
    return nodes().filter(y -> Math.max(x, y) > shape.base(Math.min(x, y)));
  }

  double weight(int x, int y, Direction way) {
    return switch (way) {
      case OUTGOING -> arcs[x][y];
      case INCOMING -> arcs[y][x];
      case BOTH -> weighted ? arcs[x][y] + arcs[y][x] : Math.max(arcs[x][y], arcs[y][x]);
    };
  }

  private double total(int x, Direction way) {
    return nodes().mapToDouble(y -> weight(x, y, way)).sum();
  }

  private double degree(int x, Direction way) {
    return nodes().filter(y -> weight(x, y, way) > 0).count();
  }

  double score(int x, int y, Direction way) {
    return Arrays.stream(parts(x, y, way)).sum();
  }

  /** The part of the score that arrives through each neighbour of x, and last the rest. */
  double[] parts(int x, int y, Direction way) {
    double[] parts = new double[shape.size() + 1];
    int start = way == Direction.INCOMING ? y : x;
    int end = x + y - start;
    boolean chooses = way == Direction.BOTH ? choosesWithoutDirection(x, y) : start == x;
    boolean twoKinds = shape.isTwoMode() || kinds[x] != kinds[y] || faceInTable(x, y);
    double orderShare = 1;
    double own = arcs[start][end];
    double back = arcs[end][start];
    arcs[start][end] = 0;
    if (way != Direction.BOTH) {
      orderShare = addVotes(start, end, Direction.OUTGOING, chooses, parts);
    }
    arcs[end][start] = 0;
    double share = 1;
    if (way != Direction.BOTH) {
      share =
          0.25
              * (degree(end, Direction.INCOMING) + 0.5)
              / (degree(end, Direction.INCOMING) + degree(end, Direction.OUTGOING) + 1);
      double returned =
          (mutual(x) + mutual(y) + 0.5)
              / (degree(start, Direction.INCOMING) + degree(end, Direction.OUTGOING) + 3);
      parts[shape.size()] += 3 * back * returned * returned;
      nodes()
          .filter(z -> arcs[start][z] > 0)
          .forEach(z -> parts[z] += 0.5 * arcs[start][z] * arcs[z][end] / total(z, Direction.BOTH));
    } else if (twoKinds) {
      orderShare = addVotes(chooses ? x : y, chooses ? y : x, Direction.BOTH, chooses, parts);
    }
    for (int z : nodes().filter(z -> weight(x, z, Direction.BOTH) > 0).toArray()) {
      parts[z] +=
          share
              * weight(x, z, Direction.BOTH)
              * weight(z, y, Direction.BOTH)
              / total(z, Direction.BOTH);
    }
    parts[shape.size()] += share * orderShare * fromTheOrder(x, y);
    arcs[start][end] = own;
    arcs[end][start] = back;
    return parts;
  }

  /** Which nodes lie in a table is taken from the engine, and tested in {@link TableSearchTest}. */
  private boolean faceInTable(int x, int y) {
    return graph.isInTable(graph.key(x))
        && graph.isInTable(graph.key(y))
        && (Math.abs(outShare(x) - outShare(y)) > 0.5
            || nodes()
                .allMatch(z -> weight(x, z, Direction.BOTH) * weight(z, y, Direction.BOTH) == 0));
  }

  private double outShare(int node) {
    return degree(node, Direction.OUTGOING)
        / Math.max(1, degree(node, Direction.OUTGOING) + degree(node, Direction.INCOMING));
  }

  private boolean choosesWithoutDirection(int x, int y) {
    if (outShare(x) != outShare(y)) {
      return outShare(x) > outShare(y);
    } else if (shape.isTwoMode()) {
      return x < y;
    }
    return kinds[x] != kinds[y] ? kinds[x] < kinds[y] : graph.key(x) < graph.key(y);
  }

  private double mutual(int x) {
    return nodes().filter(y -> arcs[x][y] * arcs[y][x] > 0).count();
  }

  private double shared(int x, int a, int b, Direction way) {
    double product = b == x ? 0 : weight(x, a, way) * weight(b, a, way);
    return product == 0 ? 0 : Math.sqrt(product) / Math.pow(degree(a, way.back()), 0.25);
  }

  /** Adds the votes to the parts, and returns the share that the terms from the order keep. */
  private double addVotes(int x, int y, Direction way, boolean byChoice, double[] parts) {
    double[] shared =
        nodes().mapToDouble(b -> nodes().mapToDouble(a -> shared(x, a, b, way)).sum()).toArray();
    double all = Arrays.stream(shared).map(amount -> amount * amount).sum();
    double[] unlike =
        nodes().mapToDouble(b -> (float) (-shared[b] * shared[b] / total(b, way))).toArray();
    List<Integer> voters =
        nodes()
            .filter(b -> shared[b] > 0)
            .boxed()
            .sorted(Comparator.<Integer>comparingDouble(b -> unlike[b]).thenComparing(graph::key))
            .toList();
    List<Integer> nominees =
        voters.stream()
            .sorted(
                Comparator.<Integer>comparingDouble(b -> (float) -shared[b])
                    .thenComparing(graph::key))
            .limit(1_000)
            .toList();
    List<Integer> panel = voters.stream().filter(nominees::contains).limit(100).toList();
    double ofPanel = panel.stream().mapToDouble(b -> shared[b] * shared[b]).sum();
    for (int b : nodes().filter(b -> shared[b] * weight(b, y, way) > 0).toArray()) {
      double vote =
          3
              * total(x, way)
              * shared[b]
              * shared[b]
              * (0.1 / all + (panel.contains(b) ? 0.9 / ofPanel : 0))
              * weight(b, y, way)
              / total(b, way)
              / Math.pow(degree(y, way.back()), 0.3);
      if (byChoice) {
        nodes().forEach(a -> parts[a] += vote * shared(x, a, b, way) / shared[b]);
      } else {
        parts[b] += vote;
      }
    }
    return Math.min(1, Math.pow(100.0 / voters.size(), 2));
  }

  private double fromTheOrder(int x, int y) {
    double totalX = total(x, Direction.BOTH);
    double totalY = total(y, Direction.BOTH);
    if (shape.isTwoMode()) {
      return 0.1 * (totalX * chance(x, y) + totalY * chance(y, x));
    }
    double degreeX = degree(x, Direction.BOTH);
    double degreeY = degree(y, Direction.BOTH);
    double unit = degreeX + degreeY == 0 ? 1 : (totalX + totalY) / (degreeX + degreeY);
    return 0.2 * Math.max(0, Math.sqrt(beside(x, y) * beside(y, x)) - unit)
        + 0.1 * (inRings(x, y) + inRings(y, x))
        + unit * (0.025 / (1 + distance(x, y)) + 2 / (shape.size() * (1 + degreeX * degreeY)));
  }

  private double inRings(int x, int y) {
    return nodes()
        .filter(z -> weight(y, z, Direction.BOTH) > 0)
        .mapToDouble(z -> weight(y, z, Direction.BOTH) * chance(x, z))
        .sum();
  }

  private int distance(int x, int y) {
    return Math.abs(banding.position(x) - banding.position(y));
  }

  private double beside(int x, int y) {
    double sum = 0;
    for (int side : new int[] {-1, 1}) {
      sum +=
          nodes()
              .filter(
                  z ->
                      weight(x, z, Direction.BOTH) > 0
                          && side * (banding.position(z) - banding.position(y)) > 0)
              .boxed()
              .sorted(Comparator.comparingInt(z -> distance(z, y)))
              .limit(16)
              .mapToDouble(z -> weight(x, z, Direction.BOTH) / (1 + distance(z, y)))
              .sum();
    }
    return sum;
  }

  private double chance(int x, int z) {
    int[] ring =
        partners(x).filter(other -> banding.band(x, other) == banding.band(x, z)).toArray();
    double total = total(x, Direction.BOTH);
    double share =
        total == 0
            ? 0
            : Arrays.stream(ring).mapToDouble(other -> weight(x, other, Direction.BOTH)).sum()
                / total;
    return (degree(x, Direction.BOTH) * share + 1.0 / banding.bandCount())
        / (degree(x, Direction.BOTH) + 1)
        / (ring.length + 1);
  }
}
