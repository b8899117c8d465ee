package perron.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static perron.app.cli.Ran.perron;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import perron.config.railtoolkit.RollingStockFile;
import perron.config.railtoolkit.RunningPathFile;

class RuntimeCommandTest {
    private static final Path EXAMPLES =
            Path.of("../config/examples/railtoolkit").toAbsolutePath();

    /** 100 t and 100 m, with a net force of 50 kN on the level: 0.5 m/s². */
    private static final String TRAIN = """
            trains: [{id: t, formation: [v]}]
            vehicles:
              - {id: v, vehicle_type: multiple unit, length: 100, mass: 100, speed_limit: 72, rotation_mass: 1, a_braking: -1,
                 base_resistance: 2, tractive_effort: [[0, 51961.33], [72, 51961.33]]}
            """;

    @TempDir
    Path folder;

    private Ran runtime(String rows, String points, String... more) throws IOException {
        Path train = Files.writeString(folder.resolve("train.yaml"), TRAIN);
        Path path = Files.writeString(
                folder.resolve("path.yaml"),
                "paths:\n  - id: p\n    points_of_interest: [" + points + "]\n    characteristic_sections: [" + rows
                        + "]");
        return more.length == 0
                ? perron("runtime", "--train", train, "--path", path)
                : perron("runtime", "--train", train, "--path", path, more[0]);
    }

    @Test
    void givesTheTimeAndTheEnergyThatSumsByHandGive() throws IOException {
        // 230 s at 20 m/s. 900 m and the train's 100 m at 10 m/s lose 50 s, and the two changes of speed 7.5 s.
        String rows = "[-1000, 160, 0], [0, 36, 0], [900, 160, 0], [3000, 160, 0]";
        String points = "[-700, gate, rear], [2950, buffer, rear]";
        JsonNode result = runtime(rows, points, "--json").json();

        assertThat(result.get("seconds").asDouble()).isEqualTo(287.5);
        // It gains 20 MJ and 15 MJ, and resists with 1,961 N over all but the 350 m of braking.
        assertThat(result.get("wheel_kwh").asDouble()).isCloseTo((35e6 + 1961.33 * 3650) / 3.6e6, within(0.005));
        assertThat(result.at("/points/0/seconds").asDouble()).isEqualTo(40);
        assertThat(result.at("/points/1/seconds").isNull()).isTrue();
        assertThat(runtime(rows, points).out()).contains("287.5 s", "11.7 kWh", "72.0 km/h  gate", "not passed");
    }

    @Test
    void aTrainThatCannotClimbIsAnErrorAtTheRow() throws IOException {
        // It loses 0.2 m/s² there, and so 20 m/s in 1,000 m.
        Ran ran = runtime("[0, 72, 0],\n      [2000, 72, 71.38],\n      [4000, 72, 0]", "");

        assertThat(ran.exit()).isEqualTo(2);
        assertThat(ran.err())
                .contains(
                        "path.yaml:5: characteristic_sections: the train cannot climb the 71.4 per mille here, and stalls at 2,999 m");
    }

    @Test
    void aTrainInARunTakesTheSameTime() throws IOException {
        assertSameInARun(EXAMPLES.resolve("railcar.yaml"), EXAMPLES.resolve("valley.yaml"), "example");
    }

    /** The times in that folder are another program's, and the energies another integrator's. It prints the table in docs/trains.md. */
    @Test
    @EnabledIfSystemProperty(named = "perron.dynamics", matches = ".+")
    void agreesWithTheReferenceRuns() throws IOException {
        Path shared = Path.of(System.getProperty("perron.dynamics")).toAbsolutePath();
        List<String> rows = Files.readAllLines(shared.resolve("expected.csv"));
        assertThat(rows).hasSizeGreaterThan(1);
        for (String row : rows.subList(1, rows.size())) {
            String[] cells = row.split(",", -1);
            Path train = shared.resolve("trains/" + cells[0] + ".yaml");
            Path path = shared.resolve("paths/" + cells[1] + ".yaml");
            JsonNode result = assertSameInARun(train, path, cells[0] + cells[1]);
            System.out.println(row + "," + result.get("seconds") + "," + result.get("wheel_kwh"));

            assertThat(result.get("seconds").asDouble()).isCloseTo(Double.parseDouble(cells[2]), withinPercentage(1));
            assertThat(result.get("wheel_kwh").asDouble()).isCloseTo(Double.parseDouble(cells[3]), withinPercentage(3));
        }
    }

    /** Lays the path as one line. The train runs its own length into the last station, so the line is that much shorter. */
    private JsonNode assertSameInARun(Path train, Path pathFile, String name) throws IOException {
        RunningPathFile path = RunningPathFile.read(pathFile, null, warning -> {});
        long lengthM = path.endMm() / 1000
                - RollingStockFile.read(train, null, warning -> {}).lengthM();
        List<RunningPathFile.Row> rows =
                path.rows().stream().filter(row -> row.mm() / 1000 < lengthM).toList();
        Path scenario = Files.writeString(folder.resolve(name + ".yaml"), """
                stations: [{id: A, platforms: [1]}, {id: B, platforms: [1]}]
                lines: [{id: AB, from: A, to: B, length_m: %d, speed_kmh: 1, speeds: [%s], gradients: [%s]}]
                rolling_stock: [{id: s, file: '%s'}]
                trains:
                  - {id: T, stock: s, journeys: [{id: J, calls: [{station: A, departure: "08:00"}, {station: B, arrival: "08:00"}]}]}
                """.formatted(
                        lengthM,
                        rows.stream()
                                .map(row -> "[" + row.mm() / 1000 + ", " + row.kmh() + "]")
                                .collect(Collectors.joining(", ")),
                        rows.stream()
                                .map(row -> "[" + row.mm() / 1000 + ", " + row.permille() + "]")
                                .collect(Collectors.joining(", ")),
                        train));
        JsonNode alone = perron("runtime", "--train", train, "--path", pathFile, "--json")
                .json();
        JsonNode summary =
                perron("run", scenario, "-o", folder.resolve(name), "--json").json();

        assertThat(summary.path("violations")).as("%s", summary).hasToString("0");
        assertThat(summary.at("/arrivals/delay_s").asDouble())
                .isEqualTo(Math.ceil(alone.get("seconds").asDouble()));
        assertThat(summary.at("/energy/wheel_kwh").asDouble())
                .isCloseTo(alone.get("wheel_kwh").asDouble(), within(0.1));
        return alone;
    }
}
