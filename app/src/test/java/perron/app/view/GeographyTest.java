package perron.app.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import perron.core.railway.id.LineId;
import perron.core.railway.id.StationId;
import perron.core.railway.net.Alignment;
import perron.core.railway.net.Coordinates;
import perron.core.railway.net.Line;
import perron.core.railway.net.RailNet;
import perron.core.railway.net.Station;

class GeographyTest {
    private static final StationId A = new StationId("A");
    private static final StationId B = new StationId("B");

    /** Three parts east and then one north, with its first and its last point given twice. */
    private static final Line BENT = line(
            new Coordinates(0, 0),
            new Coordinates(0, 0),
            new Coordinates(0, 0.03),
            new Coordinates(0.01, 0.03),
            new Coordinates(0.01, 0.03));

    @Test
    void aPointLiesItsShareOfTheWayAlongTheShape() {
        Geography geography = of(BENT);
        assertThat(geography.along(BENT, 0)).contains(new Geography.Point(new Coordinates(0, 0), 90));
        assertThat(geography.along(BENT, 500)).contains(new Geography.Point(new Coordinates(0, 0.02), 90));
        assertThat(geography.along(BENT, 900)).contains(new Geography.Point(new Coordinates(0.006, 0.03), 0));
        assertThat(geography.along(BENT, 1000)).contains(new Geography.Point(new Coordinates(0.01, 0.03), 0));
    }

    @Test
    void aShapeMayCrossTheDateLine() {
        Line line = line(new Coordinates(0, -179.99), new Coordinates(0, 179.97));
        assertThat(of(line).along(line, 500)).contains(new Geography.Point(new Coordinates(0, 179.99), 270));
    }

    @Test
    void aStationWithNoCoordinatesLiesAtTheEndOfAShape() {
        assertThat(of(BENT).of(B)).isEqualTo(new Coordinates(0.01, 0.03));
        assertThat(of(line()).of(B)).isNull();
        assertThat(of(line()).along(line(), 500)).isEmpty();
    }

    private static Line line(Coordinates... shape) {
        return new Line(new LineId("AB"), A, B, 1000, 80, 1, false, false, null)
                .with(new Alignment(List.of(), List.of(), List.of(shape), List.of()));
    }

    private static Geography of(Line line) {
        return new Geography(new RailNet(
                Stream.of(A, B)
                        .map(id -> new Station(id, id.value(), null, 0, List.of(), List.of(), false, List.of()))
                        .toList(),
                List.of(),
                List.of(line)));
    }
}
