package bands.neo4j.config;

import bands.around.RingQuery;
import bands.community.HierarchyOptions;
import bands.discovery.Options;
import bands.graph.Aggregation;
import bands.model.Model;
import bands.neighbourhood.Direction;
import bands.plot.Plot;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Every configuration key, each declared once with its type, range, default and stored letter. The
 * manual says what they mean. Releases have fixed the names, the defaults and the letters.
 */
public final class Keys {
  /** The value of {@link #ORDER} that makes a discovery start from the stored result. */
  public static final String STORED_ORDER = "stored";

  public static final String DEFAULT_WRITE_PROPERTY = "band";
  static final String AUTO_ORDER = "auto";

  // The upper end of counts that have no natural one. It keeps sums of two within an int.
  private static final int BILLION = 1_000_000_000;
  // The Java API has the same defaults as the procedures, so they are taken from there.
  private static final Options ENGINE = Options.defaults();

  // These keys say how relationships become weights.
  public static final Key<String> WEIGHT_PROPERTY =
      Key.property("relationshipWeightProperty").storedAs("w");
  public static final Key<Double> DEFAULT_WEIGHT =
      Key.number("defaultWeight", -Double.MAX_VALUE, Double.MAX_VALUE).storedAs("d");
  public static final Key<Aggregation> AGGREGATION =
      Key.choice("aggregation", Aggregation.class)
          .withDefaultIn(others -> others.has(WEIGHT_PROPERTY) ? Aggregation.SUM : null)
          .storedAs("a");

  // These keys steer a discovery. Its k is an argument, but is checked and stored as a key is.
  public static final Key<Integer> K = Key.integer("k", 1, Options.MAX_BANDS).storedAs("k");
  public static final Key<Integer> MAX_K =
      Key.integer("maxK", 1, Options.MAX_BANDS).withDefault(10);
  public static final Key<Model> MODEL = Key.choice("model", Model.class).storedAs("m");
  public static final Key<String> ORDER_PROPERTY = Key.property("orderProperty").storedAs("p");
  public static final Key<String> ORDER = orderAmong(order -> true);
  public static final Key<Options.Refinement> REFINEMENT =
      Key.choice("refinement", Options.Refinement.class)
          .withDefaultIn(
              others -> others.has(ORDER_PROPERTY) ? Options.Refinement.NONE : ENGINE.refinement())
          .storedAs("f");
  public static final Key<Integer> REFINEMENT_ROUNDS =
      Key.integer("refinementRounds", 0, 1_000_000).storedAs("u");
  public static final Key<Options.BorderMethod> BORDERS =
      Key.choice("borders", Options.BorderMethod.class).withDefault(ENGINE.borders()).storedAs("b");
  public static final Key<Integer> MAX_ITERATIONS =
      Key.integer("maxIterations", 1, BILLION).withDefault(ENGINE.maxIterations()).storedAs("i");
  public static final Key<Long> RANDOM_SEED =
      Key.anyInteger("randomSeed").withDefault(ENGINE.randomSeed()).storedAs("s");
  public static final Key<Integer> CONCURRENCY =
      Key.integer("concurrency", 1, 64).withDefault(ENGINE.concurrency());

  // These keys steer writing and clearing.
  public static final Key<String> WRITE_PROPERTY =
      Key.property("writeProperty").withDefault(DEFAULT_WRITE_PROPERTY);
  public static final Key<Boolean> WRITE_RELATIONSHIPS =
      Key.flag("writeRelationships").withDefault(true).storedAs("x");
  public static final Key<Integer> BATCH_SIZE = Key.integer("batchSize", 0, BILLION);
  public static final Key<Boolean> FORCE = Key.flag("force").withDefault(false);

  // These keys belong to the stored rings.
  public static final Key<Integer> MAX_BAND = Key.integer("maxBand", 0, Integer.MAX_VALUE);
  public static final Key<Object> RELATIONSHIP_TYPES =
      Key.selector("relationshipTypes").withDefault("*");
  public static final Key<Object> RELATIONSHIPS = Key.selector("relationships");

  // These keys belong to the rings around sources, beside topK and targetNodes.
  public static final Key<Integer> RING_COUNT =
      Key.integer("ringCount", 1, Options.MAX_BANDS).withDefault(RingQuery.DEFAULT_RING_COUNT);
  public static final Key<Integer> MAX_RELATIONSHIPS =
      Key.integer("maxRelationships", 1, BILLION).withDefault(RingQuery.DEFAULT_MAX_ARCS);

