package perron.config.gtfs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import perron.core.railway.fault.Fault;
import perron.core.railway.id.JourneyId;
import perron.core.railway.id.StationId;
import perron.core.railway.net.Line;

/** One trip or stop that contradicts the rest is mended and named, and the railway is as it would be without it. */
class OddRowsTest {
    private static final String RED = "R,all,,";
    private static final Fault LATE =
            new Fault.LateDeparture("F", new JourneyId("u0"), new StationId("A"), 600, 0, null);

    @TempDir
    Path folder;

    private MiniFeed regular(MiniFeed stations) {
        return stations.every("u", RED, "06:00", 60, 6, 5, "A", "B", "C", "D", "E")
                .every("d", RED, "06:30", 60, 6, 5, "E", "D", "C", "B", "A");
    }

    private MiniFeed regular() {
        return regular(new MiniFeed(folder).line(5, "A", "B", "C", "D", "E"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        A 22:00, B 22:00, C 22:00, D 22:00, E 22:05 | A 22:00, B 22:05, C 22:10, D 22:15, E 22:20
        A 22:00, B 22:00, C 22:00, D 22:00, E 22:20 | A 22:00, B 22:05, C 22:10, D 22:15, E 22:20
        A 22:00, B 22:01, C 22:02, D 22:03, E 22:04 | A 22:00, B 22:05, C 22:10, D 22:15, E 22:20
        A 22:00, B 22:03, C 22:06, D 22:09, E 22:12 | A 22:00, B 22:05, C 22:10, D 22:15, E 22:20
        A 22:00, E 22:02                            | A 22:00, E 22:20
        A 05:10, B 07:15, C 07:20, D 07:25, E 07:30 | A 07:10, B 07:15, C 07:20, D 07:25, E 07:30
        A 07:10, B 07:15, C 07:20, D 07:25, E 19:30 | A 07:10, B 07:15, C 07:20, D 07:25, E 07:30
        A 07:10, B 07:15, C 19:20, D 07:25, E 07:30 | A 07:10, B 07:15, C 07:20, D 07:25, E 07:30
        A 07:10, B 07:15, C 07:20, D 08:26, E 08:31 | A 07:10, B 07:15, C 07:20, D 07:26, E 07:31
        A 12:45, B 12:50, C 12:55, D 01:00, E 01:05 | A 12:45, B 12:50, C 12:55, D 13:00, E 13:05
        A 17:10, B 17:15, C 00:00, D 17:25, E 17:30 | A 17:10, B 17:15, C 17:20, D 17:25, E 17:30
        A 17:10, B 17:15, C 17:20, D 17:25, E 00:00 | A 17:10, B 17:15, C 17:20, D 17:25, E 17:30
        A 07:10, B 07:15-17:15, C 07:20, D 07:25    | A 07:10, B 07:15, C 07:20, D 07:25
        A 07:10, B 05:15-07:15, C 07:20, D 07:25    | A 07:10, B 07:15, C 07:20, D 07:25
        A 07:10, C 07:20, B 07:15, D 07:25, E 07:30 | A 07:10, B 07:15, C 07:20, D 07:25, E 07:30
        E 07:30, D 07:25, C 07:20, B 07:15, A 07:10 | A 07:10, B 07:15, C 07:20, D 07:25, E 07:30
        """)
    void aTripWithOddTimesIsMendedAndLeavesTheTrackAsItWas(String published, String mended) {
        Imported plain = regular().read();
        Imported net = regular().trip("x", published).read();

        assertThat(net.calls("x")).isEqualTo(mended);
        assertThat(net.account().mended()).isNotEmpty().allMatch(entry -> entry.contains("trip x"));
        assertThat(net.scenario().lines()).map(Line::speedKmh).containsOnly(85.0);
        assertThat(net.lineIds()).isEqualTo(plain.lineIds());
        // A train may wait some seconds for another to cross the throat of a terminus.
        assertThat(net.worstDelay()).isLessThan(10);
        // At 85 km/h a hop takes 249 s of its 300, so with three stops of 20 s the train makes up 144 s, less 2 s if it
        // ends over a turnout.
        assertThat(net.delays(LATE).get("u0")).startsWith(549, 518, 487).last().isIn(456, 458);
    }

    @Test
    void aMendedCallRemembersWhatWasPublished() {
        Imported net =
                regular().trip("x", "A 07:05-07:10, B 07:15, C 09:20, D 07:25").read();
        assertThat(net.journey("x").calls())
                .map(call -> call.feedStop().arrivalOffsetS())
                .containsExactly(-300, 0, 7200, 0);
    }

    @Test
    void anExpressKeepsItsTimesAndDoesNotMakeTheStoppingTrainsFast() {
        Imported net = regular()
                .rows("routes", "X,N,Express,2")
                .trip("x", "X,all,own,", "A 22:00, E 22:10")
                .read();

        assertThat(net.calls("x")).isEqualTo("A 22:00, E 22:10");
        assertThat(net.account().mended()).isEmpty();
        assertThat(net.worstDelay()).isZero();
        assertThat(net.delays(LATE).get("u0")).last().isIn(456, 458);
    }

    @Test
    void paddingInOneTripAndANightTrainsLongStandAreNoErrors() {
        Imported net = regular()
                .stop("F", 50, 0)
                .every("f", RED, "09:00", 60, 3, 20, "E", "F")
                .rows("routes", "S,N,Sleeper,2")
                .trip("padded", "A 13:00, B 13:05, C 13:19, D 13:24")
                .trip("night", "S,all,,", "D 24:50, E 24:55, F 30:00")
                .read();
        assertThat(net.account().mended()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        A 21:45, B 22:30-22:35, C 06:40-06:45, D 07:40 | A 21:45, B 22:30-22:35, C 30:40-30:45, D 31:40
        A 16:45, B 17:30, C 07:40, D 08:40             | A 16:45, B 17:30, C 31:40, D 32:40
        A 19:45, B 20:30-06:00, C 12:00, D 13:00       | A 19:45, B 20:30-30:00, C 36:00, D 37:00
        """)
    void aNightTrainRunsOnPastMidnightHoweverLongTheNight(String published, String carried) {
        Imported net = new MiniFeed(folder)
                .stop("A", 0, 0)
                .stop("B", 60, 0)
                .stop("C", 660, 0)
                .stop("D", 740, 0)
                .trip("n", published)
                .read();
        assertThat(net.calls("n")).isEqualTo(carried);
        assertThat(net.lengthM("n")).isCloseTo(777_000L, Assertions.within(1000L));
        assertThat(net.account().mended()).singleElement().asString().contains("00:00", "trip n");
    }

    @ParameterizedTest
    @CsvSource({
        "C, 0 5 5 15 20, 0",
        "B, 0 10 10 15 20, 0",
        "D, 0 5 10 5 20, 0",
        "B, 0 0 10 15 20, 0",
        "A, 5 5 10 15 20, 0",
        "E, 0 5 10 15 15, 0",
        "E, 0 5 10 15 0, 0",
        "C, 0 5 6 15 20, 0",
        "C, 0 5 10 15 20, 8"
    })
    void aStationWithAnothersCoordinatesIsPlacedByRunningTimes(String wrong, String eastings, double off) {
        MiniFeed feed = new MiniFeed(folder);
        for (int i = 0; i < 5; i++) {
            String id = "ABCDE".substring(i, i + 1);
            feed.stop(id, Double.parseDouble(eastings.split(" ")[i]), id.equals(wrong) ? off : 0);
        }
        Imported net = regular(feed).read();

        assertThat(net.account().mended()).singleElement().asString().endsWith("1 (first: " + wrong + " Town)");
        assertThat(net.scenario().lines()).hasSize(8).allSatisfy(line -> {
            assertThat(line.lengthM()).isBetween(5000, 5200);
            assertThat(line.speedKmh()).isEqualTo(85);
        });
    }

    @Test
    void aCallAtTheWrongStopIsDropped() {
        Imported net = regular()
                .stop("Y", 0, 80)
                .stop("Z", 5, 80)
                .every("z", RED, "06:00", 60, 4, 5, "Y", "Z")
                .trip("x", "A 22:00, B 22:05, Z 22:10, D 22:15, E 22:20")
                .trip("y", "A 23:00, B 23:05, C 23:10, Y 23:15")
                .read();
        assertThat(net.calls("x")).isEqualTo("A 22:00, B 22:05, D 22:15, E 22:20");
        assertThat(net.calls("y")).isEqualTo("A 23:00, B 23:05, C 23:10");
        assertThat(net.lineIds()).hasSize(10);
        assertThat(net.account().dropped()).singleElement().asString().contains("trip x at Z Town; trip y at Y Town");
    }

    @Test
    void lengthsFollowMostTripsShapesAndNoSinglePoint() {
        Imported net = new MiniFeed(folder)
                .line(5, "A", "B", "C")
                .shape("a-detour", 0, 0, 1, 2, 4, 2, 5, 0, 10, 0)
                .shape("usual", 0, 0, 2, 0, 5, 0, 6, 0, 7, 4, 8, 0, 10, 0)
                .trip("x", "R,all,,a-detour", "A 05:00, B 05:05, C 05:10")
                .every("u", "R,all,,usual", "06:00", 60, 6, 5, "A", "B", "C")
                .read();
        // The last 75 m are the throat of the terminus, which belongs to no line.
        assertThat(net.lengthM("u0")).isCloseTo(10_095L, Assertions.within(20L));
        assertThat(net.account().mended()).singleElement().asString().contains("shape usual");
    }
}
