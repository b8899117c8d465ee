package perron.config.gtfs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import perron.config.gtfs.feed.ImportOptions;
import perron.config.scenario.ScenarioWriter;
import perron.config.schema.Schemas;
import perron.core.Log;
import perron.core.analysis.experiment.Studies;
import perron.core.behaviour.run.Simulation;
import perron.core.railway.fault.Fault;
import perron.core.railway.id.JourneyId;
import perron.core.railway.id.StationId;
import perron.core.railway.scenario.Axioms;
import perron.core.railway.scenario.Scenario;
import perron.core.railway.scenario.ValidationResult;
import perron.core.railway.signalling.StandardPolicy;
import perron.core.railway.time.Time;
import perron.core.railway.timetable.Call;

/** Which train makes which journeys, and how it runs. */
class TrainsTest {
    private MiniFeed feed;

    @BeforeEach
    void fourStations(@TempDir Path folder) {
        feed = new MiniFeed(folder).line(5, "A", "B", "C", "D");
    }

    @Test
    void aLateArrivalMakesALateDepartureByTheTurnaround() {
        Imported net = feed.trip("out", "A 08:00, B 08:06")
                .trip("soon", "B 08:07, A 08:13")
                .trip("back", "B 08:14, A 08:20")
                .read();
        assertThat(net.duties()).containsExactly("out back", "soon");
        Map<String, List<Integer>> delays =
                net.delays(new Fault.LateDeparture("F", new JourneyId("out"), new StationId("A"), 900, 0, null));
        assertThat(delays.get("back").get(0)).isGreaterThan(400);
    }

    @Test
    void anImportedScenarioKeepsThePublishedSchema(@TempDir Path folder) throws IOException {
        Scenario scenario = feed.trip("slow", "A 08:00, B 08:06, C 08:12-08:13, D 08:19")
                .trip("fast", "D 09:00, A 09:14")
                .table("frequencies", "trip_id,start_time,end_time,headway_secs", "fast,09:00:00,09:30:00,900")
                .read()
                .scenario();
        for (String name : List.of("imported.json", "imported.yaml")) {
            ScenarioWriter.write(scenario, folder.resolve(name));
            assertThat(Schemas.errors("scenario", folder.resolve(name))).isEmpty();
        }
    }

    @Test
    void blocksComeBeforeTurnaroundsAndSplitWhereTheyCannotBeRun() {
        Imported net = feed.trip("1", "R,all,x,", "A 08:00, B 08:06")
                .trip("2", "R,all,y,", "B 08:15, A 08:21")
                .trip("3", "R,all,x,", "B 09:30, A 09:36")
                .trip("4", "R,all,x,", "C 10:00, B 10:06")
                .read();
        assertThat(net.duties()).containsExactly("1 3", "2", "4");
        assertThat(net.scenario().trains())
                .map(train -> train.id().value())
                .containsExactly("block-x", "block-y", "block-x.2");
        assertThat(net.station("B").depot()).isTrue();
        assertThat(net.worstDelay()).isZero();
    }

    @Test
    void blocksThatOnlyJoinTheLegsOfThroughTrainsAreTurnedRound() {
        Imported net = feed.trip("1a", "R,all,1,", "A 08:00, B 08:06")
                .trip("1b", "R,all,1,", "B 08:06, C 08:12")
                .trip("2a", "R,all,2,", "C 08:20, B 08:26")
                .trip("2b", "R,all,2,", "B 08:27, A 08:33")
                .read();
        assertThat(net.duties()).containsExactly("1a 1b 2a 2b");
        assertThat(net.worstDelay()).isZero();
    }

    @Test
    void anInSeatTransferJoinsTwoTrips() {
        feed.trip("1", "A 08:00, B 08:06")
                .trip("2", "B 08:07, C 08:13")
                .table("transfers", "from_trip_id,to_trip_id,transfer_type", "1,2,4");
        assertThat(feed.read().duties()).containsExactly("1 2");
    }

    @Test
    void aDuplicateTripIsDropped() {
        Imported net = feed.trip("1", "A 08:00, B 08:06")
                .trip("copy", "A 08:00, B 08:06")
                .read();
        assertThat(net.journeyIds()).containsExactly("1");
        assertThat(net.account().dropped())
                .containsExactly("trips with the same stations and times as another: 1 (first: trip copy)");
    }

