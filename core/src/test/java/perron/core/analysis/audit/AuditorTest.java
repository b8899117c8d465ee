package perron.core.analysis.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static perron.core.railway.signalling.StandardPolicy.FIXED_BLOCK;
import static perron.core.railway.signalling.StandardPolicy.MOVING_BLOCK;
import static perron.core.railway.signalling.StandardPolicy.ROAD;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import perron.core.Sketch;
import perron.core.engine.history.TrackEvent;
import perron.core.engine.history.TrainEvent;
import perron.core.railway.fault.Fault;
import perron.core.railway.id.JourneyId;
import perron.core.railway.id.JunctionId;
import perron.core.railway.id.LineId;
import perron.core.railway.id.StationId;
import perron.core.railway.id.TrainId;
import perron.core.railway.motion.Motion;
import perron.core.railway.net.Platform;
import perron.core.railway.net.Track;
import perron.core.railway.net.Way;
import perron.core.railway.signalling.StandardPolicy;
import perron.core.railway.time.Span;
import perron.core.railway.timetable.Stock;

/**
 * <pre>
 * A ==|== J ---- B ---- D
 *          \
 *           `--- C
 * </pre>
 */
class AuditorTest {
    private static final String OUT = "A 08:00, J, B 08:06 08:07, D 08:11";
    private static final String BACK = "D 08:15, B, J, A 08:25";
    private static final LineId AJ = new LineId("A-J");
    private static final LineId JB = new LineId("J-B");
    private static final Doctored ALONE = Doctored.run(net().train("T", OUT, BACK), FIXED_BLOCK);

    private static Sketch net() {
        return places().single("A", "J", 3000, 2).single("J", "B", 2000, 1);
    }

    private static Sketch places(Platform... atB) {
        Sketch sketch = new Sketch().station("A", 3).station("C", 2).station("D", 2);
        return (atB.length == 0 ? sketch.station("B", 2) : sketch.station("B", atB))
                .junction("J", 100, "A-J>J-B", "J-B>A-J", "A-J>J-C")
                .single("J", "C", 2000, 1)
                .single("B", "D", 2000, 1);
    }

    private static Sketch crowded() {
        return net().train("T", OUT, BACK)
                .train("U", "A 08:00:10, J, B 08:06 08:07, D 08:11")
                .train("V", "B 08:01, J, A 08:07", "A 08:09, J, C 08:15");
    }

