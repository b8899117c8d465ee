package perron.core.result;

import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import perron.core.history.Memory;
import perron.core.id.PartId;
import perron.core.id.TrainId;
import perron.core.time.Time;
import perron.core.timetable.Rota;
import perron.core.timetable.Train;

/** Hands a run's trains to an observer day by day, as it comes to them. */
final class Rollout {
    private final Rota rota;
    private final @Nullable Time pruned;
    private int day;

    /** @param pruned the time up to which the events are missing; null if none are */
    Rollout(Rota rota, @Nullable Time pruned) {
        this.rota = rota;
        this.pruned = pruned;
        this.day = pruned == null ? 0 : rota.firstDayAtWork(pruned);
    }

    /** Gives the trains of the days that have begun by a time and were not given before. */
    void reach(Time time, Consumer<Train> trains) {
        while (day < rota.days() && day <= time.day()) {
            rota.startingOn(day++).stream()
                    .filter(train -> train.isWholeAfter(pruned))
                    .forEach(trains);
        }
    }

    /** A train that has events before its day begins, as when it is cancelled. */
    Optional<Train> early(PartId part) {
        return Optional.of(part)
                .filter(id -> id instanceof TrainId train && rota.has(train))
                .map(id -> rota.train((TrainId) id))
                .filter(train -> !train.journeys().isEmpty()
                        && train.journeys().get(0).day() >= day
                        && train.isWholeAfter(pruned));
    }

    void keep(Memory memory) {
        day = memory.keep(day);
    }
}
