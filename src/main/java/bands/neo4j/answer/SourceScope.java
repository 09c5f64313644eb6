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
    Map<Run, Node> holders = new LinkedHashMap<>();
    sources.forEach(
        source -> finder.resultOf(source).ifPresent(run -> holders.putIfAbsent(run, source)));
    if (holders.isEmpty()) {
      Node holder = holderForNewSources();
      Run held = read.runOn(holder);
      if (held == null) {
        throw Refusal.absent(holder, read.names());
      }
      holders.put(held, holder);
    }
    Run run = holders.keySet().iterator().next();
    Scope scope = scopeOf(run, holders.values().iterator().next());
    holders.forEach(
        (other, holder) -> {
          if (!scopeOf(other, holder).selectsAs(scope)) {
            throw refusal(
                String.format(
                    "The results on %s and %s differ in their labels, types or weights",
                    Messages.describe(holders.get(run)), Messages.describe(holder)));
          }
        });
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

  private Scope scopeOf(Run run, Node holder) {
    return arguments.shortScope(read.call(), run, holder, LongCalls::around);
  }

  /**
   * No source is part of a result. This finds a node of the result that the next update would add
   * the first source to.
   */
  private Node holderForNewSources() {
    Node source = sources.get(0);
    List<String> labels =
        Entities.read(
            source, node -> Messages.stream(node.getLabels()).map(Label::name).toList(), List.of());
    Predicate<Node> coversSource =
        node ->
            finder
                .resultOf(node)
                .flatMap(Run::nodes)
                .filter(own -> own.hasLabelOf(source))
                .isPresent();
    return NodeSelector.ofNames(labels)
        .first(read.call(), coversSource)
        // A source that has lost its result's labels is refused with that cause.
        .or(() -> Optional.of(source).filter(node -> read.runOn(node) != null))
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
