package perron.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static perron.app.cli.Ran.perron;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands that check: validate, routes and audit. */
class CheckingTest {
    private static final Path EXAMPLE = Path.of("../config/examples/regional.yaml");
    private static final String LOOP = """
            stations: [{id: A, platforms: [1, 2]}, {id: B, name: Bro, platforms: [1, 2]}, {id: C, platforms: [1]}]
            lines:
              - {id: AB, from: A, to: B, length_m: 4000, speed_kmh: 80}
              - {id: AC, from: A, to: C, length_m: 3000, speed_kmh: 80, direction: forward}
              - {id: CB, from: C, to: B, length_m: 3000, speed_kmh: 80, direction: forward}
            trains:
              - {id: T1, length_m: 90, speed_kmh: 80, journeys: [{id: 1, calls: [{station: A, departure: 8:00}, {station: B, arrival: 8:06}]}]}
              - {id: T2, length_m: 90, speed_kmh: 80, journeys: [{id: 2, calls: [{station: A, departure: 8:01}, {station: B, arrival: 8:07}]}]}
            """;

    @TempDir
    Path folder;

    @Test
    void validateAndAuditPassWhatIsSound() throws IOException {
        Ran validated = perron("validate", EXAMPLE);
        assertThat(validated.err()).isEmpty();
        assertThat(validated.out()).contains("is valid.", "13 stations", "132 journeys");
        perron("run", write(LOOP), "-o", folder.resolve("run"));
        Ran audited = perron("audit", folder.resolve("run"));
        assertThat(audited.exit()).isZero();
        assertThat(audited.out()).startsWith("No violations");
    }

    @Test
    void validateListsEveryErrorAndExitsTwo() throws IOException {
        Ran ran = perron("validate", write(LOOP.replace("id: T2", "id: AB").replace("4000", "0")), "--json");
        assertThat(ran.exit()).isEqualTo(2);
        assertThat(ran.json().findValuesAsText("line")).containsExactly("3", "8");
        assertThat(ran.err().lines()).hasSize(2).allMatch(line -> line.startsWith("error: "));
    }

    @Test
    void validateHoldsBackAFloodOfWarningsUnlessAsked() throws IOException {
        Path file = write(LOOP
                + IntStream.range(3, 9)
                        .mapToObj(n ->
                                "  - {id: T%s, length_m: 90, speed_kmh: 80, journeys: [{id: %s, calls: [{station: A, departure: 9:00}, {station: B, arrival: 9:01}]}]}\n"
                                        .formatted(n, n))
                        .collect(Collectors.joining()));
        Ran brief = perron("validate", file);
        assertThat(brief.exit()).isZero();
        assertThat(brief.out()).contains("with 6 warnings");
        assertThat(brief.err().lines()).hasSize(4).last().asString().contains("3 more");
        assertThat(perron("validate", file, "--all").err().lines()).hasSize(6);
        assertThat(perron("validate", file, "--json").json().get("warnings")).hasSize(6);
    }

    @Test
    void routesListsTheShortestOrAllUpToALimit() throws IOException {
        Path file = write(LOOP);
        assertThat(perron("routes", file, "A", "Bro").out())
                .isEqualTo("1 shortest route from A to Bro:\n     4000 m  [A, AB, B]\n");
        assertThat(perron("routes", file, "A", "B", "--all", "--json").json().findValuesAsText("length_m"))
                .containsExactly("4000", "6000");
        assertThat(perron("routes", file, "A", "B", "--all", "--limit", 1).out())
                .contains("There are more");
        assertThat(perron("routes", file, "B", "A", "--all", "--json").json().get("routes"))
                .hasSize(1);
        assertThat(perron("routes", file, "A", "Bor"))
                .matches(ran -> ran.exit() == 2 && ran.err().contains("did you mean Bro?"));
    }

    @Test
    void auditNamesTheTrainsTheBlockAndTheTime() throws IOException {
        perron(
                "run",
                write(LOOP + "faults: [{kind: signal-overrun, train: T2, from: 8:00}]"),
                "-o",
                folder.resolve("run"));
        Ran ran = perron("audit", folder.resolve("run"));
        assertThat(ran.exit()).isEqualTo(1);
        assertThat(ran.out()).contains("08:01:00 exclusivity: T2 enters block 1 of AB while T1 has it");
        JsonNode audit = perron("audit", folder.resolve("run"), "--json").json();
        assertThat(perron("replay", folder.resolve("run"), "--json").json().get("findings"))
                .isEqualTo(audit.get("findings"));
        assertThat(audit.at("/findings/0/trains")).hasToString("[\"T2\",\"T1\"]");
    }

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("s.yaml"), text);
    }
}
