package perron.config.scenario;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import perron.config.document.Fields;
import perron.config.document.Value;
import perron.config.railtoolkit.RollingStockFile;
import perron.config.text.BadInputException;
import perron.config.text.InputProblem;
import perron.core.railway.scenario.Problem;
import perron.core.railway.scenario.SpellingSuggestion;
import perron.core.railway.scenario.StockAxioms;
import perron.core.railway.timetable.GenericStock;
import perron.core.railway.timetable.Stock;
import perron.core.railway.timetable.Traction;

/** Reads a scenario's named rolling stock, and the stock of each train. */
public final class StockReader {
    /** The keys that a train shares with named stock, whose values it may override. */
    static final List<String> FIGURES = List.of(
            "length_m",
            "speed_kmh",
            "seats",
            "standing",
            "tonnes",
            "acceleration",
            "braking",
            "dwell_s",
            "turnaround_s");

    private static final List<String> FORCES =
            List.of("mass_t", "rotating_mass", "tractive_effort_kn", "power_kw", "resistance_kn");
    private static final List<String> NAMED = Stream.of(List.of("id", "based_on", "file", "train"), FIGURES, FORCES)
            .flatMap(List::stream)
            .toList();

    /** Stands in for stock that has an error, so that its trains do not repeat it. */
    private static final Stock SOUND = Stock.of(1, 100);

    private final Path scenario;
    private final Consumer<InputProblem> errors;
    private final Consumer<InputProblem> warnings;
    private final Map<String, Stock> named = new LinkedHashMap<>();

    public StockReader(Path scenario, Consumer<InputProblem> errors, Consumer<InputProblem> warnings) {
        this.scenario = scenario;
        this.errors = errors;
        this.warnings = warnings;
    }

    public void define(Value list) {
        for (Fields fields : list.mappings("rolling stock", NAMED)) {
            String id = fields.need("id").word();
            if (fields.has("id") && id.isEmpty()) {
                fields.report("id", "rolling stock has an empty id", "give it one");
            }
            if (named.putIfAbsent(id, checked(fields, "rolling stock " + id).withType(id)) != null) {
                fields.report("id", "rolling stock " + id + " is defined twice", "ids must be unique");
            }
        }
    }

    /** The stock that a value names, or defines in place. The latter is named {@code own-1}, {@code own-2} and so on. */
    public Stock nameOrDefinition(Value value) {
        if (!value.isMapping()) {
            return find(value);
        }
        Stock stock = checked(value.fields("rolling stock", NAMED.subList(1, NAMED.size())), "the rolling stock");
        for (int number = 1; ; number++) {
            Stock own = stock.withType("own-" + number);
            if (named.computeIfAbsent("own-" + number, free -> own).equals(own)) {
                return own;
            }
        }
    }

    private Stock checked(Fields fields, String subject) {
        Stock stock = definition(fields);
        List<Problem> problems = StockAxioms.check(stock, subject);
        problems.forEach(problem -> fields.report(problem.field(), problem.cause(), problem.mend()));
        return problems.isEmpty() ? stock : SOUND;
    }

    Stock ofTrain(Fields train) {
        return figures(train, train.orNull("stock", this::find));
    }

    private Stock definition(Fields fields) {
        if (fields.has("file") && fields.has("based_on")) {
            fields.report("based_on", "rolling stock comes from a file or is based on another, not both", "remove one");
        }
        if (fields.has("train") && !fields.has("file")) {
            fields.report("train", "chooses among the trains of a file, but there is none", "add file, or remove this");
        }
        Stock base = fields.has("file") ? fromFile(fields) : fields.orNull("based_on", this::find);
        Stock stock = figures(fields, base);
        if (FORCES.stream().noneMatch(fields::has)) {
            return stock;
        }
        Stock forced = stock.withTraction(traction(fields, stock));
        // The default rate is that of constant rates, and must not cap a tractive effort.
        boolean uncapped = forced.hasEffort() && !stock.hasEffort() && !fields.has("acceleration");
        return uncapped ? forced.withAcceleration(Stock.MAX_RATE) : forced;
    }

