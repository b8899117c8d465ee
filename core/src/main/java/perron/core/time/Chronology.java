package perron.core.time;

import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Function;

/** Merges sequences that are each in order of time into one that is, reading none of them ahead by more than one. */
public final class Chronology<T> implements Iterator<T> {
    private record Head<T>(T item, Time time, int place, Iterator<? extends T> rest) {}

    private final PriorityQueue<Head<T>> heads =
            new PriorityQueue<>(Comparator.<Head<T>, Time>comparing(Head::time).thenComparingInt(Head::place));
    private final Function<T, Time> time;

    public Chronology(List<? extends Iterator<? extends T>> sequences, Function<T, Time> time) {
        this.time = time;
        for (int place = 0; place < sequences.size(); place++) {
            advance(place, sequences.get(place));
        }
    }

    @Override
    public boolean hasNext() {
        return !heads.isEmpty();
    }

    @Override
    public T next() {
        Head<T> head = heads.remove();
        advance(head.place(), head.rest());
        return head.item();
    }

    private void advance(int place, Iterator<? extends T> sequence) {
        if (sequence.hasNext()) {
            T item = sequence.next();
            heads.add(new Head<>(item, time.apply(item), place, sequence));
        }
    }
}
