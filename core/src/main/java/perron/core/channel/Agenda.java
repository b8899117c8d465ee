package perron.core.channel;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import perron.core.id.PartId;
import perron.core.id.TravellerId;
import perron.core.time.Time;

/**
 * Who has a turn when. The clock actor and the sequential loop each own one, which is why they agree on every round.
 */
public final class Agenda {
    /**
     * @param expected how many messages each part that has a turn is to wait for
     * @param closing whether the parts are each to be handed {@link Message.Closing} from the rail net instead
     */
    public record Round(Time time, Map<PartId, Integer> expected, boolean closing) {}

    private final Iterator<Cast.Entry> entries;
    private final NavigableMap<Time, Set<PartId>> waking = new TreeMap<>();
    private final Map<PartId, Time> wakes = new HashMap<>();
    private final Set<PartId> unfinished = new HashSet<>();
    private Map<PartId, Integer> inFlight = new HashMap<>();
    private Cast.@Nullable Entry nextEntry;
    private Time now = Time.ZERO;
    private boolean closed;

    public Agenda(Iterator<Cast.Entry> entries) {
        this.entries = entries;
        this.nextEntry = entries.hasNext() ? entries.next() : null;
    }

    /**
     * Carries on from the end of a second. Each part's wake time is then to be given to {@link #done}.
     *
     * @param unfinished those that have had their first turn and have not finished
     */
    Agenda(Iterator<Cast.Entry> later, Time now, Set<PartId> unfinished, boolean closed) {
        this(later);
        this.now = now;
        this.unfinished.addAll(unfinished);
        this.closed = closed;
    }

    /** Takes a part's report on its turn. */
    public void done(PartId part, List<PartId> wroteTo, @Nullable Time due, boolean finished) {
        wroteTo.forEach(receiver -> inFlight.merge(receiver, 1, Integer::sum));
        Time before = due == null ? wakes.remove(part) : wakes.put(part, due);
        if (!Objects.equals(before, due)) {
            if (before != null) {
                waking.computeIfPresent(before, (time, parts) -> parts.remove(part) && parts.isEmpty() ? null : parts);
            }
            if (due != null) {
                waking.computeIfAbsent(due, time -> new HashSet<>()).add(part);
            }
        }
        if (finished) {
            unfinished.remove(part);
        }
    }

    /** The next round, once all parts of the last have reported; null when the run is over. */
    public @Nullable Round next() {
        Map<PartId, Integer> expected = inFlight;
        inFlight = new HashMap<>();
        // A traveller whose story has ended has no actor, so what is still sent to it is lost.
        expected.keySet().removeIf(part -> part instanceof TravellerId && !unfinished.contains(part));
        if (!expected.isEmpty()) {
            return new Round(now, expected, false);
        }
        if (nextEntry == null && waking.isEmpty()) {
            return close();
        }
        now = nextEntry == null
                ? waking.firstKey()
                : waking.isEmpty() ? nextEntry.time() : Time.min(nextEntry.time(), waking.firstKey());
        for (PartId part : Objects.requireNonNullElse(waking.remove(now), Set.<PartId>of())) {
            wakes.remove(part);
            expected.put(part, 0);
        }
        while (nextEntry != null && nextEntry.time().equals(now)) {
            expected.put(nextEntry.part(), 0);
            unfinished.add(nextEntry.part());
            nextEntry = entries.hasNext() ? entries.next() : null;
        }
        return new Round(now, expected, false);
    }

    private @Nullable Round close() {
        if (closed || unfinished.isEmpty()) {
            return null;
        }
        closed = true;
        now = now.plus(1);
        return new Round(now, unfinished.stream().collect(Collectors.toMap(part -> part, part -> 0)), true);
    }
}
