package bands.affinity;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * Collects parts of a score that still have to be multiplied by a common factor, and passes them on
 * once that factor is known.
 */
final class Parts implements Via {
  private final Via next;
  private final IntList neighbours = new IntArrayList();
  private final DoubleList amounts = new DoubleArrayList();

  Parts(Via next) {
    this.next = next;
  }

  @Override
  public void add(int neighbour, double part) {
    if (next != NONE) {
      neighbours.add(neighbour);
      amounts.add(part);
    }
  }

  void passOn(double factor) {
    for (int i = 0; i < neighbours.size(); i++) {
      next.add(neighbours.getInt(i), factor * amounts.getDouble(i));
    }
  }
}
