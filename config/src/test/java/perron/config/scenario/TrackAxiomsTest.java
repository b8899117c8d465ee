package perron.config.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import perron.core.railway.fault.Fault;
import perron.core.railway.scenario.Scenario;

/** Each mistake in the net of {@link TrackFormTest} gives one message, at its line. */
class TrackAxiomsTest {
    /** A --- B --- C, where B has a loop of 80 m. */
    private static final String LOOP = """
            stations:
              - {id: A, platforms: [1, 2]}
              - {id: B, platforms: [{id: 1, length_m: 300}, {id: 2, length_m: 80}]}
              - {id: C, platforms: [1, 2]}
            lines:
              - {id: AB, from: A, to: B, length_m: 4000, speed_kmh: 80}
              - {id: BC, from: B, to: C, length_m: 4000, speed_kmh: 80}
            trains:
              - id: T1
                length_m: 250
                speed_kmh: 100
                journeys:
                  - {id: out, calls: [{station: A, departure: 8:00}, {station: B, arrival: 8:06, departure: 8:08}, {station: C, arrival: 8:14}]}
              - id: T2
                length_m: 240
                speed_kmh: 100
                journeys:
                  - {id: in, calls: [{station: C, departure: 8:00}, {station: B, arrival: 8:07, departure: 8:09}, {station: A, arrival: 8:15}]}
            """;

    private Branches sample;

    @BeforeEach
    void writeInto(@TempDir Path folder) {
        sample = new Branches(folder);
    }

    @Test
    void aWayOfNoGivenLengthFitsOnAShortLine(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("short.yaml"), """
                format: 1
                stations:
                  - {id: A, platforms: [1], throat: [{line: AB, platform: 1, sections: [a, b, c]}]}
                  - {id: B, platforms: [1]}
                lines: [{id: AB, from: A, to: B, length_m: 60, speed_kmh: 40}]
                """);

