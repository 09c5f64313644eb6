package bands.discovery.border;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class IndexSetTest {
  @Property(seed = "1")
  void findsThePredecessorThatATreeSetFinds(@ForAll long seed) {
    Random random = new Random(seed);
    int capacity = 1 + random.nextInt(1 << (1 + random.nextInt(21)));
    IndexSet set = new IndexSet(capacity);
    TreeSet<Integer> expected = new TreeSet<>(List.of(-1));
    for (int step = 0; step < 200; step++) {
      int value = random.nextInt(capacity);
      int below = expected.lower(value);
      assertThat(set.below(value)).isEqualTo(below);
      assertThat(set.contains(value)).isEqualTo(expected.contains(value));
      if (below >= 0 && random.nextBoolean()) {
        set.remove(below);
        expected.remove(below);
      } else {
        set.add(value);
        expected.add(value);
      }
    }
  }
}
