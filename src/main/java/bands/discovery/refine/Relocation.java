package bands.discovery.refine;

/**
 * A proposal to move the positions from first to last.
 *
 * @param gap the position that they go before; their own first one if they only turn round
 * @param value what their ties to other nodes are worth now
 * @param weight the weight of those ties
 * @param disturbed the part of it that would change its band
 * @param widenings for each corner, the two cells out to which it would be widened, each as the
 *     present positions of a node in the stretch and of one outside it; -1 for none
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
    double disturbed,
    int[] widenings) {
  public boolean isSingle() {
    return first == last;
  }
}
