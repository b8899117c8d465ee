package perron.config.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import perron.config.schema.Schemas;
import perron.config.text.BadInputException;
import perron.core.railway.scenario.Scenario;
import perron.core.railway.timetable.GenericStock;
import perron.core.railway.timetable.Stock;
import perron.core.railway.timetable.Traction;
import perron.core.railway.timetable.Train;

class RollingStockTest {
    private static final String SCENARIO = """
            stations: [{id: A, platforms: [1]}, {id: B, platforms: [1]}]
            lines: [{id: AB, from: A, to: B, length_m: 4000, speed_kmh: 80}]
            rolling_stock:
              - {id: own, length_m: 60, speed_kmh: 100, mass_t: 90, tractive_effort_kn: [[0, 80], [100, 20]]}
              - {id: filed, file: railcar.yaml, seats: 99}
              - {id: heavy, based_on: freight, mass_t: 2000, resistance_kn: [30, 0.1, 0.002]}
              - {id: weighed, length_m: 40, speed_kmh: 70, mass_t: 55}
            trains:
              - {id: T1, stock: own}
              - {id: T2, stock: own, speed_kmh: 90, acceleration: 0.5, tonnes: 10}
              - {id: T3, stock: filed}
              - {id: T4, stock: heavy}
              - {id: T5, stock: weighed}
              - {id: T6, stock: metro, length_m: 55}
              - {id: T7, stock: freight, seats: 20}
              - {id: T8, length_m: 30, speed_kmh: 50}
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void bringTheFile() throws IOException {
        Files.copy(Path.of("examples/railtoolkit/railcar.yaml"), folder.resolve("railcar.yaml"));
    }

    private Scenario read(String text) throws IOException {
        return ScenarioFile.read(Files.writeString(folder.resolve("s.yaml"), text), warning -> {})
                .scenario();
    }

    @Test
    void aTrainTakesFromItsStockWhatItDoesNotGive() throws IOException {
        List<Stock> stock = read(SCENARIO).trains().stream().map(Train::stock).toList();
        Stock own = Stock.of(60, 100)
                .withType("own")
                .withAcceleration(Stock.MAX_RATE)
                .withTraction(new Traction(
                        90,
                        1.08,
                        List.of(new Traction.Effort(0, 80), new Traction.Effort(100, 20)),
                        null,
                        Traction.Resistance.usual(90, 60)));

        assertThat(stock.get(0)).isEqualTo(own);
        assertThat(stock.get(1))
                .isEqualTo(own.withSpeedKmh(90)
                        .withAcceleration(0.5)
                        .withPlaces(0, 0)
                        .withTonnes(10));
        assertThat(stock.get(2))
                .extracting(Stock::lengthM, Stock::braking, Stock::seats)
                .containsExactly(44, 0.6, 99);
        assertThat(stock.get(3).traction())
                .extracting(Traction::massT, Traction::powerKw)
                .containsExactly(2000.0, 5000.0);
        assertThat(stock.get(4))
                .extracting(Stock::hasEffort, Stock::acceleration)
                .containsExactly(false, 0.8);
        assertThat(stock.get(5)).isEqualTo(GenericStock.METRO.stock().withLengthM(55));
        assertThat(stock.get(7)).isEqualTo(Stock.of(30, 50));
        assertThat(Schemas.errors("scenario", folder.resolve("s.yaml"))).isEmpty();
    }

    @Test
    void whatIsWrittenReadsTheSameWithoutTheFile() throws IOException {
        Scenario scenario = read(SCENARIO);
        Files.delete(folder.resolve("railcar.yaml"));
        for (String name : List.of("written.yaml", "written.json")) {
            ScenarioWriter.write(scenario, folder.resolve(name));

            assertThat(ScenarioFile.read(folder.resolve(name), warning -> {}).scenario())
                    .isEqualTo(scenario);
            assertThat(Schemas.errors("scenario", folder.resolve(name))).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            stock: metro       | stock: metor           | :14: stock: there is no rolling stock "metor"; did you mean metro?
            mass_t: 90         | mass_t: 0              | :4: mass_t: rolling stock own has 0; give a value from 0.1 to 200000
            mass_t: 90,        | ''                     | :4: mass_t: is missing
            [100, 20]          | [0, 20]                | :4: tractive_effort_kn: rolling stock own has point 2 of its effort out of order
            [0, 80]            | [0, 0.1]               | :4: tractive_effort_kn: rolling stock own cannot start on level track
            [30, 0.1, 0.002]   | 30                     | :6: resistance_kn: must be three numbers
            mass_t: 55         | mass_t: 5, power_kw: 9 | :7: power_kw: rolling stock weighed has a power but no tractive effort
            file: railcar.yaml | file: none.yaml        | :5: file: there is no file
            seats: 99          | train: other           | railcar.yaml:4: trains: there is no train "other"
            seats: 99          | based_on: tram         | :5: based_on: rolling stock comes from a file or is based on another
            """)
    void aMistakeIsToldOnceAtItsLine(String good, String bad, String told) {
        assertThat(catchThrowableOfType(BadInputException.class, () -> read(SCENARIO.replace(good, bad)))
                        .problems())
                .singleElement()
                .asString()
                .contains(told);
    }
}
