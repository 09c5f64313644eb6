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
 * The choices that steer a discovery. Start from {@link #defaults()}; each {@code with} method
 * returns a changed copy. The values mean what the configuration keys of the same names mean in
 * docs/discover.md.
 */
public final class Options {
  /**
   * The most bands that a result can have. Every node stores an interval for each band, so their
   * number needs a limit.
   */
  public static final int MAX_BANDS = 100;

  /** The method that makes the start order. */
  public enum Order {
    /** Tries the methods that suit the graph, and keeps the order that scores best. */
    AUTO,
    /** Orders a one-mode graph by the second eigenvector of its Laplacian, as the paper does. */
    FIEDLER,
    /** Orders a one-mode graph by nested clusters, each of which stays together. */
    MULTILEVEL,
    /** Orders each side of a two-mode graph by falling strength. */
    DEGREE,
    /** Orders each side of a two-mode graph by the leading singular vectors. */
    SINGULAR;

    /** Returns whether this method exists for two-mode graphs, or else for one-mode graphs. */
    public boolean suits(boolean twoMode) {
      return this == AUTO || twoMode == (this == DEGREE || this == SINGULAR);
    }
  }

  /** The method that improves the start order. */
  public enum Refinement {
    /** Moves nodes and stretches by simulated annealing on the score. */
    SEARCH,
    /** Trades nodes within their bands, as section 5 of the paper does. */
    SWAP,
    /** Keeps the start order. */
    NONE
  }

  /** The method that finds the borders of an order. */
  public enum BorderMethod {
    /** Finds the true borders, so that the bands are the best for their order. */
    EXACT,
    /** Uses the paper's iteration, which may miss some borders. */
    HEURISTIC
  }

  private @Nullable Model model;
  private Order order = Order.AUTO;
  private int @Nullable [] givenOrder;
  private @Nullable Refinement refinement;

  /** A negative number stands for the default, which depends on the graph's size. */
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

  /** Sets the start order, which must list every node once, from first to last. */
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

  /**
   * Returns the model that was set, or else the first of Bernoulli, Poisson and Gaussian that
   * allows all of the graph's weights.
   */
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

  /**
   * Returns the refinement that was set. By default a given order is not refined, and any other is
   * refined by the search.
   */
  public Refinement refinement() {
    return Objects.requireNonNullElse(
        refinement, givenOrder == null ? Refinement.SEARCH : Refinement.NONE);
  }

  /** Returns the rounds that were set, or else the default for a graph of this size. */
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