  // These keys belong to the communities.
  public static final Key<Double> RESOLUTION =
      Key.number("resolution", 0, BILLION).withDefault(HierarchyOptions.DEFAULTS.resolution());
  public static final Key<Double> MIN_SHARE =
      Key.number("minShare", 0, 1).withDefault(HierarchyOptions.DEFAULTS.minShare());
  public static final Key<Integer> COMMUNITY_COUNT = Key.integer("communityCount", 1, BILLION);
  public static final Key<Integer> MIN_COMMUNITY_SIZE =
      Key.integer("minCommunitySize", 1, BILLION).withDefault(HierarchyOptions.DEFAULTS.minSize());
  public static final Key<Integer> MAX_COMMUNITY_SIZE = Key.integer("maxCommunitySize", 1, BILLION);
  public static final Key<String> SEED_PROPERTY = Key.property("seedProperty");
  public static final Key<Long> FIRST_NEW_ID =
      Key.integerFromZero("firstNewId").withDefault(HierarchyOptions.DEFAULTS.firstNewId());

  // These keys belong to the suggestions and surprises.
  public static final Key<Object> SOURCE_NODES = Key.selector("sourceNodes");
  public static final Key<Object> TARGET_NODES = Key.selector("targetNodes");
  public static final Key<Object> EXCLUDE_RELATIONSHIPS = Key.selector("excludeRelationships");
  public static final Key<Direction> DIRECTION =
      Key.choice("direction", Direction.class, List.of(Direction.values()), Direction::name)
          .withDefault(Direction.BOTH);
  public static final Key<Integer> TOP_K = Key.integer("topK", 1, BILLION);
  public static final Key<Integer> TOP_SUGGESTIONS = TOP_K.withDefault(10);
  public static final Key<Integer> TOP_SURPRISES = TOP_K.withDefault(100);

  // These keys belong to the pictures.
  public static final Key<Integer> SIZE = Key.integer("size", 100, 4_000).withDefault(720);
  public static final Key<Plot.Layout> LAYOUT =
      Key.choice("layout", Plot.Layout.class).withDefault(Plot.Layout.MATRIX);
  public static final Key<String[]> CAPTION_PROPERTY = Key.properties("captionProperty");
  public static final Key<Integer> FROM = Key.integer("from", 0, BILLION).withDefault(0);
  public static final Key<Integer> TO = Key.integer("to", 0, BILLION);
  public static final Key<Integer> COLUMN_FROM =
      Key.integer("columnFrom", 0, BILLION).withDefault(0);
  public static final Key<Integer> COLUMN_TO = Key.integer("columnTo", 0, BILLION);
  public static final Key<Integer> BINS = Key.integer("bins", 1, 1_000).withDefault(300);
  public static final Key<Object> RUN =
      Key.of("run", Object.class, "a node's value of bandRun", value -> value);

  /** The keys that a result stores. Stored values depend on this order. */
  static final List<Key<?>> STORED =
      List.of(
          K,
          MODEL,
          WEIGHT_PROPERTY,
          DEFAULT_WEIGHT,
          AGGREGATION,
          ORDER,
          ORDER_PROPERTY,
          REFINEMENT,
          REFINEMENT_ROUNDS,
          BORDERS,
          MAX_ITERATIONS,
          RANDOM_SEED,
          WRITE_RELATIONSHIPS);

  /** The keys of a discovery of either mode. */
  public static final List<Key<?>> DISCOVERY =
      List.of(
          WEIGHT_PROPERTY,
          DEFAULT_WEIGHT,
          AGGREGATION,
          MODEL,
          ORDER,
          ORDER_PROPERTY,
          REFINEMENT,
          REFINEMENT_ROUNDS,
          BORDERS,
          MAX_ITERATIONS,
          RANDOM_SEED,
          CONCURRENCY,
          WRITE_PROPERTY,
          WRITE_RELATIONSHIPS,
          BATCH_SIZE);

  /** The keys that an update takes. They say how to run it, and change nothing in the result. */
  public static final List<Key<?>> UPDATE = List.of(WRITE_PROPERTY, BATCH_SIZE, CONCURRENCY);

  private Keys() {}

  /** The keys of a discovery, in which {@code order} takes only the orders of one mode. */
  public static List<Key<?>> ofDiscovery(boolean twoMode) {
    return DISCOVERY.stream()
        .<Key<?>>map(key -> key.equals(ORDER) ? orderAmong(order -> order.suits(twoMode)) : key)
        .toList();
  }

  /** The keys of a reader that needs the graph: its own, the weight keys and writeProperty. */
  public static List<Key<?>> ofGraphReader(Key<?>... own) {
    return Stream.concat(
            Arrays.stream(own),
            Stream.of(WEIGHT_PROPERTY, DEFAULT_WEIGHT, AGGREGATION, WRITE_PROPERTY))
        .toList();
  }

  /** The key {@code order}, which takes some of the engine's start orders, and the stored order. */
  private static Key<String> orderAmong(Predicate<Options.Order> allowed) {
    Stream<String> starts =
        Arrays.stream(Options.Order.values())
            .filter(allowed)
            .map(order -> Key.toCypher(order).toString());
    return Key.choice(
            "order",
            String.class,
            Stream.concat(starts, Stream.of(STORED_ORDER)).toList(),
            order -> order)
        .withDefaultIn(others -> others.has(ORDER_PROPERTY) ? null : AUTO_ORDER)
        .storedAs("o");
  }
}
