package perron.core.analysis.table;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import perron.core.analysis.figures.EnergyFigures;
import perron.core.engine.history.FinishedTrains;
import perron.core.engine.history.Recorded;
import perron.core.railway.scenario.Railway;
import perron.core.railway.time.Time;

/** A row for each journey, with how far it ran and the energy that it used. A train's rows come together. */
public final class JourneysTable implements Table {
    private final Railway railway;
    private final Consumer<List<@Nullable Object>> rows;
    private final EnergyFigures energy;
    private final FinishedTrains finished;

    /** @param pruned the time up to which the events are missing, and with them the trains that had begun; or null */
    public JourneysTable(Railway railway, @Nullable Time pruned, Consumer<List<@Nullable Object>> rows) {
        this.railway = railway;
        this.rows = rows;
        this.energy = new EnergyFigures(railway.calendar(), pruned);
        this.finished = new FinishedTrains(railway.calendar());
    }

    @Override
    public List<String> columns() {
        return List.of("date", "train", "journey", "day", "stock", "distance_m", "wheel_kwh", "mass");
    }

    @Override
    public void second(Time time, List<Recorded> events) {
        energy.second(time, events);
        finished.second(time, events, train -> energy.forget(train).forEach(this::write));
    }

    @Override
    public void finish() {
        energy.journeys().forEach(this::write);
    }

    private void write(EnergyFigures.Used used) {
        LocalDate firstDay = railway.scenario().date();
        rows.accept(Arrays.asList(
                firstDay == null ? null : firstDay.plusDays(used.day()),
                used.train(),
                used.journey(),
                used.day() + 1,
                railway.train(used.train()).stock().type(),
                Math.round(used.mm() / 1000.0),
                EnergyFigures.kwh(used.joules()),
                used.assumed() ? "assumed" : "given"));
    }
}
