package perron.persistence.journal;

import perron.core.history.Memory;
import perron.core.history.Observer;

/** An observer of a run that is being written, which also hears of its cuts and leaves its memory at checkpoints. */
public interface Witness extends Observer {
    /** Comes after the cut's seconds. */
    void cut(Cut cut);

    /** Whether its memory is to be stored with this checkpoint. */
    boolean remembers(Cut checkpoint);

    void keep(Memory memory);
}
