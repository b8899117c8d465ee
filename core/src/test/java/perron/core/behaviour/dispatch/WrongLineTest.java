package perron.core.behaviour.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import perron.core.Log;
import perron.core.Sketch;
import perron.core.engine.history.DispatchEvent;
import perron.core.railway.fault.Fault;
import perron.core.railway.id.LineId;
import perron.core.railway.signalling.StandardPolicy;
import perron.core.railway.time.Time;

/**
 * <pre>
 * A >>>>> B >>>>> C >>>>> D      Every platform of A and D reaches both tracks.
 *      X                         B has a crossover on the side of A, and C has none.
 * A <<<<< B <<<<< C <<<<< D
 * </pre>
 */
class WrongLineTest {
    private static Sketch railway(String until) {
        Sketch sketch = new Sketch()
                .station("A", 3)
                .station("D", 3)
                .station(
                        "B",
                        Sketch.platform("e", null, "A-B", "B-A", "B-C"),
                        Sketch.platform("w", null, "A-B", "B-A", "C-B"))
                .station("C", Sketch.platform("e", null, "B-C", "C-D"), Sketch.platform("w", null, "D-C", "C-B"))
                .doubleTrack("A", "B", 2000, 2)
                .doubleTrack("B", "C", 2000, 2)
                .doubleTrack("C", "D", 2000, 2)
                .lines(line -> line.withWrongLineKmh(40))
                .throat("B", "A-B e a", "A-B w a x b", "B-A w b", "B-A e b x a")
                .fault(new Fault.LineClosure("F", Sketch.span("08:07", until), List.of(new LineId("B-C"))));
        for (int i = 0; i < 8; i++) {
            Time start = Time.of("08:00").plus(600 * i);
            Object[] times = {start, start.plus(180), start.plus(360), start.plus(540)};
            sketch.train("E" + i, "A %s, B %s, C %s, D %s".formatted(times))
                    .train("W" + i, "D %s, C %s, B %s, A %s".formatted(times));
        }
        return sketch;
    }

    private static Log finished(Sketch sketch) {
        Log log = Log.of(sketch);
        assertThat(log.findings(sketch.railway(), StandardPolicy.FIXED_BLOCK)).isEmpty();
        sketch.scenario()
                .trains()
                .forEach(train -> assertThat(log.arrivals(train.id().value())).hasSize(3));
        log.assertDelaysAddUp(sketch.railway(), "wrong line");
        return log;
    }

    @Test
    void trainsPassAClosedTrackOnTheOtherAgainstItsOwnTraffic() {
        Log log = finished(railway(null));

        assertThat(log.route("E0")).containsExactly("A", "A-B", "B", "B-C", "C", "C-D", "D");
        assertThat(log.route("E1")).containsExactly("A", "A-B", "B", "C-B", "C", "D-C", "D");
        // 2,000 m take 180 s at the wrong-line speed.
        assertThat(Time.of(log.arrivals("E1").get(1))
                        .since(Time.of(log.departures("E1").get(1))))
                .isGreaterThan(180);
    }

    @Test
    void trainsQueueAgainOnceNoneIsToRunTheWrongWay() {
        Log log = finished(railway("08:40"));
        List<DispatchEvent.Restricted> changes = log.events("@net", DispatchEvent.Restricted.class);

        assertThat(changes.get(0).bothWays()).containsExactly(new LineId("C-B"), new LineId("D-C"));
        assertThat(changes.get(changes.size() - 1).bothWays()).isEmpty();
        assertThat(log.route("E7")).contains("B-C");
    }
}
