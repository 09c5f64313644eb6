package bands.neo4j.projection;

import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Ids;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.Transaction;

/** An argument that selects nodes: a label, a list of labels, '*', or a list of nodes. */
public final class NodeSelector {

  private final List<Label> labels;
  private final List<Node> listed;

  private NodeSelector(List<Label> labels, List<Node> listed) {

    this.labels = labels;
    this.listed = listed;
  }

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
          Names.otherSyntax(value, true));
    }
    Names names = Names.labels(call, argument);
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

  /** The labels in order, none for all nodes, or null for a list of nodes. */
  public @Nullable List<String> names() {
    return listed.isEmpty() ? labels.stream().map(Label::name).sorted().toList() : null;
  }

  /** Whether the node is still there and has one of the labels, if there are any. */
  public boolean hasLabelOf(Node node) {
    try {
      return stillSelects(node);
    } catch (NotFoundException deleted) {
      return false;
    }
  }

  /** Empty unless the selection is by label. */
  public List<Label> labels() {
    return labels;
  }

  /** The test of whether a node is selected, at a cost that does not depend on the database. */
  public Predicate<Node> membership() {
    return listed.isEmpty() ? this::hasLabelOf : new HashSet<>(listed)::contains;
  }

  /** A node or a list of nodes, without repeats; it may be empty. */
  public static List<Node> parseListed(Call call, String argument, Object value) {
    List<?> items = Arguments.items(value);
    if (!Arguments.allAre(items, Node.class)) {
      throw Arguments.refusal(
          argument, value, "a node or a list of nodes", Names.otherSyntax(value, true));
    }
    return Arguments.stored(call, argument, Arguments.as(items, Node.class), Ids::node).stream()
        .distinct()
        .toList();
  }

  /** Whether a node that was selected still has a selected label. */
  boolean stillSelects(Node node) {
    for (Label label : labels) {
      if (node.hasLabel(label)) {
        return true;
      }
    }
    return labels.isEmpty();
  }

  /** Each node comes once. */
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
          try {
            return !(test.test(node) && found.add(node));
          } catch (NotFoundException deleted) {
            return true;
          }
        });
    return found.stream().findFirst();
  }

  private boolean visitWhile(Transaction transaction, Predicate<Node> action) {
    if (labels.isEmpty() && listed.isEmpty()) {
      try (ResourceIterable<Node> nodes = transaction.getAllNodes()) {
        return Cursors.visitWhile(nodes.iterator(), action);
      }
    }
    return IntStream.range(0, labels.size())
            .allMatch(label -> visitWhile(transaction, label, action))
        && listed.stream().allMatch(action);
  }

  /** Leaves out the nodes that an earlier label has. */
  private boolean visitWhile(Transaction transaction, int label, Predicate<Node> action) {
    NodeSelector earlier = new NodeSelector(labels.subList(0, label), List.of());
    return Cursors.visitWhile(
        transaction.findNodes(labels.get(label)),
        node -> (label > 0 && earlier.hasLabelOf(node)) || action.test(node));
  }
}
