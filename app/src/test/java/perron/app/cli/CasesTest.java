package perron.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static perron.app.cli.Ran.perron;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import perron.config.scenario.ScenarioFile;
import perron.core.Log;
import perron.core.behaviour.run.Simulation;
import perron.core.railway.scenario.Railway;
import perron.core.railway.signalling.StandardPolicy;

/** Scenarios of the kinds that break other rail simulators, run as a user runs them. */
class CasesTest {
    private static final Path CASES = Path.of("src/test/resources/cases");

    @TempDir
    private Path folder;

    private Path run;

    /** Runs a case in which every journey completes and the audit is clean. */
    private JsonNode run(String name) {
        run = folder.resolve(name);
        Ran ran = perron("run", CASES.resolve(name + ".json"), "-o", run, "--json");
        JsonNode summary = ran.json();
        assertThat(ran.exit()).as(ran.err()).isZero();
        assertThat(summary.at("/journeys/completed").asInt())
                .isPositive()
                .isEqualTo(summary.at("/journeys/planned").asInt());
        assertThat(summary.get("violations").asInt()).isZero();
        return summary;
    }

    private List<Map<String, String>> table(String name, String column, String value) {
        List<String[]> rows = perron("export", run, name)
                .out()
                .lines()
                .map(line -> line.split(",", -1))
                .toList();
        return rows.stream()
                .skip(1)
                .map(row -> IntStream.range(0, row.length)
                        .boxed()
                        .collect(Collectors.toMap(i -> rows.get(0)[i], i -> row[i])))
                .filter(row -> row.get(column).equals(value))
                .toList();
    }

