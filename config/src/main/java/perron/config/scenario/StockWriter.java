package perron.config.scenario;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import perron.core.railway.timetable.GenericStock;
import perron.core.railway.timetable.Stock;
import perron.core.railway.timetable.Traction;
import perron.core.railway.timetable.Train;

/** Writes the trains' stock. Named stock is written out in full, so that no file that it came from is needed again. */
final class StockWriter {
    /** All that a train cannot override. */
    private record Kind(@Nullable String type, @Nullable Traction traction) {
        static Kind of(Stock stock) {
            return new Kind(stock.type(), stock.traction());
        }
    }

    /** The named stock against which each kind's trains are written: a generic type, or else the first train's. */
    private final Map<Kind, Stock> bases = new HashMap<>();

    private final List<Stock> defined = new ArrayList<>();

    StockWriter(List<Train> trains) {
        Set<String> taken = new HashSet<>();
        for (Train train : trains) {
            Stock stock = train.stock();
            if ((stock.type() != null || stock.traction() != null) && !bases.containsKey(Kind.of(stock))) {
                String wanted = Objects.requireNonNullElse(stock.type(), "stock");
                String name = wanted;
                for (int n = 2; !taken.add(name); n++) {
                    name = wanted + "-" + n;
                }
                Stock base = GenericStock.named(name)
                        .filter(generic -> Kind.of(generic).equals(Kind.of(stock)))
                        .orElse(null);
                if (base == null) {
                    base = stock.withType(name);
                    defined.add(base);
                }
                bases.put(Kind.of(stock), base);
            }
        }
    }

    Map<String, Object> definitions() {
        return new Entries()
                .rows("rolling_stock", defined, StockWriter::definition)
                .map();
    }

    Map<String, Object> ofTrain(Stock stock) {
        Stock base = bases.get(Kind.of(stock));
        if (base == null) {
            return figures(new Entries(), stock, Stock.DEFAULT_ACCELERATION).map();
        }
        Entries entries = new Entries()
                .put("stock", base.type())
                .unless(base.lengthM(), "length_m", stock.lengthM())
                .unless(base.speedKmh(), "speed_kmh", stock.speedKmh());
        rates(entries, stock, base);
        if (stock.seats() != base.seats() || stock.standing() != base.standing() || stock.tonnes() != base.tonnes()) {
            places(entries, stock);
        }
        return entries.map();
    }

    private static Object definition(Stock stock) {
        Entries entries = figures(
                new Entries().put("id", stock.type()),
                stock,
                stock.hasEffort() ? Stock.MAX_RATE : Stock.DEFAULT_ACCELERATION);
        Traction traction = stock.traction();
        if (traction != null) {
            Traction.Resistance resistance = traction.resistance();
            entries.put("mass_t", traction.massT())
                    .put("rotating_mass", traction.rotatingMass())
                    .put("resistance_kn", List.of(resistance.a(), resistance.b(), resistance.c()))
                    .put("power_kw", traction.powerKw())
                    .rows("tractive_effort_kn", traction.effort(), point -> List.of(point.kmh(), point.kn()));
        }
        return entries.map();
    }

    private static Entries figures(Entries entries, Stock stock, double usualAcceleration) {
        entries.put("length_m", stock.lengthM()).put("speed_kmh", stock.speedKmh());
        rates(entries, stock, Stock.of(stock.lengthM(), stock.speedKmh()).withAcceleration(usualAcceleration));
        places(entries, stock);
        return entries;
    }

    private static void rates(Entries entries, Stock stock, Stock usual) {
        entries.unless(usual.acceleration(), "acceleration", stock.acceleration())
                .unless(usual.braking(), "braking", stock.braking())
                .unless(usual.dwellS(), "dwell_s", stock.dwellS())
                .unless(usual.turnaroundS(), "turnaround_s", stock.turnaroundS());
    }

    private static void places(Entries entries, Stock stock) {
        if (!stock.isFreight()) {
            entries.put("seats", stock.seats()).put("standing", stock.standing());
        }
        entries.unless(0.0, "tonnes", stock.tonnes());
    }
}
