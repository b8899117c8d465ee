package perron.app.view;

import java.util.List;
import java.util.Optional;
import perron.core.channel.Cast;
import perron.core.channel.Situation;
import perron.core.history.Observer;
import perron.core.history.Recorded;
import perron.core.id.PartId;
import perron.core.scenario.Railway;
import perron.core.time.Time;
import perron.persistence.journal.Reel;

/** All that views read of a run, recorded or live. Any thread may ask, and nothing lies past the last cut. */
public interface Past {
    Timeline timeline();

    /** The earliest moment whose state is still known. */
    Time earliest();

    /** Whether nothing more will ever happen. */
    boolean finished();

    /** How many events there have been. */
    long events();

    Reel reel();

    /** The railway with the trains that are about at a moment, and with all faults as they are known now. */
    Railway railway(Time time);

    /** The parts that are about at a moment. */
    Cast cast(Time time);

    /** The states at the end of a second. They can be moved on for as long as {@link #cast} stays the same. */
    Situation situation(Time time);

    /** Gives the seconds from one moment up to but not including another. */
    void replay(Time from, Time until, Observer observer);

    /** The part with this id, if it has had any event. */
    Optional<PartId> find(String id);

    /** The whole history of a part whose life is short: a train or a traveller. */
    List<Recorded> history(PartId part);

    List<Recorded> history(PartId part, Time from, Time until);
}
