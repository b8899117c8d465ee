package perron.config.railtoolkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import perron.config.text.BadInputException;
import perron.config.text.InputProblem;
import perron.core.railway.timetable.Stock;
import perron.core.railway.timetable.Traction;

class RailtoolkitFilesTest {
    private static final String STOCK = """
            schema_version: "2022.05"
            trains:
              - {id: goods, formation: [loco, wagon, wagon]}
              - {id: express, formation: [coach, loco, coach, unit]}
            vehicles:
              - id: loco
                vehicle_type: traction unit
                length: 20.2
                mass: 80
                mass_traction: 60
                speed_limit: 140
                rotation_mass: 1.1
                base_resistance: 3
                rolling_resistance: 1
                air_resistance: 5
                tractive_effort: [[0, 200000], [100, 100000]]
              - {id: wagon, vehicle_type: freight, length: 15.2, mass: 20, load_limit: 60, speed_limit: 90,
                 rotation_mass: 1.04, base_resistance: 1.5, rolling_resistance: 9, air_resistance: 4}
              - {id: coach, vehicle_type: passenger, length: 25, mass: 40, load_limit: 10,
                 base_resistance: 2, rolling_resistance: 1, air_resistance: 3}
              - {id: unit, vehicle_type: multiple unit, length: 30, mass: 50, a_braking: -0.5, base_resistance: 2,
                 tractive_effort: [[0, 60000], [50, 40000]]}
            """;
    private static final String PATH = """
            paths:
              - id: p
                characteristic_sections:
                  - [100.5, 60, 0]
                  - [900, 80, -4]
                  - [2000, 0, 0]
                points_of_interest: [[500, sign, rear]]
            """;
    private static final double KN_PER_PERMILLE_T = 0.00980665;

    @TempDir
    Path folder;

    private final List<InputProblem> warnings = new ArrayList<>();

    private Stock stock(String text, String id) throws IOException {
        return RollingStockFile.read(Files.writeString(folder.resolve("train.yaml"), text), id, warnings::add);
    }

    private RunningPathFile path(String text) throws IOException {
        return RunningPathFile.read(Files.writeString(folder.resolve("path.yaml"), text), null, warnings::add);
    }

    private static double resistanceKn(Stock stock, double kmh) {
        Traction.Resistance resistance = stock.traction().resistance();
        return resistance.a() + resistance.b() * kmh + resistance.c() * kmh * kmh;
    }

    @Test
    void aFreightTrainIsFullyLoadedAndItsWagonsMeetNoHeadWind() throws IOException {
        Stock stock = stock(STOCK, "goods");

        assertThat(stock.withTraction(null))
                .isEqualTo(new Stock(51, 90, Stock.MAX_RATE, 0.225, 20, 60, 0, 0, 120).withType("goods"));
        assertThat(stock.traction().massT()).isEqualTo(240);
        assertThat(stock.traction().rotatingMass()).isCloseTo((80 * 1.1 + 40 * 1.04) / 120, within(1e-12));
        assertThat(resistanceKn(stock, 85))
                .isCloseTo(KN_PER_PERMILLE_T * (3 * 60 + 20 + 5 * 80 + 160 * (1.5 + 4 * 0.85 * 0.85)), within(1e-9));
        assertThat(warnings).isEmpty();
    }

    @Test
    void allPoweredVehiclesPullAndCoachesFollowTheirOwnFormula() throws IOException {
        Stock stock = stock(STOCK, "express");

        assertThat(stock.braking()).isEqualTo(0.5);
        assertThat(stock.isFreight()).isFalse();
        assertThat(stock.traction().effort())
                .containsExactly(
                        new Traction.Effort(0, 260), new Traction.Effort(50, 190), new Traction.Effort(100, 140));
        assertThat(resistanceKn(stock, 85))
                .isCloseTo(KN_PER_PERMILLE_T * (600 + 2 * 50 + 100 * (2 + 0.85 + 3)), within(1e-9));
    }

