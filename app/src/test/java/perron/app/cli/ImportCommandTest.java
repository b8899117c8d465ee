package perron.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static perron.app.cli.Ran.perron;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportCommandTest {
    @TempDir
    Path folder;

    private Path feed;

    @BeforeEach
    void aBranchLineWithIdsThatYamlWouldMisread() throws IOException {
        feed = Files.createDirectory(folder.resolve("feed"));
        Map<String, String> tables = Map.of(
                "routes", "route_id,route_type\nR,2",
                "calendar_dates", "service_id,date,exception_type\nS,20260105,1\nS,20260107,1",
                "stops",
                        "stop_id,stop_name,stop_lat,stop_lon\nNO,\"Aby, Nord\",56,10\n007,#2: Bro,56.03,10\n1e3,Ø,56.06,10.02\nnull,~,56.06,9.98",
                "trips", "trip_id,route_id,service_id\n08:00,R,S\n2,R,S",
                "stop_times", """
                        trip_id,arrival_time,departure_time,stop_id,stop_sequence
                        08:00,8:00:00,8:00:00,NO,1
                        08:00,8:05:00,8:05:00,007,2
                        08:00,8:10:00,8:10:00,1e3,3
                        2,9:00:00,9:00:00,null,1
                        2,9:05:00,9:06:00,007,2
                        2,9:11:00,9:11:00,NO,3
                        """);
        for (Map.Entry<String, String> table : tables.entrySet()) {
            Files.writeString(feed.resolve(table.getKey() + ".txt"), table.getValue());
        }
    }

    @Test
    void theScenarioRunsToTheDigestOfTheFeed() {
        JsonNode direct = perron("run", feed, "--days", 3, "-o", folder.resolve("direct"), "--json")
                .json();
        assertThat(direct.at("/journeys/completed").asInt()).isEqualTo(4);
        for (String name : List.of("plan.yaml", "plan.json")) {
            JsonNode imported = perron("import", feed, "--days", 3, "-o", folder.resolve(name), "--json")
                    .json();
            assertThat(imported.get("date").asText()).isEqualTo("2026-01-05");
            JsonNode run = perron("run", folder.resolve(name), "-o", folder.resolve("run-" + name), "--json")
                    .json();
            assertThat(run.get("digest")).isEqualTo(direct.get("digest"));
        }
    }

    @Test
    void itGivesAnAccountAndKeepsAnEditedFile() throws IOException {
        Path file = Files.writeString(folder.resolve("plan.yaml"), "# my edits");
        Ran ran = perron("import", feed, "--date", "2026-01-07", "-o", file);
        assertThat(ran.out())
                .contains(
                        "Wednesday 2026-01-07: 2 journeys with 6 calls at 4 stations",
                        "The track is inferred",
                        "Dropped: nothing",
                        "plan.yaml.bak");
        assertThat(folder.resolve("plan.yaml.bak")).hasContent("# my edits");
        assertThat(perron("import", feed, "--date", "2026-01-07", "-o", file).out())
                .doesNotContain(".bak");
    }

    @Test
    void badInputExitsWithTwoAndWritesNothing() {
        Ran quiet = perron("import", feed, "--date", "2026-01-06", "-o", folder.resolve("plan.yaml"));
        assertThat(quiet.exit()).isEqualTo(2);
        assertThat(quiet.err()).contains("there are trains on 2026-01-05, 2026-01-07");
        assertThat(perron("import", feed, "-o", folder.resolve("feed.zip")).err())
                .contains("ends in .yaml or .json");
        assertThat(folder.toFile().list()).containsExactly("feed");
    }
}
