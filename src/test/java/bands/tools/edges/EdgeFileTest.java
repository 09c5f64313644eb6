package bands.tools.edges;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bands.graph.EdgeList;
import bands.tools.edges.format.Unreadable;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EdgeFileTest {
  private static final String WEIGHTED = "Ann-Bob 1.5, Bob-Zoë 2.0, Zoë-Ann 1200.0";
  private static final String PLAIN = "Ann-Bob 1.0, Bob-Zoë 1.0, Zoë-Ann 1.0";

  private static EdgeFile read(String text, String charset, String option) {
    return EdgeFile.read(
        text.replace("¶", "\n").replace("→", "\t").getBytes(Charset.forName(charset)),
        option == null ? Map.of() : Map.of(option.split("=")[0], option.split("=")[1]));
  }

  private static String edges(EdgeFile file) {
    EdgeList edges = file.graph().edges();
    List<String> names = file.graph().names();
    return IntStream.range(0, edges.size())
        .mapToObj(
            e ->
                names.get(edges.source(e))
                    + "-"
                    + names.get(edges.target(e))
                    + " "
                    + edges.weight(e))
        .collect(Collectors.joining(", "));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "source,target,weight¶Ann,Bob,1.5¶Bob,Zoë,2¶Zoë,Ann,1200",
        "\uFEFFVon;Nach;Gewicht\r¶Ann;Bob;1,5\r¶;;\r¶Bob;Zoë;2\r¶Zoë;Ann;1.200\r¶",
        "Ann→Bob→1.5\rBob→Zoe\u0308→2\rZoë→Ann→1.2e3",
        "# Nodes: 3 Edges: 3¶% more¶Ann  Bob 1,5¶¶Bob Zoë 2¶  Zoë Ann 1200",
        "Who knows whom¶Exported,today¶¶Weight , Target , Source , Note¶1.5, Bob, Ann, x¶2, Zoë,"
            + " Bob¶\"1,200\", Ann, Zoë,",
        "Our friends¶Ann;Bob;1,5¶Bob;Zoë;2¶Zoë;Ann;1\u00a0200",
        "sep=;¶\"A\";\"B\";\"n\"¶\"Ann\";\"Bob\";\"1.5\"¶\"Bob\";\"Zoë\";\"2\"¶\"Zoë\";\"Ann\";\"1200\"",
        ",who,whom,letters¶0,Ann,Bob,1.5¶1,Bob,Zoë,2¶2,Zoë,Ann,1200",
        "# weight target source¶1.5 Bob Ann¶2 Zoë Bob¶1200 Ann Zoë",
        "1.5|Ann|Bob¶2|Bob|Zoë¶1200|Zoë|Ann",
        "Ann|Bob|1,5¶Bob|Zoë|2,0¶Zoë|Ann|1200,0",
        "Ann Bob {'weight': 1.5}¶Bob Zoë {'a': 1, 'weight': 2}¶Zoë Ann {'weight': 1200, 'b': 2}",
        "from,to,sentiment¶Ann,Bob,1.5¶Bob,Zoë,2¶Zoë,Ann,1200",
        "user,item,rating,timestamp¶Ann,Bob,1.5,1¶Bob,Zoë,2,2¶Zoë,Ann,1200,3",
        "\"from\" \"to\" \"n\"¶\"1\" \"Ann\" \"Bob\" 1.5¶\"2\" \"Bob\" \"Zoë\" 2¶\"3\" \"Zoë\""
            + " \"Ann\" 1200",
        "Ann,Bob,Zoë¶0,1.5,0¶0,0,2¶1200,0,0",
        "```csv¶Ann,Bob,1.5¶Bob,Zoë,2¶Zoë,Ann,1200¶```",
        ";Ann;Bob;Zoë¶Ann;-;1,5;¶Bob;;-;2¶Zoë;1200;0;-"
      })
  void weightedListsAreReadHoweverTheyWereSaved(String text) {
    assertThat(edges(read(text, "UTF-8", null))).isEqualTo(WEIGHTED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Ann,Bob¶Bob,Zoë¶Zoë,Ann",
        "author coauthor¶Ann Bob¶Bob Zoë¶Zoë Ann",
        "gene1,gene2,source¶Ann,Bob,x¶Bob,Zoë,x¶Zoë,Ann,y",
        "caller,callee,start,end¶Ann,Bob,9:00,9:05¶Bob,Zoë,9:05,9:10¶Zoë,Ann,10:00,10:01",
        "Ann -> Bob¶Bob -> Zoë¶Zoë -> Ann",
        "subject,predicate,object¶Ann,knows,Bob¶Bob,likes,Zoë¶Zoë,knows,Ann",
        "0,1¶Ann,Bob¶Bob,Zoë¶Zoë,Ann",
        ",0,1¶0,Ann,Bob¶1,Bob,Zoë¶2,Zoë,Ann",
        "from,to,roadKm¶Ann,Bob,5¶Bob,Zoë,6¶Zoë,Ann,7",
        "Ann,Bob,2019¶Bob,Zoë,2020¶Zoë,Ann,1999",
        "Ann Bob {}¶Bob Zoë {}¶Zoë Ann {}",
        "from,to,year¶Ann,Bob,1999¶Bob,Zoë,2001¶Zoë,Ann,2002",
        "Ann Bob 1700000001¶Bob Zoë 1700000002¶Zoë Ann 1700000003",
        "# FromNodeId→ToNodeId¶Ann→Bob¶Bob→Zoë¶Zoë→Ann",
        "id,source,target¶7,Ann,Bob¶9,Bob,Zoë¶id,source,target¶4,Zoë,Ann"
      })
  void otherColumnsAreNoWeights(String text) {
    assertThat(edges(read(text, "UTF-8", null))).isEqualTo(PLAIN);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
              Doe, J;Roe, K¶Roe, K;Poe, E                 => Doe, J-Roe, K 1.0, Roe, K-Poe, E 1.0
              a;b,c¶c,d¶d,e                               => a;b-c 1.0, c-d 1.0, d-e 1.0
              `#java,#jvm¶#jvm,neo4j`                     => `#java-#jvm 1.0, #jvm-neo4j 1.0`
              1 2¶2 3¶3 1                                 => 1-2 1.0, 2-3 1.0, 3-1 1.0
          id,u,v¶1,7,8¶2,8,9                          => 7-8 1.0, 8-9 1.0
          id,a,b,weight¶1,7,8,2¶2,8,9,3¶3,9,7,4       => 7-8 2.0, 8-9 3.0, 9-7 4.0
          source,target¶Target,Aldi¶Aldi,Lidl         => Target-Aldi 1.0, Aldi-Lidl 1.0
              0,1,1.500¶1,2,2.250                         => 0-1 1.5, 1-2 2.25
              %%MatrixMarket matrix¶3 3 2¶2 1¶3 2         => 2-1 1.0, 3-2 1.0
              a b c¶a 0 2 0¶b 2 0 1¶c 0 1 0               => a-b 2.0, b-c 1.0
              Title¶,1,2,3¶1,0,1,0¶2,1,0,1¶3,0,1,0        => 1-2 1.0, 2-3 1.0
          """)
  void namesAndShapesThatLookLikeSomethingElse(String text, String expected) {
    assertThat(edges(read(text, "UTF-8", null))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-16, Zoë",
    "UTF-16LE, Zoë",
    "UTF-16BE, Гилу",
    "windows-1252, Zoë Müller",
    "windows-1251, Иванов Иван Петрова Мария Сидоров Олег Кузнецова Анна Смирнов Алексей",
    "windows-31j, これは日本語の名前です そしてこれも日本語のなまえです"
  })
  void encodingsAreDetectedAndNamed(String charset, String name) {
    EdgeFile file = read("source,target¶Ann," + name, charset, null);
    assertThat(file.graph().names()).containsExactly("Ann", name);
    assertThat(file.notes().get(0)).contains(charset);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
              a;b;1,200¶b;c;3              => Line 1: '1,200' may have decimals  => decimal=comma    => a-b 1.2, b-c 3.0
              a,b,1.200¶b,c,3              => Line 1: '1.200' may have decimals  => decimal=point    => a-b 1.2, b-c 3.0
              x,y¶a,b¶c,d                  => Line 1: 'x, y' may be a header     => header=true      => a-b 1.0, c-d 1.0
              a,b¶#b,c¶c,a                 => Line 2: '#b,c' may be a comment    => comments=true    => a-b 1.0, c-a 1.0
              a,b,1¶¶b,c,n/a¶c,a,2         => Line 3: the weight 'n/a' is no     => columns=1,2      => a-b 1.0, b-c 1.0, c-a 1.0
              a,b,1¶b,c,2¶c,a,1,5          => Line 3: 'c, a, 1, 5' has 4 fields  => columns=1,2,3    => a-b 1.0, b-c 2.0, c-a 1.0
          """)
  void whatIsAmbiguousOrWrongIsRefusedByLineAndAnOptionSettlesIt(
      String text, String message, String option, String expected) {
    assertThatThrownBy(() -> read(text, "UTF-8", null))
        .isInstanceOf(Unreadable.class)
        .hasMessageContainingAll(message, "-D" + option.split("=")[0]);
    assertThat(edges(read(text, "UTF-8", option))).isEqualTo(expected);
  }

  @Test
  void tooLittleOfAnotherScriptAndMixedEncodingsAreRefused() {
    assertThatThrownBy(() -> read("a,b¶b,Гилу", "windows-1251", null))
        .hasMessageContainingAll("Line 2", "-Dcharset");
    assertThat(read("a,b¶b,Гилу", "windows-1251", "charset=windows-1251").graph().names())
        .contains("Гилу");
    assertThatThrownBy(() -> read("a,Zo\u00c3\u00ab¶a,Zo\u00eb", "ISO-8859-1", null))
        .hasMessageContainingAll("Line 2", "UTF-8");
  }

  @Test
  void repeatsAndLookalikesAreNoted() {
    assertThat(String.join(" ", read("Ann,Bob,5¶Bob,Ann,2¶ann,Bob,1", "UTF-8", null).notes()))
        .contains("1 of the edges repeat a pair", "weights add up", "'Ann' and 'ann'");
    assertThat(read("Ann,Bob,1¶Ann,Bob,1", "UTF-8", null).graph().weighted()).isTrue();
  }
}
