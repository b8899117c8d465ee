package perron.core.railway.net;

import perron.core.railway.id.LineId;

/** One way through a junction: in by one line and out by another (item 31). */
public record Way(LineId from, LineId to) {
    public Way reversed() {
        return new Way(to, from);
    }
}
