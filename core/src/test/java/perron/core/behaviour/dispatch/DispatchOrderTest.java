package perron.core.behaviour.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import perron.core.Log;
import perron.core.Sketch;
import perron.core.engine.history.Hindrance;
import perron.core.engine.history.TrackEvent;
import perron.core.engine.history.TrainEvent;
import perron.core.railway.id.LineId;
import perron.core.railway.id.StationId;
import perron.core.railway.id.TrainId;
import perron.core.railway.time.Time;
import perron.core.railway.timetable.Stock;

class DispatchOrderTest {
    /** Two lines that join at J: {@code A, B >--J--> C}. */
    private static Sketch confluence() {
        return new Sketch()
                .station("A", 3)
                .station("B", 3)
                .station("C", 3)
                .junction("J", 50, "A-J>J-C", "B-J>J-C")
                .oneWay("A", "J", 2000, 1)
                .oneWay("B", "J", 2000, 1)
                .oneWay("J", "C", 2000, 1);
    }

    private static List<String> orderAt(Log log, String place) {
        return log.events(place, TrackEvent.Left.class).stream()
                .map(left -> left.train().value())
                .distinct()
                .toList();
    }

    @Test
    void ofTwoRivalsTheOneWithPriorityGoesFirst() {
        for (int priority : List.of(-1, 1)) {
            Log log = Log.of(confluence()
                    .train("a", Stock.of(100, 100), priority, "A 08:00, J, C 08:05")
                    .train("b", "B 08:00, J, C 08:05"));

            assertThat(orderAt(log, "J")).isEqualTo(priority > 0 ? List.of("a", "b") : List.of("b", "a"));
        }
    }

    @Test
    void theTrainThatHasWaitedLongestGoesFirst() {
        Log log = Log.of(confluence()
                .train("first", "A 08:00, J, C 08:20")
                .train("z", "B 08:08, J, C 08:13")
                .train("a", "A 08:11, J, C 08:16"));

        assertThat(orderAt(log, "J")).containsExactly("first", "z", "a");
    }

    /** {@code A == B -- C == D}: the stream has priority, and B cannot hold two trains. */
    @Test
    void aStreamOfTrainsWithPriorityDoesNotStarveOneThatRunsAgainstIt() {
        Sketch sketch = new Sketch()
                .station("A", 2)
                .station("B", 1)
                .station("C", 2)
                .single("A", "B", 3000, 3)
                .single("B", "C", 3000, 3);
        for (int n = 0; n < 40; n++) {
            Time start = Time.of("08:00").plus(150 * n);
            sketch.train("E" + n, Stock.of(100, 100), 1, "A " + start + ", B, C " + start.plus(330));
        }
        Log log = Log.of(sketch.train("W", "C 08:10, B, A 08:15:30"));

        // The head start of 5 minutes, a run of the last train let in, and its own.
        assertThat(Time.of(log.arrivals("W").get(0))).isLessThan(Time.of("08:27"));
        assertThat(log.stuck()).isEmpty();
    }

    @Test
    void trainsFollowEachOtherOnSingleTrackBeyondWhatTheNextLoopHolds() {
        Sketch sketch = new Sketch()
                .station("A", 2)
                .station("B", 2)
                .station("C", 2)
                .single("A", "B", 20_000, 10)
                .single("B", "C", 20_000, 10);
        for (int n = 0; n < 6; n++) {
            Time start = Time.of("08:00").plus(180 * n);
            sketch.train(
                    "E" + n,
                    "A " + start + ", B " + start.plus(1000) + " " + start.plus(1030) + ", C " + start.plus(2030));
        }
        Log log = Log.of(sketch);

        assertThat(log.all()).noneMatch(recorded -> recorded.event() instanceof TrainEvent.Held);
    }

    @Test
    void aLockedNetEndsWithWhoWaitsForWhom() {
        Sketch sketch = new Sketch()
                .station("A", 1)
                .station("B", 1)
                .single("A", "B", 2000, 1)
                .train("E", "A 08:00, B 08:05")
                .train("W", "B 08:00, A 08:05");
        Log log = Log.of(sketch.simulation().withoutDeadlockAvoidance());

        assertThat(log.events("E", TrainEvent.Stuck.class).get(0).by())
                .isEqualTo(new Hindrance(Hindrance.Reason.OCCUPIED, new StationId("B"), List.of(new TrainId("W"))));
        assertThat(log.events("W", TrainEvent.Stuck.class).get(0).by())
                .isEqualTo(new Hindrance(Hindrance.Reason.OCCUPIED, new LineId("A-B"), List.of(new TrainId("E"))));
        assertThat(Log.of(sketch).stuck()).isEmpty();
    }
}