    @Test
    void coupledPortionsBothKeepTime() {
        String shared = "A 08:00, B 08:05-08:06, C 08:11-08:14, ";
        Imported net = feed.stop("N", 14, 4)
                .trip("front", shared + "D 08:20")
                .trip("rear", shared + "N 08:21")
                .read();
        assertThat(net.journeyIds()).containsExactly("front", "rear");
        assertThat(net.worstDelay()).isLessThanOrEqualTo(60);
    }

    @Test
    void aTrainStandsWhereTheFeedGivesNoDwellAndStillArrivesOnTheSecond() {
        Imported net = feed.trip("1", "A 08:00, B 08:04, C 08:08, D 08:12").read();
        assertThat(net.scenario().trains().get(0).stock().dwellS()).isEqualTo(20);
        assertThat(net.worstDelay()).isZero();
    }

    @Test
    void aTripThatReversesOnItsWayKeepsItsTimes() {
        Imported net = feed.trip("1", "A 06:00, B 06:05-06:05:30, C 06:10:30-06:11, B 06:16-06:16:30, A 06:21:30")
                .read();
        assertThat(net.worstDelay()).isZero();
    }

    @Test
    void anUntouchedImportLosesNoTimeAndDrawsNoWarning() {
        Imported net = feed.stop("C2", 12.3, 0)
                .trip("1", "R,all,x,", "A 08:00, B 08:04, C 08:08, C2 08:10, D 08:14")
                .trip("2", "R,all,x,", "D 08:14, C2 08:18, C 08:22, B 08:26, A 08:30")
                .read();
        assertThat(net.journey("1").calls()).map(Call::dwellS).containsExactly(null, null, 13, null, null);
        ValidationResult validation = Axioms.check(net.scenario());
        assertThat(validation.warnings()).isEmpty();
        Log log = Log.of(new Simulation(validation.railway(), StandardPolicy.FIXED_BLOCK, 1));
        assertThat(log.explanations(validation.railway()).values())
                .hasSize(2)
                .allMatch(why -> why.roots().isEmpty());
    }

    @Test
    void theSlipsOfRoundedTimesAreNoTimeLostInAnExperimentButAFaultsDelayIs() {
        Imported net = feed.stop("C2", 10.6, 0)
                .trip("1", "A 08:00, B 08:04, C 08:08, C2 08:08, D 08:14")
                .read();
        Scenario late = net.scenario()
                .withFaults(
                        List.of(new Fault.LateDeparture("F", new JourneyId("1"), new StationId("A"), 200, 0, null)));

        assertThat(net.worstDelay()).isBetween(20, 60);
        assertThat(Studies.run(Studies.of(1, List.of(), List.of(), null, net.scenario(), late)))
                .map(result ->
                        result.lostS().stream().mapToLong(Long::longValue).sum())
                .containsExactly(0L, 200L);
    }

    @ParameterizedTest
    @CsvSource({"40, true", "180, false"})
    void theAccountSaysIfTheTimetableCannotBeKept(int headway, boolean late) {
        Path files = feed.trip("e", "A 06:00, B 06:05, C 06:10, D 06:15")
                .trip("w", "D 06:00, C 06:05, B 06:10, A 06:15")
                .table(
                        "frequencies",
                        "trip_id,start_time,end_time,headway_secs",
                        "e,06:00:00,07:00:00," + headway,
                        "w,06:00:00,07:00:00," + headway)
                .write();
        GtfsImport imported = GtfsImport.of(files, ImportOptions.of(MiniFeed.MONDAY, 1), warning -> {})
                .tried();
        assertThat(new Imported(imported.scenario(), imported.account()).worstDelay() > 60)
                .isEqualTo(late);
        assertThat(imported.account().late()).hasSize(late ? 1 : 0).allMatch(entry -> entry.contains("cannot be kept"));
    }

    @Test
    void aTimetableThatNeedsMoreTracksThanAnyRailwayHasIsRefused() {
        for (int i = 0; i < 60; i++) {
            feed.trip("u" + i, "A 08:00, B " + Time.of("08:05").plus(i));
        }
        assertThatThrownBy(feed::read).hasMessageContaining("limit of 12 tracks from A to B");
    }

    @Test
    void timesTooTightForTheUsualTrainGetABriskerOne() {
        List<String> calls = new ArrayList<>();
        for (int i = 0; i < 10; i++) {
            feed.stop("S" + i, 0.7 * i, 9);
            calls.add("S" + i + " 08:0" + i);
        }
        Imported net = feed.trip("1", String.join(", ", calls)).read();
        assertThat(net.account().mended()).singleElement().asString().contains("too tight");
        assertThat(net.worstDelay()).isLessThanOrEqualTo(30);
    }
}
