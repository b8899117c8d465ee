package perron.core.dispatch;

import perron.core.id.TrainId;
import perron.core.time.Time;
import perron.core.timetable.Train;

/**
 * A request's place in the dispatch order: the longest waiting first, with a head start for priority. The order is
 * total and never changes, and every later request ends up behind, so no train starves.
 *
 * @param seniority the second from which the request counts as waiting
 */
public record Rank(long seniority, TrainId train) implements Comparable<Rank> {
    private static final long HEAD_START_S = 300;

    public static Rank of(Train train, Time since) {
        return new Rank(since.seconds() - HEAD_START_S * train.priority(), train.id());
    }

    @Override
    public int compareTo(Rank other) {
        return seniority != other.seniority ? Long.compare(seniority, other.seniority) : train.compareTo(other.train);
    }
}
