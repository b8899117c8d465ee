package perron.config.gtfs.assumptions;

import org.jspecify.annotations.Nullable;
import perron.config.gtfs.feed.Mode;
import perron.core.railway.timetable.Stock;

/**
 * The trains of one kind of railway, or of one route.
 *
 * @param stock has no type if it is the mode's usual train, which is fitted to its timetable
 * @param dwellIsGiven whether the user set the stock's dwell, which is then not shortened to suit a tight timetable
 * @param layoverS the least layover after which a train is given another journey, where the feed does not say
 * @param priority null if it follows from the kind of service
 */
public record TrainAssumptions(
        Stock stock,

        boolean dwellIsGiven,
        int layoverS,
        @Nullable Integer priority) {

    static TrainAssumptions usual(Mode mode) {
        return new TrainAssumptions(mode.stock, false, mode.layoverS, null);
    }

    public boolean stockIsGiven() {
        return stock.type() != null;
    }

    String describe() {
        return "stock " + (stockIsGiven() ? stock.type() : "at constant rates") + " (" + stock.lengthM() + " m, "
                + stock.seats() + " seats), dwell_s " + stock.dwellS() + ", turnaround_s " + stock.turnaroundS()
                + ", layover_s " + layoverS + (priority == null ? "" : ", priority " + priority);
    }
}
