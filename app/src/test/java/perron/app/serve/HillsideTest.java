package perron.app.serve;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.transit.realtime.GtfsRealtime.FeedMessage;
import com.google.transit.realtime.GtfsRealtime.Position;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import perron.app.cli.Ran;

/** The example with throats, a crossover and shapes, in which a closure sends a train over the wrong line. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class HillsideTest {
    private Path run;
    private Serving server;

    @BeforeAll
    void serve(@TempDir Path folder) {
        run = folder.resolve("run");
        Ran ran = Ran.perron("run", "../config/examples/hillside.yaml", "-o", run);
        assertThat(ran.err()).doesNotContain("warning");
        assertThat(ran.out()).contains("13 of 13 completed", "no violations");
        server = new Serving(run);
    }

    @AfterAll
    void stop() {
        server.close();
    }

    @Test
    void theNetHasItsThroatsWaysSignalsAndShapes() {
        JsonNode net = server.get("api/net");
        assertThat(net.at("/stations/0/throat")).hasSize(4);
        assertThat(net.at("/junctions/0/crossover").asBoolean()).isTrue();
        assertThat(net.at("/lines/0/signals")).hasToString("[600,1600,2900]");
        assertThat(net.at("/lines/0/shape/1")).hasToString("[60.3965,5.315]");
    }

    @Test
    void aTrainOnTheWrongLineFollowsItsShapeBackwards() throws IOException {
        JsonNode train = server.get("api/state?at=08:26")
                .get("trains")
                .valueStream()
                .filter(each -> each.get("id").asText().equals("Tourist"))
                .findFirst()
                .orElseThrow();
        assertThat(train.get("part").asText() + " to " + train.get("toward").asText())
                .isEqualTo("up-1 to HAR");
        // The shape bends south of both ends of the line.
        assertThat(train.get("lat").asDouble()).isBetween(60.3955, 60.3985);

        Position position =
                FeedMessage.parseFrom(server.bytes("gtfs-rt/vehicle-positions?at=08:26")).getEntityList().stream()
                        .filter(entity -> entity.getId().equals("Tourist"))
                        .findFirst()
                        .orElseThrow()
                        .getVehicle()
                        .getPosition();
        assertThat(position.getLatitude()).isEqualTo(train.get("lat").floatValue());
        assertThat(position.getBearing()).isEqualTo(251);
    }

    @Test
    void aWaitForTheWrongLineIsPutDownToTheClosure() {
        JsonNode why = Ran.perron("why", run, "tour", "--json").json();
        assertThat(why.get("delay_s").asInt()).isGreaterThan(60);
        assertThat(why.get("causes").findValuesAsText("root")).containsOnly("works");
    }

    @Test
    void anArrivingTrainIsInTheThroatBeforeItIsAtItsPlatform() {
        assertThat(Ran.perron("replay", run, "--at", "07:31:33", "--part", "Local-1")
                        .out())
                .contains("in the throat before platform 1 at Harbour");
        assertThat(Ran.perron("replay", run, "--at", "07:31:59", "--part", "Local-1")
                        .out())
                .contains("159 m into platform 1 at Harbour");
    }

    @Test
    void aRouteKeepsToTheNormalDirection() {
        assertThat(Ran.perron("routes", "../config/examples/hillside.yaml", "TOP", "HAR", "--all", "--json")
                        .json()
                        .get("routes"))
                .hasToString(
                        "[{\"length_m\":8690,\"route\":[\"TOP\",\"down-2\",\"Mill\",\"down-1\",\"HAR\"],\"wrong_line\":[]}]");
    }
}
