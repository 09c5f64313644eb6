package bands.neo4j.result.read;

import bands.neo4j.projection.NodeSelector;
import bands.neo4j.result.Refusal;
import bands.neo4j.result.Run;
import bands.neo4j.result.consistency.Census;
import bands.neo4j.result.consistency.Reading;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.neo4j.graphdb.Node;

/** Finds the result that the nodes of a short form stand for. */
public final class ResultFinder {
  private final Reading reading;
  private final NodeSelector nodes;
  private final Map<Run, Optional<NodeSelector>> labels = new HashMap<>();

  /** A result, with a node that holds it. */
  public record Found(Run run, Node node) {}

  public ResultFinder(Reading reading, NodeSelector nodes) {
    this.reading = reading;
    this.nodes = nodes;
  }

  /** The one result on the nodes. */
  public Found only() {
    Census census = census();
    List<Census.Entry> entries = census.entries();
    if (entries.size() > 1) {
      throw several(census);
    }
    return found(entries.get(0));
  }

  /** The same for a reader of a part, which cannot afford to scan a label. */
  public Found any(List<Node> nearby) {
    Predicate<Node> selected = nodes.membership();
    Optional<Node> node =
        nearby.stream()
            .filter(selected)
            .filter(this::counts)
            .findFirst()
            .or(
                () ->
                    nodes.labels().size() == 1
                        ? nodes.first(reading.call(), this::counts)
                        : Optional.empty());
    Run run = node.map(reading::runOn).orElse(null);
    return run == null ? only() : new Found(run.asWhole(), node.orElseThrow());
  }

  /**
   * The result to update or clear, in whatever state. Runs with the same settings are one result.
   * Of others, one that is being written is meant, or else the only one that can be selected again.
   */
  public Found toWrite() {
    Census census = census();
    List<Census.Entry> all = census.entries();
    List<Census.Entry> unfinished = all.stream().filter(census::isUnfinished).toList();
    List<Census.Entry> labelled =
        all.stream().filter(entry -> entry.run().nodes().isPresent()).toList();
    if (!unfinished.isEmpty() && agree(all, run -> run.nodes().map(NodeSelector::names))) {
      return found(Collections.max(unfinished, Comparator.comparingLong(Census.Entry::marks)));
    }
    return Stream.of(all, unfinished, labelled)
        .filter(entries -> agree(entries, ResultFinder::kind))
        .findFirst()
        .map(entries -> found(entries.get(0)))
        .orElseThrow(() -> several(census));
  }

  private static boolean agree(List<Census.Entry> entries, Function<Run, Object> feature) {
    return entries.stream().map(Census.Entry::run).map(feature).distinct().count() == 1;
  }

  /**
   * A node that has the result's labels and another result, which no write is replacing by this
   * one.
   */
  public static Optional<Node> stranger(Reading reading, Run run, NodeSelector labelled) {
    Census census = reading.census(labelled, (node, any) -> true);
    return census.isUnfinished(run)
        ? Optional.empty()
        : census.entries().stream()
            .filter(entry -> !kind(entry.run()).equals(kind(run)))
            .map(Census.Entry::first)
            .findFirst();
  }

  private static Object kind(Run run) {
    return Arrays.asList(run.twoMode(), run.settingsText());
  }

  private static Found found(Census.Entry entry) {
    return new Found(entry.run(), entry.first());
  }

  /** Has at least one entry. */
  private Census census() {
    Census census = reading.census(nodes, this::counts);
    if (census.entries().isEmpty()) {
      census = reading.census(nodes, (node, run) -> true);
    }
    if (census.entries().isEmpty()) {
      throw nodes
          .first(reading.call(), node -> true)
          .map(node -> Refusal.absent(node, reading.names()))
          .orElseGet(Refusal::noNodes);
    }
    return census;
  }

  private boolean counts(Node node) {
    Run run = reading.runOn(node);
    return run != null && counts(node, run);
  }

  /** A node that has lost its result's labels keeps old values, but is no longer a part of it. */
  private boolean counts(Node node, Run run) {
    return labels.computeIfAbsent(run, Run::nodes).map(own -> own.hasLabelOf(node)).orElse(true);
  }

  private Refusal several(Census census) {
    List<Census.Entry> entries = census.entries();
    return entries.stream()
        .filter(census::isUnfinished)
        .findFirst()
        .map(entry -> Refusal.incomplete(entry.first(), reading.names()))
        .orElseGet(() -> Refusal.mixed(entries.get(0).first(), entries.get(1).first()));
  }
}
