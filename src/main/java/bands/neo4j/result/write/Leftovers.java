package bands.neo4j.result.write;

import bands.neo4j.projection.NodeIndex;
import bands.neo4j.projection.NodeSelector;
import bands.neo4j.projection.Selection;
import bands.neo4j.result.ResultProperties;
import bands.neo4j.result.Run;
import bands.neo4j.result.Settings;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Ids;
import bands.neo4j.runtime.Messages;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.ResourceIterator;

/** Warns of what a write leaves of the results that it replaces. */
final class Leftovers {
  // Where a result's types are not known, so many relationships of each type are looked at.
  private static final int SAMPLE = 1_000;

  private final WritePlan plan;
  private final Call call;
  private final Selection selection;
  private final ResultProperties names;
  private final Run written;

  private Leftovers(WritePlan plan, Run written) {
    this.plan = plan;
    this.written = written;
    selection = plan.selection;
    call = selection.call();
    names = plan.names;
  }

  /** Ask after the write. */
  static List<String> warnings(WritePlan plan) {
    Run written = plan.change.run();
    if (written == null) {
      return List.of();
    }
    Leftovers leftovers = new Leftovers(plan, written);
    List<Run> replaced =
        plan.before.runs().stream()
            .filter(run -> !run.equals(written) && leftovers.hadSelectedNodes(run))
            .toList();
    return Stream.concat(
            Stream.concat(
                    replaced.stream().flatMap(run -> leftovers.harmTo(run).stream()),
                    leftovers.lossOfSecond(replaced).stream())
                .limit(1),
            leftovers.oldBands(replaced).stream())
        .toList();
  }

  /** False if the run was only on nodes that had lost its labels, and so had left it already. */
  private boolean hadSelectedNodes(Run run) {
    return run.nodes()
        .map(
            labelled ->
                IntStream.range(0, selection.nodes().size())
                    .filter(index -> run.equals(plan.before.run(index)))
                    .mapToObj(selection::node)
                    .anyMatch(node -> node != null && labelled.hasLabelOf(node)))
        .orElse(true);
  }

  private Optional<String> harmTo(Run run) {
    return remainingNode(run)
        .map(
            node ->
                "This call has taken nodes from another result with writeProperty "
                    + Messages.describe(names.band())
                    + run.nodes()
                        .map(NodeSelector::names)
                        .filter(labels -> !labels.isEmpty())
                        .map(labels -> ", made on " + Messages.literal(labels))
                        .orElse("")
                    + ". What is left of it, such as "
                    + Messages.describe(node)
                    + ", is no longer a whole result. To keep both, give each a writeProperty of"
                    + " its own, and compute that one again.");
  }

  /** A write that renews one result may cover a second one whole. */
  private Optional<String> lossOfSecond(List<Run> replaced) {
    String own = written.settingsText();
    boolean renews =
        written.nodes().isPresent()
            && plan.before.runs().stream().anyMatch(run -> Objects.equals(own, run.settingsText()));
    return renews
            && replaced.stream()
                .anyMatch(run -> run.settingsText() != null && run.nodes().isEmpty())
        ? Optional.of(
            "This call has replaced another result with writeProperty "
                + Messages.describe(names.band())
                + ", made on a list of nodes. To keep both, give each a writeProperty of its own,"
                + " and compute that one again.")
        : Optional.empty();
  }

  private Optional<Node> remainingNode(Run run) {
    Predicate<Node> remains = node -> run.equals(Run.on(node, names));
    Optional<NodeSelector> labelled = run.nodes();
    if (labelled.isPresent()) {
      return coversAll(labelled.get()) ? Optional.empty() : labelled.get().first(call, remains);
    }
    // Its other nodes are not known, but its anchor is, and a side's ties lead to the other side.
    Optional<Node> anchor =
        Optional.ofNullable(Ids.node(call.transaction(), run.anchor())).filter(remains);
    return anchor.isPresent() || !run.twoMode()
        ? anchor
        : selection
            .sampleNodes()
            .flatMap(node -> firstNeighbours(node).stream())
            .filter(remains)
            .findFirst();
  }

  private static List<Node> firstNeighbours(Node node) {
    try (ResourceIterable<Relationship> ties = node.getRelationships()) {
      return ties.stream().limit(SAMPLE).map(tie -> tie.getOtherNode(node)).toList();
    } catch (NotFoundException deleted) {
      return List.of();
    }
  }

  private boolean coversAll(NodeSelector other) {
    List<String> own = written.nodes().map(NodeSelector::names).orElse(null);
    List<String> others = Objects.requireNonNull(other.names());
    return own != null && (own.isEmpty() || (!others.isEmpty() && own.containsAll(others)));
  }

  private Optional<String> oldBands(List<Run> replaced) {
    List<String> selected = selection.relationships().names();
    if (selected != null && selected.isEmpty()) {
      return Optional.empty();
    }
    List<String> types =
        replaced.stream()
            .flatMap(run -> typesWithBands(run, selected))
            .distinct()
            .sorted()
            .toList();
    String runKey = Messages.literal(names.run());
    return types.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The replaced result gave bands to relationships of "
                + Messages.literal(types)
                + ", which this call does not select, so their old values stay. To remove them:"
                + " MATCH (a)-[r]->(b) WHERE type(r) IN "
                + Messages.literal(types)
                + " AND a["
                + runKey
                + "] = b["
                + runKey
                + "] AND a["
                + runKey
                + "] STARTS WITH "
                + Messages.literal(written.prefix())
                + " REMOVE r["
                + Messages.literal(names.band())
                + "]");
  }

  /**
   * The run's types that are not among the selected ones. A list of relationships may hold any
   * type.
   */
  private Stream<String> typesWithBands(Run run, @Nullable List<String> selected) {
    Settings settings = run.settings().orElse(Settings.UNKNOWN);
    List<String> types = settings.relationships();
    boolean wroteNone = settings.keys().containsKey("writeRelationships");
    if (wroteNone
        || (selected == null && selection.relationshipCount() > 0)
        || (types == null && run.settingsText() != null)) {
      return Stream.empty();
    }
    Predicate<String> left = type -> selected == null || !selected.contains(type);
    if (types != null && !types.isEmpty()) {
      return types.stream().filter(left);
    }
    return Messages.stream(call.transaction().getAllRelationshipTypesInUse())
        .map(RelationshipType::name)
        .filter(left)
        .filter(this::holdsOldBands);
  }

  private boolean holdsOldBands(String type) {
    try (ResourceIterator<Relationship> found =
        call.transaction().findRelationships(RelationshipType.withName(type))) {
      return found.stream().limit(SAMPLE).anyMatch(this::holdsOldBand);
    }
  }

  private boolean holdsOldBand(Relationship relationship) {
    try {
      Object band = relationship.getProperty(names.band(), null);
      return band != null
          && selection.nodes().indexOf(Ids.ofStart(relationship)) != NodeIndex.ABSENT
          && selection.nodes().indexOf(Ids.ofEnd(relationship)) != NodeIndex.ABSENT
          && plan.guard.isAccountedFor(relationship, band);
    } catch (NotFoundException deleted) {
      return false;
    }
  }
}
