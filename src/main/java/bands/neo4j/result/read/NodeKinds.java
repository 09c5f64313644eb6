package bands.neo4j.result.read;

import bands.neo4j.result.Run;
import bands.neo4j.runtime.Entities;
import bands.neo4j.runtime.Messages;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;

/**
 * Tells a node's kind by its labels. Only the labels that the result was made with count, so that
 * in a result on Person, a Student and a Teacher are of one kind.
 *
 * @param named the result's labels; empty if it names none, and then every label counts
 */
public record NodeKinds(List<String> named) {
  public static NodeKinds in(Run run) {
    return new NodeKinds(run.labels().orElse(List.of()));
  }

  /** The node's labels that count, sorted by name. A deleted node has none. */
  public List<String> of(@Nullable Node node) {
    return Entities.read(
        node,
        present ->
            Messages.stream(present.getLabels())
                .map(Label::name)
                .filter(name -> named.isEmpty() || named.contains(name))
                .sorted()
                .toList(),
        List.of());
  }
}
