package perron.core.railway.itinerary;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import perron.core.railway.id.NodeId;
import perron.core.railway.net.Switches;
import perron.core.railway.net.Track;

/** Joins the steps of a path into the route that begins with one of them, and puts each section on its piece. */
final class MoveBuilder {
    private final int trainM;
    private final List<Piece> pieces = new ArrayList<>(2);

    /** The sections that are on no piece yet, measured from the start of the next piece. */
    private final List<Piece.Lock> open = new ArrayList<>(0);

    /** How far the route must still run for a train at its end to be clear of the switches so far. */
    private long foulsM;

    private MoveBuilder(int trainM) {
        this.trainM = trainM;
    }

    /** @param from the track before; null if the train is not on the net */
    static Move of(List<Step> path, ItineraryMark first, Step.Option option, @Nullable Track from, int trainM) {
        Step step = path.get(first.step());
        if (option.mayStand()
                && step.exits().isEmpty()
                && option.switches().sections().isEmpty()) {
            return new Move(List.of(option.piece(first)));
        }
        MoveBuilder route = new MoveBuilder(trainM);
        ItineraryMark mark = first;
        Step.Option taken = option;
        Track before = from;
        while (!route.add(mark, step, taken, before)) {
            before = taken.track();
            mark = mark.next();
            step = path.get(mark.step());
            taken = step.preferred();
        }
        return new Move(List.copyOf(route.pieces));
    }

    /** Adds a piece; true if the route ends with it. */
    private boolean add(ItineraryMark mark, Step step, Step.Option option, @Nullable Track before) {
        if (before instanceof Track.Berth berth) {
            lock(berth.part(), step.exitFrom(berth));
        }
        if (option.track().part() instanceof NodeId node) {
            lock(node, option.switches());
            int clearM = Math.max(option.switches().lengthM(), option.lengthM() - trainM);
            option.overlap().forEach(id -> open.add(new Piece.Lock(new Track.Section(node, id), clearM, true)));
        }
        int lengthM = option.lengthM();
        foulsM -= lengthM;
        boolean ends = option.mayStand() && (foulsM <= 0 || step.following() == 0);
        List<Piece.Lock> locks = new ArrayList<>();
        while (!open.isEmpty() && open.get(0).toM() <= lengthM) {
            locks.add(open.remove(0));
        }
        open.replaceAll(lock -> lock.movedBack(lengthM));
        pieces.add(option.piece(mark).withLocks(locks));
        return ends;
    }

    private void lock(NodeId node, Switches switches) {
        List<String> sections = switches.sections();
        for (int i = 0; i < sections.size(); i++) {
            open.add(new Piece.Lock(
                    new Track.Section(node, sections.get(i)),
                    switches.startM(i),
                    switches.startM(i + 1),
                    false,
                    switches.speedKmh()));
            foulsM = (long) switches.lengthM() + trainM;
        }
    }
}
