package perron.config.gtfs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import perron.config.gtfs.assumptions.TrackAssumptions;
import perron.core.railway.fault.Fault;
import perron.core.railway.id.JourneyId;
import perron.core.railway.id.LineId;
import perron.core.railway.id.StationId;
import perron.core.railway.time.Span;
import perron.core.railway.time.Time;

/** Where the track goes, and how much of it there is. */
class NetTest {
    private static final String LOCAL = "A 08:00, B 08:04, C 08:08, D 08:12";

    private MiniFeed feed;

    @BeforeEach
    void empty(@TempDir Path folder) {
        feed = new MiniFeed(folder);
    }

    @Test
    void anExpressRunsThroughTheStationsThatItSkipsOnPlainDoubleTrack() {
        Imported net = feed.line(3, "A", "B", "C", "D")
                .trip("local", LOCAL)
                .trip("express", "D 09:00, A 09:07")
                .read();
        assertThat(net.way("express")).isEqualTo("D C B A");
        assertThat(net.lineIds()).containsExactlyInAnyOrder("A-B", "B-A", "B-C", "C-B", "C-D", "D-C");
        assertThat(net.scenario().lines()).allMatch(line -> line.hasNormalDirection() && line.blocks() <= 2);
        assertThat(net.station("B").platforms())
                .map(platform -> platform.lines().toString())
                .containsExactly("[A-B, B-C]", "[C-B, B-A]");
        assertThat(net.worstDelay()).isZero();
    }

    @Test
    void trainsThatSkipDifferentStationsShareOneChain() {
        Imported net = feed.line(3, "A", "B", "C", "D", "E")
                .trip("odd", "A 08:00, C 08:06, E 08:12")
                .trip("even", "A 09:00, B 09:04, D 09:10, E 09:14")
                .read();
        assertThat(List.of(net.way("odd"), net.way("even"))).containsOnly("A B C D E");
    }

    /**
     * <pre>
     * B - C
     * |   |
     * A   D
     * </pre>
     */
    @Test
    void onAHorseshoeTheRunningTimeTellsWhoGoesRound() {
        feed.stop("A", 0, 0)
                .stop("B", 0, 3)
                .stop("C", 3.5, 3)
                .stop("D", 3.5, 0)
                .trip("local", LOCAL)
                .trip("other", "A 09:00, D 09:09");
        assertThat(feed.read().way("other")).isEqualTo("A B C D");
        assertThat(feed.edit(text -> text.replace("09:09", "09:04")).read().way("other"))
                .isEqualTo("A D");
    }

