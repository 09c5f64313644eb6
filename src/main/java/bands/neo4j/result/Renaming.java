package bands.neo4j.result;

import bands.neo4j.config.ResultSettings;
import bands.neo4j.projection.selector.NodeSelector;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Entities;
import bands.neo4j.runtime.Messages;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterator;

/**
 * Notices that a label or a type in a result's settings has been renamed, and works out the new
 * name.
 *
 * <p>A name is <em>lost</em> if no node with that label holds a result, or no relationship has that
 * type. That alone may be a label whose nodes are all deleted, or a type that is being reloaded. It
 * counts as renamed only if the result's nodes or relationships turn up under another name. To find
 * those, a sample of each label or type in use is read.
 */
public final class Renaming {
  // A renamed label or type is mostly the result's, so its first few entities show it.
  private static final int SAMPLE = 100;

  private final Call call;
  private final ResultProperties names;
  private final Run run;
  private final Node holder;

  // The lost names, in words for an error.
  private final List<String> lost = new ArrayList<>();
  private ResultSettings settings;

  private Renaming(
      Call call, ResultProperties names, Run run, ResultSettings settings, Node holder) {
    this.call = call;
    this.names = names;
    this.run = run.asWhole();
    this.settings = settings;
    this.holder = holder;
  }

  /**
   * Gives the renaming, or nothing if the settings still select the result. If all their names are
   * in use, this costs one lookup for each.
   *
   * @param settings those of the run
   * @param holder any node that holds the run
   */
  public static Optional<Renaming> of(
      Call call, ResultProperties names, Run run, ResultSettings settings, Node holder) {
    if (!settings.hasScope()) {
      return Optional.empty();
    }
    Renaming renaming = new Renaming(call, names, run, settings, holder);
    renaming.followLabels();
    renaming.followTypes();
    return Optional.of(renaming).filter(found -> !found.lost.isEmpty());
  }

  /** The result's settings with the new names in the place of the lost ones. */
  public ResultSettings settings() {
    return settings;
  }

  /** What has been lost, such as "the label 'Old'". */
  String lostNames() {
    return String.join(" and ", lost);
  }

  private void followLabels() {
    List<String> labels = settings.labels().orElseThrow();
    NodeSelector labelled = NodeSelector.ofNames(labels);
    if (labelled.hasLabelOf(holder)
        && (labels.size() < 2 || labels.stream().noneMatch(label -> nodes(label, 1).isEmpty()))) {
      return;
    }
    Map<String, Run> inUse = new HashMap<>();
    for (String label : labels) {
      NodeSelector.ofNames(List.of(label))
          .first(call, node -> Run.on(node, names) != null)
          .map(node -> Run.on(node, names))
          .ifPresent(held -> inUse.put(label, held.asWhole()));
    }
    // If a later run has replaced this one, its remaining nodes have simply left the result.
    if (inUse.size() == labels.size() || (!inUse.isEmpty() && !inUse.containsValue(run))) {
      return;
    }
    Map<String, Boolean> isColumn = newLabels(node -> holdsRun(node) && !labelled.hasLabelOf(node));
    if (isColumn.isEmpty() && labelled.hasLabelOf(holder)) {
      return;
    }
    labels.stream()
        .filter(label -> !inUse.containsKey(label))
        .forEach(label -> lost.add("the label " + Messages.describe(label)));
    settings =
        new ResultSettings(
            settings.twoMode(),
            side(settings.nodes(), inUse.keySet(), isColumn, false),
            settings.twoMode()
                ? side(settings.columnNodes(), inUse.keySet(), isColumn, true)
                : null,
            settings.relationships(),
            settings.configuration());
  }

