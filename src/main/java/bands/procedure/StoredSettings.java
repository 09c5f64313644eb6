package bands.procedure;

import bands.discovery.Options;
import bands.graph.Aggregation;
import bands.neo4j.projection.NodeSelector;
import bands.neo4j.projection.RelationshipSelector;
import bands.neo4j.projection.Selection;
import bands.neo4j.projection.Weighting;
import bands.neo4j.result.Refusal;
import bands.neo4j.result.ResultProperties;
import bands.neo4j.result.Run;
import bands.neo4j.result.Settings;
import bands.neo4j.result.read.Scope;
import bands.neo4j.runtime.Messages;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A result's settings in the terms of the procedures. Anyone with write access can edit them, so
 * they are checked as a user's configuration is.
 */
final class StoredSettings {
  private static final Options DEFAULTS = Options.defaults();

  private final Run run;
  private final Settings settings;
  private final ResultProperties names;
  private final Map<String, Object> keys = new LinkedHashMap<>();
  private final @Nullable Long k;

  private StoredSettings(Run run, Settings settings, ResultProperties names) {
    this.run = run;
    this.settings = settings;
    this.names = names;
    for (Key<?> key : Key.ofDiscovery(run.twoMode())) {
      String text = settings.keys().get(key.name());
      if (text != null) {
        keys.put(key.name(), key.valueOfText(text));
      }
    }
    String bands = settings.keys().get(Key.K.name());
    k = bands == null ? null : Key.K.parse(Key.K.valueOfText(bands));
    if (!names.band().equals(Key.DEFAULT_WRITE_PROPERTY)) {
      keys.put(Key.WRITE_PROPERTY.name(), names.band());
    }
    request(Map.of()).options();
  }

  /** Empty if the settings are not valid. */
  static Optional<StoredSettings> read(Run run, ResultProperties names) {
    try {
      return run.settings().map(settings -> new StoredSettings(run, settings, names));
    } catch (IllegalArgumentException invalid) {
      return Optional.empty();
    }
  }

  /**
   * Refuses unless the settings are valid, and say what to select.
   *
   * @param longCall the call to make instead
   */
  static StoredSettings require(
      Run run, ResultProperties names, Function<StoredSettings, String> longCall) {
    Optional<StoredSettings> valid = read(run, names);
    if (valid.isPresent() && valid.get().settings.hasSelection(run.twoMode())) {
      return valid.get();
    }
    String problem =
        valid.isEmpty()
            ? "has settings in "
                + Messages.describe(names.run())
                + " that this plugin did not write"
            : run.settingsText() == null
                ? "was stored by version 1.1 or earlier, which kept no settings"
                : "was made from a list of nodes, relationships or pairs, which is not kept";
    throw new Refusal(
        "The result with writeProperty "
            + Messages.describe(names.band())
            + " "
            + problem
            + ". Make the long call, with the result's own arguments and keys: CALL "
            + longCall.apply(
                valid.orElseGet(() -> new StoredSettings(run, Settings.UNKNOWN, names))));
  }

  /**
   * What to store of a discovery whose configuration is settled.
   *
   * @param defaultRounds the rounds that this graph gets if none are given
   * @param start the settings of the result that it started from, which lend what an update keeps
   */
  static Settings toStore(
      Selection selection, Request request, long defaultRounds, Settings start) {
    Map<String, Object> values = request.configuration().toMap();
    defaults(values).forEach(values::remove);
    values.remove(Key.REFINEMENT_ROUNDS.name(), defaultRounds);
    values.put(Key.K.name(), request.k());
    if (request.startsFromStored()) {
      values.put(Key.ORDER.name(), start.keys().get(Key.ORDER.name()));
      values.putIfAbsent(Key.K.name(), start.keys().get(Key.K.name()));
    }
    return new Settings(
        selection.rows().names(),
        selection.shape().isTwoMode() ? selection.columns().names() : null,
        selection.relationships().names(),
        Settings.keyNames().stream()
            .filter(name -> values.get(name) != null)
            .collect(Collectors.toMap(name -> name, name -> String.valueOf(values.get(name)))));
  }