    @Test
    void whatIsAssumedOrNotUsedIsTold() throws IOException {
        Stock stock =
                stock("vehicles: [{id: v, vehicle_type: traction_unit, length: 9, mass: 50, speed_limt: 60}]", null);

        assertThat(stock.traction().effort().get(0).kn()).isCloseTo(98.0665, within(1e-9));
        assertThat(warnings)
                .map(InputProblem::field)
                .containsExactly("speed_limt", "base_resistance", "tractive_effort", "vehicle_type");
        assertThat(warnings.get(0).mend()).isEqualTo("did you mean speed_limit?");
    }

    @Test
    void theLaterSchemaGroupsKeysAndMayGiveOnlyRates() throws IOException {
        String text = """
                schema_version: "2024.07"
                trains:
                  - {id: half, formation: [v, v], loading_factor: [1, 0.5]}
                  - id: simple
                    simplified_characteristics: {speed_limit: 160, length: 99.6, acceleration: 0.5, deceleration: -0.6}
                vehicles:
                  - id: v
                    vehicle_type: multiple unit
                    length: 30
                    mass: 50
                    load_limit: 20
                    speed_limit: 100
                    resistances: {rotation_mass: 1.2, base_resistance: 2}
                    traction: {tractive_effort: [{speed: 0, effort: 50000}]}
                """;

        assertThat(stock(text, "half").traction())
                .extracting(Traction::massT, Traction::rotatingMass, Traction::effort)
                .containsExactly(130.0, 1.2, List.of(new Traction.Effort(0, 100)));
        assertThat(stock(text, "simple"))
                .isEqualTo(Stock.of(100, 160)
                        .withAcceleration(0.5)
                        .withBraking(0.6)
                        .withType("simple"));
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [loco, wagon, wagon] | [loco, wagn]   | :3: formation: there is no vehicle "wagn" in this file; did you mean wagon?
            [loco, wagon, wagon] | [wagon]        | :3: formation: nothing pulls the train
            mass: 80             | mass: -80      | :9: mass: -80 is out of range
            length: 20.2         | x: 1           | length: is missing from a vehicle
            [100, 100000]        | [100]          | :16: tractive_effort: a row has 1 of its 2 values
            [0, 200000]          | [0, 200]       | cannot start on level track
            id: goods            | id: good       | there is no train "goods"; did you mean good?
            """)
    void aWrongTrainIsRefusedAtItsLine(String good, String bad, String told) {
        assertThatThrownBy(() -> stock(STOCK.replace(good, bad), "goods"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(told);
    }

    @Test
    void rowsMayBeMappingsAndInAnyOrder() throws IOException {
        RunningPathFile lists = path(PATH);
        assertThat(warnings).isEmpty();
        RunningPathFile mappings = path("""
                paths:
                  - id: p
                    characteristic_sections:
                      - {position: 2000, speed: 0, resistance: 0}
                      - {position: 900, speed: 80, resistance: -4}
                      - {position: 100.5, speed: 60}
                    points_of_interest: [{position: 500, id: sign, measure: rear, groups: [a]}]
                """);

        assertThat(lists.startMm()).isEqualTo(100_500);
        assertThat(mappings)
                .usingRecursiveComparison()
                .ignoringFields("rows.line")
                .isEqualTo(lists);
        assertThat(warnings).singleElement().asString().contains("the rows are sorted");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [900, 80, -4] | [900, 0, -4]    | :5: characteristic_sections: 0 is out of range
            [900, 80, -4] | [900, 80]       | :5: characteristic_sections: a row has 2 of its 3 values
            [900, 80, -4] | [far, 80, -4]   | :5: characteristic_sections:
            rear          | back            | :7: points_of_interest: "back" is not known
            paths         | trains          | is not a railtoolkit running-path file
            """)
    void aWrongPathIsRefusedAtItsLine(String good, String bad, String told) {
        assertThatThrownBy(() -> path(PATH.replace(good, bad)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(told);
    }
}