  /**
   * Picks labels for the nodes that have strayed from the result's labels, and tells for each
   * whether it is one of columns. A label that mostly has such nodes is preferred to a wider one.
   */
  private Map<String, Boolean> newLabels(Predicate<Node> isStray) {
    record Candidate(String label, List<Node> strays, double share) {}
    List<Candidate> candidates = new ArrayList<>();
    for (Label label : call.transaction().getAllLabelsInUse()) {
      Set<Node> sample = new LinkedHashSet<>(nodes(label.name(), SAMPLE));
      if (NodeSelector.of(label).hasLabelOf(holder)) {
        sample.add(holder);
      }
      List<Node> strays = sample.stream().filter(isStray).toList();
      if (!strays.isEmpty()) {
        candidates.add(new Candidate(label.name(), strays, (double) strays.size() / sample.size()));
      }
    }
    candidates.sort(Comparator.comparingDouble(candidate -> -candidate.share));
    Map<String, Boolean> chosen = new TreeMap<>();
    for (Candidate candidate : candidates) {
      NodeSelector covered = NodeSelector.ofNames(List.copyOf(chosen.keySet()));
      if (chosen.isEmpty() || !candidate.strays.stream().allMatch(covered::hasLabelOf)) {
        chosen.put(candidate.label, run.twoMode() && names.isColumn(candidate.strays.get(0)));
      }
    }
    return chosen;
  }

  /** The labels of one side: those still in use, and the new ones. None at all stands for '*'. */
  private static List<String> side(
      @Nullable List<String> stored,
      Set<String> inUse,
      Map<String, Boolean> isColumn,
      boolean columns) {
    return Stream.concat(
            Objects.requireNonNull(stored).stream().filter(inUse::contains),
            isColumn.entrySet().stream()
                .filter(label -> label.getValue() == columns)
                .map(Map.Entry::getKey))
        .sorted()
        .toList();
  }

  private void followTypes() {
    List<String> types = Objects.requireNonNull(settings.relationships());
    List<String> inUse = types.stream().filter(type -> !relationships(type, 1).isEmpty()).toList();
    if (inUse.size() == types.size()) {
      return;
    }
    List<String> found = otherTypes(types, arc -> arc.hasProperty(names.band()) && isInside(arc));
    // A renaming need not copy the bands. With no type left, any that joins the nodes is the best
    // guess.
    if (found.isEmpty() && inUse.isEmpty() && hasSeveralBands()) {
      found = otherTypes(types, this::isInside);
    }
    if (!found.isEmpty()) {
      types.stream()
          .filter(type -> !inUse.contains(type))
          .forEach(type -> lost.add("the relationship type " + Messages.describe(type)));
      settings =
          settings.withRelationships(
              Stream.concat(inUse.stream(), found.stream()).sorted().toList());
    }
  }

  private List<String> otherTypes(List<String> types, Predicate<Relationship> test) {
    return Messages.stream(call.transaction().getAllRelationshipTypesInUse())
        .map(RelationshipType::name)
        .filter(type -> !types.contains(type))
        .filter(
            type -> relationships(type, SAMPLE).stream().anyMatch(arc -> Entities.test(arc, test)))
        .toList();
  }

  /** A result with one band may have been made before there was any relationship of its types. */
  private boolean hasSeveralBands() {
    StoredNode stored = StoredNode.of(names.valuesOf(holder), names);
    return stored == null || stored.place().bandCount() > 1;
  }

  private boolean isInside(Relationship relationship) {
    NodeSelector labelled = NodeSelector.ofNames(settings.labels().orElseThrow());
    return Arrays.stream(relationship.getNodes())
        .allMatch(end -> labelled.hasLabelOf(end) && Run.on(end, names) != null);
  }

  private boolean holdsRun(Node node) {
    Run held = Run.on(node, names);
    return held != null && held.asWhole().equals(run);
  }

  private List<Node> nodes(String label, int most) {
    return first(call.transaction().findNodes(Label.label(label)), most);
  }

  private List<Relationship> relationships(String type, int most) {
    return first(call.transaction().findRelationships(RelationshipType.withName(type)), most);
  }

  private <E extends Entity> List<E> first(ResourceIterator<E> entities, int most) {
    List<E> first = new ArrayList<>();
    Entities.visitWhile(entities, entity -> first.add(entity) && first.size() < most);
    call.check();
    return first;
  }
}
