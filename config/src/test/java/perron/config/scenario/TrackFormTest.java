package perron.config.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import perron.config.schema.Schemas;
import perron.core.railway.id.JunctionId;
import perron.core.railway.id.LineId;
import perron.core.railway.id.StationId;
import perron.core.railway.net.Alignment;
import perron.core.railway.net.Coordinates;
import perron.core.railway.net.Junction;
import perron.core.railway.net.Line;
import perron.core.railway.net.RailNet;
import perron.core.railway.net.Signalling;
import perron.core.railway.net.Station;
import perron.core.railway.net.Switches;
import perron.core.railway.net.Way;
import perron.core.railway.scenario.Scenario;

/**
 * <pre>
 *      --a1--   --a2--   --link-- K --kb-- B
 *    A        X        J
 *      --b1--   --b2--
 * </pre>
 */
class TrackFormTest {
    static final String NET = """
            signalling: {setup_s: 6, release_s: 3, overlap_m: 100}
            stations:
              - id: A
                lat: 55.6
                lon: 12.5
                shunt_s: 200
                setup_s: 9
                platforms: ["1", "2"]
                throat:
                  - {line: a1, platform: "1", sections: [a]}
                  - {line: a1, platform: "2", sections: [a, x, b], speed_kmh: 40}
                  - {line: b1, platform: "2", sections: [b], length_m: 80, overlap: [x]}
              - {id: B, platforms: ["1"]}
            junctions:
              - {id: X, length_m: 90, crossover: [[a1, a2], [b1, b2]], turnout_kmh: 50}
              - id: J
                length_m: 0
                release_s: 0
                ways:
                  - {from: a2, to: link, sections: [p]}
                  - {from: link, to: b2, sections: [p, q], speed_kmh: 60}
              - {id: K, length_m: 20, ways: [{from: link, to: kb, sections: [k]}]}
            lines:
              - id: a1
                from: A
                to: X
                length_m: 2200
                speed_kmh: 100
                signals: [400, 1500]
                direction: normally-forward
                wrong_line_kmh: 45
                speeds: [[0, 60], [400, 100]]
                gradients: [[200, -7.5]]
                shape: [[55.6, 12.5], [55.61, 12.53]]
                osm_ways: [4711, 12345678901]
                overlap_m: 0
              - {id: b1, from: X, to: A, length_m: 2200, speed_kmh: 90, direction: normally-forward}
              - {id: a2, from: X, to: J, length_m: 3000, speed_kmh: 100, blocks: 3, direction: normally-forward}
              - {id: b2, from: J, to: X, length_m: 3000, speed_kmh: 100, direction: normally-forward}
              - {id: link, from: J, to: K, length_m: 40, speed_kmh: 60, signals: none}
              - {id: kb, from: K, to: B, length_m: 900, speed_kmh: 60}
            trains:
              - id: T
                length_m: 100
                speed_kmh: 100
                journeys:
                  - {id: out, calls: [{station: A, departure: "08:00"}, {station: B, arrival: "08:15"}]}
            """;

    @TempDir
    Path folder;

    @Test
    void aThroatsWayIsAsLongAsItsSectionsUnlessItSays() throws IOException {
        Station station = net().station(new StationId("A"));
        // Trains leave by a1, so the file lists its sections from the platform on.
        assertThat(station.way(new LineId("a1"), "2").switches())
                .isEqualTo(new Switches(List.of("b", "x", "a"), 75, 40.0));
        assertThat(station.way(new LineId("b1"), "2").switches()).isEqualTo(new Switches(List.of("b"), 80, null));
        assertThat(station.way(new LineId("b1"), "2").overlap()).containsExactly("x");
        assertThat(station.shuntS()).isEqualTo(200);
    }

    @Test
    void aPlaceTakesTheScenariosSignallingWhereItGivesNone() throws IOException {
        RailNet net = net();
        assertThat(net.station(new StationId("A")).signalling()).isEqualTo(new Signalling(9, 3, 0));
        assertThat(net.junction(new JunctionId("J")).signalling()).isEqualTo(new Signalling(6, 0, 0));
        assertThat(net.line(new LineId("a1")).signalling()).isEqualTo(new Signalling(6, 3, 0));
        assertThat(net.line(new LineId("b1")).signalling()).isEqualTo(new Signalling(6, 3, 100));
    }

    @Test
    void aCrossoverLetsTwoTrainsRunStraightOrOneChangeTrack() throws IOException {
        Junction crossover = net().junction(new JunctionId("X"));
        assertThat(crossover.stateWith(List.of(way("a1", "a2"), way("b2", "b1"))))
                .isPresent();
        assertThat(crossover.stateWith(List.of(way("a1", "b2"), way("a2", "b1"))))
                .isEmpty();
        assertThat(crossover.stateWith(List.of(way("a1", "b1")))).isEmpty();
        assertThat(crossover.switches(way("b2", "a1"))).isEqualTo(new Switches(List.of("b", "x", "a"), 90, 50.0));
    }

    @Test
    void aLineHasItsSignalsDirectionAndAlignment() throws IOException {
        RailNet net = net();
        Line line = net.line(new LineId("a1"));
        assertThat(line.blocks()).isEqualTo(3);
        assertThat(line.signals()).containsExactly(400, 1500);
        assertThat(line.wrongLineKmh()).isEqualTo(45);
        assertThat(line.alignment())
                .isEqualTo(new Alignment(
                        List.of(new Alignment.Speed(0, 60), new Alignment.Speed(400, 100)),
                        List.of(new Alignment.Gradient(200, -7.5)),
                        List.of(new Coordinates(55.6, 12.5), new Coordinates(55.61, 12.53)),
                        List.of(4711L, 12345678901L)));
        assertThat(net.line(new LineId("b1")).wrongLineKmh()).isEqualTo(90);
        assertThat(net.line(new LineId("link")).unsignalled()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"written.yaml", "written.json"})
    void whatIsWrittenReadsBackEqualAndKeepsTheSchema(String name) throws IOException {
        Scenario scenario = read(NET).scenario();
        Path file = folder.resolve(name);
        ScenarioWriter.write(scenario, file);
        assertThat(ScenarioFile.read(file, warning -> {}).scenario()).isEqualTo(scenario);
        assertThat(Schemas.errors("scenario", file)).isEmpty();
        assertThat(Files.readString(file)).containsOnlyOnce("crossover").containsOnlyOnce("signalling");
        assertThat(Files.readAllLines(file))
                .filteredOn(line -> line.contains("setup_s"))
                .hasSize(2);
    }

    private RailNet net() throws IOException {
        return read(NET).railway().net();
    }

    private ScenarioFile read(String text) throws IOException {
        return ScenarioFile.read(Files.writeString(folder.resolve("net.yaml"), text), warning -> {});
    }

    private static Way way(String from, String to) {
        return new Way(new LineId(from), new LineId(to));
    }
}
