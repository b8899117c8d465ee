package perron.core.channel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import perron.core.id.NetId;
import perron.core.id.PartId;
import perron.core.id.PlaceId;
import perron.core.id.TravellerId;
import perron.core.time.Time;

/**
 * Who has a turn when, and what each has to read. The clock actor and the sequential loop each own one, which is why
 * they agree on every round.
 */
public final class Agenda {
    /** @param closing whether the parts are each handed {@link Message.Closing}, which nobody has sent them */
    public record Round(Time time, List<Cue> cues, boolean closing) {}

    /** A part's place in the agenda. It is used again in each round in which the part has a turn. */
    public static final class Cue {
        private final PartId part;
        private List<Envelope> inbox = List.of();
        private List<Envelope> coming = List.of();
        private @Nullable Time due;
        /** The second under which it was last filed. */
        private @Nullable Time filed;

        private boolean unfinished;

        private Cue(PartId part) {
            this.part = part;
        }

        public PartId part() {
            return part;
        }

        /** What it is to read in this round, in no particular order. */
        public List<Envelope> inbox() {
            return inbox;
        }
    }

    private final Cast cast;
    private final Iterator<Cast.Entry> entries;
    private final Map<PartId, Cue> cues = new HashMap<>();
    /** A part that changes its mind is filed again, and passed over where it was. */
    private final NavigableMap<Time, List<Cue>> waking = new TreeMap<>();
    /** Those who have had a turn in this second. Only the wake time that each ends it with is filed. */
    private final List<Cue> played = new ArrayList<>();

    private final List<Cue> writtenTo = new ArrayList<>();
    private Cast.@Nullable Entry nextEntry;
    private Time now = Time.ZERO;
    private boolean closed;

    public Agenda(Cast cast) {
        this(cast, cast.entries());
    }

    private Agenda(Cast cast, Iterator<Cast.Entry> entries) {
        this.cast = cast;
        this.entries = entries;
        this.nextEntry = entries.hasNext() ? entries.next() : null;
    }

    /**
     * Carries on from the end of a second. Each part's wake time is then to be given to {@link #restore}.
     *
     * @param unfinished those that have had their first turn and have not finished
     */
    Agenda(Cast cast, Time now, Set<PartId> unfinished, boolean closed) {
        this(cast, cast.entries(now.plus(1)));
        this.now = now;
        this.closed = closed;
        unfinished.forEach(part -> cue(part).unfinished = true);
    }

    void restore(PartId part, @Nullable Time due, boolean finished) {
        done(cue(part), List.of(), due, finished);
    }

    /** Takes a part's report on its turn. */
    public void done(Cue cue, List<Envelope> sent, @Nullable Time due, boolean finished) {
        for (int i = 0; i < sent.size(); i++) {
            post(sent.get(i));
        }
        cue.inbox = List.of();
        cue.due = due;
        cue.unfinished &= !finished;
        played.add(cue);
    }

    /** The next round, once all parts of the last have reported; null when the run is over. */
    public @Nullable Round next() {
        List<Cue> readers = readers();
        if (!readers.isEmpty()) {
            return new Round(now, readers, false);
        }
        file();
        while (nextEntry != null || !waking.isEmpty()) {
            Time time = nextEntry == null
                    ? waking.firstKey()
                    : waking.isEmpty() ? nextEntry.time() : Time.min(nextEntry.time(), waking.firstKey());
            List<Cue> woken = wake(time);
            if (!woken.isEmpty()) {
                now = time;
                return new Round(now, woken, false);
            }
        }
        return close();
    }

    /** Whether a part is a train that will have no more turns from then on, so that it can be forgotten. */
    public boolean isGone(PartId part, Time time) {
        Cue cue = cues.get(part);
        return (cue == null || !cue.unfinished) && cast.hasExpired(part, time);
    }

    private Cue cue(PartId part) {
        Cue cue = cues.get(part);
        if (cue == null) {
            cue = new Cue(part);
            cues.put(part, cue);
        }
        return cue;
    }

    private void post(Envelope envelope) {
        Cue reader = cue(envelope.to());
        if (reader.coming.isEmpty()) {
            reader.coming = List.of(envelope);
            writtenTo.add(reader);
        } else {
            if (reader.coming.size() == 1) {
                reader.coming = new ArrayList<>(reader.coming);
            }
            reader.coming.add(envelope);
        }
    }

    private List<Cue> readers() {
        if (writtenTo.isEmpty()) {
            return List.of();
        }
        List<Cue> readers = new ArrayList<>(writtenTo.size());
        for (Cue reader : writtenTo) {
            // A traveller whose story has ended has no actor, nor has a train that is gone: what is sent to them is
            // lost.
            if (reader.unfinished || !(reader.part instanceof TravellerId || cast.hasExpired(reader.part, now))) {
                reader.inbox = reader.coming;
                readers.add(reader);
            } else {
                played.add(reader);
            }
            reader.coming = List.of();
        }
        writtenTo.clear();
        return readers;
    }

    /** Ends a second. Those with nothing more to do are forgotten, save the places, which are few and soon wanted. */
    private void file() {
        for (Cue cue : played) {
            Time due = cue.due;
            if (due != null && !due.equals(cue.filed)) {
                waking.computeIfAbsent(due, time -> new ArrayList<>()).add(cue);
            } else if (due == null && !cue.unfinished && !(cue.part instanceof PlaceId)) {
                cues.remove(cue.part);
            }
            cue.filed = due;
        }
        played.clear();
    }

    private List<Cue> wake(Time time) {
        List<Cue> woken = new ArrayList<>();
        for (Cue cue : Objects.requireNonNullElse(waking.remove(time), List.<Cue>of())) {
            if (time.equals(cue.due)) {
                cue.due = null;
                woken.add(cue);
            }
        }
        while (nextEntry != null && nextEntry.time().equals(time)) {
            if (!isGone(nextEntry.part(), time)) {
                Cue cue = cue(nextEntry.part());
                // The rail net has no story of its own to end.
                cue.unfinished = !(cue.part instanceof NetId);
                if (!time.equals(cue.filed)) {
                    cue.filed = time;
                    woken.add(cue);
                }
            }
            nextEntry = entries.hasNext() ? entries.next() : null;
        }
        return woken;
    }

    private @Nullable Round close() {
        List<Cue> unfinished =
                cues.values().stream().filter(cue -> cue.unfinished).toList();
        if (closed || unfinished.isEmpty()) {
            return null;
        }
        closed = true;
        now = now.plus(1);
        unfinished.forEach(
                cue -> cue.inbox = List.of(new Envelope(now, NetId.NET, cue.part, 0, new Message.Closing())));
        return new Round(now, unfinished, true);
    }
}
