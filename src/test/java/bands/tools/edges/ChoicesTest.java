package bands.tools.edges;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import bands.tools.edges.format.Choice;
import bands.tools.edges.format.Unreadable;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A file is read where only one reading is plausible, and otherwise offers choices that work. */
class ChoicesTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          al→met→bea¶bea→saw→cem¶cem→paid→al¶al→hired→cem => al-bea, bea-cem, cem-al, al-cem
          al,4,bea¶bea,2,cem¶cem,9,al => al-bea 4, bea-cem 2, cem-al 9
          1 -> 2¶2 -> 3¶3 -> 1 => 1-2, 2-3, 3-1
          shop,sku,sum¶1,nut,70¶1,egg,80¶2,nut,90 => 1-nut' 70, 1-egg' 80, 2-nut' 90
          a,b,1.200E+03¶b,c,3E+00 => a-b 1200, b-c 3
          al,bea,kin¶bea,cem,kin¶cem,al,foe => al-bea, bea-cem, cem-al
          count,date,whom,who¶3,2024-01-15,b,a¶1,2024-02-20,c,b¶2,2024-03-01,a,c => b-a 3, c-b 1, a-c 2
          quantity,dish,guest¶6,soup,al¶2,pie,al¶1,pie,bea => soup-al' 6, pie-al' 2, pie-bea' 1
          Names,,Values¶guest,dish,plates¶al,soup,6¶al,pie,2¶bea,pie,1 => al-soup' 6, al-pie' 2, bea-pie' 1
          from,to,lat,lon¶a,b,3,1¶b,c,4,2 => a-b, b-c
          guest,dish,plates,extra¶al,soup,6,¶al,pie,2, => al-soup' 6, al-pie' 2
          user,movie,genre¶al,Up,fun¶al,It,fear¶bea,Up,fun => al-Up', al-It', bea-Up'
          from;to;qty¶1;2;5¶2;2;1¶2;3;4 => 1-2 5, 2-2 1, 2-3 4
          start_station,end_station¶1,2¶2,2¶2,3 => 1-2, 2-2, 2-3
          user_id,friend_id¶1,2¶2,3 => 1-2, 2-3
          predator,prey¶fox,hen¶hen,ant¶fox,ant => fox-hen, hen-ant, fox-ant
          p,q,r,site¶0,0,2,a¶1,30,0,b¶4,0,0,c => a-r' 2, b-p' 1, b-q' 30, c-p' 4
          c,b,a,¶2,1,0,a¶0,0,1,b¶0,0,2,c => c-a 2, b-a 1
          """)
  void theOnlyPlausibleReadingIsTaken(String text, String expected) {
    assertThat(Texts.graph(Texts.read(text))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          ,showId,performer,part¶0,51,Al,Cook¶1,51,Bea,Spy¶2,7,Al,King¶3,7,Cem,Cem¶4,9,Di,Nun => -Dcolumns=showId,performer | -Dcolumns=showId,part | -Dcolumns=performer,part -Dkinds=2 | -Dcolumns=performer,part -Dkinds=1 => 51-Al', 51-Bea', 7-Al', 7-Cem', 9-Di'
          al→ate→soup¶al→made→pie¶bea→ate→pie => -Dcolumns=1,2 | -Dcolumns=1,3 | -Dcolumns=2,3 => al-ate, al-made, bea-ate
          1 nut 2¶2 nut 3¶3 egg 1 => -Dcolumns=1,2,3 | -Dcolumns=1,3 | -Dcolumns=2,3 => 1-nut 2, 2-nut 3, 3-egg 1
          from,to,calls,via¶a,b,3,x¶b,c,4,y => -Dcolumns=from,to | -Dcolumns=from,to,calls => a-b, b-c
          shop_id;sku;qty¶1;2;5¶2;1;1¶2;3;4 => -Dkinds=2 | -Dkinds=1 => 1-2' 5, 2-1' 1, 2-3' 4
          retailer,manager¶1,2¶2,3 => -Dkinds=2 | -Dkinds=1 => 1-2', 2-3'
          order_id,order_line¶1,2¶2,3 => -Dkinds=2 | -Dkinds=1 => 1-2', 2-3'
          who,whom,calls,e mails¶a,b,3,1¶b,c,4,2 => -Dcolumns=who,whom | -Dcolumns=who,whom,calls | -Dcolumns=who,whom,4 => a-b, b-c
          who,whom,calls,sms¶a,b,3,1¶b,c,4,2¶c,a,?,5 => -Dcolumns=who,whom | -Dcolumns=who,whom,sms => a-b, b-c, c-a
          p,q,r,site¶5,1,2,a¶1,3,7,b => -Dkinds=2 | -Dcolumns=1,2,3 => a-p' 5, a-q' 1, a-r' 2, b-p' 1, b-q' 3, b-r' 7
          ,A,B,C¶a,0,1,0¶b,1,0,0¶c,0,0,0 => -Dkinds=2 => a-B', b-A', c, C'
          a;b;1,200¶#b;c;3¶c;a;2 => -Dcomments=true -Ddecimal=point | -Dcomments=true -Ddecimal=comma | -Dcomments=false -Ddecimal=point | -Dcomments=false -Ddecimal=comma => a-b 1200, c-a 2
          al,bea => -Dheader=false => al-bea
          """)
  void otherwiseEachChoiceWorks(String text, String offered, String firstGraph) {
    Unreadable refusal = catchThrowableOfType(Unreadable.class, () -> Texts.read(text));
    assertThat(refusal.choices().stream().map(Choice::arguments).collect(Collectors.joining(" | ")))
        .isEqualTo(offered);
    assertThat(
            refusal.choices().stream()
                .map(choice -> Texts.graph(Texts.read(text, choice.arguments()))))
        .doesNotHaveDuplicates()
        .startsWith(firstGraph);
  }

  @Test
  void ifNoChoiceWorksTheFaultIsNamedInstead() {
    Unreadable refusal =
        catchThrowableOfType(Unreadable.class, () -> Texts.read("a,b,1¶#b,c,2¶c,a,3¶a,d,many"));
    assertThat(refusal.choices()).isEmpty();
    assertThat(refusal).hasMessageContaining("Line 4: the weight 'many' is no number");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"bowl,cup,jar,urn¶0,0,2,8¶0,2,9,3", "bowl,cup,jar,urn,site¶0,0,2,8,¶0,2,9,3,"})
  void countsWithoutTheNamesOfTheirRowsAreNotReadAsEdges(String text) {
    assertThatThrownBy(() -> Texts.read(text)).hasMessageContaining("put the names of its rows");
  }

  @Test
  void theUsersOwnOptionsAreKept() {
    byte[] bytes = Texts.bytes("p,q,r,s¶7,9,5,2¶9,4,3,1");
    Unreadable refusal =
        catchThrowableOfType(Unreadable.class, () -> EdgeFile.read(bytes, Map.of("kinds", "1")));
    assertThat(refusal.choices().stream().map(Choice::arguments))
        .containsExactly("-Dcolumns=1,2,3");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"site,p,q,r", ",p,q", "site,2019,2020", "Finds¶site;p;q;r¶", "guest,dish"})
  void aHeaderAloneIsRefusedAsEmpty(String text) {
    assertThatThrownBy(() -> Texts.read(text)).hasMessageContaining("the table is empty");
  }

  @Test
  void aWordAmongIdsAndASpellingThatPartsTwoKindsAreWarnedOf() {
    assertThat(Texts.read("from,to¶-,-¶1,2¶2,3").notes())
        .anyMatch(note -> note.startsWith("Warning: '-' is read as a node"));
    assertThat(Texts.read("from,to¶1.0,2¶1.0,3¶2.0,3¶2.0,1¶3.0,1¶3.0,2").notes())
        .anyMatch(note -> note.startsWith("Warning: '2' and '2.0'"));
  }
}
