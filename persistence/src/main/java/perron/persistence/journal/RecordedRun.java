package perron.persistence.journal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import perron.core.channel.Cast;
import perron.core.channel.Situation;
import perron.core.history.Observer;
import perron.core.history.Recorded;
import perron.core.history.Snapshot;
import perron.core.id.PartId;
import perron.core.time.Time;

/**
 * A run as its journal has it, up to the cut that was the last when it was opened. Any number may be open, also while
 * the run is being written. Each is for one thread at a time, and fails with {@link RunException}.
 */
public final class RecordedRun implements AutoCloseable {
    private final Label label;
    private final Database database;
    private final Tables tables;
    private final Optional<Cut> last;

    private RecordedRun(Label label, Database database) {
        this.label = label;
        this.database = database;
        this.tables = new Tables(database);
        this.last = tables.lastCut();
    }

    public static RecordedRun open(RunFolder folder) {
        Label label = folder.label();
        Database database = folder.reading();
        try {
            return new RecordedRun(label, database);
        } catch (RuntimeException e) {
            database.close();
            throw e;
        }
    }

    public Label label() {
        return label;
    }

    public Inputs inputs() {
        return tables.inputs();
    }

    /** Empty if the run was stopped before its first cut. */
    public Optional<Cut> lastCut() {
        return last;
    }

    public boolean finished() {
        return last.filter(Cut::finished).isPresent();
    }

    /** Gives every second to the observer, and checks every block on the way. */
    public void replay(Observer observer) {
        seconds().forEachRemaining(second -> observer.second(second.get(0).time(), second));
    }

    /** The events of each second that has any. A cut is read when its first second is asked for. */
    public Iterator<List<Recorded>> seconds() {
        return new Iterator<>() {
            private int read;
            private Iterator<List<Recorded>> ofCut = Collections.emptyIterator();

            @Override
            public boolean hasNext() {
                while (!ofCut.hasNext() && read < cuts()) {
                    Cut cut = cut(++read);
                    if (cut.checkpoint()) {
                        tables.checkSnapshots(cut);
                    }
                    ofCut = bySecond(events(cut)).iterator();
                }
                return ofCut.hasNext();
            }

            @Override
            public List<Recorded> next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                return ofCut.next();
            }
        };
    }

    /** Checks the index of parts, which is all that a replay does not read. A writer may have added to it since. */
    public void checkIndex() {
        long indexed = tables.indexedEvents();
        long events = last.map(Cut::events).orElse(0L);
        if (indexed < events || (finished() && indexed > events)) {
            throw tables.damaged("its index tells of " + indexed + " events, and its cuts of " + events);
        }
    }

    /** The part with this id, if it has any events. It is quicker than making the cast. */
    public Optional<PartId> find(String id) {
        Extent extent = tables.extent(id);
        return tables.history(id, extent.highest(), extent.lastCut()).stream()
                .map(Recorded::part)
                .findFirst();
    }

    /** One part's events. Only the blocks that can hold them are read. */
    public List<Recorded> history(PartId part) {
        Extent extent = tables.extent(part.value());
        // An index entry that is lost looks like a part with no events, so that is made sure of.
        int from = extent.highest() == 0 ? cuts() : Math.min(extent.lastCut(), cuts());
        List<Recorded> history = tables.history(part.value(), 1, from);
        if (extent.lastCut() <= cuts() && history.size() != extent.highest()) {
            throw tables.damaged(
                    "its index gives " + part + " " + extent.highest() + " events, and its blocks " + history.size());
        }
        return history;
    }

    /**
     * Every part's state at the end of a second, from the checkpoint before it.
     *
     * @param rules the version of the cast's behaviours. Snapshots mean something only to the rules that made them;
     *     under others, states are folded from the start.
     */
    public Situation situation(Cast cast, int rules, Time time) {
        Optional<Cut> checkpoint = rules == label.rules() ? tables.lastCheckpoint(time) : Optional.empty();
        Situation situation = checkpoint
                .map(cut -> new Situation(cast, cut.time(), snapshots(cut, cast)))
                .orElseGet(() -> new Situation(cast));
        int number = checkpoint.map(Cut::number).orElse(0);
        while (number < cuts() && (number == 0 || cut(number).time().isBefore(time))) {
            for (List<Recorded> second : bySecond(events(cut(++number)))) {
                if (!second.get(0).time().isAfter(time)) {
                    situation.second(second.get(0).time(), second);
                }
            }
        }
        situation.advanceTo(time);
        return situation;
    }

    @Override
    public void close() {
        database.close();
    }

    int cuts() {
        return last.map(Cut::number).orElse(0);
    }

    Cut cut(int number) {
        return tables.cut(number);
    }

    /** In {@link Recorded#ORDER}. */
    List<Recorded> events(Cut cut) {
        List<Recorded> events = new ArrayList<>();
        for (int bucket = 0; bucket < cut.buckets(); bucket++) {
            events.addAll(tables.events(cut, bucket, part -> true));
        }
        events.sort(Recorded.ORDER);
        return events;
    }

    List<Snapshot> snapshots(Cut cut, Cast cast) {
        return tables.snapshots(cut, part -> cast.behaviour(part).stateType());
    }

    static List<List<Recorded>> bySecond(List<Recorded> ordered) {
        List<List<Recorded>> seconds = new ArrayList<>();
        int start = 0;
        for (int i = 1; i <= ordered.size(); i++) {
            if (i == ordered.size()
                    || !ordered.get(i).time().equals(ordered.get(start).time())) {
                seconds.add(Collections.unmodifiableList(ordered.subList(start, i)));
                start = i;
            }
        }
        return seconds;
    }
}