    @ParameterizedTest
    @EnumSource
    void passesATrueHistory(StandardPolicy policy) {
        Sketch faulted = crowded()
                .fault(new Fault.SpeedRestriction("F1", Sketch.span("08:01", "08:12"), List.of(AJ), 30))
                .fault(new Fault.TrainBreakdown("F2", Sketch.span("08:02", "08:04"), new TrainId("T")))
                .fault(new Fault.SignalFailure("F3", Sketch.span("08:05", "08:40"), List.of(JB)))
                .fault(new Fault.LateDeparture("F4", new JourneyId("T.2"), new StationId("D"), 1800, 0, null));
        assertThat(Doctored.run(crowded(), policy).findings()).isEmpty();
        assertThat(Doctored.run(faulted, policy).findings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0.01, 0.01", "0.01, 10", "10, 0.01", "10, 10"})
    void allowsForRoundingWhateverTheStock(double acceleration, double braking) {
        Sketch sketch = crowded().train("W", stock(acceleration, braking, 0, 0), 0, OUT, BACK);
        assertThat(Doctored.run(sketch, FIXED_BLOCK).findings()).isEmpty();
    }

    @Test
    void findsBreaksInContinuity() {
        finds(
                placing(2, ahead -> List.of()),
                "continuity: T jumps to junction J from A-J to J-B from block 1 of A-J",
                "continuity: T runs off the end of block 1 of A-J");
        finds(
                placing(
                        2,
                        ahead -> List.of(new TrainEvent.Entered(
                                ahead.get(0).track(), ahead.get(0).atMm() - 90_000))),
                "continuity: T enters block 2 of A-J although its head is not there");
        finds(
                Doctored.run(crowded(), MOVING_BLOCK).move("T", TrainEvent.Entered.class, 2, -5),
                "continuity: T enters block 2 of A-J although its head is not there");
        finds(
                ALONE.move("T", TrainEvent.Left.class, 1, -2),
                "continuity: T gives up block 1 of A-J while it is still on it");
        finds(ALONE.drop("T", TrainEvent.Entered.class, 0), "continuity: T leaves platform 1 at A, which it is not on");
        finds(ALONE.until("08:16"), "continuity: T is on block 1 of B-D when its history ends");
        finds(
                Doctored.run(crowded(), MOVING_BLOCK).move("T", TrainEvent.Released.class, 5, -2),
                "continuity: T gives up metres");
    }

    @Test
    void findsSharedTrack() {
        Doctored road = Doctored.run(crowded(), ROAD);
        finds(
                road.under(FIXED_BLOCK),
                "exclusivity: U is granted block 1 of A-J while T has it",
                "exclusivity: U enters block 1 of A-J while T has it",
                "direction: V enters block 2 of A-J while T has the line in the other direction");
        finds(road.under(MOVING_BLOCK), "separation: U on block 1 of A-J could not stop short of T");
        finds(
                Doctored.run(crowded(), MOVING_BLOCK).under(FIXED_BLOCK),
                "exclusivity: U enters block 1 of A-J while T has it");
    }

    @Test
    void findsTwoTrainsOnAPlatform() {
        Sketch sketch = places(Sketch.platform("1", null))
                .single("A", "J", 3000, 2)
                .single("J", "B", 2000, 1)
                .train("T", "D 08:00, B 08:05")
                .train("U", "A 07:59, J, B 08:05");
        finds(Doctored.run(sketch, ROAD).under(MOVING_BLOCK), "enters platform 1 at B while");
    }

    @Test
    void findsARunAgainstAOneWayLine() {
        Sketch oneWay =
                places().single("A", "J", 3000, 2).oneWay("J", "B", 2000, 1).train("T", OUT);
        finds(ALONE.of(oneWay), "direction: T is granted block 1 of J-B, against a one-way line");
    }

    @Test
    void findsJunctionsInTheWrongState() {
        List<Way> both = List.of(new Way(AJ, JB), new Way(JB, AJ));
        finds(
                ALONE.edit("J", TrackEvent.JunctionSet.class, 0, set -> new TrackEvent.JunctionSet(both)),
                "junction: junction J takes a state that is not in its state space");
        finds(
                ALONE.drop("J", TrackEvent.JunctionSet.class, 0),
                "junction: T is granted junction J from J-B to A-J, a way that is not open");
        finds(
                ALONE.edit("J", TrackEvent.Left.class, 0, left -> new TrackEvent.JunctionSet(both.subList(1, 2))),
                "junction: T has junction J from A-J to J-B when that way is closed");
    }

    @Test
    void findsRunningBeyondAuthority() {
        finds(
                ALONE.edit(
                        "T",
                        TrainEvent.Granted.class,
                        2,
                        grant -> new TrainEvent.Granted(new Track.Stretch(JB, 0, 1), List.of(), grant.ahead())),
                "authority: T enters block 2 of A-J, which it has not been granted");
        finds(
                ALONE.move("T", TrainEvent.Granted.class, 2, 3),
                "authority: T cannot stop within its authority, which ends with block 1 of A-J");
    }

    @Test
    void catchesASignalOverrun() {
        Sketch sketch = net().train("T", OUT)
                .train("U", "A 08:00:30, J, B 08:08")
                .fault(new Fault.SignalOverrun("F", Sketch.span("08:00", null), new TrainId("U")));
        finds(Doctored.run(sketch, FIXED_BLOCK), "08:00:30 exclusivity: U enters block 1 of A-J while T has it");
    }

    @Test
    void findsSpeeding() {
        finds(
                ALONE.of(places().single("A", "J", 3000, 2)
                        .line("J", "B", 2000, 50, 1, false)
                        .train("T", OUT, BACK)),
                "km/h on block 1 of J-B where the line allows 50.0");
        finds(ALONE.of(net().train("T", Stock.of(100, 50), 0, OUT, BACK)), "where its stock allows 50.0");
    }

    @Test
    void findsImpossibleMotion() {
        finds(
                ALONE.of(net().train("T", stock(0.7, 0.7, 20, 60), 0, OUT, BACK)),
                "motion: T accelerates harder than it can");
        finds(ALONE.of(net().train("T", stock(0.8, 0.6, 20, 60), 0, OUT, BACK)), "motion: T brakes harder than it can");
        finds(
                knots(knot -> new Motion.Knot(knot.ms(), knot.mm() + 1000, knot.speed())),
                "motion: T jumps in position or speed");
        finds(
                knots(knot -> new Motion.Knot(knot.ms(), knot.mm(), knot.speed() / 2)),
                "motion: T covers a distance that its speeds do not give");
        finds(
                ALONE.edit(
                        "T",
                        TrainEvent.Left.class,
                        1,
                        left -> new TrainEvent.Driving(new Motion(List.of(new Motion.Knot(0, 1_600_000, 0))))),
                "motion: T jumps in position or speed");
        finds(knots(knot -> new Motion.Knot(knot.ms(), -knot.mm(), knot.speed())), "motion: T runs backwards");
    }

    @Test
    void findsCallsThatAreNotKept() {
        finds(
                ALONE.of(net().train("T", OUT.replace("08:07", "08:07:01"), BACK)),
                "08:07:00 calls: T leaves platform 1 at B before its time of 08:07:01");
        finds(
                ALONE.of(net().train("T", stock(0.8, 0.7, 61, 241), 0, OUT, BACK)),
                "after 60 s, but must stand for 61 s",
                "after 240 s, but must stand for 241 s");
        finds(
                ALONE.of(places(Sketch.platform("1", 100), Sketch.platform("2", 100))
                        .single("A", "J", 3000, 2)
                        .single("J", "B", 2000, 1)
                        .train("T", Stock.of(101, 100), 0, OUT, BACK)),
                "calls: T stops at platform 1 at B, which is shorter than it is");
        finds(
                ALONE.move("T", TrainEvent.Arrived.class, 0, -3),
                "calls: T calls at platform 1 at B although it does not stand there");
        finds(
                ALONE.drop("T", TrainEvent.Arrived.class, 0),
                "calls: T departs from platform 1 at B, where it has not called",
                "without having called at B on journey T.1");
        finds(ALONE.drop("T", TrainEvent.Departed.class, 1), "without having departed");
        finds(
                ALONE.drop("T", TrainEvent.Arrived.class, 1).drop("T", TrainEvent.Began.class, 1),
                "calls: T reverses into block 1 of B-D without having stopped");
        finds(
                ALONE.edit(
                        "T",
                        TrainEvent.Arrived.class,
                        0,
                        at -> new TrainEvent.Passed(at.journey(), at.call(), at.at())),
                "calls: T runs through platform 1 at B, where it should stop");
    }

    @Test
    void findsFaultsThatHadNoEffect() {
        Span morning = Sketch.span("07:00", "09:00");
        Stream.of(
                        new Fault.LineClosure("F", morning, List.of(JB)),
                        new Fault.SpeedRestriction("F", morning, List.of(JB), 30),
                        new Fault.SignalFailure("F", morning, List.of(JB)),
                        new Fault.JunctionStuck("F", morning, new JunctionId("J")),
                        new Fault.PlatformClosure("F", morning, new StationId("B"), "1"),
                        new Fault.TrainBreakdown("F", Sketch.span("08:02", "08:02:01"), new TrainId("T")),
                        new Fault.LateDeparture("F", new JourneyId("T.1"), new StationId("B"), 1, 0, null))
                .forEach(fault -> assertThat(
                                ALONE.of(net().train("T", OUT, BACK).fault(fault))
                                        .findings())
                        .as("%s", fault)
                        .isNotEmpty()
                        .allMatch(finding -> finding.contains(" faults: ") && finding.contains("fault F")));
        finds(
                Doctored.run(crowded(), FIXED_BLOCK)
                        .of(crowded().fault(new Fault.SignalFailure("F", morning, List.of(AJ)))),
                "faults: U is granted block 1 of A-J in spite of fault F");
    }

    @Test
    void findsATrainThatStoodBeforeAClosedLineAndWentOn() {
        Sketch broken = net().train("T", OUT)
                .fault(new Fault.TrainBreakdown("F1", Sketch.span("08:03:23", "08:10"), new TrainId("T")));
        Doctored history = Doctored.run(broken, FIXED_BLOCK);
        broken.fault(new Fault.LineClosure("F2", Sketch.span("08:05", "08:20"), List.of(JB)));
        assertThat(history.of(broken).findings())
                .singleElement()
                .asString()
                .endsWith("T enters block 1 of J-B from a stand in spite of fault F2");
    }

    @Test
    void findsHistoriesThatDisagree() {
        assertThat(ALONE.drop("A-J", TrackEvent.Granted.class, 0).findings())
                .containsExactly(
                        "08:00:00 agreement: T was granted block 1 of A-J in its own history, but not in that of A-J");
        finds(
                ALONE.move("B", TrackEvent.Left.class, 0, 1),
                "agreement: T left platform 1 at B in the history of B, but not in its own");
        finds(
                ALONE.edit(
                        "T",
                        TrainEvent.Granted.class,
                        0,
                        grant ->
                                new TrainEvent.Granted(new Track.Berth(new StationId("A"), "9"), List.of(), List.of())),
                "not in the railway");
    }

    @Test
    void projectsOntoTheMovementModel() {
        assertThat(trajectory(Trajectories.Resources.NODES))
                .map(stay -> stay.resource().part().value())
                .containsExactly("A", "J", "B", "D", "B", "J", "A");
        List<Trajectories.Stay> stays = trajectory(Trajectories.Resources.NODES_AND_EDGES);
        assertThat(stays)
                .map(stay -> stay.resource().part().value())
                .startsWith("A", "A-J", "A-J", "J", "J-B", "B", "B-D", "D", "B-D");
        for (int i = 1; i < stays.size(); i++) {
            assertThat(stays.get(i).from()).isEqualTo(stays.get(i - 1).until());
        }
        assertThat(stays.get(stays.size() - 1).until()).isNull();
    }

    private static List<Trajectories.Stay> trajectory(Trajectories.Resources resources) {
        List<Trajectories.Stay> stays = new ArrayList<>();
        Trajectories trajectories = new Trajectories(resources, stays::add);
        ALONE.replay(trajectories);
        trajectories.finish();
        return stays;
    }

    /** With other places for the tracks of the nth grant. */
    private static Doctored placing(int nth, UnaryOperator<List<TrainEvent.Entered>> change) {
        return ALONE.edit(
                "T",
                TrainEvent.Granted.class,
                nth,
                grant -> new TrainEvent.Granted(grant.track(), grant.with(), change.apply(grant.ahead())));
    }

    private static Doctored knots(UnaryOperator<Motion.Knot> change) {
        return ALONE.edit(
                "T",
                TrainEvent.Driving.class,
                0,
                driving -> new TrainEvent.Driving(
                        new Motion(driving.motion().knots().stream().map(change).toList())));
    }

    private static Stock stock(double acceleration, double braking, int dwellS, int turnaroundS) {
        return new Stock(100, 100, acceleration, braking, dwellS, turnaroundS, 1, 1, 0);
    }

    private static void finds(Doctored history, String... texts) {
        List<String> findings = history.findings();
        for (String text : texts) {
            assertThat(findings).as(text).anyMatch(finding -> finding.contains(text));
        }
    }
}
