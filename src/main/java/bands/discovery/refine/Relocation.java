package bands.discovery.refine;

/**
 * A proposal to move the stretch from {@code first} to {@code last}, both included. All positions
 * are those before the move.
 *
 * @param gap the position before which the stretch goes, or its own first position if it only turns
 *     round
 * @param reversed whether the stretch turns round
 * @param value what its pairs with all other nodes are worth now, at the order's {@link Prices}
 * @param gain how much more they would be worth after the move
 * @param weight the weight of its edges to other nodes
 * @param disturbedWeight the part of that weight whose band would change
 * @param widenings four ints for each corner: the cell to which the corner would be widened on the
 *     left, and then the one on the right. A cell is the position of a node in the stretch, or -1
 *     if there is no widening, followed by the position of a node outside it.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Relocation(
    int first,
    int last,
    int gap,
    boolean reversed,
    double value,
    double gain,
    double weight,
    double disturbedWeight,
    int[] widenings) {
  public boolean isSingle() {
    return first == last;
  }
}