  /** The defaults that go with these keys. No release changes them, so they are not stored. */
  private static Map<String, Object> defaults(Map<String, ?> keys) {
    Map<String, Object> defaults = new HashMap<>();
    if (keys.get(Key.WEIGHT_PROPERTY.name()) != null) {
      defaults.put(Key.AGGREGATION.name(), Key.text(Aggregation.SUM));
    }
    boolean given = keys.get(Key.ORDER_PROPERTY.name()) != null;
    if (!given) {
      defaults.put(Key.ORDER.name(), Key.text(DEFAULTS.order()));
    }
    defaults.put(
        Key.REFINEMENT.name(), Key.text(given ? Options.Refinement.NONE : DEFAULTS.refinement()));
    defaults.put(Key.BORDERS.name(), Key.text(DEFAULTS.borders()));
    defaults.put(Key.MAX_ITERATIONS.name(), (long) DEFAULTS.maxIterations());
    defaults.put(Key.RANDOM_SEED.name(), DEFAULTS.randomSeed());
    defaults.put(Key.WRITE_RELATIONSHIPS.name(), true);
    return defaults;
  }

  Settings settings() {
    return settings;
  }

  /** Every key that shapes the result, with its writeProperty. Null if they are not known. */
  @Nullable Map<String, Object> configuration() {
    if (settings.keys().isEmpty()) {
      return null;
    }
    Map<String, Object> all = new LinkedHashMap<>();
    Map<String, Object> defaults = defaults(keys);
    Settings.keyNames().forEach(name -> all.put(name, keys.getOrDefault(name, defaults.get(name))));
    all.remove(Key.K.name());
    all.put(Key.WRITE_PROPERTY.name(), names.band());
    return all;
  }

  /** What a short form looks at. Weight keys that the call gives win. */
  Scope scope(Configuration given, @Nullable RelationshipSelector givenRelationships) {
    Configuration own = new Configuration(keys, Key.ofDiscovery(run.twoMode()));
    // A count would ignore the weights that the call asks for.
    Optional<Aggregation> aggregation =
        own.get(Key.AGGREGATION)
            .filter(
                stored -> stored != Aggregation.COUNT || given.get(Key.WEIGHT_PROPERTY).isEmpty());
    return new Scope(
        run.nodes().orElseThrow(),
        givenRelationships != null ? givenRelationships : types(),
        new Weighting(
            given.get(Key.WEIGHT_PROPERTY).or(() -> own.get(Key.WEIGHT_PROPERTY)).orElse(null),
            given.get(Key.DEFAULT_WEIGHT).or(() -> own.get(Key.DEFAULT_WEIGHT)).orElse(null),
            given.get(Key.AGGREGATION).or(() -> aggregation).orElse(null),
            null));
  }

  private RelationshipSelector types() {
    return RelationshipSelector.ofNames(Objects.requireNonNull(settings.relationships()));
  }

  /** The discovery that brings the result up to date, with these keys besides. */
  Request update(Map<String, Object> given) {
    Map<String, Object> more = new HashMap<>(given);
    more.putAll(startKey());
    return request(more);
  }

  /**
   * Refuses keys of a discovery that differ from the result's, since an update would ignore them. A
   * configuration that a call has returned passes.
   */
  void requireSame(Map<String, Object> given) {
    Map<String, Object> own = Objects.requireNonNullElse(configuration(), Map.of());
    for (Key<?> key : Key.ofDiscovery(run.twoMode())) {
      Object value = given.get(key.name());
      Object stored = own.get(key.name());
      boolean mayDiffer =
          key.name().equals(Key.ORDER.name())
              ? value instanceof String text && text.equalsIgnoreCase(Key.STORED_ORDER)
              : key.equals(Key.REFINEMENT_ROUNDS) && stored == null;
      if (value != null
          && !mayDiffer
          && (stored == null || !key.parse(value).equals(key.parse(stored)))) {
        throw new IllegalArgumentException(
            key.name()
                + " is "
                + Messages.describe(value)
                + ", but the result has "
                + (stored == null ? "none" : Messages.describe(stored))
                + ".");
      }
    }
  }

