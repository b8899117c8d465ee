package perron.core.behaviour.interlocking;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import perron.core.Log;
import perron.core.Sketch;
import perron.core.analysis.table.SectionsTable;
import perron.core.engine.history.TrackEvent;
import perron.core.engine.history.TrainEvent;
import perron.core.railway.fault.Fault;
import perron.core.railway.id.LineId;
import perron.core.railway.id.NetId;
import perron.core.railway.id.TrainId;
import perron.core.railway.net.Junction;
import perron.core.railway.net.JunctionWay;
import perron.core.railway.net.Signalling;
import perron.core.railway.net.Switches;
import perron.core.railway.net.Way;
import perron.core.railway.signalling.StandardPolicy;
import perron.core.railway.time.Time;
import perron.core.railway.timetable.Stock;

/**
 * <pre>
 * A ====|>--a--+--- platform 1 of T
 *              x
 * A ====<|--b--+--- platform 2
 * </pre>
 *
 * Trains are 100 m long and run at 36 km/h, or 10 m/s, so that times can be summed by hand.
 */
class RoutesOverSwitchesTest {
    private static final Stock SLOW = Stock.of(100, 36).withAcceleration(1).withBraking(1);

    private static Sketch terminus(Double turnoutKmh) {
        return new Sketch()
                .station("A", 3)
                .station("T", 2)
                .doubleTrack("A", "T", 1000, 1)
                .throat(
                        "T",
                        Sketch.throatWay("A-T 1 a", null),
                        Sketch.throatWay("A-T 2 a x b", turnoutKmh),
                        Sketch.throatWay("T-A 1 b x a", turnoutKmh),
                        Sketch.throatWay("T-A 2 b", null));
    }

    private static Log audited(Sketch sketch) {
        Log log = Log.of(sketch);
        assertThat(log.findings(sketch.railway(), StandardPolicy.FIXED_BLOCK)).isEmpty();
        assertThat(log.stuck()).isEmpty();
        return log;
    }

    private static List<String> sections(Log log) {
        List<String> rows = new ArrayList<>();
        SectionsTable table = new SectionsTable(
                row -> rows.add(row.stream().map(String::valueOf).collect(Collectors.joining(" "))));
        log.replay(table);
        table.finish();
        return rows;
    }

    @Test
    void sectionsAreGivenBackOneByOneBehindTheTail() {
        // The head is at metre m after m / 10 + 5 s. It brakes over the last 50 of 1,175 m.
        assertThat(sections(audited(terminus(null).train("X", SLOW, 0, "A 08:00, T#2 08:01"))))
                .containsExactly("X T a 08:01:45 08:01:58", "X T x 08:01:47 08:02:01", "X T b 08:01:50 08:02:08");
    }

    @Test
    void aDepartureWaitsForAnArrivalThatCrossesItsWayButNotForOneBesideIt() {
        Log crossing = audited(
                terminus(null).train("X", SLOW, 0, "A 08:00, T#2 08:01").train("Y", SLOW, 0, "T#1 08:01:50, A 08:02"));
        Log parallel = audited(
                terminus(null).train("X", SLOW, 0, "A 08:00, T#1 08:01").train("Y", SLOW, 0, "T#2 08:01:50, A 08:02"));

        assertThat(crossing.departures("Y")).containsExactly("08:02:08");
        assertThat(crossing.events("Y", TrainEvent.Held.class).get(0).by().trains())
                .containsExactly(new TrainId("X"));
        assertThat(parallel.departures("Y")).containsExactly("08:01:50");
    }

    @Test
    void anArrivalWaitsForTheSwitchesToItsOwnPlatformRatherThanTakeAnother() {
        Log log = audited(
                terminus(null).train("X", SLOW, 0, "A 08:00, T#2 08:01").train("Y", SLOW, 0, "T#1 08:01:35, A 08:02"));

        assertThat(log.events("X", TrainEvent.Held.class)).isNotEmpty();
        assertThat(log.events("X", TrainEvent.Arrived.class).get(0).at().id()).isEqualTo("2");
    }

