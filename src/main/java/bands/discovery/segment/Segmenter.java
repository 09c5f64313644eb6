package bands.discovery.segment;

import bands.discovery.border.Borders;
import bands.graph.Exposure;
import bands.graph.Monitor;
import bands.graph.Shape;
import bands.model.Model;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Chooses the best k bands from a chain of borders, and asks only for the borders that matter.
 *
 * <p>The borders' cumulative areas and weights lie on a concave curve. Within a block that curve
 * stays under the apex of a triangle whose sides have the block's highest and lowest density. The
 * score is convex in each cut, so segmenting with the apexes as extra cuts gives an upper bound.
 * Blocks whose apex is chosen get split; once only real borders are chosen, they are optimal.
 */
public final class Segmenter {
  private final Borders borders;
  private final Model model;
  private final Monitor monitor;

  public Segmenter(Borders borders, Model model, Monitor monitor) {
    this.borders = borders;
    this.model = model;
    this.monitor = monitor;
  }

  /** The corners between the best k bands; fewer if the matrix has fewer than k segments. */
  public int[][] corners(int k) {
    return borders.corners(cuts(k));
  }

  /** The area and weight of each of those bands, without the work of drawing them. */
  public List<Totals> totals(int k) {
    int[] cuts = cuts(k);
    List<? extends Borders.Block> blocks = borders.blocks();
    List<Totals> totals = new ArrayList<>();
    for (int band = 0; band <= cuts.length; band++) {
      List<? extends Borders.Block> part =
          blocks.subList(
              band == 0 ? 0 : cuts[band - 1], band == cuts.length ? blocks.size() : cuts[band]);
      totals.add(
          new Totals(
              (double) part.stream().mapToLong(Borders.Block::area).sum(),
              part.stream().mapToDouble(Borders.Block::weight).sum()));
    }
    return totals;
  }

  /**
   * Returns the number of cells in each of the bands that {@link #totals} gave. That is the band's
   * area, unless the model corrects for degrees.
   */
  public long[] cells(Shape shape, List<Totals> bands) {
    return model == Model.DEGREE_CORRECTED
        ? Exposure.uniform(shape).areas(corners(bands.size()))
        : bands.stream().mapToLong(band -> (long) band.area()).toArray();
  }

  private int[] cuts(int k) {
    while (true) {
      monitor.check();
      DoubleArrayList areas = new DoubleArrayList();
      DoubleArrayList weights = new DoubleArrayList();
      IntArrayList blockOfItem = new IntArrayList();
      List<? extends Borders.Block> blocks = borders.blocks();
      for (int i = 0; i < blocks.size(); i++) {
        addItems(blocks.get(i), areas, weights);
        while (blockOfItem.size() < areas.size()) {
          blockOfItem.add(i);
        }
      }
      int[] cuts = new SequenceSegmentation(model, areas, weights, monitor).cuts(k);
      BitSet chosenApexes = new BitSet();
      for (int i = 0; i < cuts.length; i++) {
        int block = blockOfItem.getInt(cuts[i]);
        if (block == blockOfItem.getInt(cuts[i] - 1)) {
          chosenApexes.set(block);
        }
        cuts[i] = block;
      }
      if (chosenApexes.isEmpty()) {
        return cuts;
      }
      borders.split(chosenApexes);
    }
  }

  /** A segment is one item; any other block is two, which meet at its apex. */
  private static void addItems(
      Borders.Block block, DoubleArrayList areas, DoubleArrayList weights) {
    double area = (double) block.area();
    double weight = block.weight();
    if (!block.isSegment()) {
      double high = block.highestDensity();
      double low = block.lowestDensity();
      // A real border has at least one cell on either side.
      double apexArea = Math.max(1, Math.min(area - 1, (weight - low * area) / (high - low)));
      double apexWeight = Math.min(high * apexArea, weight - low * (area - apexArea));
      areas.add(apexArea);
      weights.add(apexWeight);
      area -= apexArea;
      weight -= apexWeight;
    }
    areas.add(area);
    weights.add(weight);
  }
}
