package bands.discovery;

import bands.discovery.order.FiedlerOrder;
import bands.discovery.order.MultilevelOrder;
import bands.discovery.order.Ordering;
import bands.discovery.order.TriangleOrder;
import bands.discovery.order.TwoModeOrder;
import bands.discovery.refine.search.ClusterSearch;
import bands.graph.Effort;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.graph.Permutations;
import bands.graph.Shape;
import bands.parallel.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides which start orders a discovery tries, and makes them in parallel.
 *
 * <p>The choice depends on the options and on the graph's size. When the search races several
 * chains, it gets several different starts. One list of methods serves both for making the orders
 * and for estimating their memory, so that the two agree.
 */
final class Starts {

  /**
   * A graph has hubs if the node at the end of an average edge has this many times the average
   * degree. The ratio is 1 in a regular graph; the limit was chosen by trial.
   */
  private static final double HUB_RATIO = 2;

  private Starts() {}

  /** A way to order a graph, with the bytes that it takes. */
  private record Method(long bytes, BiFunction<Graph, Workers, Ordering> order) {}

  /**
   * Makes the start orders, of which there is at least one.
   *
   * @param refiner improves the multilevel order of a large graph, if that is the only start of a
   *     search; null for none
   */
  static List<Ordering> of(
      Graph graph, Options options, MultilevelOrder.@Nullable Refiner refiner, Workers workers) {
    List<Method> methods =
        methods(GraphSize.of(graph), graph.shape().isTwoMode(), hasHubs(graph), options, refiner);
    AtomicInteger done = new AtomicInteger();
    return workers.map(
        methods.size(),
        i -> {
          Ordering ordering = methods.get(i).order.apply(graph, workers);
          workers.monitor().progress("order", (double) done.incrementAndGet() / methods.size());
          return ordering;
        });
  }

  /**
   * Returns the bytes that each start takes while it is made. It assumes a graph without hubs,
   * which gets the most starts.
   */
  static List<Long> bytes(GraphSize size, boolean twoMode, Options options) {
    return methods(size, twoMode, false, options, null).stream().map(Method::bytes).toList();
  }

  private static boolean hasHubs(Graph graph) {
    double squares =
        IntStream.range(0, graph.nodeCount())
            .mapToDouble(node -> (double) graph.degree(node) * graph.degree(node))
            .sum();
    double ends = 2.0 * graph.edgeCount();
    return squares / ends > HUB_RATIO * ends / graph.nodeCount();
  }

  private static List<Method> methods(
      GraphSize size,
      boolean twoMode,
      boolean hubs,
      Options options,
      MultilevelOrder.@Nullable Refiner refiner) {
    // This allows for the keys and the permutations with which the simple orders sort the nodes.
    long sorting = size.perNode(2 * Double.BYTES + 4 * Integer.BYTES);
    int[] given = options.givenOrder();
    if (given != null) {
      return List.of(
          new Method(
              sorting, (graph, workers) -> new Ordering(layOut(given, graph.shape()), true)));
    }
    if (!options.order().suits(twoMode)) {
      throw new IllegalArgumentException(
          "The order " + options.order() + " does not exist for this kind of graph. Use AUTO.");
    }
    return twoMode
        ? twoModeMethods(sorting, options)
        : oneModeMethods(size, hubs, options, refiner);
  }

  private static List<Method> oneModeMethods(
      GraphSize size, boolean hubs, Options options, MultilevelOrder.@Nullable Refiner refiner) {
    boolean searching = options.refinement() == Options.Refinement.SEARCH;
    boolean autoSearch = searching && options.order() == Options.Order.AUTO;
    List<Method> methods = new ArrayList<>();
    // On a large graph the plain Fiedler vector gathers on a few dangling nodes and never wins, so
    // the automatic choice leaves it out.
    if (options.order() != Options.Order.MULTILEVEL && (!autoSearch || Effort.racesChains(size))) {
      methods.add(
          new Method(
              FiedlerOrder.bytes(size),
              (graph, workers) ->
                  autoSearch && options.isDegreeCorrected()
                      ? FiedlerOrder.normalisedStart(graph, workers.monitor())
                      : FiedlerOrder.ACCURATE.order(graph, workers.monitor())));
    }
    // The order by triangles suits a graph that lies along a line. A graph with hubs does not,
    // unless the model corrects for degrees. A race can afford to try it anyway.
    boolean mayBeLine = !hubs || options.isDegreeCorrected() || Effort.racesChains(size);
    if (autoSearch && mayBeLine && Effort.triesTriangleOrder(size)) {
      methods.add(
          new Method(
              TriangleOrder.bytes(size),
              (graph, workers) -> TriangleOrder.order(graph, workers.monitor())));
    }
    if (options.order() != Options.Order.FIEDLER) {
      // A refined start saves rounds of the search. Other starts would need those rounds.
      boolean refines = methods.isEmpty();
      // Half of the chains get a multilevel order of their own. The others start from the spectral
      // orders, or try a start for a second time.
      for (int variant :
          Permutations.identity(searching ? Math.max(1, Effort.chains(size) / 2) : 1)) {
        methods.add(multilevel(size, options, variant, refines ? refiner : null));
      }
    }
    return methods;
  }

  private static Method multilevel(
      GraphSize size, Options options, int variant, MultilevelOrder.@Nullable Refiner refiner) {
    boolean searching = options.refinement() == Options.Refinement.SEARCH;
    return new Method(
        MultilevelOrder.bytes(
            size, searching ? ClusterSearch.bytes(size, options.concurrency()) : 0),
        (graph, workers) ->
            MultilevelOrder.order(
                graph,
                options.isDegreeCorrected(),
                variant,
                options.randomSeed(),
                searching ? refiner : null,
                workers));
  }

  private static List<Method> twoModeMethods(long bytes, Options options) {
    Method degree = new Method(bytes, (graph, workers) -> TwoModeOrder.byDegree(graph));
    Method singular =
        new Method(
            bytes, (graph, workers) -> TwoModeOrder.bySingularVectors(graph, workers.monitor()));
    return switch (options.order()) {
      case DEGREE -> List.of(degree);
      case SINGULAR -> List.of(singular);
      default -> List.of(degree, singular);
    };
  }

  /**
   * Checks that a given order lists every node once, and lays it out as {@link Shape} describes.
   */
  private static int[] layOut(int[] given, Shape shape) {
    BitSet seen = new BitSet();
    Arrays.stream(given).filter(node -> node >= 0 && node < shape.size()).forEach(seen::set);
    if (given.length != shape.size() || seen.cardinality() != shape.size()) {
      throw new IllegalArgumentException(
          "The given order must hold each of the " + shape.size() + " nodes once.");
    }
    return shape.isTwoMode() ? TwoModeOrder.layOut(given, shape) : given;
  }
}
