package bands.tools.edges;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RowsTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          userId,movieId,rating¶1,1,5¶1,2,3¶3,2,4 => 1-1' 5, 1-2' 3, 3-2' 4
          % bip unweighted¶% 3 3 2¶1 1¶1 2¶3 2 => 1-1', 1-2', 3-2'
          % sym unweighted¶1 1¶1 2¶3 2 => 1-1, 1-2, 3-2
          %%MatrixMarket matrix coordinate real general¶3 2 3¶1 1 5¶1 2 3¶3 2 4 => 1-1' 5, 1-2' 3, 3-2' 4
          %MatrixMarket matrix coordinate pattern symmetric¶%two words¶3 3 2¶2 1¶3 2 => 2-1, 3-2
          %%MatrixMarket matrix¶% 3 3 2¶2 1¶3 2 => 2-1, 3-2
          3 2 3¶1 1¶1 2¶3 2 => 1-1', 1-2', 3-2'
          a,x¶a,y¶b,x¶b,y => a-x', a-y', b-x', b-y'
          user1,user2¶1,1¶1,2¶3,2 => 1-1, 1-2, 3-2
          employee_id,manager_id¶2,1¶3,1¶4,2 => 2-1, 3-1, 4-2
          1 2 3¶1 3 2¶2 3 1 => 1-2 3, 1-3 2, 2-3 1
          t,i,j¶20,7,8¶40,7,9¶60,8,9¶60,7,8 => 7-8 1, 7-9 1, 8-9 1, 7-8 1
          2020-01-01,a,b¶2020-01-02,b,c¶2020-01-02,a,b => a-b 1, b-c 1, a-b 1
          `#node1→node2→node1_id→node2_id→homology→combined_score¶a→b→11→12→0→0.9¶b→c→12→13→0.2→0.4` => a-b 0.9, b-c 0.4
          `#protein1 protein2 combined_score¶a b 900¶b c 400` => a-b 900, b-c 400
          a b 11 12¶a c 11 13¶b c 12 13¶c d 13 14 => a-b, a-c, b-c, c-d
          """)
  void edgeListsSayOrShowTheirKindsSizesAndColumns(String text, String expected) {
    assertThat(Texts.graph(Texts.read(text))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          ,x,y,z¶a,1,0,1¶b,0,1,1 => a-x', a-z', b-y', b-z'
          Site;x;y;z¶a;1,5;;¶b;-;2;0¶c;0;0;0 => a-x' 1.5, b-y' 2, c, z'
          x y z¶a 1 0 2¶b 0 3 0 => a-x' 1, a-z' 2, b-y' 3
          ,x,y¶a,1,0¶b,2,3 => a-x' 1, b-x' 2, b-y' 3
          Finds,2020¶Site,x,y,z,Total¶a,1,0,2,3¶b,0,3,1,4¶Total,1,3,3,7 => a-x' 1, a-z' 2, b-y' 3, b-z' 1
          ,p,q,r¶a,x,,x¶b,,X, => a-p', a-r', b-q'
          ,1,2,3,4,5¶1,0,0,1,0,0¶2,1,0,0,0,1¶3,0,1,0,1,0 => 1-3', 2-1', 2-5', 3-2', 3-4'
          """)
  void tablesAreTwoKindsWithTheCellsAsWeights(String text, String expected) {
    assertThat(Texts.graph(Texts.read(text))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          1 1¶1 2¶3 2 => '1' is both a source and a target => -Dkinds=2 => 1-1', 1-2', 3-2'
          1 1¶1 2¶3 2 => '1' is both a source and a target => -Dkinds=1 => 1-1, 1-2, 3-2
          shop_id,brand_id¶1,2¶2,1¶2,3 => '1' is both => -Dkinds=2 => 1-2', 2-1', 2-3'
          20 7 8¶40 7 9¶60 8 9¶60 7 8 => may be a time => -Dcolumns=2,3 => 7-8 1, 7-9 1, 8-9 1, 7-8 1
          20 7 8¶40 7 9¶60 8 9¶60 7 8 => may be a time => -Dcolumns=1,2,3 => 20-7 8, 40-7 9, 60-8 9, 60-7 8
          20 a b¶40 b c¶60 a b => may be a time => -Dcolumns=2,3 => a-b 1, b-c 1, a-b 1
          20 a b¶40 b c¶60 a b => may be a time => -Dcolumns=2,3,1 => a-b 20, b-c 40, a-b 60
          3 3 2¶2 1 5¶3 2 4 => Line 1: '3, 3, 2' may be the size => -Dheader=true => 2-1 5, 3-2 4
          3 3 2¶2 1 5¶3 2 4 => Line 1: '3, 3, 2' may be the size => -Dheader=false => 3-3 2, 2-1 5, 3-2 4
          4 3¶1 2¶2 3¶3 4 => may be the size => -Dheader=true => 1-2, 2-3, 3-4
          4 3¶1 2¶2 3¶3 4 => may be the size => -Dheader=false => 4-3, 1-2, 2-3, 3-4
          ,a,b,x¶a,0,1,0¶b,1,0,2¶c,0,2,0 => 'x' is not both a row and a column => x ⇒ c => a-b 1, b-c 2
          ,a,b,x¶a,0,1,0¶b,1,0,2 => 'x' is not both a row and a column => -Dkinds=2 => a-b' 1, b-a' 1, b-x' 2
          plot,p,q,r¶7,1,0,2¶9,0,3,0 => may be a table or an edge list => -Dkinds=2 => 7-p' 1, 7-r' 2, 9-q' 3
          p,q,r,s¶7,9,5,2¶9,4,3,1 => may be a table or an edge list => -Dcolumns=1,2,3 -Dkinds=1 => 7-9 5, 9-4 3
          ,x,y,z¶a,1,NA,1¶b,0,1,0 => Line 2: the weight 'NA' is no number => NA ⇒ 0 => a-x', a-z', b-y'
          ,x,y,x¶a,1,0,1¶b,0,1,0 => Line 1: two columns are named 'x' => y,x ⇒ y,z => a-x', a-z', b-y'
          ,x,y,z¶a,1,0,1¶b,0,1,0¶Source: us => Line 4: 'Source: us' has no cells => ¶Source: us ⇒ => a-x', a-z', b-y'
          1,0,0,0,0,1¶0,0,0,1,0,0¶0,1,1,0,1,0 => does not name its columns => 1,0,0,0,0,1¶0,0,0,1,0,0¶ ⇒ ,p,q,r,s,t,u¶a,1,0,0,0,0,1¶b,0,0,0,1,0,0¶c, => a-p', a-u', b-s', c-q', c-r', c-t'
          1 2 3 4¶2 3 4¶3 4¶4 5 => lists of neighbours => 1 2 3 4¶2 3 4 ⇒ 1 2¶1 3¶1 4¶2 3¶2 4 => 1-2, 1-3, 1-4, 2-3, 2-4, 3-4, 4-5
          a,b,1¶b,c,2¶Total,,3 => Line 3: 'Total, , 3' lacks a => ¶Total,,3 ⇒ => a-b 1, b-c 2
          a,b¶b,"c¶c,d¶d,a => Line 2: a quote is not closed => "c ⇒ c => a-b, b-c, c-d, d-a
          a;b;1,5¶b;c;2.5 => Line 2: the weight '2.5' => 2.5 ⇒ 2,5 => a-b 1.5, b-c 2.5
          target,weight¶a,1¶b,2 => Line 1: the table needs two => target,weight¶a,1¶ ⇒ source,target,weight¶b,a,1¶c, => b-a 1, c-b 2
          0,1,1¶1,0,0¶1,0,0 => a matrix without names => 0,1,1 ⇒ a,b,c¶0,1,1 => a-b, a-c
          Site,p,q,r,s,t => no rows below these names => s,t ⇒ s,t¶a,1,2,0,0,0 => a-p' 1, a-q' 2, r', s', t'
          source,target => no rows below the header => target ⇒ target¶a,b => a-b
          `# nothing` => The file is empty => nothing ⇒ one¶a b¶b c => a-b, b-c
          """)
  void followingARefusalsAdviceGivesTheGraph(
      String text, String message, String remedy, String expected) {
    Texts.assertRefusedAndMended(text, message, remedy, expected);
  }

  @Test
  void theOptionOverridesWhatAFileSaysOfItsKinds() {
    assertThat(Texts.graph(Texts.read("% bip¶1 2¶2 3", "-Dkinds=1"))).isEqualTo("1-2, 2-3");
    assertThat(Texts.graph(Texts.read(",a,b¶a,1,2¶b,0,3", "-Dkinds=2")))
        .isEqualTo("a-a' 1, a-b' 2, b-b' 3");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "#node1 node2 node1_id node2_id combined_score",
        "# node1 node2 node1_id node2_id combined_score"
      })
  void aMarkedHeaderIsReadWhateverIsSaidOfComments(String header) {
    for (String option : List.of("-Dcomments=true", "-Dcomments=false")) {
      assertThat(Texts.graph(Texts.read(header + "¶a b 11 12 0.9¶b c 12 13 0.4", option)))
          .isEqualTo("a-b 0.9, b-c 0.4");
    }
  }

  @Test
  void oneNumberInTwoSpellingsAndAShortMatrixAreWarnedOf() {
    assertThat(Texts.read("1e+05,7¶100000,8¶7,8").notes())
        .anyMatch(note -> note.startsWith("Warning: '1e+05' and '100000'"));
    assertThat(Texts.read("%%MatrixMarket¶3 3 5¶2 1¶3 2").notes())
        .anyMatch(note -> note.startsWith("Warning: it promises 5"));
    assertThat(Texts.read("% bip¶1 1¶1 2").notes()).noneMatch(note -> note.startsWith("Warning"));
  }

  @Property(seed = "31", tries = 60)
  void randomListsOfOneKindAreReadAsTheyStand(
      @ForAll long seed, @ForAll boolean weighted, @ForAll boolean sorted) {
    Random random = new Random(seed);
    int nodes = 20 + random.nextInt(40);
    List<int[]> rows = new ArrayList<>();
    for (int row = 0; row < 5 * nodes; row++) {
      int source = random.nextInt(nodes);
      rows.add(
          new int[] {
            1 + source,
            1 + (source + 1 + random.nextInt(nodes - 1)) % nodes,
            1 + random.nextInt(nodes)
          });
    }
    rows.sort(Comparator.comparingInt(row -> sorted ? row[0] : 0));
    Function<String, List<String>> lines =
        dash ->
            rows.stream()
                .map(row -> row[0] + dash + row[1] + (weighted ? " " + row[2] : ""))
                .toList();
    assertThat(Texts.graph(Texts.read(String.join("¶", lines.apply(" ")))))
        .isEqualTo(String.join(", ", lines.apply("-")));
  }

  @Property(seed = "32", tries = 60)
  void randomRatingsWithoutAHeaderAreNeverMerged(@ForAll long seed) {
    Random random = new Random(seed);
    int users = 10 + random.nextInt(30);
    int films = users * (2 + random.nextInt(3));
    String text =
        IntStream.range(0, 20 * users)
            .mapToObj(
                row ->
                    (1 + row / 20)
                        + " "
                        + (1 + random.nextInt(films))
                        + " "
                        + (1 + random.nextInt(5)))
            .collect(Collectors.joining("¶"));
    assertThatThrownBy(() -> Texts.read(text)).hasMessageContaining("-Dkinds=2");
    EdgeFile file = Texts.read(text, "-Dkinds=2");
    assertThat(file.graph().names().size() - file.kinds().ofSecond().cardinality())
        .isEqualTo(users);
  }
}