    private List<String> calls(String train, String column) {
        return table("calls", "train", train).stream()
                .map(row -> row.get(column))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"planned-crossing", "ends-on-single-track", "exact-fit-reversal"})
    void cautionCostsAGoodTimetableNothing(String name) {
        assertThat(run(name).at("/arrivals/delay_s").asInt()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"dead-end", "four-trains-two-loops", "short-loop", "full-ring", "double-track-gridlock"})
    void aHardCaseLocksOnlyWithoutAvoidance(String name) {
        run(name);
        Railway railway =
                ScenarioFile.read(CASES.resolve(name + ".json"), warning -> {}).railway();

        assertThat(Log.of(new Simulation(railway, StandardPolicy.FIXED_BLOCK, 1).withoutDeadlockAvoidance())
                        .stuck())
                .isNotEmpty();
    }

    @Test
    void anArrivalAndADepartureThatCrossInAThroatTakeItsSwitchesInTurn() {
        run("throats/crossing");
        Map<String, List<Map<String, String>>> stays =
                table("sections", "part", "T").stream().collect(Collectors.groupingBy(row -> row.get("train")));

        // The file lists each way's sections as its train meets them.
        assertThat(stays.get("X")).map(row -> row.get("section")).containsExactly("a", "x", "b");
        assertThat(stays.get("Y")).map(row -> row.get("section")).containsExactly("a", "x", "b");
        assertThat(stays.get("Y").get(0).get("enter"))
                .isEqualTo(stays.get("X").get(2).get("leave"));
        assertThat(calls("X", "delay_s")).containsOnly("0");
        assertThat(calls("Y", "delay_s").get(0)).isEqualTo("25");
    }

    @Test
    void anArrivalAndADepartureOnParallelWaysAreBothOnTime() {
        run("throats/parallel");
        assertThat(calls("X", "delay_s")).containsOnly("0");
        assertThat(calls("Y", "delay_s")).containsOnly("0");
    }

    @Test
    void theSecondTrainStaysOutOfADeadEndUntilTheFirstIsBack() {
        run("dead-end");

        assertThat(calls("T1", "delay_s")).containsOnly("0");
        assertThat(calls("T2", "departure").get(0)).isEqualTo("08:33:00");
    }

    @Test
    void trainsDoNotTryToCrossAtALoopTooShortForThem() {
        run("short-loop");

        assertThat(calls("T2", "departure").get(0))
                .isEqualTo(calls("T1", "arrival").get(2));
    }

    @Test
    void aFullRingKeepsSomeTrainsOutside() {
        run("full-ring");
        List<List<Map<String, String>>> trains = IntStream.range(0, 9)
                .mapToObj(n -> table("occupancy", "train", "T" + n))
                .toList();
        String firstGone = trains.stream()
                .map(stays -> stays.get(stays.size() - 1).get("leave"))
                .min(Comparator.naturalOrder())
                .orElseThrow();

        assertThat(trains)
                .filteredOn(stays -> stays.get(0).get("enter").compareTo(firstGone) >= 0)
                .hasSizeGreaterThanOrEqualTo(3);
    }

    @Test
    void aTrainAgainstTheStreamIsNotStarved() {
        run("against-the-stream");

        assertThat(Integer.parseInt(calls("W", "delay_s").get(1))).isLessThanOrEqualTo(900);
    }

    @Test
    void aFlatCrossingIsInOneStateAtATime() {
        run("flat-crossing");
        List<Map<String, String>> ways = table("occupancy", "part", "X").stream()
                .sorted(Comparator.comparing(row -> row.get("enter")))
                .toList();

        assertThat(ways.get(1).get("enter")).isGreaterThanOrEqualTo(ways.get(0).get("leave"));
    }

    @Test
    void hazardsNameTheRivalsForAFlatCrossingAndTheOneThatIsPermitted() {
        run("flat-crossing");
        JsonNode hazards = perron("hazards", run, "--at", "08:01", "--json").json();

        assertThat(hazards.get("confluence").findValues("trains"))
                .map(JsonNode::toString)
                .containsExactly("[\"T1\"]", "[]", "[\"T2\"]", "[]");
        assertThat(hazards.get("opening")).hasSize(2);
        assertThat(hazards.get("ahead")).isEmpty();
        assertThat(hazards.get("option"))
                .singleElement()
                .matches(move -> move.at("/from/part").asText().equals("N-X")
                        && move.at("/to/part").asText().equals("X"));
    }

    @Test
    void theDelayBehindABreakdownIsPutOnIt() {
        JsonNode summary = run("breakdown");
        JsonNode why = perron("why", run, "T2.1", "--json").json();

        assertThat(why.get("delay_s").asText()).isEqualTo(calls("T2", "delay_s").get(1));
        assertThat(why.get("causes"))
                .singleElement()
                .matches(cause -> cause.get("root").asText().equals("F1")
                        && cause.get("seconds").equals(why.get("delay_s")));
        assertThat(summary.at("/faults/0/train_s").asInt())
                .isEqualTo(summary.at("/arrivals/delay_s").asInt());
        assertThat(perron("why", run, "T2.1").out())
                .contains("by train T1 (journey T1.1)", "fault F1 (train breakdown");
        assertThat(perron("hazards", run, "--at", "08:15").out())
                .contains("block 1 of A-B (T2) -> block 2 of A-B (T1)");
    }

    @Test
    void whySaysHowToNameAJourney() {
        run("breakdown");

        assertThat(perron("why", run, "T2"))
                .matches(ran -> ran.exit() == 2 && ran.err().contains("give one of its journeys: T2.1"));
        assertThat(perron("why", run, "T2.1", "--day", 2))
                .matches(ran -> ran.exit() == 2 && ran.err().contains("it runs on day 1"));
    }

    @Test
    void aClosedLineIsAvoided() {
        run("diversion");

        assertThat(table("occupancy", "train", "T1"))
                .map(row -> row.get("part"))
                .contains("V");
        assertThat(calls("T1", "arrival").get(1)).isLessThan("08:15:00");
    }

    @Test
    void ridersGetOffAFullTrainBeforeOthersGetOn() {
        JsonNode passengers = run("full-last-train").get("passengers");

        assertThat(List.of(
                        passengers.get("arrived").asInt(),
                        passengers.get("stranded").asInt()))
                .containsExactly(4, 1);
    }

    @Test
    void aMissedConnectionIsRebooked() {
        run("missed-connection");

        assertThat(table("rides", "passenger", "P1"))
                .map(ride -> ride.get("train"))
                .containsExactly("T1", "T3");
        assertThat(table("rides", "train", "T3").get(0).get("alight")).isEqualTo("09:06:00");
    }

    @Test
    void anOverrunIsCaughtByTheRunAndByTheAudit() {
        run = folder.resolve("overrun");
        Ran ran = perron("run", CASES.resolve("signal-overrun.json"), "-o", run);
        String entry = table("occupancy", "train", "T2").stream()
                .filter(row -> row.get("track").equals("2") && row.get("part").equals("A-B"))
                .findFirst()
                .orElseThrow()
                .get("enter");

        for (Ran found : List.of(ran, perron("audit", run))) {
            assertThat(found.exit()).isEqualTo(1);
            assertThat(found.out().lines())
                    .anySatisfy(line -> assertThat(line).contains("T1", "T2", "block 2 of A-B", entry));
        }
    }
}
