package perron.core.channel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import perron.core.time.Time;

class DiaryTest {
    @Test
    void itGivesWhatASortedMapWould() {
        Random random = new Random(1);
        Diary<Integer> diary = new Diary<>();
        TreeMap<Time, List<Integer>> sorted = new TreeMap<>();
        Time now = Time.ZERO;
        for (int entry = 0; entry < 20_000; entry++) {
            int reach = random.nextInt(10) == 0 ? 3 * Diary.PAGE_S : 20;
            // The closing round can set the clock back behind seconds in which nobody woke after all.
            Time time = Time.max(Time.ZERO, now.plus(random.nextInt(reach) - reach / 8));
            diary.file(time, entry);
            sorted.computeIfAbsent(time, none -> new ArrayList<>()).add(entry);
            while (!sorted.isEmpty() && random.nextInt(5) < 3) {
                assertThat(diary.first()).isEqualTo(sorted.firstKey());
                now = Time.max(Time.ZERO, sorted.firstKey().plus(-random.nextInt(2)));
                assertThat(diary.take(now)).isEqualTo(Objects.requireNonNullElse(sorted.remove(now), List.of()));
            }
            assertThat(diary.first() == null).isEqualTo(sorted.isEmpty());
        }
    }
}
