package perron.core.railway.itinerary;

import java.util.ArrayList;
import java.util.List;
import perron.core.railway.net.Track;

/**
 * A route from one signal to the next, which is the least that a train can be granted. It has several pieces where a
 * train may not stand: in a junction, on a platform too short for it, on a line with no signal, or on switches.
 */
public record Move(List<Piece> pieces) {
    public Piece first() {
        return pieces.get(0);
    }

    public Piece last() {
        return pieces.get(pieces.size() - 1);
    }

    /** Every track and section that it takes. The first is that of its first piece. */
    public List<Track> tracks() {
        if (pieces.size() == 1) {
            return first().tracks();
        }
        List<Track> tracks = new ArrayList<>();
        pieces.forEach(piece -> tracks.addAll(piece.tracks()));
        return List.copyOf(tracks);
    }
}
