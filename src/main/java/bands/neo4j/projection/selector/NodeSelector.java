package bands.neo4j.projection.selector;

import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Entities;
import bands.neo4j.runtime.Ids;
import bands.neo4j.runtime.Messages;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.Transaction;

/**
 * An argument that selects nodes: a label, a list of labels, '*', or a list of nodes. With neither
 * labels nor listed nodes, it selects all nodes.
 */
public record NodeSelector(List<Label> labels, List<Node> listed) {

  /** Checks a user's argument. Its name is for the errors. */
  public static NodeSelector parse(Call call, String argument, @Nullable Object value) {
    if ("*".equals(value)) {
      return new NodeSelector(List.of(), List.of());
    }
    List<?> items = Arguments.items(value);
    if (!items.isEmpty() && Arguments.allAre(items, Node.class)) {
      return new NodeSelector(List.of(), parseListed(call, argument, items));
    }
    if (items.isEmpty() || !Arguments.allNames(items)) {
      throw Arguments.refusal(
          argument,
          value,
          "a label, a list of labels, '*' for all nodes, or a list of nodes",
          NameCheck.otherSyntax(value, true));
    }
    NameCheck names = NameCheck.labels(call, argument);
    return new NodeSelector(
        names.meansAll(items)
            ? List.of()
            : names.require(items).stream().map(Label::label).toList(),
        List.of());
  }

  /** Selects these nodes, of which there must be at least one. */
  public static NodeSelector of(List<Node> nodes) {
    return new NodeSelector(List.of(), nodes);
  }

  public static NodeSelector of(Label label) {
    return new NodeSelector(List.of(label), List.of());
  }

  /** Selects by these labels, whether or not the database has them. None means all nodes. */
  public static NodeSelector ofNames(List<String> names) {
    return new NodeSelector(names.stream().map(Label::label).toList(), List.of());
  }

  /** The labels sorted by name, none for all nodes, or null for a list of nodes. */
  public @Nullable List<String> names() {
    return listed.isEmpty() ? labels.stream().map(Label::name).sorted().toList() : null;
  }

  /**
   * Whether the node exists and has one of the labels. Any node passes if the selection is not by
   * label.
   */
  public boolean hasLabelOf(@Nullable Node node) {
    return Entities.test(
        node,
        present -> {
          for (Label label : labels) {
            if (present.hasLabel(label)) {
              return true;
            }
          }
          return labels.isEmpty();
        });
  }

  /** The test of whether a node is selected, at a cost that does not depend on the database. */
  public Predicate<Node> membership() {
    return listed.isEmpty() ? this::hasLabelOf : new HashSet<>(listed)::contains;
  }

  /**
   * Checks an argument that must be a node or a list of nodes, and gives them without repeats. The
   * list may be empty.
   */
  public static List<Node> parseListed(Call call, String argument, Object value) {
    List<?> items = Arguments.items(value);
    if (!Arguments.allAre(items, Node.class)) {
      throw Arguments.refusal(
          argument, value, "a node or a list of nodes", NameCheck.otherSyntax(value, true));
    }
    return Arguments.stored(call, argument, Arguments.as(items, Node.class), Ids::node).stream()
        .distinct()
        .toList();
  }

  /** Refuses the argument {@code sourceNodes} if it holds a node that is not selected. */
  public void requireSources(Collection<Node> sources) {
    Optional<Node> outside = sources.stream().filter(membership().negate()).findFirst();
    if (outside.isPresent()) {
      throw new IllegalArgumentException(
          "sourceNodes holds "
              + Messages.describe(outside.get())
              + ", which is not among nodes. Select it too; for a result of bands.corners, select"
              + " both sides.");
    }
  }

  /** Visits each selected node once. */
  public void forEach(Transaction transaction, Consumer<Node> action) {
    visitWhile(
        transaction,
        node -> {
          action.accept(node);
          return true;
        });
  }

  /** The first selected node that passes the test. */
  public Optional<Node> first(Call call, Predicate<Node> test) {
    List<Node> found = new ArrayList<>();
    visitWhile(
        call.transaction(),
        node -> {
          call.check();
          return !(Entities.test(node, test) && found.add(node));
        });
    return found.stream().findFirst();
  }

  private boolean visitWhile(Transaction transaction, Predicate<Node> action) {
    if (labels.isEmpty() && listed.isEmpty()) {
      try (ResourceIterable<Node> nodes = transaction.getAllNodes()) {
        return Entities.visitWhile(nodes.iterator(), action);
      }
    }
    return IntStream.range(0, labels.size())
            .allMatch(label -> visitWhile(transaction, label, action))
        && listed.stream().allMatch(action);
  }

  /** Visits the nodes of one label, but not those that an earlier label has brought already. */
  private boolean visitWhile(Transaction transaction, int label, Predicate<Node> action) {
    NodeSelector earlier = new NodeSelector(labels.subList(0, label), List.of());
    return Entities.visitWhile(
        transaction.findNodes(labels.get(label)),
        node -> (label > 0 && earlier.hasLabelOf(node)) || action.test(node));
  }
}