    @Test
    void aTurnoutSpeedHoldsUntilTheTailIsClearBothWays() {
        Log log = audited(
                terminus(18.0).train("X", SLOW, 0, "A 08:00, T#2 08:01").train("Y", SLOW, 0, "T#1 09:00, A 09:01"));

        // In: 1,000 m take 105 s and 1.25 s to slow to 5 m/s; then 175 m take 35 s and 2.5 s to stop.
        assertThat(log.arrivals("X")).containsExactly("08:02:24");
        // Out: 175 m take 35 s and 2.5 s to start; then 925 m take 92.5 s, 1.25 s to speed up and 5 s to stop.
        assertThat(log.arrivals("Y")).containsExactly("09:02:17");
    }

    @Test
    void aTrainStaysAtItsPlatformUntilItCanStandClearOfTheSwitches() {
        Sketch sketch = terminus(null)
                .lines(line -> line.withSignals(List.of(120, 600)))
                .train("first", SLOW, 0, "T#2 08:00, A 08:01")
                .train("second", SLOW, 0, "T#1 08:00:10, A 08:01");

        // The first block is free after 27 s, but a train in it would stand on the switches. The next is after 75 s.
        assertThat(audited(sketch).departures("second")).containsExactly("08:01:15");
    }

    @Test
    void anOverlapKeepsTwoTrainsFromEnteringALoopAtOnce() {
        Function<Boolean, Log> crossing = overlaps -> audited(new Sketch()
                .station("A", 2)
                .station("L", 2)
                .station("B", 2)
                .single("A", "L", 1000, 1)
                .single("L", "B", 1000, 1)
                .throat(
                        "L",
                        Sketch.throatWay("A-L 1 west", null, overlaps ? new String[] {"east"} : new String[0]),
                        Sketch.throatWay("A-L 2 west", null),
                        Sketch.throatWay("L-B 1 east", null),
                        Sketch.throatWay("L-B 2 east", null))
                .train("E", SLOW, 1, "A 08:00, L#1 08:01 08:04, B 08:05")
                .train("W", SLOW, 0, "B 08:00, L#2 08:01 08:04, A 08:05"));

        assertThat(crossing.apply(false).arrivals("W").get(0)).isEqualTo("08:02:03");
        // It starts from the home signal when E has stopped, and runs 125 m in 22.5 s.
        assertThat(crossing.apply(true).arrivals("W").get(0)).isEqualTo("08:02:26");
    }

    @Test
    void overlapsAndSetUpAndReleaseTimesLengthenTheHeadwayAndCostALoneTrainNothing() {
        Function<Signalling, Log> pair = signalling -> audited(new Sketch()
                .station("A", 2)
                .station("B", 2)
                .oneWay("A", "B", 3000, 3)
                .signalling(signalling)
                .train("T1", SLOW, 0, "A 08:00, B 08:01")
                .train("T2", SLOW, 0, "A 08:00, B 08:01"));

        assertThat(pair.apply(Signalling.INSTANT).departures("T2")).containsExactly("08:01:55");
        assertThat(pair.apply(new Signalling(10, 6, 0)).departures("T2")).containsExactly("08:02:11");
        assertThat(pair.apply(new Signalling(10, 6, 200)).departures("T2")).containsExactly("08:02:31");
        assertThat(pair.apply(new Signalling(10, 6, 200)).arrivals("T1")).containsExactly("08:05:20");
    }

    /** A -- J -- K -- B, with a line from C that crosses at J by its first section alone. */
    private static Sketch ladder() {
        return new Sketch()
                .station("A", 2)
                .station("B", 2)
                .station("C", 1)
                .station("D", 1)
                .junction("J", 200, "A-J>J-K")
                .junction("K", 50, "J-K>K-B")
                .oneWay("A", "J", 1000, 1)
                .oneWay("J", "K", 300, 1)
                .oneWay("K", "B", 1000, 1)
                .oneWay("C", "J", 1000, 1)
                .oneWay("J", "D", 1000, 1)
                .junctions(junction -> !junction.id().value().equals("J")
                        ? junction
                        : new Junction(
                                junction.id(),
                                null,
                                200,
                                List.of(),
                                List.of(way("A-J", "J-K", "a", "b"), way("C-J", "J-D", "a")),
                                Signalling.INSTANT));
    }

