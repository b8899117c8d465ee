package perron.config.railtoolkit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import perron.config.document.Fields;
import perron.config.document.Value;
import perron.config.text.BadInputException;
import perron.config.text.InputProblem;
import perron.core.railway.scenario.SpellingSuggestion;
import perron.core.railway.scenario.StockAxioms;
import perron.core.railway.timetable.Stock;

/** Reads one train of a railtoolkit rolling-stock file, fully loaded unless the file says otherwise. */
public final class RollingStockFile {
    private static final String SIMPLIFIED = "simplified_characteristics";
    private static final List<String> TRAIN = List.of("formation", "vehicles", "loading_factor", SIMPLIFIED);
    private static final List<String> RATES =
            List.of("speed_limit", "length", "acceleration", "deceleration", "emergency_deceleration", "coasting");
    private static final int MAX_VEHICLES = 1000;

    private final RailtoolkitDocument file;

    private RollingStockFile(RailtoolkitDocument file) {
        this.file = file;
    }

    /**
     * @param id the train's; null for the first
     * @return stock whose type is the train's name
     * @throws BadInputException with what is wrong in the file
     */
    public static Stock read(Path path, @Nullable String id, Consumer<InputProblem> warnings) {
        List<String> lists = List.of("trains", "vehicles", "train", "vehicle");
        return new RollingStockFile(new RailtoolkitDocument(path, "rolling-stock", lists, warnings)).train(id);
    }

    private Stock train(@Nullable String id) {
        // A file of vehicles alone, as libraries of them are, stands for one of them running by itself.
        boolean alone = !file.list("trains").isPresent();
        Fields train = alone
                ? file.choose("vehicles", "vehicle", Vehicle.KEYS, id)
                : file.choose("trains", "train", TRAIN, id);
        String key = alone ? "vehicle_type" : train.has("vehicles") ? "vehicles" : "formation";
        Stock stock = alone
                ? stock(train, key, List.of(Vehicle.read(file, train)))
                : train.has(SIMPLIFIED) && !train.has(key)
                        ? simplified(train)
                        : stock(train, key, vehicles(train, key));
        StockAxioms.check(stock, "the train as a whole")
                .forEach(problem -> train.report(key, problem.cause() + " (" + problem.field() + ")", problem.mend()));
        String name = train.or("name", Value::word, train.or("id", Value::word, "train"));
        file.throwIfWrong();
        return stock.withType(name);
    }

    private Stock simplified(Fields train) {
        Fields rates = file.fields(train.get(SIMPLIFIED), "a train's characteristics", RATES);
        Stock stock = Stock.of(
                        (int) Math.round(rates.need("length").decimal(1, 20_000)),
                        rates.need("speed_limit").decimal(1, 1000))
                .withAcceleration(Vehicle.rate(rates.need("acceleration")))
                .withBraking(Vehicle.rate(rates.need("deceleration")));
        file.throwIfWrong();
        return stock;
    }

    private Stock stock(Fields train, String key, List<Vehicle> vehicles) {
        List<Double> loading = train.get("loading_factor").each(value -> value.decimal(0, 1));
        file.throwIfWrong();
        if (vehicles.stream().noneMatch(vehicle -> vehicle.kind().isPowered())) {
            throw file.fail(train.line(key), key, "nothing pulls the train", "add a traction unit or a multiple unit");
        }
        if (loading.size() > 1 && loading.size() != vehicles.size()) {
            throw file.fail(
                    train.line("loading_factor"),
                    "loading_factor",
                    "has " + loading.size() + " values for " + vehicles.size() + " vehicles",
                    "give one for each, or one for all");
        }
        if (vehicles.stream().allMatch(vehicle -> vehicle.speedKmh() == null)) {
            file.warn(
                    train,
                    key,
                    "no vehicle has a speed_limit, so the train's is taken as " + CoupledVehicles.UNLIMITED_KMH
                            + " km/h",
                    "");
        }
        return new CoupledVehicles(
                        vehicles,
                        loading.size() > 1
                                ? loading
                                : Collections.nCopies(vehicles.size(), loading.isEmpty() ? 1 : loading.get(0)))
                .stock();
    }

    /** Only the vehicles that the train has are read, so that a flaw in another does not matter. */
    private List<Vehicle> vehicles(Fields train, String key) {
        Map<String, Fields> listed = new LinkedHashMap<>();
        for (Value item : file.list("vehicles").each(Function.identity())) {
            Fields fields = file.fields(item, "a vehicle", Vehicle.KEYS);
            if (item.isMapping() && listed.putIfAbsent(fields.need("id").word(), fields) != null) {
                fields.report("id", "is also that of an earlier vehicle", "ids must be unique");
            }
        }
        List<Value> formation = train.need(key).each(Function.identity());
        if (formation.size() > MAX_VEHICLES) {
            throw file.fail(
                    train.line(key), key, "has " + formation.size() + " vehicles", "the most is " + MAX_VEHICLES);
        }
        Map<String, Vehicle> read = new HashMap<>();
        List<Vehicle> vehicles = new ArrayList<>();
        for (Value item : formation) {
            Fields fields = listed.get(item.word());
            if (fields == null) {
                item.report(
                        "there is no vehicle \"" + item.word() + "\" in this file",
                        SpellingSuggestion.of(item.word(), listed.keySet()));
            } else {
                vehicles.add(read.computeIfAbsent(item.word(), unread -> Vehicle.read(file, fields)));
            }
        }
        return vehicles;
    }
}