        assertThat(ScenarioFile.read(file, warning -> {})
                        .railway()
                        .net()
                        .stations()
                        .get(0)
                        .throat())
                .map(way -> way.switches().lengthM())
                .containsExactly(60);
    }

    @Test
    void theSampleDrawsNoWarning() {
        edited();
        assertThat(sample.warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            setup_s: 6 | setup_s: -1 | 1: setup_s: -1 is out of range; give from 0 to 3600
            shunt_s: 200 | shunt_s: -1 | 6: shunt_s: station A has -1
            setup_s: 9 | overlap_m: 9 | 7: overlap_m: is not a key of a station
            ["1", "2"] | [{id: 1, lines: [a1, b1]}, 2] | 8: lines: platform 1 at A names line b1, which the throat leads only to other tracks
            ["1", "2"] | [1, {id: 2, lines: [a1]}] | 12: line: the throat of A has the way between b1 and 2, whose lines are only a1
            line: b1 | line: b9 | 12: line: the throat of A names "b9", but there is no such line; did you mean b1?
            line: b1 | line: kb | 12: line: the throat of A names line kb, which does not end at A
            line: b1 | line: a1 | 12: platform: the throat of A lists the way between a1 and 2 twice
            platform: "1" | platform: "3" | 10: platform: the throat of A names "3", but there is no such platform or siding at A
            sections: [a]} | sections: []} | 10: sections: the throat of A has a way with no section
            `, sections: [a]}` | } | 10: sections: is missing from a way through a throat
            sections: [a]} | sections: [""]} | 10: sections: the throat of A has a section with an empty name
            [a, x, b] | [a, x, a] | 11: sections: the throat of A has section a twice on one way
            speed_kmh: 40 | speed_kmh: 0 | 11: speed_kmh: the throat of A has 0
            length_m: 80 | length_m: -80 | 12: length_m: the throat of A has -80
            length_m: 80 | length_m: 2201 | 12: length_m: the throat of A has the way between b1 and 2 of 2201 m, on a line of 2200 m
            overlap: [x] | overlap: [x, x] | 12: overlap: the throat of A has section x twice
            [[a1, a2], [b1, b2]] | [a1, a2, b1, b2] | 15: crossover: must be two tracks of two lines each
            [b1, b2] | [b1, a2] | 15: crossover: junction X names a line twice
            [b1, b2] | [b1, kb] | 15: crossover: junction X names line kb, which does not end at X
            [b1, b2] | [b2, b1] | 15: crossover: junction X would turn trains back from a1 onto b1; begin both tracks on the same side, so write [b1, b2]
            turnout_kmh: 50 | turnout_kmh: 0 | 15: turnout_kmh: junction X has 0
            release_s: 0 | turnout_kmh: 50 | 18: turnout_kmh: belongs to a crossover
            release_s: 0 | states: [[[a2, link]]] | 19: ways: is given as well as states
            `, ways: [{from: link, to: kb, sections: [k]}]` | `` | 22: states: is missing from a junction; add it, or else ways or crossover
            [{from: link, to: kb, sections: [k]}] | [] | 22: states: junction K has no way through it
            {from: link, to: b2 | {from: a2, to: link | 21: to: junction J lists the way from a2 to link twice
            {from: link, to: b2 | {from: b2, to: b2 | 21: to: junction J leads line b2 back into itself
            {from: link, to: b2 | {from: b1, to: b2 | 21: from: junction J names line b1, which does not end at J
            [400, 1500] | [1500, 400] | 29: signals: line a1 has one at 400 m after one at 1500 m
            [400, 1500] | [400, 2200] | 29: signals: line a1 is 2200 m long and has one at 2200 m; give from 1 to 2199
            [400, 1500] | none | 29: signals: line a1 has none, but leads into station A
            [400, 1500] | some | 29: signals: "some" is not a number
            blocks: 3 | blocks: 3, signals: [5] | 38: signals: is given as well as blocks
            wrong_line_kmh: 45 | wrong_line_kmh: 0 | 31: wrong_line_kmh: line a1 has 0
            speed_kmh: 90 | speed_kmh: 0 | 37: speed_kmh: line b1 has 0
            signals: none | wrong_line_kmh: 30 | 40: wrong_line_kmh: is given for a line whose direction is both
            [400, 100] | [0, 100] | 32: speeds: line a1 has one at 0 m after one at 0 m
            [400, 100] | [400, 0] | 32: speeds: line a1 has 0
            [[200, -7.5]] | [200, -7.5] | 33: gradients: must be a list of pairs; write it as [[from_m, permille],
            [[200, -7.5]] | [[-1, 5]] | 33: gradients: line a1 is 2200 m long and has one at -1 m
            -7.5 | -750 | 33: gradients: line a1 has -750; give a value from -500 to 500
            `, [55.61, 12.53]` | `` | 34: shape: line a1 has a shape of one point
            55.61 | 95 | 34: shape: line a1 has 95; give a value from -90 to 90
            4711 | w4711 | 35: osm_ways: "w4711" is not the id of an OpenStreetMap way
            {id: out, | {id: out, route: [A, a1, X, b1, A], | 47: route: journey out has a broken route: no way of junction X leads from a1 to b1
            """)
    void locatesAnError(String right, String wrong, String message) {
        assertThat(sample.errors(() -> edited(right, wrong)))
                .singleElement()
                .asString()
                .startsWith("s.yaml:" + message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ["1", "2"] | [1, 2, 3] | 8: id: platform 3 at A is reached by no line
            overlap: [x] | overlap: [y] | 12: overlap: the throat of A has section y in an overlap, but on no way
            [[55.6, 12.5], | [[55.5, 12.5], | 34: shape: line a1 has a shape that runs from X to A
            [[55.6, 12.5], [55.61, 12.53]] | [[55.62, 12.5], [55.63, 12.5]] | 34: shape: line a1 has a shape that begins 2.2 km from A
            length_m: 900 | length_m: 99 | 41: length_m: line kb has 99 m clear of the switches of K, and the train of journey out is 100 m long
            {id: out, | {id: out, route: [A, a1, X, b2, J, link, K, kb, B], | 47: route: journey out runs against the normal direction of b2; it keeps
            from: X, to: J | from: J, to: X | 47: route: journey out runs against the normal direction of b2; there is no other way
            """)
    void warnsOfWhatCanStillBeRun(String right, String doubtful, String message) {
        edited(right, doubtful);
        assertThat(sample.warnings)
                .map(sample::brief)
                .singleElement()
                .asString()
                .startsWith("s.yaml:" + message);
    }

    @Test
    void refusesAListThatIsPastItsLimit() {
        String sections = IntStream.range(0, 101).boxed().toList().toString();
        String signals = IntStream.rangeClosed(1, 10_000).boxed().toList().toString();
        String ways =
                Collections.nCopies(501, "{from: link, to: kb, sections: [k]}").toString();
        assertThat(sample.errors(() -> edited(
                        "[p, q]", sections, "[400, 1500]", signals, "[{from: link, to: kb, sections: [k]}]", ways)))
                .containsExactly(
                        "s.yaml:21: sections: junction J has 101 sections on one way; the most is 100",
                        "s.yaml:22: ways: junction K has 501 ways; the most is 500",
                        "s.yaml:29: signals: line a1 has 10,000 signals; the most is 9,999");
    }

    @Test
    void aFaultBetweenTwoStationsIsOnBothTracks() {
        Scenario scenario = edited("trains:", "faults: [{kind: line-closure, between: [A, B], from: 9:00}]\ntrains:")
                .scenario();
        assertThat(((Fault.OnLines) scenario.faults().get(0)).lines()).hasToString("[a1, b1, a2, b2, link, kb]");
    }

    @Test
    void aCrossingAtALoopThatIsTooShortDrawsAWarning() {
        sample.editedFrom(LOOP);
        assertThat(sample.warnings)
                .map(sample::brief)
                .singleElement()
                .asString()
                .startsWith("s.yaml:18: station: journey in is to cross out at B, whose loop is too short");
    }

    @Test
    void aTrainMayRunThroughAShortLoopWhileTheOtherWaits() {
        sample.editedFrom(LOOP, "arrival: 8:07, departure: 8:09", "pass: 8:07");
        assertThat(sample.warnings).isEmpty();
    }

    @Test
    void aStopAtALoopThatIsTooShortIsRefused() {
        assertThat(sample.errors(() -> sample.editedFrom(LOOP, "length_m: 300", "length_m: 245")))
                .singleElement()
                .asString()
                .startsWith("s.yaml:13: station: journey out stops at B, where no platform fits its train of 250 m");
    }

    private ScenarioFile edited(String... edits) {
        return sample.editedFrom(TrackFormTest.NET, edits);
    }
}
