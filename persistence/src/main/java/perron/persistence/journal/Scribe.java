package perron.persistence.journal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import perron.core.history.Observer;
import perron.core.history.Recorded;
import perron.core.history.Snapshot;
import perron.core.time.Time;

/** Commits cuts, one after another, and then shows their events to the observer. It has a thread to itself. */
final class Scribe {
    /** A block's texts are stored once, so small blocks waste space; large ones slow the reading of one history. */
    private static final int EVENTS_A_BLOCK = 1500;

    private static final int MOST_BUCKETS = 32;

    private final Database database;
    private final Tables tables;
    private final Observer observer;
    private int cuts;
    private long events;

    Scribe(Database database, Observer observer) {
        this.database = database;
        this.tables = new Tables(database);
        this.observer = observer;
        Optional<Cut> last = tables.lastCut();
        this.cuts = last.map(Cut::number).orElse(0);
        this.events = last.map(Cut::events).orElse(0L);
    }

    /** @param checkpoint a snapshot of every part; null if this cut is to have none */
    Cut commit(Batch batch, @Nullable List<Snapshot> checkpoint, Time time, @Nullable Time closedAt, boolean finished) {
        List<Recorded> ordered = new ArrayList<>(batch.events);
        ordered.sort(Recorded.ORDER);
        // A power of two, since modulo 31 a string's hash would come down to its last letter.
        int buckets =
                Integer.highestOneBit(Math.min(MOST_BUCKETS, (ordered.size() + EVENTS_A_BLOCK - 1) / EVENTS_A_BLOCK));
        events += ordered.size();
        Cut cut = new Cut(++cuts, time, events, buckets, checkpoint != null, closedAt, finished);
        database.transaction(() -> {
            putEvents(cut, ordered);
            putExtents(cut, batch);
            if (checkpoint != null) {
                tables.putSnapshots(cut.number(), checkpoint);
            }
            tables.putCut(cut);
        });
        RecordedRun.bySecond(ordered)
                .forEach(second -> observer.second(second.get(0).time(), second));
        return cut;
    }

    private void putEvents(Cut cut, List<Recorded> ordered) {
        List<List<Recorded>> buckets = Stream.<List<Recorded>>generate(ArrayList::new)
                .limit(cut.buckets())
                .toList();
        ordered.forEach(recorded ->
                buckets.get(Cut.bucket(recorded.part().value(), cut.buckets())).add(recorded));
        for (int bucket = 0; bucket < cut.buckets(); bucket++) {
            tables.putEvents(cut.number(), bucket, buckets.get(bucket));
        }
    }

    private void putExtents(Cut cut, Batch batch) {
        Map<String, Long> counts = batch.events.stream()
                .collect(Collectors.groupingBy(recorded -> recorded.part().value(), Collectors.counting()));
        Set<String> parts = new TreeSet<>(counts.keySet());
        parts.addAll(batch.deleted.keySet());
        for (String part : parts) {
            Extent before = tables.extent(part);
            long highest = batch.highest.getOrDefault(part, before.highest());
            if (highest != before.highest() + counts.getOrDefault(part, 0L)) {
                throw tables.damaged("its index and the events of " + part + " disagree at cut " + cut.number());
            }
            tables.putExtent(new Extent(
                    part,
                    highest,
                    batch.deleted.getOrDefault(part, before.deleted()),
                    counts.containsKey(part) ? cut.number() : before.lastCut()));
        }
    }
}
