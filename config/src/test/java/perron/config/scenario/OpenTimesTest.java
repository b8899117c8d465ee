package perron.config.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import perron.config.text.BadInputException;
import perron.core.Log;
import perron.core.behaviour.run.Simulation;
import perron.core.railway.signalling.StandardPolicy;
import perron.core.railway.timetable.Journey;

/** From stop to stop the train needs 200 s from A to B, and 400 s from B to C. */
class OpenTimesTest {
    private static final String SCENARIO = """
            stations: [{id: A, platforms: [1]}, {id: B, platforms: [1]}, {id: C, platforms: [1]}]
            lines:
              - {id: AB, from: A, to: B, length_m: 3300, speed_kmh: 72}
              - {id: BC, from: B, to: C, length_m: 7300, speed_kmh: 72}
            trains:
              - id: T
                length_m: 100
                speed_kmh: 72
                acceleration: 0.5
                braking: 1
                journeys: [{id: J, calls: [{station: A, departure: "08:00"}, %s]}]
            """;

    @TempDir
    Path folder;

    private ScenarioFile read(String text) throws IOException {
        return ScenarioFile.read(Files.writeString(folder.resolve("s.yaml"), text), warning -> {});
    }

    private static List<String> times(Journey journey) {
        return journey.calls().stream()
                .skip(1)
                .map(call -> call.arrival() + "-" + call.departure())
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''             | {station: B}, {station: C}                       | 08:03:34-08:03:54 | 08:11:02
            margin_pct: 0  | {station: B, dwell_s: 60}, {station: C}          | 08:03:20-08:04:20 | 08:11:00
            margin_pct: 50 | {station: B, departure: "08:10"}, {station: C}   | 08:10:00-08:10:00 | 08:20:20
            margin_pct: 50 | {station: B}, {station: C, arrival: "08:15:20"}  | 08:05:00-08:05:20 | 08:15:20
            margin_pct: 10 | {station: B, pass: true}, {station: C}           | 08:03:27-08:03:27 | 08:10:27
            """)
    void aTimeThatIsLeftOutIsWorkedOutAndKept(String margin, String calls, String atB, String atC) throws IOException {
        ScenarioFile file = read(SCENARIO.formatted(calls) + margin);
        Log log = Log.of(new Simulation(file.railway(), StandardPolicy.FIXED_BLOCK, 1));

        assertThat(times(file.scenario().trains().get(0).journey(0))).containsExactly(atB, atC + "-" + atC);
        assertThat(file.warnings()).isEmpty();
        assertThat(log.arrivals("T")).endsWith(atC);
    }

    @Test
    void aRepeatTakesTheTimesOfItsFirstRoundAndATrainItsOwnMargin() throws IOException {
        ScenarioFile file =
                read(SCENARIO.formatted("{station: B}") + "    margin_pct: 20\n    repeat: {every_min: 30, times: 2}");

        assertThat(times(file.scenario().trains().get(1).journey(0))).containsExactly("08:34:00-08:34:00");
        assertThat(file.workedOut())
                .singleElement()
                .matches(worked -> worked.timed().leastS() == 200);
    }

    @Test
    void tooLittleTimeIsSharedToo() throws IOException {
        ScenarioFile file = read(SCENARIO.formatted("{station: B}, {station: C, arrival: \"08:05:20\"}"));

        assertThat(file.workedOut().get(0).timed().marginPct()).isEqualTo(-50);
        assertThat(file.warnings())
                .singleElement()
                .asString()
                .contains("has 200 s from B to C where its train needs 400 s");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ', departure: "08:00"' | ''                               | departure: is missing from a call
            {station: C}           | {station: D}                     | there is no such station
            {station: C}           | {station: C, arrival: "07:00"}   | before it leaves B at 08:00:00
            length_m: 7300         | length_m: 0                      | line BC has 0
            braking: 1             | braking: 0                       | train T has 0
            braking: 1             | margin_pct: -1                   | margin_pct: -1 is out of range
            """)
    void aMistakeThatPreventsItIsToldAlone(String good, String bad, String told) {
        String text = SCENARIO.formatted("{station: B}, {station: C}").replace(good, bad);

        assertThat(catchThrowableOfType(BadInputException.class, () -> read(text))
                        .problems())
                .singleElement()
                .asString()
                .contains(told);
    }
}
