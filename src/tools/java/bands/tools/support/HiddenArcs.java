package bands.tools.support;

import bands.affinity.Affinity;
import bands.affinity.GraphNeighbourhoods;
import bands.affinity.Suggestions;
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
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A directed graph with a tenth of its arcs hidden, to measure how well a score finds them. */
public final class HiddenArcs {
  private static final int TOP = 10;

  /** How the nodes are stored and discovered. */
  public enum Setup {
    /** One label. */
    ONE,
    /** One label for two kinds of node, which only the graph tells apart. */
    SHARED_LABEL,
    /** One label for the arcs' starts and another for their ends, with bands.discover on both. */
    TWO_LABELS,
    /** Two labels, with bands.corners. */
    CORNERS
  }

  private final int size;
  // The arcs' starts come first if the graph has two kinds of node.
  private final int starts;
  private final List<int[]> all;
  private final List<int[]> visible;
  private final List<IntSet> hidden;
  private final List<IntSet> out;
  private final List<IntSet> in;
  private final long seed;

  /** With two kinds, a name among the starts and the same name among the ends are two nodes. */
  public HiddenArcs(Sample sample, boolean twoKinds, long seed) {
    this.seed = seed;
    EdgeList edges = sample.edges();
    int[] first = IntStream.range(0, edges.size()).map(edges::source).sorted().distinct().toArray();
    int[] second =
        IntStream.range(0, edges.size()).map(edges::target).sorted().distinct().toArray();
    size = twoKinds ? first.length + second.length : sample.names().size();
    starts = twoKinds ? first.length : size;
    all = new ArrayList<>();
    for (int arc = 0; arc < edges.size(); arc++) {
      all.add(
          twoKinds
              ? new int[] {
                Arrays.binarySearch(first, edges.source(arc)),
                starts + Arrays.binarySearch(second, edges.target(arc))
              }
              : new int[] {edges.source(arc), edges.target(arc)});
    }
    Collections.shuffle(all, new Random(seed));
    visible = all.subList(all.size() / 10, all.size());
    hidden = ends(all.subList(0, all.size() / 10), 0);
    out = ends(visible, 0);
    in = ends(visible, 1);
  }

  /** Each figure's mean over so many splits. */
  public static double[] means(
      Sample sample, boolean twoKinds, int splits, Function<HiddenArcs, double[]> measure) {
    List<double[]> figures =
        IntStream.rangeClosed(1, splits)
            .mapToObj(seed -> measure.apply(new HiddenArcs(sample, twoKinds, seed)))
            .toList();
    return IntStream.range(0, figures.get(0).length)
        .mapToDouble(i -> figures.stream().mapToDouble(split -> split[i]).sum() / splits)
        .toArray();
  }

  /** The recall with direction and without it, and then that of chain and of alike. */
  public double[] besideRules() {
    double[] own = ofSuggestions(Setup.ONE, Direction.OUTGOING, Direction.BOTH);
    return new double[] {own[0], own[1], ofChain(), ofAlike()};
  }

  /** For each node at this end of the arcs, the nodes at the other. */
  private List<IntSet> ends(List<int[]> arcs, int end) {
    List<IntSet> ends = Stream.<IntSet>generate(IntOpenHashSet::new).limit(size).toList();
    arcs.forEach(arc -> ends.get(arc[end]).add(arc[1 - end]));
    return ends;
  }

  private GraphNeighbourhoods discover(List<int[]> arcs, Setup setup) {
    EdgeList links = new EdgeList();
    arcs.forEach(arc -> links.add(arc[0], arc[1], 1));
    Shape shape =
        setup == Setup.CORNERS ? Shape.twoMode(starts, size - starts) : Shape.oneMode(size);
    Graph graph = links.toGraph(shape, Aggregation.MAX, Monitor.NONE);
    Banding banding = Discovery.discover(graph, 4, Options.defaults(), Monitor.NONE).banding();
    return new GraphNeighbourhoods(
        graph,
        new GraphNeighbourhoods.Arcs(links, Aggregation.MAX, true),
        node -> Place.of(banding, node),
        node -> List.of(node < starts || setup == Setup.SHARED_LABEL ? "Start" : "End"),
        Monitor.NONE);
  }

  /**
   * The recall of the suggestions in each of these ways, from four bands. Two kinds get the ends as
   * targets.
   */
  public double[] ofSuggestions(Setup setup, Direction... ways) {
    GraphNeighbourhoods graph = discover(visible, setup);
    Suggestions.Targets targets =
        setup == Setup.TWO_LABELS || setup == Setup.SHARED_LABEL
            ? new Suggestions.Targets(key -> graph.node(key) >= starts, null)
            : Suggestions.Targets.ALL;
    return Arrays.stream(ways)
        .map(way -> new Suggestions.Query(TOP, way, targets, false))
        .mapToDouble(
            query ->
                recall(
                    node ->
                        Suggestions.of(graph, graph.key(node), query, Monitor.NONE).stream()
                            .mapToInt(pair -> graph.node(pair.target()))))
        .toArray();
  }

