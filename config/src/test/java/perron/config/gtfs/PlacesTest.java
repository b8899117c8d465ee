package perron.config.gtfs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import perron.config.gtfs.feed.ImportOptions;
import perron.config.scenario.ScenarioFile;
import perron.config.scenario.ScenarioWriter;
import perron.core.railway.fault.Fault;
import perron.core.railway.id.LineId;
import perron.core.railway.id.StationId;
import perron.core.railway.net.Line;
import perron.core.railway.scenario.Scenario;
import perron.core.railway.time.Span;
import perron.core.railway.time.Time;

/** What is one station or one railway, and what is not. */
class PlacesTest {
    private static final List<String> NAMES = List.of("Alder", "Birch", "Cedar", "Damson", "Elm");

    @TempDir
    Path folder;

    private MiniFeed feed;

    @BeforeEach
    void empty() {
        feed = new MiniFeed(folder);
    }

    @ParameterizedTest
    @CsvSource({
        "'', '', 0.013, R, true",
        "' (eastbound)', ' (westbound)', 0.2, W, false",
        "' Platform 1', ' Platform 2', 0.02, W, false",
        "' North Side', ' Low Road', 0.06, W, false",
        "'', '', 0.45, W, false"
    })
    void aStopForEachDirectionIsOneStation(String east, String west, double apart, String route, boolean blocks) {
        feed.rows("routes", "W,N,West,2");
        for (int i = 0; i < 5; i++) {
            feed.stop("ABCDE".charAt(i) + "e", NAMES.get(i) + east, 1.25 * i, 0, "")
                    .stop("ABCDE".charAt(i) + "w", NAMES.get(i) + west, 1.25 * i, apart, "");
        }
        String block = blocks ? "b" : "";
        Imported net = feed.every("e", "R,all," + block + ",", "06:00", 30, 4, 2, "Ae", "Be", "Ce", "De", "Ee")
                .every("w", route + ",all," + block + ",", "06:15", 30, 4, 2, "Ew", "Dw", "Cw", "Bw", "Aw")
                .read();

        assertThat(net.stationIds()).containsExactly("Ae", "Be", "Ce", "De", "Ee");
        assertThat(net.lineIds()).hasSize(8);
        assertThat(net.duties()).containsExactly("e0 w0 e1 w1 e2 w2 e3 w3");
        assertThat(net.account().mended()).singleElement().asString().contains("Ce and Cw");
        assertThat(net.journey("w0").calls().get(2).feedStop().id()).isEqualTo("Cw");
    }

    @Test
    void theOldIdsAndNamesStillNameTheStation() throws IOException {
        feed.stop("A", 0, 0)
                .stop("B1", "Birch Gl. 1", 5, 0, "")
                .stop("B2", "Birch Gl. 2", 5, 0.01, "")
                .stop("B3", "Birch Gl. 3", 5, 0.02, "")
                .stop("C", 10, 0);
        for (int i = 1; i <= 3; i++) {
            feed.every("out" + i, "R,all,,", "0" + (5 + i) + ":00", 0, 1, 5, "A", "B" + i, "C")
                    .every("in" + i, "R,all,,", "0" + (5 + i) + ":30", 0, 1, 5, "C", "B" + i, "A");
        }
        Imported net = feed.single("A:B3");
        assertThat(net.lineIds()).containsExactly("A-B1", "B1-C", "C-B1");
        assertThat(net.station("B1").name()).isEqualTo("Birch");

        Path file = folder.resolve("plan.yaml");
        ScenarioWriter.write(net.scenario(), file);
        Files.writeString(file, Files.readString(file).replace("station: B1", "station: B2") + """
                passengers: [{id: P, from: b3, to: C, at: "06:00"}]
                faults: [{kind: line-closure, between: [Birch Gl. 2, C], from: "12:00"}]
                """);
        Scenario edited = ScenarioFile.read(file, warning -> {}).scenario();
        assertThat(edited.passengers().get(0).from()).isEqualTo(new StationId("B1"));
        assertThat(edited.trains().get(0).journeys().get(0).calls().get(1).station())
                .isEqualTo(new StationId("B1"));
        assertThat(((Fault.LineClosure) edited.faults().get(0)).lines()).hasSize(2);
    }