    @Test
    void shapesGiveLengthsAndTellABypassFromTheMainLine() {
        Imported net = feed.stop("A", 0, 0)
                .stop("B", 4, 3)
                .stop("C", 8, 0)
                .shape("main", 0, 0, 0, 3, 4, 3, 8, 3, 8, 0)
                .shape("bypass", 0, 0, 2, 0, 4, 0, 6, 0, 8, 0)
                .trip("local", "R,all,,main", "A 08:00, B 08:07, C 08:14")
                .trip("backwards", "R,all,,main", "C 09:00, A 09:10")
                .read();
        assertThat(net.way("backwards")).isEqualTo("C B A");
        assertThat(net.lengthM("local")).isCloseTo(14_170, within(100L));
        assertThat(net.line("A-B").alignment().shape())
                .hasSize(3)
                .startsWith(net.station("A").coordinates())
                .endsWith(net.station("B").coordinates());
        assertThat(net.line("B-A").alignment().shape())
                .element(1)
                .isEqualTo(net.line("A-B").alignment().shape().get(1));
        assertThat(feed.edit(text -> text.replace("backwards,R,all,,main", "backwards,R,all,,bypass"))
                        .read()
                        .way("backwards"))
                .isEqualTo("C A");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0,0", ",", "10.027,0.5", "0.5,-10.027", "0.8,10.027", "95,10"})
    void aStationWithWrongCoordinatesIsPutBackBetweenItsNeighbours(String wrong) {
        Imported net = feed.stop("A", 0, 0)
                .rows("stops", "B,B Town," + wrong + ",")
                .stop("C", 6, 0)
                .stop("D", 9, 0)
                .trip("local", LOCAL)
                .trip("express", "A 09:00, D 09:07")
                .read();
        assertThat(net.way("express")).isEqualTo("A B C D");
        assertThat(net.lengthM("local")).isBetween(9000L, 10_000L);
        assertThat(net.account().mended()).singleElement().asString().endsWith(": 1 (first: B Town)");
    }

    @Test
    void aMisplacedTerminusLosesItsCoordinatesAndItsNeighbourKeepsItsOwn() {
        Imported net = feed.line(3, "A", "B", "C")
                .stop("D", 900, 0)
                .trip("local", LOCAL)
                .read();
        assertThat(net.scenario().stations())
                .map(station -> station.coordinates() != null)
                .containsExactly(true, true, true, false);
        assertThat(net.worstDelay()).isZero();
    }

    @Test
    void withNoCoordinatesAtAllTheStopSequencesAreEnough() {
        Imported net = feed.table("stops", "stop_id", "A", "B", "C", "D")
                .trip("local", LOCAL)
                .trip("express", "A 09:00, D 09:08")
                .read();
        assertThat(net.way("express")).isEqualTo("A B C D");
        assertThat(net.worstDelay()).isZero();
    }

    @Test
    void linesThatOnlyCrossAtAStationShareNeitherJunctionNorPlatform() {
        Imported net = feed.line(3, "W", "X", "E")
                .stop("N", 3, 3)
                .stop("S", 3, -3)
                .trip("1", "W 08:00, X 08:04, E 08:08")
                .trip("2", "N 08:00, X 08:04, S 08:08")
                .read();
        assertThat(net.scenario().junctions()).isEmpty();
        assertThat(net.station("X").platforms())
                .hasSize(4)
                .allMatch(platform -> platform.lines().size() == 2);
    }

    @Test
    void overtakingOnTheMoveGetsATrackAndOvertakingAtAStopOnlyAPlatform() {
        feed.line(6, "A", "B", "C")
                .trip("express", "A 08:06, C 08:13")
                .trip("local", "A 08:00, B 08:06-08:12, C 08:18");
        Imported atStop = feed.read();
        assertThat(atStop.lineIds()).hasSize(4);
        assertThat(atStop.station("B").platforms()).hasSize(3);
        assertThat(atStop.worstDelay()).isZero();
        Imported moving = feed.edit(text -> text.replace("08:06:00,08:12:00,B", "08:12:00,08:12:00,B"))
                .read();
        assertThat(moving.lineIds()).containsExactlyInAnyOrder("A-B", "A-B.2", "B-A", "B-C", "C-B");
        assertThat(moving.worstDelay()).isZero();
    }

    @Test
    void closeHeadwaysGetBlocksAndAClosureDelaysThemAll() {
        Imported net = feed.line(8, "A", "B", "C")
                .trip("f", "A 00:00, B 00:07, C 00:14")
                .table("frequencies", "trip_id,start_time,end_time,headway_secs", "f,08:00:00,08:30:00,180")
                .read();
        assertThat(net.lineIds()).hasSize(4);
        assertThat(net.line("A-B").blocks()).isGreaterThan(2);
        assertThat(net.line("B-A").blocks()).isEqualTo(3);
        assertThat(net.worstDelay()).isZero();
        Fault closure = new Fault.LineClosure(
                "F", new Span(Time.of("08:00"), Time.of("08:35")), List.of(new LineId("B-C"), new LineId("C-B")));
        assertThat(net.delays(closure).values()).hasSize(10).allMatch(delays -> delays.get(1) > 300);
    }

    @Test
    void aLateTrainRecoversSomeButNotAllOfItsDelay() {
        List<Integer> delays = feed.line(10, "A", "B", "C")
                .trip("1", "A 08:00, B 08:10, C 08:20")
                .read()
                .delays(new Fault.LateDeparture("F", new JourneyId("1"), new StationId("A"), 300, 0, null))
                .get("1");
        assertThat(300 - delays.get(1))
                .isBetween(
                        1180 * TrackAssumptions.USUAL_RECOVERY_PCT / 100,
                        1180 * 2 * TrackAssumptions.USUAL_RECOVERY_PCT / 100);
    }

    @Test
    void aStretchMarkedAsSingleTrackHasOneLineAndPassingLoops() {
        feed.line(3, "A", "B", "C", "D")
                .trip("down", "A 08:00, B 08:04, C 08:08-08:09, D 08:13")
                .trip("up", "D 08:04, C 08:08-08:09, B 08:13, A 08:17");
        Imported net = feed.single("B:d town");
        assertThat(net.lineIds()).containsExactlyInAnyOrder("A-B", "B-A", "B-C", "C-D");
        assertThat(net.line("C-D").oneWay()).isFalse();
        assertThat(net.worstDelay()).isZero();
        assertThat(feed.trip("clash", "D 08:09, C 08:13")
                        .single("all")
                        .account()
                        .assumed())
                .anyMatch(line -> line.contains("1 meeting"));
        assertThatThrownBy(() -> feed.single("B:D Twon")).hasMessageContaining("did you mean D Town");
    }

    @Test
    void aRingAndATripThatTurnsBackVisitAStationTwice() {
        Imported net = feed.stop("A", 0, 0)
                .stop("B", 0, 3)
                .stop("C", 3, 3)
                .stop("D", 3, 0)
                .trip("ring", LOCAL + ", A 08:16")
                .trip("back", "A 09:00, B 09:04-09:07, A 09:11")
                .read();
        assertThat(net.way("ring")).isEqualTo("A B C D A");
        assertThat(net.worstDelay()).isZero();
    }

    @Test
    void inferredIdsGiveWayToTheFeedsOwn() {
        Imported net = feed.line(3, "A", "B", "A-B", "T1")
                .trip("1", "A 08:00, B 08:04, A-B 08:08, T1 08:12")
                .read();
        assertThat(net.lineIds()).contains("A-B.2");
        assertThat(net.scenario().trains().get(0).id().value()).isEqualTo("T1.2");
    }
}
