package bands.neo4j.result.write;

import bands.neo4j.config.Keys;
import bands.neo4j.config.ResultSettings;
import bands.neo4j.projection.NodeIndex;
import bands.neo4j.projection.Selection;
import bands.neo4j.projection.selector.NodeSelector;
import bands.neo4j.result.ResultProperties;
import bands.neo4j.result.Run;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Entities;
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
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.ResourceIterator;

/**
 * Words the warnings about what a write does to the results that it replaces: that it has taken
 * only a part of another result, that it has overwritten a second one whole, or that old bands
 * remain on relationships that it did not select.
 */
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

  /** The warnings for a plan that has been carried out. */
  static List<String> warnings(WritePlan plan) {
    Run written = plan.target.run();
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

  /**
   * Whether the write has taken any node from the run. Nodes that had lost the run's labels do not
   * count, since they had left it already.
   */
  private boolean hadSelectedNodes(Run run) {
    return run.nodes()
        .map(
            labelled ->
                IntStream.range(0, selection.nodes().size())
                    .filter(index -> run.equals(plan.before.run(index)))
                    .mapToObj(selection::node)
                    .anyMatch(node -> labelled.hasLabelOf(node)))
        .orElse(true);
  }

  /** The warning for a run that still has nodes outside the selection. */
  private Optional<String> harmTo(Run run) {
    return remainingNode(run)
        .map(
            node ->
                "This call has taken nodes from another result with writeProperty "
                    + Messages.describe(names.band())
                    + run.labels()
                        .filter(labels -> !labels.isEmpty())
                        .map(labels -> ", made on " + Messages.literal(labels))
                        .orElse("")
                    + ". What is left of it, such as "
                    + Messages.describe(node)
                    + ", is no longer a whole result. To keep both, give each a writeProperty of"
                    + " its own, and compute that one again.");
  }

  /**
   * The warning for a write that renews one result, and has also covered a second one that was made
   * on a list of nodes.
   */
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
    // Without labels, the run's other nodes cannot be listed. But its anchor is known, and in two
    // modes the relationships of one side lead to the other.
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
    return Entities.read(
        node,
        present -> {
          try (ResourceIterable<Relationship> found = present.getRelationships()) {
            return found.stream()
                .limit(SAMPLE)
                .map(relationship -> relationship.getOtherNode(present))
                .toList();
          }
        },
        List.of());
  }

  private boolean coversAll(NodeSelector other) {
    List<String> own = written.labels().orElse(null);
    List<String> others = Objects.requireNonNull(other.names());
    return own != null && (own.isEmpty() || (!others.isEmpty() && own.containsAll(others)));
  }

  /**
   * The warning for relationship types that the replaced runs gave bands to, and that this write
   * does not select.
   */
  private Optional<String> oldBands(List<Run> replaced) {
    List<String> selected = selection.scope().relationships().names();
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
   * The types that hold bands of the run, and are not among the selected ones. Nothing can be said
   * if either call took a list of relationships, which may hold any type.
   */
  private Stream<String> typesWithBands(Run run, @Nullable List<String> selected) {
    ResultSettings settings = run.settingsOrUnknown();
    List<String> types = settings.relationships();
    boolean wroteNone = !settings.configuration().get(Keys.WRITE_RELATIONSHIPS);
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
      return found.stream()
          .limit(SAMPLE)
          .anyMatch(relationship -> Entities.test(relationship, this::holdsOldBand));
    }
  }

  private boolean holdsOldBand(Relationship relationship) {
    Object band = relationship.getProperty(names.band(), null);
    return band != null
        && selection.nodes().indexOf(Ids.ofStart(relationship)) != NodeIndex.ABSENT
        && selection.nodes().indexOf(Ids.ofEnd(relationship)) != NodeIndex.ABSENT
        && plan.guard.isAccountedFor(relationship, band);
  }
}