    @Test
    void stopsForArrivalsAndDeparturesAreOneStationWhereABlockJoinsThem() {
        Imported net = feed.stop("A", 0, 0)
                .stop("in", "Harbour Quay", 5, 0, "")
                .stop("out", "Ferry Gate", 5.2, 0.1, "")
                .trip("1", "R,all,b,", "A 08:00, in 08:05")
                .trip("2", "R,all,b,", "out 08:10, A 08:15")
                .read();
        assertThat(net.stationIds()).containsExactly("A", "in");
        assertThat(net.duties()).containsExactly("1 2");
    }

    @Test
    void stationsOfTwoRailwaysStayApartThoughTheyShareAName() {
        Imported net = feed.rows("routes", "M,N,Metro,1")
                .line(5, "A", "B", "C")
                .stop("B2", "B Town", 5, 0.02, "")
                .stop("N", 5, 4)
                .stop("far", "B Town", 5, 8, "")
                .trip("1", "A 08:00, B 08:05, C 08:10")
                .trip("2", "C 09:00, B 09:05, A 09:10")
                .trip("3", "M,all,,", "B2 08:10, N 08:15, far 08:20")
                .trip("4", "M,all,,", "far 09:10, N 09:15, B2 09:20")
                .read();
        assertThat(net.stationIds()).containsExactly("A", "B", "B2", "C", "N", "far");
        assertThat(net.travel("A", "far", "07:50")).isEqualTo("1 3 08:20:00");
    }

    @ParameterizedTest
    @CsvSource({"1, 2", "1, 405", "0, 2"})
    void twoKindsOfRailwayNeverShareTrack(int type, int other) {
        Imported net = feed.table("routes", "route_id,route_type", "M," + type, "R," + other)
                .line(2, "Y", "P", "Q", "Z")
                .stop("L", 1, 1)
                .trip("m", "M,all,,", "L 08:00, P 08:03, Q 08:06")
                .trip("same", "M,all,,", "Y 08:02, P 08:05, Q 08:08, Z 08:11")
                .trip("r", "Y 08:02, P 08:05, Q 08:08, Z 08:11")
                .read(new ImportOptions(MiniFeed.MONDAY, 1, List.of("M", "R"), List.of(), List.of(), List.of()));
        String network =
                net.line(net.journey("m").route().places().get(1).value()).network();
        Fault broken = new Fault.LineClosure(
                "F",
                new Span(Time.of("08:04"), Time.of("08:34")),
                net.scenario().lines().stream()
                        .filter(line -> line.network().equals(network))
                        .map(Line::id)
                        .toList());

        assertThat(net.journeyIds()).containsExactly("m", "r", "same");
        assertThat(net.journey("r").route().places())
                .filteredOn(LineId.class::isInstance)
                .doesNotContainAnyElementsOf(net.journey("same").route().places());
        assertThat(net.delays(broken).get("r")).containsOnly(0);
        assertThat(net.delays(broken).get("same")).last().matches(delay -> delay > 1200);
    }

    @Test
    void norIsOneDivertedOverTheOtherBetweenTheirTermini() {
        Imported net = feed.rows("routes", "M,N,Metro,1")
                .line(2, "P", "Q")
                .trip("m", "M,all,,", "P 08:00, Q 08:03")
                .trip("r", "P 08:10, Q 08:13")
                .assuming("wrong_line_kmh: 0");
        LineId metro = (LineId) net.journey("m").route().places().get(1);
        Fault shut = new Fault.LineClosure("F", new Span(Time.of("07:00"), Time.of("09:00")), List.of(metro));

        assertThat(net.line(metro.value()).network()).isEqualTo("metro");
        assertThat(net.delays(shut).get("m")).singleElement().matches(delay -> delay > 3500);
    }

    private MiniFeed ring() {
        for (int i = 0; i < 6; i++) {
            feed.stop("ABCDEF".substring(i, i + 1), 2 * Math.cos(i * Math.PI / 3), 2 * Math.sin(i * Math.PI / 3));
        }
        return feed;
    }

    @Test
    void aRingsTrainsGoRound() {
        Imported net = ring().every("c", "R,all,,", "06:00", 6, 9, 3, "A", "B", "C", "D", "E", "F", "A")
                .every("a", "R,all,,", "06:00", 6, 9, 3, "A", "F", "E", "D", "C", "B", "A")
                .read();
        assertThat(net.duties())
                .containsExactly("a0 a3 a6", "c0 c3 c6", "a1 a4 a7", "c1 c4 c7", "a2 a5 a8", "c2 c5 c8");
        assertThat(net.travel("F", "B", "06:14")).isEqualTo("c0 +c3 06:21:00");
        assertThat(net.worstDelay()).isZero();
    }

