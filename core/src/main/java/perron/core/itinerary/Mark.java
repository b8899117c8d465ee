package perron.core.itinerary;

/** A step on a train's itinerary: the journey, by its place among the train's, and the step within it. */
public record Mark(int journey, int step) implements Comparable<Mark> {
    public Mark next() {
        return new Mark(journey, step + 1);
    }

    public boolean isBefore(Mark other) {
        return compareTo(other) < 0;
    }

    @Override
    public int compareTo(Mark other) {
        return journey != other.journey ? Integer.compare(journey, other.journey) : Integer.compare(step, other.step);
    }
}
