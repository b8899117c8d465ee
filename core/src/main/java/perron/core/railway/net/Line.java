package perron.core.railway.net;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import perron.core.railway.algorithm.BinarySearch;
import perron.core.railway.id.LineId;
import perron.core.railway.id.NodeId;

/**
 * One track between two stations or junctions (items 3, 15 and 26-28).
 *
 * @param speedKmh its limit wherever the alignment gives no other
 * @param oneWay whether trains may run only from {@code from} to {@code to}
 * @param inferred whether it was inferred from a timetable, and is not known to exist
 * @param network the kind of railway that it belongs to, such as a metro; null if any train may be diverted over it
 * @param signals where its blocks meet, in metres from {@code from}; empty if the blocks are of equal length
 * @param wrongLineKmh the limit for a train that runs towards {@code from}, against the normal direction; null if the
 *     line has no normal direction
 * @param unsignalled whether it has no signal at a junction, so that a route onto it must go on through that junction
 */
public record Line(
        LineId id,
        NodeId from,
        NodeId to,
        int lengthM,
        double speedKmh,
        int blocks,
        boolean oneWay,
        boolean inferred,
        @Nullable String network,
        List<Integer> signals,
        @Nullable Double wrongLineKmh,
        boolean unsignalled,
        Alignment alignment,
        Signalling signalling) {

    /** A line that an earlier release stored has no alignment and no signalling. */
    public Line {
        signals = List.copyOf(signals);
        alignment = Objects.requireNonNullElse(alignment, Alignment.PLAIN);
        signalling = Objects.requireNonNullElse(signalling, Signalling.INSTANT);
    }

    /** A level line with one speed and blocks of equal length. */
    public Line(
            LineId id,
            NodeId from,
            NodeId to,
            int lengthM,
            double speedKmh,
            int blocks,
            boolean oneWay,
            boolean inferred,
            @Nullable String network) {
        this(
                id,
                from,
                to,
                lengthM,
                speedKmh,
                blocks,
                oneWay,
                inferred,
                network,
                List.of(),
                null,
                false,
                Alignment.PLAIN,
                Signalling.INSTANT);
    }

    public Line withSignals(List<Integer> others) {
        return new Line(
                id,
                from,
                to,
                lengthM,
                speedKmh,
                others.size() + 1,
                oneWay,
                inferred,
                network,
                others,
                wrongLineKmh,
                unsignalled,
                alignment,
                signalling);
    }

    /** This line worked both ways, and normally forward. */
    public Line withWrongLineKmh(double kmh) {
        return new Line(
                id,
                from,
                to,
                lengthM,
                speedKmh,
                blocks,
                false,
                inferred,
                network,
                signals,
                kmh,
                unsignalled,
                alignment,
                signalling);
    }

    public Line with(Alignment other) {
        return new Line(
                id,
                from,
                to,
                lengthM,
                speedKmh,
                blocks,
                oneWay,
                inferred,
                network,
                signals,
                wrongLineKmh,
                unsignalled,
                other,
                signalling);
    }

    public Line with(Signalling other) {
        return new Line(
                id,
                from,
                to,
                lengthM,
                speedKmh,
                blocks,
                oneWay,
                inferred,
                network,
                signals,
                wrongLineKmh,
                unsignalled,
                alignment,
                other);
    }

    /** Whether trains run from {@code from} to {@code to}, always or as a rule. */
    public boolean hasNormalDirection() {
        return oneWay || wrongLineKmh != null;
    }

    /** Whether a train that enters at this end runs against the normal direction. */
    public boolean isWrongLineFrom(NodeId end) {
        return wrongLineKmh != null && !from.equals(end);
    }

    /** The line's state space (item 28): the ends at which trains may enter it. */
    public List<NodeId> entrances() {
        return oneWay ? List.of(from) : List.of(from, to);
    }

    public boolean mayEnterAt(NodeId end) {
        return from.equals(end) || (!oneWay && to.equals(end));
    }

    public NodeId otherEnd(NodeId end) {
        return from.equals(end) ? to : from;
    }

    /** The line cut into stretches, in the order in which a train that enters at {@code end} meets them. They are its blocks if there are as many, and otherwise of equal length. */
    public List<Track.Stretch> stretches(int count, NodeId end) {
        boolean forward = from.equals(end);
        List<Track.Stretch> stretches = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            int near = forward ? i : count - i;
            stretches.add(new Track.Stretch(id, mark(near, count), mark(forward ? near + 1 : near - 1, count)));
        }
        return stretches;
    }

    /** The block in which a stretch begins, counted from 1 at the {@code from} end. */
    public int blockOf(Track.Stretch stretch) {
        long metre = stretch.forward() ? stretch.fromM() : stretch.fromM() - 1;
        if (!signals.isEmpty()) {
            return 1 + BinarySearch.countWhile(signals.size(), i -> signals.get(i) <= metre);
        }
        return (int) (((metre + 1) * blocks + lengthM - 1) / lengthM);
    }

    /** The length of a block, counted from 1 at the {@code from} end. */
    public int blockLengthM(int block) {
        return mark(block, blocks) - mark(block - 1, blocks);
    }

    private int mark(int index, int count) {
        boolean atSignal = count == blocks && index > 0 && index <= signals.size();
        return atSignal ? signals.get(index - 1) : (int) ((long) lengthM * index / count);
    }
}
