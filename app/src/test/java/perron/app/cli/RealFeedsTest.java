package perron.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static perron.app.cli.Ran.perron;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import perron.config.gtfs.GtfsImport;
import perron.config.gtfs.feed.ImportOptions;
import perron.config.scenario.ScenarioFile;
import perron.core.Log;
import perron.core.behaviour.run.Simulation;
import perron.core.engine.history.Recorded;
import perron.core.engine.history.TrackEvent;
import perron.core.railway.fault.Fault;
import perron.core.railway.id.LineId;
import perron.core.railway.id.NodeId;
import perron.core.railway.net.Track;
import perron.core.railway.scenario.Axioms;
import perron.core.railway.scenario.Railway;
import perron.core.railway.scenario.Scenario;
import perron.core.railway.signalling.StandardPolicy;
import perron.core.railway.time.Span;
import perron.core.railway.time.Time;

/** Eight operators' feeds, from the folder that {@code -Dperron.feeds} names. It prints the table in docs/gtfs.md. */
@EnabledIfSystemProperty(named = "perron.feeds", matches = ".+")
class RealFeedsTest {
    @TempDir
    Path folder;

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "wkd.zip,              2023-05-08,  170,  26, 2.00, 2",
        "caltrain,             2024-09-23,  112,  29, 2.04, 3",
        "bart.zip,             2019-02-11, 1112,  48, 2.08, 4",
        "rapid-kl.zip,         2019-01-01, 2165, 160, 2.00, 2",
        "via-rail.zip,         2021-08-06,   71, 294, 2.08, 3",
        "db-long-distance.zip, 2018-12-12,  838, 569, 2.37, 8",
        "sncb.zip,             2019-10-30, 4723, 604, 2.44, 7",
        "nyc-subway.zip,       2018-06-25, 6831, 405, 2.63, 5"
    })
    void runsOnTimeOnALeanNet(
            String name, LocalDate date, int journeys, int stations, double meanAbreast, int mostAbreast) {
        Scenario scenario = read(name, date);
        assertThat(scenario.stations()).hasSize(stations);
        for (String file : List.of("plan.yaml", "plan.json")) {
            assertThat(perron("import", feed(name), "--date", date, "-o", folder.resolve(file))
                            .exit())
                    .isZero();
            assertThat(ScenarioFile.read(folder.resolve(file), warning -> {})
                            .scenario()
                            .equals(scenario))
                    .as(file + " reads back equal")
                    .isTrue();
        }

        Ran ran = perron("run", feed(name), "--date", date, "-o", folder.resolve("run"), "--json");
        JsonNode summary = ran.json();
        double punctual = 100
                * summary.at("/arrivals/within_60s").asDouble()
                / summary.at("/arrivals/count").asDouble();
        Map<Set<NodeId>, Long> abreast = abreast(scenario);
        long widest = Collections.max(abreast.values());
        double mean = (double) scenario.lines().size() / abreast.size();
        System.out.printf(
                Locale.ROOT,
                "| %s | %s | %,d | %,d | %d | %d | %.2f | %d | %.2f%% | %.1f |%n",
                name,
                date,
                journeys,
                scenario.trains().size(),
                scenario.junctions().size(),
                scenario.stations().stream()
                        .filter(station -> !station.throat().isEmpty())
                        .count(),
                mean,
                widest,
                punctual,
                summary.get("events").asDouble() / summary.at("/arrivals/count").asDouble());

        assertThat(ran.exit()).isZero();
        assertThat(summary.get("violations").asInt()).isZero();
        assertThat(summary.at("/journeys/completed").asInt()).isEqualTo(journeys);
        assertThat(punctual).isGreaterThanOrEqualTo(99);
        assertThat(widest).isLessThanOrEqualTo(mostAbreast);
        assertThat(mean).isLessThanOrEqualTo(meanAbreast);
        assertThat(scenario.lines())
                .flatMap(line -> line.stretches(line.blocks(), line.from()))
                .allMatch(block -> block.lengthM() <= 4000);
    }

    @Test
    void caltrainIsOneChain() {
        Set<Set<NodeId>> neighbours =
                abreast(read("caltrain", LocalDate.of(2024, 9, 23))).keySet();
        assertThat(neighbours).hasSize(28);
        assertThat(neighbours.stream()
                        .flatMap(Set::stream)
                        .collect(Collectors.groupingBy(node -> node, Collectors.counting()))
                        .values())
                .hasSize(29)
                .allMatch(count -> count <= 2);
    }

    @Test
    void closingTheTrunkOfBartDelaysManyJourneysAndEachDelayAddsUp() {
        List<LineId> tube = List.of(new LineId("EMBR-WOAK"), new LineId("WOAK-EMBR"));
        Fault closure = new Fault.LineClosure("tube", new Span(Time.of("08:00"), Time.of("08:30")), tube);
        Railway railway = Axioms.check(
                        read("bart.zip", LocalDate.of(2019, 2, 11)).withFaults(List.of(closure)))
                .railway();
        Log log = Log.of(new Simulation(railway, StandardPolicy.FIXED_BLOCK, 1));
        assertThat(log.findings(railway, StandardPolicy.FIXED_BLOCK)).isEmpty();
        assertThat(log.explanations(railway).values())
                .hasSize(1112)
                .filteredOn(why -> why.roots().getOrDefault("tube", 0) > 60)
                .hasSizeGreaterThan(20);
        log.assertDelaysAddUp(railway, "BART");
        for (LineId line : tube) {
            List<Time> grants = log.all().stream()
                    .filter(recorded -> recorded.part().equals(line)
                            && recorded.event() instanceof TrackEvent.Granted granted
                            && granted.track() instanceof Track.Stretch block
                            && block.fromM() == 0)
                    .map(Recorded::time)
                    .toList();
            assertThat(IntStream.range(1, grants.size())
                            .map(i -> grants.get(i).since(grants.get(i - 1)))
                            .min()
                            .orElseThrow())
                    .as("the least headway into " + line)
                    .isGreaterThanOrEqualTo(110);
        }
    }

    private static Path feed(String name) {
        return Path.of(System.getProperty("perron.feeds"), name);
    }

    private static Scenario read(String name, LocalDate date) {
        return GtfsImport.of(feed(name), ImportOptions.of(date, 1), warning -> {})
                .scenario();
    }

    private static Map<Set<NodeId>, Long> abreast(Scenario scenario) {
        return scenario.lines().stream()
                .collect(Collectors.groupingBy(line -> Set.of(line.from(), line.to()), Collectors.counting()));
    }
}
