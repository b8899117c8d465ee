package perron.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two companies and a train of none on A --- B, where only North's train can be late. */
class CompaniesTest {
    private static final String SCENARIO = """
            stations: [{id: A, name: Aby, platforms: [1, 2]}, {id: B, platforms: [{id: 1, length_m: 200}]}, {id: C, platforms: [1]}]
            lines:
              - {id: AB, from: A, to: B, length_m: 4800, speed_kmh: 100}
              - {id: CA, from: C, to: A, length_m: 1000, speed_kmh: 100, direction: forward}
            trains:
              - id: S
                company: South
                length_m: 100
                speed_kmh: 100
                journeys:
                  - {id: s1, calls: [{station: A, departure: 7:00}, {station: B, arrival: 7:05}]}
                  - {id: s2, calls: [{station: B, departure: 7:10}, {station: A, arrival: 7:15}]}
              - {id: N, company: North, length_m: 100, speed_kmh: 100, journeys: [{id: n, calls: [{station: A, departure: 8:00}, {station: B, arrival: 8:05}]}]}
              - {id: X, length_m: 100, speed_kmh: 100, journeys: [{id: x, calls: [{station: A, departure: 9:00}, {station: B, arrival: 9:05}]}]}
            """;

    @TempDir
    Path folder;

    private Path scenario;

    @BeforeEach
    void writeScenario() throws IOException {
        scenario = Files.writeString(folder.resolve("s.yaml"), SCENARIO);
    }

    @Test
    void eachCompanyHasItsOwnFiguresInTheSummaryAndInDiff() throws IOException {
        Path faults = Files.writeString(
                folder.resolve("f.yaml"), "faults: [{kind: late-departure, journey: n, station: A, delay_s: 600}]");
        assertThat(Ran.perron("run", scenario, "-o", folder.resolve("plain")).out())
                .contains(
                        "Companies   South: 2 of 2 completed, 100% within 3 min, 0 s of delay, 9.9 km",
                        "(no company): 1 of 1 completed");

        JsonNode late = Ran.perron("run", scenario, "--faults", faults, "-o", folder.resolve("late"), "--json")
                .json();
        JsonNode north = late.at("/companies/1");
        assertThat(north.get("company").asText()).isEqualTo("North");
        assertThat(north.get("train_km").asDouble()).isEqualTo(5);
        assertThat(north.at("/arrivals/delay_s").asInt())
                .isPositive()
                .isEqualTo(late.at("/arrivals/delay_s").asInt());
        assertThat(north.get("punctuality"))
                .hasToString("{\"due\":1,\"within_60s\":0,\"within_180s\":0,\"within_300s\":0}");
        assertThat(late.at("/companies/2").has("company")).isFalse();

        assertThat(Ran.perron("diff", folder.resolve("plain"), folder.resolve("late"))
                        .out())
                .contains("Companies   North: within 3 min 100% -> 0%; delay 0 s -> ")
                .doesNotContain("South");
        assertThat(Ran.perron("diff", folder.resolve("plain"), folder.resolve("late"), "--json")
                        .json()
                        .get("companies_after"))
                .isEqualTo(late.get("companies"));
    }

    @Test
    void theTrainsOfPastDaysStillCount() {
        JsonNode south = Ran.perron("run", scenario, "--days", 4, "-o", folder.resolve("run"), "--json")
                .json()
                .at("/companies/0");
        assertThat(south.at("/journeys/completed").asInt()).isEqualTo(8);
        assertThat(south.at("/punctuality/due").asInt()).isEqualTo(8);
        assertThat(south.get("train_km").asDouble()).isEqualTo(39.6);
    }

    @Test
    void mereologyListsTheCompaniesTrainsAndWhatAPartIsRelatedTo() {
        assertThat(Ran.perron("mereology", scenario).out()).isEqualTo("South: S\nNorth: N\n(no company): X\n");
        assertThat(Ran.perron("mereology", scenario, "N").out()).isEqualTo("Stations    A, B\nLines       AB\n");
        assertThat(Ran.perron("mereology", scenario, "Aby", "--json").json())
                .hasToString(
                        "{\"id\":\"A\",\"stations\":[],\"junctions\":[],\"lines\":[\"AB\",\"CA\"],\"trains\":[\"S\",\"N\",\"X\"]}");
        Ran unknown = Ran.perron("mereology", scenario, "CAA");
        assertThat(unknown.exit()).isEqualTo(2);
        assertThat(unknown.err()).contains("has no part \"CAA\"; did you mean CA?");
    }
}
