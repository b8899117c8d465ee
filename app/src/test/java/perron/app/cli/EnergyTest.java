package perron.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static perron.app.cli.Ran.perron;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import perron.config.scenario.ScenarioFile;
import perron.core.Log;
import perron.core.analysis.figures.Summary;
import perron.core.behaviour.run.Simulation;
import perron.core.railway.scenario.Railway;
import perron.core.railway.signalling.StandardPolicy;
import perron.core.railway.text.Words;
import perron.core.railway.time.Time;
import perron.persistence.block.ObserverBlocks;

class EnergyTest {
    @TempDir
    Path folder;

    private Path scenario;

    @BeforeEach
    void write() throws IOException {
        scenario = Files.writeString(folder.resolve("s.yaml"), """
                stations: [{id: A, platforms: [1, 2]}, {id: B, platforms: [1, 2]}]
                lines: [{id: AB, from: A, to: B, length_m: 9000, speed_kmh: 120, gradients: [[2000, 12]]}]
                trains:
                  - {id: T, stock: regional-emu, journeys: [{id: up, calls: [{station: A, departure: "08:00"}, {station: B, arrival: "08:10"}]}]}
                  - {id: U, length_m: 50, speed_kmh: 80, journeys: [{id: down, calls: [{station: B, departure: "09:00"}, {station: A}]}]}
                """);
    }

    @Test
    void theSummaryTheTableAndDiffAgreeOnWhatAClosureCost() throws IOException {
        Path run = folder.resolve("run");
        Path fork = folder.resolve("fork");
        Path closure = Files.writeString(
                folder.resolve("f.yaml"),
                "faults: [{id: F, kind: line-closure, line: AB, from: '07:59', until: '08:05'}]");
        JsonNode before = perron("run", scenario, "-o", run, "--json").json().get("energy");
        JsonNode after = perron("fork", run, "--at", "07:58", "--faults", closure, "-o", fork, "--json")
                .json()
                .get("energy");
        JsonNode rows = perron("export", run, "journeys", "--json").json();
        JsonNode diff = perron("diff", run, fork, "--json").json().get("energy");

        assertThat(rows.findValuesAsText("mass")).containsExactly("given", "assumed");
        assertThat(rows.at("/0/stock").asText()).isEqualTo("regional-emu");
        assertThat(rows.at("/0/distance_m").asInt()).isEqualTo(9075);
        assertThat(rows.at("/1/wheel_kwh")).isEqualTo(before.get("assumed_kwh"));
        assertThat(rows.at("/0/wheel_kwh").asDouble() + rows.at("/1/wheel_kwh").asDouble())
                .isCloseTo(before.get("wheel_kwh").asDouble(), within(0.11));
        assertThat(perron("replay", fork, "--json").json().get("energy")).isEqualTo(after);
        assertThat(List.of(diff.get("before"), diff.get("after"))).containsExactly(before, after);
        // The late train runs flat out.
        assertThat(diff.get("journeys").findValuesAsText("journey")).containsExactly("up");
        assertThat(diff.get("extra_kwh").asDouble())
                .isEqualTo(diff.at("/journeys/0/extra_kwh").asDouble())
                .isGreaterThan(10);
        assertThat(perron("diff", run, fork).out())
                .contains("up: " + Words.decimal(diff.get("extra_kwh").asDouble()) + " kWh more", "an assumed mass");
        assertThat(perron("validate", scenario).out()).contains("journey down at A 09:07:", "plus 7% margin");
    }

    @Test
    void laterDaysAddUpThoughTheirTrainsAreForgotten() {
        double one = perron("run", scenario, "-o", folder.resolve("one"), "--json")
                .json()
                .at("/energy/wheel_kwh")
                .asDouble();
        JsonNode four = perron("run", scenario, "--days", 4, "-o", folder.resolve("four"), "--json")
                .json();

        assertThat(four.at("/energy/wheel_kwh").asDouble()).isCloseTo(4 * one, within(0.25));
        assertThat(perron("export", folder.resolve("four"), "journeys", "--json")
                        .json())
                .hasSize(8);
    }

    @Test
    void aCheckpointInTheMiddleOfAMotionLosesNothing() {
        Railway railway = ScenarioFile.read(scenario, warning -> {}).railway();
        Log log = Log.of(new Simulation(railway, StandardPolicy.FIXED_BLOCK, 1));
        Time cut = Time.of("08:05");
        Summary whole = new Summary(railway);
        Summary first = new Summary(railway);
        Summary resumed = new Summary(railway);
        log.replay(whole);
        new Log(log.all().stream().filter(event -> event.time().isBefore(cut)).toList()).replay(first);
        ObserverBlocks.copy(first::keep, resumed::keep);
        new Log(log.all().stream().filter(event -> !event.time().isBefore(cut)).toList()).replay(resumed);

        assertThat(resumed.energy().total()).isEqualTo(whole.energy().total());
        assertThat(resumed.energy().isWhole()).isTrue();
    }
}
