package perron.core.behaviour.train;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import perron.core.Log;
import perron.core.Sketch;
import perron.core.engine.history.TrainEvent;
import perron.core.railway.net.Platform;
import perron.core.railway.scenario.Axioms;
import perron.core.railway.time.Time;
import perron.core.railway.timetable.Stock;

class TimekeepingTest {
    /** {@code A ==== B ==== C}, single track with a loop at B. */
    private static Sketch line() {
        return new Sketch()
                .station("A", 2)
                .station("B", 2)
                .station("C", 2)
                .single("A", "B", 4000, 2)
                .single("B", "C", 4000, 2);
    }

    @Test
    void anUnhinderedTrainKeepsItsTimetableToTheSecond() {
        Log log = Log.of(line().train("T", "A 08:00, B 08:06:07 08:07, C 08:41:13", "C 09:00, ~B 09:04:30, A 09:10"));

        assertThat(log.arrivals("T")).containsExactly("08:06:07", "08:41:13", "09:10:00");
        assertThat(log.departures("T")).containsExactly("08:00:00", "08:07:00", "09:00:00");
        assertThat(log.times("T", TrainEvent.Passed.class, passed -> true)).containsExactly("09:04:30");
        assertThat(log.stuck()).isEmpty();
    }

    @Test
    void aTrainStandsItsLeastDwellAndTurnaroundHoweverLate() {
        Log log = Log.of(line().train("T", "A 08:00, B 08:01 08:01, C 08:02", "C 08:03, B 08:04"));

        assertThat(Time.of(log.departures("T").get(1))
                        .since(Time.of(log.arrivals("T").get(0))))
                .isEqualTo(Stock.DEFAULT_DWELL_S);
        assertThat(Time.of(log.departures("T").get(2))
                        .since(Time.of(log.arrivals("T").get(1))))
                .isEqualTo(Stock.DEFAULT_TURNAROUND_S);
    }

    @Test
    void reversingInTheMiddleOfAJourneyTakesATurnaround() {
        Log log = Log.of(line().train("T", "A 08:00, B 08:06 08:06, A 08:13"));

        assertThat(log.departures("T")).containsExactly("08:00:00", "08:07:00");
    }

    @Test
    void aTrainTakesAnotherPlatformWhenItsOwnIsTaken() {
        Log log = Log.of(
                line().train("first", "A 08:00, B#2 08:06 08:30, C 08:36").train("second", "A 08:10, B#2 08:16"));

        assertThat(log.events("first", TrainEvent.Arrived.class).get(0).at().id())
                .isEqualTo("2");
        assertThat(log.events("second", TrainEvent.Arrived.class).get(0).at().id())
                .isEqualTo("1");
        assertThat(log.arrivals("second")).containsExactly("08:16:00");
    }

    @Test
    void aLongLayoverInTheDepotOrASidingFreesThePlatform() {
        for (boolean depot : List.of(true, false)) {
            List<Platform> sidings = depot ? List.of() : List.of(Sketch.platform("s", 100));
            Log log = Log.of(new Sketch()
                    .station("A", 2)
                    .station("B", List.of(Sketch.platform("1", null)), sidings, depot)
                    .single("A", "B", 4000, 1)
                    .train("sleeper", "A 08:00, B 08:06", "B 10:00, A 10:06")
                    .train("visitor", "A 09:00, B 09:06", "B 09:10, A 09:16"));

            assertThat(log.arrivals("visitor")).containsExactly("09:06:00", "09:16:00");
            assertThat(log.arrivals("sleeper")).containsExactly("08:06:00", "10:06:00");
            // The shunt to the siding takes 44 s: twice 150 m at 25 km/h.
            assertThat(log.exits("sleeper", "B"))
                    .startsWith(depot ? "08:06:20" : "08:07:04")
                    .hasSize(depot ? 2 : 3);
        }
    }

    @Test
    void aTrainIsShuntedWhereNoPlatformJoinsBothItsLines() {
        Log log = Log.of(new Sketch()
                .station("A", 2)
                .station("B", Sketch.platform("in", null, "A-B"), Sketch.platform("out", null, "B-A"))
                .doubleTrack("A", "B", 4000, 1)
                .train("T", "A 08:00, B 08:06", "B 08:10, A 08:16"));

        assertThat(log.events("T", TrainEvent.Departed.class).get(1).at().id()).isEqualTo("out");
        assertThat(log.arrivals("T")).containsExactly("08:06:00", "08:16:00");
    }

    @Test
    void aLayoverTooShortForItsShuntDrawsAWarningThatComesTrue() {
        Sketch sketch = new Sketch()
                .station("A", 2)
                .station("B", Sketch.platform("in", null, "A-B"), Sketch.platform("out", null, "B-A"))
                .doubleTrack("A", "B", 4000, 1)
                .train("T", "A 08:00, B 08:06", "B 08:07, A 08:16");

        assertThat(Axioms.check(sketch.scenario()).warnings())
                .singleElement()
                .asString()
                .contains("needs 64 s with its shunt");
        assertThat(Log.of(sketch).departures("T")).endsWith("08:07:04");
    }

    @Test
    void aTrainRunningThroughAShortPlatformHoldsTheLineBehindItToo() {
        Log log = Log.of(new Sketch()
                .station("A", 1)
                .station("B", Sketch.platform("1", 40))
                .station("C", 1)
                .single("A", "B", 4000, 1)
                .single("B", "C", 4000, 1)
                .train("T", Stock.of(400, 36), 0, "A 08:00, B, C 08:01"));

        // At 10 m/s the tail is 360 m short of B when the head leaves it.
        assertThat(Time.of(log.exits("T", "A-B").get(0))
                        .since(Time.of(log.entries("T", "B-C").get(0))))
                .isBetween(36, 37);
    }

    @Test
    void aTrainSlowsInTimeForACallThatIsTooNearThePassBeforeIt() {
        for (int metres = 150; metres < 1500; metres += 150) {
            for (int gapS : List.of(15, 30, 45, 60, 300)) {
                for (String kind : List.of("~", "")) {
                    Time planned = Time.of("08:05").plus(gapS);
                    Log log = Log.of(new Sketch()
                            .station("A", 1)
                            .station("B", 1)
                            .station("C", 1)
                            .station("D", 1)
                            .line("A", "B", 10_000, 160, 1, true)
                            .line("B", "C", metres, 160, 1, true)
                            .line("C", "D", 5000, 160, 1, true)
                            .train(
                                    "T",
                                    Stock.of(100, 160),
                                    0,
                                    "A 08:00, ~B 08:05, " + kind + "C " + planned + ", D 08:20"));
                    List<String> passes = log.times("T", TrainEvent.Passed.class, pass -> true);
                    Time atC = Time.of(kind.isEmpty() ? log.arrivals("T").get(0) : passes.get(1));

                    assertThat(passes).startsWith("08:05:00");
                    assertThat(atC)
                            .as("%d m in %d s", metres, gapS)
                            .isBetween(planned, gapS == 300 ? planned : planned.plus(60));
                }
            }
        }
    }
}
