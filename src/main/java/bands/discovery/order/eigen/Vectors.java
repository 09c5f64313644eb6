package bands.discovery.order.eigen;

/** The operations on vectors that the iterative solvers share. */
public final class Vectors {
  private Vectors() {}

  static double dot(double[] first, double[] second) {
    // The processor can add to two separate sums at once.
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i + 1 < first.length; i += 2) {
      even += first[i] * second[i];
      odd += first[i + 1] * second[i + 1];
    }
    return even + odd + (i < first.length ? first[i] * second[i] : 0);
  }

  /** Sets the target to {@code keep * target + add * other}. */
  static void blend(double[] target, double keep, double[] other, double add) {
    for (int i = 0; i < target.length; i++) {
      target[i] = keep * target[i] + add * other[i];
    }
  }

  /** Multiplies the vector by a factor, in place. */
  public static void scale(double[] vector, double factor) {
    blend(vector, factor, vector, 0);
  }
}
