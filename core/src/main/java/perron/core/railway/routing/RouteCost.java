package perron.core.railway.routing;

import perron.core.railway.id.NodeId;
import perron.core.railway.net.Line;

/**
 * What routes are compared by. Any detour is better than running against a line's normal direction.
 *
 * @param tieBreak settles between routes that are equally long
 */
record RouteCost(long wrongLineM, long metres, long tieBreak) implements Comparable<RouteCost> {
    static final RouteCost NOTHING = new RouteCost(0, 0, 0);
    static final RouteCost INFINITE = new RouteCost(Long.MAX_VALUE, 0, 0);

    static RouteCost of(Line line, NodeId entrance) {
        return new RouteCost(line.isWrongLineFrom(entrance) ? line.lengthM() : 0, line.lengthM(), 0);
    }

    RouteCost plus(RouteCost other) {
        return new RouteCost(wrongLineM + other.wrongLineM, metres + other.metres, tieBreak + other.tieBreak);
    }

    RouteCost plusMetres(long more) {
        return new RouteCost(wrongLineM, metres + more, tieBreak);
    }

    RouteCost plusTieBreak(long more) {
        return new RouteCost(wrongLineM, metres, tieBreak + more);
    }

    boolean isBelow(RouteCost other) {
        return compareTo(other) < 0;
    }

    @Override
    public int compareTo(RouteCost other) {
        if (wrongLineM != other.wrongLineM) {
            return Long.compare(wrongLineM, other.wrongLineM);
        }
        return metres != other.metres ? Long.compare(metres, other.metres) : Long.compare(tieBreak, other.tieBreak);
    }
}
