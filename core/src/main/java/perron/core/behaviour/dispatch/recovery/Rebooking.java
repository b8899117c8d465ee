package perron.core.behaviour.dispatch.recovery;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import perron.core.behaviour.dispatch.deadlock.DeadlockAvoidance;
import perron.core.behaviour.dispatch.traffic.DispatchContext;
import perron.core.behaviour.dispatch.traffic.Havens;
import perron.core.behaviour.dispatch.traffic.NetModel;
import perron.core.behaviour.dispatch.traffic.NetState;
import perron.core.behaviour.dispatch.traffic.TrackRestrictions;
import perron.core.behaviour.dispatch.traffic.TrainPresence;
import perron.core.engine.history.DispatchEvent;
import perron.core.railway.id.LineId;
import perron.core.railway.id.TrainId;
import perron.core.railway.itinerary.Piece;
import perron.core.railway.time.Time;

/** An attempt to book every train a way into a haven under other restrictions, on a state that is not recorded yet. */
final class Rebooking {
    private final NetModel model;
    private final Time now;
    private final NetState start;
    private final List<DispatchEvent> events = new ArrayList<>();
    private NetState state;
    private List<TrainId> involved = List.of();

    Rebooking(NetModel model, Time now, NetState start) {
        this.model = model;
        this.now = now;
        this.start = start;
        this.state = start;
    }

    /** What has to be recorded after an attempt that succeeded. */
    List<DispatchEvent> events() {
        return events;
    }

    /** The trains that an attempt that failed could not book. */
    List<TrainId> involved() {
        return involved;
    }

    /** The lines on which the diverted trains on the net run, or are yet to run, against the normal direction. */
    Set<LineId> wrongLines() {
        Set<LineId> lines = new HashSet<>();
        for (TrainId train : start.disruption().courses().keySet()) {
            List<Piece> held = start.held(train);
            if (!held.isEmpty()) {
                lines.addAll(model.context(start)
                        .itinerary(train)
                        .wrongLinesFrom(held.get(0).mark()));
            }
        }
        return lines;
    }

    /**
     * One train at a time keeps each search small; only the last has to look for knots everywhere.
     *
     * @param faults the restrictions for faults
     * @param bothWays lines to be worked both ways besides the {@link #wrongLines}
     */
    boolean bookAll(TrackRestrictions faults, Collection<LineId> bothWays) {
        state = start;
        events.clear();
        Set<LineId> lines = wrongLines();
        lines.addAll(bothWays);
        TrackRestrictions wanted = faults.withBothWays(lines);
        if (!wanted.equals(start.disruption().restrictions())) {
            record(wanted.event());
        }
        for (TrainId train : new TreeSet<>(state.traffic().trains().keySet())) {
            if (!state.disruption().isTrapped(train) && needsRebooking(train) && !book(train, List.of())) {
                return false;
            }
        }
        return book(null, List.copyOf(state.traffic().residents().keySet()));
    }

    /** Whether a booking no longer ends in a haven, meets a new restriction, or is gone while others rely on it. */
    private boolean needsRebooking(TrainId train) {
        DispatchContext context = model.context(state);
        TrainPresence presence = state.traffic().of(train);
        TrackRestrictions before = start.disruption().restrictions();
        TrackRestrictions after = state.disruption().restrictions();
        if (!presence.rest().isEmpty()
                && (presence.haven() == Havens.NONE || presence.haven() != context.havenHolding(presence.rest()))) {
            return true;
        }
        return presence.booked().isEmpty()
                ? !state.traffic().claimantsOf(train, presence.rest(), context).isEmpty()
                : presence.booked().stream()
                        .map(claim -> claim.piece().track())
                        .anyMatch(track -> (after.closes(track) && !before.closes(track))
                                || (after.narrows(track.part()) && !before.narrows(track.part())));
    }

    private boolean book(@Nullable TrainId train, List<Integer> havensToCheck) {
        if (!model.avoidsDeadlock()) {
            return true;
        }
        DeadlockAvoidance.Verdict verdict =
                DeadlockAvoidance.rebook(model.context(state), state.traffic(), train, havensToCheck);
        if (verdict instanceof DeadlockAvoidance.Unsafe unsafe) {
            involved = unsafe.involved();
            return false;
        }
        DispatchEvent.Booked booking = ((DeadlockAvoidance.Safe) verdict).booking();
        if (booking != null) {
            record(booking);
        }
        return true;
    }

    private void record(DispatchEvent event) {
        events.add(event);
        state = model.evolve(state, now, event);
    }
}