    private Stock find(Value name) {
        String id = name.word();
        return Optional.ofNullable(named.get(id))
                .or(() -> GenericStock.named(id))
                .orElseGet(() -> {
                    List<String> known = new ArrayList<>(named.keySet());
                    Stream.of(GenericStock.values()).forEach(generic -> known.add(generic.label()));
                    String mend = SpellingSuggestion.of(id, known);
                    name.report(
                            "there is no rolling stock \"" + id + "\"",
                            mend.isEmpty() ? "define it under rolling_stock, before any that is based on it" : mend);
                    return SOUND;
                });
    }

    private Stock fromFile(Fields fields) {
        try {
            return fields.get("file")
                    .fileBeside(scenario)
                    .map(file -> RollingStockFile.read(file, fields.orNull("train", Value::word), warnings))
                    .orElse(SOUND);
        } catch (BadInputException unreadable) {
            unreadable.problems().forEach(errors);
            return SOUND;
        }
    }

    /** If any of seats, standing and tonnes is given, the others default to zero. */
    private static Stock figures(Fields fields, @Nullable Stock base) {
        Stock stock = base == null
                ? Stock.of(
                        fields.need("length_m").whole(),
                        fields.need("speed_kmh").decimal())
                : base.withLengthM(fields.or("length_m", Value::whole, base.lengthM()))
                        .withSpeedKmh(fields.or("speed_kmh", Value::decimal, base.speedKmh()));
        boolean stated = fields.or("tonnes", Value::decimal, 0.0) > 0 || fields.has("seats") || fields.has("standing");
        return stock.withAcceleration(fields.or("acceleration", Value::decimal, stock.acceleration()))
                .withBraking(fields.or("braking", Value::decimal, stock.braking()))
                .withDwellS(fields.or("dwell_s", Value::whole, stock.dwellS()))
                .withTurnaroundS(fields.or("turnaround_s", Value::whole, stock.turnaroundS()))
                .withPlaces(
                        fields.or("seats", Value::whole, stated ? 0 : stock.seats()),
                        fields.or("standing", Value::whole, stated ? 0 : stock.standing()))
                .withTonnes(fields.or("tonnes", Value::decimal, stated ? 0 : stock.tonnes()));
    }

    private static Traction traction(Fields fields, Stock stock) {
        Traction base = stock.traction();
        if (base == null) {
            double massT = fields.need("mass_t").decimal();
            // A mass or length that is out of range gets its own error, and none for the resistance that follows from
            // it.
            Traction.Resistance usual = Traction.Resistance.usual(
                    Math.max(0, Math.min(1e6, massT)), Math.max(0, Math.min(1_000_000, stock.lengthM())));
            base = new Traction(massT, Traction.DEFAULT_ROTATING_MASS, List.of(), null, usual);
        }
        return new Traction(
                fields.or("mass_t", Value::decimal, base.massT()),
                fields.or("rotating_mass", Value::decimal, base.rotatingMass()),
                fields.or("tractive_effort_kn", StockReader::effort, base.effort()),
                fields.has("power_kw") ? (Double) fields.get("power_kw").decimal() : base.powerKw(),
                fields.or("resistance_kn", StockReader::resistance, base.resistance()));
    }

    private static List<Traction.Effort> effort(Value value) {
        return value.isSequence()
                ? AlignmentForm.pairs(value, "[kmh, kn]", (kmh, kn) -> new Traction.Effort(kmh.decimal(), kn.decimal()))
                : List.of(new Traction.Effort(0, value.decimal()));
    }

    private static Traction.Resistance resistance(Value value) {
        List<Double> terms = value.each(Value::decimal);
        if (terms.size() != 3) {
            value.report("must be three numbers", "write [a, b, c] for a + b*v + c*v*v kilonewtons at v km/h");
            return new Traction.Resistance(0, 0, 0);
        }
        return new Traction.Resistance(terms.get(0), terms.get(1), terms.get(2));
    }
}