    @Test
    void soDoThoseOfARingThatIsPublishedInHalves() {
        Imported net = ring().every("c", "R,all,,", "06:00", 20, 3, 3, "A", "B", "C", "D")
                .every("cc", "R,all,,", "06:10", 20, 3, 3, "D", "E", "F", "A")
                .every("a", "R,all,,", "06:06", 20, 3, 3, "A", "F", "E", "D")
                .every("aa", "R,all,,", "06:16", 20, 3, 3, "D", "C", "B", "A")
                .read();
        assertThat(net.duties()).containsExactly("c0 cc0 c1 cc1 c2 cc2", "a0 aa0 a1 aa1 a2 aa2");
    }

    @Test
    void aBusIsNoTrain() {
        Imported net = feed.line(5, "A", "B", "C")
                .stop("market", 5, 2)
                .rows("routes", "SEV,N,SEV S1,2", "Bus,N,Coastal,3")
                .table("trips", "trip_id,route_id,service_id,trip_route_type")
                .trip("train", "R,all,", "A 08:00, B 08:05, C 08:10")
                .trip("bus", "R,all,3", "A 09:00, market 09:15, C 09:30")
                .trip("replacement", "R,all,714", "A 10:00, market 10:15, C 10:30")
                .trip("named", "SEV,all,", "A 11:00, market 11:15, C 11:30")
                .trip("railcar", "Bus,all,2", "C 12:00, A 12:10")
                .read();
        assertThat(net.journeyIds()).containsExactly("railcar", "train");
        assertThat(net.stationIds()).containsExactly("A", "B", "C");
        assertThat(net.account().dropped())
                .singleElement()
                .asString()
                .endsWith("3 (first: trip bus; trip replacement; trip named)");
    }

    @Test
    void everyTypeOfRailwayAndMetroIsTaken() {
        feed.line(5, "A", "B").table("routes", "route_id,route_type");
        for (int type : List.of(2, 300, 405, 500, 600, 700)) {
            feed.rows("routes", type + "," + type)
                    .every(type + "-", type + ",all,,", "0" + type / 100 + ":00", 0, 1, 5, "A", "B");
        }
        assertThat(feed.read().journeyIds()).containsExactly("2-0", "300-0", "405-0", "500-0", "600-0");
        assertThat(feed.read(new ImportOptions(
                                MiniFeed.MONDAY, 1, List.of(), List.of(), List.of("monorail"), List.of()))
                        .journeyIds())
                .containsExactly("405-0");
    }

    @ParameterizedTest
    @CsvSource({"09:20, Europe/Copenhagen, 08:20, 08:00", "00:20, Europe/Helsinki, 00:20, 09:00"})
    void eachAgencysTimesAreInItsOwnZone(String published, String zone, String leaves, String other) {
        Imported net = feed.line(5, "A", "B", "C")
                .rows("agency", "E,Eastern,Europe/Helsinki", "P,Paris,Europe/Paris")
                .rows("routes", "X,E,East,2")
                .trip("1", "A 08:00, B 08:05")
                .every("east", "X,all,,", published, 0, 1, 5, "B", "C")
                .read();
        assertThat(net.scenario().timezone()).hasToString(zone);
        assertThat(net.calls("east0")).startsWith("B " + leaves);
        assertThat(net.calls("1")).startsWith("A " + other);
        assertThat(net.account().mended())
                .singleElement()
                .asString()
                .contains(": 1 (", "Europe/Helsinki", "Europe/Copenhagen");
    }

    @ParameterizedTest
    @CsvSource({"MST, -07:00", "EST, -05:00", "HST, -10:00", "america/new york, -04:00"})
    void aZoneMayHaveAnyOfItsNames(String name, String inJuly) {
        Imported net = feed.line(5, "A", "B")
                .table("agency", "agency_name,agency_timezone", "Valley," + name)
                .trip("1", "A 08:00, B 08:05")
                .read();
        assertThat(net.scenario().timezone().getRules().getOffset(Instant.parse("2026-07-01T00:00:00Z")))
                .hasToString(inJuly);
    }
}
