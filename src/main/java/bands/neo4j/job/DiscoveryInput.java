package bands.neo4j.job;

import bands.discovery.Discovery;
import bands.discovery.Options;
import bands.discovery.Result;
import bands.discovery.StoredOrder;
import bands.discovery.Update;
import bands.graph.Monitor;
import bands.neo4j.config.Configuration;
import bands.neo4j.config.Keys;
import bands.neo4j.config.ResultSettings;
import bands.neo4j.config.SettingsChanges;
import bands.neo4j.projection.Selection;
import bands.neo4j.projection.Subgraph;
import bands.neo4j.projection.property.OrderProperty;
import bands.neo4j.result.ResultProperties;
import bands.neo4j.result.StoredStart;
import bands.neo4j.result.write.ReservedWrite;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Relationship;

/**
 * All that a discovery reads from the database before it computes.
 *
 * @param keys the configuration in force, with the values filled in that depend on the graph
 * @param options that configuration for the engine, with any order that a property gives
 * @param storedOrder null unless the call starts from a stored result, and there is one
 * @param storedSettings the settings of that result; unknown if there is none
 * @param missingNodesWarning the warning for nodes that the result in place has lost, if there are
 *     any
 */
record DiscoveryInput(
    Subgraph subgraph,
    Configuration keys,
    Options options,
    @Nullable StoredOrder storedOrder,
    ResultSettings storedSettings,
    Optional<String> missingNodesWarning) {

  /**
   * Reads the selection, whose memory the caller has reserved.
   *
   * @param write null unless the result is to be stored
   */
  static DiscoveryInput read(
      Selection selection,
      Configuration given,
      DiscoveryMemory memory,
      ReservedWrite.@Nullable Guarded write) {
    boolean twoMode = selection.shape().isTwoMode();
    Options options = given.toOptions(twoMode);
    if (given.has(Keys.ORDER_PROPERTY)) {
      options =
          options.withGivenOrder(OrderProperty.read(selection, given.get(Keys.ORDER_PROPERTY)));
    }
    StoredStart start =
        given.startsFromStored() ? new StoredStart(selection, ResultProperties.of(given)) : null;
    // A missing band shows that a relationship is new, but only if the result writes bands at all.
    Consumer<Relationship> findNew =
        start != null && given.get(Keys.WRITE_RELATIONSHIPS) ? start::inspect : null;
    Subgraph subgraph =
        new Subgraph(
            selection,
            Stream.of(write == null ? null : write.relationshipCheck(), findNew)
                .filter(Objects::nonNull)
                .reduce(Consumer::andThen)
                .orElse(null));
    Optional<ResultInPlace> inPlace =
        Optional.ofNullable(write)
            .map(ReservedWrite.Guarded::held)
            .or(() -> Optional.ofNullable(start).map(StoredStart::held))
            .map(held -> new ResultInPlace(subgraph, held, given.get(Keys.WRITE_PROPERTY)));
    if (write != null) {
      inPlace.ifPresent(ResultInPlace::requireEdges);
    }
    StoredOrder order = start == null ? null : start.order();
    ResultSettings settings = ResultSettings.unknown(twoMode);
    if (start != null && order != null) {
      memory.reserveForStored(order.bandCount());
      settings = start.run().settingsOrUnknown();
    }
    Configuration inForce =
        given
            .with(Keys.AGGREGATION, selection.scope().aggregation())
            .with(Keys.MODEL, subgraph.model())
            .with(Keys.ORDER, given.has(Keys.ORDER_PROPERTY) ? null : given.given(Keys.ORDER))
            .with(Keys.REFINEMENT_ROUNDS, options.refinementRounds(subgraph.graph()));
    return new DiscoveryInput(
        subgraph,
        inForce,
        options.withModel(subgraph.model()),
        order,
        settings,
        inPlace.flatMap(ResultInPlace::missingNodesWarning));
  }

  /** Hands the input to the engine. */
  Result discover(Monitor monitor) {
    Integer k = keys.given(Keys.K);
    if (storedOrder != null) {
      // One band has no order worth keeping, so the graph gets a new chance to show more.
      if (storedOrder.bandCount() == 1 && choosesK()) {
        Result fresh = Discovery.discover(subgraph.graph(), options, monitor);
        if (fresh.bands().size() > 1) {
          return fresh;
        }
      }
      return Update.discover(subgraph.graph(), storedOrder, k, options, monitor);
    }
    return k == null
        ? Discovery.discover(subgraph.graph(), options, monitor)
        : Discovery.discover(subgraph.graph(), k, options, monitor);
  }

  /** Whether neither this call nor the result that it starts from was given a number of bands. */
  private boolean choosesK() {
    return !keys.has(Keys.K) && !storedSettings.configuration().has(Keys.K);
  }

  /** The settings to store with the result. */
  ResultSettings settings() {
    Configuration toStore = keys;
    // The default number of rounds depends on the graph, and should follow it as it grows.
    if (keys.get(Keys.REFINEMENT_ROUNDS) == Options.defaults().refinementRounds(subgraph.graph())) {
      toStore = toStore.with(Keys.REFINEMENT_ROUNDS, null);
    }
    // A discovery from a stored result keeps that result's start order, and its k unless one is
    // given.
    if (keys.startsFromStored()) {
      toStore =
          toStore
              .with(Keys.ORDER, null)
              .withKeysOf(storedSettings.configuration(), List.of(Keys.ORDER, Keys.K))
              .withKeysOf(keys, List.of(Keys.K));
    }
    return subgraph.selection().scope().toSettings(toStore);
  }

  /** What the user should know about the result that the call starts from. */
  List<String> warnings(Result result) {
    List<String> warnings = new ArrayList<>();
    if (storedOrder == null && keys.startsFromStored()) {
      warnings.add(
          "No selected node has a stored result to start from, so the order was made afresh.");
    } else if (storedOrder != null && result.bands().size() == 1 && !keys.has(Keys.K)) {
      warnings.add(
          choosesK()
              ? "The graph shows only one band, so all rings are empty. Run bands.discover once"
                  + " with k to get more bands anyway."
              : "The stored result has one band, and a null k keeps that, so all rings are empty."
                  + " Run bands.discover once with k, or without order: 'stored'.");
    }
    missingNodesWarning.ifPresent(warnings::add);
    SettingsChanges.warning(storedSettings, settings(), keys.get(Keys.WRITE_PROPERTY))
        .ifPresent(warnings::add);
    return warnings;
  }
}
