package perron.config.gtfs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import perron.core.railway.fault.Fault;
import perron.core.railway.id.LineId;
import perron.core.railway.net.Junction;
import perron.core.railway.net.Platform;
import perron.core.railway.net.Station;
import perron.core.railway.net.Switches;
import perron.core.railway.net.Way;
import perron.core.railway.time.Span;
import perron.core.railway.time.Time;

/** Throats, junctions, crossovers and the feed's own platforms. */
class SwitchesTest {
    private MiniFeed feed;

    @BeforeEach
    void empty(@TempDir Path folder) {
        feed = new MiniFeed(folder);
    }

    /**
     * <pre>
     * A-B ---a1--+-- 1
     *            X
     * B-A ---a2--+-- 2
     * </pre>
     */
    @Test
    void atATerminusAnArrivalCrossesADeparture() {
        Imported net = feed.line(3, "A", "B")
                .trip("in1", "R,all,1,", "A 08:00, B 08:04")
                .trip("out1", "R,all,1,", "B 08:20, A 08:24")
                .trip("in2", "R,all,2,", "A 08:10, B 08:14")
                .trip("out2", "R,all,2,", "B 08:30, A 08:34")
                .read();
        assertThat(ways(net.station("B")))
                .containsExactly("A-B 1 [a1] null", "A-B 2 [a1, a2] 60.0", "B-A 1 [a2, a1] 60.0", "B-A 2 [a2] null");
        assertThat(net.worstDelay()).isZero();
    }

    /**
     * <pre>
     *         N
     * A - B &lt; - E
     *         S
     * </pre>
     */
    @Test
    void aFlyoverTakesOutOnlyTheConflictThatTheTimetableDisproves() {
        feed.line(3, "A", "B", "E")
                .stop("N", 5.2, 2)
                .stop("S", 5.2, -2)
                .trip("north", "A 08:00, B 08:04, N 08:08")
                .trip("east", "E 10:00, B 10:04, A 10:08")
                .trip("south", "S 09:00, B 09:04, A 09:08");
        Way toNorth = way("B-B.jn", "B-N");
        Way fromSouth = way("S-B", "B.jn-B");
        Imported flat = feed.read();
        assertThat(flat.way("north")).isEqualTo("A B B.jn N");
        assertThat(flat.scenario().junctions().get(0).stateWith(List.of(toNorth, fromSouth)))
                .isEmpty();

        Imported flying =
                feed.trip("against", "S 08:01:25, B 08:05:25, A 08:10").assuming("setup_s: 45");
        Junction junction = flying.scenario().junctions().get(0);
        assertThat(junction.stateWith(List.of(toNorth, fromSouth))).isPresent();
        assertThat(junction.stateWith(List.of(toNorth, way("E-B", "B.jn-B")))).isEmpty();
        assertThat(junction.stateWith(List.of(way("B-B.jn", "B-E"), fromSouth))).isEmpty();
        assertThat(flying.account().assumed()).anyMatch(line -> line.contains("1 pair") && line.endsWith("B.jn."));
        assertThat(flying.worstDelay()).isZero();
    }

    @Test
    void aJunctionTooBusyForOneStemKeepsItsFlatCrossingInTheStationsThroat() {
        Imported net = feed.line(3, "A", "B")
                .stop("N", 6, 2)
                .stop("S", 6, -2)
                .trip("north", "A 08:00, B 08:04-08:10, N 08:14")
                .trip("south", "A 08:03, B 08:07-08:10, S 08:14")
                .trip("third", "A 07:57, B 08:01-08:10, N 08:14:30")
                .trip("back", "S 09:00, B 09:04, A 09:08")
                .read();
        assertThat(net.scenario().junctions()).isEmpty();
        Station station = net.station("B");
        assertThat(switches(station, "B-N", "1").shareSectionWith(switches(station, "S-B", "4")))
                .isTrue();
        assertThat(switches(station, "B-S", "2").shareSectionWith(switches(station, "S-B", "4")))
                .isFalse();
        assertThat(net.worstDelay()).isLessThan(60);
    }