  private Map<String, Object> startKey() {
    return keys.containsKey(Key.ORDER_PROPERTY.name())
        ? Map.of()
        : Map.of(Key.ORDER.name(), Key.STORED_ORDER);
  }

  private Request request(Map<String, Object> more) {
    Map<String, Object> all = new HashMap<>(keys);
    all.putAll(more);
    return new Request(
        call ->
            new Request.Selectors(
                NodeSelector.ofNames(Objects.requireNonNull(settings.nodes())),
                run.twoMode()
                    ? NodeSelector.ofNames(Objects.requireNonNull(settings.columnNodes()))
                    : null,
                types()),
        run.twoMode(),
        k,
        all);
  }

  static String procedure(Run run) {
    return run.twoMode() ? "bands.corners" : "bands.discover";
  }

  /** The long call of an update, with parameters for what is not known. */
  String longUpdate() {
    Map<String, Object> all = new LinkedHashMap<>(keys);
    all.putAll(startKey());
    return procedure(run)
        + "("
        + argument(settings.nodes(), run.twoMode() ? "$rowNodes" : "$nodes")
        + ", "
        + argument(settings.relationships(), "$relationships")
        + ", "
        + (run.twoMode() ? argument(settings.columnNodes(), "$columnNodes") + ", " : "")
        + k
        + ", "
        + Messages.literal(all)
        + ")";
  }

  /** The long call of a procedure that takes nodes and relationships. */
  String longCall(String procedure) {
    return procedure
        + "("
        + nodesArgument()
        + ", "
        + argument(settings.relationships(), "$relationships")
        + ", "
        + Messages.literal(keys)
        + ")";
  }

  /** The long call of bands.rings. */
  String longRings() {
    return "bands.rings(node, " + nodesArgument() + ", " + Messages.literal(keys) + ")";
  }

  private String nodesArgument() {
    return argument(run.nodes().map(NodeSelector::names).orElse(null), "$nodes");
  }

  private static String argument(@Nullable List<String> names, String parameter) {
    return names == null ? parameter : Messages.literal(asArgument(names));
  }

  /** Labels or types as a call takes them. */
  static @Nullable List<String> asArgument(@Nullable List<String> names) {
    return names != null && names.isEmpty() ? List.of("*") : names;
  }

  /** A warning that names the settings which a discovery from this result has changed, if any. */
  Optional<String> changesTo(Settings now) {
    Map<String, String> before = shaping(settings);
    Map<String, String> after = shaping(now);
    List<String> changes =
        before.keySet().stream()
            .filter(name -> !Objects.equals(before.get(name), after.get(name)))
            .map(name -> name + " from " + before.get(name) + " to " + after.get(name))
            .toList();
    return changes.isEmpty() || settings.keys().isEmpty()
        ? Optional.empty()
        : Optional.of(
            "This call changes the stored result's settings: "
                + String.join(", ", changes)
                + (settings.hasSelection(run.twoMode()) ? ". bands.update would keep them." : ".")
                + " After a write, this brings them back: CALL "
                + longUpdate());
  }

  /** Without k and the start order, which a discovery from a result gives on purpose or keeps. */
  private static Map<String, String> shaping(Settings settings) {
    Map<String, String> values = new LinkedHashMap<>();
    values.put("nodes", argument(settings.nodes(), "a list"));
    values.put("columnNodes", argument(settings.columnNodes(), "a list"));
    values.put("relationships", argument(settings.relationships(), "a list"));
    Map<String, Object> all = defaults(settings.keys());
    all.putAll(settings.keys());
    for (String name : Settings.keyNames()) {
      if (!name.equals(Key.K.name()) && !name.equals(Key.ORDER.name())) {
        values.put(name, all.containsKey(name) ? "'" + all.get(name) + "'" : "none");
      }
    }
    return values;
  }
}
