package bands.plot;

import static org.assertj.core.api.Assertions.assertThat;

import bands.discovery.Banding;
import bands.discovery.Discovery;
import bands.discovery.Options;
import bands.graph.Aggregation;
import bands.graph.EdgeList;
import bands.graph.Graph;
import bands.graph.Monitor;
import bands.graph.Permutations;
import bands.graph.Shape;
import bands.testing.Checks;
import java.io.StringReader;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class PlotTest {
  private static Document parse(String svg) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new InputSource(new StringReader(svg)));
  }

  private static String draw(Graph graph, int k, IntFunction<String> captions) {
    Options given = Options.defaults().withGivenOrder(Permutations.identity(graph.nodeCount()));
    return draw(
        graph,
        Discovery.discover(graph, k, given, Monitor.NONE).banding(),
        Plot.Layout.MATRIX,
        captions);
  }

  private static String draw(
      Graph graph, Banding banding, Plot.Layout layout, IntFunction<String> captions) {
    return Plot.svg(
        graph,
        banding,
        new Plot.Appearance(layout, 4_000, captions, node -> 100 + banding.position(node)),
        Monitor.NONE);
  }

  @Test
  void theLegendSaysWhatItCountsAndHasAScaleOnlyForWeights() {
    assertThat(draw(Checks.graph(3, edges -> edges.add(0, 1, 1)), 2, null))
        .contains("Density is edges per pair")
        .doesNotContain("Weight", "Darker", "Captions need");
    assertThat(
            draw(
                Checks.graph(
                    3,
                    edges -> {
                      edges.add(0, 1, 2);
                      edges.add(1, 2, 30);
                    }),
                2,
                null))
        .contains("Density is weight per pair", "Weight, from 2 to 30");
  }

  @Test
  void aRibbonGivesANarrowBandOfALargeGraphItsHeight() throws Exception {
    Graph path =
        Checks.graph(
            10_000,
            edges ->
                IntStream.range(2, 10_000)
                    .forEach(
                        node -> {
                          edges.add(node - 1, node, 1);
                          edges.add(node - 2, node, 1);
                        }));
    Banding banding =
        Discovery.discover(
                path,
                2,
                Options.defaults().withGivenOrder(Permutations.identity(10_000)),
                Monitor.NONE)
            .banding();
    String svg = draw(path, banding, Plot.Layout.RIBBON, null);
    // Of 60 bins, distance 2 takes 60 ln 3 / ln 10,000.
    assertThat(svg).contains("d=\"M0 60V67h1V67h1", "d=\"M0 60V53h1", ">1,000<", ">distance<");
    assertThat(parse(svg).getDocumentElement().getTagName()).isEqualTo("svg");
  }

  @ParameterizedTest
  @ValueSource(strings = {"<script>&\"'", "]]><!--", "100%s", "日本語 😀"})
  void captionsStayText(String caption) throws Exception {
    Document svg = parse(draw(Checks.graph(3, edges -> edges.add(0, 1, 1)), 2, node -> caption));
    assertThat(svg.getElementsByTagName("script").getLength()).isZero();
    assertThat(svg.getElementsByTagName("text").item(0).getTextContent()).isEqualTo(caption);
  }

  @Test
  void charactersThatXmlCannotHoldBecomeSpaces() throws Exception {
    String caption = "a" + (char) 0 + (char) 0xD800 + (char) 0xFFFF + "b";
    assertThat(
            parse(draw(Checks.graph(1, edges -> {}), 2, node -> caption))
                .getElementsByTagName("text")
                .item(0)
                .getTextContent())
        .isEqualTo("a   b");
  }

  @Test
  void edgesAreAboveTheDiagonalAndBandsBelow() {
    String svg =
        draw(
            Checks.graph(
                4,
                edges ->
                    Stream.of("01", "02", "12")
                        .forEach(e -> edges.add(e.charAt(0) - '0', e.charAt(1) - '0', 1))),
            2,
            null);
    assertThat(svg)
        .contains(
            "d=\"M1 0.5h2M2 1.5h1\"",
            "d=\"M0 0V3H3V4H4z\"",
            "stroke\" d=\"M0 0V0H3V3H4V4\"",
            ">100<",
            ">103<",
            "Band 0: density 1.00, 3 edges",
            "Band 1: density 0.00, 0 edges");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aMillionScatteredEdgesStayUnderAMegabyte(boolean twoMode) throws Exception {
    Random random = new Random(1);
    EdgeList edges = new EdgeList();
    // Heavy tails give neighbouring bins different shades, which is the worst case.
    IntStream.range(0, 1_000_000)
        .forEach(
            i ->
                edges.add(
                    random.nextInt(twoMode ? 10_000 : 20_000),
                    twoMode ? 10_000 + random.nextInt(10_000) : random.nextInt(20_000),
                    Math.exp(8 * random.nextGaussian())));
    String svg =
        draw(
            edges.toGraph(
                twoMode ? Shape.twoMode(10_000, 10_000) : Shape.oneMode(20_000),
                Aggregation.SUM,
                Monitor.NONE),
            4,
            String::valueOf);
    assertThat(svg.length()).isLessThan(750_000);
    assertThat(parse(svg).getElementsByTagName("text").getLength()).isLessThan(200);
    assertThat(svg).contains("Captions need 7 pixels");
  }

  @Test
  void coloursGetLighterOutwards() {
    double[] lightness =
        IntStream.range(0, 8)
            .map(band -> Integer.parseInt(Palette.band(band, 8).substring(1), 16))
            .mapToDouble(rgb -> 0.3 * (rgb >> 16) + 0.59 * (rgb >> 8 & 255) + 0.11 * (rgb & 255))
            .toArray();
    IntStream.range(1, 8)
        .forEach(band -> assertThat(lightness[band]).isGreaterThan(lightness[band - 1] + 15));
  }
}
