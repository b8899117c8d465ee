package perron.config.railtoolkit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import perron.config.document.Fields;
import perron.config.document.Value;
import perron.core.railway.timetable.Traction;

/**
 * A vehicle of a rolling-stock file, in metres, tonnes and km/h.
 *
 * @param drivenT the mass on its driven axles
 * @param speedKmh null if it gives no limit, as is {@code braking}
 * @param base like {@code rolling} and {@code air}, a coefficient of resistance in ‰ of weight
 * @param effort by ascending speed; empty if it is not powered
 */
record Vehicle(
        Kind kind,
        double lengthM,
        double massT,
        double loadT,
        double drivenT,
        @Nullable Double speedKmh,
        @Nullable Double braking,
        double rotatingMass,
        double base,
        double rolling,
        double air,
        List<Traction.Effort> effort) {
    enum Kind {
        TRACTION_UNIT,
        MULTIPLE_UNIT,
        PASSENGER,
        FREIGHT;

        boolean isPowered() {
            return this == TRACTION_UNIT || this == MULTIPLE_UNIT;
        }
    }

    /** The weight of a tonne, in kilonewtons. */
    static final double KN_PER_T = 9.80665;

    private static final List<String> KINDS = List.of("traction unit", "multiple unit", "passenger", "freight");
    private static final List<String> RESISTANCE =
            List.of("rotation_mass", "base_resistance", "rolling_resistance", "air_resistance");
    private static final List<String> TRACTION = List.of("mass_traction", "tractive_effort");

    /** Schema 2024.07 groups some keys, under one of these names. */
    private static final List<String> GROUPS = List.of("resistance", "resistances", "traction");

    static final List<String> KEYS = Stream.of(
                    List.of("vehicle_type", "length", "mass", "load_limit", "speed_limit", "a_braking"),
                    RESISTANCE,
                    TRACTION,
                    GROUPS)
            .flatMap(List::stream)
            .toList();

    private static final double ADHESION = 0.2;
    private static final double POWERED_ROTATING_MASS = 1.09;
    private static final double TOWED_ROTATING_MASS = 1.06;
    private static final int MAX_MASS_T = 20_000;

    static Vehicle read(RailtoolkitDocument file, Fields fields) {
        Kind kind = Kind.values()[
                Math.max(0, KINDS.indexOf(fields.need("vehicle_type").choice(KINDS)))];
        Fields drag = group(file, fields, fields.has("resistances") ? "resistances" : "resistance", RESISTANCE);
        Fields traction = group(file, fields, "traction", TRACTION);
        double massT = fields.need("mass").decimal(0.1, MAX_MASS_T);
        double loadT = fields.or("load_limit", value -> value.decimal(0, MAX_MASS_T), 0.0);
        double drivenT = traction.or("mass_traction", value -> value.decimal(0, MAX_MASS_T), massT);
        if (!drag.has("base_resistance") && !drag.has("rolling_resistance") && !drag.has("air_resistance")) {
            file.warn(drag, "base_resistance", "a vehicle gives no resistance, and is taken to have none", "");
        }
        List<Traction.Effort> effort = effort(file, traction.get("tractive_effort"));
        if (kind.isPowered() && effort.isEmpty()) {
            file.warn(
                    traction,
                    "tractive_effort",
                    "is missing, and is taken as a fifth of the driven weight at any speed",
                    "");
            effort = List.of(new Traction.Effort(0, ADHESION * drivenT * KN_PER_T));
        }
        return new Vehicle(
                kind,
                fields.need("length").decimal(0.1, 2000),
                massT,
                loadT,
                Math.min(drivenT, massT),
                fields.orNull("speed_limit", value -> value.decimal(1, 1000)),
                fields.orNull("a_braking", Vehicle::rate),
                drag.or(
                        "rotation_mass",
                        value -> value.decimal(1, 2),
                        kind.isPowered() ? POWERED_ROTATING_MASS : TOWED_ROTATING_MASS),
                coefficient(drag, "base_resistance"),
                coefficient(drag, "rolling_resistance"),
                coefficient(drag, "air_resistance"),
                kind.isPowered() ? effort : List.of());
    }

    /** An acceleration or a deceleration, whichever sign it is written with. */
    static double rate(Value value) {
        double rate = Math.abs(value.decimal());
        if (rate < 0.01 || rate > 10) {
            value.report(value.word() + " is out of range", "give from 0.01 to 10 m/s2");
        }
        return rate;
    }

    private static Fields group(RailtoolkitDocument file, Fields vehicle, String key, List<String> keys) {
        return vehicle.has(key) ? file.fields(vehicle.get(key), "a vehicle's " + key, keys) : vehicle;
    }

    private static double coefficient(Fields fields, String key) {
        return fields.or(key, value -> value.decimal(0, 1000), 0.0);
    }

    private static List<Traction.Effort> effort(RailtoolkitDocument file, Value table) {
        List<Traction.Effort> points = new ArrayList<>();
        for (Value row : table.each(Function.identity())) {
            List<Value> cells = file.cells(row, List.of("speed", "effort"));
            if (cells.stream().allMatch(Value::isPresent) && !cells.isEmpty()) {
                points.add(new Traction.Effort(
                        cells.get(0).decimal(0, 1000), cells.get(1).decimal(0, 1e7) / 1000));
            } else if (!cells.isEmpty()) {
                row.report("a row lacks its speed or its effort", "give km/h and newtons");
            }
        }
        points.sort(Comparator.comparingDouble(Traction.Effort::kmh));
        // Two efforts at one speed are a step in the curve, which a very steep slope stands for.
        for (int i = 1; i < points.size(); i++) {
            double least = Math.nextUp(points.get(i - 1).kmh());
            if (points.get(i).kmh() < least) {
                points.set(i, new Traction.Effort(least + 0.001, points.get(i).kn()));
            }
        }
        return points;
    }
}
