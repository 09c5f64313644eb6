package bands.model;

/**
 * The log-linear models. At a fixed density p, a band of weight W over A cells scores {@code
 * theta(p) * W - cost(p) * A}; its own density W / A maximises that.
 */
public enum Model {
  /** A pair is joined or not. */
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

  /** A pair's weight is a count. */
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
      return weight >= 0 && weight <= 0x1p53 && weight == Math.rint(weight);
    }
  },

  /** A pair's weight is any number, and the bands minimise the squared error. */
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
   * As {@link #POISSON}, but a pair's area is the product of its nodes' total weights, so hubs are
   * not close merely for being hubs. Weights need not be whole. For one-mode graphs only.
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

  /** The score of a band at its own density. The Gaussian one leaves out the sum of squares. */
  public abstract double score(double weight, double area);

  /** What a unit of weight earns in a band of this density. */
  public abstract double theta(double density);

  /** What a cell costs in a band of this density. */
  public abstract double cost(double density);

  /** The density at which a cell scores the same in bands of these two, which must differ. */
  public double threshold(double inner, double outer) {
    return (cost(inner) - cost(outer)) / (theta(inner) - theta(outer));
  }

  /** A band's density, kept away from the values where theta or cost is infinite. */
  public abstract double smoothDensity(double weight, double area);

  /** Whether a pair can have this weight. */
  public abstract boolean holds(double weight);

  private static double timesLog(double part, double whole) {
    if (part <= 0) {
      return 0;
    }
    // In a huge sparse band the empty share is too close to 1 for a plain logarithm.
    double share = part / whole;
    return part
        * (share > 0.99 && share < 1.01 ? Math.log1p((part - whole) / whole) : Math.log(share));
  }
}
