package perron.core.analysis.figures;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import perron.core.engine.history.Event;
import perron.core.engine.history.Recorded;
import perron.core.engine.history.TravellerEvent;
import perron.core.railway.id.JourneyId;
import perron.core.railway.id.NetId;
import perron.core.railway.id.PartId;
import perron.core.railway.id.TravellerId;
import perron.core.railway.scenario.Railway;
import perron.core.railway.time.Time;

/** Finds where two runs first differ, and which journeys and travellers end differently. It reads both in step. */
public final class Comparison {
    /** A journey that ends differently. Its result is null for a run that does not plan it. */
    public record JourneyChange(
            JourneyId journey, int day, Punctuality.@Nullable Result before, Punctuality.@Nullable Result after) {
        /** How much later it reached its end; null unless it completed in both. */
        public @Nullable Integer laterS() {
            return before != null
                            && after != null
                            && before.fate() == Punctuality.Fate.COMPLETED
                            && after.fate() == before.fate()
                    ? after.delayS() - before.delayS()
                    : null;
        }
    }

    public enum Effect {
        LATER,
        EARLIER,
        NOW_STRANDED,
        NOW_ARRIVES
    }

    /**
     * A traveller who sets out alike in both runs and ends differently.
     *
     * @param laterS negative if earlier; 0 unless it arrives in both
     */
    public record TravellerChange(TravellerId traveller, Effect effect, int laterS) {}

    /** Drawn passengers have the same ids under every seed, so an id alone does not make the same traveller. */
    private record Trip(TravellerId traveller, Time start, TravellerEvent.SetOut setOut) {}

    private final Side before;
    private final Side after;
    private final List<TravellerChange> travellers = new ArrayList<>();
    private @Nullable Difference first;

    /** @param pruned the time up to which the events are left out, and with them whoever had set out; or null */
    public Comparison(
            Railway one,
            Iterator<List<Recorded>> ones,
            Railway other,
            Iterator<List<Recorded>> others,
            @Nullable Time pruned) {
        before = new Side(one, pruned, ones);
        after = new Side(other, pruned, others);
        while (!before.next.isEmpty() || !after.next.isEmpty()) {
            int second = Math.min(before.nextSecond(), after.nextSecond());
            List<Recorded> a = before.take(second, after);
            List<Recorded> b = after.take(second, before);
            if (first == null) {
                first = Difference.between(a, b)
                        .map(any -> Difference.between(withoutDispatcher(a), withoutDispatcher(b))
                                .orElse(any))
                        .orElse(null);
            }
        }
    }

    /** A difference in the first second that has any; empty if the runs have the same events. */
    public Optional<Difference> first() {
        return Optional.ofNullable(first);
    }

    public Punctuality before() {
        return before.punctuality;
    }

    public Punctuality after() {
        return after.punctuality;
    }

    /** That of the first run, or of the second. */
    public EnergyFigures energy(boolean second) {
        return (second ? after : before).energy;
    }

    /** Journeys whose fate changed come first, then the rest from the greatest loss to the greatest gain. */
    public List<JourneyChange> journeys() {
        Map<List<Object>, JourneyChange> all = new LinkedHashMap<>();
        before().results()
                .forEach(was -> all.put(
                        List.of(was.journey(), was.day()), new JourneyChange(was.journey(), was.day(), was, null)));
        after().results()
                .forEach(is -> all.merge(
                        List.of(is.journey(), is.day()),
                        new JourneyChange(is.journey(), is.day(), null, is),
                        (was, same) -> new JourneyChange(is.journey(), is.day(), was.before, is)));
        return all.values().stream()
                .filter(change -> !Objects.equals(change.before, change.after) && !Objects.equals(change.laterS(), 0))
                .sorted(Comparator.comparing(JourneyChange::laterS, Comparator.nullsFirst(Comparator.reverseOrder())))
                .toList();
    }

    /** From the greatest loss of time to the greatest gain. */
    public List<TravellerChange> travellers() {
        return travellers.stream()
                .sorted(Comparator.comparingInt(TravellerChange::laterS)
                        .reversed()
                        .thenComparing(TravellerChange::traveller))
                .toList();
    }

    /** The travellers whose history ends in only the first run, or in only the second. */
    public List<TravellerId> onlyIn(boolean second) {
        return (second ? after : before)
                .unmatched.keySet().stream().map(Trip::traveller).sorted().toList();
    }

    /** The dispatcher comes first in the canonical order, but only hears of what happened to the others. */
    private static List<Recorded> withoutDispatcher(List<Recorded> second) {
        return second.stream()
                .filter(recorded -> !recorded.part().equals(NetId.NET))
                .toList();
    }

    private void compare(TravellerId traveller, Recorded was, Recorded is) {
        boolean arrived = was.event() instanceof TravellerEvent.Arrived;
        int laterS = is.time().since(was.time());
        if (arrived != is.event() instanceof TravellerEvent.Arrived) {
            travellers.add(new TravellerChange(traveller, arrived ? Effect.NOW_STRANDED : Effect.NOW_ARRIVES, 0));
        } else if (arrived && laterS != 0) {
            travellers.add(new TravellerChange(traveller, laterS > 0 ? Effect.LATER : Effect.EARLIER, laterS));
        }
    }

    private final class Side {
        private final Iterator<List<Recorded>> seconds;
        private final Punctuality punctuality;
        private final EnergyFigures energy;
        private final Map<PartId, Trip> underWay = new HashMap<>();

        /** The last event of each traveller whose history has not yet ended in the other run. */
        private final Map<Trip, Recorded> unmatched = new HashMap<>();

        private List<Recorded> next;

        Side(Railway railway, @Nullable Time pruned, Iterator<List<Recorded>> seconds) {
            this.seconds = seconds;
            this.punctuality = new Punctuality(railway, pruned);
            this.energy = new EnergyFigures(railway.calendar(), pruned);
            this.next = seconds.hasNext() ? seconds.next() : List.of();
        }

        int nextSecond() {
            return next.isEmpty() ? Integer.MAX_VALUE : next.get(0).time().seconds();
        }

        List<Recorded> take(int second, Side other) {
            if (nextSecond() != second) {
                return List.of();
            }
            List<Recorded> events = next;
            next = seconds.hasNext() ? seconds.next() : List.of();
            punctuality.second(new Time(second), events);
            energy.second(new Time(second), events);
            events.forEach(recorded -> follow(recorded, other));
            return events;
        }

        private void follow(Recorded recorded, Side other) {
            Event event = recorded.event();
            if (event instanceof TravellerEvent.SetOut setOut) {
                underWay.put(recorded.part(), new Trip((TravellerId) recorded.part(), recorded.time(), setOut));
            } else if ((event instanceof TravellerEvent.Arrived || event instanceof TravellerEvent.Stranded)
                    && underWay.containsKey(recorded.part())) {
                Trip trip = requireNonNull(underWay.remove(recorded.part()));
                Recorded there = other.unmatched.remove(trip);
                if (there == null) {
                    unmatched.put(trip, recorded);
                } else if (equals(before)) {
                    compare(trip.traveller, recorded, there);
                } else {
                    compare(trip.traveller, there, recorded);
                }
            }
        }
    }
}
