package perron.config.railtoolkit;

import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import perron.core.railway.movement.TractiveEffort;
import perron.core.railway.timetable.Stock;
import perron.core.railway.timetable.Traction;

/**
 * Vehicles as one train. Their resistances follow Wende for powered vehicles, Strahl for wagons and Sauthoff for coaches.
 *
 * @param loading for each vehicle, the share of its load limit that it carries
 */
record CoupledVehicles(List<Vehicle> vehicles, List<Double> loading) {
    /** For a train of which no vehicle gives a limit. */
    static final int UNLIMITED_KMH = 500;

    private static final double FREIGHT_BRAKING = 0.225;
    private static final double PASSENGER_BRAKING = 0.375;

    /** The head wind that the formulas for powered vehicles and coaches allow for. */
    private static final double WIND_KMH = 15;

    Stock stock() {
        Stock stock = Stock.of(
                        (int) Math.round(sum(Vehicle::lengthM)),
                        least(Vehicle::speedKmh).orElse(UNLIMITED_KMH))
                .withAcceleration(Stock.MAX_RATE)
                .withBraking(least(Vehicle::braking).orElse(carriesPassengers() ? PASSENGER_BRAKING : FREIGHT_BRAKING))
                .withTraction(new Traction(
                        loadedT(vehicle -> true),
                        sum(vehicle -> vehicle.rotatingMass() * vehicle.massT()) / sum(Vehicle::massT),
                        effort(),
                        null,
                        resistance()));
        return carriesPassengers() ? stock : stock.withPlaces(0, 0).withTonnes(sum(Vehicle::loadT));
    }

    private boolean carriesPassengers() {
        return vehicles.stream()
                .anyMatch(vehicle ->
                        vehicle.kind() == Vehicle.Kind.PASSENGER || vehicle.kind() == Vehicle.Kind.MULTIPLE_UNIT);
    }

    /** All powered vehicles pull, so their curves add up at every speed that any of them lists. */
    private List<Traction.Effort> effort() {
        List<List<Traction.Effort>> curves = vehicles.stream()
                .map(Vehicle::effort)
                .filter(curve -> !curve.isEmpty())
                .toList();
        return curves.stream()
                .flatMap(List::stream)
                .map(Traction.Effort::kmh)
                .distinct()
                .sorted()
                .map(kmh -> new Traction.Effort(
                        kmh,
                        curves.stream()
                                .mapToDouble(curve -> TractiveEffort.kn(curve, kmh))
                                .sum()))
                .toList();
    }

    /** The terms are summed in ‰ times tonnes. Powered vehicles count empty, and the others loaded. */
    private Traction.Resistance resistance() {
        double constant = sum(vehicle -> !vehicle.kind().isPowered()
                ? 0
                : vehicle.base() * vehicle.drivenT() + vehicle.rolling() * (vehicle.massT() - vehicle.drivenT()));
        double airWithWind = sum(vehicle -> vehicle.kind().isPowered() ? vehicle.air() * vehicle.massT() : 0);
        double towedT = loadedT(vehicle -> !vehicle.kind().isPowered());
        double towedAir = towedT * towedMean(Vehicle::air);
        double linear = carriesPassengers() ? towedT * towedMean(Vehicle::rolling) / 100 : 0;
        double stillAir = carriesPassengers() ? 0 : towedAir;
        airWithWind += towedAir - stillAir;
        constant += towedT * towedMean(Vehicle::base);
        double kn = Vehicle.KN_PER_T / 1000;
        return new Traction.Resistance(
                kn * (constant + airWithWind * WIND_KMH * WIND_KMH / 1e4),
                kn * (linear + airWithWind * 2 * WIND_KMH / 1e4),
                kn * (airWithWind + stillAir) / 1e4);
    }

    private double towedMean(ToDoubleFunction<Vehicle> coefficient) {
        return vehicles.stream()
                .filter(vehicle -> !vehicle.kind().isPowered())
                .mapToDouble(coefficient)
                .average()
                .orElse(0);
    }

    private double loadedT(Predicate<Vehicle> which) {
        return IntStream.range(0, vehicles.size())
                .filter(i -> which.test(vehicles.get(i)))
                .mapToDouble(i -> vehicles.get(i).massT()
                        + loading.get(i) * vehicles.get(i).loadT())
                .sum();
    }

    private double sum(ToDoubleFunction<Vehicle> figure) {
        return vehicles.stream().mapToDouble(figure).sum();
    }

    private OptionalDouble least(Function<Vehicle, @Nullable Double> figure) {
        return vehicles.stream()
                .map(figure)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .min();
    }
}
