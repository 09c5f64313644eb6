package bands.procedure;

import bands.discovery.Options;
import bands.model.Model;
import bands.neo4j.projection.NodeSelector;
import bands.neo4j.projection.RelationshipSelector;
import bands.neo4j.projection.Selection;
import bands.neo4j.projection.Subgraph;
import bands.neo4j.runtime.Call;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The arguments of a discovery, checked at the door before any data is read. */
final class Request {
  private final Function<Call, Selectors> selectors;
  private final boolean twoMode;
  private final @Nullable Integer k;
  private final Configuration configuration;

  /** What to select. The columns are null in a one-mode discovery. */
  record Selectors(
      NodeSelector nodes, @Nullable NodeSelector columns, RelationshipSelector relationships) {}

  /** A map in the place of k is the configuration. */
  Request(
      Function<Call, Selectors> selectors,
      boolean twoMode,
      @Nullable Object k,
      @Nullable Map<String, Object> configuration) {
    this.selectors = selectors;
    this.twoMode = twoMode;
    this.k = k == null || k instanceof Map ? null : Key.K.parse(k).intValue();
    this.configuration =
        new Configuration(
            Configuration.given(Key.K.name(), k, configuration), Key.ofDiscovery(twoMode));
  }

  static Request oneMode(
      @Nullable Object nodes,
      @Nullable Object relationships,
      @Nullable Object k,
      @Nullable Map<String, Object> configuration) {
    return new Request(
        call ->
            new Selectors(
                NodeSelector.parse(call, "nodes", nodes),
                null,
                RelationshipSelector.parse(call, relationships)),
        false,
        k,
        configuration);
  }

  static Request twoMode(
      @Nullable Object rows,
      @Nullable Object relationships,
      @Nullable Object columns,
      @Nullable Object k,
      @Nullable Map<String, Object> configuration) {
    return new Request(
        call -> {
          NodeSelector first = NodeSelector.parse(call, "rowNodes", rows);
          RelationshipSelector links = RelationshipSelector.parse(call, relationships);
          return new Selectors(first, NodeSelector.parse(call, "columnNodes", columns), links);
        },
        true,
        k,
        configuration);
  }

  /** Null if it is to be chosen. */
  @Nullable Integer k() {
    return k;
  }

  Configuration configuration() {
    return configuration;
  }

  Selection select(Call call, boolean storing) {
    Selectors given = selectors.apply(call);
    Selection selection =
        Selection.of(call, given.nodes, given.columns, given.relationships, storing);
    configuration.weighting().check(selection);
    return selection;
  }

  /** The options as far as the keys settle them. A given order is empty until it is read. */
  Options options() {
    if (twoMode && configuration.orNull(Key.MODEL) == Model.DEGREE_CORRECTED) {
      throw new IllegalArgumentException(
          "model 'degreeCorrected' is not for bands.corners, whose corners are made of the"
              + " differences in degree. Leave model out, or run bands.discover on both kinds of"
              + " node.");
    }
    Options options = Options.defaults();
    if (configuration.get(Key.ORDER_PROPERTY).isPresent()) {
      if (!order().equals(Key.text(Options.Order.AUTO))) {
        throw new IllegalArgumentException(
            "The configuration has both orderProperty and order: '"
                + order()
                + "'. Keep one of them.");
      }
      options = options.withGivenOrder(new int[0]);
    }
    options = apply(options, Key.MODEL, Options::withModel);
    if (!startsFromStored()) {
      options = options.withOrder(Options.Order.valueOf(order().toUpperCase(Locale.ROOT)));
    }
    options = apply(options, Key.REFINEMENT, Options::withRefinement);
    options =
        apply(
            options,
            Key.REFINEMENT_ROUNDS,
            (so, rounds) -> so.withRefinementRounds(rounds.intValue()));
    options = apply(options, Key.BORDERS, Options::withBorders);
    options =
        apply(options, Key.MAX_ITERATIONS, (so, most) -> so.withMaxIterations(most.intValue()));
    options = apply(options, Key.RANDOM_SEED, Options::withRandomSeed);
    return apply(options, Key.CONCURRENCY, (so, threads) -> so.withConcurrency(threads.intValue()));
  }

  private String order() {
    return configuration.get(Key.order(twoMode)).orElse(Key.text(Options.Order.AUTO));
  }

  boolean startsFromStored() {
    return order().equals(Key.STORED_ORDER);
  }

  private <T> Options apply(Options options, Key<T> key, BiFunction<Options, T, Options> change) {
    return configuration.get(key).map(value -> change.apply(options, value)).orElse(options);
  }

  /** Records the values in force, now that the graph is known. */
  void settle(Options options, Subgraph subgraph) {
    configuration.resultProperties();
    configuration.writesRelationships();
    configuration.settle(Key.AGGREGATION, subgraph.aggregation());
    configuration.settle(Key.MODEL, subgraph.model());
    configuration.settle(
        Key.order(twoMode), configuration.get(Key.ORDER_PROPERTY).isPresent() ? null : order());
    configuration.settle(Key.REFINEMENT, options.refinement());
    configuration.settle(Key.REFINEMENT_ROUNDS, (long) options.refinementRounds(subgraph.graph()));
    configuration.settle(Key.BORDERS, options.borders());
    configuration.settle(Key.MAX_ITERATIONS, (long) options.maxIterations());
    configuration.settle(Key.RANDOM_SEED, options.randomSeed());
    configuration.settle(Key.CONCURRENCY, (long) options.concurrency());
  }
}
