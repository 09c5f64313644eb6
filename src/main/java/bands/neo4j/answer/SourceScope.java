package bands.neo4j.answer;

import bands.neo4j.config.LongCalls;
import bands.neo4j.projection.Scope;
import bands.neo4j.projection.selector.NodeSelector;
import bands.neo4j.result.Refusal;
import bands.neo4j.result.Run;
import bands.neo4j.result.consistency.ConsistentRead;
import bands.neo4j.result.read.ReaderArguments;
import bands.neo4j.result.read.ResultFinder;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Entities;
import bands.neo4j.runtime.Messages;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;

/**
 * Finds the scope for the short form of {@code bands.around}: that of the result on the sources.
 *
 * <p>Only the result's settings are used, and none of its positions or bands. So the result need
 * not be whole, and the call also answers while a write is under way.
 */
final class SourceScope {
  private final ConsistentRead read;
  private final ReaderArguments arguments;
  private final List<Node> sources;
  private final ResultFinder finder;

  private SourceScope(ConsistentRead read, ReaderArguments arguments, List<Node> sources) {
    this.read = read;
    this.arguments = arguments;
    this.sources = sources;
    finder = new ResultFinder(read, NodeSelector.of(sources));
  }

  static Scope of(Call call, ReaderArguments arguments, List<Node> sources) {
    return ConsistentRead.retryIfTorn(
        call, arguments.names(), read -> new SourceScope(read, arguments, sources).find());
  }

  private Scope find() {
    Map<Run, ResultFinder.Found> results = new LinkedHashMap<>();
    sources.forEach(
        source ->
            finder.resultOn(source).ifPresent(found -> results.putIfAbsent(found.run(), found)));
    ResultFinder.Found first =
        results.values().stream().findFirst().orElseGet(this::resultForNewSources);
    Scope scope = scopeOf(first);
    for (ResultFinder.Found other : results.values()) {
      if (!other.equals(first) && !scopeOf(other).selectsAs(scope)) {
        throw refusal(
            String.format(
                "The results on %s and %s differ in their labels, types or weights",
                Messages.describe(first.node()), Messages.describe(other.node())));
      }
    }
    for (Node source : sources) {
      if (!scope.nodes().hasLabelOf(source)) {
        throw refusal(
            String.format(
                "sourceNodes holds %s, which is not among the result's nodes, whose labels are %s",
                Messages.describe(source), Messages.literal(scope.nodes().names())));
      }
    }
    return scope;
  }

  private Scope scopeOf(ResultFinder.Found result) {
    return arguments.shortScope(read.call(), result.run(), result.node(), LongCalls::around);
  }

  /**
   * No source is part of a result. This finds the one that the next update would add the first
   * source to.
   */
  private ResultFinder.Found resultForNewSources() {
    Node source = sources.get(0);
    List<String> labels =
        Entities.read(
            source, node -> Messages.stream(node.getLabels()).map(Label::name).toList(), List.of());
    Predicate<Node> coversSource =
        node ->
            finder
                .resultOn(node)
                .flatMap(found -> found.run().nodes())
                .filter(own -> own.hasLabelOf(source))
                .isPresent();
    return NodeSelector.ofNames(labels)
        .first(read.call(), coversSource)
        .flatMap(finder::resultOn)
        // A source that has lost its result's labels is refused with that cause.
        .or(
            () ->
                Optional.ofNullable(read.runOn(source))
                    .map(run -> new ResultFinder.Found(run, source)))
        .orElseThrow(
            () ->
                refusal(
                    String.format(
                        "There is no stored result with writeProperty %s on %s or its labels, so"
                            + " the call does not know which nodes and relationships to use",
                        Messages.describe(read.names().band()), Messages.describe(source))));
  }

  private static Refusal refusal(String problem) {
    return new Refusal(
        problem
            + ". Make the long call, which needs no result, with your labels and types in the place"
            + " of '*' if you like: CALL bands.around($sourceNodes, '*', '*')");
  }
}
