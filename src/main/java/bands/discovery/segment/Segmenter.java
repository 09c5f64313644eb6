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
 * Chooses the best k bands from the {@link Borders} of an order. Finding all borders would be slow,
 * so it has only those blocks split that may hide one of the best cuts.
 *
 * <p>Plot the weight inside each border against the area inside it. Densities fall outwards, so
 * these points lie on a concave curve. Within a block the curve is unknown, but it stays inside a
 * triangle, whose upper sides rise at the block's highest and at its lowest density. They meet at
 * the block's <i>apex</i>.
 *
 * <p>The score is convex in each cut, so no hidden border can score more than the apex would. The
 * segmenter therefore offers the apexes to {@link SequenceSegmentation} as if they were borders,
 * splits each block whose apex is chosen, and tries again. Once only real borders are chosen, they
 * are the best ones.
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

  /**
   * Returns the corners between the best k bands. There are fewer bands if the matrix has fewer
   * than k segments.
   */
  public int[][] corners(int k) {
    return borders.corners(cuts(k));
  }

  /**
   * Returns the area and the weight of each of the best k bands, without the work of drawing their
   * corners.
   */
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

  /** Returns the number of blocks before each of the best cuts, splitting blocks as needed. */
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

  /**
   * Adds a block to the sequence that is to be cut. A segment is one item. Any other block is two
   * items, which meet at its apex.
   */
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
