package bands.model;

/**
 * The statistical models by which a band is scored.
 *
 * <p>All are log-linear: at a fixed density p, a band of weight W and area A scores {@code theta(p)
 * * W - cost(p) * A}. So while the densities are fixed, each edge and each cell adds to the score
 * on its own, which the refinements rely on. The density that gives the highest score is the band's
 * own, W / A.
 */
public enum Model {
  /** Each pair either has an edge of weight 1 or has none. */
  BERNOULLI {
    @Override
    public double score(double weight, double area) {
      return timesLog(weight, area) + timesLog(area - weight, area);
    }

    @Override
    public double theta(double density) {
      return Math.log(density) + cost(density);
    }

    @Override
    public double cost(double density) {
      return -Math.log1p(-density);
    }

    @Override
    public double smoothDensity(double weight, double area) {
      return (weight + 0.5) / (area + 1);
    }

    @Override
    public boolean holds(double weight) {
      return weight == 0 || weight == 1;
    }
  },

  /** Each pair's weight is a count. */
  POISSON {
    @Override
    public double score(double weight, double area) {
      return timesLog(weight, area) - weight;
    }

    @Override
    public double theta(double density) {
      return Math.log(density);
    }

    @Override
    public double cost(double density) {
      return density;
    }

    @Override
    public double smoothDensity(double weight, double area) {
      return Math.max(weight, 0.5) / area;
    }

    @Override
    public boolean holds(double weight) {
      // Above 2^53, a double can no longer hold every whole number.
      return weight >= 0 && weight <= 0x1p53 && weight == Math.rint(weight);
    }
  },

  /** Each pair's weight is any number, and the best bands have the least squared error. */
  GAUSSIAN {
    @Override
    public double score(double weight, double area) {
      return area == 0 ? 0 : weight / area * weight;
    }

    @Override
    public double theta(double density) {
      return 2 * density;
    }

    @Override
    public double cost(double density) {
      return density * density;
    }

    @Override
    public double smoothDensity(double weight, double area) {
      return weight / area;
    }

    @Override
    public boolean holds(double weight) {
      // Sums of squares must not overflow.
      return Math.abs(weight) <= 1e100;
    }
  },

  /**
   * This scores as {@link #POISSON} does, but a pair's area is the product of its nodes' strengths.
   * Two hubs are then not close merely because both have many edges. Weights need not be whole. The
   * model serves one-mode graphs only.
   */
  DEGREE_CORRECTED {
    @Override
    public double score(double weight, double area) {
      return POISSON.score(weight, area);
    }

    @Override
    public double theta(double density) {
      return POISSON.theta(density);
    }

    @Override
    public double cost(double density) {
      return POISSON.cost(density);
    }

    @Override
    public double smoothDensity(double weight, double area) {
      return POISSON.smoothDensity(weight, area);
    }

    @Override
    public boolean holds(double weight) {
      return weight >= 0 && GAUSSIAN.holds(weight);
    }
  };

  /**
   * Scores a band at its own density; higher is better. The Gaussian score leaves out the sum of
   * the squared weights, which no choice of bands changes.
   */
  public abstract double score(double weight, double area);

  /** Gives the score that a unit of weight earns in a band of this density. */
  public abstract double theta(double density);

  /** Gives the score that a unit of area costs in a band of this density. */
  public abstract double cost(double density);

  /**
   * Gives the density of cells that score equally well in an inner and an outer band. Denser cells
   * are better off in the inner one.
   *
   * @param inner the density of the inner band
   * @param outer the density of the outer band, which must differ from the inner one
   */
  public double threshold(double inner, double outer) {
    return (cost(inner) - cost(outer)) / (theta(inner) - theta(outer));
  }

  /**
   * Gives a band's density, kept away from the values at which {@link #theta} or {@link #cost} is
   * infinite. An empty band under Poisson, for example, counts as if it had half an edge.
   */
  public abstract double smoothDensity(double weight, double area);

  /** Tells whether the model allows a pair to have this weight. */
  public abstract boolean holds(double weight);

  /** Computes {@code part * ln(part / whole)}, where 0 ln 0 is 0. */
  private static double timesLog(double part, double whole) {
    if (part <= 0) {
      return 0;
    }
    // In a huge sparse band, the share of empty cells is so close to 1 that a plain logarithm would
    // lose most of its digits.
    double share = part / whole;
    return part
        * (share > 0.99 && share < 1.01 ? Math.log1p((part - whole) / whole) : Math.log(share));
  }
}
