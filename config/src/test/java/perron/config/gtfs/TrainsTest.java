package perron.config.gtfs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import perron.config.scenario.ScenarioWriter;
import perron.config.schema.Schemas;
import perron.core.fault.Fault;
import perron.core.id.JourneyId;
import perron.core.id.StationId;
import perron.core.scenario.Scenario;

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
                net.delays(new Fault.LateDeparture("F", new JourneyId("out"), new StationId("A"), 900));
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
