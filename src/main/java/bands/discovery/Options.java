package bands.discovery;

import bands.graph.Effort;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.model.Model;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How to discover bands. Start from {@link #defaults()}; each {@code with} method gives a copy. The
 * values mean what the configuration keys of the same names mean.
 */
public final class Options {
  /** The most bands that a result can have. */
  public static final int MAX_BANDS = 100;

  /** Where the order starts from. */
  public enum Order {
    AUTO,
    FIEDLER,
    MULTILEVEL,
    /** For two-mode graphs. */
    DEGREE,
    /** For two-mode graphs: the leading singular vectors. */
    SINGULAR;

    /** Whether this order exists for one-mode, or for two-mode graphs. */
    public boolean suits(boolean twoMode) {
      return this == AUTO || twoMode == (this == DEGREE || this == SINGULAR);
    }
  }

  /** How the order is improved. */
  public enum Refinement {
    SEARCH,
    SWAP,
    NONE
  }

  /** How borders are found. */
  public enum BorderMethod {
    EXACT,
    HEURISTIC
  }

  private @Nullable Model model;
  private Order order = Order.AUTO;
  private int @Nullable [] givenOrder;
  private @Nullable Refinement refinement;
  private int refinementRounds = -1;
  private BorderMethod borders = BorderMethod.EXACT;
  private int maxIterations = 2000;
  private long randomSeed = 42;
  private int concurrency = Math.min(4, Runtime.getRuntime().availableProcessors());

  private Options() {}

  public static Options defaults() {
    return new Options();
  }

  private Options copy(Consumer<Options> change) {
    Options copy = new Options();
    copy.model = model;
    copy.order = order;
    copy.givenOrder = givenOrder;
    copy.refinement = refinement;
    copy.refinementRounds = refinementRounds;
    copy.borders = borders;
    copy.maxIterations = maxIterations;
    copy.randomSeed = randomSeed;
    copy.concurrency = concurrency;
    change.accept(copy);
    return copy;
  }

  static int atLeast(int least, int value, String name) {
    if (value < least) {
      throw new IllegalArgumentException(name + " is " + value + "; give at least " + least + ".");
    }
    return value;
  }

  public Options withModel(Model value) {
    return copy(options -> options.model = value);
  }

  public Options withOrder(Order value) {
    return copy(options -> options.order = value);
  }

  /** Starts from this order: every node once, from first to last. */
  public Options withGivenOrder(int[] nodes) {
    return copy(options -> options.givenOrder = nodes.clone());
  }

  public Options withRefinement(Refinement value) {
    return copy(options -> options.refinement = value);
  }

  public Options withRefinementRounds(int value) {
    return copy(options -> options.refinementRounds = atLeast(0, value, "refinementRounds"));
  }

  public Options withBorders(BorderMethod value) {
    return copy(options -> options.borders = value);
  }

  public Options withMaxIterations(int value) {
    return copy(options -> options.maxIterations = atLeast(1, value, "maxIterations"));
  }

  public Options withRandomSeed(long value) {
    return copy(options -> options.randomSeed = value);
  }

  public Options withConcurrency(int value) {
    return copy(options -> options.concurrency = atLeast(1, value, "concurrency"));
  }

  /** The model that was set, or else the narrowest that holds all of the graph's weights. */
  public Model model(Graph graph) {
    if (model != null) {
      return model;
    }
    return Stream.of(Model.BERNOULLI, Model.POISSON)
        .filter(candidate -> graph.allWeights(candidate::holds))
        .findFirst()
        .orElse(Model.GAUSSIAN);
  }

  boolean mayBeGaussian() {
    return model == null || model == Model.GAUSSIAN;
  }

  boolean isDegreeCorrected() {
    return model == Model.DEGREE_CORRECTED;
  }

  public Order order() {
    return order;
  }

  int @Nullable [] givenOrder() {
    return givenOrder;
  }

  /** The refinement that was set; else none for a given order, and search for any other. */
  public Refinement refinement() {
    return Objects.requireNonNullElse(
        refinement, givenOrder == null ? Refinement.SEARCH : Refinement.NONE);
  }

  /** The rounds that were set, or else the default for a graph of this size. */
  public int refinementRounds(Graph graph) {
    return refinementRounds >= 0 ? refinementRounds : Effort.searchRounds(GraphSize.of(graph));
  }

  public BorderMethod borders() {
    return borders;
  }

  public int maxIterations() {
    return maxIterations;
  }

  public long randomSeed() {
    return randomSeed;
  }

  public int concurrency() {
    return concurrency;
  }
}
