package bands.neo4j.result.read;

import bands.neo4j.projection.NodeSelector;
import bands.neo4j.result.Run;
import bands.neo4j.runtime.Messages;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;

/**
 * Tells a node's kind by the labels that its result names, so that students and teachers among
 * persons stay one kind.
 *
 * @param named empty if the result names none, and then every label counts
 */
record Kinds(List<String> named) {
  static Kinds in(Run run) {
    return new Kinds(run.nodes().map(NodeSelector::names).orElse(List.of()));
  }

  /** The labels that count, in order. A deleted node has none. */
  List<String> of(@Nullable Node node) {
    try {
      return node == null
          ? List.of()
          : Messages.stream(node.getLabels())
              .map(Label::name)
              .filter(name -> named.isEmpty() || named.contains(name))
              .sorted()
              .toList();
    } catch (NotFoundException deleted) {
      return List.of();
    }
  }
}
