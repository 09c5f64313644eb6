package bands.discovery;

import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.graph.Permutations;
import bands.graph.Shape;
import bands.graph.Workers;
import bands.order.FiedlerOrder;
import bands.order.MultilevelOrder;
import bands.order.Ordering;
import bands.order.TriangleOrder;
import bands.order.TwoModeOrder;
import bands.refine.search.Search;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;

/** The orders that a discovery starts from. */
final class Starts {
  // With more nodes, noise outweighs the gaps between the lowest eigenvalues whatever the weights.
  private static final int TRIANGLE_ORDER_MOST_NODES = 50_000;

  private Starts() {}

  /** A way to order a graph, with the bytes that it takes. */
  private record Method(long bytes, BiFunction<Graph, Workers, Ordering> order) {}

  static List<Ordering> of(Graph graph, Options options, Workers workers) {
    List<Method> methods = methods(GraphSize.of(graph), graph.shape().isTwoMode(), options);
    AtomicInteger done = new AtomicInteger();
    return workers.map(
        methods.size(),
        i -> {
          Ordering ordering = methods.get(i).order.apply(graph, workers);
          workers.monitor().progress("order", (double) done.incrementAndGet() / methods.size());
          return ordering;
        });
  }

  /** The bytes that each start takes while it is made. */
  static List<Long> bytes(GraphSize size, boolean twoMode, Options options) {
    return methods(size, twoMode, options).stream().map(Method::bytes).toList();
  }

  private static List<Method> methods(GraphSize size, boolean twoMode, Options options) {
    long sorting = size.bytes(32, 0, 0);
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
    return twoMode ? twoModeMethods(sorting, options) : oneModeMethods(size, options);
  }

  private static List<Method> oneModeMethods(GraphSize size, Options options) {
    boolean searching = options.refinement() == Options.Refinement.SEARCH;
    boolean racing = searching && options.order() == Options.Order.AUTO;
    List<Method> methods = new ArrayList<>();
    // On a large graph the plain Fiedler vector gathers on a few dangling nodes, and never wins.
    if (options.order() != Options.Order.MULTILEVEL && !(racing && !Search.isRace(size))) {
      methods.add(
          new Method(
              FiedlerOrder.bytes(size),
              (graph, workers) ->
                  racing && options.isDegreeCorrected()
                      ? FiedlerOrder.normalisedStart(graph, workers.monitor())
                      : FiedlerOrder.ACCURATE.order(graph, workers.monitor())));
    }
    if (racing && size.nodes() <= TRIANGLE_ORDER_MOST_NODES) {
      methods.add(
          new Method(
              TriangleOrder.bytes(size),
              (graph, workers) -> TriangleOrder.order(graph, workers.monitor())));
    }
    if (options.order() != Options.Order.FIEDLER) {
      // The other half of the search's runs is left for the spectral orders and second tries.
      for (int variant :
          Permutations.identity(searching ? Math.max(1, Search.runs(size) / 2) : 1)) {
        methods.add(
            new Method(
                MultilevelOrder.bytes(size),
                (graph, workers) ->
                    MultilevelOrder.order(
                        graph,
                        options.isDegreeCorrected(),
                        variant,
                        options.randomSeed(),
                        workers)));
      }
    }
    return methods;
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