    @Test
    void everyFewStationsACrossoverLiesOnOneSideAndTheRestStayPlain() {
        String[] stops = {"A", "B", "C", "D", "E", "F", "G", "H", "I"};
        Imported net = feed.line(3, stops)
                .every("t", "R,all,,", "08:00", 30, 2, 4, stops)
                .read();
        assertThat(net.scenario().stations())
                .filteredOn(station -> !station.throat().isEmpty())
                .map(station -> station.id().value())
                .containsExactly("A", "E", "I");
        assertThat(ways(net.station("E")))
                .containsExactly("F-E 1 [a1, a2] 60.0", "F-E 2 [a1] null", "E-F 1 [a2] null", "E-F 2 [a2, a1] 60.0");
        assertThat(net.station("D").platforms())
                .allMatch(platform -> platform.lines().size() == 2);
        assertThat(net.scenario().lines()).allMatch(line -> line.wrongLineKmh() != null);
        assertThat(net.worstDelay()).isZero();

        Fault closure =
                new Fault.LineClosure("F", new Span(Time.of("07:00"), Time.of("12:00")), List.of(new LineId("F-G")));
        assertThat(net.delays(closure).values()).allMatch(delays -> delays.get(7) < 600);
    }

    @Test
    void platformsHaveTheFeedsCodesUnlessTwoTrainsWouldShareOne() {
        Imported net = feed.table(
                        "stops",
                        "stop_id,stop_name,stop_lat,stop_lon,parent_station,platform_code",
                        "A,A Town,0.5,10,,",
                        "B,B Town,0.5,10.03,,",
                        "B7,B Town,0.5,10.03,B,7",
                        "B1,B Town,0.5,10.03,B,1a",
                        "C,C Town,0.5,10.06,,")
                .trip("slow", "A 08:00, B7 08:04-08:15, C 08:19")
                .trip("clash", "A 08:05, B7 08:09, C 08:13")
                .trip("back", "C 09:00, B1 09:04, A 09:08")
                .read();
        assertThat(net.station("B").platforms()).map(Platform::id).containsExactly("7", "1", "1a");
        assertThat(Stream.of("slow", "clash", "back"))
                .map(id -> net.journey(id).call(1).platform())
                .containsExactly("7", "1", "1a");
        assertThat(net.account().mended())
                .singleElement()
                .asString()
                .contains("platform_code")
                .endsWith("1 (at B Town)");
        assertThat(net.worstDelay()).isZero();
    }

    @Test
    void aPlatformThatTheFeedUsesBothWaysReachesBothTracks() {
        Imported net = feed.table(
                        "stops",
                        "stop_id,stop_name,stop_lat,stop_lon,platform_code",
                        "A,A Town,0.5,10,2",
                        "B,B Town,0.5,10.03,4",
                        "C,C Town,0.5,10.06,2")
                .every("east", "R,all,,", "08:00", 20, 4, 4, "A", "B", "C")
                .every("west", "R,all,,", "08:03", 20, 4, 4, "C", "B", "A")
                .read();
        assertThat(net.station("B").platforms())
                .singleElement()
                .matches(platform ->
                        platform.id().equals("4") && platform.lines().size() == 4);
        assertThat(net.worstDelay()).isLessThan(60);
    }

    private static Switches switches(Station station, String line, String platform) {
        Switches switches = station.way(new LineId(line), platform).switches();
        assertThat(switches.sections()).isNotEmpty();
        return switches;
    }

    private static Way way(String from, String to) {
        return new Way(new LineId(from), new LineId(to));
    }

    private static List<String> ways(Station station) {
        return station.throat().stream()
                .map(way -> way.line() + " " + way.platform() + " "
                        + way.switches().sections() + " " + way.switches().speedKmh())
                .toList();
    }
}
