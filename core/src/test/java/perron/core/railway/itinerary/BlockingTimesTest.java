package perron.core.railway.itinerary;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import perron.core.Log;
import perron.core.RandomRailway;
import perron.core.Sketch;
import perron.core.behaviour.run.Simulation;
import perron.core.engine.history.Recorded;
import perron.core.engine.history.TrackEvent;
import perron.core.railway.id.LineId;
import perron.core.railway.net.Signalling;
import perron.core.railway.net.Track;
import perron.core.railway.scenario.Railway;
import perron.core.railway.scenario.Scenario;
import perron.core.railway.signalling.StandardPolicy;
import perron.core.railway.time.Time;
import perron.core.railway.timetable.Train;

/** Blocking times against the grants and releases of real runs. */
class BlockingTimesTest {

    /**
     * <pre>
     * A ===|>=====|>===== B ===|>=====|>=====--a--+-- 1
     *                                             x      C
     *                     B ===========<|====--b--+-- 2
     * </pre>
     */
    @Test
    void aTrainThatPassesTurnsAndComesBackHoldsEachTrackAsInARun() {
        Scenario scenario = new Sketch()
                .station("A", 1)
                .station("B", 1)
                .station("C", 2)
                .oneWay("A", "B", 6000, 3)
                .doubleTrack("B", "C", 4000, 3)
                .throat(
                        "C",
                        Sketch.throatWay("B-C 1 a", null),
                        Sketch.throatWay("B-C 2 a x b", 40.0),
                        Sketch.throatWay("C-B 1 b x a", 40.0),
                        Sketch.throatWay("C-B 2 b", null))
                .signalling(new Signalling(7, 4, 150))
                .train("T", "A 08:00, ~B 08:06, C 08:11", "C 08:20, B 08:25")
                .scenario();

        List<BlockingTimes.Blocking> planned = assertAgreesWithItsRun(scenario);

        assertThat(planned)
                .filteredOn(blocking -> blocking.track() instanceof Track.Section)
                .hasSize(4);
        assertThat(planned)
                .filteredOn(blocking -> blocking.track().equals(new Track.Stretch(new LineId("A-B"), 0, 2000)))
                .singleElement()
                .extracting(BlockingTimes.Blocking::from)
                .isEqualTo(Time.of("07:59:53"));
    }

    @Test
    void soDoesEachTrainOfRandomRailwaysWhenItRunsAlone() {
        for (int seed = 0; seed < Integer.getInteger("railways", 20); seed++) {
            Scenario scenario = RandomRailway.of(seed).scenario();
            for (Train train : scenario.trains()) {
                Scenario alone = scenario.withTrains(List.of(train));
                if (train.journeys().size() == 1
                        || scenario.stations().stream()
                                .allMatch(station -> station.sidings().isEmpty())) {
                    assertAgreesWithItsRun(alone);
                }
            }
        }
    }

    /** The simulator grants track at the end of its set-up time, and gives it back a set-up time after its release. */
    private static List<BlockingTimes.Blocking> assertAgreesWithItsRun(Scenario scenario) {
        Railway railway = new Railway(scenario);
        Itinerary itinerary = new Itineraries(railway.net(), railway.calendar(), StandardPolicy.FIXED_BLOCK)
                .all()
                .iterator()
                .next();
        List<BlockingTimes.Blocking> planned = BlockingTimes.of(itinerary);
        List<String> expected = new ArrayList<>();
        for (BlockingTimes.Blocking blocking : planned) {
            int setupS = railway.net().signalling(blocking.track().part()).setupS();
            expected.add(blocking.from().plus(setupS) + " grant " + blocking.track());
            expected.add(blocking.until().plus(setupS) + " free " + blocking.track());
        }
        List<String> run = new ArrayList<>();
        for (Recorded recorded :
                Log.of(new Simulation(railway, StandardPolicy.FIXED_BLOCK, 1)).all()) {
            if (recorded.event() instanceof TrackEvent.Granted granted) {
                granted.tracks().forEach(track -> run.add(recorded.time() + " grant " + track));
            } else if (recorded.event() instanceof TrackEvent.Left left) {
                run.add(recorded.time() + " free " + left.track());
            } else if (recorded.event() instanceof TrackEvent.Released released) {
                run.add(recorded.time() + " free " + released.track());
            }
        }
        assertThat(run).isNotEmpty().containsExactlyInAnyOrderElementsOf(expected);
        return planned;
    }
}
