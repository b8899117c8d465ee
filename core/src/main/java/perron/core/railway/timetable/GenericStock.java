package perron.core.railway.timetable;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The types of stock that a scenario may name without defining them. The figures are round, and of no real train. */
public enum GenericStock {
    TRAM(Stock.of(32, 70).withAcceleration(1.2).withBraking(1.2).withPlaces(60, 140), 50, 70, 500),
    METRO(Stock.of(110, 90).withAcceleration(1.1).withBraking(1.0).withPlaces(240, 660), 220, 280, 2800),
    REGIONAL_EMU(Stock.of(75, 160).withAcceleration(1.0).withBraking(0.8).withPlaces(220, 220), 150, 180, 2400),
    REGIONAL_DMU(Stock.of(45, 120).withAcceleration(0.9).withBraking(0.7).withPlaces(130, 110), 85, 90, 560),
    INTERCITY(Stock.of(205, 200).withAcceleration(0.7).withBraking(0.6).withPlaces(480, 120), 460, 280, 5600),
    HIGH_SPEED(Stock.of(200, 300).withAcceleration(0.6).withBraking(0.5).withPlaces(450, 0), 450, 280, 8400),
    FREIGHT(
            Stock.of(500, 100)
                    .withAcceleration(0.4)
                    .withBraking(0.3)
                    .withPlaces(0, 0)
                    .withTonnes(900),
            1400,
            300,
            5000);

    @SuppressWarnings("ImmutableEnumChecker") // Stock and all that it holds are immutable records.
    private final Stock stock;

    GenericStock(Stock rates, double massT, double startingKn, double powerKw) {
        this.stock = rates.withType(label())
                .withTraction(new Traction(
                        massT,
                        Traction.DEFAULT_ROTATING_MASS,
                        List.of(new Traction.Effort(0, startingKn)),
                        powerKw,
                        Traction.Resistance.usual(massT, rates.lengthM())));
    }

    /** Its name in a scenario. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public Stock stock() {
        return stock;
    }

    /** The type that a scenario calls by this name, such as {@code regional-emu}. */
    public static Optional<Stock> named(String name) {
        return Stream.of(values())
                .map(GenericStock::stock)
                .filter(stock -> name.equals(stock.type()))
                .findFirst();
    }
}
