package perron.core.railway.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static perron.core.Sketch.platform;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import perron.core.Log;
import perron.core.Sketch;
import perron.core.analysis.prose.EventSentences;
import perron.core.railway.id.LineId;
import perron.core.railway.net.Junction;
import perron.core.railway.net.JunctionWay;
import perron.core.railway.net.Switches;
import perron.core.railway.net.Way;
import perron.core.railway.scenario.Axioms;
import perron.core.railway.scenario.Problem;
import perron.core.railway.timetable.Stock;

/** The longest train that is said to get round a loop does, and one that is a metre longer is refused, and stuck in a stored run. */
class ShortLoopTest {
    /**
     * <pre>
     * A === J --&gt; L
     *       ^-----'
     * </pre>
     */
    private static Sketch balloon(int trainM, String... states) {
        return new Sketch()
                .station("A", 2)
                .station("L", platform("1", 100))
                .station("M", platform("1", 50))
                .junction("J", 40, states)
                .single("A", "J", 3000, 3)
                .oneWay("J", "L", 250, 1)
                .oneWay("L", "M", 100, 1)
                .oneWay("M", "J", 100, 1)
                .train("X", Stock.of(trainM, 100), 0, "A 08:00, J, ~L 08:05, M, J, A 08:11");
    }

    @Test
    void aJunctionWhoseWaysExcludeEachOther() {
        assertTakes(600, "junction J", trainM -> balloon(trainM, "A-J>J-L", "M-J>A-J"));
    }

    @Test
    void theLineIntoAJunctionWhoseWaysAreOpenTogether() {
        assertTakes(640, "line A-J", trainM -> balloon(trainM, "A-J>J-L M-J>A-J"));
    }

    @Test
    void theOnlyPlatformOfARing() {
        assertTakes(900, "station A", trainM -> ring(1, trainM));
    }

    @Test
    void aJunctionWhoseWaysShareTheirFirstSection() {
        List<JunctionWay> ways = List.of(way("A-J", "J-L", "a", "b"), way("M-J", "A-J", "c", "a"));
        assertRefusedAbove(
                620,
                "junction J",
                trainM -> balloon(trainM, "A-J>J-L")
                        .junctions(
                                old -> new Junction(old.id(), null, old.lengthM(), List.of(), ways, old.signalling())));
    }

    @Test
    void aThroatWhoseWayOutCrossesItsWayIn() {
        assertRefusedAbove(
                850,
                "station A",
                trainM -> ring(2, trainM).throat("A", "A-B 1 x a", "A-B 2 x b", "C-A 1 x c", "C-A 2 x d"));
    }

    private static Sketch ring(int platforms, int trainM) {
        return new Sketch()
                .station("A", platforms)
                .station("B", platform("1", 100))
                .station("C", platform("1", 200))
                .oneWay("A", "B", 200, 1)
                .oneWay("B", "C", 200, 1)
                .oneWay("C", "A", 200, 1)
                .train("X", Stock.of(trainM, 100), 0, "A 08:00, ~B 08:02, C, A 08:05");
    }

    private static JunctionWay way(String from, String to, String... sections) {
        return new JunctionWay(new Way(new LineId(from), new LineId(to)), new Switches(List.of(sections), 40, null));
    }

    private static void assertRefusedAbove(int fitsM, String where, IntFunction<Sketch> withTrain) {
        Sketch fits = withTrain.apply(fitsM);
        assertThat(error(fits)).isEmpty();
        assertThat(Log.of(fits).stuck()).isEmpty();

        Sketch tooLong = withTrain.apply(fitsM + 1);
        assertThat(error(tooLong).orElseThrow()).contains("own tail at " + where, "up to " + fitsM + " m");
    }

    private static void assertTakes(int fitsM, String where, IntFunction<Sketch> withTrain) {
        assertRefusedAbove(fitsM, where, withTrain);
        Sketch tooLong = withTrain.apply(fitsM + 1);
        Log log = Log.of(tooLong);
        assertThat(log.stuck()).isEqualTo(List.of("X"));
        EventSentences sentences = new EventSentences(tooLong.railway());
        assertThat(log.all().stream().map(sentences::sentence))
                .contains("is stuck for good, waiting because it would meet its own tail at " + where)
                .noneMatch(sentence -> sentence.contains("for ,"));
    }

    private static Optional<String> error(Sketch sketch) {
        return Axioms.check(sketch.scenario()).errors().stream()
                .map(Problem::toString)
                .findFirst();
    }
}
