package bands.tools.edges;

import static org.assertj.core.api.Assertions.assertThat;

import bands.graph.EdgeList;
import bands.tools.edges.format.Unreadable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Damaged files end in a graph or a refusal. -Dbands.fuzzFiles lengthens the test. */
class FuzzTest {
  private static final List<String> FILES =
      List.of(
          GraphFormatsTest.GRAPHML,
          GraphFormatsTest.GEXF,
          GraphFormatsTest.GML,
          GraphFormatsTest.PAJEK,
          "*Vertices 4 2\n1 a\n*Matrix\n1 0\n1 1\n*Arcslist\n1 3 4",
          "Finds\nSite,p,q,r,s,t,Total\na,1,0,2,0,0,3\nb,0,0,1,x,,4\nc,0,3,0,0,1.5,4",
          ",a,b,c\na,0,1,2\nb,1,0,0\nc,2,0,-",
          "a,b,c\n0,1,2\n1,0,0\n2,0,0",
          "%%MatrixMarket matrix\n3 2 3\n1 1 5\n1 2 3\n3 2 4",
          "% bip\n1 1\n1 2\n3 2",
          "20 7 8\n40 7 9\n60 8 9\n60 7 8",
          "3 2 1\n2 7\n1 7 3 5\n2 5",
          "#node1\tnode2\tid\tcombined_score\n\"a\"\tb\t1\t0,5\nb\tc\t2\t1e+05",
          "_id,_labels,name,_start,_end,_type\n0,:P,a,,,\n1,:P,\"b\n# c\",,,\n,,,0,1,T",
          "SUID,interaction,name\n1,pp,a (pp) b\n2,pp,b (pp) c",
          "a\tpp\tb\tc\nb\tpp\tc\nd",
          "p,q,r,site\n0,0,2,a\n1,3,0,b\n4,0,0,c",
          "a b {'weight': 2}\nb c {}");
  private static final List<String> PIECES =
      List.of(
          "",
          "",
          "\n",
          "\n",
          " ",
          ",",
          ";",
          "\t",
          "\"",
          "'",
          "#",
          "%",
          "*",
          "[",
          "]",
          "<",
          ">",
          "/",
          "&#99999999;",
          "\\",
          "$1",
          "0",
          "1",
          "-1",
          "1e999",
          "99999999999",
          "é",
          "\0",
          "*Edges\n",
          "node [",
          "<node id='c'>",
          "<data>",
          "<key/>");
  private static final List<String> OPTIONS =
      List.of(
          "kinds=1",
          "kinds=2",
          "header=true",
          "header=false",
          "columns=2,3",
          "columns=1,2,9",
          "comments=false",
          "separator=comma",
          "decimal=comma");

  @Test
  @Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void damagedFilesGiveAGraphOrAMessage() throws IOException {
    int files = Integer.getInteger("bands.fuzzFiles", 1_000);
    int graphs = 0;
    for (long seed : new SplittableRandom(1).longs(files).toArray()) {
      Random random = new Random(seed);
      String text = damaged(FILES.get(random.nextInt(FILES.size())), random);
      byte[] bytes =
          random.nextInt(10) == 0 ? GraphFormatsTest.gzip(Texts.bytes(text)) : Texts.bytes(text);
      if (bytes.length > 0 && random.nextInt(10) == 0) {
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      }
      String[] option = OPTIONS.get(random.nextInt(OPTIONS.size())).split("=");
      try {
        EdgeFile file =
            EdgeFile.read(bytes, random.nextInt(3) == 0 ? Map.of(option[0], option[1]) : Map.of());
        assertSound(file);
        graphs++;
      } catch (Unreadable refusal) {
        assertThat(refusal.getMessage()).as(text).endsWith(".").doesNotContain("Exception", "null");
      } catch (RuntimeException crash) {
        throw new AssertionError(text, crash);
      }
    }
    assertThat(graphs).isBetween(files / 10, files * 9 / 10);
  }

  private static void assertSound(EdgeFile file) {
    EdgeList edges = file.graph().edges();
    assertThat(file.graph().graph().nodeCount()).isEqualTo(file.graph().names().size());
    assertThat(IntStream.range(0, edges.size()))
        .isNotEmpty()
        .allMatch(
            e -> file.kinds() == null || file.kinds().joins(edges.source(e), edges.target(e)));
  }

  private static String damaged(String file, Random random) {
    StringBuilder text = new StringBuilder(file);
    for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
      int from = random.nextInt(text.length() + 1);
      int to = Math.min(text.length(), from + random.nextInt(random.nextInt(4) == 0 ? 60 : 3));
      text.replace(
          from,
          to,
          random.nextInt(6) == 0
              ? text.substring(from, to).repeat(2)
              : PIECES.get(random.nextInt(PIECES.size())));
    }
    return text.toString();
  }
}
