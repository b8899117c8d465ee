package perron.core.maintenance.roster;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import perron.core.assembly.Assembly;
import perron.core.id.StationId;
import perron.core.maintenance.Fleet;
import perron.core.maintenance.Reading;
import perron.core.maintenance.Task;
import perron.core.maintenance.Visit;
import perron.core.time.Time;

/** Takes each broken assembly to the workshop that will have it mended soonest, before it does anything else. */
final class Recoveries {
    private final Fleet fleet;
    private final EmptyRides emptyRides;
    private final int marginS;
    private final List<Roster.Recovery> all = new ArrayList<>();

    Recoveries(Fleet fleet, EmptyRides emptyRides, int marginS) {
        this.fleet = fleet;
        this.emptyRides = emptyRides;
        this.marginS = marginS;
    }

    List<Roster.Recovery> all() {
        return List.copyOf(all);
    }

    /** The assembly once it is mended; empty if it can reach no workshop. */
    Optional<Reading> recover(Reading broken) {
        Optional<Roster.Recovery> best = fleet.repairShops(broken.type()).stream()
                .flatMap(workshop -> at(workshop, broken).stream())
                .min(Comparator.comparingLong((Roster.Recovery recovery) -> leftOverdue(broken, recovery))
                        .thenComparing(recovery -> recovery.repair().until()));
        best.ifPresent(all::add);
        return best.map(recovery -> mended(broken, recovery));
    }

    private Optional<Roster.Recovery> at(StationId workshop, Reading broken) {
        StationId from = requireNonNull(broken.at());
        if (workshop.equals(from)) {
            return Optional.of(new Roster.Recovery(null, repair(broken, workshop, broken.ready())));
        }
        return emptyRides
                .between(broken.type(), from, workshop, Long.MAX_VALUE - 1)
                .map(path -> path.leaving(broken.ready().seconds() + marginS))
                .map(tow -> new Roster.Recovery(
                        tow, repair(broken, workshop, tow.arrival().plus(marginS))));
    }

    /** It joins the end of the queue. */
    private Visit repair(Reading broken, StationId workshop, Time earliest) {
        Time from = all.stream()
                .map(Roster.Recovery::repair)
                .filter(repair -> repair.station().equals(workshop))
                .map(Visit::until)
                .sorted(Comparator.reverseOrder())
                .skip(fleet.capacity(workshop) - 1L)
                .findFirst()
                .filter(earliest::isBefore)
                .orElse(earliest);
        return new Visit(
                broken.id(),
                workshop,
                List.of(Assembly.REPAIR),
                from,
                from.plus(fleet.repair().durationS()),
                fleet.repair().cost());
    }

    /** How many limits it has passed for which this workshop can do nothing. */
    private long leftOverdue(Reading broken, Roster.Recovery recovery) {
        Reading mended = mended(broken, recovery);
        return fleet.tasks(broken.type()).stream()
                .filter(task -> mended.remainingM(task, 0) <= 0 || mended.remainingS(task, mended.ready()) <= 0)
                .filter(task -> task.at(recovery.repair().station()).isEmpty())
                .count();
    }

    private Reading mended(Reading broken, Roster.Recovery recovery) {
        long towM = recovery.tow() == null ? 0 : recovery.tow().metres();
        Map<String, Reading.Since> since = new HashMap<>();
        for (Task task : fleet.tasks(broken.type())) {
            Reading.Since was = broken.since(task.id());
            since.put(task.id(), new Reading.Since(was.metres() + towM, was.seconds()));
        }
        Visit repair = recovery.repair();
        return new Reading(
                broken.id(),
                broken.type(),
                repair.station(),
                null,
                repair.until(),
                broken.odometerM() + towM,
                since,
                false);
    }
}