  /** The sum of 1 / degree over the nodes z with x → z → y. */
  private double ofChain() {
    return recallOfScores(
        node -> {
          double[] scores = new double[size];
          out.get(node)
              .forEach(
                  (int middle) ->
                      spread(
                          out.get(middle),
                          1.0 / (in.get(middle).size() + out.get(middle).size()),
                          scores));
          return scores;
        });
  }

  /** The sum of 1 / (in(a) out(b)) over x → a ← b → y. */
  public double ofAlike() {
    return recallOfScores(
        node -> {
          double[] others = new double[size];
          out.get(node)
              .forEach((int choice) -> spread(in.get(choice), 1.0 / in.get(choice).size(), others));
          double[] scores = new double[size];
          IntStream.range(0, size)
              .filter(other -> others[other] > 0)
              .forEach(
                  other -> spread(out.get(other), others[other] / out.get(other).size(), scores));
          return scores;
        });
  }

  /**
   * The votes of the 100 starts that are most like each source, for every end. It is the affinity's
   * formula without a shortlist, the rules for hubs, or any other term.
   */
  public double ofMostAlike() {
    return recallOfScores(
        node -> {
          double[] shared = new double[size];
          out.get(node)
              .forEach(
                  (int choice) ->
                      spread(in.get(choice), Math.pow(in.get(choice).size(), -0.25), shared));
          IntToDoubleFunction likeness =
              voter -> shared[voter] * shared[voter] / out.get(voter).size();
          double[] scores = new double[size];
          IntStream.range(0, size)
              .filter(voter -> voter != node && shared[voter] > 0)
              .boxed()
              .sorted(Comparator.comparingDouble(voter -> -likeness.applyAsDouble(voter)))
              .limit(100)
              .forEach(voter -> spread(out.get(voter), likeness.applyAsDouble(voter), scores));
          Arrays.setAll(
              scores, end -> scores[end] / Math.pow(Math.max(1, in.get(end).size()), 0.3));
          return scores;
        });
  }

  /** Steck's EASE, a fitted linear model for two kinds of node. Its time is cubic in the ends. */
  public double ofEase(double penalty) {
    DMatrixRMaj inverse = CommonOps_DDRM.identity(size - starts);
    CommonOps_DDRM.scale(penalty, inverse);
    out.forEach(
        ends ->
            ends.forEach(
                (int one) ->
                    ends.forEach((int other) -> inverse.add(one - starts, other - starts, 1))));
    CommonOps_DDRM.invertSPD(inverse, inverse);
    return recallOfScores(
        node -> {
          double[] scores = new double[size];
          for (int end = 0; end < size - starts; end++) {
            int column = end;
            scores[starts + end] =
                -out.get(node)
                        .intStream()
                        .mapToDouble(own -> inverse.get(own - starts, column))
                        .sum()
                    / inverse.get(end, end);
          }
          return scores;
        });
  }

  private static void spread(IntSet nodes, double amount, double[] scores) {
    nodes.forEach((int node) -> scores[node] += amount);
  }

  /** The nodes are shuffled, so their numbers break ties at random. */
  private double recallOfScores(IntFunction<double[]> scoresFrom) {
    return recall(
        node -> {
          double[] scores = scoresFrom.apply(node);
          return IntStream.range(0, size)
              .filter(other -> scores[other] > 0 && other != node && !out.get(node).contains(other))
              .boxed()
              .sorted(Comparator.comparingDouble(other -> -scores[other]))
              .limit(TOP)
              .mapToInt(other -> other);
        });
  }

  /** The share of the hidden arcs whose end is among their start's best candidates. */
  private double recall(IntFunction<IntStream> suggestions) {
    return (double)
            IntStream.range(0, size)
                .parallel()
                .filter(node -> !hidden.get(node).isEmpty())
                .mapToLong(
                    node -> suggestions.apply(node).filter(hidden.get(node)::contains).count())
                .sum()
        / (all.size() - visible.size());
  }

  /**
   * Adds 2% random arcs, and gives the chance that one scores below a real arc, in each of these
   * ways.
   */
  public double[] ofAddedArcs(Direction... ways) {
    SplittableRandom random = new SplittableRandom(seed);
    List<IntSet> real = ends(all, 0);
    List<int[]> added =
        Stream.generate(() -> random.ints(2, 0, size).toArray())
            .filter(arc -> arc[0] != arc[1] && real.get(arc[0]).add(arc[1]))
            .limit(all.size() / 50)
            .toList();
    GraphNeighbourhoods graph =
        discover(Stream.concat(all.stream(), added.stream()).toList(), Setup.ONE);
    return Arrays.stream(ways)
        .mapToDouble(
            way -> {
              List<Affinity> from =
                  IntStream.range(0, size)
                      .mapToObj(node -> new Affinity(graph, graph.key(node), way, Monitor.NONE))
                      .toList();
              return HiddenLinks.auc(all, added, arc -> from.get(arc[0]).with(graph.key(arc[1])));
            })
        .toArray();
  }
}
