package perron.core.audit;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import perron.core.history.Event;
import perron.core.history.Memory;
import perron.core.history.Observer;
import perron.core.history.Recorded;
import perron.core.history.TrackEvent;
import perron.core.history.TrainEvent;
import perron.core.id.PartId;
import perron.core.id.PlaceId;
import perron.core.id.TrainId;
import perron.core.scenario.Railway;
import perron.core.time.Time;
import perron.core.timetable.Rota;

/**
 * Checks a run's continuity and safety as it goes, or from its journal. It knows the scenario, the label of the policy
 * and the recorded events, and shares no code with signalling or driving. Its memory follows the size of the railway,
 * not the length of the run.
 */
public final class Auditor implements Observer {
    private final Rota rota;
    private final Scene scene;
    private final Findings findings;
    private final Map<TrainId, TrainWatch> trains = new LinkedHashMap<>();
    private final Map<PlaceId, PlaceWatch> places = new HashMap<>();
    private final Agreement agreement = new Agreement();
    private final Separation separation;
    private final TravelWatch travel;
    private final FleetWatch fleet;
    private Time now = Time.ZERO;

    public Auditor(Railway railway, String policy) {
        this.findings = new Findings(railway.net());
        this.scene = new Scene(new Geometry(railway.net()), Regime.of(policy), new Disruptions(railway), findings);
        this.separation = new Separation(scene);
        this.travel = new TravelWatch(railway, findings);
        this.fleet = new FleetWatch(railway.scenario().assemblies(), findings);
        this.rota = railway.rota();
    }

    @Override
    public void second(Time time, List<Recorded> events) {
        now = time;
        separation.catchUp(time);
        // A part's events come together, so the last watch is mostly the next.
        TrainWatch train = null;
        PlaceWatch place = null;
        for (Recorded recorded : events) {
            PartId part = recorded.part();
            Event event = recorded.event();
            if (part instanceof TrainId id && event instanceof TrainEvent told) {
                train = train != null && train.train().id().equals(id) ? train : trainWatch(id);
                see(train, recorded, told);
            } else if (event instanceof TrackEvent told) {
                place = place != null && place.id().equals(part) ? place : placeWatch(part);
                see(place, recorded, told);
            } else if (event instanceof TrainEvent) {
                stray(recorded);
            }
        }
        agreement.settle(time, findings);
        travel.second(time, events);
        fleet.second(time, events);
    }

    /** Checks how the histories end. It is for a run that is over, and not for one that was interrupted. */
    public void finish() {
        trains.values().forEach(watch -> watch.finish(now));
        travel.finish();
        fleet.finish(now);
    }

    /** Drops what it knows of a train that has done all that it will. */
    public void forget(TrainId train) {
        trains.remove(train);
        agreement.forget(train);
        travel.forget(train);
    }

    public void keep(Memory memory) {
        now = memory.keep(now);
        findings.keep(memory);
        memory.keepEach(TrainId.class, trains, train -> new TrainWatch(rota.train(train), scene), TrainWatch::keep);
        memory.keepEach(PlaceId.class, places, place -> new PlaceWatch(place, scene), PlaceWatch::keep);
        separation.keep(memory, this::watch);
        travel.keep(memory);
        fleet.keep(memory);
    }

    /** The first thousand violations, in the order in which they came to light. */
    public List<Finding> findings() {
        return findings.kept();
    }

    public long violations() {
        return findings.count();
    }

    private TrainWatch watch(TrainId train) {
        TrainWatch watch = trains.get(train);
        if (watch == null) {
            watch = new TrainWatch(rota.train(train), scene);
            trains.put(train, watch);
        }
        return watch;
    }

    private @Nullable TrainWatch trainWatch(TrainId train) {
        TrainWatch watch = trains.get(train);
        return watch == null && rota.has(train) ? watch(train) : watch;
    }

    private @Nullable PlaceWatch placeWatch(PartId part) {
        PlaceWatch watch = places.get(part);
        if (watch == null && part instanceof PlaceId place && scene.net().has(place)) {
            watch = new PlaceWatch(place, scene);
            places.put(place, watch);
        }
        return watch;
    }

    private void see(@Nullable TrainWatch watch, Recorded recorded, TrainEvent event) {
        Agreement.Act act = Agreement.act((TrainId) recorded.part(), event);
        if (watch == null || (act != null && !scene.geometry().exists(act.track()))) {
            stray(recorded);
            return;
        }
        if (act != null) {
            agreement.told(act);
        }
        watch.see(now, event);
        if (scene.regime() == Regime.DISTANCE) {
            separation.see(watch, event);
        }
    }

    private void see(@Nullable PlaceWatch watch, Recorded recorded, TrackEvent event) {
        Agreement.Act act = Agreement.act(event);
        if (watch == null || (act != null && !act.track().part().equals(recorded.part()))) {
            stray(recorded);
            return;
        }
        if (act != null) {
            agreement.told(act);
        }
        watch.see(now, event);
    }

    private void stray(Recorded recorded) {
        findings.add(
                now,
                Check.AGREEMENT,
                null,
                "event " + recorded.number() + " of " + recorded.part()
                        + " tells of a part or track that is not in the railway, or not its own");
    }
}
