package bands.procedure;

import bands.neo4j.projection.NodeSelector;
import bands.neo4j.projection.RelationshipSelector;
import bands.neo4j.result.Run;
import bands.neo4j.result.consistency.Reading;
import bands.neo4j.result.read.ResultFinder;
import bands.neo4j.result.read.Scope;
import bands.neo4j.runtime.Call;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The arguments of a call on a stored result. The long form uses only what it is given. In the
 * short form, which has no relationships, the nodes only find the result, and its settings say the
 * rest.
 */
final class ReaderArguments {
  private final @Nullable Object nodes;
  private final @Nullable Object relationships;
  private final Configuration keys;

  /** A map in the place of relationships is the configuration. */
  ReaderArguments(
      @Nullable Object nodes,
      @Nullable Object relationships,
      @Nullable Map<String, Object> configuration,
      List<Key<?>> known) {
    boolean shifted =
        relationships instanceof Map<?, ?> map && !RelationshipSelector.isMeantAsRelationships(map);
    this.nodes = nodes;
    this.relationships = shifted ? null : relationships;
    keys =
        Configuration.ofReader(
            shifted
                ? Configuration.given("relationships", relationships, configuration)
                : configuration,
            known);
  }

  Configuration keys() {
    return keys;
  }

  boolean isShort() {
    return relationships == null;
  }

  NodeSelector nodes(Call call) {
    return NodeSelector.parse(call, "nodes", nodes);
  }

  /** For a reader of all of the result. */
  Scope scope(Reading reading) {
    return scope(reading, ResultFinder::only);
  }

  /** The finding is used only in the short form. */
  Scope scope(Reading reading, Function<ResultFinder, ResultFinder.Found> finding) {
    if (!isShort()) {
      return longScope(reading.call());
    }
    ResultFinder.Found found = finding.apply(new ResultFinder(reading, nodes(reading.call())));
    Scope scope = scopeOf(reading.call(), found.run());
    reading.begin(found.node(), scope.nodes());
    return scope;
  }

  Scope longScope(Call call) {
    return keys.scope(nodes(call), RelationshipSelector.parse(call, relationships));
  }

  /** The scope that a run's settings give. */
  Scope scopeOf(Call call, Run run) {
    return settingsOf(call, run).scope(keys, null);
  }

  StoredSettings settingsOf(Call call, Run run) {
    return StoredSettings.require(
        run, keys.resultProperties(), settings -> settings.longCall(call.name()));
  }
}