    private static JunctionWay way(String from, String to, String... sections) {
        return new JunctionWay(new Way(new LineId(from), new LineId(to)), new Switches(List.of(sections), 200, null));
    }

    @Test
    void aJunctionTakesTheNextTrainAsSoonAsTheSectionThatItNeedsIsClear() {
        Log log = audited(ladder().train("main", SLOW, 1, "A 08:00, J, K, B 08:01")
                .train("cross", SLOW, 0, "C 08:00, J, D 08:01"));

        // The tail of the first leaves section a at 1,200 m, and the junction only at 1,300 m.
        assertThat(log.entries("cross", "J")).containsExactly("08:02:05");
        assertThat(log.exits("main", "J")).contains("08:02:15");
    }

    @Test
    void aRouteRunsOnOverALineWithNoSignal() {
        Function<Boolean, Log> held = signalled -> audited(ladder().lines(
                        line -> !signalled && line.id().value().equals("J-K") ? Sketch.withoutSignals(line) : line)
                .train("T", SLOW, 0, "A 08:00, J, K, B 08:01")
                .fault(new Fault.LineClosure("F", Sketch.span("08:00", "08:10"), List.of(new LineId("K-B")))));

        assertThat(held.apply(true)
                        .events("T", TrainEvent.Halted.class)
                        .get(0)
                        .on()
                        .part()
                        .value())
                .isEqualTo("J-K");
        assertThat(held.apply(false)
                        .events("T", TrainEvent.Halted.class)
                        .get(0)
                        .on()
                        .part()
                        .value())
                .isEqualTo("A-J");
    }

    @Test
    void aShuntHoldsBothPlatformsAndTheSwitchesForItsTime() {
        Log log = audited(new Sketch()
                .station("A", 2)
                .station("T", 3)
                .doubleTrack("A", "T", 1000, 1)
                .throat("T", "A-T 1 a", "T-A 2 b", "T-A 3 b")
                .train("X", SLOW, 0, "A 08:00, T 08:03", "T#2 08:04, A 08:07")
                .train("Y", SLOW, 0, "T#3 08:03:30, A 08:09"));

        // It begins after the dwell of 20 s, and takes twice 150 m at 25 km/h.
        assertThat(sections(log)).contains("X T a 08:03:20 08:04:04", "X T b 08:03:20 08:04:04");
        assertThat(Stream.of(log.departures("X").get(1), log.departures("Y").get(0))
                        .sorted()
                        .findFirst())
                .contains("08:04:04");
    }

    @Test
    void linesAndStationsRecordTrainsStoppingAndStarting() {
        Log log = audited(terminus(null)
                .train("X", SLOW, 0, "A 08:00, T#2 08:01", "T 08:20, A 08:25")
                .fault(new Fault.TrainBreakdown("F", Sketch.span("08:01", "08:10"), new TrainId("X"))));

        assertThat(log.times("A-T", TrackEvent.Stopped.class, event -> true)).containsExactly("08:01:00");
        assertThat(log.times("A-T", TrackEvent.Started.class, event -> true)).containsExactly("08:10:00");
        assertThat(log.times("T", TrackEvent.Stopped.class, event -> true))
                .isEqualTo(log.arrivals("X").subList(0, 1));
        assertThat(log.times("T", TrackEvent.Started.class, event -> true)).containsExactly("08:20:00");
        assertThat(log.events("A-T", TrackEvent.Left.class).get(0).entered()).isEqualTo(Time.of("08:00"));
    }

    @Test
    void aBlockCostsItsTrainAndItsLineOneGrantAndOneRelease() {
        Function<Integer, Long> events = blocks -> Log.of(new Sketch()
                        .station("A", 1)
                        .station("B", 1)
                        .oneWay("A", "B", 9000, blocks)
                        .train("T", "A 08:00, B 08:10"))
                .all()
                .stream()
                .filter(recorded -> !recorded.part().equals(NetId.NET))
                .count();

        assertThat(events.apply(6) - events.apply(5)).isEqualTo(4);
    }
}
