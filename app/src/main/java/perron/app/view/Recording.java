package perron.app.view;

import java.util.List;
import java.util.Optional;
import perron.app.run.Run;
import perron.core.channel.Cast;
import perron.core.channel.Situation;
import perron.core.history.Observer;
import perron.core.history.Recorded;
import perron.core.id.PartId;
import perron.core.run.Simulation;
import perron.core.scenario.Railway;
import perron.core.time.Span;
import perron.core.time.Time;
import perron.persistence.journal.Cut;
import perron.persistence.journal.RecordedRun;
import perron.persistence.journal.Reel;

/** A run that stays as it was when it was opened. */
public final class Recording implements Past {
    private final RecordedRun journal;
    private final Reel reel;
    private final Simulation simulation;
    private final Timeline timeline;

    public Recording(Run run) {
        this.journal = run.journal();
        this.reel = new Reel(journal);
        this.simulation = run.simulation();
        Time end = journal.lastCut().map(Cut::time).orElse(Time.ZERO);
        Time start = Working.all(simulation.railway()).map(Working::starts).reduce(end, Time::min);
        this.timeline = Timeline.recorded(start, end);
    }

    @Override
    public Timeline timeline() {
        return timeline;
    }

    @Override
    public Time earliest() {
        return Time.ZERO;
    }

    @Override
    public boolean finished() {
        return journal.finished();
    }

    @Override
    public long events() {
        return journal.lastCut().map(Cut::events).orElse(0L);
    }

    @Override
    public Reel reel() {
        return reel;
    }

    @Override
    public Railway railway(Time time) {
        return simulation.railway();
    }

    @Override
    public Cast cast(Time time) {
        return simulation;
    }

    @Override
    public Situation situation(Time time) {
        synchronized (journal) {
            return journal.situation(simulation, Simulation.RULES, time);
        }
    }

    @Override
    public void replay(Time from, Time until, Observer observer) {
        reel.replay(from, until, observer);
    }

    @Override
    public Optional<PartId> find(String id) {
        synchronized (journal) {
            return journal.find(id);
        }
    }

    @Override
    public List<Recorded> history(PartId part) {
        synchronized (journal) {
            return journal.find(part.value()).isEmpty() ? List.of() : journal.history(part);
        }
    }

    @Override
    public List<Recorded> history(PartId part, Time from, Time until) {
        return history(part).stream().filter(event -> new Span(from, until).covers(event.time())).toList();
    }
}
